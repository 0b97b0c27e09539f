package dev.scanwash.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.cli.InProcess;
import dev.scanwash.kafka.Brokers;
import dev.scanwash.kafka.EmbeddedKafka;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RereadingTest extends OnEachDatabase {
  private String reread(int status, String options) {
    return InProcess.run(root, status, "reread none --inbox ./in" + folder.options() + options);
  }

  @BeforeEach
  void read() throws IOException {
    BeamFolder.at(root).write("in/a.png", Client.receipt(PAID));
    Files.createDirectories(root.resolve(".scanwash"));
    InProcess.run(root, 0, "clean ./in --cleaner none" + folder.options());
  }

  @Test
  void aReadingThatFailsHidesNothing() throws Exception {
    assertThat(reread(1, " --max-pixels 100")).contains("its old result stays");

    assertThat(folder.serve(null, 1).scan("a.png").expect(200).at("/model")).isEqualTo("none");
    assertThat(folder.out.toFile().list())
        .doesNotContain("a.png.error.json", "a.png.readings.jsonl");
  }

  @Test
  void theNewReadingAndItsCorrectionArePublished() throws Exception {
    folder.serve(null, 1).correct("a.png", "{'total': '40.00'}").expect(200);
    try (var broker = EmbeddedKafka.start(root.resolve("kafka"), 0)) {
      reread(0, " --no-originals --kafka " + broker.address());

      Brokers brokers = Brokers.at(broker.address(), null);
      assertThat(Evidence.topic(brokers, "scanwash.results").get("a.png"))
          .containsExactly(Files.readString(folder.out.resolve("a.png.json")))
          .allMatch(
              json -> json.contains(Bundle.shipped().id()) && json.contains("a.png.original.png"));
      assertThat(Evidence.topic(brokers, "scanwash.corrections").get("a.png"))
          .singleElement()
          .asString()
          .contains(Bundle.shipped().id(), "40.00");
    }
  }
}
