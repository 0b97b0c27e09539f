package dev.scanwash.fields.find;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.feature.PrintFeature;
import dev.scanwash.fields.feature.TaxFeature;
import dev.scanwash.fields.feature.TotalFeature;
import dev.scanwash.fields.rank.Features;
import dev.scanwash.fields.rank.Question;
import dev.scanwash.fields.rank.Ranker;
import dev.scanwash.fields.rank.Ranking;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The candidate that won, as a field with its calibrated confidence and its rivals. */
record Answer<T>(Field field, T details, Features features) {
  /**
   * A winner with a smaller chance is left out, unless it is called the total. A doubtful value
   * that is given sends its row to review, so this is low.
   */
  private static final double LEAST_CHANCE = 0.15;

  /** A rival is an alternative if it has this share of the chance that the winner leaves. */
  private static final double RIVAL = 0.2;

  private static final double LEAST_RIVAL = 0.01;

  static <T> Optional<Answer<T>> to(Question<T> question, Ranker ranker, Function<T, Field> field) {
    Ranking<T> ranking = ranker.rank(question);
    List<Ranking.Rated<T>> ranked = ranking.byValue();
    return ranking
        .best()
        .filter(
            best ->
                ranking.chanceOf(best.value()) >= LEAST_CHANCE
                    || best.candidate().features().has(TotalFeature.CALLED_THE_TOTAL))
        .map(
            best -> {
              double least = Math.max(LEAST_RIVAL, RIVAL * (1 - best.chance()));
              List<String> rivals =
                  ranked.stream()
                      .filter(
                          rival ->
                              rival.chance() >= least
                                  && !rival.value().isEmpty()
                                  && !question.covers().test(best.value(), rival.value()))
                      .map(Ranking.Rated::value)
                      .toList();
              double confidence = ranker.confidence(question.topic(), ranking, best.value());
              return new Answer<>(
                  field.apply(best.details()).withAlternatives(rivals).withConfidence(confidence),
                  best.details(),
                  best.candidate().features());
            });
  }

  /** Whether no sum bears it out, and a second engine could make nothing of it. */
  boolean isUnchecked() {
    return !isConfirmed()
        && !features.has(PrintFeature.SECOND_ENGINE_DISAGREES)
        && field.source() == null;
  }

  /** Whether a sum or a second engine bears it out, or it needed no OCR. */
  boolean isConfirmed() {
    return addsUp() || features.has(PrintFeature.SECOND_ENGINE_AGREES);
  }

  boolean addsUp() {
    return features.has(TotalFeature.SOME_SUM_GIVES_IT)
        || features.has(TaxFeature.SOME_SUM_GIVES_IT);
  }
}
