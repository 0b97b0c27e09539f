/** The steps from a scan to its outcome, which the stream and the single process share. */
@NullMarked
package dev.scanwash.read;

import org.jspecify.annotations.NullMarked;
