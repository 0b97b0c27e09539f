/** Works out where a receipt is from, and which currency it is in. */
@NullMarked
package dev.scanwash.fields.country;

import org.jspecify.annotations.NullMarked;
