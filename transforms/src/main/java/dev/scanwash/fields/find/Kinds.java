package dev.scanwash.fields.find;

import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.Kind;
import dev.scanwash.fields.feature.KindFeature;
import dev.scanwash.fields.feature.KindFeature.Trait;
import dev.scanwash.fields.layout.Cell;
import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.parse.TimeParser;
import dev.scanwash.fields.rank.Candidate;
import dev.scanwash.fields.rank.Features;
import dev.scanwash.fields.rank.Question;
import dev.scanwash.fields.rank.Topic;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Proposes each kind of document, by its title and by what else it has. */
record Kinds(
    ParsedReceipt receipt, Parties parties, Optional<Answer<Totals.Total>> total, boolean dated) {
  private static final Map<Term, Kind> TITLES =
      Map.of(
          Term.RECEIPT,
          Kind.RECEIPT,
          Term.INVOICE,
          Kind.INVOICE,
          Term.TICKET,
          Kind.TICKET,
          Term.CREDIT_NOTE,
          Kind.CREDIT_NOTE,
          Term.QUOTATION,
          Kind.QUOTATION,
          Term.NO_PURCHASE,
          Kind.OTHER);

  /**
   * A title has at most this many letters besides its keyword, and stands in so many rows from the
   * top.
   */
  private static final int BESIDE_TITLE = 12;

  private static final int HEAD = 25;

  /** Only a sale has a fiscal code. */
  private static final double AGAINST_A_CODE = 1e-4;

  private static final int PROSE_WORDS = 6;

  /** A keyword for a kind, and the cell in which it stands. */
  private record Mention(Kind kind, Cell cell, boolean isTitle) {}

  Question<Field> question() {
    List<Mention> mentions =
        receipt
            .layout()
            .cells()
            .filter(cell -> receipt.layout().isOnFirstPage(cell.line()))
            .flatMap(this::mentionsIn)
            .toList();
    Features traits = traits();
    return new Question<>(
        Topic.KIND,
        Arrays.stream(Kind.values())
            .filter(kind -> !receipt.rows().isEmpty())
            .map(kind -> propose(kind, mentions, traits))
            .toList(),
        new Features().times(1e-9));
  }

  private Stream<Mention> mentionsIn(Cell cell) {
    return receipt.vocabulary().find(cell.span()).stream()
        .filter(
            match ->
                TITLES.containsKey(match.term())
                    && match.errors() <= (match.to() - match.from()) / 7)
        .map(
            match ->
                new Mention(
                    requireNonNull(TITLES.get(match.term())),
                    cell,
                    cell.line() < HEAD
                        && !receipt.isPriced(cell.line())
                        && cell.span().letters()
                                - cell.span().row().span(match.from(), match.to()).letters()
                            <= BESIDE_TITLE));
  }

  private Candidate<Field> propose(Kind kind, List<Mention> mentions, Features traits) {
    List<Mention> titles = mentions.stream().filter(Mention::isTitle).toList();
    Optional<Cell> title =
        titles.stream()
            .filter(each -> each.kind == kind)
            .map(Mention::cell)
            .max(comparingDouble(receipt.layout()::sizeOf));
    var features =
        new Features()
            .add(KindFeature.ITS_TITLE, title.isPresent())
            .add(
                KindFeature.ITS_TITLE_IS_THE_FIRST, !titles.isEmpty() && titles.get(0).kind == kind)
            .add(
                KindFeature.ITS_TITLE_IS_LARGE,
                title.filter(cell -> receipt.layout().sizeOf(cell) > 1.2).isPresent())
            .add(
                KindFeature.ITS_WORD_ELSEWHERE,
                mentions.stream().anyMatch(each -> each.kind == kind && !each.isTitle))
            .add(Trait.NO_TITLE.with(kind), titles.isEmpty())
            .add(Trait.ITS_TITLE.with(kind), title.isPresent())
            .add(
                Trait.ITS_TITLE_ON_A_SHEET.with(kind),
                title.isPresent() && receipt.layout().isWide());
    features.times(receipt.code().isPresent() && !kind.isBooked() ? AGAINST_A_CODE : 1);
    traits.values().forEach((trait, value) -> features.add(trait.with(kind), value));
    return new Candidate<>(
        kind.id(),
        title.map(Cell::span).orElse(receipt.rows().get(0).whole()).field(kind.id()),
        features);
  }

  private Features traits() {
    List<Row> rows = receipt.rows();
    long journey =
        rows.stream()
            .limit(2L * HEAD)
            .filter(row -> receipt.vocabulary().has(row, Term.JOURNEY))
            .count();
    long prose =
        receipt
            .layout()
            .cells()
            .filter(
                cell ->
                    cell.span().words().stream()
                            .filter(word -> word.text().matches("\\p{L}{2,}\\W?"))
                            .count()
                        >= PROSE_WORDS)
            .count();

    return new Features()
        .add(Trait.ANYTHING, true)
        .add(Trait.A_SHEET, receipt.layout().isWide())
        .add(Trait.NO_AMOUNT, receipt.entries().isEmpty())
        .add(
            Trait.NO_SUM,
            receipt.labelled(Term.TOTAL, Term.DUE, Term.SUBTOTAL, Term.CASH, Term.CARD).isEmpty())
        .add(
            Trait.CHANCE_OF_A_TOTAL,
            total.map(found -> found.field().confidence() / 100).orElse(0.0))
        .add(
            Trait.NEGATIVE_TOTAL,
            total.filter(found -> found.details().value().isNegative()).isPresent())
        .add(Trait.A_PAYMENT, !receipt.labelled(Term.CASH, Term.CARD).isEmpty())
        .add(Trait.CHANGE, !receipt.labelled(Term.CHANGE).isEmpty())
        .add(Trait.A_TAX, receipt.mentions(Term.TAX, Term.TAX_TABLE))
        .add(Trait.NO_DATE, !dated)
        .add(Trait.A_TIME, rows.stream().anyMatch(row -> TimeParser.in(row).isPresent()))
        .add(
            Trait.A_BUYER,
            receipt
                .layout()
                .cells()
                .takeWhile(cell -> cell.line() < HEAD)
                .anyMatch(cell -> parties.isBuyers(cell) || parties.isAddressees(cell)))
        .add(Trait.AN_INVOICE_NUMBER, receipt.mentions(Term.INVOICE_NUMBER))
        .add(Trait.WORDS_OF_A_JOURNEY, Math.min(2, journey / 2.0))
        .add(Trait.SHARE_OF_PROSE, 2.0 * prose / Math.max(1, rows.size()))
        .add(Trait.OTHER_SCRIPT, receipt.otherScript());
  }
}
