/** The one training loop, and the interfaces through which recipes get their data. */
@NullMarked
package dev.scanwash.model.train;

import org.jspecify.annotations.NullMarked;
