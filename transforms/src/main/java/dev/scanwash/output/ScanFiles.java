package dev.scanwash.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwash.catalog.Erasure;
import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.scan.FileNames;
import dev.scanwash.scan.Filing;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.RejectException;
import dev.scanwash.scan.Result;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.lang3.ArrayUtils;
import org.slf4j.LoggerFactory;

/**
 * The files of one scan. Its JSON is written last and deleted first, so where that is, the other
 * files are whole and its own.
 *
 * @param stem how their names start: the scan's id, or its place under {@code replaced/}
 */
public record ScanFiles(BeamFolder folder, String stem) {
  public static final String TEXT = ".txt";
  static final String PDF = ".pdf";
  static final String HOCR = ".hocr";

  static ScanFiles replaced(BeamFolder folder, String id, String sha256) {
    return new ScanFiles(folder, FileNames.replacedStem(id, sha256));
  }

  /** Where the reject goes whose id can name no file. */
  public static String badIdStem(String id) {
    return "bad-id-" + Sha256.of(id).substring(0, 16);
  }

  /** The result with its words, if its file is whole and has the name that a sink would give it. */
  public Optional<Result> result() throws IOException {
    return parse(stem + OutputFolder.RESULT, Result.class)
        .filter(result -> result.pages() != null && result.id() != null && result.sha256() != null)
        .map(result -> result.id().equals(stem) ? result.unreplaced() : result)
        .filter(result -> result.stem().equals(stem));
  }

  /** A result of the catalog's with the words of its file, or without any if that is damaged. */
  public Result withWords(Result stored) throws IOException {
    Optional<Result> whole = result().filter(found -> found.sha256().equals(stored.sha256()));
    if (whole.isEmpty()) {
      LoggerFactory.getLogger(ScanFiles.class)
          .warn(
              "The file of {} is missing or damaged, so its result has no words; read the scan again",
              stem);
    }
    return whole.map(stored::withWordsOf).orElse(stored);
  }

  public Optional<Reject> reject() throws IOException {
    return parse(stem + OutputFolder.REJECT, Reject.class)
        .filter(reject -> reject.code() != null && reject.id() != null)
        .filter(reject -> stem.equals(reject.id()) || stem.equals(badIdStem(reject.id())));
  }

  private <T> Optional<T> parse(String name, Class<T> type) throws IOException {
    Optional<byte[]> file = folder.read(name);
    try {
      return file.isEmpty() ? Optional.empty() : Optional.of(Json.read(file.get(), type));
    } catch (IOException e) {
      return Optional.empty(); // The file is damaged, or not scanwash's.
    }
  }

  /** Makes the copy of a result's corrections say what the catalog does. */
  void writeCorrections(Result stored) throws IOException {
    String name = stem + OutputFolder.CORRECTIONS;
    if (stored.allCorrections().isEmpty()) {
      folder.delete(name);
    } else {
      folder.store(
          name, out -> IOConsumer.forEach(stored.allCorrections(), each -> out.write(line(each))));
    }
    folder.flush(name);
  }

  /** Keeps a result beside its files, before another reading takes its place. */
  void keepReading(Result read) throws IOException {
    String name = stem + OutputFolder.READINGS;
    String line = new String(line(read), UTF_8);
    String kept = new String(folder.read(name).orElse(new byte[0]), UTF_8);
    if (!kept.endsWith(line)) {
      put(name, (kept + line).getBytes(UTF_8));
    }
  }

  private static byte[] line(Object value) {
    return ArrayUtils.add(Json.write(value), (byte) '\n');
  }

  /** Copies all but the JSON. */
  void copyContent(Erasure files, ScanFiles target) throws IOException {
    for (String ending : endings(files)) {
      copy(ending, target);
    }
  }

  void copy(String ending, ScanFiles target) throws IOException {
    if (folder.size(stem + ending).isPresent()) {
      try (InputStream in = folder.open(stem + ending)) {
        target.put(target.stem + ending, in::transferTo);
      }
    }
  }

  /** Writes the JSON, which names the other files where they are, and gives what it holds. */
  Result writeResult(Result result, Filing filing) throws IOException {
    Result filed = result.filed(filing).edit().corrections(List.of()).done();
    put(stem + OutputFolder.RESULT, Json.write(filed));
    folder.flush(stem);
    return filed;
  }

  void writeReject(Reject reject) throws IOException {
    put(stem + OutputFolder.REJECT, Json.write(reject));
    folder.flush(stem);
  }

  /** Deletes a result's or a reject's files, and gives the names that they had. */
  List<String> delete(Erasure files) throws IOException {
    List<String> names =
        (files.rejectStem() == null
                ? Stream.concat(Stream.of(OutputFolder.RESULT), endings(files).stream())
                    .map(ending -> stem + ending)
                : Stream.concat(
                    Stream.of(stem + OutputFolder.REJECT), Stream.ofNullable(files.original())))
            .filter(BeamFolder::isSafe)
            .toList();
    for (String name : names) {
      folder.delete(name);
    }
    return names;
  }

  private static List<String> endings(Erasure files) {
    return Stream.of(
            Stream.of(TEXT, PDF, HOCR, OutputFolder.CORRECTIONS, OutputFolder.READINGS),
            Stream.ofNullable(files.original()).map(name -> FileNames.original("", name)),
            IntStream.rangeClosed(1, files.pages())
                .boxed()
                .flatMap(
                    page -> Stream.of(FileNames.before("", page), FileNames.cleaned("", page))))
        .flatMap(endings -> endings)
        .toList();
  }

  void put(String name, byte[] content) throws IOException {
    put(name, out -> out.write(content));
  }

  /**
   * Tells a name that collides with another scan's files, which is bad input, from a failing disk.
   */
  void put(String name, IOConsumer<OutputStream> content) throws IOException {
    try {
      folder.store(name, content);
    } catch (IOException | InvalidPathException e) {
      if (e instanceof IOException failure && !folder.isObstructed(name)) {
        throw failure;
      }
      throw new RejectException(
          RejectException.Code.BAD_ID,
          "The id's files cannot be made, because a file or folder in the output is in their way; send the scan under another id.",
          e);
    }
  }
}
