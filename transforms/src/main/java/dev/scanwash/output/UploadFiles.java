package dev.scanwash.output;

import dev.scanwash.catalog.Upload;
import dev.scanwash.model.core.Json;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.commons.io.function.IOConsumer;

/**
 * Each waiting upload's bytes, and a note of its parameters from which a lost catalog gets it back.
 */
public record UploadFiles(BeamFolder out) {
  public static final String NOTE = ".note";
  public static final String CONTENT = ".scan";

  public BeamFolder folder() {
    return out.child(OutputFolder.UPLOADS);
  }

  /** Both files are on the disk when this returns. */
  public void put(Upload upload, IOConsumer<OutputStream> content) throws IOException {
    folder().store(upload.name() + CONTENT, content);
    folder().store(upload.name() + NOTE, note -> Json.write(upload, note));
    out.flush(OutputFolder.UPLOADS + "/" + upload.name());
  }

  public OptionalLong size(Upload upload) throws IOException {
    return folder().size(upload.name() + CONTENT);
  }

  public Optional<byte[]> content(Upload upload) throws IOException {
    return folder().read(upload.name() + CONTENT);
  }

  public InputStream open(Upload upload) throws IOException {
    return folder().open(upload.name() + CONTENT);
  }

  public void delete(Upload upload) throws IOException {
    folder().delete(upload.name() + NOTE);
    folder().delete(upload.name() + CONTENT);
    if (out.isLocal()) {
      folder().purge(List.of(upload.name() + NOTE, upload.name() + CONTENT));
    }
  }
}
