package dev.scanwash.fields.fiscal;

import static java.util.stream.Collectors.toMap;

import dev.scanwash.codes.Code;
import dev.scanwash.fields.Money;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Portugal's Portaria 195/2020: A is the seller's tax number, D the kind of document, E its status,
 * F the day, N the tax and O the total. A credit note shows what is paid back without a sign.
 */
final class PortugueseCode {
  /** Invoices, simplified invoices, invoices with a receipt, and debit and credit notes. */
  private static final Set<String> SALES = Set.of("FT", "FS", "FR", "ND", "NC");

  private PortugueseCode() {}

  static Optional<FiscalCode> parse(Code code) {
    if (!code.text().matches("(?s)A:\\d{9}\\*B:.*")) {
      return Optional.empty();
    }
    Map<String, String> parts =
        Arrays.stream(code.text().strip().split("\\*"))
            .collect(
                toMap(
                    part -> StringUtils.substringBefore(part, ":"),
                    part -> StringUtils.substringAfter(part, ":"),
                    (first, other) -> first));
    String kind = parts.getOrDefault("D", "");
    return Optional.of(
        new FiscalCode(
            code,
            "PT",
            "EUR",
            signed(parts.get("O"), kind),
            true,
            FiscalCode.day(parts.getOrDefault("F", ""), "uuuuMMdd"),
            signed(parts.get("N"), kind),
            "PT" + parts.get("A"),
            warning(kind, parts.getOrDefault("E", ""))));
  }

  private static @Nullable Money signed(@Nullable String text, String kind) {
    Money amount = FiscalCode.amount(text);
    return amount != null && kind.equals("NC") ? amount.abs().negate() : amount;
  }

  private static @Nullable String warning(String kind, String status) {
    if (status.equals("A")) {
      return "The QR code marks this document as cancelled.";
    }
    if (status.equals("F")) {
      return "The QR code says that another invoice has been issued for this document.";
    }
    return SALES.contains(kind)
        ? null
        : "The QR code marks this as no invoice, but a quotation, a table's bill or the like.";
  }
}
