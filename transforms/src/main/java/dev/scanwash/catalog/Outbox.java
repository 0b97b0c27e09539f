package dev.scanwash.catalog;

import dev.scanwash.scan.Result;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.IOConsumer;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.mapper.RowMapper;

/** The work that decisions have left to be done outside the database. Each task may be repeated. */
public record Outbox(Handle sql) {
  private static final int PAGE = 200;
  private static final String SELECT = "select seq, kind, target, body from outbox";
  private static final RowMapper<Task> MAPPER =
      (row, unused) ->
          new Task(
              row.getLong(1), Kind.valueOf(row.getString(2)), row.getString(3), row.getString(4));

  /** What is to be done, and the type of a task's body. */
  public enum Kind {
    /** Write a result's corrections beside it: a {@link Subject}. */
    COPY_CORRECTIONS,
    /** Put the words that a person has corrected into the corpus: a {@link Subject}. */
    LABEL_WORDS,
    /** Publish a result as it now stands: a {@link Subject}. */
    PUBLISH_CORRECTED,
    /** Publish a result that was read again: a {@link Subject}. */
    PUBLISH_READING,
    /** Give a shop's name to the results with a term, after some {@code seq}: a number. */
    RENAME,
    /** The same for a name that has been taken back, which forgetting waits for. */
    UNNAME,
    /** Delete the files of an {@link Upload}. */
    DELETE_UPLOAD,
    /** Delete an outcome's files in the output folder: an {@link Erasure}. */
    ERASE_FILES,
    /** Remove its copies, such as its corpus pages and its blob: an {@link Erasure}. */
    ERASE_COPIES
  }

  /** The result that a task is about. It is looked up when the task's turn comes. */
  public record Subject(String id, String sha256) {}

  /** One piece of work. */
  public record Task(long seq, Kind kind, String target, String json) {
    public <T> T body(Class<T> type) {
      return Columns.parse(json, type);
    }

    /** The result that its {@link Subject} names, unless that has been forgotten. */
    public Optional<OutcomeRow> result(Records records) {
      Subject subject = body(Subject.class);
      return records.outcomes().result(subject.id, subject.sha256);
    }
  }

  /**
   * Gives each task of a kind. One that fails holds up no other, and its failure comes at the end.
   */
  public static void forEach(Catalog catalog, Kind kind, IOConsumer<Task> work) throws IOException {
    Optional<IOException> failure = Optional.empty();
    List<Task> tasks = catalog.read(records -> records.outbox().waiting(kind, 0));
    while (!tasks.isEmpty()) {
      for (Task task : tasks) {
        try {
          work.accept(task);
        } catch (IOException e) {
          failure = failure.or(() -> Optional.of(e));
        }
      }
      long last = tasks.get(tasks.size() - 1).seq;
      tasks = catalog.read(records -> records.outbox().waiting(kind, last));
    }
    if (failure.isPresent()) {
      throw failure.get();
    }
  }

  public void add(Kind kind, Result result) {
    add(kind, result.id(), result.sha256(), new Subject(result.id(), result.sha256()));
  }

  /** It replaces the same task, so one that is being done just now is done again. */
  void add(Kind kind, String id, String target, Object body) {
    sql.execute(
        "delete from outbox where id = ? and kind = ? and target = ?",
        Columns.key(id),
        kind.name(),
        target);
    sql.execute(
        "insert into outbox (kind, id, target, body) values (?, ?, ?, ?)",
        kind.name(),
        Columns.key(id),
        target,
        Columns.json(body));
  }

  /** Cancels all that is still to be done for a result. */
  void cancel(String id, String sha256) {
    sql.execute("delete from outbox where id = ? and target = ?", Columns.key(id), sha256);
  }

  public void erase(Erasure erasure) {
    add(Kind.ERASE_FILES, erasure.id(), erasure.target(), erasure);
    eraseCopies(erasure);
  }

  public void eraseCopies(Erasure erasure) {
    add(Kind.ERASE_COPIES, erasure.id(), erasure.target(), erasure);
  }

  /** The oldest tasks of a kind that follow some {@code seq}. */
  public List<Task> waiting(Kind kind, long after) {
    return sql.select(
            SELECT + " where kind = ? and seq > ? order by seq limit ?", kind.name(), after, PAGE)
        .map(MAPPER)
        .list();
  }

  /** All tasks for an id, the oldest first. */
  public List<Task> waiting(String id) {
    return sql.select(SELECT + " where id = ? order by seq", Columns.key(id)).map(MAPPER).list();
  }

  /** Says whether it was still there, and had been neither replaced nor cancelled. */
  public boolean finish(Task task) {
    return sql.execute("delete from outbox where seq = ?", task.seq) > 0;
  }
}
