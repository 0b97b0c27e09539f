package dev.scanwash.model.train;

import dev.scanwash.model.core.GreyImage;
import java.util.random.RandomGenerator;

/** Patches of pages, with what the line finder should say of them. */
@FunctionalInterface
public interface LineMapSource {
  /** The same random state gives the same patch. */
  Example sample(RandomGenerator random, int side);

  /**
   * A patch as the finder is given it. The arrays are [side/2, side/2, channels].
   *
   * @param known how much each target counts; 0 where it is not known
   */
  record Example(GreyImage patch, float[] targets, float[] known) {}
}
