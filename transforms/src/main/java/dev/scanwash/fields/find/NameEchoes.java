package dev.scanwash.fields.find;

import static java.util.stream.Collectors.groupingBy;

import dev.scanwash.fields.feature.NameFeature;
import dev.scanwash.fields.find.NameCandidates.Name;
import dev.scanwash.fields.layout.Cell;
import dev.scanwash.fields.parse.Vocabulary;
import dev.scanwash.fields.rank.Features;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** A shop repeats its name in its web address, its footer, its greeting and its card slip. */
final class NameEchoes {
  private static final int START = 7;

  private final List<Name> names;
  private final List<String> domains;
  private final Parties parties;
  private final NameWording wording;

  /** A cell for each plain spelling. Pages that repeat their heading say nothing new. */
  private final Map<String, List<Cell>> cells;

  NameEchoes(ParsedReceipt receipt, Parties parties, List<Name> names) {
    this.names = names;
    this.parties = parties;
    wording = new NameWording(receipt);
    domains =
        names.stream()
            .filter(name -> name.cut() == NameCandidates.Cut.DOMAIN)
            .map(name -> Vocabulary.plain(name.text()))
            .toList();
    cells = receipt.layout().cells().collect(groupingBy(cell -> Vocabulary.plain(cell.text())));
  }

  Features of(Name name) {
    String plain = Vocabulary.plain(name.text());
    var features = new Features();
    cells.forEach(
        (text, same) -> {
          if (plain.length() >= 4 && text.contains(StringUtils.left(plain, START))) {
            same.stream()
                .filter(
                    cell ->
                        !name.cells().contains(cell)
                            && cell.span().row().page() == name.first().span().row().page())
                .limit(1)
                .forEach(
                    cell ->
                        features
                            .add(NameFeature.ITS_START_COMES_AGAIN, true)
                            .add(NameFeature.COMES_AGAIN, text.contains(plain))
                            .add(
                                NameFeature.COMES_AGAIN_AS_THE_BUYER,
                                text.contains(plain) && parties.isBuyers(cell)));
          }
        });
    boolean inDomain =
        name.cut() != NameCandidates.Cut.DOMAIN
            && domains.stream().anyMatch(domain -> isIn(domain, plain, wording.ownWords(name)));
    return features
        .add(NameFeature.A_DOMAIN_HAS_ITS_WORD, inDomain)
        .add(
            NameFeature.NO_DOMAIN_HAS_ITS_WORD,
            !inDomain && !domains.isEmpty() && name.cut() != NameCandidates.Cut.DOMAIN)
        .add(
            NameFeature.SURER_PRINT_DIFFERS_A_LITTLE,
            plain.length() >= 4
                && names.stream()
                    .anyMatch(
                        other ->
                            other.confidence() > name.confidence()
                                && isMisreadingOf(plain, Vocabulary.plain(other.text()))));
  }

  private static boolean isIn(String domain, String plain, List<String> words) {
    return (domain.length() >= 3 && plain.contains(domain))
        || (plain.length() >= 4 && domain.contains(StringUtils.left(plain, START)))
        || words.stream()
            .anyMatch(word -> word.length() >= 4 ? domain.contains(word) : domain.equals(word));
  }

  /** Whether another name starts nearly as this one is spelt. */
  private static boolean isMisreadingOf(String plain, String other) {
    return other.length() >= plain.length()
        && !other.contains(plain)
        && IntStream.of(0, 1)
            .anyMatch(
                lost ->
                    new LevenshteinDistance(Math.max(1, plain.length() / 4))
                            .apply(plain, StringUtils.left(other, plain.length() + lost))
                        > 0);
  }
}
