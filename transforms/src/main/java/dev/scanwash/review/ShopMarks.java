package dev.scanwash.review;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.Fields;
import dev.scanwash.scan.Result;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/**
 * What tells one shop's receipts from another's.
 *
 * @param taxId the digits of its tax number, or nothing
 * @param phones the last digits of the telephone numbers in its heading
 * @param heading the letters and digits of the name that it prints, or nothing
 */
public record ShopMarks(String taxId, List<String> phones, String heading) {
  private static final int HEAD_ROWS = 14;
  private static final int NAME_ROWS = 6;

  /** These are the same with and without a country's code. */
  private static final int PHONE_DIGITS = 7;

  /** A name with a smaller chance may be a slogan or a note, which other shops print too. */
  private static final double LIKELY = 40;

  private static final Pattern PHONE =
      Pattern.compile(
          "(?i)(?:\\b(?:t[eé]l|ph|fon|fax|hp|mobile|call|puh|tlf)\\p{L}*\\W{0,3}(?:no\\W{0,3})?|(?=\\+\\d\\d)|(?=\\(?\\b\\d{3}\\)?[ .-]{1,2}\\d{3}[.-]\\d{4}\\b))(\\+?\\(?\\d(?:[ ()./-]{0,2}\\d){6,13})");

  /** Of one of a result's receipts, counting from 0. */
  public static ShopMarks of(Result result, int receipt) {
    Fields fields = Corrected.receiptsOf(result).get(receipt).fields();
    String digits = fields.taxId() == null ? "" : StringUtils.getDigits(fields.taxId().value());
    Field merchant = fields.merchant();
    return new ShopMarks(
        digits.length() < PHONE_DIGITS ? "" : digits,
        head(result)
            .flatMap(row -> PHONE.matcher(row).results())
            .map(found -> StringUtils.right(StringUtils.getDigits(found.group(1)), PHONE_DIGITS))
            .distinct()
            .toList(),
        merchant == null || merchant.confidence() < LIKELY ? "" : plain(merchant.text()));
  }

  /** Every stretch of a receipt's print that may be its shop's name. */
  static List<String> headings(Result result, ShopMarks marks) {
    List<String> rows = head(result).limit(NAME_ROWS).map(ShopMarks::plain).toList();
    Stream<String> pairs =
        IntStream.range(1, rows.size()).mapToObj(i -> rows.get(i - 1) + rows.get(i));
    return Stream.concat(
            Stream.of(marks.heading),
            Stream.concat(rows.stream(), pairs).filter(row -> row.length() >= 10))
        .filter(text -> text.length() >= 3)
        .toList();
  }

  /** The text of a scan with several receipts does not say which rows are whose. */
  private static Stream<String> head(Result result) {
    return result.text().lines().limit(result.receipts() == null ? HEAD_ROWS : 0);
  }

  private static String plain(String text) {
    return StringUtils.stripAccents(text)
        .toUpperCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]", "");
  }

  /** Whether two texts differ in no more than a share of their characters. */
  static boolean alike(String one, String other, double share) {
    int most = (int) (share * Math.min(one.length(), other.length()));
    return new LevenshteinDistance(most).apply(one, other) >= 0;
  }

  /** Whether both have a tax number, and no misreading can explain their difference. */
  boolean rulesOut(ShopMarks other) {
    return !taxId.isEmpty() && !other.taxId.isEmpty() && !alike(taxId, other.taxId, 0.3);
  }

  boolean sharesNumberWith(ShopMarks other) {
    return (!taxId.isEmpty() && taxId.equals(other.taxId))
        || !Collections.disjoint(phones, other.phones);
  }
}
