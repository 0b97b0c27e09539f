package dev.scanwash.model.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwash.model.core.Alphabet;
import dev.scanwash.model.net.ReaderLayout;
import dev.scanwash.model.net.ReaderWeights;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class BundleFormatTest {
  private final Bundle shipped = Bundle.shipped();

  private Bundle with(String name, Bundle.Network network) {
    Map<String, Bundle.Network> networks = new TreeMap<>(shipped.networks());
    networks.put(name, network);
    return new Bundle(shipped.architecture(), shipped.tensors(), networks, shipped.card());
  }

  private static Bundle stored(Bundle bundle) {
    return BundleFormat.decode(BundleFormat.encode(bundle, 0), "a.bundle");
  }

  @Test
  void aBundleSaysWhatEachNetworkIs() {
    Map<String, Bundle.Network> networks = stored(shipped).networks();

    assertThat(networks.get("generator").layout()).isEqualTo("compact-2");
    assertThat(networks.get("generator").shapes())
        .containsEntry("stem.weight", List.of(16L, 4L, 3L, 3L));
    assertThat(networks.get("latin-reader").layout()).isEqualTo("crnn-latin-1");
    assertThat(networks.get("latin-reader").alphabet()).contains("ß", "₹", "\u030c");
  }

  @Test
  void aReaderOfFormatOneHasTesseractsAlphabet() {
    Map<String, float[]> tensors = new TreeMap<>();
    shipped
        .reader()
        .orElseThrow()
        .trunk()
        .tensors()
        .forEach((name, values) -> tensors.put("reader/" + name, values));

    Bundle old = stored(new Bundle(shipped.architecture(), tensors, Map.of(), shipped.card()));

    assertThat(old.networks()).isEmpty();
    assertThat(old.reader().orElseThrow())
        .extracting(ReaderWeights::layout, ReaderWeights::alphabet)
        .containsExactly(ReaderLayout.TESSERACT, Alphabet.tesseractEnglish());
  }

  @Test
  void aTensorOfAnotherShapeIsDamage() {
    var wrong = new Bundle.Network("compact-1", Map.of("stem.weight", List.of(16L, 4L)), null);

    assertThatThrownBy(() -> stored(with("generator", wrong)))
        .hasMessageContainingAll("a.bundle is damaged", "generator/stem.weight");
  }

  @Test
  void aReaderFromALaterReleaseIsRefusedByItsName() {
    var later = new Bundle.Network("crnn-latin-9", Map.of(), List.of("", "a"));

    assertThatThrownBy(() -> stored(with("latin-reader", later)))
        .hasMessageContainingAll("crnn-latin-9", "upgrade");
  }
}
