/** The topics and their records, and the embedded broker. */
@NullMarked
package dev.scanwash.kafka;

import org.jspecify.annotations.NullMarked;
