/** Reading line by line: what recognises a line, and what makes a page of them. */
@NullMarked
package dev.scanwash.ocr.line;

import org.jspecify.annotations.NullMarked;
