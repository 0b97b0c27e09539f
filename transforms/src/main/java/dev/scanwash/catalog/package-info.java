/**
 * The database of an output folder, in SQLite or PostgreSQL: all that is searched, decided or
 * changed. Start at {@link dev.scanwash.catalog.Catalog}.
 */
@NullMarked
package dev.scanwash.catalog;

import org.jspecify.annotations.NullMarked;
