package dev.scanwash.fields.find;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.find.Names.Name;
import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.Row;
import dev.scanwash.fields.parse.Span;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.parse.Vocabulary;
import dev.scanwash.fields.rank.Candidate;
import dev.scanwash.fields.rank.Features;
import dev.scanwash.fields.rank.Question;
import dev.scanwash.fields.rank.Topic;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Describes each possible name of the shop by where and how it is printed. */
final class Merchants {
  /** What a label multiplies a name's odds by. Receipts have too few such labels to learn it. */
  private static final double SELLER = 20;

  private static final double CUSTOMER = 1e-3;

  /** The customer's name and address take at most this many rows under their label. */
  private static final int CUSTOMER_ROWS = 3;

  private static final Map<Term, String> KEYWORDS =
      new TreeMap<>(
          Map.of(
              Term.COMPANY, "has a legal form",
              Term.TRADE, "names a trade",
              Term.HEADING, "has a heading's word",
              Term.STREET, "names a street",
              Term.DATE, "has a word of a sale",
              Term.TOTAL, "has a word of a sale",
              Term.TAX, "has a word of a sale",
              Term.CASH, "has a word of a sale",
              Term.CARD, "has a word of a sale",
              Term.COUNT, "has a word of a sale"));

  private static final Map<String, Pattern> LOOKS =
      new TreeMap<>(
          Map.of(
              "starts with a number", Pattern.compile("^\\d{2,5}\\s"),
              "ends in a house number", Pattern.compile("\\p{L}\\.? ?\\d{1,3}\\p{L}?$"),
              "has a web or mail address", Pattern.compile("(?i)\\.com|@|www"),
              "has a comma", Pattern.compile(","),
              "has a colon", Pattern.compile(":"),
              "has no capital", Pattern.compile("^\\P{Lu}*$"),
              "has no small letter", Pattern.compile("^\\P{Ll}*$"),
              "reads as a sentence", Pattern.compile("(\\s\\p{Ll}+\\b.*){2}"),
              "breaks off", Pattern.compile("(?i)(&|\\b(of|the|and|de))$"),
              "has an apostrophe and an s", Pattern.compile("(?i)\\p{L}['’]s\\b")));

  private final ParsedReceipt receipt;
  private final List<String> plainRows;
  private final double usualHeight;
  private final int firstPrice;

  Merchants(ParsedReceipt receipt) {
    this.receipt = receipt;
    plainRows = receipt.rows().stream().map(row -> Vocabulary.plain(row.text())).toList();
    usualHeight = receipt.usualHeight();
    firstPrice =
        receipt.entries().stream()
            .filter(entry -> entry.amount().value().scale() > 0 || entry.term() != null)
            .mapToInt(Entry::line)
            .filter(line -> line > 0)
            .findFirst()
            .orElse(receipt.rows().size());
  }

  Question<Field> question() {
    List<Name> names = new Names(receipt).all();
    double tallest =
        names.stream()
            .filter(name -> name.confidence() > 70)
            .mapToDouble(this::height)
            .max()
            .orElse(0);
    return new Question<>(
        Topic.MERCHANT,
        names.stream()
            .map(
                name ->
                    new Candidate<>(
                        name.text(),
                        name.field(),
                        wording(name)
                            .addAll(place(name, names))
                            .addAll(joints(name))
                            .addAll(echoes(name))
                            .add("the tallest", height(name) >= 0.95 * tallest)))
            .toList(),
        new Features());
  }

  private double height(Name name) {
    return name.parts().stream().mapToDouble(part -> part.row().height()).min().orElseThrow();
  }

  private Features wording(Name name) {
    var features = new Features();
    String text = name.text();
    long letters = Vocabulary.plain(text).length();
    long generic = 0;
    for (Span part : name.parts()) {
      for (Vocabulary.Match match : receipt.vocabulary().find(part.row())) {
        String feature = KEYWORDS.get(match.term());
        if (feature != null
            && match.from() >= part.from()
            && match.to() <= part.to() + 1
            && (match.errors() == 0 || match.to() - match.from() > 5)) {
          features.add(feature, true);
          generic += part.row().span(match.from(), match.to()).letters();
        }
      }
      features.add(
          "has an address or a number in it", receipt.whereabouts().hasAddressIn(part.row()));
      for (Span place : receipt.whereabouts().placesIn(part.row())) {
        features.add("names a place", true);
        generic += place.letters();
      }
    }
    LOOKS.forEach((feature, look) -> features.add(feature, look.matcher(text).find()));
    long words = text.split(" ").length;
    return features
        .add("has no word of its own", generic > 0 && letters - generic <= 2)
        .add(
            "share of digits",
            3.0 * text.chars().filter(Character::isDigit).count() / text.length())
        .add("fewer than four letters", letters < 4)
        .add("one word", words == 1)
        .add("more than five words", words > 5)
        .add("short words", letters < 2.6 * words)
        .add("doubt of the reader", 2 * (1 - name.confidence() / 100))
        .add("read with a confidence below 60", name.confidence() < 60);
  }

  private Features place(Name name, List<Name> names) {
    int line = name.line();
    long above =
        names.stream()
            .filter(other -> other.parts().size() == 1 && other.line() < line)
            .filter(other -> other.confidence() > 60 && other.text().length() > 3)
            .filter(other -> !isCustomer(other.line()))
            .count();
    boolean greeted = receipt.has(line, Term.GREETING) || endsIn(line - 1, Term.GREETING);
    return new Features()
        .add("the first legible row", above == 0)
        .add("the second legible row", above == 1)
        .add("legible rows above it, in logs", Math.log(1.0 + above))
        .add("below the first price", line >= firstPrice)
        .add(
            "below an address",
            IntStream.range(0, line).anyMatch(at -> isAddress(at) && !isCustomer(at)))
        .add("an address follows", isAddress(name.lastLine() + 1))
        .add("an address follows in two rows", isAddress(name.lastLine() + 2))
        .add("after a greeting", greeted)
        .add("size of its print", Math.min(1, Math.log(height(name) / usualHeight)))
        .times(isLabelled(line, Term.SELLER, 1) ? SELLER : 1)
        .times(isCustomer(line) ? CUSTOMER : 1);
  }

  private boolean isAddress(int line) {
    return receipt.has(line, Term.STREET)
        || (line < receipt.rows().size()
            && receipt.whereabouts().hasAddressIn(receipt.rows().get(line)));
  }

  private boolean endsIn(int line, Term term) {
    return line >= 0
        && receipt.vocabulary().find(receipt.rows().get(line)).stream()
            .anyMatch(
                match ->
                    match.term() == term
                        && match.to() >= receipt.rows().get(line).text().length() - 2);
  }

  /** Whether a row names the buyer, or the buyer's address. */
  boolean isCustomer(int line) {
    return isLabelled(line, Term.CUSTOMER, CUSTOMER_ROWS) && !isLabelled(line, Term.SELLER, 1);
  }

  /** Whether a label stands in a row, or alone in one of the rows just above it. */
  private boolean isLabelled(int line, Term term, int reach) {
    return IntStream.rangeClosed(Math.max(0, line - reach), line)
        .filter(at -> at == line || endsIn(at, term))
        .mapToObj(receipt.rows()::get)
        .anyMatch(
            row ->
                receipt.vocabulary().find(row).stream()
                    .anyMatch(match -> Names.introduces(match, row, term)));
  }

  /** Whether its rows belong together, and whether the next one belongs to it too. */
  private Features joints(Name name) {
    var features = new Features();
    for (int line = name.line() + 1; line <= name.lastLine(); line++) {
      features
          .add("joins rows", true)
          .add("joins rows of one size", isOfOneSize(line))
          .add("joins a row that is no name alone", continues(line))
          .add("joins a row after a legal form", receipt.has(line - 1, Term.COMPANY));
    }
    int next = name.lastLine() + 1;
    boolean more = next < receipt.rows().size();
    return features
        .add("joins three rows", name.parts().size() > 2)
        .add("the next row goes on with it", more && continues(next))
        .add("the next row has the same large print", more && isOfOneSize(next) && isLarge(next))
        .add("goes on from the row above", name.line() > 0 && continues(name.line()));
  }

  private boolean isLarge(int line) {
    return receipt.rows().get(line).height() > 1.2 * usualHeight;
  }

  private boolean isOfOneSize(int line) {
    double ratio = receipt.rows().get(line).height() / receipt.rows().get(line - 1).height();
    return Math.abs(Math.log(ratio)) < 0.15;
  }

  /** Whether a row is only a legal form or a trade, or an "&" ties it to the row above. */
  private boolean continues(int line) {
    Row row = receipt.rows().get(line);
    long generic =
        receipt.vocabulary().find(row).stream()
            .filter(match -> match.term() == Term.COMPANY || match.term() == Term.TRADE)
            .mapToLong(match -> row.span(match.from(), match.to()).letters())
            .sum();
    return (generic > 0 && plainRows.get(line).length() - generic <= 3)
        || row.text().startsWith("&")
        || receipt.rows().get(line - 1).text().endsWith("&");
  }

  /** A shop repeats its name in its web address, its greeting and its card slip. */
  private Features echoes(Name name) {
    String plain = Vocabulary.plain(name.text());
    String start = plain.substring(0, Math.min(plain.length(), 7));
    var features = new Features();
    for (int line = 0; line < plainRows.size() && plain.length() >= 4; line++) {
      if ((line < name.line() || line > name.lastLine()) && plainRows.get(line).contains(start)) {
        features
            .add("its start comes again", true)
            .add("comes again", plainRows.get(line).contains(plain))
            .add(
                "its start is in a web address",
                receipt.rows().get(line).text().matches("(?i).*(ww|@|\\.com).*"));
      }
    }
    return features;
  }
}
