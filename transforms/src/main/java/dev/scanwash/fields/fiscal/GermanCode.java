package dev.scanwash.fields.fiscal;

import dev.scanwash.codes.Code;
import dev.scanwash.fields.Money;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Germany's DSFinV-K: the kind of event, the gross amounts at five rates of tax, and when the sale
 * began and ended, in UTC.
 */
final class GermanCode {
  private static final String NUMBER = "-?\\d{1,12}\\.\\d\\d";
  private static final Pattern LAYOUT =
      Pattern.compile(
          "V0;[^;]*;Kassenbeleg-V1;(?<kind>\\w{1,30})\\^(?<amounts>"
              + NUMBER
              + "(?:_"
              + NUMBER
              + "){4})\\^[^;]*;\\d+;\\d+;(?<start>[^;]*);(?<end>[^;]*).*",
          Pattern.DOTALL);
  private static final ZoneId GERMANY = ZoneId.of("Europe/Berlin");

  private GermanCode() {}

  static Optional<FiscalCode> parse(Code code) {
    Matcher found = LAYOUT.matcher(code.text());
    if (!found.matches()) {
      return Optional.empty();
    }
    String kind = found.group("kind");
    Money total =
        Arrays.stream(found.group("amounts").split("_"))
            .map(Money::parse)
            .reduce(Money.ZERO, Money::plus);
    List<LocalDate> days =
        Stream.of("end", "start").flatMap(time -> localDay(found.group(time)).stream()).toList();
    String warning =
        switch (kind) {
          case "Beleg" -> null;
          case "AVTraining" -> "The QR code marks this as a training receipt, and no sale.";
          case "AVBelegabbruch" -> "The QR code marks this sale as broken off.";
          case "AVBelegstorno" -> "The QR code marks this receipt as cancelled.";
          default -> "The QR code marks this as " + kind + ", which is no completed sale.";
        };
    return Optional.of(
        new FiscalCode(
            code, "DE", "EUR", warning == null ? total : null, true, days, null, null, warning));
  }

  /** Some tills leave out the final Z. */
  private static Optional<LocalDate> localDay(String time) {
    try {
      String zoned = time.matches(".*T[\\d:.]+") ? time + "Z" : time;
      return Optional.of(LocalDate.ofInstant(Instant.parse(zoned), GERMANY));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
