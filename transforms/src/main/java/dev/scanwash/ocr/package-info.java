/** Reads text with Tesseract, through Tess4J. */
@NullMarked
package dev.scanwash.ocr;

import org.jspecify.annotations.NullMarked;
