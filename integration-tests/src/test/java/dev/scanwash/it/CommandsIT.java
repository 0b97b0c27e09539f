package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.cli.InProcess;
import dev.scanwash.evaluate.Evaluation;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.bundle.BundleFormat;
import dev.scanwash.model.core.Json;
import dev.scanwash.scan.Result;
import dev.scanwash.score.Interval;
import dev.scanwash.score.Tally;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Codecs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsIT {
  @TempDir Path folder;

  @Test
  void awkwardNamesSurviveAPosixLocaleAndStayTextInTheReport() throws Exception {
    Evidence.receipts(folder, 1, 3, false);
    // The shell makes and checks the names, because this JVM may be under a POSIX locale too.
    String script =
        """
        name="$(printf '=caf\\303\\251 <img src=x> & *.JPG')"
        mv 1.jpg "$name"; mv 2.jpg "$(printf 'caf\\351.jpg')"; mv 3.jpg "$(printf 'caf\\350.jpg')"
        "$0" clean *caf* --out out --pdf && test -s "out/$name.pdf"
        """;
    new Launch(
            folder, Map.of("LC_ALL", "C"), List.of("sh", "-c", script, Launch.ROOT + "/scanwash"))
        .finish(0);
    assertThat(folder.resolve("out/report.html"))
        .content(UTF_8)
        .contains("=café \\u003Cimg")
        .doesNotContain("<img src=x>");
    assertThat(folder.resolve("out/summary.csv"))
        .content(UTF_8)
        .contains("\"'=café", "caf%E9.jpg", "caf%E8.jpg");
  }

  @Test
  void evaluateShowsTheModelAheadOfPlainTesseract() throws Exception {
    Evidence.receipts(folder.resolve("in"), 1, 4, true);
    Files.writeString(
        folder.resolve("in/1.boxes.tsv"),
        "0\t30\t500\t30\t500\t70\t0\t70\t"
            + SyntheticReceipt.worn(1, 2).text().lines().findFirst().orElseThrow());
    assertThat(
            InProcess.run(
                folder, 0, "evaluate ./in --out ./out --cleaner model,otsu --boxes --whole-page"))
        .contains("numbers broken", "box CER");
    List<Evaluation.MethodScores> readers =
        Json.read(Files.readAllBytes(folder.resolve("out/evaluation.json")), Evaluation.class)
            .readers();
    assertThat(readers)
        .extracting(Evaluation.MethodScores::name)
        .containsExactly("tesseract", "model", "otsu");
    assertThat(readers.get(1).cer()).isLessThan(readers.get(0).cer());
    // An interval over scans lies between the best scan and the worst, and is not a point.
    DoubleSummaryStatistics each = new DoubleSummaryStatistics();
    for (int seed = 1; seed <= 4; seed++) {
      String read = Files.readString(folder.resolve("out/tesseract/" + seed + ".jpg.txt"));
      each.accept(Tally.of(SyntheticReceipt.worn(seed, 2).text(), read).cer());
    }
    Interval plain = readers.get(0).cerInterval();
    assertThat(List.of(each.getMin() - 0.01, plain.low(), plain.high(), each.getMax() + 0.01))
        .isSorted();
    assertThat(plain.high() - plain.low()).isGreaterThan((each.getMax() - each.getMin()) / 2);
    assertThat(readers.get(1).cerChangeInterval().high()).isNegative();
    assertThat(readers.get(1).wordsGained()).isGreaterThan(readers.get(1).wordsLost());
  }

  @Test
  void trainGoesOnFromABundleAgainstTheRealEngine() throws Exception {
    SyntheticReceipt receipt = SyntheticReceipt.of("Total 12.50 paid");
    int right = receipt.image().width() - 50;
    BeamFolder.at(folder.resolve("in")).write("a.png", Codecs.png(receipt.image()));
    Files.writeString(
        folder.resolve("in/a.boxes.tsv"),
        "50\t36\t" + right + "\t36\t" + right + "\t68\t50\t68\tTOTAL 12.50 PAID\n");
    Files.write(folder.resolve("start.bundle"), BundleFormat.encode(Bundle.shipped()));
    assertThat(
            InProcess.run(
                folder,
                0,
                "train --recipe ocr-approximator --from ./start.bundle --noisy ./in --steps 4 --out ./new.bundle"))
        .contains("imitation", "reading");
    Bundle trained = BundleFormat.read(folder.resolve("new.bundle"));
    assertThat(trained.card().parent()).isEqualTo(Bundle.shipped().id()).isNotEqualTo(trained.id());
  }

  @ParameterizedTest
  @CsvSource({
    "2,clean ./missing --out ./out,does not exist",
    "2,clean ./ --out ./out --cleaner bleach,use one of",
    "2,stream -- --noSuchOption=1,Beam does not take",
    "3,stream --device gpu:7,needs a GPU",
    "3,stream --lang zzz,tesseract-ocr-zzz",
    "2,clean ./ --out ./out --engine command,--engine-command",
    "3,stream --engine paddle --lang rus,use --engine tesseract",
    "2,train --recipe autoencoder --no-lstm --out ./a,only for bilstm-cyclegan",
    "3,models promote abc,There is no model"
  })
  void aMistakeGetsItsStatusAndAShortMessage(int status, String arguments, String message)
      throws Exception {
    String output = InProcess.run(folder, status, arguments);
    assertThat(output).contains(message).hasLineCount(status == 2 ? 2 : 1);
  }

  @Test
  void paddleNeedsNoInstallingAndInstallingItStillWorks() throws Exception {
    Evidence.receipts(folder, 1, 1, false);
    assertThat(InProcess.run(folder, 0, "engines install paddle --from models.tgz"))
        .contains("nothing to install");
    InProcess.run(folder, 0, "clean ./1.jpg --out ./out --engine paddle");
    assertThat(Evidence.awaitResult(folder.resolve("out"), "1.jpg").text())
        .containsIgnoringCase("Total");
  }

  @Test
  void anyProgramCanBeTheEngine() throws Exception {
    Evidence.receipts(folder, 1, 1, false);
    InProcess.run(
        folder,
        0,
        "clean ./1.jpg --out ./out --engine command --engine-command printf --engine-arg=Total%.0s");
    assertThat(Evidence.awaitResult(folder.resolve("out"), "1.jpg"))
        .extracting(Result::engine, Result::text)
        .containsExactly("command", "Total\n");
  }

  @Test
  void theExamplesInTheDocsCompileAndRun() throws Exception {
    List<String> examples =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(Launch.ROOT.resolve("docs/java.md")))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(examples).hasSize(2);
    Files.write(folder.resolve("a.png"), Codecs.png(SyntheticReceipt.of("Total 12.50").image()));
    for (String example : examples) {
      Files.writeString(folder.resolve("Example.java"), example);
      List<String> command =
          List.of(
              Path.of(System.getProperty("java.home"), "bin", "java").toString(),
              "@" + Launch.ROOT.resolve("config/jvm.options"),
              "-XX:TieredStopAtLevel=1",
              "-cp",
              System.getProperty("java.class.path"),
              "Example.java",
              "a.png");
      try (var launch = new Launch(folder, Map.of(), command)) {
        assertThat(launch.finish(0)).contains("Total 12.50");
      }
    }
  }

  @Test
  void theDoctorNamesEachFaultAndAMissingGpuStopsACommandAtOnce(@TempDir Path here)
      throws Exception {
    assertThat(InProcess.run(here, 0, "doctor"))
        .containsPattern("ok +cpu +[\\d.]+ ms a tile")
        .doesNotContain("FAILED");
    Files.writeString(here.resolve("file"), "");
    assertThat(InProcess.run(here, 3, "doctor --device gpu:99 --lang xyz --out ./file/out"))
        .containsPattern("FAILED +device .*GPU")
        .containsPattern("FAILED +tesseract .*'xyz' is missing")
        .containsPattern("FAILED +folder")
        .containsPattern("ok +natives");
    Evidence.receipts(here.resolve("in"), 1, 1, false);
    assertThat(InProcess.run(here, 3, "clean ./in --out ./out --device gpu:99"))
        .hasLineCount(1)
        .contains("needs a GPU that is not there");
    assertThat(here.resolve("out")).doesNotExist();
    Files.writeString(here.resolve(System.mapLibraryName("torch")), "broken");
    var noTorch = Map.of("PYTORCH_LIBRARY_PATH", here.toString());
    try (Launch clean = Launch.start(here, noTorch, "clean in --out out")) {
      assertThat(clean.finish(0)).contains("1 read");
    }
    var noOnnx = Map.of("JAVA_OPTS", "-Donnxruntime.native.path=" + here);
    try (Launch clean = Launch.start(here, noOnnx, "clean in --out out --force")) {
      assertThat(clean.finish(3)).contains("run scanwash doctor").doesNotContain("rejected");
    }
  }
}
