/** Compares cleaners with plain Tesseract on labelled scans. */
@NullMarked
package dev.scanwash.evaluate;

import org.jspecify.annotations.NullMarked;
