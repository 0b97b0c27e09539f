package dev.scanwash.fields.find;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.country.CheckDigits;
import dev.scanwash.fields.country.Country;
import dev.scanwash.fields.feature.TaxIdFeature;
import dev.scanwash.fields.layout.Cell;
import dev.scanwash.fields.layout.Span;
import dev.scanwash.fields.rank.Candidate;
import dev.scanwash.fields.rank.Features;
import dev.scanwash.fields.rank.Question;
import dev.scanwash.fields.rank.Topic;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Proposes the seller's tax number among those that are printed, of which one may be the buyer's.
 * One with a wrong check digit is misread, and is left out.
 */
record TaxIds(ParsedReceipt receipt, Parties parties, Optional<Cell> seller) {

  private static final int MOST = 8;
  private static final Pattern YOURS =
      Pattern.compile(
          "(?i)\\b(your|ihre|votre|vostra|uw|ert?|su|customer|client|buyer|kund)\\w{0,3}\\b");

  private record Print(Span number, Country country, Cell cell) {}

  Question<Field> question() {
    List<Print> prints =
        receipt
            .layout()
            .cells()
            .flatMap(
                cell ->
                    receipt
                        .whereabouts()
                        .taxNumbersIn(cell.span())
                        .filter(found -> found.getKey().from() >= cell.span().from())
                        .filter(found -> !CheckDigits.fail(found.getKey().text(), found.getValue()))
                        .map(found -> new Print(found.getKey(), found.getValue(), cell)))
            .limit(MOST)
            .toList();
    return new Question<>(
        Topic.TAX_ID,
        prints.stream().map(print -> propose(print, prints)).toList(),
        new Features());
  }

  private Candidate<Field> propose(Print print, List<Print> all) {
    Cell cell = print.cell;
    String value = print.number.text().replace(" ", "");
    String label =
        receipt
                .layout()
                .leftOf(cell)
                .filter(left -> print.number.from() == cell.span().from())
                .map(Cell::text)
                .orElse("")
            + " "
            + print
                .number
                .row()
                .text()
                .substring(
                    Math.max(cell.span().from(), print.number.from() - 30), print.number.from());
    return new Candidate<>(
        value,
        print.number.field(value),
        new Features()
            .add(
                TaxIdFeature.OF_THE_RECEIPTS_COUNTRY,
                receipt.whereabouts().likeliestCountry().filter(print.country::equals).isPresent())
            .add(TaxIdFeature.THE_FIRST, print.equals(all.get(0)))
            .add(
                TaxIdFeature.THE_ONLY,
                all.stream().allMatch(other -> other.number.text().equals(print.number.text())))
            .add(TaxIdFeature.IN_THE_FOOTER, parties.isInFooter(cell))
            .add(TaxIdFeature.IN_THE_BUYERS_BLOCK, parties.isBuyers(cell))
            .add(TaxIdFeature.IN_AN_ADDRESSEES_BLOCK, parties.isAddressees(cell))
            .add(TaxIdFeature.CALLED_THE_BUYERS, YOURS.matcher(label).find())
            .add(TaxIdFeature.BLOCK_HAS_AN_IMPRINT, parties.hasImprint(cell))
            .add(TaxIdFeature.BLOCK_HAS_CONTACTS, parties.hasContacts(cell))
            .add(
                TaxIdFeature.IN_THE_SELLERS_BLOCK,
                seller.filter(parties.blockOf(cell)::contains).isPresent())
            .add(TaxIdFeature.ON_A_TILL_ROLL, !receipt.layout().isWide()));
  }
}
