package dev.scanwash.page.decode;

import dev.scanwash.scan.RejectException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The kinds of file that can be read, told apart by how they start. */
enum Format {
  JPEG("\\xFF\\xD8\\xFF"),
  PNG("\\x89PNG"),
  TIFF("(II[*+]\\x00|MM\\x00[*+])"),
  WEBP("RIFF....WEBP"),
  GIF("GIF8[79]a"),
  BMP("BM.{12}.\\x00{3}"),
  PNM("P[1-6]\\s+[#\\d]"),
  JPEG2000("(\\x00\\x00\\x00\\x0CjP  |\\xFF\\x4F\\xFF\\x51)"),
  HEIF("....ftyp(hei|hev|mif1|msf1|avi[fs])"),
  PDF(".*%PDF-");

  static final int HEAD = 1024;

  private final String signature;

  Format(String signature) {
    this.signature = signature;
  }

  /** The usual ending of a file that starts so. */
  static String extension(byte[] start) {
    String head = latin1(start, 0, Math.min(HEAD, start.length));
    return matching(head)
        .map(
            format ->
                switch (format) {
                  case JPEG -> "jpg";
                  case JPEG2000 -> "jp2";
                  case HEIF -> head.startsWith("ftypavi", 4) ? "avif" : "heic";
                  default -> format.name().toLowerCase(Locale.ROOT);
                })
        .orElse("bin");
  }

  private static Optional<Format> matching(String head) {
    return Arrays.stream(values())
        .filter(
            format -> Pattern.compile(format.signature, Pattern.DOTALL).matcher(head).lookingAt())
        .findFirst();
  }

  static Format of(byte[] content) {
    if (content.length == 0) {
      throw new RejectException(
          RejectException.Code.EMPTY, "The file is empty; copy or scan it again.");
    }
    String head = latin1(content, 0, Math.min(HEAD, content.length));
    Archives.refuse(content, head);
    return matching(head)
        .orElseThrow(() -> TextDocuments.refusal(Arrays.copyOf(content, head.length())));
  }

  /** Catches the truncations that decoders would fill in, or repair, without a word. */
  void checkWhole(byte[] content) {
    int end = content.length;
    while (end > 0 && content[end - 1] == 0) {
      end--;
    }
    String tail = latin1(content, Math.max(0, end - 4 * HEAD), end);
    boolean whole =
        switch (this) {
          case PDF -> tail.contains("%%EOF");
          case JPEG2000 -> tail.contains("\u00FF\u00D9");
          case WEBP ->
              ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN).getInt(4) + 8L
                  <= content.length;
          case HEIF -> boxesEndWithin(content);
          default -> true;
        };
    if (!whole) {
      throw truncated();
    }
  }

  /** A HEIF file is a row of boxes that each start with their length. Some phones add a trailer. */
  private static boolean boxesEndWithin(byte[] content) {
    ByteBuffer file = ByteBuffer.wrap(content);
    for (long at = 0; at + 2 * Long.BYTES <= content.length; ) {
      long length = Integer.toUnsignedLong(file.getInt((int) at));
      length = length == 1 ? file.getLong((int) at + Long.BYTES) : length;
      if (length > content.length - at) {
        return !latin1(content, (int) at + Integer.BYTES, (int) at + Long.BYTES)
            .matches("meta|mdat");
      }
      at = length < Long.BYTES ? content.length : at + length;
    }
    return true;
  }

  /** Whether the file ends in its format's last marker. Some whole files have more after it. */
  boolean endsAsUsual(byte[] content) {
    String tail = latin1(content, Math.max(0, content.length - 64), content.length);
    return switch (this) {
      case JPEG -> tail.contains("\u00FF\u00D9");
      case PNG -> tail.contains("IEND");
      case GIF -> tail.endsWith(";");
      default -> true;
    };
  }

  static RejectException truncated() {
    return new RejectException(
        RejectException.Code.TRUNCATED, "The file ends too soon; copy or send it again.");
  }

  private static String latin1(byte[] content, int from, int to) {
    return new String(content, from, to - from, StandardCharsets.ISO_8859_1);
  }
}
