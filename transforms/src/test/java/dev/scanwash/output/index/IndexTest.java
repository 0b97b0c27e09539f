package dev.scanwash.output.index;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.scan.Reject;
import dev.scanwash.scan.RejectReason;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexTest {
  private static final List<String> FILES = List.of("a", "b", "c");

  @TempDir Path folder;

  private final Map<String, IndexEntry> seen = new HashMap<>();

  private static IndexEntry entry(String file) {
    return IndexEntry.of(
        file, Reject.of(ScanInfo.of(file, null, null, null), new RejectReason("damaged", "")));
  }

  private Index follow(BeamFolder out) {
    seen.clear();
    return new Index(
        out, entry -> seen.compute(entry.file(), (file, old) -> entry.exists() ? entry : null));
  }

  private static void erase(BeamFolder out, String file) throws IOException {
    var search = new IndexSearch(out, List.of(file), entry -> entry.file().equals(file));
    search.erase(search.find().keySet());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aFileThatTwoWritersHaveNamedIsGoneOnceItIsErased(int first) throws IOException {
    BeamFolder out = BeamFolder.at(folder);
    List<IndexWriter> writers = List.of(new IndexWriter(out), new IndexWriter(out));
    Index index = follow(out);
    writers.get(first).append(entry("a"));
    index.catchUp();
    writers.get(1 - first).append(entry("a"));
    index.catchUp();
    assertThat(seen).containsOnlyKeys("a");

    erase(out, "a");
    index.catchUp();

    assertThat(seen).isEmpty();
  }

  @Test
  void aFollowerAgreesWithTheLatestEntriesHoweverSeldomItLooks() throws IOException {
    for (int seed = 0; seed < 10; seed++) {
      var random = new Random(seed);
      BeamFolder out = BeamFolder.at(folder.resolve("" + seed));
      List<IndexWriter> writers = Stream.generate(() -> new IndexWriter(out)).limit(3).toList();
      Index index = follow(out);
      Map<String, IndexEntry> latest = new HashMap<>();
      for (int move = 0; move < 40; move++) {
        String file = FILES.get(random.nextInt(FILES.size()));
        if (random.nextInt(4) == 0) {
          erase(out, file);
          latest.remove(file);
        } else {
          latest.put(file, entry(file));
          writers.get(random.nextInt(writers.size())).append(latest.get(file));
        }
        if (random.nextBoolean()) {
          index.catchUp();
          assertThat(seen).as("seed %d, move %d", seed, move).isEqualTo(latest);
        }
      }
    }
  }
}
