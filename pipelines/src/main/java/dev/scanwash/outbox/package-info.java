/** Works through the catalog's outbox: publishing, copying and erasing. */
@NullMarked
package dev.scanwash.outbox;

import org.jspecify.annotations.NullMarked;
