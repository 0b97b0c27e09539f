package dev.scanwash.model.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.scanwash.model.Fixtures;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.infer.DeviceChoice;
import dev.scanwash.model.infer.Generator;
import dev.scanwash.model.infer.GeneratorLease;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

class ModelStoreTest {
  private static final StoreEvent.Cause WHY = StoreEvent.Cause.of("a test");

  private final Fixtures.Memory folder = new Fixtures.Memory();
  private final ModelStore store = new ModelStore(folder);

  @Test
  void aBundleSurvivesItsFile() {
    Bundle bundle = Fixtures.untrained(1);
    Bundle read = BundleFormat.decode(BundleFormat.encode(bundle), "test");
    assertThat(read.tensors().keySet()).isEqualTo(bundle.tensors().keySet());
    bundle
        .tensors()
        .forEach((name, values) -> assertThat(read.tensors().get(name)).isEqualTo(values));
    assertThat(read.card()).isEqualTo(bundle.card());
  }

  @Test
  void theShippedBundleIsCompactAndSmall() {
    assertThat(Bundle.shipped().architecture()).isEqualTo(Architecture.COMPACT_2);
    assertThat(BundleFormat.encode(Bundle.shipped()).length).isLessThan(5_000_000);
  }

  @Test
  void promotionsRollBackInOrder() throws IOException {
    String first = store.add(Fixtures.untrained(1));
    String second = store.add(Fixtures.untrained(2));
    store.promote(first, WHY);
    store.promote(second, WHY);
    assertThat(store.live().id()).isEqualTo(second);
    assertThat(store.rollback(WHY)).isEqualTo(first);
    assertThat(store.rollback(WHY)).isEqualTo(Bundle.shipped().id());
    assertThatThrownBy(() -> store.rollback(WHY)).hasMessageContaining("no promotion");
  }

  @Test
  void aDamagedBundleIsRefusedAndPassedOver() throws IOException {
    String id = store.add(Fixtures.untrained(1));
    store.promote(id, WHY);
    folder.files().get(id + ".bundle")[9000] ^= 1;
    assertThatThrownBy(() -> store.promote(id, WHY)).hasMessageContaining("damaged");
    assertThat(store.live().id()).isEqualTo(Bundle.shipped().id());
  }

  @Test
  void writersAtOnceLeaveAWholeModelLive() throws IOException {
    List<Bundle> bundles = LongStream.range(0, 4).mapToObj(Fixtures::untrained).toList();
    bundles.stream()
        .map(
            bundle ->
                CompletableFuture.runAsync(
                    () ->
                        Assertions.assertDoesNotThrow(() -> store.promote(store.add(bundle), WHY))))
        .toList()
        .forEach(CompletableFuture::join);
    assertThat(bundles.stream().map(Bundle::id))
        .contains(store.live().id())
        .isSubsetOf(store.ids());
    for (int left = bundles.size(); left > 1; left--) {
      assertThat(store.rollback(WHY)).isNotEqualTo(Bundle.shipped().id());
    }
  }

  @Test
  void aModelIsNotPromotedOverOneThatItWasNotJudgedAgainst() throws IOException {
    String parent = store.live().id();
    String other = store.add(Fixtures.untrained(1));
    String candidate = store.add(Fixtures.untrained(2));
    store.promote(other, WHY);
    assertThat(store.promoteOver(parent, candidate, WHY)).isFalse();
    assertThat(store.live().id()).isEqualTo(other);
    assertThat(store.promoteOver(other, candidate, WHY)).isTrue();
  }

  @Test
  void theShippedCardNamesTheStagesThatChangedTheWeights() {
    assertThat(Bundle.shipped().card().stages())
        .isEqualTo("synthetic-pairs + adaptation --new-reader + adaptation + finder + adaptation");
  }

  @Test
  void aModelIsLoadedOnceAndFreedWhenItsLastWorkerMovesOn() {
    List<GreyImage> tile = List.of(GreyImage.filled(256, 256, 0));
    try (var one = new GeneratorLease(DeviceChoice.CPU);
        var two = new GeneratorLease(DeviceChoice.CPU)) {
      Generator old = one.get("old", () -> Fixtures.untrained(1));
      assertThat(two.get("old", () -> Fixtures.untrained(1))).isSameAs(old);
      one.get("new", () -> Fixtures.untrained(2));
      assertThat(old.clean(tile)).hasSize(1);
      two.get("new", () -> Fixtures.untrained(2));
      assertThatThrownBy(() -> old.clean(tile)).isInstanceOf(IllegalStateException.class);
    }
  }

  @Test
  void aRollbackStaysInTheLogAndNothingThatItNeedsIsDropped() throws IOException {
    String first = store.add(Fixtures.untrained(1));
    String second = store.add(Fixtures.untrained(2));
    String shipped = Bundle.shipped().id();
    store.promote(first, WHY);
    store.promote(second, WHY);
    store.rollback(StoreEvent.Cause.of("worse").by("on-call"));

    assertThat(store.log())
        .extracting(StoreEvent::action, StoreEvent::from, StoreEvent::to, StoreEvent::reason)
        .containsExactly(
            tuple("promote", shipped, first, "a test"),
            tuple("promote", first, second, "a test"),
            tuple("rollback", second, first, "worse"));
    assertThat(store.drop(List.of(shipped, first, second))).containsExactly(second);
    assertThat(store.rollback(WHY)).isEqualTo(shipped);
  }
}
