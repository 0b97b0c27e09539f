package dev.scanwash.storage;

import dev.scanwash.model.core.Folder;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.io.fs.EmptyMatchTreatment;
import org.apache.beam.sdk.io.fs.MatchResult;
import org.apache.beam.sdk.io.fs.ResolveOptions.StandardResolveOptions;
import org.apache.beam.sdk.io.fs.ResourceId;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.commons.io.function.IOConsumer;
import org.slf4j.LoggerFactory;

/** Files behind a URI, on a file system that is registered with Beam. */
final class BeamFiles implements FileAccess {
  @Override
  public Optional<byte[]> read(String file) throws IOException {
    try (InputStream in = open(file)) {
      return Optional.of(in.readAllBytes());
    } catch (FileNotFoundException | NoSuchFileException e) {
      return Optional.empty();
    }
  }

  /**
   * Beam gives a size only for a pattern, so the file is opened and counted, and none of it is
   * kept.
   */
  @Override
  public OptionalLong size(String file) throws IOException {
    try (ReadableByteChannel channel = FileSystems.open(resource(file))) {
      return OptionalLong.of(
          channel instanceof SeekableByteChannel seekable
              ? seekable.size()
              : Channels.newInputStream(channel).transferTo(OutputStream.nullOutputStream()));
    } catch (FileNotFoundException | NoSuchFileException e) {
      return OptionalLong.empty();
    }
  }

  @Override
  public InputStream open(String file) throws IOException {
    return Channels.newInputStream(FileSystems.open(resource(file)));
  }

  @Override
  public void write(String file, byte[] content) throws IOException {
    store(file, out -> out.write(content));
  }

  @Override
  public void store(String file, IOConsumer<OutputStream> content) throws IOException {
    ResourceId target = resource(file);
    ResourceId partial =
        target
            .getCurrentDirectory()
            .resolve(BeamFolder.PARTIAL + UUID.randomUUID(), StandardResolveOptions.RESOLVE_FILE);
    try {
      try (OutputStream out =
          Channels.newOutputStream(FileSystems.create(partial, "application/octet-stream"))) {
        content.accept(out);
      }
      FileSystems.rename(List.of(partial), List.of(target));
    } catch (IOException e) {
      delete(partial.toString());
      throw e;
    }
  }

  @Override
  public List<String> list(String folder) throws IOException {
    return match(folder, "/*").stream()
        .map(file -> String.valueOf(file.resourceId().getFilename()))
        .toList();
  }

  @Override
  public void walk(String folder, IOConsumer<StoredFile> each) throws IOException {
    for (MatchResult.Metadata file : match(folder, "/**")) {
      each.accept(
          new StoredFile(
              file.resourceId().toString().substring(folder.length() + 1),
              Instant.ofEpochMilli(file.lastModifiedMillis()),
              file.sizeBytes()));
    }
  }

  private static List<MatchResult.Metadata> match(String folder, String pattern)
      throws IOException {
    if (FileSystems.hasGlobWildcard(folder)) {
      throw new IOException("Beam would take " + folder + " for a pattern");
    }
    return FileSystems.match(folder + pattern, EmptyMatchTreatment.ALLOW).metadata();
  }

  /** Registers the file systems on the class path, and says whether one of them serves a URI. */
  static boolean serves(String uri) {
    FileSystems.setDefaultPipelineOptions(PipelineOptionsFactory.create());
    try {
      FileSystems.matchNewResource(uri, true);
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  /** Beam's option to ignore a missing file would match the name as a pattern first. */
  @Override
  public void delete(String file) throws IOException {
    try {
      FileSystems.delete(List.of(resource(file)));
    } catch (FileNotFoundException | NoSuchFileException e) {
      LoggerFactory.getLogger(BeamFiles.class).trace("{} was not there", file);
    }
  }

  @Override
  public void update(String file, Folder.Edit edit) throws IOException {
    throw new IOException(
        file + " cannot be updated safely, because it is neither on a disk nor on S3");
  }

  private static ResourceId resource(String file) {
    return FileSystems.matchNewResource(file, false);
  }
}
