package dev.scanwash.review;

import static java.util.stream.Collectors.joining;

import dev.scanwash.fields.Extraction;
import dev.scanwash.fields.Field;
import dev.scanwash.fields.Fields;
import dev.scanwash.scan.Correction;
import dev.scanwash.scan.Result;
import dev.scanwash.vision.Box;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Applies learnt shops and a person's corrections to a result. */
public final class Corrected {
  private Corrected() {}

  /** Takes a result that lists its corrections, and its tenant's shops. */
  public static Result of(Result stored, Shops shops) {
    Result named = shops.name(stored);
    if (named.corrections() == null) {
      return named;
    }
    List<Extraction> receipts = new ArrayList<>(receiptsOf(named));
    for (Correction correction : named.corrections()) {
      int at = correction.receipt() - 1;
      if (at < 0) {
        receipts.replaceAll(receipt -> receipt.held(unplaced(correction)));
      } else {
        receipts.set(at, apply(correction, receipts.get(at), pageOf(named, at)));
      }
    }
    return named.edit().extractions(receipts).done();
  }

  private static String unplaced(Correction correction) {
    Map<String, @Nullable String> row = new HashMap<>(correction.seen());
    row.putAll(correction.fields());
    return "This reading has no receipt where one was approved with "
        + Fields.NAMES.stream()
            .filter(name -> row.get(name) != null)
            .map(name -> name + " " + row.get(name))
            .collect(joining(", "))
        + ".";
  }

  /** A scan that was read without fields has empty ones to fill in. */
  public static List<Extraction> receiptsOf(Result result) {
    return result.fields() != null
        ? result.extractions()
        : Collections.nCopies(
            result.receipts() == null ? 1 : result.receipts().size(),
            new Extraction(Fields.NONE, List.of(), List.of(), result.duplicateOf()));
  }

  static int pageOf(Result result, int receipt) {
    return result.receipts() == null
        ? result.pages().get(0).page()
        : result.receipts().get(receipt).page();
  }

  /** What a person has approved stands too, whatever a second reading makes of it. */
  private static Extraction apply(Correction correction, Extraction receipt, int page) {
    Fields fields = receipt.fields();
    for (String name : Fields.NAMES) {
      boolean changed = correction.fields().containsKey(name);
      String value = changed ? correction.fields().get(name) : correction.seen().get(name);
      Field read = fields.byName().get(name);
      if (changed || (Fields.BOOKED.contains(name) && !FieldValues.isValueOf(read, name, value))) {
        fields =
            fields.with(
                name,
                value == null ? null : given(value, read, page, "correction").withConfidence(100));
      }
    }
    return receipt.with(fields).approved();
  }

  /** A value in the place of one that was read, whose print it keeps. */
  static Field given(String value, @Nullable Field read, int page, String origin) {
    return read == null
        ? new Field(value, null, "", 100, page, new Box(0, 0, 0, 0), null, origin)
        : new Field(
            value, null, read.text(), read.confidence(), read.page(), read.box(), null, origin);
  }
}
