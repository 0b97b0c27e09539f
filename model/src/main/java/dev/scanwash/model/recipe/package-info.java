/** Training recipes, one for each method. */
@NullMarked
package dev.scanwash.model.recipe;

import org.jspecify.annotations.NullMarked;
