/** Cuts pages into overlapping tiles and stitches them together again. */
@NullMarked
package dev.scanwash.tile;

import org.jspecify.annotations.NullMarked;
