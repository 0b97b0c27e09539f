/** Reads the QR codes that tax authorities have tills print. */
@NullMarked
package dev.scanwash.fields.fiscal;

import org.jspecify.annotations.NullMarked;
