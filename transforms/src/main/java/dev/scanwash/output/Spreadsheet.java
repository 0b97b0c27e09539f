package dev.scanwash.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.apache.commons.io.function.IOConsumer;

/** CSV that a spreadsheet opens as it is meant. */
public final class Spreadsheet {
  private static final String SIGN = "[-=+@\uFF1D\uFF0B\uFF0D\uFF20]";

  private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|[\\s\\h]*+" + SIGN);

  /**
   * A spreadsheet that expects semicolons or tabs sees our quotes in the middle of a cell, where
   * they protect nothing. It starts a cell after each of these, and drops the quotes there.
   */
  private static final Pattern INNER_FORMULA =
      Pattern.compile("[;\\t\\v](?=[\"\\p{Zs}]*+" + SIGN + ")");

  /** Many programs take a NUL for the end of a file, and a terminal obeys the others. */
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\t\\r\\n]]");

  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.NON_NUMERIC).get();

  private Spreadsheet() {}

  /**
   * Starts a table with a byte-order mark, which Excel needs, and gives what takes its rows. Every
   * cell but a number is quoted text, in which whatever could start a formula gets an apostrophe.
   * Dates and times are ISO 8601, so a {@code LocalTime} on the minute has no seconds. A {@link
   * PrintedTime} keeps them.
   */
  public static IOConsumer<List<Object>> csv(Writer text) throws IOException {
    text.write('\uFEFF');
    return row ->
        FORMAT.printRecord(
            text,
            row.stream()
                .map(cell -> cell instanceof Number ? cell : guarded(cell.toString()))
                .toArray());
  }

  private static String guarded(String cell) {
    String text = CONTROL.matcher(cell).replaceAll("\uFFFD");
    String inner = INNER_FORMULA.matcher(text).replaceAll("$0'");
    return FORMULA.matcher(text).lookingAt() ? "'" + inner : inner;
  }
}
