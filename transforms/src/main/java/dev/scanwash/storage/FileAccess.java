package dev.scanwash.storage;

import dev.scanwash.model.core.Folder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.io.function.IOConsumer;

/**
 * What {@link BeamFolder} needs of a file system. Each file is named by its whole path or URI,
 * which is never a pattern.
 */
interface FileAccess {
  Optional<byte[]> read(String file) throws IOException;

  OptionalLong size(String file) throws IOException;

  void write(String file, byte[] content) throws IOException;

  /** Fails with {@link NoSuchFileException} if the file is not there. */
  InputStream open(String file) throws IOException;

  void store(String file, IOConsumer<OutputStream> content) throws IOException;

  /** Removes what the store keeps of these files and folders beyond their present content. */
  default void purge(String folder, Collection<String> names) throws IOException {}

  List<String> list(String folder) throws IOException;

  void delete(String file) throws IOException;

  void update(String file, Folder.Edit edit) throws IOException;

  /** Gives each file below a folder, and holds no list of them all. */
  void walk(String folder, IOConsumer<StoredFile> each) throws IOException;

  /** The names of the folders directly in a folder. */
  default List<String> folders(String folder) throws IOException {
    Set<String> names = new TreeSet<>();
    walk(
        folder,
        file -> {
          if (file.name().contains("/")) {
            names.add(file.name().substring(0, file.name().indexOf('/')));
          }
        });
    return List.copyOf(names);
  }

  default void deleteFolder(String folder) throws IOException {
    walk(folder, file -> delete(folder + "/" + file.name()));
  }
}
