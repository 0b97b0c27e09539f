package dev.scanwash.read;

import static java.util.Objects.requireNonNullElse;

import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.ocr.engine.OcrEngine;
import dev.scanwash.page.layout.LineFinder;
import dev.scanwash.scan.Countdown;
import dev.scanwash.scan.RejectException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One worker's OCR engines and line finders, on a thread of their own. Native code cannot be
 * stopped, so a thread that overruns is left behind with its engines and a new one starts.
 */
final class TimedEngines implements AutoCloseable {
  /** Each holds its languages in memory, and a header can ask for any list. */
  private static final int MOST_ENGINES = 6;

  /** Stands for the model of a page that no model cleans. */
  private static final String SHIPPED = "";

  private static final AtomicInteger WORKERS = new AtomicInteger();

  private final int worker = WORKERS.getAndIncrement();
  private final Settings settings;
  private final CrashGuard guard;
  private EngineThread current = new EngineThread();
  private @Nullable Bundle lastModel;
  private @Nullable String lastId;

  /**
   * What an engine is opened for: some languages, and perhaps the pages that a model has cleaned.
   */
  private record Key(String languages, @Nullable String model) {}

  TimedEngines(Settings settings, CrashGuard guard) {
    this.settings = settings;
    this.guard = guard;
  }

  /**
   * Runs a step with the engine for a page's languages, and the line finder of its model.
   *
   * @param cleanedBy the model whose reader the engine should take
   */
  <T> T call(
      String step,
      PageInfo page,
      @Nullable String cleanedBy,
      BiFunction<OcrEngine, LineFinder, T> work) {
    var key = new Key(requireNonNullElse(page.scanInfo().lang(), settings.lang()), cleanedBy);
    return guard.run(
        step + " " + page.key(), () -> call(key, page.generator().orElse(SHIPPED), work));
  }

  private <T> T call(Key key, String model, BiFunction<OcrEngine, LineFinder, T> work) {
    EngineThread used = current;
    Supplier<OcrEngine> opener = opener(key);
    Bundle bundle = bundle(model);
    Supplier<LineFinder> finder = () -> new LineFinder(bundle, settings.device().forWorker(worker));
    try {
      return inTime(
          used.thread.submit(
              () -> work.apply(used.engine(key, opener), used.finder(model, finder))));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted while reading");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof OutOfMemoryError) {
        throw new RejectException(
            RejectException.Code.TOO_MANY_PIXELS,
            "The page does not fit in memory; scan at a lower resolution or give Java a larger heap.",
            e.getCause());
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  private <T> T inTime(Future<T> answer) throws InterruptedException, ExecutionException {
    double seconds = settings.limits().seconds();
    var countdown = new Countdown(seconds);
    while (true) {
      long wait = countdown.nextWait();
      try {
        return answer.get(wait, TimeUnit.NANOSECONDS);
      } catch (TimeoutException e) {
        if (wait == 0) {
          current.leave();
          current = new EngineThread();
          throw new RejectException(
              RejectException.Code.TIMEOUT,
              "Reading took more than "
                  + seconds
                  + " seconds; check that the scan shows text, or raise --max-seconds.",
              e);
        }
      }
    }
  }

  /**
   * The model is fetched before the clock starts, so that a slow store does not time a page out.
   */
  private Supplier<OcrEngine> opener(Key key) {
    if (key.model == null) {
      return () -> settings.ocr().open(key.languages);
    }
    Bundle bundle = bundle(key.model);
    return () -> settings.ocr().open(key.languages, bundle);
  }

  private Bundle bundle(String id) {
    if (id.equals(SHIPPED)) {
      return Bundle.shipped();
    }
    if (lastModel == null || !id.equals(lastId)) {
      lastModel = settings.models().get(id);
      lastId = id;
    }
    return lastModel;
  }

  @Override
  public void close() {
    current.leave();
  }

  private static final class EngineThread {
    private final Map<Key, OcrEngine> engines = new HashMap<>();
    private final Map<String, LineFinder> finders = new HashMap<>();
    private final ExecutorService thread =
        Executors.newSingleThreadExecutor(
            task -> {
              var daemon = new Thread(task, "ocr");
              daemon.setDaemon(true);
              return daemon;
            });

    OcrEngine engine(Key key, Supplier<OcrEngine> opener) {
      if (engines.size() >= MOST_ENGINES && !engines.containsKey(key)) {
        closeEngines();
      }
      return engines.computeIfAbsent(key, unused -> opener.get());
    }

    LineFinder finder(String model, Supplier<LineFinder> opener) {
      if (finders.size() >= MOST_ENGINES && !finders.containsKey(model)) {
        closeFinders();
      }
      return finders.computeIfAbsent(model, unused -> opener.get());
    }

    private void closeFinders() {
      finders.values().forEach(LineFinder::close);
      finders.clear();
    }

    /** Frees the engines once the work in hand is done. */
    void leave() {
      thread.execute(this::closeEngines);
      thread.execute(this::closeFinders);
      thread.shutdown();
    }

    private void closeEngines() {
      engines.values().forEach(OcrEngine::close);
      engines.clear();
    }
  }
}
