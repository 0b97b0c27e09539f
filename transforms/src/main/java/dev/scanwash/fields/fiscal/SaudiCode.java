package dev.scanwash.fields.fiscal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwash.codes.Code;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/**
 * Saudi Arabia's ZATCA code: Base64 of tags, lengths and values. It names no currency, and a credit
 * note's amounts are positive too.
 */
final class SaudiCode {
  private static final int TAX_ID = 1;
  private static final int TIME = 2;
  private static final int TOTAL = 3;
  private static final int TAX = 4;
  private static final ZoneId ARABIA = ZoneId.of("Asia/Riyadh");

  private SaudiCode() {}

  static Optional<FiscalCode> parse(Code code) {
    List<String> values = values(code.text());
    if (values.size() <= TAX || FiscalCode.amount(values.get(TOTAL)) == null) {
      return Optional.empty();
    }
    return Optional.of(
        new FiscalCode(
            code,
            "SA",
            null,
            FiscalCode.amount(values.get(TOTAL)),
            false,
            days(values.get(TIME)),
            FiscalCode.amount(values.get(TAX)),
            values.get(TAX_ID).matches("\\d{15}") ? values.get(TAX_ID) : null,
            null));
  }

  /** The values of the tags from 1 on, as far as they come in order. */
  private static List<String> values(String text) {
    byte[] bytes;
    try {
      bytes = Base64.getDecoder().decode(text);
    } catch (IllegalArgumentException e) {
      return List.of();
    }
    List<String> values = new ArrayList<>();
    for (int at = 0;
        at + 2 <= bytes.length
            && bytes[at] == values.size() + 1
            && at + 2 + (bytes[at + 1] & 0xff) <= bytes.length;
        at += 2 + (bytes[at + 1] & 0xff)) {
      values.add(new String(bytes, at + 2, bytes[at + 1] & 0xff, UTF_8));
    }
    return values;
  }

  /** Many tills put a Z after their local time, so the day may be the one that is written. */
  private static List<LocalDate> days(String time) {
    List<LocalDate> written = FiscalCode.day(StringUtils.left(time, 10), "uuuu-MM-dd");
    try {
      List<LocalDate> days = new ArrayList<>(written);
      days.add(0, LocalDate.ofInstant(Instant.parse(time), ARABIA));
      return days;
    } catch (DateTimeException e) {
      return written;
    }
  }
}
