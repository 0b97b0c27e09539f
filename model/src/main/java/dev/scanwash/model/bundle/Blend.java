package dev.scanwash.model.bundle;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A model part of the way from a parent to the child that was trained from it. It keeps most of
 * what the child has learnt, and regains nearly all that the child has forgotten.
 */
public final class Blend {
  /** The card's setting that says how far the weights were moved toward the trained ones. */
  public static final String SHARE = "trainedShare";

  private Blend() {}

  /**
   * Blends the generator and the reader. Networks that only serve training stay the child's, and so
   * does a reader that the parent lacks.
   *
   * @param percent of the way from the parent
   */
  public static Bundle of(Bundle parent, Bundle child, int percent) {
    List<String> networks = new ArrayList<>(List.of(Bundle.GENERATOR, Bundle.RANGES));
    child.reader().ifPresent(reader -> networks.add(reader.layout().network()));
    Map<String, float[]> tensors = new TreeMap<>(child.tensors());
    for (String network : networks) {
      parent
          .network(network)
          .forEach(
              (name, from) ->
                  tensors.computeIfPresent(
                      network + "/" + name, (unused, to) -> between(from, to, percent / 100f)));
    }
    Bundle.Card card = child.card();
    Map<String, String> settings = new TreeMap<>(card.settings());
    settings.put(SHARE, percent + "%");
    return new Bundle(
        child.architecture(),
        tensors,
        child.networks(),
        new Bundle.Card(
            card.recipe(), card.parent(), card.created(), card.data(), settings, Map.of()));
  }

  private static float[] between(float[] from, float[] to, float share) {
    float[] values = new float[to.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = from[i] + share * (to[i] - from[i]);
    }
    return values;
  }
}
