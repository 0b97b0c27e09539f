package dev.scanwash.review;

import static java.util.Objects.requireNonNullElse;

import dev.scanwash.model.core.Sha256;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.scan.Correction;
import dev.scanwash.scan.Result;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The shops that an output folder has learnt, in a file for each tenant. */
public final class LearntShops {
  /** For each tenant. Beyond this, the shop that was corrected longest ago is dropped. */
  private static final int MOST = 5_000;

  private final BeamFolder folder;
  private byte[] lastFile = {};
  private Shops last = Shops.NONE;

  /** Every tenant's shops at one moment. */
  public record All(Map<String, Shops> byFile) {
    public Result correct(Result stored) {
      return Corrected.of(stored, byFile.getOrDefault(fileOf(stored.tenant()), Shops.NONE));
    }
  }

  public LearntShops(BeamFolder out) {
    folder = out.child(OutputFolder.OWN + "shops");
  }

  private static String fileOf(@Nullable String tenant) {
    return tenant == null ? "default.json" : Sha256.of(tenant).substring(0, 32) + ".json";
  }

  private ListFile<Shops.Shop> list(String file) {
    return new ListFile<>(folder, file, Shops.Shop[].class);
  }

  /** As they are now. */
  public synchronized Shops of(@Nullable String tenant) throws IOException {
    Optional<byte[]> file = folder.read(fileOf(tenant));
    if (file.isPresent() && !Arrays.equals(file.get(), lastFile)) {
      last = new Shops(list(fileOf(tenant)).parse(file));
      lastFile = file.get();
    }
    return file.isPresent() ? last : Shops.NONE;
  }

  public All all() throws IOException {
    Map<String, Shops> all = new HashMap<>();
    for (String file : folder.list()) {
      all.put(file, new Shops(list(file).read()));
    }
    return new All(all);
  }

  /** Takes a stored result whose corrections have changed, and keeps just what they teach now. */
  public void learnFrom(Result result) throws IOException {
    Map<Integer, @Nullable String> names = new TreeMap<>();
    for (Correction correction : requireNonNullElse(result.corrections(), List.<Correction>of())) {
      if (correction.fields().containsKey("merchant")
          && correction.receipt() <= Corrected.receiptsOf(result).size()) {
        names.put(correction.receipt() - 1, correction.fields().get("merchant"));
      }
    }
    names.values().removeIf(Objects::isNull);
    List<Shops.Shop> taught =
        names.entrySet().stream()
            .map(
                name ->
                    new Shops.Shop(
                        name.getValue(),
                        ShopMarks.of(result, name.getKey()),
                        result.id(),
                        result.sha256()))
            .toList();
    ListFile<Shops.Shop> shops = list(fileOf(result.tenant()));
    if (!shops.read().stream().filter(shop -> isFrom(result, shop)).toList().equals(taught)) {
      shops.edit(
          MOST,
          all ->
              Stream.concat(all.stream().filter(shop -> !isFrom(result, shop)), taught.stream())
                  .toList());
    }
  }

  public void forget(Result result) throws IOException {
    list(fileOf(result.tenant())).removeIf(shop -> isFrom(result, shop));
  }

  private static boolean isFrom(Result result, Shops.Shop shop) {
    return shop.id().equals(result.id()) && shop.sha256().equals(result.sha256());
  }
}
