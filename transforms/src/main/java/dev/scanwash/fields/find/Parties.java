package dev.scanwash.fields.find;

import dev.scanwash.fields.country.Whereabouts;
import dev.scanwash.fields.layout.Cell;
import dev.scanwash.fields.layout.Layout;
import dev.scanwash.fields.layout.Span;
import dev.scanwash.fields.parse.Labels;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.parse.Vocabulary;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells the blocks that are about the buyer from those that are about the seller. */
final class Parties {
  private static final Pattern CONTACT =
      Pattern.compile(
          "(?i)www|@|https?:|\\b(t[eé]l|phone|ph|fon|fax|e-?mail)\\b|\\btelefon|\\+ ?\\d\\d");

  /** On a till roll, the buyer's name and address take at most this many rows under their label. */
  private static final int BUYER_ROWS = 3;

  /** In letters, as an envelope's window allows. */
  private static final int LONGEST_LINE = 50;

  private final Layout layout;
  private final Vocabulary vocabulary;
  private final Whereabouts whereabouts;
  private final IdentityHashMap<Cell, List<Cell>> blocks = new IdentityHashMap<>();

  Parties(Labels labels, Whereabouts whereabouts) {
    layout = labels.layout();
    vocabulary = labels.vocabulary();
    this.whereabouts = whereabouts;
  }

  /**
   * The buyer may be from another country than the seller. A till roll seldom has their address.
   */
  List<Span> buyersAddress() {
    return layout
        .cells()
        .takeWhile(cell -> layout.isWide() && layout.isOnFirstPage(cell.line()))
        .filter(cell -> isBuyers(cell) || isAddressees(cell))
        .map(Cell::span)
        .toList();
  }

  List<Cell> blockOf(Cell cell) {
    return blocks.computeIfAbsent(cell, layout::blockOf);
  }

  /** Whether a label such as "Bill to" stands before a cell, or heads its block. */
  boolean isBuyers(Cell cell) {
    return isLabelled(cell, Term.CUSTOMER, layout.isWide() ? 2 * BUYER_ROWS : BUYER_ROWS)
        && !isSellers(cell);
  }

  boolean isSellers(Cell cell) {
    return isLabelled(cell, Term.SELLER, 1);
  }

  private boolean isLabelled(Cell cell, Term term, int reach) {
    List<Cell> block = blockOf(cell);
    int at = block.indexOf(cell);
    Stream<Cell> over =
        Stream.concat(
            block.subList(Math.max(0, at - reach), at).stream(),
            layout.above(block.get(0)).filter(unused -> at < reach).stream());
    Stream<Cell> beside =
        block.subList(Math.max(0, at + 1 - reach), at + 1).stream()
            .filter(each -> each.equals(cell) || each.equals(block.get(0)))
            .flatMap(each -> layout.leftOf(each).stream());
    return labelIn(cell.span(), term).isPresent()
        || Stream.concat(over, beside)
            .anyMatch(
                label ->
                    labelIn(label.span(), term)
                        .filter(
                            match ->
                                label
                                        .span()
                                        .row()
                                        .span(match.to(), Math.max(match.to(), label.span().to()))
                                        .text()
                                        .length()
                                    <= 2)
                        .isPresent());
  }

  /** A keyword that is a label such as "Bill to:", and not a word of a name or a sentence. */
  Optional<Vocabulary.Match> labelIn(Span print, Term term) {
    String text = print.row().text();
    return vocabulary.find(print).stream()
        .filter(match -> match.term() == term && match.errors() <= (match.to() - match.from()) / 8)
        .filter(
            match ->
                text.substring(match.to()).matches(" ?:.*")
                    || (match.from() == print.from()
                        && (match.to() >= print.to()
                            || text.substring(match.from(), match.to()).contains(" "))))
        .findFirst();
  }

  /**
   * Whether a cell lies in a postal address such as an envelope's window shows. That has a
   * postcode, nothing by which to reach a firm, and some print above it. The sender's line over it
   * is no part.
   */
  boolean isAddressees(Cell cell) {
    List<Cell> block = blockOf(cell);
    List<Cell> address = block.subList(isOneLineAddress(block.get(0)) ? 1 : 0, block.size());
    return layout.isWide()
        && address.contains(cell)
        && address.size() > 2
        && address.stream().allMatch(each -> each.text().length() <= LONGEST_LINE)
        && layout.depthOf(address.get(0)) < 0.45
        && address.get(0).line() > 0
        && address.stream().anyMatch(each -> whereabouts.hasPostcodeIn(each.span()))
        && address.stream().noneMatch(each -> CONTACT.matcher(each.text()).find());
  }

  /** Whether it has a name, a street and a town. */
  boolean isOneLineAddress(Cell cell) {
    return cell.span().letters() > 20
        && cell.text().matches("\\p{L}\\D{4,}\\d.*\\d{3}.*")
        && (whereabouts.hasPostcodeIn(cell.span())
            || cell.text().matches(".*\\b\\d{4,5} \\p{Lu}.*"));
  }

  boolean hasContacts(Cell cell) {
    return blockOf(cell).stream().anyMatch(each -> CONTACT.matcher(each.text()).find());
  }

  boolean hasImprint(Cell cell) {
    return blockOf(cell).stream().anyMatch(each -> vocabulary.has(each.span(), Term.IMPRINT));
  }

  boolean isInFooter(Cell cell) {
    return layout.depthOf(cell) > 0.85;
  }
}
