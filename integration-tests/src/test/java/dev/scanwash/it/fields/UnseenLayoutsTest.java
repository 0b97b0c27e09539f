package dev.scanwash.it.fields;

import static java.util.stream.Collectors.averagingDouble;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.fields.Kind;
import dev.scanwash.fields.rank.Ranker;
import dev.scanwash.it.fields.madeup.MadeUpDocument;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Made-up documents whose layout the ranker was never taught. */
class UnseenLayoutsTest {
  @Test
  void eachKindIsNamedInNineOfTen() {
    Map<String, Double> shares =
        LongStream.range(1000, 1360)
            .mapToObj(MadeUpDocument::ofAnUnseenLayout)
            .collect(
                groupingBy(
                    document -> document.labels().get("kind").get(0),
                    TreeMap::new,
                    averagingDouble(
                        document ->
                            document
                                    .labels()
                                    .get("kind")
                                    .contains(
                                        Example.of(document, "", 1)
                                            .extractor(Ranker.SHIPPED)
                                            .extract(0)
                                            .fields()
                                            .kind()
                                            .value())
                                ? 1
                                : 0)));
    System.out.println(shares);
    assertThat(shares)
        .hasSize(Kind.values().length)
        .allSatisfy((kind, share) -> assertThat(share).as(kind).isGreaterThanOrEqualTo(0.9));
  }
}
