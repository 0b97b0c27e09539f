package dev.scanwash.upload;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.CatalogException;
import dev.scanwash.catalog.Records;
import dev.scanwash.catalog.Upload;
import dev.scanwash.output.UploadFiles;
import dev.scanwash.process.Loop;
import dev.scanwash.scan.ScanInfo;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOConsumer;

/** Takes uploads into the catalog's queue, where each stays until its outcome is committed. */
public final class Uploads implements AutoCloseable {
  /** Uploads that other servers have left are noticed so soon. */
  private static final Duration LOOK_EVERY = Duration.ofSeconds(1);

  private final Catalog catalog;
  private final int most;
  private final Leases leases;
  private final List<Loop> workers = new ArrayList<>();

  /** Why an upload was not taken. */
  public enum Refusal {
    QUEUE_FULL,
    /** Its id was forgotten meanwhile, or the catalog was away for so long that its lease ended. */
    CANCELLED
  }

  /** An upload was not taken, and nothing of it is kept. */
  public static final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final Refusal refusal;

    private Refused(Refusal refusal) {
      this.refusal = refusal;
    }

    public Refusal refusal() {
      return refusal;
    }
  }

  /** Decides on an upload inside a transaction. Either method may throw to refuse it. */
  public interface Admission {
    /** The id that it gets. */
    String idIn(Records records);

    /** Is asked before its bytes are read, and again when they are stored. */
    void check(Records records, Upload upload);
  }

  /**
   * Starts a thread for each destination.
   *
   * @param most how many may wait, at all servers of the folder together
   */
  public Uploads(
      Catalog catalog, int most, List<Destination> destinations, Consumer<Throwable> failures)
      throws IOException {
    this.catalog = catalog;
    this.most = most;
    catalog.update(records -> records.uploads().sendAgain());
    leases = new Leases(catalog, failures);
    var memory = new Semaphore(UploadWorker.MEGABYTES, true);
    for (Destination destination : destinations) {
      workers.add(
          new Loop(
              "uploads",
              LOOK_EVERY,
              new UploadWorker(catalog, leases, memory, destination),
              failures));
    }
  }

  /**
   * Stores a scan so that it survives a power cut. Its content is asked for only if there is room.
   *
   * @param info its language, locale and metadata
   */
  public Upload accept(ScanInfo info, Admission admission, IOConsumer<OutputStream> content)
      throws IOException {
    Upload reserved = catalog.write(records -> reserve(records, info, admission));
    var files = new UploadFiles(catalog.folder());
    try (Closeable unused = leases.hold(reserved)) {
      files.put(reserved, content);
      Upload upload = catalog.write(records -> confirm(records, reserved, admission));
      workers.forEach(Loop::wake);
      return upload;
    } catch (CatalogException e) {
      throw e; // It may have been accepted all the same. If not, its lease ends and its files go.
    } catch (IOException | RuntimeException e) {
      catalog.update(records -> records.uploads().remove(reserved));
      throw e;
    }
  }

  private Upload reserve(Records records, ScanInfo info, Admission admission) {
    long time = records.tick();
    var upload =
        new Upload(
            Upload.FORMAT,
            time + "-" + UUID.randomUUID(),
            admission.idIn(records),
            time,
            info.lang(),
            info.locale(),
            info.metadata());
    admission.check(records, upload);
    if (records.uploads().count(null) >= most) {
      throw new Refused(Refusal.QUEUE_FULL);
    }
    records.uploads().reserve(upload, Leases.end());
    return upload;
  }

  /** Of two uploads with one id, the one that is whole later gets the name. */
  private static Upload confirm(Records records, Upload reserved, Admission admission) {
    Upload upload = reserved.at(records.tick());
    admission.check(records, upload);
    if (!records.uploads().accept(upload)) {
      throw new Refused(Refusal.CANCELLED);
    }
    return upload;
  }

  @Override
  public void close() {
    Loop.closeAll(workers);
    leases.close();
  }
}
