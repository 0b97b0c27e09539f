package dev.scanwash.review;

import dev.scanwash.fields.Extraction;
import dev.scanwash.fields.Field;
import dev.scanwash.fields.Fields;
import dev.scanwash.fields.Kind;
import dev.scanwash.scan.Result;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;

/**
 * What tells one sale from another. What was not read is empty.
 *
 * @param number the letters and digits of the seller's number for it
 * @param isInvoice whether that number is used only once, as a till's is not
 * @param serials the numbers that it calls its own, such as an invoice's
 * @param partial whether some of its text is in another script, and was not read
 */
public record Sale(
    ShopMarks shop,
    String day,
    String time,
    String total,
    int items,
    String number,
    boolean isInvoice,
    List<String> serials,
    Numbers numbers,
    boolean partial) {
  private static final Pattern SERIAL =
      Pattern.compile(
          "(?i)\\b(?:inv|rec(?:ei)?pt|bill|order|ticket|trans|trx|doc|slip|ch(?:ec)?k|bon|beleg|rechnung|fact|fakt|fatt)\\p{L}*\\W{0,2}(?:n[or°º]\\p{L}*)?[\\s:#.]{1,4}[\\p{L}/-]{0,6}(\\d[\\p{L}\\d/-]{2,})(?![\\d.,:])");
  private static final Pattern DATE = Pattern.compile("\\d{1,4}([/-])\\d{1,2}\\1\\d{1,4}");
  private static final int MOST_SERIALS = 4;

  /** So many items are seldom bought twice in a day. */
  private static final int BASKET = 3;

  /** Two readings of one heading differ by no more than this share. */
  private static final double MISREAD = 0.4;

  /** Of one of a result's receipts, counting from 0. */
  public static Sale of(Result result, int receipt) {
    Fields fields = result.extractions().get(receipt).fields();
    // The text of a scan with several receipts does not say which rows are whose.
    boolean alone = result.receipts() == null;
    return new Sale(
        ShopMarks.of(result, receipt),
        value(fields.date()),
        value(fields.time()),
        value(fields.total()),
        fields.items() == null ? 0 : fields.items().size(),
        value(fields.number()).replaceAll("[^\\p{L}\\d]", ""),
        Kind.of(fields.kind())
            .filter(kind -> kind == Kind.INVOICE || kind == Kind.CREDIT_NOTE)
            .isPresent(),
        alone ? serialsIn(result.text()) : List.of(),
        alone ? Numbers.of(result) : Numbers.NONE,
        result.extractions().get(receipt).reasons().contains(Extraction.OTHER_SCRIPT));
  }

  private static String value(@Nullable Field field) {
    return field == null ? "" : field.value();
  }

  private static List<String> serialsIn(String text) {
    return text.lines()
        .flatMap(row -> SERIAL.matcher(row).results())
        .map(found -> found.group(1))
        .filter(number -> !DATE.matcher(number).matches())
        .map(number -> StringUtils.left(StringUtils.getDigits(number), 24))
        .filter(digits -> digits.length() >= 3)
        .distinct()
        .limit(MOST_SERIALS)
        .toList();
  }

  /** What it is looked up by. One that could not be known again has nothing. */
  public Stream<String> keys() {
    return Stream.concat(
            Stream.of(day + " " + total, number.isEmpty() ? "" : "#" + number + " " + total)
                .filter(key -> !total.isEmpty() && !key.isEmpty()),
            numbers.keys())
        .filter(key -> isSameAs(this));
  }

  public boolean isSameAs(Sale other) {
    // A machine can print two slips for one sum in one second, and only their words tell them
    // apart.
    if ((partial || other.partial)
        && !numbers.confidences().keySet().equals(other.numbers.confidences().keySet())) {
      return false;
    }
    return !shop.rulesOut(other.shop)
        && !hasAnotherNumberThan(other)
        && (hasNumberOf(other)
            || hasFieldsOf(other)
            || (isSingular()
                && other.isSingular()
                && numbers.areAlike(other.numbers)
                && isNear(other)));
  }

  /**
   * An invoice and its receipt may be days apart. A till uses its numbers again, so there the day
   * counts.
   */
  private boolean hasNumberOf(Sale other) {
    return !number.isEmpty()
        && number.equals(other.number)
        && !total.isEmpty()
        && total.equals(other.total)
        && (isInvoice || other.isInvoice || (!day.isEmpty() && day.equals(other.day)))
        && isSameShop(other.shop);
  }

  /** Two readings may each take another of a receipt's numbers, or misread one. */
  private boolean hasAnotherNumberThan(Sale other) {
    return !number.isEmpty()
        && !other.number.isEmpty()
        && !number.equals(other.number)
        && number.length() == other.number.length()
        && numbers.isSureOf(number)
        && other.numbers.isSureOf(other.number);
  }

  /** A day alone does not tell one coffee from the next. */
  private boolean isSingular() {
    return day.isEmpty() || !time.isEmpty() || !serials.isEmpty() || items >= BASKET;
  }

  /** Whether each of the day and the time could be a misreading of the other's. */
  private boolean isNear(Sale other) {
    return isNear(day, other.day)
        && isNear(StringUtils.left(time, 5), StringUtils.left(other.time, 5));
  }

  private static boolean isNear(String one, String other) {
    return one.isEmpty() || other.isEmpty() || new LevenshteinDistance(1).apply(one, other) >= 0;
  }

  /**
   * A till can make two sales in a minute, but not in a second. One reading may lack the seconds.
   */
  private boolean hasFieldsOf(Sale other) {
    if (total.isEmpty()
        || day.isEmpty()
        || !total.equals(other.total)
        || !day.equals(other.day)
        || !(time.startsWith(other.time) || other.time.startsWith(time))) {
      return false;
    }
    boolean sameSecond = time.length() > "hh:mm".length() && time.equals(other.time);
    if (sameSecond) {
      return shop.heading().isEmpty() || other.shop.heading().isEmpty() || isSameShop(other.shop);
    }
    return isSameSerialOrMinute(other) && isSameShop(other.shop);
  }

  private boolean isSameSerialOrMinute(Sale other) {
    return (serials.isEmpty() || other.serials.isEmpty())
        ? (!time.isEmpty() && !other.time.isEmpty())
        : (serials.containsAll(other.serials) || other.serials.containsAll(serials));
  }

  private boolean isSameShop(ShopMarks other) {
    String one = shop.heading();
    String two = other.heading();
    return shop.sharesNumberWith(other)
        || (!one.isEmpty()
            && !two.isEmpty()
            && (one.contains(two) || two.contains(one) || ShopMarks.alike(one, two, MISREAD)));
  }
}
