/**
 * The layer over what was read: corrections, learnt shops, and what makes two receipts one sale.
 */
@NullMarked
package dev.scanwash.review;

import org.jspecify.annotations.NullMarked;
