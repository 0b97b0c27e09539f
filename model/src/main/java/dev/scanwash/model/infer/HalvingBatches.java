package dev.scanwash.model.infer;

import ai.djl.engine.EngineException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Works through a list in batches, and halves them when the device runs out of memory. */
final class HalvingBatches {
  private static final Logger LOG = LoggerFactory.getLogger(HalvingBatches.class);

  /** As PyTorch, cuBLAS and cuDNN say it. */
  private static final Pattern NO_MEMORY = Pattern.compile("out of memory|ALLOC(ATION)?_FAILED");

  /** After so many good batches the size doubles, for whoever took the memory may have gone. */
  private static final int CALM = 100;

  private final int most;
  private final AtomicInteger limit;
  private final AtomicInteger good = new AtomicInteger();

  HalvingBatches(int limit) {
    most = limit;
    this.limit = new AtomicInteger(limit);
  }

  <T, R> List<R> map(List<T> items, Function<List<T>, List<R>> work) {
    List<R> done = new ArrayList<>(items.size());
    while (done.size() < items.size()) {
      int size = Math.min(limit.get(), items.size() - done.size());
      try {
        done.addAll(work.apply(items.subList(done.size(), done.size() + size)));
        if (good.incrementAndGet() % CALM == 0) {
          limit.updateAndGet(now -> Math.min(most, 2 * now));
        }
      } catch (EngineException e) {
        if (size == 1 || !NO_MEMORY.matcher(String.valueOf(e.getMessage())).find()) {
          throw e;
        }
        LOG.warn("The device ran out of memory on a batch of {}; halving it", size);
        good.set(0);
        limit.accumulateAndGet(size / 2, Math::min);
      }
    }
    return done;
  }
}
