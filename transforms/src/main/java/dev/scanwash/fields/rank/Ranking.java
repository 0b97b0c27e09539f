package dev.scanwash.fields.rank;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.scanwash.fields.feature.Constant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** The chance of each candidate, from 0 to 1. What is left is the chance that none is right. */
public record Ranking<T>(List<Rated<T>> all, BiPredicate<String, String> covers) {
  private static final int CONTENDERS = 4;

  /** A candidate and its chance. */
  public record Rated<T>(Candidate<T> candidate, double chance) {
    public String value() {
      return candidate.value();
    }

    public T details() {
      return candidate.details();
    }
  }

  /** Each value's best candidate with the chance of all that have it, the likeliest first. */
  public List<Rated<T>> byValue() {
    return all.stream()
        .collect(groupingBy(Rated::value, LinkedHashMap::new, toList()))
        .values()
        .stream()
        .map(
            same ->
                new Rated<>(
                    Collections.max(same, comparingDouble(Rated::chance)).candidate,
                    same.stream().mapToDouble(Rated::chance).sum()))
        .sorted(comparingDouble(rated -> -rated.chance))
        .toList();
  }

  /** Of the few likeliest values, the one that is both likely itself and will do for others. */
  public Optional<Rated<T>> best() {
    return byValue().stream()
        .limit(CONTENDERS)
        .max(comparingDouble(rated -> rated.chance + chanceOf(rated.value())));
  }

  /** The chance that some value will do. */
  public double chanceOf(String value) {
    return all.stream()
        .filter(rated -> covers.test(value, rated.value()))
        .mapToDouble(Rated::chance)
        .sum();
  }

  /** What a winner's confidence is calibrated by. */
  public Features evidenceFor(String value) {
    double chance = chanceOf(value);
    double related =
        all.stream()
            .filter(rated -> covers.test(value, rated.value()) || rated.value().startsWith(value))
            .mapToDouble(Rated::chance)
            .sum();
    double logOdds = logOdds(chance);
    return new Features()
        .times(Math.exp(logOdds))
        .add(Constant.CALIBRATION_OFFSET, true)
        .add(Constant.CALIBRATION_SLOPE, logOdds)
        .add(Constant.CALIBRATION_LONGER_VALUES, logOdds(related) - logOdds);
  }

  /** No receipt is taken to be surer than one in ten thousand. */
  private static double logOdds(double chance) {
    double bounded = Math.max(1e-4, Math.min(1 - 1e-4, chance));
    return StrictMath.log(bounded / (1 - bounded));
  }

  public double chanceOf(Predicate<T> holds) {
    return all.stream()
        .filter(rated -> holds.test(rated.details()))
        .mapToDouble(Rated::chance)
        .sum();
  }
}
