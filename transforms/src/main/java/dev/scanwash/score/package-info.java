/** Compares a reading with the true text. */
@NullMarked
package dev.scanwash.score;

import org.jspecify.annotations.NullMarked;
