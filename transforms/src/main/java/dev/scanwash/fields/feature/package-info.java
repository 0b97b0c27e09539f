/** What can speak for or against a candidate. Each has a weight in {@code weights.ini}. */
@NullMarked
package dev.scanwash.fields.feature;

import org.jspecify.annotations.NullMarked;
