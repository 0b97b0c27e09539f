package dev.scanwash.fields.find;

import static java.util.Comparator.comparingDouble;

import dev.scanwash.fields.Extraction;
import dev.scanwash.fields.Field;
import dev.scanwash.fields.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Decides whether a row can be booked unseen, and says what to check if it cannot. */
final class Doubts {
  /** Something to say about one field. */
  private record Doubt(String field, String reason) {}

  private record Weighed(double chance, Doubt doubt) {}

  private final List<Doubt> certain = new ArrayList<>();
  private final List<Weighed> weighed = new ArrayList<>();

  /** A reason for review, whatever the chances. */
  void add(String field, String reason) {
    certain.add(new Doubt(field, reason));
  }

  /** A field that the row's chance depends on, and what to say if it is too low. */
  void weigh(String name, Field field, String reason) {
    weighed.add(new Weighed(field.confidence() / 100, new Doubt(name, reason)));
  }

  /**
   * The row's chance is the product of its fields' chances. Where that is too low, the least likely
   * fields are named until the others would pass.
   *
   * @param minConfidence in 100
   */
  Extraction decide(Fields fields, double minConfidence) {
    List<Weighed> left = new ArrayList<>(weighed);
    left.sort(comparingDouble(Weighed::chance));
    List<Doubt> unlikely = new ArrayList<>();
    while (!left.isEmpty()
        && left.stream().mapToDouble(Weighed::chance).reduce(100, (a, b) -> a * b)
            < minConfidence) {
      unlikely.add(left.remove(0).doubt);
    }
    List<Doubt> all = Stream.concat(certain.stream(), unlikely.stream()).toList();
    return new Extraction(
        fields,
        all.stream().map(Doubt::reason).distinct().toList(),
        all.stream().map(Doubt::field).distinct().toList());
  }
}
