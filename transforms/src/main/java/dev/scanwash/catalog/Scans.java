package dev.scanwash.catalog;

import static java.util.Comparator.comparingLong;

import dev.scanwash.fields.Extraction;
import dev.scanwash.review.Sale;
import dev.scanwash.scan.Result;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jdbi.v3.core.statement.PreparedBatch;

/** The scans that have or may have files, and which of them are second scans of a receipt. */
public record Scans(Handle sql) {
  /** A scan may take this long from its entry to its row. After that, its sink has died. */
  private static final Duration UNDER_WAY = Duration.ofMinutes(2);

  /** Many receipts of a shop can share a key, so only the latest with each are compared. */
  private static final int COMPARED = 100;

  private static final String SELECT = "select s.seq, s.rank, s.entered, s.body from scans s";
  private static final RowMapper<Ranked> MAPPER =
      (row, unused) ->
          new Ranked(
              row.getLong(1),
              row.getLong(2),
              row.getLong(3),
              Columns.parse(row.getString(4), ScanEntry.class));

  private record Ranked(long seq, long rank, long entered, ScanEntry scan) {}

  /** Enters a scan behind all others. One that is read again keeps its rank. */
  public void enter(ScanEntry scan, long time) {
    Optional<Ranked> known = find(scan.id(), scan.sha256());
    long rank = known.filter(old -> stemOf(old).isPresent()).map(Ranked::rank).orElse(time);
    known.ifPresent(old -> sql.execute("delete from scans where seq = ?", old.seq));
    long seq =
        sql.select(
                "insert into scans (id, sha256, tenant, rank, entered, body) values (?, ?, ?, ?, ?, ?) returning seq",
                Columns.key(scan.id()),
                scan.sha256(),
                Columns.tenant(scan.tenant()),
                rank,
                time,
                Columns.json(scan))
            .mapTo(long.class)
            .one();
    PreparedBatch keys = sql.prepareBatch("insert into sale_keys values (?, ?, ?)");
    scan.hashes().forEach(hash -> keys.add(hash, rank, seq));
    keys.execute();
  }

  public Optional<ScanEntry> entry(String id, String sha256) {
    return find(id, sha256).map(Ranked::scan);
  }

  private Optional<Ranked> find(String id, String sha256) {
    return sql.select(SELECT + " where id = ? and sha256 = ?", Columns.key(id), sha256)
        .map(MAPPER)
        .findOne();
  }

  List<ScanEntry> selected(Selection selection, int most) {
    return selection.rows(sql, SELECT, MAPPER, most).stream().map(Ranked::scan).toList();
  }

  void delete(String id, String sha256) {
    sql.execute("delete from scans where id = ? and sha256 = ?", Columns.key(id), sha256);
  }

  /** Gives each receipt of an entered scan its earliest other scan, or none if it is the first. */
  public Result markDuplicates(Result result) {
    Ranked own = find(result.id(), result.sha256()).orElse(null);
    if (own == null) {
      return result;
    }
    Optional<String> sameBytes =
        firstOf(
            own,
            earlier(own, own.scan.sha256(), "asc")
                .filter(other -> other.scan.sha256().equals(own.scan.sha256())));
    List<Extraction> receipts = new ArrayList<>(result.extractions());
    if (receipts.isEmpty()) {
      return result.edit().duplicateOf(sameBytes.orElse(null)).done();
    }
    for (int i = 0; i < Math.min(receipts.size(), own.scan.sales().size()); i++) {
      Sale sale = own.scan.sales().get(i);
      Optional<String> first =
          sameBytes.or(
              () ->
                  firstOf(
                      own,
                      sale.keys()
                          .flatMap(key -> earlier(own, key, "desc"))
                          .filter(other -> other.scan.sales().stream().anyMatch(sale::isSameAs))));
      receipts.set(i, receipts.get(i).asDuplicateOf(first.orElse(null)));
    }
    return result.edit().extractions(receipts).done();
  }

  private Stream<Ranked> earlier(Ranked own, String key, String order) {
    return sql
        .select(
            SELECT
                + " join sale_keys k on k.scan = s.seq where k.hash = ? and k.rank < ? order by k.rank "
                + order
                + " limit "
                + COMPARED,
            own.scan.hash(key),
            own.rank)
        .map(MAPPER)
        .list()
        .stream();
  }

  private Optional<String> firstOf(Ranked own, Stream<Ranked> same) {
    return same.filter(other -> Objects.equals(other.scan.tenant(), own.scan.tenant()))
        .sorted(comparingLong(Ranked::rank))
        .flatMap(other -> stemOf(other).stream())
        .findFirst();
  }

  private Optional<String> stemOf(Ranked other) {
    return new Outcomes(sql)
        .result(other.scan.id(), other.scan.sha256())
        .map(OutcomeRow::stem)
        .or(
            () ->
                Optional.of(other.scan.id())
                    .filter(
                        id -> System.currentTimeMillis() - other.entered < UNDER_WAY.toMillis()));
  }
}
