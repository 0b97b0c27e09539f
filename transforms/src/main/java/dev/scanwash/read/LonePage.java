package dev.scanwash.read;

import dev.scanwash.codes.Code;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Reading;
import java.util.List;
import java.util.Locale;

/** The codes and the total of a straightened page that has no scan any more, as in the corpus. */
public final class LonePage {
  private LonePage() {}

  /**
   * A page's total.
   *
   * @param value empty if none was found
   * @param date of the sale, or empty
   * @param confirmed whether it was read so, and a sum or a fiscal code bears it out
   */
  public record Total(String value, boolean confirmed, String date) {}

  public static List<Code> codes(GreyImage page) {
    return CodesStep.ofLonePage(page);
  }

  public static Total total(Reading reading, List<Code> codes, Locale locale) {
    return FieldsStep.totalOfLonePage(reading, codes, locale);
  }
}
