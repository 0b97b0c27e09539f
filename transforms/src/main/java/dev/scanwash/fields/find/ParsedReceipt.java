package dev.scanwash.fields.find;

import dev.scanwash.codes.Code;
import dev.scanwash.fields.country.Whereabouts;
import dev.scanwash.fields.fiscal.FiscalCode;
import dev.scanwash.fields.parse.Entries;
import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.Notation;
import dev.scanwash.fields.parse.Row;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.parse.Vocabulary;
import dev.scanwash.fields.rank.Ranker;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** What every field's proposer starts from. */
record ParsedReceipt(
    List<Row> rows,
    Locale locale,
    Vocabulary vocabulary,
    Optional<FiscalCode> code,
    Whereabouts whereabouts,
    Notation notation,
    List<Entry> entries) {
  private static final int NEAR = 8;
  private static final int LABEL_LETTERS = 14;

  static ParsedReceipt of(
      List<Row> rows, List<Code> codes, boolean otherScript, Locale locale, Ranker ranker) {
    Vocabulary vocabulary = Vocabulary.of(rows, locale);
    Optional<FiscalCode> code = FiscalCode.among(codes);
    var whereabouts = new Whereabouts(rows, vocabulary, locale, code, otherScript, ranker);
    Notation notation = Notation.of(rows, vocabulary.language(), whereabouts.decimals());
    List<Entry> entries = new Entries(rows, notation, vocabulary, whereabouts::isForeign).all();
    return new ParsedReceipt(rows, locale, vocabulary, code, whereabouts, notation, entries);
  }

  /** Whether a row has one of some keywords. A line outside the receipt has none. */
  boolean has(int line, Term... terms) {
    return line >= 0 && line < rows.size() && vocabulary.has(rows.get(line), terms);
  }

  List<Entry> labelled(Term... terms) {
    return entries.stream().filter(entry -> entry.is(terms)).toList();
  }

  /** The next short row that has one of some keywords, and no amount in it or under it. */
  Optional<Row> illegibleBelow(int line, Term... terms) {
    return IntStream.range(line + 1, Math.min(rows.size(), line + NEAR))
        .filter(later -> has(later, terms) && !has(later, Term.COUNT, Term.ASIDE, Term.TAX))
        .filter(
            later ->
                entries.stream()
                    .noneMatch(
                        entry ->
                            entry.line() == later
                                || (entry.line() == later + 1 && entry.is(terms))))
        .mapToObj(rows::get)
        .filter(row -> row.whole().letters() <= LABEL_LETTERS)
        .findFirst();
  }

  /** The height of the usual row's print. */
  double usualHeight() {
    return rows.isEmpty()
        ? 1
        : rows.stream().mapToDouble(Row::height).sorted().toArray()[rows.size() / 2];
  }
}
