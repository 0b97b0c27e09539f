package dev.scanwash.serve;

import org.jspecify.annotations.Nullable;

/**
 * Whose request it is.
 *
 * @param name what their corrections are signed with
 * @param tenant the only one whose scans exist for them; null for one who sees all
 */
record Caller(@Nullable String name, @Nullable String tenant) {
  static final Caller ANYONE = new Caller(null, null);
}
