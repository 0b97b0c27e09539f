package dev.scanwash.fields.find;

import dev.scanwash.fields.Money;
import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.Notation;
import dev.scanwash.fields.rank.Features;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The amounts that have one size, or may have it.
 *
 * @param read those that were read so
 * @param alternative those for which it is one of the reader's next likeliest readings
 * @param second those that another engine read so
 */
record Occurrences(Money size, List<Entry> read, List<Entry> alternative, List<Entry> second) {
  static Occurrences none(Money size) {
    return new Occurrences(size, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  static Map<Money, Occurrences> bySize(List<Entry> entries, Notation notation) {
    Map<Money, Occurrences> all = new LinkedHashMap<>();
    for (Entry entry : entries) {
      all.computeIfAbsent(entry.size(), Occurrences::none).read.add(entry);
      for (Money size : notation.alternatives(entry.amount())) {
        all.computeIfAbsent(size, Occurrences::none).alternative.add(entry);
      }
      notation
          .secondReading(entry.amount())
          .ifPresent(size -> all.computeIfAbsent(size, Occurrences::none).second.add(entry));
    }
    return all;
  }

  /** Those that were read otherwise. */
  Stream<Entry> possible() {
    return Stream.concat(second.stream(), alternative.stream());
  }

  Stream<Entry> all() {
    return Stream.concat(read.stream(), possible());
  }

  Features features() {
    return PrintQuality.of(
        read.stream().map(Entry::span).toList(), read.stream().map(Entry::line).distinct().count());
  }

  /** What gives the size in the place of an amount that was read otherwise. */
  String sourceAt(Entry place, boolean addsUp) {
    return second.contains(place) || !addsUp ? "second reading" : "arithmetic";
  }

  /** Whether two numbers differ in one digit alone. */
  static boolean oneDigitApart(long one, long other) {
    int different = 0;
    for (long a = one, b = other; a > 0 || b > 0; a /= 10, b /= 10) {
      different += a % 10 == b % 10 ? 0 : 1;
    }
    return different == 1;
  }

  /** An amount that would have this size but for one digit. */
  Optional<Entry> misreadAmong(List<Entry> entries) {
    return entries.stream()
        .filter(entry -> oneDigitApart(entry.size().thousandths(), size.thousandths()))
        .findFirst();
  }
}
