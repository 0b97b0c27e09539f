package dev.scanwash.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwash.model.bundle.StoreEvent;
import dev.scanwash.model.core.Json;
import dev.scanwash.state.ModelViews;
import dev.scanwash.state.RunRecord;
import dev.scanwash.state.StateFolder;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code scanwash models}. */
@Command(
    name = "models",
    description =
        "List, inspect, promote and roll back models. A running stream follows within seconds.")
final class ModelsCommand {
  @Option(
      names = "--state",
      paramLabel = "DIR",
      scope = CommandLine.ScopeType.INHERIT,
      description = "The folder that holds the model store. Default: .scanwash.")
  void state(BeamFolder folder) {
    state.folder = folder;
  }

  private final StateOptions state = new StateOptions();

  @Option(
      names = "--json",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Print JSON, for list, show and history.")
  boolean json;

  /** Who changes the live model, and why. */
  static final class CauseOptions {
    @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the history.")
    String reason = "";

    @Option(names = "--by", paramLabel = "NAME", description = "Who. Default: this user.")
    @Nullable String by;

    StoreEvent.Cause cause() {
      StoreEvent.Cause cause = StoreEvent.Cause.of(reason);
      return by == null ? cause : cause.by(by);
    }
  }

  @Command(
      name = "list",
      description = "Show the stored models, oldest first. A star marks the live one.")
  void list() throws IOException {
    print(new ModelViews(existing()).list(), ModelViews::describeModels);
  }

  @Command(
      name = "show",
      description = "Show a model, the run that made it, and the pages that got better or worse.")
  void show(
      @Parameters(arity = "0..1", paramLabel = "ID", description = "Default: the latest run.")
          @Nullable String id)
      throws IOException {
    print(new ModelViews(existing()).show(id), ModelViews::describe);
  }

  @Command(name = "history", description = "Show the runs, promotions and rollbacks, oldest first.")
  void history() throws IOException {
    print(new ModelViews(existing()).history(), ModelViews::describeHistory);
  }

  @Command(name = "promote", description = "Make a model live.")
  void promote(
      @Parameters(
              paramLabel = "ID|BUNDLE",
              description = "A stored model, a bundle's file, or shipped.")
          String model,
      @Mixin CauseOptions why)
      throws IOException {
    boolean isStored = !Files.isRegularFile(Path.of(model)) && !model.equals(ModelOptions.SHIPPED);
    boolean isNew = state.isMistyped();
    StateFolder kept = state.opened();
    String id = isStored ? model : kept.models().add(ModelOptions.find(Path.of(model), state));
    kept.models().promote(id, why.cause());
    System.out.println(id + " is live.");
    if (isNew) {
      Main.remark("There was no " + state.folder + ", so a new model store was made there.");
    }
    RunRecord run = kept.runs().byCandidate().get(id);
    if (run != null && run.verdictOnCandidate() == RunRecord.Verdict.REFUSED) {
      Main.remark("The gate refused this model: " + run.reason());
    }
  }

  @Command(name = "rollback", description = "Undo the last promotion.")
  void rollback(@Mixin CauseOptions why) throws IOException {
    System.out.println(state.opened().models().rollback(why.cause()) + " is live again.");
  }

  /** An empty store would pass for one in which nothing was ever promoted. */
  private StateFolder existing() throws IOException {
    if (state.isMistyped()) {
      throw new UsageException("--state " + state.folder + " does not exist.");
    }
    if (state.opened().models().ids().isEmpty()) {
      Main.remark(
          "There is no model in "
              + state.folder
              + ", so the shipped one is live there; check --state.");
    }
    return state.opened();
  }

  private <T> void print(T value, Function<T, String> text) {
    System.out.println(json ? new String(Json.write(value), UTF_8) : text.apply(value));
  }
}
