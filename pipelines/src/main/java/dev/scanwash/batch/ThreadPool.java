package dev.scanwash.batch;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;

/** Shares a list between threads that each own a tool, such as an OCR engine. */
public record ThreadPool(int threads) {
  /** What a thread does with its tool and one item. */
  @FunctionalInterface
  public interface Work<W, T> {
    void run(W tool, T item) throws IOException;
  }

  public <W extends AutoCloseable, T> void forEach(
      List<T> items, Supplier<W> tools, Work<W, T> work) throws Exception {

    var queue = new ConcurrentLinkedQueue<>(items);
    Callable<Boolean> worker =
        () -> {
          try (W tool = tools.get()) {
            for (T item = queue.poll(); item != null; item = queue.poll()) {
              work.run(tool, item);
            }
            return true;
          } finally {
            queue.clear(); // If this thread has failed, the others stop too.
          }
        };
    ExecutorService pool = Executors.newCachedThreadPool();
    try {
      for (Future<Boolean> done :
          pool.invokeAll(Collections.nCopies(Math.min(threads, items.size()), worker))) {
        done.get();
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof Exception cause ? cause : e;
    } finally {
      pool.shutdown();
    }
  }
}
