package dev.scanwash.fields.find;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.country.Country;
import dev.scanwash.fields.feature.DateFeature;
import dev.scanwash.fields.layout.Span;
import dev.scanwash.fields.parse.DateOrder;
import dev.scanwash.fields.parse.DateParser;
import dev.scanwash.fields.parse.Era;
import dev.scanwash.fields.parse.PrintedDate;
import dev.scanwash.fields.rank.Candidate;
import dev.scanwash.fields.rank.Features;
import dev.scanwash.fields.rank.Question;
import dev.scanwash.fields.rank.Topic;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** Proposes the day of a sale: each meaning of each date, in each of its readings. */
final class Dates {
  /** Of a long bill's dates, so many in rows with a price are proposed, and as many others. */
  private static final int MOST = 20;

  private final ParsedReceipt receipt;
  private final DateParser parser;
  private final List<DatePrint> prints = new ArrayList<>();

  /** How a print came to mean a day. */
  private enum Reading {
    FIRST,
    ALTERNATIVE,
    SECOND
  }

  /** A day that some print can mean, and the chance of the order that it takes. */
  private record Meaning(LocalDate day, DatePrint print, Reading reading, double orderChance) {}

  /** A day, and the number of its row. */
  record Day(Field field, int line) {}

  Dates(ParsedReceipt receipt) {
    this.receipt = receipt;
    parser =
        new DateParser(
            receipt.vocabulary().language(),
            receipt.whereabouts().likeliestCountry().map(Country::era).orElse(Era.COMMON));
    for (boolean priced : List.of(false, true)) {
      IntStream.range(0, receipt.rows().size())
          .filter(line -> receipt.isPriced(line) == priced)
          .boxed()
          .flatMap(line -> DatePrint.in(line, parser, receipt).stream())
          .limit(MOST)
          .forEach(prints::add);
    }
    prints.sort(comparingInt(DatePrint::line));
  }

  List<PrintedDate> printed() {
    return prints.stream().map(DatePrint::date).toList();
  }

  Question<Day> question(Map<DateOrder, Double> orders) {
    List<Meaning> all = new ArrayList<>();
    for (DatePrint print : prints) {
      all.addAll(meanings(print, List.of(print.date()), Reading.FIRST, orders));
      all.addAll(meanings(print, parser.secondReading(print.span()), Reading.SECOND, orders));
      all.addAll(meanings(print, parser.alternatives(print.span()), Reading.ALTERNATIVE, orders));
    }
    List<Meaning> likely =
        all.stream()
            .filter(
                one ->
                    one.reading == Reading.FIRST
                        && one.orderChance > 0.5
                        && !one.print.isAnotherDate())
            .toList();
    return new Question<>(
        Topic.DATE,
        all.stream()
            .collect(groupingBy(Meaning::day, LinkedHashMap::new, toList()))
            .values()
            .stream()
            .map(same -> propose(same, likely))
            .toList(),
        new Features());
  }

  /** Among a print's real days the orders share all the chance, unless only unlikely ones do. */
  private static List<Meaning> meanings(
      DatePrint print, List<PrintedDate> readings, Reading reading, Map<DateOrder, Double> orders) {
    List<Meaning> meanings = new ArrayList<>();
    for (PrintedDate date : readings) {
      Map<LocalDate, Double> chances = new LinkedHashMap<>();
      date.meanings()
          .forEach(
              (order, day) -> chances.merge(day, orders.getOrDefault(order, 0.0), Double::sum));
      double sum = Math.max(0.02, chances.values().stream().mapToDouble(chance -> chance).sum());
      chances.forEach(
          (day, chance) -> meanings.add(new Meaning(day, print, reading, chance / sum)));
    }
    return meanings;
  }

  private Candidate<Day> propose(List<Meaning> same, List<Meaning> likely) {
    List<Meaning> read = same.stream().filter(one -> one.reading == Reading.FIRST).toList();
    List<Meaning> evidence = read.isEmpty() ? same : read;
    Meaning best =
        Collections.max(
            evidence,
            comparingDouble(Meaning::orderChance)
                .thenComparing(one -> one.print.isOfIssue())
                .thenComparing(one -> !one.print.isAnotherDate()));
    List<DatePrint> own = evidence.stream().map(Meaning::print).toList();
    boolean another = own.stream().allMatch(DatePrint::isAnotherDate);
    Features features =
        PrintQuality.of(read.stream().map(one -> one.print.span()).toList(), rowsOf(read))
            .times(Math.max(1e-6, best.orderChance))
            .addAll(comparisons(best, own, likely))
            .add(
                DateFeature.ONLY_A_SECOND_ENGINE_READS_IT,
                read.isEmpty() && best.reading == Reading.SECOND)
            .add(
                DateFeature.SECOND_ENGINE_AND_AN_ALTERNATIVE_READ_IT,
                read.isEmpty() && same.stream().map(Meaning::reading).distinct().count() > 1)
            .add(DateFeature.TWO_ROWS_CAN_BE_READ_SO, rowsOf(same) > 1)
            .add(DateFeature.ONLY_CALLED_ANOTHER_DATE, another)
            .add(
                DateFeature.BEFORE_2005_OR_AFTER_2035,
                best.day.getYear() < 2005 || best.day.getYear() > 2035);
    own.forEach(print -> features.addAll(print.features(receipt)));
    Field field =
        best.print
            .span()
            .field(read.isEmpty() ? "" : best.day.toString())
            .corrected(best.day.toString(), "second reading");
    return new Candidate<>(field.value(), new Day(field, best.print.line()), features);
  }

  private static long rowsOf(List<Meaning> meanings) {
    return meanings.stream().map(one -> one.print.line()).distinct().count();
  }

  private Features comparisons(Meaning best, List<DatePrint> own, List<Meaning> likely) {
    List<Meaning> others =
        likely.stream()
            .filter(one -> !one.day.equals(best.day) && !one.print.equals(best.print))
            .toList();
    boolean ofIssue = own.stream().anyMatch(DatePrint::isOfIssue);
    Predicate<DatePrint> isDate = print -> print.isJustTheDate() && !receipt.isPriced(print.line());
    return new Features()
        .add(DateFeature.THE_FIRST, !likely.isEmpty() && own.contains(likely.get(0).print))
        .add(DateFeature.THE_ONLY, others.isEmpty())
        .add(
            DateFeature.THE_LATEST,
            !others.isEmpty() && others.stream().allMatch(one -> one.day.isBefore(best.day)))
        .add(
            DateFeature.ANOTHER_IS_CALLED_THE_DATE_OF_ISSUE,
            !ofIssue && others.stream().anyMatch(one -> one.print.isOfIssue()))
        .add(
            DateFeature.ANOTHER_IS_CALLED_THE_DATE,
            !ofIssue
                && own.stream().noneMatch(isDate)
                && others.stream().map(Meaning::print).anyMatch(isDate))
        .add(
            DateFeature.ANOTHER_DIFFERS_IN_ONE_DIGIT,
            !receipt.layout().isWide()
                && others.stream()
                    .anyMatch(one -> Occurrences.oneDigitApart(digits(one.day), digits(best.day))))
        .add(
            DateFeature.WEEKS_AFTER_ANOTHER,
            others.stream().anyMatch(one -> ChronoUnit.DAYS.between(one.day, best.day) > 6));
  }

  private static long digits(LocalDate day) {
    return Long.parseLong(StringUtils.getDigits(day.toString()));
  }

  /** The dates that no other printing confirms. */
  List<Span> unconfirmed() {
    return prints.stream()
        .filter(print -> !print.isAnotherDate())
        .filter(
            print ->
                prints.stream()
                    .noneMatch(
                        other ->
                            other.line() != print.line()
                                && other.date().meanings().equals(print.date().meanings())))
        .sorted(
            comparing(
                print ->
                    !print.hasTime(0, receipt) && !print.isJustTheDate() && !print.isOfIssue()))
        .limit(2)
        .map(DatePrint::span)
        .toList();
  }
}
