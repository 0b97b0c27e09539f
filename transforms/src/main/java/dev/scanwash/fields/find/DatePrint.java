package dev.scanwash.fields.find;

import dev.scanwash.fields.feature.DateFeature;
import dev.scanwash.fields.feature.Placed;
import dev.scanwash.fields.layout.Cell;
import dev.scanwash.fields.layout.Span;
import dev.scanwash.fields.parse.DateParser;
import dev.scanwash.fields.parse.PrintedDate;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.parse.TimeParser;
import dev.scanwash.fields.parse.Vocabulary;
import dev.scanwash.fields.rank.Features;
import dev.scanwash.vision.Box;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A date in its place.
 *
 * @param labels the keywords that say which date it is
 */
record DatePrint(PrintedDate date, int line, Set<Term> labels) {
  /** What an office stamps on a receipt above a date of its own. */
  private static final Pattern STAMP = Pattern.compile("RECEIVED|POSTED|ENTERED|SCANNED|APPROVED");

  private static final int SENTENCE_WORDS = 4;

  /** The dates of one row. */
  static List<DatePrint> in(int line, DateParser parser, ParsedReceipt receipt) {
    List<PrintedDate> dates = parser.in(receipt.rows().get(line));
    List<DatePrint> prints = new ArrayList<>();
    for (PrintedDate date : dates) {
      int after =
          dates.stream()
              .mapToInt(other -> other.span().to())
              .filter(end -> end <= date.span().from())
              .max()
              .orElse(0);
      Set<Term> labels = EnumSet.noneOf(Term.class);
      receipt.labels().of(line, date.span(), after).stream()
          .flatMap(label -> receipt.vocabulary().find(label).stream())
          .map(Vocabulary.Match::term)
          .filter(DateFeature.LABELS::contains)
          .forEach(labels::add);
      if (isStamped(date.span().box(), line, receipt)) {
        labels.add(Term.OTHER_DATE);
      }
      prints.add(new DatePrint(date, line, labels));
    }
    return prints;
  }

  private static boolean isStamped(Box date, int line, ParsedReceipt receipt) {
    return receipt.rows().subList(Math.max(0, line - 2), line + 1).stream()
        .filter(row -> row.words().size() <= SENTENCE_WORDS)
        .flatMap(row -> row.words().stream())
        .anyMatch(
            word ->
                STAMP.matcher(word.text()).matches()
                    && word.box().x() <= date.right()
                    && date.x() <= word.box().right());
  }

  Span span() {
    return date.span();
  }

  /** Whether it is called something else than the day of the sale, such as a due date. */
  boolean isAnotherDate() {
    return (labels.contains(Term.OTHER_DATE) || labels.contains(Term.DUE))
        && !labels.contains(Term.ISSUE_DATE);
  }

  boolean isOfIssue() {
    return !isAnotherDate()
        && !Collections.disjoint(
            labels, Set.of(Term.ISSUE_DATE, Term.INVOICE, Term.INVOICE_NUMBER));
  }

  boolean isJustTheDate() {
    return labels.equals(Set.of(Term.DATE));
  }

  boolean hasTime(int offset, ParsedReceipt receipt) {
    int at = line + offset;
    return at >= 0
        && at < receipt.rows().size()
        && TimeParser.in(receipt.rows().get(at)).isPresent();
  }

  Features features(ParsedReceipt receipt) {
    Span span = span();
    Cell cell = receipt.layout().cellOf(line, span);
    String before = span.row().text().substring(0, span.from());
    String after = span.row().text().substring(span.to());
    String marks = date.marks();
    var features = new Features();
    labels.stream()
        .filter(label -> label != Term.DATE || (isJustTheDate() && !receipt.isPriced(line)))
        .forEach(label -> features.add(Placed.LABELLED.with(label), true));
    return features
        .add(DateFeature.TIME_IN_ITS_ROW, hasTime(0, receipt))
        .add(DateFeature.TIME_IN_THE_NEXT_ROW, hasTime(-1, receipt) || hasTime(1, receipt))
        .add(DateFeature.NAMES_ITS_MONTH, marks.isEmpty())
        .add(DateFeature.PARTED_BY_SLASHES, marks.equals("//"))
        .add(
            DateFeature.PARTED_BY_UNLIKE_MARKS,
            !marks.isEmpty() && marks.charAt(0) != marks.charAt(1))
        .add(DateFeature.YEAR_IN_FULL, span.text().matches(".*\\d{4}.*"))
        .add(DateFeature.NUMBER_OF_ONE_DIGIT, span.text().matches("(.*\\D)?\\d(\\D.*)?"))
        .add(
            DateFeature.PART_OF_A_LONGER_WORD,
            before.matches(".*[\\p{L}\\d][-/.]?") || after.matches("[-/.]?[\\p{L}\\d].*"))
        .add(DateFeature.IN_A_ROW_WITH_A_PRICE, receipt.isPriced(line))
        .add(
            DateFeature.IN_A_SENTENCE,
            cell.span().words().stream()
                    .filter(word -> word.text().matches("\\p{L}{2,}\\W?"))
                    .count()
                > SENTENCE_WORDS)
        .add(
            DateFeature.IN_A_RANGE,
            before.matches(".*\\d[./]\\d+\\.? (-|\\p{Ll}{1,5}) ")
                || after.matches(" (-|\\p{Ll}{1,5}) \\d+[./-]\\d.*"))
        .add(
            DateFeature.AFTER_A_TOWN,
            span.row()
                .text()
                .substring(cell.span().from(), span.from())
                .matches("\\p{Lu}[\\p{L} .-]+, (\\p{Ll}{2,3} )?"))
        .add(
            DateFeature.HIGH_ON_A_SHEET,
            receipt.layout().isWide()
                && receipt.layout().isOnFirstPage(line)
                && receipt.layout().depthOf(cell) < 0.45);
  }
}
