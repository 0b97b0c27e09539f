package dev.scanwash.fields.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwash.fields.feature.Feature;
import dev.scanwash.fields.feature.TaxFeature;
import dev.scanwash.fields.parse.Sections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WeightsTest {
  @ParameterizedTest
  @EnumSource(Topic.class)
  void eachFeatureHasAWeightAndEachWeightAFeature(Topic topic) {
    assertThat(Sections.of(Ranker.class, "weights.ini").get(topic.key()).keySet())
        .containsExactlyInAnyOrderElementsOf(topic.features().stream().map(Feature::key).toList());
  }

  @Test
  void aFeatureOfAnotherTopicIsRefused() {
    var question =
        new Question<>(
            Topic.DATE,
            List.of(new Candidate<>("a", "a", new Features().add(TaxFeature.ZERO, true))),
            new Features());
    assertThatThrownBy(() -> Ranker.SHIPPED.rank(question)).hasMessageContaining("zero");
  }
}
