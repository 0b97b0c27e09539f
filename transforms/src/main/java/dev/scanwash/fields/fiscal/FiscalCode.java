package dev.scanwash.fields.fiscal;

import dev.scanwash.codes.Code;
import dev.scanwash.fields.Field;
import dev.scanwash.fields.Money;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a tax authority has tills put in a QR code. What its layout lacks is null.
 *
 * @param signed whether its total is negative when money is paid back
 * @param days those that the receipt may print, the likeliest first; a sale can pass midnight
 * @param warning a sentence that says why it is no ordinary sale
 */
public record FiscalCode(
    Code code,
    String country,
    @Nullable String currency,
    @Nullable Money total,
    boolean signed,
    List<LocalDate> days,
    @Nullable Money tax,
    @Nullable String taxId,
    @Nullable String warning) {
  private static final List<Function<Code, Optional<FiscalCode>>> LAYOUTS =
      List.of(
          GermanCode::parse,
          AustrianCode::parse,
          PortugueseCode::parse,
          SaudiCode::parse,
          AddressCodes::spanish,
          AddressCodes::croatian);

  public static Optional<FiscalCode> among(List<Code> codes) {
    return codes.stream()
        .flatMap(code -> LAYOUTS.stream().flatMap(layout -> layout.apply(code).stream()))
        .findFirst();
  }

  /** One of the code's values, in the place of the printed one if there is one. */
  public Field vouchFor(String value, @Nullable Field printed) {
    return printed == null
        ? new Field(value, null, "", 100, code.page(), code.box(), "code", null)
        : printed.withAlternatives(List.of()).corrected(value, "code").withConfidence(100);
  }

  /** The day that a text gives in a layout such as {@code uuuuMMdd}, if it is a real one. */
  static List<LocalDate> day(String text, String layout) {
    try {
      return List.of(LocalDate.parse(text, DateTimeFormatter.ofPattern(layout)));
    } catch (DateTimeException e) {
      return List.of();
    }
  }

  /** An amount with a point and any number of decimals. */
  static @Nullable Money amount(@Nullable String text) {
    if (text == null || !text.matches("-?\\d{1,12}(\\.\\d{1,6})?")) {
      return null;
    }
    return Money.parse(text);
  }
}
