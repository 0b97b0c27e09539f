package dev.scanwash.fields.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each amount of a receipt the meaning of the keywords beside it.
 *
 * @param foreign tells an amount in another currency than the receipt's
 */
public record Entries(
    List<Row> rows, Notation notation, Vocabulary vocabulary, Predicate<Span> foreign) {
  /** A table of taxes has at most this many rows under its heading. */
  private static final int TABLE_ROWS = 6;

  /** A row with no more letters than this has no label of its own, but perhaps a currency. */
  private static final int UNLABELLED = 3;

  private static final Pattern TIP_RATE = Pattern.compile("(?<![\\d.,])[123]\\d(\\.0+)? ?%");

  /** Where a label has several keywords, the first of these decides. */
  private static final List<Term> OVERRULING =
      List.of(
          Term.CHANGE,
          Term.SUBTOTAL,
          Term.DUE,
          Term.TIP,
          Term.DISCOUNT,
          Term.ROUNDING,
          Term.FEE,
          Term.VOUCHER,
          Term.CARD,
          Term.CASH,
          Term.TAX,
          Term.COUNT,
          Term.TOTAL,
          Term.REFUND);

  /** A label with no amount of its own speaks for a bare one in the next row. */
  public List<Entry> all() {
    List<Entry> entries = new ArrayList<>();
    Term waiting = null;
    int tableEnd = -1;
    for (int line = 0; line < rows.size(); line++) {
      Row row = rows.get(line);
      List<Amount> amounts = money(row, waiting);
      tableEnd = vocabulary.has(row, Term.TAX_TABLE) ? line + TABLE_ROWS : tableEnd;
      List<@Nullable Term> terms = terms(line, amounts, waiting);
      for (int i = 0; i < amounts.size(); i++) {
        boolean inTable = line <= tableEnd || Collections.frequency(terms, terms.get(i)) > 1;
        Amount amount = amounts.get(i);
        entries.add(new Entry(amount, line, terms.get(i), inTable, amount.size()));
      }
      waiting = amounts.isEmpty() ? meaning(row.whole()).orElse(null) : null;
    }
    return entries;
  }

  private List<@Nullable Term> terms(int line, List<Amount> amounts, @Nullable Term waiting) {
    Row row = rows.get(line);
    Term term = row.whole().letters() <= UNLABELLED ? waiting : null;
    boolean aside = !amounts.isEmpty() && suggestsTip(line);
    List<@Nullable Term> terms = new ArrayList<>();
    int from = 0;
    for (Amount amount : amounts) {
      term = term == Term.ASIDE ? term : meaning(row.span(from, amount.span().from())).orElse(term);
      terms.add(aside || foreign.test(amount.span()) ? Term.ASIDE : term);
      from = amount.span().to();
    }
    return terms;
  }

  /** Whether a row is one of several that each give a percentage, under or beside "tip". */
  private boolean suggestsTip(int line) {
    if (!hasTipRate(line)) {
      return false;
    }
    int first = line;
    while (hasTipRate(first - 1)) {
      first--;
    }
    return (first < line || hasTipRate(line + 1))
        && IntStream.rangeClosed(Math.max(0, first - 2), first)
            .anyMatch(above -> vocabulary.has(rows.get(above), Term.TIP, Term.ASIDE));
  }

  private boolean hasTipRate(int line) {
    return line >= 0
        && line < rows.size()
        && TIP_RATE.matcher(rows.get(line).text()).find()
        && !vocabulary.has(rows.get(line), Term.TAX);
  }

  /**
   * The regular amounts of a row. An irregular one counts only at the end of a sum's row, where it
   * is likely misread, or is a whole number.
   */
  private List<Amount> money(Row row, @Nullable Term waiting) {
    List<Amount> numbers = notation.amounts(row);
    List<Amount> regular = numbers.stream().filter(Amount::regular).toList();
    if (!regular.isEmpty() || numbers.isEmpty()) {
      return regular;
    }
    Amount last = numbers.get(numbers.size() - 1);
    Term term =
        meaning(row.span(0, last.span().from()))
            .orElse(row.whole().letters() == 0 ? waiting : null);
    boolean labelled =
        term == Term.TOTAL
            || term == Term.DUE
            || (notation.decimals() == 0
                && (term == Term.SUBTOTAL || term == Term.CASH || term == Term.CHANGE));
    return labelled && row.text().length() - last.span().to() <= 4 ? List.of(last) : List.of();
  }

  private Optional<Term> meaning(Span label) {
    List<Term> terms =
        vocabulary.find(label.row()).stream()
            .filter(match -> match.from() >= label.from() && match.from() < label.to())
            .map(Vocabulary.Match::term)
            .toList();
    if (!Collections.disjoint(terms, List.of(Term.ASIDE, Term.EXCHANGE, Term.CARRIED))) {
      return Optional.of(Term.ASIDE);
    }
    int total = Math.max(terms.indexOf(Term.TOTAL), terms.indexOf(Term.DUE));
    if (terms.contains(Term.EXCLUDING) && (total >= 0 || terms.contains(Term.TAX))) {
      return Optional.of(Term.SUBTOTAL);
    }
    // "Total including tax" is a total, and "total tax included" is not.
    int including = terms.indexOf(Term.INCLUDING);
    if (total >= 0 && including > total && !terms.subList(0, including).contains(Term.TAX)) {
      return Optional.of(Term.TOTAL);
    }
    if (total == 1 && followsCount(terms, label)) {
      return Optional.of(Term.TOTAL);
    }
    if (total >= 0 && terms.contains(Term.ROUNDING)) {
      return Optional.of(Term.DUE);
    }
    return OVERRULING.stream()
        .filter(terms::contains)
        .findFirst()
        .map(term -> term == Term.REFUND ? Term.TOTAL : term);
  }

  /** "Items sold: 49 Total" has two labels. */
  private static boolean followsCount(List<Term> terms, Span label) {
    return terms.size() == 2
        && terms.get(0) == Term.COUNT
        && label.text().matches(".*\\d.*\\p{L}.*");
  }
}
