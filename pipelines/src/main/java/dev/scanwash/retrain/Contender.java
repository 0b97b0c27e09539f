package dev.scanwash.retrain;

import java.util.List;

/**
 * The numbers by which a run's findings know the models. A checkpoint goes by its step of training,
 * and the others by numbers that no step has.
 */
final class Contender {
  static final int LIVE = 0;
  static final int SHIPPED = -1;

  /** A model from elsewhere. */
  static final int GIVEN = -2;

  /** Blends of the chosen checkpoint with the live model, each by minus its percentage. */
  static final List<Integer> BLENDS = List.of(-85, -70, -50);

  private Contender() {}

  /** Whether the run has made the model, or was given it. */
  static boolean isNew(int model) {
    return model != LIVE && model != SHIPPED;
  }

  static boolean isBlend(int model) {
    return BLENDS.contains(model);
  }

  /** How far a blend lies from the live model toward the checkpoint. */
  static int percent(int blend) {
    return -blend;
  }

  /** What a report calls a model. */
  static String name(int model) {
    return switch (model) {
      case LIVE -> "live";
      case SHIPPED -> "shipped";
      case GIVEN -> "candidate";
      default -> isBlend(model) ? percent(model) + "% blend" : "trained";
    };
  }
}
