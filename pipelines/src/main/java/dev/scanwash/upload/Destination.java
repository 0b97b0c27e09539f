package dev.scanwash.upload;

import dev.scanwash.catalog.Upload;
import dev.scanwash.kafka.Sender;
import dev.scanwash.read.ScanReader;
import dev.scanwash.read.Settings;
import dev.scanwash.report.OutcomeSummary;
import dev.scanwash.scan.Scan;
import java.io.IOException;

/** Where one thread passes uploads on to. */
public interface Destination extends AutoCloseable {
  /** Says whether the scan has its outcome already. */
  boolean take(Upload upload, byte[] content) throws IOException, InterruptedException;

  @Override
  void close();

  /** Reads them in this process. */
  static Destination reader(Settings settings, OutcomeSummary summary) {
    var reader = new ScanReader(settings);
    return new Destination() {
      @Override
      public boolean take(Upload upload, byte[] content) {
        summary.add(reader.read(new Scan(upload.info(), content, null)));
        return true;
      }

      @Override
      public void close() {
        reader.close();
      }
    };
  }

  /** Sends them to a stream. */
  static Destination topic(Sender sender) {
    return new Destination() {
      @Override
      public boolean take(Upload upload, byte[] content) throws IOException, InterruptedException {
        sender.send(new Scan(upload.info(), content, null), upload.lang(), upload.name());
        return false;
      }

      @Override
      public void close() {
        sender.close();
      }
    };
  }
}
