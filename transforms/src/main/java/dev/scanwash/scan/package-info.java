/** What goes in and what comes out: scans, results and rejects. */
@NullMarked
package dev.scanwash.scan;

import org.jspecify.annotations.NullMarked;
