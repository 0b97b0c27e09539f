package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.scan.Metadata;
import dev.scanwash.scan.Result;
import dev.scanwash.storage.BeamFolder;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * The files of very many made-up results. One in five needs review, and they are spread over 20
 * tenants, three years and 1,000 folders.
 */
final class ManyResults {
  static final String RECEIPT =
      "Qqqqq Stores|Tel 020 7946 5555|2026-01-01 09:15|Invoice 77777777|Bread 2.50|Wwwww 1.00|Xxxxx 11.11|Total 14.61|Cash 20.00|Change 5.39|Thank you for your visit";
  private static final int SHOPS = 5000;

  private ManyResults() {}

  static void write(Path out, int size) throws Exception {
    Result model =
        MadeUp.draft("ID", RECEIPT, new Metadata("TENANT", Map.of("trip", "TRIP")))
            .outcome()
            .result();
    List<String> kinds =
        Stream.of(model.extractions().get(0).held("Look."), model.extractions().get(0).approved())
            .map(
                found ->
                    new String(Json.write(model.edit().extractions(List.of(found)).done()), UTF_8))
            .toList();
    String[] blanks = {
      "\"ID",
      model.sha256(),
      "TENANT",
      "TRIP",
      "Qqqqq",
      "5555",
      "2026-01-01",
      "77777777",
      "Wwwww",
      "Xxxxx",
      "14.61"
    };
    var random = new Random(1);
    for (int i = 0; i < size; i++) {
      int shop = random.nextInt(SHOPS);
      String[] values = {
        "\"" + id(i),
        Sha256.of("" + i),
        "t" + i % 20,
        "" + i % 23,
        word("Shop", shop),
        "" + (1000 + shop),
        LocalDate.of(2024, 1, 1).plusDays(random.nextInt(1095)).toString(),
        "" + (10_000_000 + i),
        word("Item", random.nextInt(20)),
        word("Good", random.nextInt(400)),
        BigDecimal.valueOf(100 + random.nextInt(20_000), 2).toString()
      };
      String json = StringUtils.replaceEach(kinds.get(Math.min(1, i % 5)), blanks, values);
      BeamFolder.at(out).write(id(i) + ".json", json.getBytes(UTF_8));
    }
  }

  /** Words of one kind differ at both ends, as shops' names do. */
  static String word(String kind, int number) {
    String letters =
        Integer.toString(number, 10)
            .chars()
            .mapToObj(digit -> Character.toString('a' + digit - '0'))
            .collect(joining());
    return StringUtils.capitalize(letters + kind.toLowerCase(Locale.ROOT) + letters);
  }

  static String id(int number) {
    return number % 1000 + "/" + number;
  }
}
