/** Weights, layers and the optimiser, as plain functions over DJL's NDArray. */
@NullMarked
package dev.scanwash.model.nn;

import org.jspecify.annotations.NullMarked;
