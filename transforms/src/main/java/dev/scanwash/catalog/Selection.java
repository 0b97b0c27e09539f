package dev.scanwash.catalog;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jspecify.annotations.Nullable;

/**
 * Some ids, and the beginnings of others.
 *
 * @param tenant if given, only the scans of this tenant
 */
public record Selection(List<String> ids, List<String> prefixes, @Nullable String tenant) {
  private static final String LAST_CHARACTER = Character.toString(Character.MAX_CODE_POINT);

  public static Selection of(String id, @Nullable String tenant) {
    return new Selection(List.of(id), List.of(), tenant);
  }

  /** The ids and beginnings that match none of some names. */
  public List<String> unmatchedBy(Set<String> found) {
    return Stream.concat(
            ids.stream().filter(id -> !found.contains(id)),
            prefixes.stream()
                .filter(prefix -> found.stream().noneMatch(id -> id.startsWith(prefix))))
        .toList();
  }

  /** A selection for each id and each beginning. */
  public List<Selection> parts() {
    return Stream.concat(
            ids.stream().map(id -> of(id, tenant)),
            prefixes.stream().map(prefix -> new Selection(List.of(), List.of(prefix), tenant)))
        .toList();
  }

  /** Some rows of a table that has the columns {@code id} and {@code tenant}. */
  <T> List<T> rows(Handle sql, String select, RowMapper<T> mapper, int most) {
    return Stream.concat(
            ids.stream().map(Columns::key).map(id -> List.of(id, id)),
            prefixes.stream()
                .map(Columns::key)
                .map(prefix -> List.of(prefix, prefix + LAST_CHARACTER)))
        .flatMap(
            range ->
                sql
                    .select(
                        select + " where id between ? and ? and ? in ('*', tenant) limit ?",
                        range.get(0),
                        range.get(1),
                        scope(),
                        most)
                    .map(mapper)
                    .list()
                    .stream())
        .toList();
  }

  String scope() {
    return tenant == null ? "*" : Columns.tenant(tenant);
  }
}
