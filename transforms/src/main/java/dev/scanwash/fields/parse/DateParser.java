package dev.scanwash.fields.parse;

import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.layout.Span;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Finds the dates in a row. Today's date plays no part, so a scan always gives the same result. */
public record DateParser(Language language, Era era) {
  private static final String YEAR = "(?<year>(?:19|20|25)\\d\\d|\\d\\d(?![\\d:]))";
  private static final String NAME = "(?<month>\\p{L}[\\p{L}0]\\p{L}{1,10}|0[cCkK][tT])";
  private static final Pattern DIGITS =
      Pattern.compile(
          "(?<!\\d)(?<a>\\d{1,2}|(?:19|20|25|1)\\d\\d) ?(?<mark>[-/.,:°年 ]) ?(?<b>\\d{1,2}) ?(?<second>[-/.,°月 ]) ?(?<c>(?:19|20|25)\\d\\d|\\d{1,2}(?!\\d|[-/.]\\d)|\\d\\d(?=\\d\\d:))");
  private static final List<Pattern> WORDS =
      List.of(
          Pattern.compile(
              "(?<!\\d:?)(?<day>\\d{1,2})(?i:st|nd|rd|th|er)?[-/., ]{0,3}(?i:de |of )?"
                  + NAME
                  + "[-/.,'’° ]{0,3}(?i:del? )?"
                  + YEAR),
          Pattern.compile(
              "(?<!\\p{L})"
                  + NAME
                  + "[-/., ]{0,2}(?<day>\\d{1,2})(?i:st|nd|rd|th)?[-/.,'’°\" ]{1,3}"
                  + YEAR),
          Pattern.compile(
              "(?<!\\p{L})"
                  + NAME
                  + " (?<day>\\d{1,2}) \\d\\d:\\d\\d:\\d\\d (?:[A-Z]{3,4} )?(?<year>20\\d\\d)"),
          Pattern.compile(
              "(?<!\\d)(?<year>(?:19|20)\\d\\d)[-/. ]{1,2}"
                  + NAME
                  + "[-/. ]{1,2}(?<day>\\d{1,2})(?!\\d)"));

  private static final Pattern IN_JAPANESE_ERA =
      Pattern.compile(
          "(?<![\\p{L}\\d])(R|H|Reiwa|Heisei|令和|平成)\\.? ?(\\d{1,2}) ?[./年] ?(\\d{1,2}) ?[./月] ?(\\d{1,2})(?![\\d./])");

  private static final int FEWEST_DIGITS = 3;

  public List<PrintedDate> in(Row row) {
    if (StringUtils.getDigits(row.text()).length() < FEWEST_DIGITS) {
      return List.of();
    }
    List<PrintedDate> named = inNamedEra(row);
    return named.isEmpty()
        ? Stream.concat(inDigits(row).stream(), inWords(row).stream()).toList()
        : named;
  }

  private List<PrintedDate> inNamedEra(Row row) {
    return IN_JAPANESE_ERA
        .matcher(row.text())
        .results()
        .flatMap(
            found ->
                day(
                    "" + Era.named(found.group(1)).yearAfterName(found.group(2)),
                    Integer.parseInt(found.group(3)),
                    Integer.parseInt(found.group(4)))
                    .map(day -> new PrintedDate(row.span(found), inAnyOrder(day), ""))
                    .stream())
        .toList();
  }

  /** The dates that the reader's next likeliest readings of some print give. */
  public List<PrintedDate> alternatives(Span print) {
    return print.alternatives().stream().flatMap(row -> in(row).stream()).toList();
  }

  /** The dates that another engine read in some print. */
  public List<PrintedDate> secondReading(Span print) {
    return print.secondReading().map(this::in).orElse(List.of());
  }

  private List<PrintedDate> inDigits(Row row) {
    List<PrintedDate> dates = new ArrayList<>();
    Matcher found = DIGITS.matcher(row.text());
    for (int from = 0; found.find(from); from = found.start() + 1) {
      String marks = found.group("mark") + found.group("second");
      boolean parted =
          marks.matches("(\\S)\\1|[.,]{2}|年月")
              || (!marks.isBlank()
                  && (found.group("c").length() == 4
                      || row.text().substring(found.end()).matches(" \\d\\d:\\d\\d.*")));
      Map<DateOrder, LocalDate> meanings = parted ? meanings(found) : Map.of();
      if (!meanings.isEmpty()) {
        dates.add(new PrintedDate(row.span(found), meanings, marks));
      }
    }
    return dates;
  }

  private Map<DateOrder, LocalDate> meanings(Matcher found) {
    String a = found.group("a");
    int b = Integer.parseInt(found.group("b"));
    String c = found.group("c");
    Optional<LocalDate> yearFirst =
        c.length() <= 2 ? day(a, b, Integer.parseInt(c)) : Optional.empty();
    if (a.length() > 2) {
      return yearFirst.map(DateParser::inAnyOrder).orElse(Map.of());
    }
    Map<DateOrder, LocalDate> meanings = new EnumMap<>(DateOrder.class);
    day(c, b, Integer.parseInt(a)).ifPresent(day -> meanings.put(DateOrder.DMY, day));
    day(c, Integer.parseInt(a), b).ifPresent(day -> meanings.put(DateOrder.MDY, day));
    yearFirst.ifPresent(day -> meanings.put(DateOrder.YMD, day));
    return meanings;
  }

  private static Map<DateOrder, LocalDate> inAnyOrder(LocalDate day) {
    return new EnumMap<>(Map.of(DateOrder.DMY, day, DateOrder.MDY, day, DateOrder.YMD, day));
  }

  private List<PrintedDate> inWords(Row row) {
    List<PrintedDate> dates = new ArrayList<>();
    for (Pattern pattern : WORDS) {
      Matcher found = pattern.matcher(row.text());
      for (int from = 0; found.find(from); from = found.start() + 1) {
        month(found.group("month"))
            .flatMap(month -> day(found.group("year"), month, Integer.parseInt(found.group("day"))))
            .ifPresent(day -> dates.add(new PrintedDate(row.span(found), inAnyOrder(day), "")));
      }
    }
    return dates;
  }

  private Optional<Integer> month(String name) {
    String plain = Vocabulary.plain(name);
    return Stream.concat(Stream.of(language), Language.ALL.stream())
        .flatMap(each -> each.month(plain).stream())
        .findFirst();
  }

  private Optional<LocalDate> day(String digits, int month, int day) {
    return era.year(digits).stream()
        .filter(year -> month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day))
        .mapToObj(year -> LocalDate.of(year, month, day))
        .findFirst();
  }
}
