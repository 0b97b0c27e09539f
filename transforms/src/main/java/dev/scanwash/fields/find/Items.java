package dev.scanwash.fields.find;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.Fields;
import dev.scanwash.fields.Money;
import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.layout.Span;
import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds what was bought: the rows with a price, down to the first sum. */
final class Items {
  /** A count before a description, or after it: "2 x", "x2", or a small number alone. */
  private static final Pattern LEADING =
      Pattern.compile("^(?:[xX] ?)?(\\d{1,3}(?:[.,]00?)?)(?: ?[xX*@](?= )| ?(?i:pcs?))? ");

  private static final Pattern TRAILING =
      Pattern.compile(
          "(?:^| )(?:[xX] ?)?(\\d{1,3}(?:[.,]\\d{1,3})?) ?(?:[xX*@]|(?i:pcs?|kg|stk?)\\b)?[ xX*@]*$");
  private static final Pattern DESCRIPTION = Pattern.compile("[\\p{L}\\d].*[\\p{L}\\d)%]");

  /** A row with fewer letters has its description in the row above. */
  private static final int FEWEST_LETTERS = 3;

  private final ParsedReceipt receipt;
  private final List<Row> rows;

  /** The number of the first row that is no item. */
  private final int end;

  /** The amounts of each row that has some, by its number. */
  private final Map<Integer, List<Entry>> priced;

  Items(ParsedReceipt receipt, int totalLine) {
    this.receipt = receipt;
    rows = receipt.rows();
    List<Entry> entries = receipt.entries();
    end =
        receipt.labelled(Term.SUBTOTAL, Term.TOTAL, Term.DUE).stream()
            .filter(sum -> !sum.value().isNegative() || sum.line() == totalLine)
            .mapToInt(Entry::line)
            .filter(line -> line > entries.get(0).line())
            .reduce(totalLine, Math::min);
    priced =
        entries.stream()
            .filter(entry -> entry.line() < end)
            .collect(groupingBy(Entry::line, TreeMap::new, toList()));
  }

  List<Fields.Item> all() {
    List<Fields.Item> all = new ArrayList<>();
    Money sum = Money.ZERO;
    for (List<Entry> row : priced.values()) {
      Entry last = row.get(row.size() - 1);
      if (last.is(Term.COUNT) && sum.isPositive() && last.size().equals(sum)) {
        break; // Such as "Items: 3 12.50", which is their sum.
      }
      Optional<Fields.Item> item = item(row);
      item.ifPresent(all::add);
      sum = item.isPresent() ? sum.plus(last.size()) : sum;
    }
    // Among purchases, a negative amount is a discount on one of them, unless bottles came back.
    List<Fields.Item> bought =
        all.stream()
            .filter(item -> !item.amount().value().startsWith("-") || isDeposit(item))
            .toList();
    return 2 * bought.size() >= all.size() ? bought : all;
  }

  private boolean isDeposit(Fields.Item item) {
    return receipt.vocabulary().find(item.description().value()).stream()
        .anyMatch(match -> match.term() == Term.DEPOSIT);
  }

  private Optional<Fields.Item> item(List<Entry> amounts) {
    Entry last = amounts.get(amounts.size() - 1);
    if (!isPrice(last)) {
      return Optional.empty();
    }
    Row row = last.span().row();
    Optional<Measure> own = Measure.in(row).filter(measure -> measure.costs(last.amount()));
    int wordsEnd =
        Math.min(
            wordsEnd(amounts), own.map(found -> found.span().from()).orElse(Integer.MAX_VALUE));
    Optional<MatchResult> leading =
        LEADING.matcher(row.text()).region(0, wordsEnd).results().findFirst();
    Optional<MatchResult> trailing =
        TRAILING
            .matcher(row.text())
            .region(0, wordsEnd)
            .results()
            .filter(count -> leading.isEmpty())
            .findFirst();
    Field quantity =
        own.or(() -> measureBeside(last))
            .map(Measure::quantity)
            .or(() -> leading.or(() -> trailing).map(count -> count(row, count)))
            .orElse(null);
    return description(
            row.span(
                leading.map(MatchResult::end).orElse(0),
                trailing.map(MatchResult::start).orElse(wordsEnd)))
        .map(end -> withItsStart(end, last.line()))
        .or(() -> descriptionNear(last.line()))
        .map(found -> new Fields.Item(found, quantity, last.amount().field()));
  }

  /** A description that wraps goes on in small letters, under a row without a price. */
  private Field withItsStart(Field end, int line) {
    return descriptionIn(line - 1)
        .filter(
            start ->
                start.page() == end.page()
                    && receipt.vocabulary().find(rows.get(line - 1)).stream()
                        .allMatch(match -> match.term() == Term.TRADE)
                    && !start.value().matches(".*\\d{3}.*"))
        .filter(
            start ->
                Character.isUpperCase(start.value().charAt(0))
                    && Character.isLowerCase(end.value().charAt(0)))
        .map(
            start -> {
              String whole = start.value() + " " + end.value();
              return Field.of(
                  whole,
                  whole,
                  Math.min(start.confidence(), end.confidence()),
                  end.page(),
                  start.box().union(end.box()));
            })
        .orElse(end);
  }

  /** Whether the last amount of a row ends it, and is neither a sum nor the price of a kilo. */
  private boolean isPrice(Entry last) {
    String after = last.span().row().text().substring(last.span().to());
    return (last.term() == null || last.is(Term.COUNT) || isNamedLikeAPayment(last))
        && after.chars().filter(Character::isLetterOrDigit).count() <= FEWEST_LETTERS
        && measureOf(last.line()).filter(measure -> !measure.costs(last.amount())).isEmpty();
  }

  /** Nothing is paid above the first sum, so there such a label is part of a name. */
  private boolean isNamedLikeAPayment(Entry entry) {
    return entry.is(Term.CASH, Term.CARD, Term.CHANGE)
        && LEADING.matcher(entry.span().row().text()).find();
  }

  private static Field count(Row row, MatchResult count) {
    return row.span(count.start(1), count.end(1)).field(count.group(1).replace(',', '.'));
  }

  /** Any other amounts at the end of a row are a unit price or a discount. */
  private static int wordsEnd(List<Entry> amounts) {
    Span price = amounts.get(amounts.size() - 1).span();
    return amounts.stream()
        .map(Entry::span)
        .filter(
            other ->
                other.equals(price)
                    || letters(price.row().span(other.to(), price.from())) < FEWEST_LETTERS)
        .mapToInt(Span::from)
        .min()
        .orElseThrow();
  }

  /** The measure that has a row to itself. */
  private Optional<Measure> measureOf(int line) {
    return line < 0 || line >= rows.size()
        ? Optional.empty()
        : Measure.in(rows.get(line)).filter(Measure::standsAlone);
  }

  /** A till prints the measure above its item or below it. */
  private Optional<Measure> measureBeside(Entry item) {
    return IntStream.of(item.line() - 1, item.line() + 1)
        .boxed()
        .flatMap(line -> measureOf(line).stream())
        .filter(measure -> measure.costs(item.amount()))
        .findFirst();
  }

  /** It stands above a bare price, perhaps with a row of codes between, or else below it. */
  private Optional<Field> descriptionNear(int line) {
    return descriptionIn(line - 1)
        .or(() -> priced.containsKey(line - 1) ? Optional.empty() : descriptionIn(line - 2))
        .or(() -> descriptionIn(line + 1));
  }

  private Optional<Field> descriptionIn(int line) {
    if (line < 0 || line >= end || priced.containsKey(line)) {
      return Optional.empty();
    }
    Row row = rows.get(line);
    int from =
        LEADING.matcher(row.text()).results().mapToInt(MatchResult::end).findFirst().orElse(0);
    return description(row.span(from, row.text().length()));
  }

  private static Optional<Field> description(Span print) {
    return letters(print) < FEWEST_LETTERS
        ? Optional.empty()
        : DESCRIPTION
            .matcher(print.row().text())
            .region(print.from(), print.to())
            .results()
            .findFirst()
            .map(found -> print.row().span(found).phrase());
  }

  private static long letters(Span print) {
    return print
        .text()
        .replaceAll("\\b(?i:x|rp|rm|pcs?|stk)\\b", "")
        .codePoints()
        .filter(Character::isLetter)
        .count();
  }
}
