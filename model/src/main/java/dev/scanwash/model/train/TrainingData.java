package dev.scanwash.model.train;

/** What recipes learn from. Each part is prepared when a recipe first asks for it. */
public interface TrainingData {
  PatchSource noisy();

  PatchSource clean();

  PairSource pairs();

  LineSource lines();

  TextReader reader();

  /** One line for the bundle's card. */
  String description();
}
