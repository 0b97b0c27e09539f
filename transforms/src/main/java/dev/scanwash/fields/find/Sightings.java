package dev.scanwash.fields.find;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.Notation;
import dev.scanwash.fields.parse.Span;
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
record Sightings(long size, List<Entry> read, List<Entry> alternative, List<Entry> second) {
  static final String UNREAD = "not read anywhere";
  static final String TWICE = "printed in two rows";

  static Sightings none(long size) {
    return new Sightings(size, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  static Map<Long, Sightings> bySize(List<Entry> entries, Notation notation) {
    Map<Long, Sightings> all = new LinkedHashMap<>();
    for (Entry entry : entries) {
      all.computeIfAbsent(entry.size(), Sightings::none).read.add(entry);
      for (long size : notation.alternatives(entry.amount())) {
        all.computeIfAbsent(size, Sightings::none).alternative.add(entry);
      }
      notation
          .secondReading(entry.amount())
          .ifPresent(size -> all.computeIfAbsent(size, Sightings::none).second.add(entry));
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

  List<Span> prints() {
    return read.stream().map(Entry::span).toList();
  }

  long rows() {
    return read.stream().map(Entry::line).distinct().count();
  }

  Features features() {
    return Legibility.of(prints())
        .add(UNREAD, read.isEmpty())
        .add(TWICE, rows() > 1)
        .add("printed in three rows", rows() > 2);
  }

  /** The size in the place of some amount. */
  Field at(Entry place, boolean addsUp) {
    String source = second.contains(place) || !addsUp ? "second reading" : "arithmetic";
    return place.amount().field().corrected(place.amount().withSize(size), source);
  }

  /** Whether two sizes differ in one digit alone. */
  static boolean oneDigitApart(long one, long other) {
    int different = 0;
    for (long a = one, b = other; a > 0 || b > 0; a /= 10, b /= 10) {
      different += a % 10 == b % 10 ? 0 : 1;
    }
    return different == 1;
  }

  /** An amount that would have this size but for one digit. */
  Optional<Entry> misreadAmong(List<Entry> entries) {
    return entries.stream().filter(entry -> oneDigitApart(entry.size(), size)).findFirst();
  }
}
