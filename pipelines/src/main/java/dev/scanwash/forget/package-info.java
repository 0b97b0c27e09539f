/** Removes scans from every place that scanwash keeps them in. */
@NullMarked
package dev.scanwash.forget;

import org.jspecify.annotations.NullMarked;
