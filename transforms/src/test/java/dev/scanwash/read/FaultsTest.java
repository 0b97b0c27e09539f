package dev.scanwash.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.bundle.ModelStore;
import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.model.infer.DeviceChoice;
import dev.scanwash.ocr.engine.OcrEngine;
import dev.scanwash.page.clean.Tile;
import dev.scanwash.scan.CleanerId;
import dev.scanwash.scan.Limits;
import dev.scanwash.scan.MachineFault;
import dev.scanwash.scan.RejectException;
import dev.scanwash.scan.Scan;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Codecs;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultsTest {
  private static final byte[] FILE = Codecs.png(SyntheticReceipt.of("Total 12.50").image());

  @TempDir Path folder;

  @Test
  void aScanThatHangsOrBreaksTheEngineIsRejectedAndTheNextIsRead() {
    var release = new Semaphore(0);
    OcrEngine.Factory engines =
        languages -> {
          switch (languages) {
            case "hang" -> release.acquireUninterruptibly();
            case "break" -> throw new IllegalStateException("broken");
            default -> {}
          }
          return Settings.defaults().ocr().open("eng");
        };
    try (var reader =
        new ScanReader(
            new Settings(
                "none",
                Models.SHIPPED,
                DeviceChoice.CPU,
                engines,
                "eng",
                new Limits(1 << 20, 1 << 20, 1, 4),
                null,
                null,
                null,
                null,
                ResultOptions.DEFAULT))) {
      assertThat(
              reader
                  .read(new Scan(ScanInfo.of("a", null, "hang", null), FILE, null))
                  .reject()
                  .code())
          .isEqualTo("timeout");
      assertThat(
              reader
                  .read(new Scan(ScanInfo.of("b", null, "break", null), FILE, null))
                  .reject()
                  .code())
          .isEqualTo("internal");
      assertThat(reader.read(Scan.of("c", FILE)).result().text()).isEqualTo("Total 12.50\n");
    } finally {
      release.release();
    }
  }

  @Test
  void anEngineThatFailsOnAnyPageRejectsNoScanAndOneThatFailsOnceIsTriedAgain() {
    var faults = new AtomicInteger(2);
    OcrEngine.Factory engines =
        languages -> {
          if (faults.getAndDecrement() > 0) {
            throw new IllegalStateException("no device");
          }
          return Settings.defaults().ocr().open("eng");
        };
    try (var reader =
        new ScanReader(Settings.defaults().withCleaner("none").withOcr(engines, "eng"))) {
      assertThatThrownBy(() -> reader.read(Scan.of("a", FILE)))
          .isInstanceOf(MachineFault.class)
          .hasMessageContaining("no device");
      faults.set(1);
      assertThat(reader.read(Scan.of("a", FILE)).result().text()).isEqualTo("Total 12.50\n");
    }
  }

  @Test
  void aGeneratorThatCannotRunRejectsNoTile() {
    Settings plain = Settings.defaults();
    var lost =
        new Settings(
            "model",
            plain.models(),
            new DeviceChoice("gpu:99"),
            plain.ocr(),
            "eng",
            Limits.DEFAULT,
            null,
            null,
            null,
            null,
            ResultOptions.DEFAULT);
    PageInfo page =
        PageInfo.blank(ScanInfo.of("a", null, null, null).opened("", 1, plain.cleanerNow()), 1);
    var tile = new PageTile(page, new Tile(0, GreyImage.filled(64, 64, 0)));
    try (var steps = new Steps(lost)) {
      assertThatThrownBy(() -> steps.clean(List.of(tile, tile)))
          .isInstanceOf(MachineFault.class)
          .hasMessageContaining("GPU");
    }
  }

  @Test
  void aLibraryThatDoesNotLoadIsNoDeathAndAPageWithoutMemoryGetsASecondGo() {
    var guard = new CrashGuard(BeamFolder.at(folder));
    assertThatThrownBy(
            () ->
                guard.run(
                    "step",
                    () -> {
                      throw new UnsatisfiedLinkError();
                    }))
        .isInstanceOf(UnsatisfiedLinkError.class);
    assertThat(guard.deaths("step")).isZero();

    var goes = new AtomicInteger();
    Supplier<Integer> crowded =
        () -> {
          if (goes.incrementAndGet() == 1) {
            throw new RejectException(
                RejectException.Code.TOO_MANY_PIXELS, "", new OutOfMemoryError());
          }
          return goes.get();
        };
    assertThat(guard.run("step", crowded)).isEqualTo(2);
  }

  @Test
  void aStepThatKeepsKillingItsWorkerIsSetAside() throws IOException {
    Folder notes = BeamFolder.at(folder);
    var guard = new CrashGuard(notes);
    for (int death = 0; death < CrashGuard.MOST_DEATHS; death++) {
      // What a kill would leave behind is the note as it stands during the step.
      byte[] note =
          guard.run(
              "step",
              () ->
                  Assertions.assertDoesNotThrow(() -> notes.read(Sha256.of("step")).orElseThrow()));
      assertThat(notes.list()).isEmpty();
      notes.write(Sha256.of("step"), note);
    }
    assertThatThrownBy(() -> guard.run("step", () -> 1)).hasMessageContaining("set aside");
  }

  @Test
  void aWorkerThatHasLongBeenWellWritesNoNotesToAnObjectStore() {
    BeamFolder notes = BeamFolder.at(folder);

    assertThat(new CrashGuard(notes, Instant.MAX).run("step", () -> Uncheck.get(notes::list)))
        .hasSize(1);
    assertThat(new CrashGuard(notes, Instant.MIN).run("step", () -> Uncheck.get(notes::list)))
        .isEmpty();
    assertThat(new CrashGuard(BeamFolder.at("s3://bucket/notes")).waryUntil())
        .isBefore(Instant.MAX);
  }

  @Test
  void aDamagedPromotionLeavesTheOldModelServing() throws IOException {
    var store = new ModelStore(BeamFolder.at(folder));
    store.folder().write("abc.bundle", FILE);
    store.folder().write("live.json", "{\"format\":1,\"history\":[\"abc\"]}".getBytes(UTF_8));
    assertThat(new StoredModels(store, Bundle.shipped(), false).current())
        .isEqualTo(Bundle.shipped().id());
  }

  @Test
  void runningOutOfMemoryCountsAsADeathAndAnOrdinaryFailureDoesNot() {
    var guard = new CrashGuard(BeamFolder.at(folder));
    assertThatThrownBy(
            () ->
                guard.run(
                    "step",
                    () -> {
                      throw new OutOfMemoryError();
                    }))
        .isInstanceOf(OutOfMemoryError.class);
    assertThatThrownBy(
            () ->
                guard.run(
                    "other",
                    () -> {
                      throw new IllegalStateException();
                    }))
        .isInstanceOf(IllegalStateException.class);
    assertThat(List.of(guard.deaths("step"), guard.deaths("other"))).containsExactly(1, 0);
  }

  @Test
  void aTileThatFailsOrKeepsKillingItsWorkerTakesNoOtherWithIt() throws IOException {
    Settings plain = Settings.defaults();
    GreyImage print = SyntheticReceipt.of("Total 12.50").image();
    // The generator cannot take a tile whose side is odd.
    List<PageTile> tiles =
        IntStream.of(256, 33, 256)
            .mapToObj(
                side ->
                    new PageTile(
                        PageInfo.blank(
                            ScanInfo.of("a", null, null, null)
                                .opened("", 1, CleanerId.of(plain.models().current())),
                            1),
                        new Tile(0, print.crop(30, 30, side, side))))
            .toList();
    BeamFolder notes = BeamFolder.at(folder);
    try (var steps =
        new Steps(
            new Settings(
                "model",
                plain.models(),
                DeviceChoice.CPU,
                plain.ocr(),
                "eng",
                Limits.DEFAULT,
                null,
                null,
                null,
                notes,
                ResultOptions.DEFAULT))) {
      Supplier<List<String>> codes =
          () ->
              steps.clean(tiles).stream()
                  .map(
                      tile ->
                          tile.page().problem() == null ? "cleaned" : tile.page().problem().code())
                  .toList();
      assertThat(codes.get()).containsExactly("cleaned", "internal", "cleaned");
      notes.write(
          Sha256.of("clean " + tiles.get(2).page().key() + "/0"), new byte[CrashGuard.MOST_DEATHS]);
      assertThat(codes.get()).containsExactly("cleaned", "internal", "crashed");
    }
  }
}
