/** The streaming pipeline, and the process that feeds and watches it. */
@NullMarked
package dev.scanwash.stream;

import org.jspecify.annotations.NullMarked;
