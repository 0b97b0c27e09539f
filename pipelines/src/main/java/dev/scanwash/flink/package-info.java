/** Submitting and controlling jobs on Flink, embedded or remote. */
@NullMarked
package dev.scanwash.flink;

import org.jspecify.annotations.NullMarked;
