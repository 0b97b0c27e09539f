/** What the build runs to make the archive. */
@NullMarked
package dev.scanwash.deploy;

import org.jspecify.annotations.NullMarked;
