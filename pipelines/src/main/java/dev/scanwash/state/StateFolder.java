package dev.scanwash.state;

import dev.scanwash.model.bundle.ModelStore;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.storage.BeamFolder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * The folder that {@code --state} names.
 *
 * @param shared what workers and other commands must see too: models, corpus, blobs
 * @param local what only this machine needs: logs, locks, the embedded broker, the inbox's ledger
 */
public record StateFolder(BeamFolder shared, Path local) {
  /** A state on a disk, which holds both parts. */
  public static StateFolder at(Path path) {
    return new StateFolder(BeamFolder.at(path), path);
  }

  /** The absolute path of something local. */
  public Path resolve(String name) {
    return local.toAbsolutePath().normalize().resolve(name);
  }

  public BeamFolder folder(String name) {
    return shared.child(name);
  }

  public ModelStore models() {
    return new ModelStore(folder("models"));
  }

  public RunRecords runs() {
    return new RunRecords(folder("runs"));
  }

  /** A name for a Flink job that is the same for each run on this state. */
  public String jobName(String role) {
    return "scanwash-" + role + "-" + Sha256.of(shared.location()).substring(0, 8);
  }

  /** Keeps a second process with the same role and local folder out, until it is closed. */
  public Closeable claim(String role) throws IOException {
    Files.createDirectories(local);
    FileChannel channel =
        FileChannel.open(
            resolve(role + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (channel.tryLock() == null) {
      channel.close();
      throw new ScanwashException(
          "Another "
              + role
              + " is using "
              + shared
              + "; stop it, or give this one its own --state.");
    }
    return channel;
  }
}
