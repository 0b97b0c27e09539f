package dev.scanwash.beam;

import static java.util.stream.Collectors.groupingBy;

import dev.scanwash.model.infer.DeviceChoice;
import dev.scanwash.read.PageTile;
import dev.scanwash.read.Settings;
import java.security.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.beam.sdk.metrics.Counter;
import org.apache.beam.sdk.metrics.Metrics;
import org.apache.beam.sdk.transforms.windowing.BoundedWindow;

/**
 * Runs the generator on batches of tiles, which may come from different pages. A batch goes when it
 * is full or when the runner ends the bundle, which bounds the wait. Only a GPU gains by batches.
 */
final class CleanTiles extends StepFn<PageTile, PageTile> {
  private static final long serialVersionUID = 1;
  private static final int GPU_BATCH = 32;
  private static final Counter TILES = Metrics.counter("scanwash", "tiles");

  private transient List<Waiting> batch = new ArrayList<>();

  private final DeviceChoice device;
  private final int cpuBatch;
  private transient int batchSize;

  private record Waiting(PageTile tile, org.joda.time.Instant time, BoundedWindow window) {}

  CleanTiles(Settings settings) {
    this(settings, 1);
  }

  CleanTiles(Settings settings, int cpuBatch) {
    super(settings);
    device = settings.device();
    this.cpuBatch = cpuBatch;
  }

  @Setup
  public void setUp() {
    batchSize = device.takesGpu() ? GPU_BATCH : cpuBatch;
  }

  @StartBundle
  public void start() {
    batch = new ArrayList<>();
  }

  @ProcessElement
  public void process(
      @Element PageTile tile,
      @Timestamp org.joda.time.Instant time,
      BoundedWindow window,
      MultiOutputReceiver out) {
    if (tile.page().generator().isEmpty()) {
      out.get(done).output(tile);
      return;
    }
    batch.add(new Waiting(tile, time, window));
    if (batch.size() == batchSize) {
      flush((cleaned, unused) -> out.get(done).output(cleaned));
    }
  }

  @FinishBundle
  public void finish(FinishBundleContext out) {
    flush((cleaned, from) -> out.output(done, cleaned, from.time(), from.window()));
  }

  private void flush(BiConsumer<PageTile, Waiting> output) {
    for (List<Waiting> alike :
        batch.stream()
            .collect(groupingBy(waiting -> waiting.tile().page().scanInfo().cleaner()))
            .values()) {
      List<PageTile> cleaned = steps().clean(alike.stream().map(Waiting::tile).toList());
      IntStream.range(0, alike.size()).forEach(i -> output.accept(cleaned.get(i), alike.get(i)));
    }
    TILES.inc(batch.size());
    batch.clear();
  }
}
