package dev.scanwash.outbox;

import static java.util.Objects.requireNonNull;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.Outbox;
import dev.scanwash.catalog.OutcomeRow;
import dev.scanwash.catalog.Renaming;
import dev.scanwash.forget.Forgetting;
import dev.scanwash.output.FileTasks;
import dev.scanwash.output.WordLabels;
import dev.scanwash.process.Chore;
import dev.scanwash.process.Loop;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The threads of a server or a stream that do what the outbox holds, whoever has put it there. */
public final class OutboxWorker implements AutoCloseable {
  private static final Duration LOOK_EVERY = Duration.ofSeconds(1);

  private final Catalog catalog;
  private final WordLabels labels;
  private final Consumer<Throwable> failures;
  private final List<Loop> loops = new ArrayList<>();

  /**
   * Starts them. Each kind of work has its own, so that one which fails holds up no other.
   *
   * @param publisher if there is a broker
   */
  public OutboxWorker(
      Forgetting forgetting,
      WordLabels labels,
      @Nullable Publisher publisher,
      Consumer<Throwable> failures) {
    catalog = forgetting.views().catalog();
    this.labels = labels;
    this.failures = failures;
    var expiry = new Chore(Duration.ofHours(1));
    start("copies", new FileTasks(catalog)::finishAll, () -> {});
    start("labels", () -> Outbox.forEach(catalog, Outbox.Kind.LABEL_WORDS, this::label), () -> {});
    start(
        "erasures",
        () -> {
          forgetting.catchUp();
          expiry.runIfDue(Instant.now(), forgetting::expire);
        },
        () -> {});
    loops.add(new Loop("shops", LOOK_EVERY, new Renaming(catalog)::step, failures));
    if (publisher != null) {
      start("publishing", publisher::publish, publisher::close);
    }
  }

  private void start(String name, Chore.Work work, Runnable end) {
    loops.add(
        new Loop(
            name,
            LOOK_EVERY,
            new Loop.Work() {
              @Override
              public boolean run() throws IOException {
                work.run();
                return false;
              }

              @Override
              public void end() {
                end.run();
              }
            },
            failures));
  }

  /**
   * Does at once what is quick of an id's tasks. It never fails, because they stay until they are
   * done.
   */
  public void follow(String id) {
    try {
      new FileTasks(catalog).finish(id);
      for (Outbox.Task task : catalog.read(records -> records.outbox().waiting(id))) {
        if (task.kind() == Outbox.Kind.LABEL_WORDS) {
          label(task);
        }
      }
      new Renaming(catalog).begin();
    } catch (IOException | RuntimeException e) {
      failures.accept(e);
    }
    loops.forEach(Loop::wake);
  }

  /** It holds the id, so that an erasure comes wholly before or after. */
  private void label(Outbox.Task task) throws IOException {
    new FileTasks(catalog)
        .holding(
            task.body(Outbox.Subject.class).id(),
            () -> {
              Optional<OutcomeRow> row = catalog.read(task::result);
              if (row.isPresent()) {
                labels.learnFrom(requireNonNull(row.get().stored()));
              }
              return catalog.write(records -> records.outbox().finish(task));
            });
  }

  @Override
  public void close() {
    Loop.closeAll(loops);
  }
}
