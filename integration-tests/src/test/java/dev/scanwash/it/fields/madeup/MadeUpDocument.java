package dev.scanwash.it.fields.madeup;

import dev.scanwash.fields.Kind;
import dev.scanwash.ocr.Reading;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * A made-up bill, ticket or the like, as a reader gives it.
 *
 * @param labels the right values of each field that is judged
 */
public record MadeUpDocument(Reading reading, Map<String, List<String>> labels) {
  private static final List<Kind> SHEETS =
      List.of(
          Kind.INVOICE,
          Kind.INVOICE,
          Kind.INVOICE,
          Kind.INVOICE,
          Kind.INVOICE,
          Kind.INVOICE,
          Kind.RECEIPT,
          Kind.TICKET,
          Kind.CREDIT_NOTE,
          Kind.QUOTATION,
          Kind.OTHER);
  private static final List<Kind> ROLLS =
      List.of(Kind.RECEIPT, Kind.RECEIPT, Kind.TICKET, Kind.CREDIT_NOTE, Kind.OTHER);

  /** One of the layouts that the ranker is taught on. */
  public static MadeUpDocument forTraining(long seed) {
    return of(seed, false);
  }

  /** A sheet whose letterhead, particulars and sums are each laid out as none of those is. */
  public static MadeUpDocument ofAnUnseenLayout(long seed) {
    return of(seed, true);
  }

  private static MadeUpDocument of(long seed, boolean unseen) {
    var words = new Wording(new SplittableRandom(unseen ? ~seed : seed));
    boolean isSheet = unseen || words.chance(0.75);
    var deal =
        new Deal(
            words, words.any(unseen ? List.of(Kind.values()) : isSheet ? SHEETS : ROLLS), isSheet);
    Map<String, List<String>> labels = new HashMap<>();
    labels.put("kind", List.of(deal.kind.id()));
    if (deal.kind != Kind.OTHER) {
      labels.put("merchant", List.of(deal.seller.firm(), deal.seller.name(), deal.seller.brand()));
      labels.put("date", List.of(deal.day.toString()));
      labels.put("number", List.of(deal.number));
      labels.put("taxId", List.of());
      labels.put("currency", List.of(words.currency()));
      labels.put("total", List.of(deal.total().format(2)));
      labels.put("tax", deal.isReverseCharged ? List.of() : List.of(deal.tax().format(2)));
    }
    return new MadeUpDocument(
        isSheet ? new Sheet(deal, labels, unseen).print() : new Roll(deal, labels).print(), labels);
  }
}
