package dev.scanwash.catalog;

import static java.util.stream.Collectors.joining;

import dev.scanwash.fields.Extraction;
import dev.scanwash.fields.Field;
import dev.scanwash.fields.Fields;
import dev.scanwash.review.Shops;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.Result;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an outcome is found by: its words, its metadata, and the marks of its shop. Each is a short
 * hash, so both databases index the same terms, and no text of a user's is ever a query's syntax.
 */
final class Terms {
  /** Chinese and Japanese have no spaces, so each of their characters is a word. */
  private static final Pattern WORD =
      Pattern.compile("[\\p{L}\\p{N}&&[^\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]]+|\\p{L}");

  private static final Pattern AMOUNT = Pattern.compile("(?<!\\d)\\d+[.,]\\d+");
  private static final Pattern ACCENT = Pattern.compile("\\p{M}");

  /** PostgreSQL holds a megabyte of terms for a row. */
  private static final int MOST = 50_000;

  private Terms() {}

  static String of(Result stored, Result shown) {
    List<Fields> receipts = shown.extractions().stream().map(Extraction::fields).toList();
    String values =
        receipts.stream()
            .flatMap(fields -> fields.byName().values().stream())
            .map(Field::value)
            .collect(joining(" "));
    return joined(
        Stream.of(
                metadata(shown.metadata()),
                Shops.keysOf(stored).map(key -> shop(Columns.tenant(stored.tenant()), key)),
                receipts.stream()
                    .flatMap(fields -> Stream.ofNullable(fields.merchant()))
                    .flatMap(name -> merchant(name.value())),
                text(shown.id() + " " + values + " " + shown.text()))
            .flatMap(terms -> terms));
  }

  static String of(Reject reject) {
    return joined(
        Stream.concat(metadata(reject.metadata()), text(reject.id() + " " + reject.code())));
  }

  /** All that a search asks for, of which an outcome must have each. */
  static List<String> of(Filter filter) {
    return Stream.of(
            Stream.ofNullable(filter.words()).flatMap(words -> orUnknown(text(words))),
            Stream.ofNullable(filter.merchant()).flatMap(name -> orUnknown(merchant(name))),
            metadata(filter.metadata()))
        .flatMap(terms -> terms)
        .distinct()
        .toList();
  }

  /** A query without any word finds nothing, and not everything. */
  private static Stream<String> orUnknown(Stream<String> terms) {
    List<String> all = terms.toList();
    return all.isEmpty() ? Stream.of(hash("")) : all.stream();
  }

  static String joined(Stream<String> terms) {
    return terms.distinct().limit(MOST).collect(joining(" ", " ", " "));
  }

  static String shop(String tenant, String key) {
    return hash("shop " + tenant + " " + key);
  }

  static Stream<String> merchant(String name) {
    return words(name).map(word -> hash("merchant " + word));
  }

  private static Stream<String> metadata(@Nullable Map<String, String> values) {
    return Stream.ofNullable(values)
        .flatMap(all -> all.entrySet().stream())
        .map(pair -> hash("meta " + pair.getKey() + "\0" + pair.getValue()));
  }

  /** An amount is also a word as a whole, with a point or a comma. */
  private static Stream<String> text(String text) {
    return Stream.concat(
            words(text),
            AMOUNT.matcher(text).results().map(found -> found.group().replace(',', '.')))
        .map(Terms::hash);
  }

  private static Stream<String> words(String text) {
    String plain = ACCENT.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
    return WORD.matcher(plain.toUpperCase(Locale.ROOT)).results().map(MatchResult::group);
  }

  /** Of 51 bits, which are ten letters and digits. */
  private static String hash(String text) {
    return Long.toString(Columns.hash(text) >>> 13, Character.MAX_RADIX);
  }
}
