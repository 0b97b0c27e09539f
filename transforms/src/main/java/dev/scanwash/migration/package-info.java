/**
 * Opens a folder's catalog, and takes into it the results and the stores that the folder had
 * before.
 */
@NullMarked
package dev.scanwash.migration;

import org.jspecify.annotations.NullMarked;
