/** Files through Beam's FileSystems, so that a cluster can share them. */
@NullMarked
package dev.scanwash.storage;

import org.jspecify.annotations.NullMarked;
