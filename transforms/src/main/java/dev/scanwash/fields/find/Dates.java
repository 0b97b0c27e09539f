package dev.scanwash.fields.find;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.parse.DateOrder;
import dev.scanwash.fields.parse.DateParser;
import dev.scanwash.fields.parse.PrintedDate;
import dev.scanwash.fields.parse.Row;
import dev.scanwash.fields.parse.Span;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.parse.TimeParser;
import dev.scanwash.fields.parse.Vocabulary;
import dev.scanwash.fields.rank.Candidate;
import dev.scanwash.fields.rank.Features;
import dev.scanwash.fields.rank.Question;
import dev.scanwash.fields.rank.Topic;
import dev.scanwash.vision.Box;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Proposes the day of a sale: each meaning of each date, in each of its readings. */
final class Dates {
  static final String OTHER = "called another date, such as a due date";
  static final String CONTRADICTED = "another printing differs in one digit";

  /** What an office stamps on a receipt above a date of its own. */
  private static final Pattern STAMP = Pattern.compile("RECEIVED|POSTED|ENTERED|SCANNED|APPROVED");

  /** What such a label multiplies a date's odds by. Receipts have too few to learn it from. */
  private static final double ANOTHER_DATE = 0.05;

  private static final int MOST = 30;

  private final ParsedReceipt receipt;
  private final DateParser parser;
  private final List<Print> prints = new ArrayList<>();

  private record Print(PrintedDate date, int line) {}

  /** How a print came to mean a day. */
  private enum Reading {
    FIRST,
    ALTERNATIVE,
    SECOND
  }

  /** A day that some print can mean, and the chance of the order that it takes. */
  private record Meaning(LocalDate day, Print print, Reading reading, double orderChance) {}

  /** A day, and the number of its row. */
  record Day(Field field, int line, double orderChance) {}

  Dates(ParsedReceipt receipt) {
    this.receipt = receipt;
    parser = new DateParser(receipt.vocabulary().language());
    for (int line = 0; line < receipt.rows().size() && prints.size() < MOST; line++) {
      for (PrintedDate date : parser.in(receipt.rows().get(line))) {
        prints.add(new Print(date, line));
      }
    }
  }

  List<PrintedDate> printed() {
    return prints.stream().map(Print::date).toList();
  }

  Question<Day> question(Map<DateOrder, Double> orders) {
    List<Meaning> all = new ArrayList<>();
    for (Print print : prints) {
      Span span = print.date.span();
      all.addAll(meanings(print, List.of(print.date), Reading.FIRST, orders));
      all.addAll(meanings(print, parser.secondReading(span), Reading.SECOND, orders));
      all.addAll(meanings(print, parser.alternatives(span), Reading.ALTERNATIVE, orders));
    }
    List<Meaning> likely =
        all.stream()
            .filter(one -> one.reading == Reading.FIRST && one.orderChance > 0.5)
            .filter(one -> !isAnotherDate(one.print))
            .toList();
    List<Candidate<Day>> candidates =
        all.stream()
            .collect(groupingBy(Meaning::day, LinkedHashMap::new, toList()))
            .values()
            .stream()
            .map(same -> propose(same, likely))
            .toList();
    return new Question<>(Topic.DATE, candidates, new Features());
  }

  /** Among a print's real days the orders share all the chance, unless only unlikely ones do. */
  private static List<Meaning> meanings(
      Print print, List<PrintedDate> readings, Reading reading, Map<DateOrder, Double> orders) {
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
    Meaning best = Collections.max(evidence, comparingDouble(Meaning::orderChance));
    LocalDate day = best.day;
    Features features =
        Legibility.of(read.stream().map(one -> one.print.date.span()).toList())
            .times(Math.max(1e-6, best.orderChance));
    evidence.forEach(one -> features.addAll(describe(one.print)));
    List<Meaning> others = likely.stream().filter(one -> !one.day.equals(day)).toList();
    boolean another = evidence.stream().allMatch(one -> isAnotherDate(one.print));
    long printings = same.stream().map(one -> one.print.line).distinct().count();
    features
        .add(Sightings.UNREAD, read.isEmpty())
        .add("only a second engine reads it", read.isEmpty() && best.reading == Reading.SECOND)
        .add(
            "a second engine and an alternative agree on it",
            read.isEmpty() && same.stream().map(Meaning::reading).distinct().count() > 1)
        .add("printed twice", read.stream().map(one -> one.print.line).distinct().count() > 1)
        .add("two rows can be read so", printings > 1)
        .add(OTHER, another)
        .times(another ? ANOTHER_DATE : 1)
        .add(
            "the first date",
            evidence.stream()
                .anyMatch(one -> !likely.isEmpty() && one.print.equals(likely.get(0).print)))
        .add("the only date", others.stream().allMatch(one -> one.print.equals(best.print)))
        .add(CONTRADICTED, others.stream().anyMatch(one -> contradicts(one, best)))
        .add(
            "weeks after another date",
            others.stream()
                .anyMatch(
                    one ->
                        ChronoUnit.DAYS.between(one.day, day) > 6 && !one.print.equals(best.print)))
        .add("before 2005 or after 2035", day.getYear() < 2005 || day.getYear() > 2035);
    Field printed = best.print.date.span().field(day.toString());
    Field field =
        read.isEmpty()
            ? best.print.date.span().field("").corrected(day.toString(), "second reading")
            : printed;
    return new Candidate<>(
        field.value(), new Day(field, best.print.line, best.orderChance), features);
  }

  private static boolean contradicts(Meaning other, Meaning own) {
    return !other.print.equals(own.print)
        && Sightings.oneDigitApart(digits(other.day), digits(own.day));
  }

  private static long digits(LocalDate day) {
    return Long.parseLong(StringUtils.getDigits(day.toString()));
  }

  private Features describe(Print print) {
    Span span = print.date.span();
    String text = span.row().text();
    String marks = print.date.marks();
    boolean joined =
        text.substring(0, span.from()).matches(".*[\\p{L}\\d][-/.]?")
            || text.substring(span.to()).matches("[-/.]?[\\p{L}\\d].*");
    return new Features()
        .add("called the date", labelOf(print).filter(term -> term == Term.DATE).isPresent())
        .add("a time in its row", hasTime(print.line))
        .add("a time in a row next to it", hasTime(print.line - 1) || hasTime(print.line + 1))
        .add("names its month", marks.isEmpty())
        .add("parted by slashes", marks.equals("//"))
        .add("parted by unlike marks", !marks.isEmpty() && marks.charAt(0) != marks.charAt(1))
        .add("its year in full", span.text().matches(".*\\d{4}.*"))
        .add("has a number of one digit", span.text().matches("(.*\\D)?\\d(\\D.*)?"))
        .add("part of a longer word", joined)
        .add(
            "in a row with a price",
            receipt.entries().stream().anyMatch(e -> e.line() == print.line));
  }

  private boolean hasTime(int line) {
    return line >= 0
        && line < receipt.rows().size()
        && TimeParser.in(receipt.rows().get(line)).isPresent();
  }

  private boolean isAnotherDate(Print print) {
    return labelOf(print).filter(term -> term != Term.DATE).isPresent() || isStamped(print);
  }

  private boolean isStamped(Print print) {
    Box date = print.date.span().box();
    return prints.size() > 1
        && receipt.rows().subList(Math.max(0, print.line - 2), print.line + 1).stream()
            .flatMap(row -> row.words().stream())
            .anyMatch(word -> STAMP.matcher(word.text()).matches() && gap(word.box(), date) == 0);
  }

  /** The keyword before a date in its row, or else the heading of its column. */
  private Optional<Term> labelOf(Print print) {
    Span span = print.date.span();
    int after =
        prints.stream()
            .filter(other -> other.line == print.line && other.date.span().to() <= span.from())
            .mapToInt(other -> other.date.span().to())
            .max()
            .orElse(0);
    List<Term> before =
        keywords(span.row())
            .filter(match -> match.from() >= after && match.to() <= span.from())
            .map(Vocabulary.Match::term)
            .toList();
    if (!before.isEmpty()) {
      return before.stream()
          .filter(term -> term != Term.DATE)
          .findFirst()
          .or(() -> Optional.of(Term.DATE));
    }
    if (print.line == 0 || prints.stream().anyMatch(other -> other.line == print.line - 1)) {
      return Optional.empty();
    }
    Row above = receipt.rows().get(print.line - 1);
    return keywords(above)
        .filter(match -> receipt.entries().stream().noneMatch(e -> e.line() == print.line - 1))
        .min(comparingInt(match -> gap(above.span(match.from(), match.to()).box(), span.box())))
        .map(Vocabulary.Match::term);
  }

  private Stream<Vocabulary.Match> keywords(Row row) {
    return receipt.vocabulary().find(row).stream()
        .filter(match -> List.of(Term.DATE, Term.OTHER_DATE, Term.DUE).contains(match.term()));
  }

  /** The room between two boxes from left to right. */
  private static int gap(Box one, Box other) {
    return Math.max(0, Math.max(one.x() - other.right(), other.x() - one.right()));
  }

  /** The dates that no other printing confirms. */
  List<Span> unconfirmed() {
    return prints.stream()
        .filter(print -> !isAnotherDate(print))
        .filter(
            print ->
                prints.stream()
                    .noneMatch(
                        other ->
                            other.line != print.line
                                && other.date.meanings().equals(print.date.meanings())))
        .sorted(comparing(print -> !hasTime(print.line) && labelOf(print).isEmpty()))
        .limit(2)
        .map(print -> print.date.span())
        .toList();
  }
}
