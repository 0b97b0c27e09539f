package dev.scanwash.review;

import static java.util.Objects.requireNonNullElse;

import dev.scanwash.fields.Extraction;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.output.StoredOutcomes;
import dev.scanwash.scan.Result;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the earlier scan of a receipt. Each scan leaves a claim to its bytes and to each of its
 * sales, in files that all workers share. The first claim holds, so a repeat gets the same answer.
 */
public final class Duplicates {
  /** With 4,096 files and four claims for each, that is about 260,000 receipts. */
  private static final int CLAIMS_A_FILE = 256;

  private static final int NAME_DIGITS = 3;

  /** A claim's scan may take this long to be committed. After that it has been deleted. */
  private static final Duration UNDER_WAY = Duration.ofSeconds(30);

  private final BeamFolder folder;
  private final StoredOutcomes stored;

  /**
   * A scan's claim.
   *
   * @param key a hash of its tenant, and of its bytes or of one of a sale's keys
   * @param time in milliseconds since 1970
   */
  record Claim(String key, @Nullable Sale sale, String id, String sha256, long time) {
    private boolean matches(Claim other) {
      return key.equals(other.key)
          && (sale == null || other.sale == null || sale.isSameAs(other.sale));
    }
  }

  public Duplicates(BeamFolder out) {
    folder = out.child(OutputFolder.OWN + "duplicates");
    stored = new StoredOutcomes(out);
  }

  Result mark(Result result) throws IOException {
    Optional<String> sameBytes = earlier(ofBytes(result));
    List<Extraction> receipts = new ArrayList<>(result.extractions());
    if (receipts.isEmpty()) {
      return sameBytes.map(id -> result.edit().duplicateOf(id).done()).orElse(result);
    }
    for (int i = 0; i < receipts.size(); i++) {
      Optional<String> first = sameBytes;
      // A scan that has come second with one claim must not come first with the next.
      for (Claim sale : ofSale(result, i)) {
        first = first.isPresent() ? first : earlier(sale);
      }
      receipts.set(i, first.map(receipts.get(i)::asDuplicateOf).orElse(receipts.get(i)));
    }
    return result.edit().extractions(receipts).done();
  }

  public void forget(Result result) throws IOException {
    List<Claim> claims = new ArrayList<>(List.of(ofBytes(result)));
    IntStream.range(0, result.extractions().size()).forEach(i -> claims.addAll(ofSale(result, i)));
    for (Claim claim : claims) {
      fileOf(claim)
          .removeIf(other -> other.id.equals(claim.id) && other.sha256.equals(claim.sha256));
    }
  }

  private static Claim ofBytes(Result result) {
    return claim(result, result.sha256(), null);
  }

  private static List<Claim> ofSale(Result result, int receipt) {
    Sale sale = Sale.of(result, receipt);
    return sale.keys().map(key -> claim(result, key, sale)).toList();
  }

  private static Claim claim(Result result, String what, @Nullable Sale sale) {
    String key = Sha256.of(what + "\n" + requireNonNullElse(result.tenant(), "")).substring(0, 24);
    return new Claim(key, sale, result.id(), result.sha256(), System.currentTimeMillis());
  }

  private ListFile<Claim> fileOf(Claim claim) {
    return new ListFile<>(folder, claim.key.substring(0, NAME_DIGITS) + ".json", Claim[].class);
  }

  /** Enters a claim, unless another id holds it. Gives the place of that one's files. */
  private Optional<String> earlier(Claim own) throws IOException {
    List<String> holder = new ArrayList<>();
    fileOf(own)
        .edit(
            CLAIMS_A_FILE,
            claims -> {
              holder.clear();
              for (Claim other : claims.stream().filter(own::matches).toList()) {
                if (other.id.equals(own.id) && other.sha256.equals(own.sha256)) {
                  return claims;
                }
                Optional<String> place =
                    other.id.equals(own.id) ? Optional.empty() : placeOf(other);
                if (place.isPresent()) {
                  holder.add(place.get());
                  return claims;
                }
              }
              claims.add(own);
              return claims;
            });
    return holder.stream().findFirst();
  }

  private Optional<String> placeOf(Claim claim) throws IOException {
    return stored
        .stemOf(claim.id, claim.sha256)
        .or(
            () ->
                Optional.of(claim.id)
                    .filter(id -> System.currentTimeMillis() - claim.time < UNDER_WAY.toMillis()));
  }
}
