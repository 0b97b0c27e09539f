package dev.scanwash.evaluate;

import dev.scanwash.score.Tally;

/**
 * One reader's go at one scan.
 *
 * @param boxes the same, box by box, if that was asked for
 */
public record Trial(String id, String truth, String text, int pages, double seconds, Tally boxes) {
  Trial plus(Trial nextPage) {
    return new Trial(
        id,
        truth,
        text + "\f" + nextPage.text,
        pages + 1,
        seconds + nextPage.seconds,
        boxes.plus(nextPage.boxes));
  }
}
