package dev.scanwash.output;

import static java.util.Objects.requireNonNull;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.Erasure;
import dev.scanwash.catalog.Outbox;
import dev.scanwash.catalog.OutcomeRow;
import dev.scanwash.catalog.Upload;
import dev.scanwash.scan.FileNames;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.IOSupplier;

/** Does the outbox's tasks on the files of the output folder. */
public record FileTasks(Catalog catalog) {
  public static final List<Outbox.Kind> KINDS =
      List.of(Outbox.Kind.ERASE_FILES, Outbox.Kind.DELETE_UPLOAD, Outbox.Kind.COPY_CORRECTIONS);

  /** Does some work while nothing else, in any process, changes the files of an id. */
  public <T> T holding(String id, IOSupplier<T> work) throws IOException {
    return catalog.exclusively("id", id, work);
  }

  /** Does those of one id. */
  public void finish(String id) throws IOException {
    holding(
        id,
        () -> {
          finishHeld(id);
          return true;
        });
  }

  /** Does all that wait. */
  public void finishAll() throws IOException {
    for (Outbox.Kind kind : KINDS) {
      finishAll(kind);
    }
  }

  /** Does all of one of the {@link #KINDS}. Each has a body with an id. */
  public void finishAll(Outbox.Kind kind) throws IOException {
    Outbox.forEach(catalog, kind, task -> finish(task.body(Outbox.Subject.class).id()));
  }

  void finishHeld(String id) throws IOException {
    for (Outbox.Task task : catalog.read(records -> records.outbox().waiting(id))) {
      if (KINDS.contains(task.kind())) {
        run(task);
        catalog.write(records -> records.outbox().finish(task));
      }
    }
  }

  private void run(Outbox.Task task) throws IOException {
    BeamFolder out = catalog.folder();
    switch (task.kind()) {
      case COPY_CORRECTIONS -> {
        Optional<OutcomeRow> row = catalog.read(task::result);
        if (row.isPresent()) {
          new ScanFiles(out, row.get().stem()).writeCorrections(requireNonNull(row.get().stored()));
        }
      }
      case DELETE_UPLOAD -> {
        Upload upload = task.body(Upload.class);
        new UploadFiles(out).delete(upload);
        WaitingFiles.in(out).discard(upload.info());
      }
      default -> erase(task.body(Erasure.class));
    }
  }

  /**
   * A move may have been cut short, so both of a result's places are cleared, unless they are
   * taken.
   */
  private void erase(Erasure erasure) throws IOException {
    BeamFolder out = catalog.folder();
    String rejectStem = erasure.rejectStem();
    List<String> stems =
        rejectStem == null
            ? List.of(erasure.id(), FileNames.replacedStem(erasure.id(), erasure.sha256()))
            : List.of(rejectStem);
    for (String stem : stems) {
      if (catalog
          .read(
              records ->
                  rejectStem == null
                      ? records.outcomes().result(stem)
                      : records.outcomes().reject(erasure.id()))
          .isEmpty()) {
        out.purge(new ScanFiles(out, stem).delete(erasure));
        out.deleteEmptyFolders(stem);
        out.flush(stem);
      }
    }
  }
}
