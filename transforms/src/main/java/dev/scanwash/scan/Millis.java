package dev.scanwash.scan;

/** The time spent on each step, in milliseconds. */
public record Millis(long decode, long straighten, long clean, long ocr) {
  public static final Millis NONE = new Millis(0, 0, 0, 0);

  /** The milliseconds since a reading of {@link System#nanoTime}. */
  public static long since(long nanos) {
    return Math.round((System.nanoTime() - nanos) / 1e6);
  }

  public static Millis cleaning(long millis) {
    return new Millis(0, 0, millis, 0);
  }

  public Millis plus(Millis other) {
    return new Millis(
        decode + other.decode, straighten + other.straighten, clean + other.clean, ocr + other.ocr);
  }

  public long total() {
    return decode + straighten + clean + ocr;
  }
}
