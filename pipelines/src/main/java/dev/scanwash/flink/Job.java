package dev.scanwash.flink;

import dev.scanwash.model.core.ScanwashException;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.client.program.rest.RestClusterClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.execution.ExecutionState;
import org.apache.flink.runtime.rest.messages.EmptyRequestBody;
import org.apache.flink.runtime.rest.messages.JobExceptionsHeaders;
import org.apache.flink.runtime.rest.messages.JobExceptionsInfoWithHistory.RootExceptionInfo;
import org.apache.flink.runtime.rest.messages.job.JobExceptionsMessageParameters;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A submitted job. */
public final class Job {
  private static final Logger LOG = LoggerFactory.getLogger(Job.class);
  private static final int SAVEPOINT_SECONDS = 45;

  /** The cluster copies the job's whole graph to answer, so a running job is asked seldom. */
  private static final Duration HISTORY_EVERY = Duration.ofSeconds(5);

  /** A source's task that gets no partition finishes at once. */
  private static final Set<ExecutionState> STARTED =
      EnumSet.of(ExecutionState.RUNNING, ExecutionState.FINISHED);

  private static final Set<ExecutionState> WAITING =
      EnumSet.of(ExecutionState.CREATED, ExecutionState.SCHEDULED);
  private static final Duration SAY_WAITING = Duration.ofSeconds(10);

  private final RestClusterClient<String> client;
  private final JobID id;
  private final Consumer<String> remarks;
  private final Restarts restarts;
  private Instant historyDue = Instant.MIN;

  Job(RestClusterClient<String> client, JobID id, Consumer<String> remarks) {
    this.client = client;
    this.id = id;
    this.remarks = remarks;
    restarts = new Restarts(remarks);
  }

  /** Whether all its tasks run. Flink calls a job running before any of them has a slot. */
  public boolean isRunning() throws InterruptedException {
    var details = ask(client.getJobDetails(id));
    return details.getJobStatus() == JobStatus.RUNNING
        && details.getJobVertexInfos().stream()
            .flatMap(vertex -> vertex.getTasksPerState().entrySet().stream())
            .allMatch(tasks -> tasks.getValue() == 0 || STARTED.contains(tasks.getKey()));
  }

  /**
   * Waits until some task has a slot, and says so if that takes a while. In the end it gives up.
   */
  public void awaitSlot(Duration patience, BooleanSupplier stopRequested)
      throws InterruptedException {
    Instant start = Instant.now();
    boolean said = false;
    while (!stopRequested.getAsBoolean() && !hasEnded() && !hasSlot()) {
      Duration waited = Duration.between(start, Instant.now());
      if (waited.compareTo(patience) > 0) {
        cancel();
        throw new ScanwashException(
            "The cluster had no free slot for "
                + patience.toSeconds()
                + " seconds; add a TaskManager, give the stream a lower parallelism, or leave out --flink.");
      }
      if (!said && waited.compareTo(SAY_WAITING) > 0) {
        remarks.accept(
            "waiting for a free slot on the cluster, for at most "
                + patience.toSeconds()
                + " seconds");
        said = true;
      }
      Thread.sleep(200);
    }
  }

  private boolean hasSlot() throws InterruptedException {
    return ask(client.getJobDetails(id)).getJobVertexInfos().stream()
        .flatMap(vertex -> vertex.getTasksPerState().entrySet().stream())
        .anyMatch(tasks -> tasks.getValue() > 0 && !WAITING.contains(tasks.getKey()));
  }

  /**
   * Whether it has finished or was cancelled. If it has failed, this throws the cause, and if it
   * has restarted, this says why.
   */
  public boolean hasEnded() throws InterruptedException {
    JobStatus status = ask(client.getJobStatus(id));
    if (status == JobStatus.FAILED) {
      Throwable cause = ask(client.requestJobResult(id)).getSerializedThrowable().orElseThrow();
      // The history comes from a cached copy of the job, as the details do, and may lag behind.
      for (int look = 0;
          look < 50 && ask(client.getJobDetails(id)).getJobStatus() != status;
          look++) {
        Thread.sleep(100);
      }
      // The newest failure is the one that ended it.
      restarts.hear(history().stream().skip(1).toList());
      throw failed(Failure.cause(cause), cause);
    }
    if (status != JobStatus.FAILING
        && (status != JobStatus.RUNNING || historyDue.isBefore(Instant.now()))) {
      sayRestarts();
    }
    return status.isGloballyTerminalState();
  }

  private void sayRestarts() throws InterruptedException {
    historyDue = Instant.now().plus(HISTORY_EVERY);
    restarts.hear(history());
  }

  /** The latest failures, newest first. */
  private List<RootExceptionInfo> history() throws InterruptedException {
    var job = new JobExceptionsMessageParameters();
    job.jobPathParameter.resolve(id);
    return ask(client.sendRequest(
            JobExceptionsHeaders.getInstance(), job, EmptyRequestBody.getInstance()))
        .getExceptionHistory()
        .getEntries();
  }

  /** Notes that the job has done some of its work, and so has got over its failures. */
  public void madeProgress() {
    restarts.madeProgress();
  }

  /** Like {@link #suspend}, but throws if the job was only going from one failure to the next. */
  public void stop(String savepoints) throws InterruptedException {
    // A failure joins the history only when the pause after it is over.
    while (!hasEnded()
        && restarts.unresolved(1).isEmpty()
        && ask(client.getJobStatus(id)) == JobStatus.RESTARTING) {
      Thread.sleep(200);
    }
    sayRestarts();
    Optional<String> unsaved = suspend(savepoints);
    // One failure may be bad luck, if the job could take a savepoint after it.
    Optional<String> cause = restarts.unresolved(unsaved.isEmpty() ? 2 : 1);
    if (cause.isPresent()) {
      throw failed(cause.get(), null);
    }
    unsaved.ifPresent(
        why ->
            remarks.accept(
                "no savepoint could be taken ("
                    + why
                    + "); the next run resumes from the last checkpoint"));
  }

  /**
   * Stops with a savepoint. If that fails it cancels and says why, and the last checkpoint stands.
   */
  public Optional<String> suspend(String savepoints) throws InterruptedException {
    try {
      client
          .stopWithSavepoint(id, false, savepoints, SavepointFormatType.CANONICAL)
          .get(SAVEPOINT_SECONDS, TimeUnit.SECONDS);
      return Optional.empty();
    } catch (ExecutionException | TimeoutException e) {
      LOG.warn("No savepoint could be taken", e);
      cancel();
      return Optional.of(Failure.cause(e));
    }
  }

  public void cancel() throws InterruptedException {
    try {
      client.cancel(id).get();
      client.requestJobResult(id).get(SAVEPOINT_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      LOG.warn("The job could not be cancelled, and may have ended already", e);
    }
  }

  static ScanwashException failed(String cause, @Nullable Throwable failure) {
    return new ScanwashException(
        "The Flink job failed (" + cause + "); mend that and run the command again.", failure);
  }

  private static <T> T ask(Future<T> answer) throws InterruptedException {
    try {
      return answer.get();
    } catch (ExecutionException e) {
      throw new ScanwashException(
          "The Flink JobManager no longer answers; check it, and run the command again.", e);
    }
  }
}
