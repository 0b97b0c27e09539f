package dev.scanwash.scan;

import org.apache.commons.lang3.StringUtils;

/**
 * The names of a scan's files in an output folder. They all start with its stem, which is its id
 * until a later scan takes that.
 */
public final class FileNames {
  private static final String ORIGINAL = ".original.";

  private FileNames() {}

  public static String cleaned(String stem, int page) {
    return stem + ".p" + page + ".png";
  }

  public static String before(String stem, int page) {
    return stem + ".p" + page + ".before.jpg";
  }

  /**
   * The name of the bytes that were sent.
   *
   * @param extension such as {@code jpg}, or a file's name that ends in it
   */
  public static String original(String stem, String extension) {
    return stem + ORIGINAL + extension.substring(extension.lastIndexOf('.') + 1);
  }

  /** The stem of a scan whose id a later one has taken. */
  public static String replacedStem(String id, String sha256) {
    return "replaced/" + StringUtils.left(sha256, 12) + "/" + id;
  }
}
