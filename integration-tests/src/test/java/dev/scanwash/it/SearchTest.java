package dev.scanwash.it;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwash.catalog.Selection;
import dev.scanwash.output.Draft;
import dev.scanwash.scan.Metadata;
import dev.scanwash.scan.Outcome;
import dev.scanwash.scan.RejectReason;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.ScanInfo;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.Test;

/** Lists, tables and the feed of changes. */
class SearchTest extends OnEachDatabase {
  private record Sale(String id, String shop, LocalDate day, int cents, String trip) {
    Result result() {
      String total = BigDecimal.valueOf(cents, 2).toString();
      return MadeUp.draft(
              id,
              shop + "|" + day + "|Tea " + total + "|Total " + total,
              new Metadata(null, Map.of("trip", trip)))
          .outcome()
          .result();
    }
  }

  private static final Map<String, Predicate<Sale>> FILTERS =
      Map.of(
          "q=late",
          sale -> sale.id.startsWith("late"),
          "q=tea",
          sale -> true,
          "q=MULLER+cafe",
          sale -> sale.shop.contains("Müller"),
          "q=2,50",
          sale -> sale.cents == 250,
          "q=%22*%25'",
          sale -> false,
          "merchant=tea",
          sale -> false,
          "merchant=mill&min=2.00&max=2.5",
          sale -> sale.shop.contains("Mill") && sale.cents >= 200 && sale.cents <= 250,
          "from=2026-03-01",
          sale -> true,
          "from=2026-03-14&to=2026-03-15&meta.trip=t3",
          sale -> sale.day.getDayOfMonth() / 2 == 7 && sale.trip.equals("t3"),
          "tenant=a",
          sale -> false);

  /** There are enough that common, rare and clustered words each take another index. */
  @Test
  void everyFilterAndOrderFindsWhatAPlainSearchDoes() throws Exception {
    var random = new Random(1);
    List<String> shops = List.of("Mill Bakery", "Café Müller", "Dock Stores");
    List<Sale> sales =
        IntStream.range(0, 1200)
            .mapToObj(
                i ->
                    new Sale(
                        (i % 2 == 0 ? "early/" : "late/") + random.nextInt(1000) + "-" + i,
                        shops.get(random.nextInt(3)),
                        LocalDate.of(2026, 3, 1 + random.nextInt(28)),
                        100 + random.nextInt(300),
                        "t" + i % 7))
            .sorted(comparing(Sale::id))
            .toList();
    MadeUp.enter(folder.catalog, sales.stream().map(Sale::result).toList());
    Client client = folder.serve(null, 1);

    for (var filter : FILTERS.entrySet()) {
      List<String> wanted = sales.stream().filter(filter.getValue()).map(Sale::id).toList();
      assertThat(client.allIds("limit=700&" + filter.getKey()))
          .as(filter.getKey())
          .isEqualTo(wanted);
      assertThat(
              client
                  .table("items.csv?" + filter.getKey())
                  .lines()
                  .skip(1)
                  .map(row -> row.split("\"")[1]))
          .as(filter.getKey())
          .containsExactlyElementsOf(wanted);
    }
    Map<String, Comparator<Sale>> orders =
        Map.of(
            "id",
            comparing(Sale::id),
            "date",
            comparing(Sale::day),
            "total",
            comparing(Sale::cents),
            "merchant",
            comparing(Sale::shop));
    for (var order : orders.entrySet()) {
      Comparator<Sale> rising = order.getValue().thenComparing(Sale::id);
      assertThat(client.allIds("limit=333&sort=" + order.getKey()))
          .isEqualTo(sales.stream().sorted(rising).map(Sale::id).toList());
      assertThat(client.allIds("limit=333&sort=-" + order.getKey()))
          .isEqualTo(sales.stream().sorted(rising.reversed()).map(Sale::id).toList());
    }
    client.get("api/scans?sort=total&after=" + client.get("api/scans").at("/next")).expect(400);
  }

  @Test
  void aShopsNewNameReachesAllOfItsEarlierRowsAndTheirSearch() throws Exception {
    MadeUp.enter(
        folder.catalog,
        IntStream.range(0, 450)
            .mapToObj(
                i ->
                    new Sale("s" + i, "Quayside Trading", LocalDate.of(2026, 3, 1), 100 + i, "t")
                        .result())
            .toList());
    Client client = folder.serve(null, 1);

    client.correct("s0", "{'merchant': 'Wharf Ltd'}").expect(200);

    assertThat(client.table("summary.csv?merchant=wharf").lines())
        .hasSize(451)
        .noneMatch(row -> row.contains("Quayside"));
    client.delete("api/scans/s0").expect(204);
    assertThat(client.ids("q=wharf")).isEmpty();
  }

  @Test
  void theFeedHasEveryChangeOnceThoughManyWrite() throws Exception {
    Client client = folder.serve(null, 1);
    List<String> seen = new ArrayList<>();
    var cursor = new AtomicReference<>("");
    CompletableFuture<Void> writers =
        CompletableFuture.allOf(
            IntStream.range(0, 4)
                .mapToObj(
                    writer ->
                        CompletableFuture.runAsync(
                            () ->
                                IntStream.range(0, 8)
                                    .forEach(
                                        i ->
                                            Uncheck.get(
                                                () ->
                                                    folder.commit(
                                                        writer + "/" + i,
                                                        "Total " + writer + ".0" + i)))))
                .toArray(CompletableFuture[]::new));
    await()
        .atMost(Launch.PATIENCE)
        .pollInterval(Duration.ofMillis(5))
        .until(
            () -> {
              boolean done = writers.isDone();
              JsonNode page =
                  client.get("api/changes?limit=3&after=" + cursor.get()).expect(200).json();
              seen.addAll(page.get("changes").findValuesAsText("id"));
              cursor.set(page.get("next").asText());
              return done && page.get("changes").isEmpty();
            });
    assertThat(seen).hasSize(32).doesNotHaveDuplicates();

    client.correct("0/0", "{'total': '9.00'}").expect(200);
    folder.commit(
        new Draft(
            Outcome.of(ScanInfo.of("0/0", null, null, null), new RejectReason("empty", "No.")),
            List.of()));
    assertThat(
            List.of(
                client.get("api/scans").at("/counts/all"),
                client.get("api/scans").at("/counts/rejected")))
        .containsExactly("32", "1");
    client.delete("api/scans/0/0").expect(204);
    assertThat(client.get("api/changes?after=" + cursor.get()).json().findValuesAsText("change"))
        .containsExactly("corrected", "rejected", "forgotten");
    assertThat(client.get("api/scans").at("/counts/all")).isEqualTo("31");
  }

  @Test
  void theFirstFiftyNamesOfMetadataGetColumnsAtTheEnd() throws Exception {
    folder.commit(MadeUp.draft("a", PAID, new Metadata(null, Map.of("trip", "=7"))));
    folder.commit(
        MadeUp.draft(
            "b",
            "Total 1.00",
            new Metadata(
                null, IntStream.range(10, 70).boxed().collect(toMap(i -> "n" + i, i -> "v" + i)))));

    List<String> rows = folder.serve(null, 1).table("summary.csv").lines().toList();

    assertThat(rows.get(0))
        .contains("\"tenant\",\"kind\",\"number\",\"category\",\"meta.trip\",\"meta.n10\"")
        .endsWith("\"meta.n58\"");
    assertThat(rows.get(1)).endsWith("\"'=7\"" + ",\"\"".repeat(49));
    assertThat(rows.get(2)).endsWith("\"v58\"");
  }

  /** A record's key and headers may hold any bytes, and none may stop the job. */
  @Test
  void anyIdTenantOrMetadataFitsTheCatalog() throws Exception {
    String odd =
        "\0"
            + new Random(1)
                .ints(3000, 0x4E00, 0x9000)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append);
    var metadata = new Metadata(odd, Map.of(odd, odd));
    folder.commit(MadeUp.draft("a", "Shop " + odd + "|Total 1.00", metadata));
    folder.commit(
        new Draft(
            Outcome.of(
                ScanInfo.of(odd, null, null, null).withMetadata(metadata),
                new RejectReason("bad-id", "No.")),
            List.of()));
    Client client = folder.serve(null, 1);

    assertThat(client.allIds("limit=1")).containsExactlyInAnyOrder("a", odd);
    assertThat(client.table("summary.csv")).doesNotContain("\0");
    assertThat(folder.forgetting.forget(Selection.of(odd, null)).names()).containsExactly(odd);
    assertThat(client.ids("")).containsExactly("a");
  }
}
