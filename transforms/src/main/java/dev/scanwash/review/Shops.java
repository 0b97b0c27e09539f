package dev.scanwash.review;

import dev.scanwash.fields.Extraction;
import dev.scanwash.fields.Field;
import dev.scanwash.scan.Correction;
import dev.scanwash.scan.Result;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Some of the names that one tenant's corrections have given to shops. */
public final class Shops {
  public static final Shops NONE = new Shops(List.of());

  private static final String ORIGIN = "shop";

  /** The share of a heading that may be misread. */
  private static final double MISREAD = 0.13;

  /** A heading is looked up by this many letters at either end. */
  private static final int END = 4;

  private final List<Shop> all;

  /** Under each key, the latest first. */
  private final Map<String, List<Shop>> byKey = new HashMap<>();

  /** A name, and the scan on which a person gave it. */
  public record Shop(String name, ShopMarks marks, String id, String sha256) {
    /** What it is looked up by. */
    public Stream<String> keys() {
      return Stream.concat(numbers(marks), ends(marks.heading()));
    }
  }

  /** Takes the oldest first. */
  public Shops(List<Shop> all) {
    this.all = all;
    for (Shop shop : all) {
      shop.keys()
          .forEach(key -> byKey.computeIfAbsent(key, unused -> new ArrayList<>()).add(0, shop));
    }
  }

  /** The names that a stored result's corrections give. */
  public static List<Shop> taughtBy(Result stored) {
    Map<Integer, @Nullable String> names = new TreeMap<>();
    for (Correction correction : stored.allCorrections()) {
      if (correction.fields().containsKey("merchant") && correction.receipt() > 0) {
        names.put(correction.receipt() - 1, correction.fields().get("merchant"));
      }
    }
    names.values().removeIf(Objects::isNull);
    return names.entrySet().stream()
        .map(
            name ->
                new Shop(
                    name.getValue(),
                    ShopMarks.of(stored, name.getKey()),
                    stored.id(),
                    stored.sha256()))
        .toList();
  }

  /** Any shop that could name one of a result's receipts has one of these keys. */
  public static Stream<String> keysOf(Result result) {
    return IntStream.range(0, result.extractions().size())
        .mapToObj(receipt -> ShopMarks.of(result, receipt))
        .flatMap(
            marks ->
                Stream.concat(
                    numbers(marks),
                    ShopMarks.headings(result, marks).stream().flatMap(Shops::ends)))
        .distinct();
  }

  private static Stream<String> numbers(ShopMarks marks) {
    return Stream.concat(Stream.of(marks.taxId()), marks.phones().stream())
        .filter(number -> !number.isEmpty())
        .map(number -> "#" + number);
  }

  private static Stream<String> ends(String heading) {
    return Stream.of(StringUtils.left(heading, END), StringUtils.right(heading, END))
        .filter(end -> !end.isEmpty())
        .distinct();
  }

  /** Gives each receipt its shop's name. One that has a name which was since undone loses it. */
  public Result name(Result result) {
    List<Extraction> read = result.extractions();
    List<Extraction> named =
        IntStream.range(0, read.size()).mapToObj(i -> name(result, i, read.get(i))).toList();
    return named.equals(read) ? result : result.edit().extractions(named).done();
  }

  private Extraction name(Result result, int at, Extraction receipt) {
    Field printed = asPrinted(receipt.fields().merchant());
    Field merchant =
        find(result, at)
            .filter(shop -> printed == null || !printed.value().equals(shop.name))
            .map(shop -> Corrected.given(shop.name, printed, Corrected.pageOf(result, at), ORIGIN))
            .orElse(printed);
    return receipt.with(receipt.fields().with("merchant", merchant));
  }

  private static @Nullable Field asPrinted(@Nullable Field merchant) {
    if (merchant == null || !ORIGIN.equals(merchant.origin())) {
      return merchant;
    }
    return merchant.text().isEmpty()
        ? null
        : Field.of(
            merchant.text(),
            merchant.text(),
            merchant.confidence(),
            merchant.page(),
            merchant.box());
  }

  private Optional<Shop> find(Result result, int receipt) {
    if (all.isEmpty()) {
      return Optional.empty();
    }
    ShopMarks marks = ShopMarks.of(result, receipt);
    Stream<Shop> byHeading =
        ShopMarks.headings(result, marks).stream()
            .flatMap(
                heading ->
                    under(ends(heading))
                        .filter(shop -> ShopMarks.alike(shop.marks.heading(), heading, MISREAD)));
    return Stream.concat(under(numbers(marks)), byHeading)
        .filter(shop -> !shop.marks.rulesOut(marks))
        .findFirst();
  }

  private Stream<Shop> under(Stream<String> keys) {
    return keys.flatMap(key -> byKey.getOrDefault(key, List.of()).stream());
  }
}
