package dev.scanwash.fields.find;

import dev.scanwash.fields.feature.NameFeature;
import dev.scanwash.fields.find.NameCandidates.Name;
import dev.scanwash.fields.layout.Span;
import dev.scanwash.fields.parse.Term;
import dev.scanwash.fields.parse.Vocabulary;
import dev.scanwash.fields.rank.Features;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Describes a possible name by its own words. */
record NameWording(ParsedReceipt receipt) {
  private static final Map<NameFeature, List<Term>> KEYWORDS =
      new EnumMap<>(
          Map.of(
              NameFeature.LEGAL_FORM,
              List.of(Term.COMPANY),
              NameFeature.TRADE,
              List.of(Term.TRADE),
              NameFeature.STREET,
              List.of(Term.STREET),
              NameFeature.PERSON,
              List.of(Term.PERSON),
              NameFeature.IMPRINT_WORD,
              List.of(Term.IMPRINT),
              NameFeature.HEADING_WORD,
              List.of(
                  Term.HEADING,
                  Term.RECEIPT,
                  Term.INVOICE,
                  Term.TICKET,
                  Term.CREDIT_NOTE,
                  Term.QUOTATION,
                  Term.INVOICE_NUMBER,
                  Term.RECEIPT_NUMBER,
                  Term.ORDER_NUMBER,
                  Term.OTHER_NUMBER,
                  Term.ROOM,
                  Term.CUSTOMER,
                  Term.SELLER),
              NameFeature.WORD_OF_A_SALE,
              List.of(
                  Term.DATE,
                  Term.ISSUE_DATE,
                  Term.ORDER_DATE,
                  Term.DEPARTURE,
                  Term.OTHER_DATE,
                  Term.DUE,
                  Term.TOTAL,
                  Term.TAX,
                  Term.CASH,
                  Term.CARD,
                  Term.COUNT,
                  Term.DESCRIPTION,
                  Term.JOURNEY)));

  private static final Map<NameFeature, Pattern> LOOKS =
      new EnumMap<>(
          Map.ofEntries(
              look(NameFeature.STARTS_WITH_A_NUMBER, "^\\d{2,5}\\s"),
              look(NameFeature.ENDS_IN_A_HOUSE_NUMBER, "\\p{L}\\.? ?\\d{1,3}\\p{L}?$"),
              look(NameFeature.WEB_OR_MAIL_ADDRESS, "(?i)\\.com|@|www"),
              look(NameFeature.COMMA, ","),
              look(NameFeature.COLON, ":"),
              look(NameFeature.NO_CAPITAL, "^\\P{Lu}*$"),
              look(NameFeature.NO_SMALL_LETTER, "^\\P{Ll}*$"),
              look(
                  NameFeature.ODD_CASE,
                  "\\p{Lu}{2}\\p{Ll}\\p{Lu}|\\p{Ll}\\p{Lu}{2}|\\b\\p{Ll}\\p{Lu}|\\p{L}\\d\\p{L}"),
              look(NameFeature.ODD_MARKS, "[^\\p{L}\\d &'’.,:()/@-]"),
              look(NameFeature.READS_AS_A_SENTENCE, "(\\s\\p{Ll}+\\b.*){2}"),
              look(NameFeature.BREAKS_OFF, "(?i)(&|\\b(of|the|and|de))$"),
              look(NameFeature.POSSESSIVE, "(?i)\\p{L}['’]s\\b")));

  private static Map.Entry<NameFeature, Pattern> look(NameFeature feature, String regex) {
    return Map.entry(feature, Pattern.compile(regex));
  }

  Features of(Name name) {
    var features = new Features();
    String text = name.text();
    long letters = Vocabulary.plain(text).length();
    long generic = name.parts().stream().mapToLong(part -> addKeywords(part, features)).sum();
    LOOKS.forEach((feature, look) -> features.add(feature, look.matcher(text).find()));
    long words = StringUtils.countMatches(text, ' ') + 1L;
    double least = name.confidences().min().orElseThrow();
    return features
        .add(NameFeature.NO_WORD_OF_ITS_OWN, generic > 0 && letters - generic <= 2)
        .add(NameFeature.EXCLAIMS, name.last().text().endsWith("!"))
        .add(
            NameFeature.SHARE_OF_DIGITS,
            3.0 * text.chars().filter(Character::isDigit).count() / text.length())
        .add(NameFeature.FEWER_THAN_FOUR_LETTERS, letters < 4)
        .add(NameFeature.ONE_WORD, words == 1)
        .add(NameFeature.MORE_THAN_FIVE_WORDS, words > 5)
        .add(NameFeature.SHORT_WORDS, letters < 2.6 * words)
        .add(NameFeature.DOUBT_OF_THE_READER, 2 * (1 - name.confidence() / 100))
        .add(NameFeature.A_WORD_BELOW_60, least < 60)
        .add(NameFeature.A_WORD_BELOW_90, least < 90);
  }

  /** Gives the number of letters that any shop's name might have. */
  private long addKeywords(Span part, Features features) {
    long generic = 0;
    for (Vocabulary.Match match : receipt.vocabulary().find(part)) {
      boolean counts =
          match.to() <= part.to() + 1 && (match.errors() == 0 || match.to() - match.from() > 5);
      for (Map.Entry<NameFeature, List<Term>> keywords : KEYWORDS.entrySet()) {
        if (counts && keywords.getValue().contains(match.term())) {
          features.add(keywords.getKey(), true);
          generic += part.row().span(match.from(), match.to()).letters();
        }
      }
    }
    List<Span> places = receipt.whereabouts().placesIn(part);
    features
        .add(NameFeature.ADDRESS_OR_NUMBER_IN_IT, receipt.whereabouts().hasAddressIn(part))
        .add(NameFeature.PLACE, !places.isEmpty());
    return generic + places.stream().mapToLong(Span::letters).sum();
  }

  /** Its plainly spelt words that are neither keywords nor places. */
  List<String> ownWords(Name name) {
    return name.parts().stream()
        .flatMap(
            part ->
                Pattern.compile("[\\p{L}'’]{2,}")
                    .matcher(part.row().text())
                    .region(part.from(), part.to())
                    .results()
                    .map(part.row()::span))
        .filter(
            word ->
                receipt.vocabulary().find(word.text()).isEmpty()
                    && receipt.whereabouts().placesIn(word).isEmpty())
        .map(word -> Vocabulary.plain(word.text()))
        .filter(word -> word.length() > 1 && !word.equals("THE"))
        .toList();
  }
}
