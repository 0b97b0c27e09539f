package dev.scanwash.output;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Worksheet;

/**
 * An XLSX file. Its numbers and dates have types, so it opens alike in every country, as CSV does
 * not. Rows are compressed as they come, and are not held in memory.
 */
public final class Workbook {
  /** Excel's limits: the rows of a sheet, and the characters of a cell. */
  private static final int MOST_ROWS = 1 << 20;

  private static final int LONGEST_TEXT = 32_767;

  /** Rows that are held at once. The first of these batches sets the columns' widths. */
  private static final int BATCH = 1000;

  /** A column's width, in characters. The least has room for a date or a large amount. */
  private static final int NARROWEST = 12;

  private static final int WIDEST = 50;
  private static final int PADDING = 3;

  /** Spreadsheets disagree about the days before this one. */
  private static final LocalDate FIRST_DATE = LocalDate.of(1900, 3, 1);

  private static final double SECONDS_A_DAY = 24 * 60 * 60;

  /** What XML cannot hold, and an underscore that would be taken for the start of its escape. */
  private static final Pattern ESCAPED =
      Pattern.compile("[\\x00-\\x08\\x0B-\\x1F\\x{FFFE}\\x{FFFF}]|_(?=x\\p{XDigit}{4})");

  private static final Pattern HALF_A_CHARACTER = Pattern.compile("\\p{Cs}");

  private Workbook() {}

  /**
   * A table, whose first row is its heading. A cell is a {@code String}, {@code Number}, {@code
   * Boolean}, {@code LocalDate}, {@code LocalTime} or {@link PrintedTime}, and an empty string
   * leaves it empty.
   */
  public record Sheet(String name, Iterator<List<Object>> rows) {}

  /** A table that is too long for Excel goes on under its heading on "NAME 2", and so on. */
  public static void xlsx(List<Sheet> sheets, OutputStream file) throws IOException {
    xlsx(sheets, MOST_ROWS, file);
  }

  static void xlsx(List<Sheet> sheets, int mostRows, OutputStream file) throws IOException {
    try (var book = new org.dhatim.fastexcel.Workbook(file, "scanwash", null)) {
      for (Sheet sheet : sheets) {
        Iterator<List<Object>> rows = sheet.rows();
        List<Object> heading = rows.hasNext() ? rows.next() : List.of();
        for (int part = 1; part == 1 || rows.hasNext(); part++) {
          String name = part == 1 ? sheet.name() : sheet.name() + " " + part;
          fill(book.newWorksheet(name), heading, rows, mostRows);
        }
      }
    }
  }

  private static void fill(
      Worksheet sheet, List<Object> heading, Iterator<List<Object>> rows, int mostRows)
      throws IOException {
    int[] widths = new int[heading.size()];
    sheet.freezePane(0, 1);
    for (int row = 0; row == 0 || (row < mostRows && rows.hasNext()); row++) {
      List<Object> cells = row == 0 ? heading : rows.next();
      for (int column = 0; column < cells.size(); column++) {
        put(sheet, row, column, cells.get(column));
        if (row == 0) {
          sheet.style(row, column).bold().set();
        }
        if (row <= BATCH && column < widths.length) {
          widths[column] = Math.max(widths[column], cells.get(column).toString().length());
          sheet.width(column, Math.max(NARROWEST, Math.min(WIDEST, widths[column] + PADDING)));
        }
      }
      if (row > 0 && row % BATCH == 0) {
        sheet.flush();
      }
    }
    sheet.finish();
  }

  private static void put(Worksheet sheet, int row, int column, Object cell) {
    if (cell instanceof Number number && Double.isFinite(number.doubleValue())) {
      sheet.value(row, column, number);
      if (number instanceof BigDecimal exact) {
        String format = exact.scale() > 0 ? "0." + "0".repeat(exact.scale()) : "0";
        sheet.style(row, column).format(format).set();
      }
    } else if (cell instanceof Boolean truth) {
      sheet.value(row, column, truth);
    } else if (cell instanceof LocalDate date && !date.isBefore(FIRST_DATE)) {
      sheet.value(row, column, date);
      sheet.style(row, column).format("yyyy-mm-dd").set();
    } else if (cell instanceof LocalTime time) {
      put(sheet, row, column, new PrintedTime(time.toString()));
    } else if (cell instanceof PrintedTime printed) {
      sheet.value(row, column, printed.time().toSecondOfDay() / SECONDS_A_DAY);
      sheet.style(row, column).format(printed.hasSeconds() ? "hh:mm:ss" : "hh:mm").set();
    } else if (!cell.toString().isEmpty()) {
      // The library would keep every shared string until the end.
      sheet.inlineString(row, column, storable(cell.toString()));
    }
  }

  private static String storable(String text) {
    String fitting =
        text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT - 1) + "…" : text;
    return ESCAPED
        .matcher(HALF_A_CHARACTER.matcher(fitting).replaceAll("\uFFFD"))
        .replaceAll(found -> String.format(Locale.ROOT, "_x%04X_", (int) found.group().charAt(0)));
  }
}
