package dev.scanwash.fields.find;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.scanwash.codes.Code;
import dev.scanwash.fields.Money;
import dev.scanwash.fields.country.Whereabouts;
import dev.scanwash.fields.fiscal.FiscalCode;
import dev.scanwash.fields.layout.Cell;
import dev.scanwash.fields.layout.Layout;
import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.layout.Span;
import dev.scanwash.fields.parse.Entries;
import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.Labels;
import dev.scanwash.fields.parse.Notation;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.parse.Vocabulary;
import dev.scanwash.fields.rank.Ranker;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What every field's proposer starts from. Its amounts are parsed once, here. */
record ParsedReceipt(
    List<Row> rows,
    Locale locale,
    boolean otherScript,
    Labels labels,
    Optional<FiscalCode> code,
    Whereabouts whereabouts,
    Notation notation,
    List<Entry> entries,
    Map<Integer, List<Entry>> byLine,
    Map<Money, Occurrences> bySize) {
  private static final int NEAR = 8;
  private static final int LABEL_LETTERS = 14;

  static ParsedReceipt of(
      List<Row> rows, List<Code> codes, boolean otherScript, Locale locale, Ranker ranker) {
    var labels = new Labels(new Layout(rows), Vocabulary.of(rows, locale));
    Optional<FiscalCode> code = FiscalCode.among(codes);
    Function<Predicate<Span>, Whereabouts> locate =
        elsewhere ->
            new Whereabouts(
                rows, labels.vocabulary(), locale, code, otherScript, ranker, elsewhere);
    Whereabouts anywhere = locate.apply(print -> false);
    List<Span> buyer = new Parties(labels, anywhere).buyersAddress();
    Whereabouts whereabouts =
        buyer.isEmpty()
            ? anywhere
            : locate.apply(print -> buyer.stream().anyMatch(print::overlaps));
    Notation notation = Notation.of(rows, labels.vocabulary().language(), whereabouts.decimals());
    Term localTax =
        whereabouts
                .likeliestCountry()
                .filter(country -> !country.code().matches("US|CA"))
                .isPresent()
            ? Term.FEE
            : Term.TAX;
    List<Entry> entries =
        new Entries(rows, labels, notation, whereabouts::isForeign, localTax).all();
    return new ParsedReceipt(
        rows,
        locale,
        otherScript,
        labels,
        code,
        whereabouts,
        notation,
        entries,
        entries.stream().collect(groupingBy(Entry::line, TreeMap::new, toList())),
        Occurrences.bySize(entries, notation));
  }

  Vocabulary vocabulary() {
    return labels.vocabulary();
  }

  Layout layout() {
    return labels.layout();
  }

  /** Whether a row has one of some keywords. A line outside the receipt has none. */
  boolean has(int line, Term... terms) {
    return line >= 0 && line < rows.size() && vocabulary().has(rows.get(line), terms);
  }

  boolean has(Cell cell, Term... terms) {
    return vocabulary().has(cell.span(), terms);
  }

  boolean mentions(Term... terms) {
    return IntStream.range(0, rows.size()).anyMatch(line -> has(line, terms));
  }

  List<Entry> entriesIn(int line) {
    return byLine.getOrDefault(line, List.of());
  }

  boolean isPriced(int line) {
    return byLine.containsKey(line);
  }

  Occurrences occurrencesOf(Money size) {
    return bySize.getOrDefault(size, Occurrences.none(size));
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
                !isPriced(later)
                    && entriesIn(later + 1).stream().noneMatch(entry -> entry.is(terms)))
        .mapToObj(rows::get)
        .filter(row -> row.whole().letters() <= LABEL_LETTERS)
        .findFirst();
  }
}
