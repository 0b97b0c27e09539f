/** What a person reads: progress, summaries and report.html. */
@NullMarked
package dev.scanwash.report;

import org.jspecify.annotations.NullMarked;
