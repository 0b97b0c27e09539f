/** The review page and its HTTP interface, over an output folder. */
@NullMarked
package dev.scanwash.serve;

import org.jspecify.annotations.NullMarked;
