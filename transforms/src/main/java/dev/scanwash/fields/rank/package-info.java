/** Gives each candidate for a field its chance of being right, from learnt weights. */
@NullMarked
package dev.scanwash.fields.rank;

import org.jspecify.annotations.NullMarked;
