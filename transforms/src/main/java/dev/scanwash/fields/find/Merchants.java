package dev.scanwash.fields.find;

import dev.scanwash.fields.feature.NameFeature;
import dev.scanwash.fields.find.NameCandidates.Cut;
import dev.scanwash.fields.find.NameCandidates.Name;
import dev.scanwash.fields.layout.Cell;
import dev.scanwash.fields.layout.Layout;
import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.parse.Vocabulary;
import dev.scanwash.fields.rank.Candidate;
import dev.scanwash.fields.rank.Features;
import dev.scanwash.fields.rank.Question;
import dev.scanwash.fields.rank.Topic;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Describes each possible name of the seller by where it stands. */
final class Merchants {
  /** Two readings of one name differ in no more than this share of their letters. */
  private static final double MISREAD = 0.2;

  /**
   * What the buyer's label multiplies a name's odds by. Tills have too few such labels to learn it.
   */
  private static final double BUYER = 1e-3;

  private static final Pattern REGISTRATION =
      Pattern.compile("\\d{5,}-? ?\\p{Lu}\\b|(?i:\\b(reg|roc|abn|cvr|org|nip|cif|nif)\\b)");

  private final ParsedReceipt receipt;
  private final Layout layout;
  private final Parties parties;
  private final List<Name> names;
  private final int firstPrice;
  private final int firstAddress;

  Merchants(ParsedReceipt receipt, Parties parties) {
    this.receipt = receipt;
    this.parties = parties;
    layout = receipt.layout();
    names = new NameCandidates(receipt, parties).all();
    firstPrice =
        receipt.entries().stream()
            .filter(entry -> entry.amount().decimals() > 0 || entry.term() != null)
            .mapToInt(Entry::line)
            .filter(line -> line > 0)
            .findFirst()
            .orElse(receipt.rows().size());
    firstAddress =
        layout
            .cells()
            .filter(cell -> isAddress(cell) && !parties.isBuyers(cell))
            .mapToInt(Cell::line)
            .findFirst()
            .orElse(receipt.rows().size());
  }

  Question<Name> question() {
    var wording = new NameWording(receipt);
    var echoes = new NameEchoes(receipt, parties, names);
    double tallest =
        names.stream()
            .filter(name -> name.confidence() > 70)
            .mapToDouble(this::size)
            .max()
            .orElse(0);
    boolean hasFirm =
        names.stream()
            .anyMatch(
                name ->
                    name.first().line() < firstPrice
                        && name.parts().stream()
                            .anyMatch(part -> receipt.vocabulary().has(part, Term.COMPANY)));
    List<Candidate<Name>> candidates = new ArrayList<>();
    for (Name name : names) {
      Features features =
          wording
              .of(name)
              .addAll(place(name))
              .addAll(block(name))
              .addAll(joints(name))
              .addAll(echoes.of(name))
              .add(NameFeature.THE_TALLEST, size(name) >= 0.95 * tallest);
      features.add(
          NameFeature.ANOTHER_HAS_A_LEGAL_FORM, hasFirm && !features.has(NameFeature.LEGAL_FORM));
      candidates.add(
          new Candidate<>(
              name.text(),
              name,
              layout.isWide() ? features.alsoWith(NameFeature.Paper.SHEET) : features));
    }
    return new Question<>(Topic.MERCHANT, candidates, new Features(), Merchants::covers);
  }

  /**
   * A name will do for one that it holds, as a firm's does for its brand, or that is nearly the
   * same.
   */
  static boolean covers(String name, String other) {
    String own = Vocabulary.plain(name);
    String plain = Vocabulary.plain(other);
    return name.equals(other)
        || (plain.length() > 2
            && (own.contains(plain)
                || new LevenshteinDistance((int) (MISREAD * plain.length())).apply(own, plain)
                    >= 0));
  }

  private double size(Name name) {
    return name.cells().stream().mapToDouble(layout::sizeOf).min().orElseThrow();
  }

  private Features place(Name name) {
    Cell first = name.first();
    int line = first.line();
    long above =
        names.stream()
            .filter(
                other ->
                    other.cut() == Cut.WHOLE
                        && other.cells().size() == 1
                        && other.first().line() < line
                        && other.confidence() > 60
                        && other.text().length() > 3
                        && !parties.isBuyers(other.first()))
            .map(other -> other.first().line())
            .distinct()
            .count();
    Optional<Cell> next = layout.below(name.last());
    return new Features()
        .add(NameFeature.FIRST_LEGIBLE_ROW, above == 0)
        .add(NameFeature.SECOND_LEGIBLE_ROW, above == 1)
        .add(NameFeature.LEGIBLE_ROWS_ABOVE_IN_LOGS, Math.log(1.0 + above))
        .add(NameFeature.BELOW_THE_FIRST_PRICE, line >= firstPrice)
        .add(NameFeature.BELOW_AN_ADDRESS, line > firstAddress)
        .add(NameFeature.ADDRESS_FOLLOWS, next.filter(this::isAddress).isPresent())
        .add(
            NameFeature.ADDRESS_FOLLOWS_IN_TWO_ROWS,
            next.flatMap(layout::below).filter(this::isAddress).isPresent())
        .add(
            NameFeature.REGISTRATION_FOLLOWS,
            Stream.concat(Stream.of(name.last()), next.stream())
                .anyMatch(cell -> REGISTRATION.matcher(cell.text()).find()))
        .add(
            NameFeature.AFTER_A_GREETING,
            receipt.has(first, Term.GREETING)
                || layout.above(first).filter(this::endsInGreeting).isPresent())
        .add(NameFeature.SIZE_OF_ITS_PRINT, Math.min(1, Math.log(size(name))))
        .add(NameFeature.CENTRED, layout.isCentred(first))
        .add(NameFeature.IN_THE_FOOTER, parties.isInFooter(first));
  }

  private Features block(Name name) {
    Cell first = name.first();
    return new Features()
        .times(parties.isBuyers(first) ? BUYER : 1)
        .add(NameFeature.CALLED_THE_SELLER, parties.isSellers(first))
        .add(NameFeature.IN_THE_BUYERS_BLOCK, name.cells().stream().anyMatch(parties::isBuyers))
        .add(
            NameFeature.IN_AN_ADDRESSEES_BLOCK,
            name.cells().stream().anyMatch(parties::isAddressees))
        .add(NameFeature.BLOCK_HAS_CONTACTS, parties.hasContacts(first))
        .add(NameFeature.BLOCK_HAS_AN_IMPRINT, parties.hasImprint(first))
        .add(
            NameFeature.STARTS_A_SENDERS_LINE,
            name.cut() == Cut.PART
                && parties.isOneLineAddress(first)
                && name.parts().get(0).from() == first.span().from())
        .add(NameFeature.PART_OF_ITS_CELL, name.cut() == Cut.PART)
        .add(NameFeature.SPANS_CELLS, name.cut() == Cut.ACROSS_CELLS)
        .add(NameFeature.TAKEN_FROM_A_DOMAIN, name.cut() == Cut.DOMAIN)
        .add(
            NameFeature.ONE_OF_SEVERAL_CELLS,
            name.cut() != Cut.ACROSS_CELLS && layout.cellsIn(first.line()).size() > 1);
  }

  private boolean isAddress(Cell cell) {
    return receipt.has(cell, Term.STREET) || receipt.whereabouts().hasAddressIn(cell.span());
  }

  private boolean endsInGreeting(Cell cell) {
    return receipt.vocabulary().find(cell.span()).stream()
        .anyMatch(match -> match.term() == Term.GREETING && match.to() >= cell.span().to() - 2);
  }

  /** Whether its rows belong together, and whether the next one belongs to it too. */
  private Features joints(Name name) {
    var features = new Features();
    for (int i = 1; i < name.cells().size(); i++) {
      Cell upper = name.cells().get(i - 1);
      Cell lower = name.cells().get(i);
      features
          .add(NameFeature.JOINS_ROWS, true)
          .add(NameFeature.JOINS_ROWS_OF_ONE_SIZE, areOfOneSize(upper, lower))
          .add(NameFeature.JOINS_A_ROW_THAT_IS_NO_NAME, continues(upper, lower))
          .add(NameFeature.JOINS_A_ROW_AFTER_A_LEGAL_FORM, receipt.has(upper, Term.COMPANY));
    }
    Optional<Cell> next = layout.below(name.last());
    return features
        .add(NameFeature.JOINS_THREE_ROWS, name.parts().size() > 2)
        .add(
            NameFeature.NEXT_ROW_GOES_ON,
            next.filter(lower -> continues(name.last(), lower)).isPresent())
        .add(
            NameFeature.NEXT_ROW_IS_AS_LARGE,
            next.filter(lower -> areOfOneSize(name.last(), lower) && layout.sizeOf(lower) > 1.2)
                .isPresent())
        .add(
            NameFeature.GOES_ON_FROM_THE_ROW_ABOVE,
            layout.above(name.first()).filter(upper -> continues(upper, name.first())).isPresent());
  }

  private boolean areOfOneSize(Cell upper, Cell lower) {
    return Math.abs(Math.log(layout.sizeOf(lower) / layout.sizeOf(upper))) < 0.15;
  }

  /** Whether a cell is only a legal form or a trade, or an "&" ties it to the one above. */
  private boolean continues(Cell upper, Cell lower) {
    return (receipt.has(lower, Term.COMPANY, Term.TRADE)
            && receipt.vocabulary().otherLetters(lower.span()) <= 3)
        || lower.text().startsWith("&")
        || upper.text().endsWith("&");
  }
}
