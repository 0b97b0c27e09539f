package dev.scanwash.training.evidence;

import dev.scanwash.score.Tally;

/**
 * How one model did on one page.
 *
 * @param characters that the page is taken to have
 * @param missed those of them that the model read otherwise, or not at all
 * @param words that the page is taken to have
 * @param wrongWords those of them that the model did not read to the letter
 * @param numbers on which two other engines agree
 * @param wrongNumbers those of them that the model read otherwise, or not at all
 * @param total what the model's reading gives as the total; empty if it gives none
 * @param confirmed whether the receipt's sums or its QR code confirm that total
 */
public record Showing(
    long characters,
    long missed,
    long words,
    long wrongWords,
    int numbers,
    int wrongNumbers,
    String total,
    boolean confirmed,
    String date) {

  /** On a page whose text is known. */
  public static Showing of(Tally tally) {
    return new Showing(
        tally.characters(),
        tally.edits(),
        tally.words(),
        tally.words() - tally.matched(),
        0,
        0,
        "",
        false,
        "");
  }
}
