/** Output formats for other people's tools. */
@NullMarked
package dev.scanwash.export;

import org.jspecify.annotations.NullMarked;
