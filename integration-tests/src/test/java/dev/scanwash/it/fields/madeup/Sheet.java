package dev.scanwash.it.fields.madeup;

import dev.scanwash.fields.Kind;
import dev.scanwash.fields.Money;
import dev.scanwash.it.fields.madeup.Typesetter.Column;
import dev.scanwash.ocr.Reading;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Prints a deal on an office's paper, and takes what it leaves out from its labels. */
final class Sheet {
  private static final Column LEFT = Column.left(0);
  private static final Column RIGHT = Column.left(0.6);

  private final Deal deal;
  private final Wording words;
  private final Map<String, List<String>> labels;
  private final Typesetter page;
  private final boolean unseen;

  /** Whether the seller is named only in the footer and by a logo. */
  private boolean isAnonymous;

  Sheet(Deal deal, Map<String, List<String>> labels, boolean unseen) {
    this.deal = deal;
    this.labels = labels;
    this.unseen = unseen;
    words = deal.words;
    page = new Typesetter(words.random, words.random.nextInt(90, 125));
  }

  Reading print() {
    if (deal.kind == Kind.OTHER) {
      return noPurchase();
    }
    var particulars = new Particulars(deal, page);
    boolean areBeside = !unseen && words.chance(0.5);
    letterhead(() -> particulars.beside(areBeside));
    title();
    if (unseen) {
      particulars.inTwoRows();
    } else if (!areBeside) {
      particulars.under();
    }
    if (deal.kind == Kind.TICKET) {
      page.down(1)
          .lines(LEFT, Stream.generate(() -> words.of("journey")).limit(4).distinct().toList());
      page.lines(
          LEFT,
          words.chance(0.7)
              ? List.of(
                  words.name()
                      + " - "
                      + words.name()
                      + " "
                      + words.date(deal.day.plusDays(words.random.nextInt(40)))
                      + " "
                      + deal.time())
              : List.of());
    }
    new Charges(deal, page.down(1.5), unseen).print();
    page.down(1.5)
        .lines(
            LEFT,
            Stream.generate(() -> words.of("prose"))
                .limit(words.random.nextInt(4))
                .distinct()
                .toList());
    if (words.chance(0.3)) {
      page.put(LEFT, words.of("due-date") + " " + words.date(deal.day.plusDays(14))).down(1);
    }
    footer();
    return page.reading();
  }

  private Reading noPurchase() {
    page.put(Column.CENTRE, deal.seller.name(), 1.6)
        .down(2)
        .put(Column.CENTRE, words.chance(0.8) ? words.of("other") : "", 1.4)
        .down(2);
    boolean priced = words.chance(0.5);
    for (int left = words.random.nextInt(5, 20); left > 0; left--) {
      page.put(LEFT, words.of(priced ? "food" : "prose"))
          .put(
              Column.right(1),
              priced ? words.amount(new Money(100L * words.random.nextInt(20, 300))) : "")
          .down(1);
    }
    footer();
    return page.reading();
  }

  private void letterhead(Runnable besideBuyer) {
    int style = unseen ? -1 : words.random.nextInt(6);
    isAnonymous = style == 0 || style == 1;
    if (words.chance(0.6)) {
      logo();
    } else if (isAnonymous && words.chance(0.7)) {
      page.down(2);
    }
    switch (style) {
      case 0 -> page.sideBySide(() -> buyer(LEFT, words.chance(0.3)), besideBuyer);
      case 1 -> {
        page.put(
                LEFT,
                String.join(
                    words.any(List.of(" - ", ", ", " · ", " | ")),
                    words.chance(0.5) ? deal.seller.firm() : deal.seller.name(),
                    deal.seller.street(),
                    deal.seller.town()),
                0.8)
            .down(words.any(List.of(1.2, 2.5)));
        page.sideBySide(() -> buyer(LEFT, false), besideBuyer);
      }
      case 2 -> {
        page.sideBySide(() -> seller(LEFT), besideBuyer);
        page.down(1.5);
        buyer(LEFT, words.chance(0.8));
      }
      case 3 -> {
        seller(words.any(List.of(Column.right(1), RIGHT, Column.CENTRE)));
        page.down(1.5).sideBySide(() -> buyer(LEFT, words.chance(0.4)), besideBuyer);
      }
      case 4 -> {
        page.sideBySide(
            () -> {
              page.put(LEFT, words.chance(0.6) ? words.of("seller") : "").down(1);
              seller(LEFT);
            },
            () -> buyer(RIGHT, true));
        page.down(1.5);
        besideBuyer.run();
      }
      case 5 -> {
        page.sideBySide(() -> buyer(LEFT, words.chance(0.5)), () -> seller(RIGHT));
        page.down(1.5);
        besideBuyer.run();
      }
      default -> {
        page.put(Column.CENTRE, deal.seller.firm() + " - " + deal.web()).down(3);
        buyer(RIGHT, words.chance(0.5));
      }
    }
  }

  /** A logo may be misread, and may take several rows. */
  private void logo() {
    Column column = words.any(List.of(LEFT, Column.CENTRE, Column.right(1)));
    String name =
        words.any(
            List.of(
                deal.seller.brand(),
                deal.seller.brand(),
                deal.seller.name(),
                words.name().substring(0, 3)));
    for (String row : words.chance(0.5) ? name.split(" ") : new String[] {name}) {
      page.put(
              column,
              words.chance(0.4) ? row.toUpperCase(Locale.ROOT) : row,
              words.random.nextDouble(1.5, 2.6))
          .down(1.8);
    }
    page.down(1.2);
  }

  private void seller(Column column) {
    page.lines(
        column,
        List.of(
            words.chance(0.6) ? deal.seller.firm() : deal.seller.name(),
            deal.seller.street(),
            deal.seller.town()));
    page.lines(
        column,
        Stream.of(words.of("phone"), deal.web()).filter(each -> words.chance(0.6)).toList());
    if (words.chance(0.35)) {
      page.lines(column, List.of(taxLine()));
    }
  }

  private String taxLine() {
    labels.computeIfPresent("taxId", (key, none) -> List.of(deal.seller.taxId()));
    return deal.seller.taxLine();
  }

  private void buyer(Column column, boolean labelled) {
    Deal.Party buyer = deal.buyer;
    String person =
        (words.chance(0.5) ? words.of("person") + " " : "") + words.name() + " " + words.name();
    page.lines(
        column, labelled ? List.of(words.of("buyer") + (words.chance(0.5) ? ":" : "")) : List.of());
    page.lines(
        column,
        words.any(
            List.of(
                List.of(buyer.firm()),
                List.of(buyer.firm(), person),
                List.of(person),
                List.of(person, buyer.firm()))));
    page.lines(column, List.of(buyer.street(), buyer.town()));
    if (words.chance(0.25)) {
      page.lines(
          column,
          List.of(
              words.chance(0.5) ? buyer.taxLine() : words.of("your-tax-id") + " " + buyer.taxId()));
    }
  }

  private void title() {
    boolean shown = words.chance(deal.kind == Kind.INVOICE || deal.kind == Kind.TICKET ? 0.9 : 1);
    page.down(1.5)
        .put(
            words.any(List.of(LEFT, LEFT, Column.CENTRE)),
            shown ? words.of(deal.kind.id()) + (words.chance(0.2) ? " " + deal.number : "") : "",
            words.any(List.of(1.0, 1.4, 1.5)))
        .down(2.2);
  }

  private void footer() {
    if (!isAnonymous && words.chance(0.35)) {
      return;
    }
    Deal.Party seller = deal.seller;
    if (deal.kind == Kind.TICKET && words.chance(0.6)) {
      page.lines(
          LEFT,
          List.of(
              words.of("prose") + " " + seller.firm() + ",",
              seller.street() + ", " + seller.town() + ", " + taxLine(),
              words.of("prose"),
              words.of("prose") + " " + deal.web()));
      return;
    }
    List<String> imprint =
        Stream.concat(
                words.all("imprint").stream().filter(each -> words.chance(0.7)).map(words::digits),
                Stream.of(seller).filter(each -> words.chance(0.85)).map(each -> taxLine()))
            .toList();
    page.down(words.random.nextInt(3, 16));
    if (words.chance(0.5)) {
      page.sideBySide(
          () -> page.lines(LEFT, List.of(seller.firm(), seller.street(), seller.town())),
          () -> page.lines(Column.left(0.33), List.of(words.of("phone"), deal.web())),
          () -> page.lines(Column.left(0.62), imprint));
    } else {
      String gap = words.any(List.of(", ", " - ", " | "));
      page.lines(
          words.any(List.of(LEFT, Column.CENTRE)),
          List.of(
              String.join(gap, seller.firm(), seller.street(), seller.town()),
              words.of("phone") + gap + deal.web(),
              String.join(gap, imprint.subList(Math.max(0, imprint.size() - 2), imprint.size()))));
    }
  }
}
