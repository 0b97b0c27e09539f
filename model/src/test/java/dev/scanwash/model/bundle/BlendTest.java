package dev.scanwash.model.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.model.net.ReaderLayout;
import dev.scanwash.model.net.ReverseGenerator;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BlendTest {
  private static final String GENERATOR = Bundle.GENERATOR + "/w";
  private static final String READER = ReaderLayout.LATIN.network() + "/w";
  private static final String REVERSE = ReverseGenerator.NAME + "/w";

  private static final Bundle CHILD =
      bundle(
          Map.of(GENERATOR, new float[] {4, 0}, READER, new float[] {8}, REVERSE, new float[] {1}));

  private static Bundle bundle(Map<String, float[]> tensors) {
    return new Bundle(Architecture.COMPACT_1, tensors, Map.of(), Bundle.shipped().card());
  }

  @Test
  void movesTheGeneratorAndTheReaderAndKeepsTheChildsReverseGenerator() {
    Bundle parent =
        bundle(
            Map.of(
                GENERATOR, new float[] {0, 4}, READER, new float[] {4}, REVERSE, new float[] {9}));

    Bundle blend = Blend.of(parent, CHILD, 75);

    assertThat(blend.tensors().get(GENERATOR)).containsExactly(3, 1);
    assertThat(blend.tensors().get(READER)).containsExactly(7);
    assertThat(blend.tensors().get(REVERSE)).containsExactly(1);
    assertThat(blend.card().settings()).containsEntry(Blend.SHARE, "75%");
  }

  @Test
  void keepsAReaderThatTheParentLacks() {
    Bundle parent = bundle(Map.of(GENERATOR, new float[] {0, 4}));

    assertThat(Blend.of(parent, CHILD, 50).tensors().get(READER)).containsExactly(8);
  }
}
