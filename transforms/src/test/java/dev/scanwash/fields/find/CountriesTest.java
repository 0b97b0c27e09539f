package dev.scanwash.fields.find;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.fields.Field;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountriesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Bistro|Montreal, QC H2X 1Y4|Total $12.50; CA; CAD",
        "Diner|(514) 555-0188|TPS 0.50|TVQ 1.00|Total $11.50; CA; CAD",
        "Diner|Salem, OR 97301|Total 12.50; US; USD",
        "Cafe|ABN 51 824 753 556|Total $12.50|GST included 1.14; AU; AUD",
        "Cafe|Auckland|Tel +64 9 379 1234|Total $12.50; NZ; NZD",
        "Cafe|London SW1A 1AA|Total 12.50; GB; GBP",
        "Kiosk|CHE-123.456.789 MWST|8001 Zürich|Total 12.50; CH; CHF",
        "Hotel|OIB 12345678901|Zagreb|Ukupno 9.390,26 kn|Tečaj 1 EUR = 7,53450 HRK|1.246,30 EUR; HR; HRK",
        "Konoba|OIB 12345678901|Zagreb|14.09.2022 12:30|Ukupno 150,69|Ukupno € 20,00; HR; HRK",
        "Konoba|OIB 12345678901|Zagreb|14.03.2023 12:30|Ukupno 20,00|Ukupno 150,69 kn; HR; EUR",
        "Cafe|Sofia, Bulgaria|BG123456789|14.09.2025 12:30|Total 19,56|Total € 10,00; BG; BGN",
        "Cafe|Sofia, Bulgaria|BG123456789|14.02.2026 12:30|Total 10,00; BG; EUR",
        "Kedai Sdn Bhd|12 Jalan Permas, 81750 Masai, Johor|GST ID 000123456784|Rice $8.20|Tea $1.00|Total $9.20|Cash $9.20; MY; MYR",
        "Bolt|Budapest|Kenyér 1 290 Ft|Tej 11 200 Ft|Összesen 12 490 Ft; HU; HUF",
        "Grocer|Manama|Rice 8.000|Tea 3.045|Total BD 11.045; BH; BHD"
      })
  void theCurrencyFollowsFromThePlace(String receipt, String country, String currency) {
    assertThat(Printed.of(receipt).value("country")).isEqualTo(country);
    assertThat(Printed.of(receipt).value("currency")).isEqualTo(currency);
  }

  @Test
  void anInferredCurrencyPointsAtItsEvidence() {
    assertThat(Printed.of("Diner|Kingston, ON K7L 2Z3|Total $12.50").extract().fields().currency())
        .extracting(Field::value, Field::origin, Field::text, Field::source)
        .containsExactly("CAD", "country", "K7L 2Z3", null);
  }

  @Test
  void theLocaleDecidesWhatThePrintLeavesOpen() {
    Locale australia = Locale.forLanguageTag("en-AU");

    assertThat(Printed.of("Total $12.50").in(australia).value("currency")).isEqualTo("AUD");
    assertThat(Printed.of("Tea €2.50|Pie €10.00|Total €12.50").in(australia).value("currency"))
        .isEqualTo("EUR");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Loja Ltda|CNPJ 12.ABC.345/01DE-35; 12.ABC.345/01DE-35",
        "Toko|Jakarta|NPWP 3171234567890001; 3171234567890001",
        "Bar Srl|P.IVA 00743110157; 00743110157",
        "Bar Srl|P.IVA 00743110158; ",
        "Kiosk AB|Org.nr 556036-0793; 556036-0793",
        "Kiosk AB|Org.nr 556036-0798; "
      })
  void aTaxNumberHasItsCountrysFormAndCheckDigit(String heading, String number) {
    assertThat(Printed.of(heading + "|Total 5,00").value("taxId")).isEqualTo(number);
  }

  @Test
  void theTaxNumberIsTheSellers() {
    String invoice =
        "Bill to:|Kunde AG|USt-IdNr. DE999999999|Tee 10,00|Kanne 1,90|Summe 11,90|Laden GmbH USt-IdNr. DE 123 456 789";

    assertThat(Printed.of(invoice).value("taxId")).isEqualTo("DE123456789");
  }
}
