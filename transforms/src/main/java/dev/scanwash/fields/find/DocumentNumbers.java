package dev.scanwash.fields.find;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.feature.NumberFeature;
import dev.scanwash.fields.feature.Placed;
import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.layout.Span;
import dev.scanwash.fields.parse.Entry;
import dev.scanwash.fields.parse.PrintedDate;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.parse.Vocabulary;
import dev.scanwash.fields.rank.Candidate;
import dev.scanwash.fields.rank.Features;
import dev.scanwash.fields.rank.Question;
import dev.scanwash.fields.rank.Topic;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Proposes the seller's number for a document: each code that follows a label for some number. */
record DocumentNumbers(ParsedReceipt receipt, List<PrintedDate> dates, boolean isTicket) {
  private static final int MOST = 30;

  /**
   * A word with a digit, or a booking's code in capitals. A space may have slipped in at a hyphen.
   */
  private static final Pattern CODE =
      Pattern.compile(
          "(?<![\\p{L}\\d/,+-]|\\d[.:])(?:(?=[A-Z/-]{0,8}\\d)[A-Z\\d]++(?:(?: ?- ?|[/._])[A-Z\\d]++){0,5}|[A-Z]{6})(?![\\p{L}%]|[,:]\\d)");

  private static final Pattern SAYS_NUMBER =
      Pattern.compile("(?i)#|\\b(no|nr|n[°º]|id)\\b|n[uú]m|nr\\b");

  /** A code, and the words that introduce it. */
  private record Print(Span code, int line, Span label) {
    String value() {
      return code.text().replace(" ", "");
    }
  }

  Question<Field> question() {
    List<Print> prints =
        IntStream.range(0, receipt.rows().size())
            .filter(
                line ->
                    IntStream.rangeClosed(line - 2, line)
                        .anyMatch(
                            near -> receipt.has(near, NumberFeature.LABELS.toArray(Term[]::new))))
            .boxed()
            .flatMap(line -> in(line).stream())
            .limit(MOST)
            .toList();
    return new Question<>(
        Topic.NUMBER,
        prints.stream()
            .map(
                print ->
                    new Candidate<>(
                        print.value(), print.code.field(print.value()), describe(print, prints)))
            .toList(),
        new Features());
  }

  private List<Print> in(int line) {
    Row row = receipt.rows().get(line);
    List<Print> prints = new ArrayList<>();
    int after = 0;
    for (MatchResult found : CODE.matcher(row.text()).results().toList()) {
      Span code = row.span(found);
      if (!receipt.vocabulary().find(code.text()).isEmpty()
          && StringUtils.getDigits(code.text()).isEmpty()) {
        continue;
      }
      boolean isTaken =
          Stream.concat(
                  dates.stream()
                      .map(PrintedDate::span)
                      .filter(date -> date.from() <= code.from() && date.to() >= code.to()),
                  receipt.entriesIn(line).stream()
                      .filter(entry -> entry.amount().decimals() > 0)
                      .map(Entry::span))
              .anyMatch(code::overlaps);
      receipt
          .labels()
          .of(line, code, after)
          .filter(label -> !isTaken && !terms(label).isEmpty())
          .ifPresent(label -> prints.add(new Print(code, line, label)));
      after = StringUtils.getDigits(code.text()).isEmpty() ? after : code.to();
    }
    return prints;
  }

  private List<Term> terms(Span label) {
    return receipt.vocabulary().find(label).stream()
        .map(Vocabulary.Match::term)
        .filter(NumberFeature.LABELS::contains)
        .toList();
  }

  private boolean hasInvoicesLabel(Print print) {
    return terms(print.label).contains(Term.INVOICE_NUMBER);
  }

  private Features describe(Print print, List<Print> all) {
    List<Print> same = all.stream().filter(other -> other.value().equals(print.value())).toList();
    Features features =
        PrintQuality.of(List.of(print.code), same.stream().map(Print::line).distinct().count());
    terms(print.label).forEach(term -> features.add(Placed.LABELLED.with(term), true));
    boolean isOver = print.label.row().words() != print.code.row().words();
    int digits = StringUtils.getDigits(print.value()).length();
    String rest =
        print
            .code
            .row()
            .text()
            .substring(
                print.code.to(),
                Math.max(
                    print.code.to(), receipt.layout().cellOf(print.line, print.code).span().to()));
    return features
        .add(NumberFeature.LABEL_IS_OVER_IT, isOver)
        .add(NumberFeature.LABEL_SAYS_NUMBER, SAYS_NUMBER.matcher(print.label.text()).find())
        .add(
            NumberFeature.LABEL_HAS_OTHER_WORDS, receipt.vocabulary().otherLetters(print.label) > 6)
        .add(NumberFeature.FIRST_AFTER_ITS_LABEL, !isOver && print.label.text().matches("\\D*"))
        .add(
            NumberFeature.ANOTHER_HAS_AN_INVOICES_LABEL,
            same.stream().noneMatch(this::hasInvoicesLabel)
                && all.stream().anyMatch(this::hasInvoicesLabel))
        .add(NumberFeature.FEWER_THAN_FOUR_DIGITS, digits < 4)
        .add(NumberFeature.MORE_THAN_TWELVE_DIGITS, digits > 12)
        .add(NumberFeature.HAS_LETTERS, print.code.letters() > 0)
        .add(NumberFeature.GOES_ON, rest.matches(" ?[\\p{L}\\d].*"))
        .add(NumberFeature.JOINS_WORDS, print.code.text().contains(" "))
        .add(NumberFeature.IN_A_ROW_WITH_A_PRICE, receipt.isPriced(print.line))
        .add(
            NumberFeature.AN_ORDERS_ON_A_TICKET,
            isTicket && terms(print.label).contains(Term.ORDER_NUMBER));
  }
}
