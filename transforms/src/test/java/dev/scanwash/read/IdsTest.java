package dev.scanwash.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.scan.Limits;
import dev.scanwash.scan.Outcome;
import dev.scanwash.scan.Scan;
import dev.scanwash.scan.ScanFile;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.vision.Codecs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.io.file.PathUtils;

class IdsTest {
  private static final byte[] FILE = Codecs.png(GreyImage.filled(4, 4, 255));
  private static final String PRINTABLE =
      IntStream.rangeClosed(' ', '~')
          .filter(c -> c != '/')
          .mapToObj(Character::toString)
          .collect(joining());

  /**
   * Each seed gives ids that hold every printable character between them, and the patterns that
   * would match those ids.
   */
  @Property(tries = 3, seed = "1")
  void eachIdGetsItsOwnOutcomeAndTouchesNoOtherFile(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    List<String> characters = new ArrayList<>(List.of(PRINTABLE.split("")));
    Collections.shuffle(characters, random);
    Set<String> ids = new LinkedHashSet<>();
    for (int i = 0; i < characters.size(); i += 3) {
      String name = String.join("", characters.subList(i, Math.min(characters.size(), i + 3)));
      ids.addAll(
          List.of("a1" + name, "a[1]" + name, "a?" + name, "{a1,b}" + name, "d" + name + "/*"));
    }
    Path root = Files.createTempDirectory("ids");
    Set<String> wanted = new TreeSet<>();
    try (var reader =
        new ScanReader(
            Settings.defaults().withCleaner("none").withOutput(root.resolve("out[*").toString()))) {
      for (String id : ids) {
        boolean good = id.startsWith("a1") || random.nextBoolean();
        BeamFolder.at(root.resolve("in")).write(id, good ? FILE : "damaged".getBytes(UTF_8));
        Outcome outcome =
            reader.read(Scan.of(new ScanFile(id, root.resolve("in").resolve(id)), Limits.DEFAULT));
        assertThat(good ? outcome.result().id() : outcome.reject().id()).isEqualTo(id);
        (good
                ? List.of(".json", ".txt", ".p1.png", ".p1.before.jpg", ".original.png")
                : List.of(".error.json"))
            .forEach(ending -> wanted.add(id + ending));
      }
      try (Stream<Path> files = Files.walk(root.resolve("out[*"))) {
        assertThat(
                files
                    .filter(Files::isRegularFile)
                    .map(file -> root.resolve("out[*").relativize(file).toString())
                    .filter(name -> !name.matches("\\.scanwash-catalog/.*")))
            .containsExactlyInAnyOrderElementsOf(wanted);
      }
    } finally {
      PathUtils.deleteDirectory(root);
    }
  }
}
