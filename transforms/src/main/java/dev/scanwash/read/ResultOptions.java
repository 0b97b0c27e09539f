package dev.scanwash.read;

import dev.scanwash.scan.RejectException;
import dev.scanwash.scan.ScanInfo;
import java.io.Serializable;
import java.util.Locale;

/**
 * What a result holds.
 *
 * @param fields whether to look for fields and codes
 * @param locale for scans that do not name their own; {@link Locale#ROOT} leaves it to each receipt
 * @param skipBadPages whether a document with a bad page gets a result for its other pages
 * @param minConfidence the least chance in 100 with which a row passes without review
 */
public record ResultOptions(
    boolean fields, Locale locale, boolean skipBadPages, double minConfidence)
    implements Serializable {
  /** In a cross-validation, three rows in four pass with this. */
  public static final double MIN_CONFIDENCE = 85;

  public static final ResultOptions DEFAULT = new ResultOptions(true, Locale.ROOT, false);

  /** For runs that measure or train on the text alone. */
  public static final ResultOptions TEXT_ONLY = new ResultOptions(false, Locale.ROOT, false);

  public ResultOptions(boolean fields, Locale locale, boolean skipBadPages) {
    this(fields, locale, skipBadPages, MIN_CONFIDENCE);
  }

  /** Stored results hold a checksum of this, so it must not change for options that have not. */
  String fingerprint() {
    return "ResultOptions[fields=%s, locale=%s, skipBadPages=%s]%s"
        .formatted(
            fields, locale, skipBadPages, minConfidence == MIN_CONFIDENCE ? "" : minConfidence);
  }

  /** A locale such as {@code en-US} or {@code de_AT}. */
  public static Locale locale(String tag) {
    Locale locale = Locale.forLanguageTag(tag.replace('_', '-'));
    if (!tag.matches("\\p{Alpha}{2}([-_]\\p{Alnum}{2,4}){0,2}") || locale.getLanguage().isEmpty()) {
      throw new RejectException(
          RejectException.Code.LANGUAGE,
          "'" + tag + "' is not a locale; write it like en-US or de-AT.");
    }
    return locale;
  }

  Locale localeOf(ScanInfo scan) {
    return scan.locale() == null ? locale : locale(scan.locale());
  }
}
