package dev.scanwash.model.net;

import dev.scanwash.model.nn.Layer;
import java.util.List;
import java.util.function.IntFunction;

/** A generator whose residual blocks can have their channels gated. */
interface Backbone {
  /** Gates that let everything through. */
  IntFunction<Layer> OPEN = block -> x -> x;

  /** The number of channels in each residual block. */
  List<Integer> blockWidths();

  /** The generator, with a gate inside each block, by the block's number. */
  Layer gated(IntFunction<Layer> gates);
}
