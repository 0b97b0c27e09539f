package dev.scanwash.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.Sha256;
import java.math.BigDecimal;
import org.apache.commons.codec.digest.MurmurHash3;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Values as the catalog's columns hold them. */
final class Columns {
  /** PostgreSQL's index takes 2,700 bytes for all columns of an entry. */
  private static final int LONGEST_KEY_BYTES = 2000;

  private static final int KEPT_CHARACTERS = 400;
  private static final BigDecimal GREATEST = BigDecimal.valueOf(Long.MAX_VALUE);

  private Columns() {}

  /** A text that fits an index and has no NUL, which PostgreSQL refuses. It starts as it did. */
  static String key(String text) {
    return text.getBytes(UTF_8).length <= LONGEST_KEY_BYTES && text.indexOf(0) < 0
        ? text
        : StringUtils.left(text, KEPT_CHARACTERS).replace('\0', '\uFFFD') + "…" + Sha256.of(text);
  }

  static String tenant(@Nullable String name) {
    return name == null ? "" : Sha256.of(name).substring(0, 32);
  }

  /** A clause for one tenant's rows, or with null none. A hash needs no escaping. */
  static String whereTenant(@Nullable String name) {
    return name == null ? " where true" : " where tenant = '" + tenant(name) + "'";
  }

  static long hash(String text) {
    return MurmurHash3.hash128x64(text.getBytes(UTF_8))[0];
  }

  static long thousandths(BigDecimal amount) {
    return amount.movePointRight(3).min(GREATEST).max(GREATEST.negate()).longValue();
  }

  static String json(Object value) {
    return new String(Json.write(value), UTF_8);
  }

  static <T> T parse(String json, Class<T> type) {
    return Uncheck.get(() -> Json.read(json.getBytes(UTF_8), type));
  }
}
