package dev.scanwash.model.train;

import dev.scanwash.model.GreyImage;
import dev.scanwash.model.loss.Alphabet;
import java.util.Map;
import java.util.Optional;

/** The OCR engine that a generator is trained to please. */
@FunctionalInterface
public interface TextReader {
  /** Reads an image that holds one line of text. */
  String read(GreyImage line);

  /**
   * Weights for {@code Recognisers.columnCrnn} that already read like this engine, if it has any.
   */
  default Optional<Likeness> likeness() {
    return Optional.empty();
  }

  /** A head start for the approximator. */
  record Likeness(Alphabet alphabet, Map<String, float[]> weights) {}
}
