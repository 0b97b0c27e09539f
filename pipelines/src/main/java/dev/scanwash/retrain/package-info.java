/** The bounded pipeline that retrains the live model, and the gate before promotion. */
@NullMarked
package dev.scanwash.retrain;

import org.jspecify.annotations.NullMarked;
