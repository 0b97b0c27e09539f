package dev.scanwash.cli;

import dev.scanwash.flink.FlinkTarget;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.recipe.Adaptation;
import dev.scanwash.model.recipe.RecipeSpec;
import dev.scanwash.model.recipe.papers.CycleGanOptions;
import dev.scanwash.read.Models;
import dev.scanwash.retrain.Retraining;
import dev.scanwash.scan.Limits;
import dev.scanwash.train.TrainingPlan;
import java.io.Closeable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code scanwash retrain}. */
@Command(
    name = "retrain",
    description =
        "Go on training the live model on the corpus, and promote the result if it reads better. A killed run goes on when the command is repeated.")
final class RetrainCommand implements Callable<Integer> {

  @Option(
      names = "--recipe",
      paramLabel = "NAME",
      description =
          "bilstm-cyclegan or cyclegan, which are adaptation with all of its parts and their discriminator; or adaptation. Default: bilstm-cyclegan, or adaptation with --parts.")
  @Nullable String recipe;

  @Option(
      names = "--gate",
      paramLabel = "RULE",
      description =
          "evidence, which needs no labels; or labelled, which judges by labelled pages alone. Default: ${DEFAULT-VALUE}.")
  Retraining.Judge judge = Retraining.Judge.EVIDENCE;

  @Option(
      names = "--candidate",
      paramLabel = "ID|BUNDLE",
      description =
          "Train nothing: let the gate judge this model against the live one, and promote it if it passes.")
  @Nullable Path candidate;

  @Option(
      names = "--wait-for-slot",
      paramLabel = "SECONDS",
      converter = Positive.class,
      description = "How long to wait for a free slot on a cluster. Default: ${DEFAULT-VALUE}.")
  double patience = 240;

  @Mixin AdaptationOptions adaptation;
  @Mixin TrainingOptions training;
  @Mixin EngineOptions engines;
  @Mixin StateOptions state;
  @Mixin FlinkOptions flink;

  @Override
  public Integer call() throws Exception {
    if (recipe != null) {
      ArgumentChecks.require(
          "--recipe",
          recipe,
          List.of(Adaptation.NAME, CycleGanOptions.BILSTM.name(), CycleGanOptions.PATCHGAN.name()));
    }
    RecipeSpec chosen = recipe == null ? adaptation.orAllParts() : adaptation.of(recipe);
    FlinkTarget target = flink.target();
    if (flink.address == null) {
      engines.check();
    }
    try (Closeable unused = state.claim("retrain")) {
      Bundle live = state.opened().models().live();
      var plan =
          new TrainingPlan(
              AdaptationOptions.expandShorthand(chosen, live.architecture()),
              live,
              live.architecture(),
              training.seed,
              training.schedule(),
              engines.settings("none", Models.SHIPPED, Limits.DEFAULT));
      new Retraining(
              plan,
              judge,
              state.opened(),
              new CorpusOptions().corpus(state),
              training.folders(),
              candidate == null ? null : ModelOptions.find(candidate, state),
              System.out)
          .runOn(
              target,
              Duration.ofMillis(Math.round(1000 * patience)),
              new Interruption()::isRequested);
    }
    return ExitCode.OK;
  }
}
