package dev.scanwash.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.scan.FileNames;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.Test;

class DuplicatesTest extends OnEachDatabase {
  private static final String SALE = "Corner Cafe|14/03/2026 08:12:31|" + PAID;

  @Test
  void whenTheFirstCopyIsForgottenTheSecondTakesItsPlace() throws Exception {
    Client client = folder.serve(null, 1);
    for (String id : List.of("1", "2", "3")) {
      folder.commit(id, SALE + "|Thanks" + "!".repeat(Integer.parseInt(id)));
    }
    assertThat(client.ids("review=true")).containsExactly("2", "3");

    client.delete("api/scans/1").expect(204);

    assertThat(client.scan("2").text()).doesNotContain("duplicateOf", "same receipt");
    assertThat(client.scan("3").json().get("reasons"))
        .hasToString("[\"This is the same receipt as 2.\"]");
    assertThat(folder.commit("4", SALE).duplicateOf()).isEqualTo("2");
    assertThat(client.ids("review=true")).containsExactly("3", "4");
  }

  @Test
  void aReceiptThatIsScannedAgainUnderItsOwnNameIsADuplicateOfItsEarlierScan() throws Exception {
    Client client = folder.serve(null, 1);
    String aside = FileNames.replacedStem("a", folder.commit("a", SALE).sha256());
    folder.commit("b", SALE);

    assertThat(folder.commit("a", SALE + "|Thanks").duplicateOf()).isEqualTo(aside);

    assertThat(client.ids("review=false")).containsExactly(aside);
    assertThat(client.scan("b").at("/duplicateOf")).isEqualTo(aside);
    client.delete("api/scans/" + aside).expect(204);
    assertThat(client.ids("")).containsExactly("a", "b");
    assertThat(client.scan("a").at("/duplicateOf")).isEqualTo("b");
    assertThat(folder.out.resolve("a.txt")).exists();
  }

  @Test
  void ofCopiesThatAreCommittedAtOnceExactlyOnePasses() {
    assertThat(
            IntStream.range(0, 8)
                .parallel()
                .mapToObj(i -> Uncheck.get(() -> folder.commit("copy" + i, SALE)))
                .toList())
        .filteredOn(result -> result.duplicateOf() == null)
        .hasSize(1);
  }
}
