/**
 * The layer over what was read: corrections, learnt shops, duplicates, audits, and scans that were
 * forgotten.
 */
@NullMarked
package dev.scanwash.review;

import org.jspecify.annotations.NullMarked;
