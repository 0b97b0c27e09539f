package dev.scanwash.storage;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;

/** Bytes that wait in a temporary file. It has no name, so even a kill leaves nothing of them. */
public final class Spool implements Closeable {
  private final FileChannel file;

  private Spool() throws IOException {
    file =
        FileChannel.open(
            Files.createTempFile("scanwash", null),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  public static Spool of(IOConsumer<OutputStream> content) throws IOException {
    var spool = new Spool();
    try {
      var out =
          new BufferedOutputStream(
              CloseShieldOutputStream.wrap(Channels.newOutputStream(spool.file)));
      content.accept(out);
      out.flush();
      return spool;
    } catch (IOException | RuntimeException e) {
      spool.close();
      throw e;
    }
  }

  public long length() throws IOException {
    return file.size();
  }

  /** Reads them from the start, which ends any earlier reading. */
  public InputStream open() {
    return CloseShieldInputStream.wrap(
        Channels.newInputStream(Uncheck.get(() -> file.position(0))));
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
