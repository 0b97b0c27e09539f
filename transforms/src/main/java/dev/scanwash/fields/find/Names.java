package dev.scanwash.fields.find;

import static java.util.stream.Collectors.joining;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.parse.Row;
import dev.scanwash.fields.parse.Span;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.parse.Vocabulary;
import dev.scanwash.ocr.Word;
import dev.scanwash.vision.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the stretches of print that could be a shop's name. It knows no names. */
record Names(ParsedReceipt receipt) {
  /** Any of this many rows from the top may be the name. Further down, a keyword must say so. */
  private static final int HEAD = 14;

  private static final int MOST = 24;
  private static final int MOST_ROWS = 3;
  private static final int LONGEST = 60;

  /** A registration or branch number after a name, or whatever else follows it in its row. */
  private static final Pattern TAIL =
      Pattern.compile(
          "\\s*(\\([^\\d()]{0,8}\\d{5}|\\s\\d{5,}|\\(?#\\s?\\d|\\s(?i:tel|invoice)\\b).*$");

  private static final Pattern NAME = Pattern.compile("[\\p{L}\\d].*[\\p{L}\\d.)&]");

  /** One row's print, or that of several rows that follow each other. */
  record Name(int line, List<Span> parts) {
    String text() {
      return parts.stream().map(Span::text).collect(joining(" "));
    }

    int lastLine() {
      return line + parts.size() - 1;
    }

    double confidence() {
      return parts.stream()
          .flatMap(part -> part.words().stream())
          .mapToDouble(Word::confidence)
          .average()
          .orElseThrow();
    }

    Field field() {
      Box box = parts.stream().map(part -> part.phrase().box()).reduce(Box::union).orElseThrow();
      return Field.of(text(), text(), confidence(), parts.get(0).row().page(), box);
    }
  }

  List<Name> all() {
    List<Name> names = new ArrayList<>();
    for (int line :
        IntStream.range(0, receipt.rows().size()).filter(this::mayStart).limit(MOST).toArray()) {
      List<Span> parts = new ArrayList<>();
      for (int next = line; next < Math.min(line + MOST_ROWS, receipt.rows().size()); next++) {
        Optional<Span> part = in(receipt.rows().get(next));
        if (part.isEmpty() || part.get().row().page() != receipt.rows().get(line).page()) {
          break;
        }
        parts.add(part.get());
        var name = new Name(line, List.copyOf(parts));
        if (name.text().length() <= LONGEST) {
          names.add(name);
        }
      }
    }
    return names;
  }

  private boolean mayStart(int line) {
    return line < HEAD
        || receipt.has(line, Term.COMPANY, Term.GREETING, Term.SELLER)
        || receipt.has(line - 1, Term.GREETING, Term.SELLER)
        || (line + 1 < receipt.rows().size()
            && receipt.whereabouts().hasAddressIn(receipt.rows().get(line + 1)));
  }

  /** A row without its greeting and its numbers. */
  private Optional<Span> in(Row row) {
    int from =
        receipt.vocabulary().find(row).stream()
            .filter(match -> match.term() == Term.GREETING || introduces(match, row, Term.SELLER))
            .mapToInt(Vocabulary.Match::to)
            .max()
            .orElse(0);
    int to = Math.max(from, TAIL.matcher(row.text()).replaceFirst("").length());
    Matcher name = NAME.matcher(row.text()).region(from, to);
    return name.find() && name.group().codePoints().filter(Character::isLetter).count() >= 2
        ? Optional.of(row.span(name))
        : Optional.empty();
  }

  /** Whether a keyword is a label such as "Bill to:", and not a word of a name or a sentence. */
  static boolean introduces(Vocabulary.Match match, Row row, Term term) {
    String label = row.text().substring(match.from(), match.to());
    String rest = row.text().substring(match.to());
    return match.term() == term
        && match.errors() <= label.length() / 8
        && (rest.matches(" ?:.*")
            || (match.from() == 0 && (rest.isEmpty() || label.contains(" "))));
  }
}
