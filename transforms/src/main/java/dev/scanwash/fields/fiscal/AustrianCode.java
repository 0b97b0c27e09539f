package dev.scanwash.fields.fiscal;

import dev.scanwash.codes.Code;
import dev.scanwash.fields.Money;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Austria's RKSV: the local time, the gross amounts at five rates, and the till's counter. In that
 * one's place a training receipt has TRA in Base64, and a cancellation STO.
 */
final class AustrianCode {
  private static final String NUMBER = "-?\\d[\\d.]{0,14}[.,]\\d\\d";
  private static final Pattern LAYOUT =
      Pattern.compile(
          "_R1-AT\\d+_.*?_(?<date>\\d{4}-\\d\\d-\\d\\d)T[^_]*_(?<amounts>"
              + NUMBER
              + "(?:_"
              + NUMBER
              + "){4})_(?<counter>[^_]*)_.*",
          Pattern.DOTALL);

  private AustrianCode() {}

  static Optional<FiscalCode> parse(Code code) {
    Matcher found = LAYOUT.matcher(code.text());
    if (!found.matches()) {
      return Optional.empty();
    }
    Money total =
        Arrays.stream(found.group("amounts").split("_"))
            .map(amount -> Money.of(new BigDecimal(amount.replaceAll("[.,]", "")).movePointLeft(2)))
            .reduce(Money.ZERO, Money::plus);
    String warning =
        switch (found.group("counter")) {
          case "VFJB" -> "The QR code marks this as a training receipt, and no sale.";
          case "U1RP" -> "The QR code marks this as the cancellation of another receipt.";
          default -> null;
        };
    return Optional.of(
        new FiscalCode(
            code,
            "AT",
            "EUR",
            total,
            true,
            FiscalCode.day(found.group("date"), "uuuu-MM-dd"),
            null,
            null,
            warning));
  }
}
