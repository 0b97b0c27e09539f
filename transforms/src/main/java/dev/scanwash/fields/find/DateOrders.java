package dev.scanwash.fields.find;

import dev.scanwash.fields.feature.OrderFeature;
import dev.scanwash.fields.parse.DateOrder;
import dev.scanwash.fields.parse.PrintedDate;
import dev.scanwash.fields.parse.TimeParser;
import dev.scanwash.fields.rank.Candidate;
import dev.scanwash.fields.rank.Features;
import dev.scanwash.fields.rank.Question;
import dev.scanwash.fields.rank.Ranker;
import dev.scanwash.fields.rank.Topic;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Proposes the order of a receipt's dates. A till may not keep to its country's, so how it writes
 * counts too. No feature says whether an order gives a real day, so every dated receipt teaches.
 */
record DateOrders(ParsedReceipt receipt, List<PrintedDate> dates) {
  /** The chance of each order that the user's locale does not have. */
  private static final double AGAINST_LOCALE = 1e-3;

  /** A candidate's value is what the first date means in its order, or is empty. */
  Question<DateOrder> question() {
    List<Candidate<DateOrder>> candidates =
        dates.stream()
            .filter(PrintedDate::hasOpenOrder)
            .limit(1)
            .flatMap(date -> Arrays.stream(DateOrder.values()).map(order -> propose(order, date)))
            .toList();
    return new Question<>(Topic.ORDER, candidates, new Features().times(1e-9));
  }

  private Candidate<DateOrder> propose(DateOrder order, PrintedDate date) {
    String text = date.span().text();

    double usual = receipt.whereabouts().chanceOf(order);
    boolean twelveHours = receipt.rows().stream().anyMatch(TimeParser::hasTwelveHourClock);
    var features =
        new Features()
            .add(OrderFeature.Written.ANYHOW.with(order), true)
            .add(OrderFeature.USUAL_IN_ITS_COUNTRY, usual)
            .add(OrderFeature.USUAL_IN_ITS_COUNTRY_IN_LOGS, Math.log(0.02 + usual))
            .add(OrderFeature.Written.WITH_POINTS.with(order), date.marks().equals(".."))
            .add(OrderFeature.Written.WITH_HYPHENS.with(order), date.marks().equals("--"))
            .add(OrderFeature.Written.WITH_AM_OR_PM.with(order), twelveHours)
            .add(OrderFeature.Written.WITH_ONE_DIGIT_FIRST.with(order), text.matches("\\d\\D.*"))
            .add(OrderFeature.Written.WITH_THE_YEAR_IN_FULL.with(order), text.matches(".*\\d{4}"));
    String day =
        Optional.ofNullable(date.meanings().get(order)).map(LocalDate::toString).orElse("");
    return new Candidate<>(day, order, features);
  }

  /** The user's locale decides, where there is one. */
  Map<DateOrder, Double> chances(Ranker ranker) {
    Map<DateOrder, Double> chances = new EnumMap<>(DateOrder.class);
    for (DateOrder order : DateOrder.values()) {
      chances.put(order, 1.0 / DateOrder.values().length);
    }
    if (receipt.locale().getLanguage().isEmpty()) {
      ranker.rank(question()).all().forEach(rated -> chances.put(rated.details(), rated.chance()));
    } else {
      DateOrder given = DateOrder.of(receipt.locale());
      chances.replaceAll((order, even) -> order == given ? 1 : AGAINST_LOCALE);
    }
    return chances;
  }
}
