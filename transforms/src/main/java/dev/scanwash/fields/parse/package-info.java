/** Parses the keywords, amounts, dates and sums of a receipt's rows. It decides nothing. */
@NullMarked
package dev.scanwash.fields.parse;

import org.jspecify.annotations.NullMarked;
