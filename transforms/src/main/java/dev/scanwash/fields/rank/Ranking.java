package dev.scanwash.fields.rank;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;

/** The chance of each candidate, from 0 to 1. What is left is the chance that none is right. */
public record Ranking<T>(List<Rated<T>> all) {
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

  public double chanceOf(Predicate<T> holds) {
    return all.stream()
        .filter(rated -> holds.test(rated.details()))
        .mapToDouble(Rated::chance)
        .sum();
  }
}
