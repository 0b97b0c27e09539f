package dev.scanwash.state;

import dev.scanwash.model.core.Json;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.slf4j.LoggerFactory;

/** The records of retraining runs, each in a file that is named by its start. */
public record RunRecords(BeamFolder folder) implements Serializable {
  /** About three years of nights. */
  private static final int MOST = 1000;

  /** The bundles of so many runs are kept, whether or not they were promoted. */
  private static final int WITH_BUNDLES = 30;

  /** A run that has not ended by then has been killed. */
  private static final Duration LONGEST_RUN = Duration.ofHours(12);

  public void write(RunRecord run) throws IOException {
    folder.write(Instant.parse(run.started()).toEpochMilli() + ".json", Json.write(run));
  }

  /** Oldest first. */
  public List<RunRecord> all() throws IOException {
    return read(folder.list());
  }

  public Optional<RunRecord> latest() throws IOException {
    List<String> names = folder.list();
    return read(names.subList(Math.max(0, names.size() - 1), names.size())).stream().findFirst();
  }

  /** The latest run that made or judged each model. */
  public Map<String, RunRecord> byCandidate() throws IOException {
    Map<String, RunRecord> runs = new HashMap<>();
    all().stream()
        .filter(run -> run.candidate() != null)
        .forEach(run -> runs.put(run.candidate(), run));
    return runs;
  }

  /** Whether the latest run has failed, or has been killed. */
  public boolean isFailing(Instant now) throws IOException {
    return latest()
        .filter(
            run ->
                run.verdict() == RunRecord.Verdict.FAILED
                    || (run.verdict() == RunRecord.Verdict.UNFINISHED
                        && Instant.parse(run.started()).plus(LONGEST_RUN).isBefore(now)))
        .isPresent();
  }

  /** Drops old records, and gives the models that only older runs have made or judged. */
  public Set<String> prune() throws IOException {
    List<RunRecord> judged = all().stream().filter(run -> run.candidate() != null).toList();
    int recent = Math.max(0, judged.size() - WITH_BUNDLES);
    Set<String> old = new HashSet<>();
    judged.subList(0, recent).forEach(run -> old.add(run.candidate()));
    judged.subList(recent, judged.size()).forEach(run -> old.remove(run.candidate()));
    List<String> names = folder.list();
    for (String name : names.subList(0, Math.max(0, names.size() - MOST))) {
      folder.delete(name);
    }
    return old;
  }

  private List<RunRecord> read(List<String> names) throws IOException {
    List<RunRecord> runs = new ArrayList<>();
    for (String name : names) {
      Optional<byte[]> file = folder.read(name);
      try {
        if (file.isPresent()) {
          runs.add(Json.read(file.get(), RunRecord.class));
        }
      } catch (IOException e) {
        LoggerFactory.getLogger(RunRecords.class)
            .warn("{} is damaged, and is passed over", folder.locate(name), e);
      }
    }
    return runs;
  }
}
