/** Proposes the candidates for each field, and decides whether a receipt needs review. */
@NullMarked
package dev.scanwash.fields.find;

import org.jspecify.annotations.NullMarked;
