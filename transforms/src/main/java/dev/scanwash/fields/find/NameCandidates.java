package dev.scanwash.fields.find;

import static java.util.stream.Collectors.joining;

import dev.scanwash.fields.Field;
import dev.scanwash.fields.layout.Cell;
import dev.scanwash.fields.layout.Row;
import dev.scanwash.fields.layout.Span;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.parse.Vocabulary;
import dev.scanwash.ocr.Word;
import dev.scanwash.vision.Box;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Finds the stretches of print that could be a shop's name. It knows no names. */
record NameCandidates(ParsedReceipt receipt, Parties parties) {
  /**
   * Any of this many rows from the top may be the name. Further down, something must point to it.
   */
  private static final int HEAD = 14;

  private static final int MOST = 48;
  private static final int MOST_ROWS = 3;
  private static final int LONGEST = 60;

  /** A registration or branch number after a name, or whatever else follows it in its row. */
  private static final Pattern TAIL =
      Pattern.compile(
          "\\s*(\\([^\\d()]{0,8}\\d{5}|\\s\\d{5,}|\\(?#\\s?\\d|\\s(?i:tel|invoice)\\b).*$");

  private static final Pattern BRANCH = Pattern.compile("# ?\\d+ ");
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\d].*[\\p{L}\\d.)&]");

  /** What parts a name from the rest of a sender's line, a footer or a sentence. */
  private static final Pattern SEPARATOR =
      Pattern.compile(" [-–=|·•*/I] |[,;:] |(?<=\\p{Ll}{3})\\. |(?<=\\p{L}{2})/(?=\\p{Lu}{2})");

  private static final Pattern DOMAIN =
      Pattern.compile(
          "(?i)(?:w{2,3}\\. ?|@|//)(?:(?:www|shop|store|mail)\\.)?(\\p{L}[\\p{L}\\d-]+)\\. ?\\p{L}{2,6}\\b");
  private static final Pattern NO_SHOP =
      Pattern.compile(
          "(?i)gmail|hotmail|yahoo|outlook|gmx|web|t-online|facebook|instagram|twitter|yelp|clover|squareup");

  /** How a name was cut from its print. */
  enum Cut {
    WHOLE,
    PART,
    ACROSS_CELLS,
    DOMAIN
  }

  /** One cell's print, or that of several cells that stand one under another. */
  record Name(List<Cell> cells, List<Span> parts, Cut cut) {
    String text() {
      return parts.stream().map(Span::text).collect(joining(" "));
    }

    Cell first() {
      return cells.get(0);
    }

    Cell last() {
      return cells.get(cells.size() - 1);
    }

    DoubleStream confidences() {
      return parts.stream().flatMap(part -> part.words().stream()).mapToDouble(Word::confidence);
    }

    double confidence() {
      return confidences().average().orElseThrow();
    }

    Field field() {
      Box box = parts.stream().map(part -> part.phrase().box()).reduce(Box::union).orElseThrow();
      return Field.of(text(), text(), confidence(), parts.get(0).row().page(), box);
    }
  }

  List<Name> all() {
    List<Name> names = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Cell cell :
        receipt
            .layout()
            .cells()
            .filter(each -> each.line() < HEAD || (isPointedTo(each) && seen.add(each.text())))
            .limit(MOST)
            .toList()) {
      names.addAll(startingAt(cell));
      names.addAll(partsOf(cell));
      if (receipt.layout().cellsIn(cell.line()).size() > 1
          && cell.span().from() == 0
          && !receipt.layout().isWide()) {
        in(cell.span().row().whole())
            .ifPresent(row -> names.add(new Name(List.of(cell), List.of(row), Cut.ACROSS_CELLS)));
      }
    }
    names.addAll(domains());
    return names.stream().filter(name -> name.text().length() <= LONGEST).toList();
  }

  private boolean isPointedTo(Cell cell) {
    return !receipt.isPriced(cell.line())
        && (receipt.has(cell, Term.COMPANY, Term.GREETING, Term.SELLER)
            || parties.isOneLineAddress(cell)
            || receipt.has(cell.line() - 1, Term.GREETING, Term.SELLER)
            || receipt.layout().sizeOf(cell.line()) > 1.6
            || receipt
                .layout()
                .below(cell)
                .filter(next -> receipt.whereabouts().hasAddressIn(next.span()))
                .isPresent());
  }

  private List<Name> startingAt(Cell first) {
    List<Name> names = new ArrayList<>();
    List<Cell> cells = new ArrayList<>();
    List<Span> parts = new ArrayList<>();
    for (Optional<Cell> next = Optional.of(first);
        next.isPresent() && cells.size() < MOST_ROWS;
        next = receipt.layout().below(next.get())) {
      Optional<Span> part = in(next.get().span());
      if (part.isEmpty()) {
        break;
      }
      cells.add(next.get());
      parts.add(part.get());
      names.add(new Name(List.copyOf(cells), List.copyOf(parts), Cut.WHOLE));
    }
    return names;
  }

  /**
   * What comes before a cell's first separator or its street, and whatever ends in a legal form.
   */
  private List<Name> partsOf(Cell cell) {
    Span whole = cell.span();
    Row row = whole.row();
    List<MatchResult> separators =
        SEPARATOR.matcher(row.text()).region(whole.from(), whole.to()).results().toList();
    List<Span> parts = new ArrayList<>();
    separators.stream().limit(1).forEach(first -> parts.add(row.span(whole.from(), first.start())));
    for (Vocabulary.Match form : receipt.vocabulary().find(whole)) {
      if (form.term() == Term.COMPANY && form.errors() == 0) {
        int from =
            separators.stream()
                .mapToInt(MatchResult::end)
                .filter(end -> end < form.from())
                .max()
                .orElse(whole.from());
        parts.add(
            row.span(
                from,
                Math.min(whole.to(), form.to() + (row.text().startsWith(".", form.to()) ? 1 : 0))));
      }
    }
    String uncut = in(whole).map(Span::text).orElse("");
    return parts.stream()
        .flatMap(part -> in(part).stream())
        .filter(part -> !uncut.startsWith(part.text()) || uncut.length() > part.text().length() + 2)
        .distinct()
        .map(part -> new Name(List.of(cell), List.of(part), Cut.PART))
        .toList();
  }

  /** The names in the web and mail addresses, each once. */
  List<Name> domains() {
    Set<String> seen = new HashSet<>();
    return receipt
        .layout()
        .cells()
        .filter(cell -> StringUtils.containsAny(cell.text(), "@wW/") && cell.text().contains("."))
        .flatMap(
            cell ->
                DOMAIN
                    .matcher(cell.span().row().text())
                    .region(cell.span().from(), cell.span().to())
                    .results()
                    .filter(
                        found ->
                            !NO_SHOP.matcher(found.group(1)).matches()
                                && seen.add(Vocabulary.plain(found.group(1))))
                    .map(
                        found ->
                            new Name(
                                List.of(cell),
                                List.of(cell.span().row().span(found.start(1), found.end(1))),
                                Cut.DOMAIN)))
        .limit(MOST_ROWS)
        .toList();
  }

  /** Some print without its greeting and its numbers. */
  private Optional<Span> in(Span print) {
    Row row = print.row();
    int from =
        Stream.concat(
                receipt.vocabulary().find(print).stream()
                    .filter(match -> match.term() == Term.GREETING),
                parties.labelIn(print, Term.SELLER).stream())
            .mapToInt(match -> Math.min(match.to(), print.to()))
            .max()
            .orElse(print.from());
    Matcher lead = BRANCH.matcher(row.text()).region(from, print.to());
    from = lead.lookingAt() ? lead.end() : from;
    Matcher tail = TAIL.matcher(row.text()).region(from, print.to());
    Matcher name = NAME.matcher(row.text()).region(from, tail.find() ? tail.start() : print.to());
    return name.find() && name.group().codePoints().filter(Character::isLetter).count() >= 2
        ? Optional.of(row.span(name))
        : Optional.empty();
  }
}
