package dev.scanwash.fields;

import java.util.List;
import java.util.stream.Stream;

/**
 * A receipt's fields, and whether to check them.
 *
 * @param reasons sentences that say why the row cannot be booked unseen; empty if it can
 * @param doubts the names of the fields to check
 */
public record Extraction(Fields fields, List<String> reasons, List<String> doubts) {
  public boolean review() {
    return !reasons.isEmpty();
  }

  public boolean doubtsTotal() {
    return doubts.contains("total");
  }

  /** The same, with a further reason to check the whole receipt, and so its total. */
  public Extraction doubted(String reason) {
    return new Extraction(
        fields,
        Stream.concat(Stream.of(reason), reasons.stream()).toList(),
        Stream.concat(Stream.of("total"), doubts.stream()).distinct().toList());
  }
}
