package dev.scanwash.fields.fiscal;

import dev.scanwash.codes.Code;
import dev.scanwash.fields.Money;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Codes that are the address of a tax authority's check. The address is never opened. */
final class AddressCodes {
  private static final Pattern VERIFACTU =
      Pattern.compile("https://[^/]+/wlpl/TIKE-CONT/ValidarQR(NoVerifactu)?\\?.*");

  /** The first year in which Croatia's tills counted in euros. */
  private static final int CROATIAN_EURO = 2023;

  private AddressCodes() {}

  /** Spain's VeriFactu. Its addresses that begin with "prewww" are for tests. */
  static Optional<FiscalCode> spanish(Code code) {
    if (!VERIFACTU.matcher(code.text()).matches()) {
      return Optional.empty();
    }
    String seller = parameter(code, "nif");
    return Optional.of(
        new FiscalCode(
            code,
            "ES",
            "EUR",
            FiscalCode.amount(parameter(code, "importe")),
            true,
            FiscalCode.day(parameter(code, "fecha"), "dd-MM-uuuu"),
            null,
            seller.matches("[0-9A-Z]{9}") ? seller : null,
            code.text().startsWith("https://prewww")
                ? "The QR code is for the tax authority's test system, so this is no sale."
                : null));
  }

  /** Croatia's gives the total in cents, or with a comma. */
  static Optional<FiscalCode> croatian(Code code) {
    if (!code.text().matches("https://(www\\.)?porezna\\.gov\\.hr/rn/?\\?.*")) {
      return Optional.empty();
    }
    List<LocalDate> days = FiscalCode.day(StringUtils.left(parameter(code, "datv"), 8), "uuuuMMdd");
    String total = parameter(code, "izn");
    return Optional.of(
        new FiscalCode(
            code,
            "HR",
            days.isEmpty() ? null : days.get(0).getYear() < CROATIAN_EURO ? "HRK" : "EUR",
            total.matches("-?\\d{1,12}")
                ? Money.of(new BigDecimal(total).movePointLeft(2))
                : FiscalCode.amount(total.replace(',', '.')),
            true,
            days,
            null,
            null,
            null));
  }

  private static String parameter(Code code, String name) {
    Matcher found = Pattern.compile("[?&]" + name + "=([^&]*)").matcher(code.text());
    return found.find() ? found.group(1) : "";
  }
}
