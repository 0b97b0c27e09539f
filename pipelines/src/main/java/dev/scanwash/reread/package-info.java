/** Reads again what one model has read, and says what changed. */
@NullMarked
package dev.scanwash.reread;

import org.jspecify.annotations.NullMarked;
