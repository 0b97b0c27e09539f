package dev.scanwash.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BeamFolderTest {
  @TempDir Path root;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "IMG[1].jpg",
        "IMG?.jpg",
        "*",
        "**",
        "IMG{1,2}.jpg",
        "scan [march.jpg",
        "IMG\\1.jpg",
        "IMG%31.jpg"
      })
  void aNameIsNeverAPattern(String name) throws IOException {
    BeamFolder folder = BeamFolder.at(root.resolve("out [" + name));
    folder.write("IMG1.jpg", new byte[] {1});
    assertThat(folder.read(name)).isEmpty();
    folder.delete(name);
    folder.write(name, new byte[] {2, 2});
    assertThat(folder.size(name)).hasValue(2);
    assertThat(folder.list()).containsExactlyInAnyOrder("IMG1.jpg", name);
    folder.delete(name);
    assertThat(folder.list()).containsExactly("IMG1.jpg");
  }

  @Test
  void aFolderInTheWayIsNeitherReadNorDeleted() throws IOException {
    BeamFolder folder = BeamFolder.at(root);
    folder.write("a.txt/b", new byte[] {1});
    assertThat(folder.read("a.txt")).isEmpty();
    assertThat(folder.read("a.txt/b/c")).isEmpty();
    folder.delete("a.txt");
    assertThat(folder.require("a.txt/b")).containsExactly(1);
  }

  /** Flink discards a job's last checkpoint while a stream that has stopped removes its folder. */
  @Test
  void aFolderIsDeletedWhileOthersDeleteFromIt() throws IOException {
    BeamFolder job = BeamFolder.at(root.resolve("job"));
    for (int file = 0; file < 2000; file++) {
      job.write("chk-" + file % 20 + "/" + file, new byte[0]);
    }
    atOnce(8, () -> Assertions.assertDoesNotThrow(job::deleteAll));
    assertThat(root).isEmptyDirectory();
  }

  @Test
  void deletingAFolderSparesWhatItLinksTo() throws IOException {
    BeamFolder folder = BeamFolder.at(root);
    folder.write("kept/a", new byte[] {1});
    folder.write("job/b", new byte[] {2});
    Files.createSymbolicLink(root.resolve("job/link"), root.resolve("kept"));
    folder.child("job").deleteAll();
    assertThat(root.resolve("job")).doesNotExist();
    assertThat(folder.require("kept/a")).containsExactly(1);
  }

  @Test
  void noUpdateIsLost() throws IOException {
    BeamFolder folder = BeamFolder.at(root);
    folder.write("count", new byte[0]);
    Runnable add =
        () ->
            Assertions.assertDoesNotThrow(
                () -> folder.update("count", file -> new byte[file.orElseThrow().length + 1]));
    atOnce(30, add);
    assertThat(folder.require("count")).hasSize(30);
  }

  private static void atOnce(int threads, Runnable work) {
    Stream.generate(() -> CompletableFuture.runAsync(work, task -> new Thread(task).start()))
        .limit(threads)
        .toList()
        .forEach(CompletableFuture::join);
  }
}
