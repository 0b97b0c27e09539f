/** The bounded sample of pages that a stream keeps for retraining. */
@NullMarked
package dev.scanwash.corpus;

import org.jspecify.annotations.NullMarked;
