package dev.scanwash.it.fields;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** SROIE does not label the tax. Malaysia had one rate, so its true text often settles it. */
final class GstLabels {
  private static final Pattern AMOUNT = Pattern.compile("(?<![\\d.,-])\\d+\\.\\d\\d(?![\\d%])");
  private static final Pattern SUMMARY =
      Pattern.compile("(GST|TAX) (SUMMARY|ANALYSIS|CODE)|GST - RATE");
  private static final double RATE = 0.06;

  private GstLabels() {}

  /** The one amount in the table of taxes that is 6% of its neighbour, or 0 if each row ends so. */
  static Optional<String> in(List<String> rows) {
    List<List<String>> table =
        rows.stream()
            .dropWhile(row -> !SUMMARY.matcher(row).find())
            .limit(6)
            .map(row -> AMOUNT.matcher(row).results().map(MatchResult::group).toList())
            .filter(amounts -> amounts.size() > 1)
            .toList();
    Set<String> taxes = new TreeSet<>();
    for (List<String> amounts : table) {
      String tax = amounts.get(amounts.size() - 1);
      double net = Double.parseDouble(amounts.get(amounts.size() - 2));
      if (Double.parseDouble(tax) > 0) {
        taxes.add(Math.abs(Double.parseDouble(tax) - RATE * net) <= 0.03 ? tax : "unknown");
      }
    }
    if (table.isEmpty() || taxes.size() > 1 || taxes.contains("unknown")) {
      return Optional.empty();
    }
    return Optional.of(taxes.stream().findFirst().orElse("0.00"));
  }
}
