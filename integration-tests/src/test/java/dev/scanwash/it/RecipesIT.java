package dev.scanwash.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.cli.InProcess;
import dev.scanwash.evaluate.Comparison;
import dev.scanwash.evaluate.Evaluation;
import dev.scanwash.evaluate.PairEvaluation;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.bundle.BundleFormat;
import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.Json;
import dev.scanwash.scan.Result;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Codecs;
import dev.scanwash.vision.Resampling;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecipesIT {
  @TempDir Path folder;

  @Test
  void anAutoencoderTrainsOnPairsAndIsEvaluatedOnThem() throws Exception {
    Folder pairs = BeamFolder.at(folder.resolve("pairs"));
    for (int seed = 1; seed <= 3; seed++) {
      GreyImage print = SyntheticReceipt.clean(seed, 1).image();
      pairs.write("clean/" + seed + ".png", Codecs.png(print));
      pairs.write("noisy/" + seed + ".jpg", Codecs.jpeg(print.map(grey -> 30 + 0.6 * grey), 90));
    }
    InProcess.run(
        folder,
        0,
        "train --recipe autoencoder --noisy ./pairs/noisy --clean ./pairs/clean --steps 40 --out ./a.bundle");
    pairs.write("noisy/alone.png", Codecs.png(GreyImage.filled(9, 9, 0)));
    assertThat(
            InProcess.run(
                folder, 1, "evaluate ./pairs --out ./out --model ./a.bundle --cleaner model,otsu"))
        .contains("SSIM", "DRD", "alone.png: clean/ has no file");
    List<PairEvaluation.MethodScores> methods =
        Json.read(Files.readAllBytes(folder.resolve("out/evaluation.json")), PairEvaluation.class)
            .readers();
    assertThat(methods)
        .extracting(PairEvaluation.MethodScores::name)
        .containsExactly("noisy", "model", "otsu");
    assertThat(methods.get(1).psnr()).isGreaterThan(methods.get(0).psnr() + 3);
    assertThat(
            InProcess.run(folder, 2, "train --recipe cyclegan --from ./a.bundle --out ./b.bundle"))
        .contains("cannot train");
  }

  @Test
  void aFinderIsTrainedOnAUsersScansAndItsBundleReadsThem() throws Exception {
    Evidence.receipts(folder.resolve("in"), 1, 2, false);
    Files.write(folder.resolve("start.bundle"), BundleFormat.encode(Bundle.shipped()));

    InProcess.run(
        folder,
        0,
        "train --recipe finder --from ./start.bundle --noisy ./in --steps 2 --out ./a.bundle");
    InProcess.run(folder, 0, "clean ./in --model ./a.bundle --out ./out");

    Bundle trained = BundleFormat.read(folder.resolve("a.bundle"));
    assertThat(trained.network(Bundle.FINDER).get("head.weight"))
        .isNotEqualTo(Bundle.shipped().network(Bundle.FINDER).get("head.weight"));
    assertThat(Evidence.awaitResult(folder.resolve("out"), "1.jpg").text())
        .containsIgnoringCase("total");
  }

  @Test
  void theStreamAndCleanAgreeOnWhatTheExpertsSaw() throws Exception {
    InProcess.run(folder, 0, "train --recipe moe-cyclegan --steps 1 --out ./moe.bundle");
    // One step teaches the classifier nothing, so it is made sure of the third of its classes.
    Bundle bundle = BundleFormat.read(folder.resolve("moe.bundle"));
    bundle.tensors().put("generator/classifier.bias", new float[] {0, 0, 1000, 0});
    Files.write(folder.resolve("moe.bundle"), BundleFormat.encode(bundle));
    Evidence.receipts(folder.resolve("in"), 1, 1, false);
    InProcess.run(
        folder,
        0,
        "stream --inbox ./in --model ./moe.bundle --out ./streamed --kafka-port 0 --metrics-window 100 --until-idle");
    InProcess.run(folder, 0, "clean ./in --model ./moe.bundle --out ./cleaned");

    Result cleaned = Evidence.awaitResult(folder.resolve("cleaned"), "1.jpg");
    assertThat(cleaned.damage()).isEqualTo("fading");
    assertThat(Evidence.awaitResult(folder.resolve("streamed"), "1.jpg"))
        .extracting(Result::damage, Result::text, Result::engine)
        .containsExactly("fading", cleaned.text(), "tesseract");
  }

  @Test
  void withoutLabelsEvaluateCountsTheWordsThatChange() throws Exception {
    // Plain Tesseract reads every word of the upright page, and none of the other.
    GreyImage page =
        SyntheticReceipt.of("Fresh bread and butter", "Three green apples", "Thank you for coming")
            .image();
    BeamFolder.at(folder).write("in/upright.png", Codecs.png(page));
    BeamFolder.at(folder).write("in/turned.png", Codecs.png(Resampling.turn(page, 2)));

    assertThat(InProcess.run(folder, 0, "evaluate ./in --out ./out --cleaner flatten"))
        .contains("words changed")
        .doesNotContain("CER");
    List<Comparison> methods =
        Json.read(Files.readAllBytes(folder.resolve("out/evaluation.json")), Evaluation.class)
            .withoutLabels();
    assertThat(methods).extracting(Comparison::name).containsExactly("tesseract", "flatten");
    assertThat(methods.get(1)).isEqualTo(new Comparison("flatten", 50, 100, 50, 50, null));
  }
}
