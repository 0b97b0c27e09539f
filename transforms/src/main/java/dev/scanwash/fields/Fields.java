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
    @Nullable List<Tax> taxes) {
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
    all.values().removeIf(Objects::isNull);
    return all;
  }
}
