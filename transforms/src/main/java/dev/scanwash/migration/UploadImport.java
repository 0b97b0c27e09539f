package dev.scanwash.migration;

import dev.scanwash.catalog.Records;
import dev.scanwash.catalog.Upload;
import dev.scanwash.model.core.Json;
import dev.scanwash.output.UploadFiles;
import dev.scanwash.scan.Metadata;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.slf4j.LoggerFactory;

/** Puts the uploads that wait in a folder into its catalog's queue. */
record UploadImport(UploadFiles files, Consumer<String> remarks) {
  void run(Records records) throws IOException {
    Set<String> names = new TreeSet<>();
    files.folder().list().forEach(file -> names.add(StringUtils.substringBeforeLast(file, ".")));
    for (String name : names) {
      Optional<Upload> found = records.uploads().has(name) ? Optional.empty() : upload(name);
      if (found.isPresent()) {
        enter(records, found.get());
      }
    }
  }

  /** An earlier release deleted the bytes once a broker had them, and the note some time after. */
  private void enter(Records records, Upload upload) throws IOException {
    records.uploads().reserve(upload, Instant.EPOCH);
    records.uploads().accept(upload);
    boolean answered =
        records.outcomes().named(upload.id()).stream()
            .anyMatch(row -> row.arrival().time() >= upload.time());
    if (answered && files.size(upload).isEmpty()) {
      records.uploads().remove(upload);
    }
  }

  /** Bytes without a note were never accepted. Those with a damaged one were, and get a new id. */
  private Optional<Upload> upload(String name) throws IOException {
    Optional<byte[]> note = files.folder().read(name + UploadFiles.NOTE);
    if (note.isEmpty()) {
      files.folder().delete(name + UploadFiles.CONTENT);
      return Optional.empty();
    }
    try {
      Upload upload = Json.read(note.get(), Upload.class);
      if (name.equals(upload.name()) && upload.id() != null && upload.metadata() != null) {
        return Optional.of(upload);
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(UploadImport.class).warn("The note {} is damaged", name, e);
    }
    var recovered =
        new Upload(
            Upload.FORMAT,
            name,
            "recovered/" + name,
            System.currentTimeMillis(),
            null,
            null,
            Metadata.NONE);
    if (files.size(recovered).isEmpty()) {
      files.delete(recovered);
      return Optional.empty();
    }
    remarks.accept("The note of an upload is damaged, so it is read as " + recovered.id() + ".");
    return Optional.of(recovered);
  }
}
