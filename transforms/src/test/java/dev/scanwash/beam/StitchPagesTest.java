package dev.scanwash.beam;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.page.clean.Tiling;
import dev.scanwash.read.PageInfo;
import dev.scanwash.read.PageTile;
import dev.scanwash.scan.Millis;
import dev.scanwash.scan.Origin;
import dev.scanwash.scan.Outcome;
import dev.scanwash.scan.RejectReason;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.score.Drift;
import dev.scanwash.score.Tally;
import dev.scanwash.score.WindowMetrics;
import dev.scanwash.vision.Box;
import java.util.List;
import java.util.function.Function;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.apache.beam.sdk.testing.PAssert;
import org.apache.beam.sdk.testing.TestStream;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.values.TypeDescriptors;
import org.junit.jupiter.api.Test;

class StitchPagesTest {
  private static final GreyImage IMAGE = GreyImage.draw(300, 300, (x, y) -> (x * y) % 251);

  private static List<PageTile> tiles(long offset) {
    ScanInfo scanInfo =
        ScanInfo.of("same id", null, null, new Origin("scans", 0, offset, "d", 0, 0));
    var info =
        new PageInfo(
            scanInfo,
            1,
            Box.covering(IMAGE),
            PageInfo.blank(scanInfo, 1).placement(),
            Millis.NONE,
            null,
            null,
            null);
    return Tiling.STANDARD.cut(IMAGE).stream().map(tile -> new PageTile(info, tile)).toList();
  }

  @Test
  void ignoresRepeatsAndReportsAPageThatStaysIncomplete() {
    List<PageTile> whole = tiles(0);
    List<PageTile> partial = tiles(1);
    List<PageTile> failed =
        tiles(2).stream()
            .map(
                tile ->
                    tile.tile().index() < 2
                        ? tile
                        : new PageTile(
                            tile.page()
                                .failing(new RejectReason("crashed", "Two tiles have failed")),
                            tile.tile()))
            .toList();
    TestStream<PageTile> events =
        TestStream.create(new Coders.TileCoder())
            .addElements(whole.get(3), whole.get(1), partial.get(0), whole.get(1), partial.get(2))
            .addElements(whole.get(0), whole.get(2))
            .addElements(whole.get(2), partial.get(2))
            .addElements(failed.get(3), failed.get(2), failed.get(1), failed.get(0))
            .advanceProcessingTime(Gather.PATIENCE)
            .advanceProcessingTime(Gather.PATIENCE)
            .advanceWatermarkToInfinity();
    Pipeline pipeline = Pipeline.create();
    var stitched = pipeline.apply(events).apply(new StitchPages());
    PAssert.that(
            stitched
                .output()
                .apply(
                    "Pages",
                    MapElements.into(TypeDescriptors.booleans())
                        .via(page -> page.image().equals(IMAGE))))
        .containsInAnyOrder(true);
    PAssert.that(
            stitched
                .failures()
                .apply(
                    "Failures",
                    MapElements.into(TypeDescriptors.strings())
                        .via(report -> report.problem().message().substring(0, 21))))
        .containsInAnyOrder("Only 2 of the 4 tiles", "Two tiles have failed");
    assertThat(pipeline.run().waitUntilFinish()).isEqualTo(PipelineResult.State.DONE);
  }

  @Test
  void aWindowSumsCountsAndNeverPassesConfidenceOffAsAccuracy() {
    ScanInfo scanInfo = ScanInfo.of("a", null, null, null);
    Function<Result.Metrics, Outcome> outcome =
        metrics ->
            Outcome.of(
                scanInfo,
                new Result(
                    1,
                    "a",
                    "",
                    "m",
                    null,
                    null,
                    "",
                    90,
                    List.of(),
                    metrics,
                    null,
                    Millis.NONE,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null));
    WindowSum unlabelled = WindowSum.empty("m", 10_000).plus(outcome.apply(null), 100);
    assertThat(unlabelled.metrics(10_000, Drift.NONE).cer()).isNull();
    WindowMetrics metrics =
        unlabelled
            .plus(outcome.apply(Result.Metrics.of(Tally.of("abcdefghi", "abcdefghi"))), 100)
            .plus(outcome.apply(Result.Metrics.of(Tally.of("a", "b"))), 100)
            .plus(Outcome.of(scanInfo, new RejectReason("empty", "")), 2000)
            .metrics(10_000, Drift.NONE);
    assertThat(
            List.<Object>of(
                metrics.scans(),
                metrics.rejects(),
                metrics.labelled(),
                metrics.cer(),
                metrics.wordAccuracy()))
        .containsExactly(3L, 1L, 2L, 10.0, 50.0);
    assertThat(metrics.latencyMillis().get("p50")).isBetween(95L, 105L);
    assertThat(metrics.latencyMillis().get("p99")).isBetween(1900L, 2100L);
    assertThat(metrics.drift()).isNull();
    var steady = new Drift.Trend(500, 80, 80);
    assertThat(unlabelled.metrics(10_000, new Drift(steady, new Drift.Trend(500, 71, 90))).drift())
        .containsExactly("The confidence has fallen from 90% to 71%.");
  }
}
