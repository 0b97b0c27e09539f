package dev.scanwash.fields.parse;

import static java.util.Comparator.comparingInt;

import dev.scanwash.fields.layout.Cell;
import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.layout.Span;
import dev.scanwash.vision.Box;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each amount of a receipt the meaning of the keywords beside it and over it.
 *
 * @param foreign tells an amount in another currency than the receipt's
 * @param localTax what a city's tax is there: a tax, or a fee for tourists
 */
public record Entries(
    List<Row> rows, Labels labels, Notation notation, Predicate<Span> foreign, Term localTax) {
  /** A table of taxes has at most this many rows under its heading. */
  private static final int TABLE_ROWS = 6;

  /** A row with no more letters than this has no label of its own, but perhaps a currency. */
  private static final int UNLABELLED = 3;

  private static final Pattern TIP_RATE = Pattern.compile("(?<![\\d.,])[123]\\d(\\.0+)? ?%");
  private static final Pattern ROOM_NUMBER =
      Pattern.compile("[.:# ]{1,3}(?:\\p{L}{2}\\.? )?\\d{1,4}(?= \\d{3}[.,])");

  /** A label with no amount of its own speaks for a bare one in the next row. */
  public List<Entry> all() {
    List<Entry> entries = new ArrayList<>();
    List<Cell> headings = List.of();
    Term waiting = null;
    int tableEnd = -1;
    for (int line = 0; line < rows.size(); line++) {
      Row row = rows.get(line);
      List<Amount> amounts = money(line, waiting);
      tableEnd = has(line, Term.TAX_TABLE) ? line + TABLE_ROWS : tableEnd;
      boolean isHeading = amounts.isEmpty() && headsColumns(line);
      headings = isHeading ? labels.layout().cellsIn(line) : headings;
      List<@Nullable Term> terms = terms(line, amounts, waiting, headings);
      for (int i = 0; i < amounts.size(); i++) {
        // A sheet's items may have the headings of a table of taxes, and its total follows them.
        boolean isUnderTaxes =
            line <= tableEnd
                && !(labels.layout().isWide() && terms.get(i) != Term.TAX && terms.get(i) != null);
        boolean inTable = isUnderTaxes || Collections.frequency(terms, terms.get(i)) > 1;
        Optional<Cell> heading = headingOf(amounts.get(i), headings);
        entries.add(
            new Entry(
                amounts.get(i),
                line,
                terms.get(i),
                inTable,
                heading.orElse(null),
                heading.flatMap(cell -> labels.heading(cell.text())).orElse(null)));
      }
      waiting = amounts.isEmpty() && !isHeading ? labels.meaning(row.whole()).orElse(null) : null;
    }
    return entries;
  }

  private boolean has(int line, Term... terms) {
    return labels.vocabulary().has(rows.get(line), terms);
  }

  private boolean headsColumns(int line) {
    List<Cell> cells = labels.layout().cellsIn(line);
    return cells.size() > 1
        && cells.stream()
                .filter(cell -> cell.span().letters() < 30)
                .filter(
                    cell ->
                        labels.heading(cell.text()).isPresent()
                            || labels
                                .vocabulary()
                                .has(cell.span(), Term.DESCRIPTION, Term.TAX_TABLE))
                .count()
            > 1;
  }

  private static Optional<Cell> headingOf(Amount amount, List<Cell> headings) {
    Box box = amount.span().box();
    return headings.stream()
        .filter(cell -> cell.gapTo(box) < box.height())
        .min(comparingInt(cell -> cell.gapTo(box)));
  }

  private List<@Nullable Term> terms(
      int line, List<Amount> amounts, @Nullable Term waiting, List<Cell> headings) {
    Row row = rows.get(line);

    boolean isLoneRow = isOnlyLabelledFromAbove(line, amounts, headings);
    Term term = row.whole().letters() <= UNLABELLED ? waiting : null;
    boolean aside = !amounts.isEmpty() && suggestsTip(line);
    List<@Nullable Term> terms = new ArrayList<>();
    int from = 0;
    for (Amount amount : amounts) {
      if (isLoneRow) {
        term =
            headingOf(amount, headings).flatMap(cell -> labels.heading(cell.text())).orElse(null);
      } else if (term != Term.ASIDE) {
        term = labels.before(line, row.span(from, amount.span().from())).orElse(term);
      }
      term = term == Term.LOCAL_TAX ? localTax : term;
      terms.add(
          aside || foreign.test(amount.span())
              ? Term.ASIDE
              : term == null && isInTaxColumn(amount, line, headings) ? Term.TAX : term);
      from = amount.span().to();
    }
    return labels.layout().isWide()
            && terms.size() > 1
            && terms.stream().allMatch(Term.TOTAL::equals)
        ? byColumn(amounts, headings)
        : terms;
  }

  /** A row of totals has one for each column, such as the net, the tax and the gross. */
  private List<@Nullable Term> byColumn(List<Amount> amounts, List<Cell> headings) {
    List<@Nullable Term> terms = new ArrayList<>();
    amounts.forEach(
        amount ->
            terms.add(
                headingOf(amount, headings)
                    .flatMap(cell -> labels.heading(cell.text()))
                    .filter(column -> column != Term.COUNT)
                    .orElse(Term.TOTAL)));
    return terms;
  }

  /** Some invoices give their sums side by side, each under its label. */
  private boolean isOnlyLabelledFromAbove(int line, List<Amount> amounts, List<Cell> headings) {
    Row row = rows.get(line);
    boolean isBare = row.whole().letters() <= (long) UNLABELLED * Math.max(1, amounts.size());
    return isBare
        && !headings.isEmpty()
        && headings.get(0).line() == line - 1
        && !has(line - 1, Term.DESCRIPTION, Term.TAX_TABLE, Term.COUNT)
        && !row.text().contains("%");
  }

  /** In a table of items, such a column has only each item's part of the tax. */
  private boolean isInTaxColumn(Amount amount, int line, List<Cell> headings) {
    return headingOf(amount, headings)
        .filter(
            cell ->
                line - cell.line() <= TABLE_ROWS && !has(cell.line(), Term.DESCRIPTION, Term.COUNT))
        .flatMap(cell -> labels.heading(cell.text()))
        .equals(Optional.of(Term.TAX));
  }

  /** Whether a row is one of several that each give a percentage, under or beside "tip". */
  private boolean suggestsTip(int line) {
    if (!hasTipRate(line)) {
      return false;
    }
    int first = line;
    while (first > line - TABLE_ROWS && hasTipRate(first - 1)) {
      first--;
    }
    return (first < line || hasTipRate(line + 1))
        && IntStream.rangeClosed(Math.max(0, first - 2), first)
            .anyMatch(above -> has(above, Term.TIP, Term.ASIDE));
  }

  private boolean hasTipRate(int line) {
    return line >= 0
        && line < rows.size()
        && TIP_RATE.matcher(rows.get(line).text()).find()
        && !has(line, Term.TAX);
  }

  /**
   * The regular amounts of a row. An irregular one counts only at the end of a sum's row, where it
   * is likely misread, or is a whole number.
   */
  private List<Amount> money(int line, @Nullable Term waiting) {
    Row row = rows.get(line);
    List<Amount> numbers = notation.amounts(row, breaks(line));
    List<Amount> regular = numbers.stream().filter(Amount::regular).toList();
    if (!regular.isEmpty() || numbers.isEmpty()) {
      return regular;
    }
    Amount last = numbers.get(numbers.size() - 1);
    Term term =
        labels
            .before(line, row.span(0, last.span().from()))
            .orElse(row.whole().letters() == 0 ? waiting : null);
    boolean labelled =
        term == Term.TOTAL
            || term == Term.DUE
            || (notation.decimals() == 0
                && (term == Term.SUBTOTAL || term == Term.CASH || term == Term.CHANGE));
    return labelled && row.text().length() - last.span().to() <= 4 ? List.of(last) : List.of();
  }

  /** The spaces that part no thousands: those between columns, and those after a room's number. */
  private IntStream breaks(int line) {
    String text = rows.get(line).text();
    return IntStream.concat(
            labels.layout().cellsIn(line).stream().mapToInt(cell -> cell.span().to()),
            labels.vocabulary().find(text).stream()
                .filter(match -> match.term() == Term.ROOM)
                .map(room -> ROOM_NUMBER.matcher(text).region(room.to(), text.length()))
                .filter(Matcher::lookingAt)
                .mapToInt(Matcher::end))
        .filter(at -> at > 0 && at + 1 < text.length());
  }
}
