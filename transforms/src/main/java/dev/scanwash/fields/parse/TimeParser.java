package dev.scanwash.fields.parse;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.layout.Row;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the time of day in a row. */
public final class TimeParser {
  private static final Pattern TIME =
      Pattern.compile(
          "(?<![\\d:])(?<hour>[01]?\\d|2[0-3]) ?[:h] ?(?<minute>[0-5]\\d)(?::(?<second>[0-5]\\d))?(?![\\d:])"
              + "(?:(?<half>[AaPp]\\b| ?[AaPp]\\.? ?[Mm]\\b| ?[AP][MHN](?!\\p{Lu})))?");

  private TimeParser() {}

  public static Optional<Field> in(Row row) {
    Matcher found = TIME.matcher(row.text());
    if (!found.find()) {
      return Optional.empty();
    }
    int hour = Integer.parseInt(found.group("hour"));
    String half = found.group("half");
    if (half != null && hour <= 12) {
      hour = hour % 12 + (half.matches(" ?[Pp].*") ? 12 : 0);
    }
    String seconds = found.group("second") == null ? "" : ":" + found.group("second");
    return Optional.of(
        row.span(found)
            .field(String.format(Locale.ROOT, "%02d:%s%s", hour, found.group("minute"), seconds)));
  }

  /** Whether a row gives two times, as opening hours do. */
  public static boolean hasRange(Row row) {
    return TIME.matcher(row.text()).results().count() > 1
        && row.text().matches("(?i).*\\d\\D{0,6}(-|to|bis)\\W{0,2}\\d\\d?:.*");
  }

  /** Whether a row has a time with "am" or "pm". */
  public static boolean hasTwelveHourClock(Row row) {
    Matcher found = TIME.matcher(row.text());
    return found.find() && found.group("half") != null;
  }
}
