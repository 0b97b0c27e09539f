/** A receipt's words by their places: rows, the cells of a row, and the blocks that cells form. */
@NullMarked
package dev.scanwash.fields.layout;

import org.jspecify.annotations.NullMarked;
