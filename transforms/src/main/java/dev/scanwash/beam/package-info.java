/** Thin PTransforms over the steps, with explicit coders. */
@NullMarked
package dev.scanwash.beam;

import org.jspecify.annotations.NullMarked;
