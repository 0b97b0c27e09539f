package dev.scanwash.model.train;

import dev.scanwash.model.core.DamageKind;
import dev.scanwash.model.net.ReaderWeights;
import java.util.Optional;

/** What recipes learn from. Each part is prepared when a recipe first asks for it. */
public interface TrainingData {
  PatchSource noisy();

  PatchSource clean();

  /** Synthetic pairs. */
  PairSource pairs();

  /** The user's noisy and clean pages that have the same names, if there are any. */
  Optional<PairSource> matched();

  /**
   * For a recipe that needs pairs: the user's, or synthetic ones if the user gave no clean pages.
   */
  PairSource supervised();

  /** Clean patches, and the same with one kind of damage done to them. */
  PairSource damagedPairs(DamageKind kind);

  /** Noisy patches with one known kind of damage: the user's, if there are any. */
  PatchSource damaged(DamageKind kind);

  /** Lines with true labels. */
  LineSource lines();

  /** Rows of real pages as the reader will get them, if any could be labelled. */
  Optional<RowSource> rows();

  /** The pages that the live model reads badly, if there are any. */
  Optional<DamageSource> damage();

  /**
   * Real patches, each with a guide: black on strokes of print, white where there is no print, and
   * mid grey where that is not known.
   */
  Optional<PairSource> printGuides();

  /** Made-up pages, and real ones whose lines a teacher has marked. */
  LineMapSource lineMaps();

  /** Made-up lines, whose text is exact. */
  PrintSource print();

  TargetEngine engine();

  /** Tesseract's English network as it comes, which has seen no receipt. */
  ReaderWeights stockReader();

  /** One line for the bundle's card. */
  String description();
}
