/** Scans that came over HTTP: kept in the output folder until they have their outcomes. */
@NullMarked
package dev.scanwash.upload;

import org.jspecify.annotations.NullMarked;
