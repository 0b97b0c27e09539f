/** Loss functions. */
@NullMarked
package dev.scanwash.model.loss;

import org.jspecify.annotations.NullMarked;
