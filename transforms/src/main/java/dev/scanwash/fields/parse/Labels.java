package dev.scanwash.fields.parse;

import dev.scanwash.fields.layout.Cell;
import dev.scanwash.fields.layout.Layout;
import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.layout.Span;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Finds the words that say what a value is: those before it, or else those over it. */
public record Labels(Layout layout, Vocabulary vocabulary) {
  /**
   * A cell with more letters outside its keywords is a neighbouring column's text, and no label.
   */
  private static final int MOST_OTHER_LETTERS = 7;

  /** Where a label has several keywords, the first of these decides what its amount is. */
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
          Term.LOCAL_TAX,
          Term.TAX,
          Term.COUNT,
          Term.TOTAL,
          Term.REFUND);

  /** The label of a date or a number, which does not reach back beyond some place in its row. */
  public Optional<Span> of(int line, Span value, int from) {
    Cell cell = layout.cellOf(line, value);
    Span own =
        value.row().span(Math.min(value.from(), Math.max(from, cell.span().from())), value.from());
    return Stream.of(
            Optional.of(own),
            worded(layout.leftOf(cell))
                .map(Cell::span)
                .filter(
                    left ->
                        own.letters() <= MOST_OTHER_LETTERS
                            && left.from() >= from
                            && !endsInValue(left)),
            over(cell, value).filter(above -> own.letters() < 2 || cell.span().to() > value.to()))
        .flatMap(Optional::stream)
        .filter(label -> !vocabulary.find(label).isEmpty())
        .findFirst();
  }

  /** A colon may stand alone between a label and its value. */
  private Optional<Cell> worded(Optional<Cell> left) {
    return left.flatMap(cell -> cell.text().matches("\\W+") ? layout.leftOf(cell) : left);
  }

  private static boolean endsInValue(Span cell) {
    return cell.text().matches(".*\\d\\W*");
  }

  /** Of headings that stand close together in one cell, it is the nearest. */
  private Optional<Span> over(Cell cell, Span value) {
    return layout
        .above(cell)
        .filter(above -> StringUtils.getDigits(above.text()).length() < 2)
        .map(above -> nearest(above, value));
  }

  private Span nearest(Cell above, Span value) {
    Row row = above.span().row();
    List<Span> over =
        vocabulary.find(above.span()).stream()
            .map(match -> row.span(match.from(), match.to()))
            .filter(
                word ->
                    word.box().x() < value.box().right() && value.box().x() < word.box().right())
            .toList();
    return over.isEmpty()
        ? above.span()
        : row.span(over.get(0).from(), over.get(over.size() - 1).to());
  }

  /**
   * What the words before an amount make of it, without the text of a column that stands beside
   * them.
   */
  Optional<Term> before(int line, Span label) {
    int from =
        layout.cellsIn(line).stream()
            .map(Cell::span)
            .filter(
                cell ->
                    layout.isWide()
                        && cell.to() > label.from()
                        && cell.to() < label.to()
                        && vocabulary.otherLetters(cell) > MOST_OTHER_LETTERS)
            .mapToInt(Span::to)
            .filter(end -> label.row().span(end, label.to()).letters() > 3)
            .max()
            .orElse(label.from());
    return meaning(label.row().span(from, label.to()));
  }

  Optional<Term> meaning(Span label) {
    return meaning(vocabulary.find(label), label.text());
  }

  /** A heading is read alone, or "net" and "gross" beside it would be one keyword. */
  Optional<Term> heading(String text) {
    return meaning(vocabulary.find(text), text);
  }

  private static Optional<Term> meaning(List<Vocabulary.Match> keywords, String label) {
    List<Term> terms = keywords.stream().map(Vocabulary.Match::term).toList();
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
  private static boolean followsCount(List<Term> terms, String label) {
    return terms.size() == 2 && terms.get(0) == Term.COUNT && label.matches(".*\\d.*\\p{L}.*");
  }
}
