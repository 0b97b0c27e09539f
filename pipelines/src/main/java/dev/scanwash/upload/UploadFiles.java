package dev.scanwash.upload;

import dev.scanwash.model.core.Json;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.output.Selection;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/** Each upload's note, which is written last, and its bytes, which go once they are passed on. */
public record UploadFiles(BeamFolder folder) {
  private static final String NOTE = ".note";
  private static final String CONTENT = ".scan";

  /** Bytes that have had no note for so long were never accepted. */
  private static final Duration ABANDONED = Duration.ofHours(1);

  public static UploadFiles in(BeamFolder out) {
    return new UploadFiles(out.child(OutputFolder.OWN + "uploads"));
  }

  void put(Upload upload, byte[] content) throws IOException {
    folder.write(upload.name() + CONTENT, content);
    folder.write(upload.name() + NOTE, Json.write(upload));
  }

  /** The oldest first. */
  List<Upload> list() throws IOException {
    List<Upload> uploads = new ArrayList<>();
    for (String name : names()) {
      Optional<byte[]> note = folder.read(name + NOTE);
      if (note.isPresent()) {
        uploads.add(Json.read(note.get(), Upload.class));
      }
    }
    return uploads;
  }

  List<String> names() throws IOException {
    return folder.list().stream()
        .filter(file -> file.endsWith(NOTE))
        .map(file -> Strings.CS.removeEnd(file, NOTE))
        .toList();
  }

  Optional<byte[]> content(Upload upload) throws IOException {
    return folder.read(upload.name() + CONTENT);
  }

  void deleteContent(Upload upload) throws IOException {
    folder.delete(upload.name() + CONTENT);
  }

  void delete(Upload upload) throws IOException {
    deleteContent(upload);
    folder.delete(upload.name() + NOTE);
  }

  /** Gives the ids that it removes. */
  public List<String> forget(Selection selection) throws IOException {
    List<Upload> found = list().stream().filter(upload -> selection.has(upload.id())).toList();
    for (Upload upload : found) {
      delete(upload);
    }
    return found.stream().map(Upload::id).toList();
  }

  /** Removes what a kill has left of uploads that were never accepted. */
  void sweep() throws IOException {
    Set<String> noted = Set.copyOf(names());
    Instant oldest = Instant.now().minus(ABANDONED);
    folder.walk(
        file -> {
          if (file.modified().isBefore(oldest)
              && !noted.contains(StringUtils.substringBeforeLast(file.name(), "."))) {
            folder.delete(file.name());
          }
        });
  }
}
