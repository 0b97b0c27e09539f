package dev.scanwash.fields.parse;

import static java.util.Objects.requireNonNullElse;

import dev.scanwash.fields.Money;
import dev.scanwash.fields.layout.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * How one receipt writes its amounts. A separator before three digits parts thousands, unless the
 * currency has three decimals.
 *
 * @param decimals that its amounts usually have
 * @param groups whether it parts thousands, so that a long number without a separator is no amount
 */
public record Notation(int decimals, boolean groups, boolean spacedThousands) {
  private static final String SYMBOL =
      "(?:(?:(?<!\\p{L})(?:R|S|US|A|C|NZ|HK))?\\p{Sc}|(?<!\\p{L})(?i:RM|Rp|Rs|kr|z[lł]|Ft|Kč|kn|CHF|EUR|USD|GBP)\\.?)";

  /** Lakhs and crores, thousands, or no groups. */
  private static final String DIGITS =
      "\\d{1,2}(?:,\\d\\d){1,4},\\d{3}(?!\\d)|\\d{1,3}(?:(?:[.,'’] ?SPACE)\\d{3}(?!\\d)){1,3}|\\d{1,9}";

  private static final String AMOUNT =
      "(?<open>\\()?(?<minus>(?<![\\p{L}\\d-])- ?)?(?<symbol>"
          + SYMBOL
          + " ?)?(?<inner>(?<![\\p{L}\\d-])- ?|(?<=RM|Rp|CHF|EUR|kr)-)?(?<!\\d[.,:/'’-]?)"
          + "(?:(?<whole>"
          + DIGITS
          + ")(?:(?: ?[.,] ?|,\\.|\\.,)(?<cents>\\d{1,2}|-{1,2})(?!\\d))?|(?<![\\p{L}.])\\.(?<only>\\d\\d))"
          + "(?!\\d|[.,:/'’-]\\d| ?%)(?<unit> ?"
          + SYMBOL
          + "(?![\\p{L}\\d]| \\d))?(?<trailing> ?-(?! ?[-\\d\\p{Sc}]| ?\\p{L}{2})| ?CR\\b)?(?<close>\\))?";
  private static final Pattern CLOSE = Pattern.compile(AMOUNT.replace("SPACE", ""));
  private static final Pattern SPACED = Pattern.compile(AMOUNT.replace("SPACE", "| "));

  private static final Pattern WITH_CENTS =
      Pattern.compile("(?<![\\d.,])\\d{1,3}[.,]\\d\\d(?![\\d.,]| ?%|.*\\d{3})");
  private static final Pattern WITH_THOUSANDS =
      Pattern.compile("(?<![\\d.,-])[1-9]\\d{0,2}([.,] ?\\d{3})+(?![\\d-])");
  private static final Pattern GROUPED_CENTS =
      Pattern.compile("(?<![\\d.,])(\\d{1,3}([.,'’ ]\\d{3})+|\\d{4,})[.,]\\d\\d(?![\\d.,%])");
  private static final Pattern BARE = Pattern.compile("(?<![\\d.,:/#-])[1-9]\\d{1,4}0$");

  private static final Pattern WITH_TENTHS = Pattern.compile("(?<![\\d.,])\\d{2,4}\\.\\d$");
  private static final Pattern WITH_MILLS = Pattern.compile("(?<![\\d.,])0[.,](?!000)\\d{3}$");

  /** Letters that OCR takes digits for, where only a digit can stand. */
  private static final Pattern MISREAD =
      Pattern.compile(
          "(?<!\\p{L})(?=[OoIl]?[.,]?\\d)[\\dOoIl]+[.,][\\dOoIlSB]{2,3}(?![\\p{L}\\d])");

  /** A decimal mark that was read as a space, between a currency symbol and the end of a row. */
  private static final Pattern LOST_MARK = Pattern.compile("(?<=\\p{Sc} ?\\d{1,4}) (?=\\d\\d$)");

  /** Takes the number of decimals that the receipt's currency has. */
  public static Notation of(List<Row> rows, Language language, int known) {
    long cents = count(rows, WITH_CENTS) + count(rows, GROUPED_CENTS);
    long whole = count(rows, WITH_THOUSANDS) + count(rows, BARE) / 2;
    long tenths = count(rows, WITH_TENTHS);
    int decimals;
    if (tenths > Math.max(1, Math.max(cents, whole))) {
      decimals = 1;
    } else if (cents > 0 && cents >= whole) {
      decimals = 2;
    } else {
      decimals = known == 3 || count(rows, WITH_MILLS) > 0 ? 3 : 0;
    }
    return new Notation(
        decimals, count(rows, WITH_THOUSANDS) > count(rows, BARE), language.spacedThousands());
  }

  private static long count(List<Row> rows, Pattern pattern) {
    return rows.stream().filter(row -> pattern.matcher(row.text()).find()).count();
  }

  /** Every number of a row that could be money, from left to right. None runs across a break. */
  List<Amount> amounts(Row row, IntStream breaks) {
    var print = new StringBuilder(StringUtils.replaceChars(row.text(), "−–", "--"));
    breaks
        .filter(
            at ->
                Character.isDigit(print.charAt(at - 1)) && Character.isDigit(print.charAt(at + 1)))
        .forEach(at -> print.setCharAt(at, '\t'));
    String text =
        MISREAD
            .matcher(print)
            .replaceAll(found -> StringUtils.replaceChars(found.group(), "OoIlSB", "001158"));
    text = decimals == 2 ? LOST_MARK.matcher(text).replaceFirst(".") : text;
    // A space never parts the thousands of an amount that has a decimal point.
    boolean spaced = spacedThousands || text.matches(".*\\d \\d{3},\\d\\d(\\D.*)?");
    Matcher found = (spaced ? SPACED : CLOSE).matcher(text);
    List<Amount> amounts = new ArrayList<>();
    while (found.find()) {
      amounts.add(amount(found, row));
    }
    return amounts;
  }

  /** The sizes that the reader's next likeliest readings of an amount have. */
  public List<Money> alternatives(Amount amount) {
    Stream<Money> read =
        amount.span().alternatives().stream().flatMap(row -> lastRegular(row).stream());
    String digits = StringUtils.getDigits(amount.span().text());
    boolean lostMark = decimals == 2 && !amount.regular() && digits.length() > 2;
    return Stream.concat(read, Stream.of(digits).filter(all -> lostMark).map(Notation::asCents))
        .filter(size -> !size.equals(amount.size()))
        .distinct()
        .toList();
  }

  private static Money asCents(String digits) {
    return Money.of(new BigDecimal(digits).movePointLeft(2));
  }

  /** The size that another engine read, if that is a different amount. */
  public Optional<Money> secondReading(Amount amount) {
    return amount
        .span()
        .secondReading()
        .flatMap(this::lastRegular)
        .filter(size -> !size.equals(amount.size()));
  }

  private Optional<Money> lastRegular(Row row) {
    return amounts(row, IntStream.empty()).stream()
        .filter(Amount::regular)
        .reduce((first, last) -> last)
        .map(Amount::size);
  }

  /** The smallest step between two amounts. */
  public Money unit() {
    return Money.of(BigDecimal.ONE.movePointLeft(decimals));
  }

  private Amount amount(Matcher found, Row row) {
    String whole = requireNonNullElse(found.group("whole"), "0");
    String cents =
        requireNonNullElse(found.group("cents"), requireNonNullElse(found.group("only"), ""))
            .replaceAll("-+", "00");
    var value = new BigDecimal(whole.replaceAll("\\D", "") + "." + cents);
    boolean grouped = !whole.matches("\\d+");
    boolean mills = decimals == 3 && grouped && cents.isEmpty();
    int scale = Math.max(decimals == 1 ? 2 : decimals, value.scale());
    value = mills ? value.movePointLeft(3) : value.setScale(scale);
    boolean negative =
        Stream.of("minus", "inner", "trailing").anyMatch(sign -> found.group(sign) != null)
            || (found.group("open") != null && found.group("close") != null);
    return new Amount(
        Money.of(negative ? value.negate() : value),
        value.scale(),
        row.span(found),
        isRegular(found, whole, cents));
  }

  private boolean isRegular(Matcher found, String whole, String cents) {
    boolean priced = found.group("symbol") != null || found.group("unit") != null;
    boolean grouped = !whole.matches("\\d+");
    if (decimals == 1) {
      return !cents.isEmpty() || priced;
    }
    if (decimals == 2 || !cents.isEmpty()) {
      return cents.length() == 2
          && (decimals == 2 || grouped || whole.length() > 3 || whole.equals("0"));
    }
    return grouped || whole.equals("0") || (decimals == 0 && (priced || isWholePrice(whole)));
  }

  private boolean isWholePrice(String digits) {
    return digits.matches(groups ? "[1-9]\\d\\d" : "[1-9]\\d{2,6}");
  }
}
