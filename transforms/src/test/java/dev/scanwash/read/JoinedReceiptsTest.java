package dev.scanwash.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.Json;
import dev.scanwash.page.decode.TestFiles;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.Scan;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Filters;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A PDF of a receipt and of an invoice of two pages. */
class JoinedReceiptsTest {
  private static Result result;

  private static GreyImage page(String rows) {
    return Filters.otsu(SyntheticReceipt.of(rows.split("\\|")).image());
  }

  @BeforeAll
  static void read() throws Exception {
    byte[] trip =
        TestFiles.pdf(
            page(
                "Harbour Cafe|London SW1A 1AA|VAT No 123 4567 89|21/03/2026|Soup 7.00|Pie 5.00|Total 12.00|VAT 20% 2.00"),
            page("Station Hotel|23/03/2026|Room 90.00|Dinner 25.50|Page 1 of 2"),
            page("Parking 10.00|Total 125.50|Page 2 of 2"));
    try (var reader = new ScanReader(Settings.defaults())) {
      result = reader.read(Scan.of("trip.pdf", trip)).result();
    }
  }

  @Test
  void eachReceiptGetsItsRowAndTheInvoiceStaysWhole() {
    assertThat(result.receipts())
        .extracting(
            Result.Receipt::page,
            Result.Receipt::lastPage,
            receipt -> receipt.fields().merchant().value(),
            receipt -> receipt.fields().total().value())
        .containsExactly(
            tuple(1, null, "Harbour Cafe", "12.00"), tuple(2, 3, "Station Hotel", "125.50"));
    assertThat(result.review()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"../docs", "src/test/resources/release-2"})
  void theResultPassesTodaysSchemaAndAnEarlierReleases(String folder) throws Exception {
    var json = (ObjectNode) new ObjectMapper().readTree(Json.write(result));
    json.remove("engine"); // It may have new names.
    var schema =
        JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
            .getSchema(Files.readString(Path.of(folder, "result.schema.json")));

    assertThat(json.get("fields").fieldNames()).toIterable().contains("country", "taxId", "taxes");
    assertThat(json.at("/fields/currency/origin").asText()).isEqualTo("country");
    assertThat(schema.validate(json)).isEmpty();
  }
}
