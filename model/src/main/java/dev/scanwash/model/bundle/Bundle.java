package dev.scanwash.model.bundle;

import static java.util.Objects.requireNonNull;

import dev.scanwash.model.core.Alphabet;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.model.net.ReaderLayout;
import dev.scanwash.model.net.ReaderWeights;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A trained model: a generator's weights, those of the networks it was trained with, and its card.
 *
 * @param tensors flat weights by name; the part before the first '/' names the network
 * @param networks what each network is, by its name; format 1 does not say
 */
public record Bundle(
    Architecture architecture,
    Map<String, float[]> tensors,
    Map<String, Network> networks,
    Card card) {
  /** The network that cleans. */
  public static final String GENERATOR = "generator";

  /** The range of each of the generator's operations, by which a CPU runs it in 8 bits. */
  public static final String RANGES = "generator-ranges";

  /** The network that finds lines, and its ranges. */
  public static final String FINDER = "finder";

  public static final String FINDER_RANGES = "finder-ranges";

  /** The bundle that ships with scanwash. */
  public static Bundle shipped() {
    return Shipped.BUNDLE;
  }

  /** Decoded once, when it is first wanted. */
  private static final class Shipped {
    static final Bundle BUNDLE = readShipped();
  }

  private static Bundle readShipped() {
    try (InputStream in = Bundle.class.getResourceAsStream("/dev/scanwash/model/shipped.bundle")) {
      return BundleFormat.decode(requireNonNull(in).readAllBytes(), "the shipped bundle");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Names the bundle by its weights, so that equal ids clean alike. */
  public String id() {
    return Sha256.of(BundleFormat.encodeTensors(tensors)).substring(0, 12);
  }

  /** The weights of one network, by their names within it; empty if the bundle lacks it. */
  public Map<String, float[]> network(String name) {
    Map<String, float[]> weights = new TreeMap<>();
    tensors.forEach(
        (key, values) -> {
          if (key.startsWith(name + "/")) {
            weights.put(key.substring(name.length() + 1), values);
          }
        });
    return weights;
  }

  /** The reader that was tuned on what the generator draws. Not every bundle has one. */
  public Optional<ReaderWeights> reader() {
    return Arrays.stream(ReaderLayout.values())
        .filter(layout -> !network(layout.network()).isEmpty())
        .findFirst()
        .map(
            layout ->
                new ReaderWeights(
                    layout,
                    Optional.ofNullable(networks.get(layout.network()))
                        .map(Network::alphabet)
                        .map(Alphabet::new)
                        .orElseGet(Alphabet::tesseractEnglish),
                    network(layout.network())));
  }

  public boolean hasFinder() {
    return networks.containsKey(FINDER);
  }

  /** This bundle if it has a line finder, and otherwise the shipped one. */
  public Bundle orShippedFinder() {
    return hasFinder() ? this : shipped();
  }

  public Bundle withScores(Map<String, Double> scores) {
    return new Bundle(
        architecture,
        tensors,
        networks,
        new Card(
            card.recipe(), card.parent(), card.created(), card.data(), card.settings(), scores));
  }

  /**
   * How a network's tensors are to be read.
   *
   * @param layout the id of an {@link Architecture} or a {@link ReaderLayout}, or else the name of
   *     a network that is kept only so that training can go on
   * @param alphabet a reader's classes
   */
  public record Network(
      String layout, Map<String, List<Long>> shapes, @Nullable List<String> alphabet) {}

  /**
   * Where a bundle came from.
   *
   * @param parent the id of the bundle that training started from
   * @param created an ISO-8601 instant
   */
  public record Card(
      String recipe,
      @Nullable String parent,
      String created,
      String data,
      Map<String, String> settings,
      Map<String, Double> scores) {
    /** The setting that lists the recipes that made the weights, in order. */
    public static final String STAGES = "stages";

    /** The recipes that changed the weights, oldest first, as far as the card knows them. */
    public String stages() {
      // A card without the list names its last run, even one that kept the generator of its step 0.
      return settings.getOrDefault(
          STAGES, "0".equals(settings.get("step")) ? "unrecorded" : recipe);
    }
  }
}
