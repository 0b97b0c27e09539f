package dev.scanwash.fields;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A receipt's fields, and whether to check them.
 *
 * @param reasons sentences that say why the row cannot be booked unseen; empty if it can
 * @param doubts the names of the fields to check
 * @param duplicateOf the id of an earlier scan of the same receipt
 */
public record Extraction(
    Fields fields, List<String> reasons, List<String> doubts, @Nullable String duplicateOf) {
  /** The reason of a receipt that was read only in part. */
  public static final String OTHER_SCRIPT =
      "Some of the text is not in Latin script, and was left out; name its language with --lang.";

  public Extraction(Fields fields, List<String> reasons, List<String> doubts) {
    this(fields, reasons, doubts, null);
  }

  public boolean review() {
    return !reasons.isEmpty();
  }

  public boolean doubtsTotal() {
    return doubts.contains("total");
  }

  /** The same, with a further reason to check the whole receipt, and so its total. */
  public Extraction doubted(String reason) {
    return new Extraction(
        fields, withFirst(reason, reasons), withFirst("total", doubts), duplicateOf);
  }

  /** The same, with a reason for review that doubts no field. */
  public Extraction held(String reason) {
    return new Extraction(fields, withFirst(reason, reasons), doubts, duplicateOf);
  }

  /** The same, as a second scan of another's receipt, or with null as a first one. */
  public Extraction asDuplicateOf(@Nullable String id) {
    List<String> others =
        reasons.stream()
            .filter(reason -> duplicateOf == null || !reason.equals(sameAs(duplicateOf)))
            .toList();
    return id == null
        ? new Extraction(fields, others, doubts, null)
        : new Extraction(fields, withFirst(sameAs(id), others), doubts, id);
  }

  private static String sameAs(String id) {
    return "This is the same receipt as " + id + ".";
  }

  public Extraction with(Fields others) {
    return new Extraction(others, reasons, doubts, duplicateOf);
  }

  public Extraction approved() {
    return new Extraction(fields, List.of(), List.of(), duplicateOf);
  }

  private static List<String> withFirst(String first, List<String> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).distinct().toList();
  }
}
