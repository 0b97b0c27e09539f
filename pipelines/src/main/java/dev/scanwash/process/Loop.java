package dev.scanwash.process;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/**
 * A thread that repeats some work until it is closed. It reports a failure once, and tries again.
 */
public final class Loop implements AutoCloseable {
  private static final Duration AFTER_FAILURE = Duration.ofSeconds(2);
  private static final Duration LONGEST_ROUND = Duration.ofSeconds(10);

  private final Semaphore news = new Semaphore(0);
  private final Thread thread;
  private volatile boolean closed;

  /** One round. */
  @FunctionalInterface
  public interface Work {
    /** Says whether there is more to do at once. */
    boolean run() throws IOException, InterruptedException;

    /** Releases what the rounds have used. */
    default void end() {}
  }

  /** Starts the thread, which rests so long between rounds unless it is woken. */
  public Loop(String name, Duration rest, Work work, Consumer<Throwable> failures) {
    thread = new Thread(() -> repeat(rest, work, failures), name);
    thread.setDaemon(true);
    thread.start();
  }

  private void repeat(Duration rest, Work work, Consumer<Throwable> failures) {
    boolean failing = false;
    try {
      while (!closed) {
        Duration pause;
        try {
          pause = work.run() ? Duration.ZERO : rest;
          failing = false;
        } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
          LoggerFactory.getLogger(Loop.class).error("{} failed", thread.getName(), e);
          if (!failing) {
            failures.accept(e);
          }
          failing = true;
          pause = AFTER_FAILURE;
        }
        if (news.tryAcquire(pause.toMillis(), TimeUnit.MILLISECONDS)) {
          news.drainPermits();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      work.end();
    }
  }

  public void wake() {
    news.release();
  }

  @Override
  public void close() {
    closeAll(List.of(this));
  }

  /** Lets the rounds under way end, but does not wait for one that hangs. */
  public static void closeAll(List<Loop> loops) {
    for (Loop loop : loops) {
      loop.closed = true;
      loop.wake();
    }
    long deadline = System.nanoTime() + LONGEST_ROUND.toNanos();
    try {
      for (Loop loop : loops) {
        TimeUnit.NANOSECONDS.timedJoin(loop.thread, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
