package dev.scanwash.scan;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a person decided about one receipt.
 *
 * @param sha256 of the scan that they saw
 * @param time an ISO-8601 instant
 * @param receipt which of the scan's, counting from 1
 * @param fields the values that they changed; null removes a field, and none approves the row
 * @param seen the row's values before that
 */
public record Correction(
    int format,
    String sha256,
    String time,
    int receipt,
    @JsonInclude(content = JsonInclude.Include.ALWAYS) Map<String, @Nullable String> fields,
    Map<String, String> seen) {
  public static final int FORMAT = 1;
}
