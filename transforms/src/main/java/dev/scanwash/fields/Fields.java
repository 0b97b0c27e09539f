package dev.scanwash.fields;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a receipt says. What is not on it is null.
 *
 * @param tax the sum of all taxes
 * @param taxId the seller's tax number
 * @param kind one of {@link Kind}
 * @param number that the seller gave the document
 */
public record Fields(
    @Nullable Field merchant,
    @Nullable Field date,
    @Nullable Field time,
    @Nullable Field currency,
    @Nullable Field subtotal,
    @Nullable Field tax,
    @Nullable Field tip,
    @Nullable Field total,
    @Nullable List<Item> items,
    @Nullable Field country,
    @Nullable Field taxId,
    @Nullable List<Tax> taxes,
    @Nullable Field kind,
    @Nullable Field number) {
  public static final Fields NONE = of(Map.of(), null, null);

  /** The names of the single values. */
  public static final List<String> NAMES =
      List.of(
          "merchant",
          "date",
          "time",
          "currency",
          "subtotal",
          "tax",
          "tip",
          "total",
          "country",
          "taxId",
          "kind",
          "number");

  /** Those that a row is booked by. */
  public static final List<String> BOOKED = List.of("total", "currency", "date", "tax");

  public static final List<String> AMOUNTS = List.of("subtotal", "tax", "tip", "total");

  /** One thing that was bought. Its amount is for the whole quantity. */
  public record Item(Field description, @Nullable Field quantity, Field amount) {}

  /** The tax at one rate, which is a percentage without its sign. */
  public record Tax(Field rate, @Nullable Field net, Field amount) {}

  /** The single values that were found, by their names in JSON. */
  public Map<String, Field> byName() {
    Map<String, @Nullable Field> all = new LinkedHashMap<>();
    all.put("merchant", merchant);
    all.put("date", date);
    all.put("time", time);
    all.put("currency", currency);
    all.put("subtotal", subtotal);
    all.put("tax", tax);
    all.put("tip", tip);
    all.put("total", total);
    all.put("country", country);
    all.put("taxId", taxId);
    all.put("kind", kind);
    all.put("number", number);
    all.values().removeIf(Objects::isNull);
    return all;
  }

  /** The same with one value changed, or removed. The rates go if they no longer make the tax. */
  public Fields with(String name, @Nullable Field field) {
    Map<String, Field> all = byName();
    all.compute(name, (unused, old) -> field);
    return of(all, items, !name.equals("tax") || ratesMake(field) ? taxes : null);
  }

  private boolean ratesMake(@Nullable Field sum) {
    return sum != null
        && taxes != null
        && Money.sum(taxes.stream().map(rate -> Money.parse(rate.amount.value())))
            .equals(Money.parse(sum.value()));
  }

  private static Fields of(
      Map<String, Field> all, @Nullable List<Item> items, @Nullable List<Tax> taxes) {
    return new Fields(
        all.get("merchant"),
        all.get("date"),
        all.get("time"),
        all.get("currency"),
        all.get("subtotal"),
        all.get("tax"),
        all.get("tip"),
        all.get("total"),
        items,
        all.get("country"),
        all.get("taxId"),
        taxes,
        all.get("kind"),
        all.get("number"));
  }
}
