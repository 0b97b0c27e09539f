package dev.scanwash.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.IntStream;

/** Decodes text as editors save it. */
public final class TextFiles {
  private TextFiles() {}

  /**
   * Reads UTF-8 or UTF-16, with or without a byte-order mark. A line that is not valid UTF-8 is
   * read as Windows-1252. Line ends become line feeds, and accents are composed.
   */
  public static String decode(byte[] content) {
    String text =
        wideCharset(content)
            .map(charset -> new String(content, charset))
            .orElseGet(() -> narrow(content));
    return Normalizer.normalize(
        text.replace("\uFEFF", "").replaceAll("\r\n?", "\n").replaceFirst("\\x1A$", ""),
        Normalizer.Form.NFC);
  }

  private static Optional<Charset> wideCharset(byte[] content) {
    String start = HexFormat.of().formatHex(content, 0, Math.min(4, content.length));
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    if (start.startsWith("fffe") || start.startsWith("feff")) {
      return Optional.of(StandardCharsets.UTF_16);
    }
    // Without a mark, the zero bytes of spaces and digits give UTF-16 away.
    long odd =
        IntStream.range(0, content.length).filter(i -> content[i] == 0 && i % 2 == 1).count();
    long even =
        IntStream.range(0, content.length).filter(i -> content[i] == 0 && i % 2 == 0).count();
    return Math.abs(odd - even) * 20 <= content.length
        ? Optional.empty()
        : Optional.of(odd > even ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
  }

  private static String narrow(byte[] content) {
    String[] lines = new String(content, StandardCharsets.ISO_8859_1).split("\n", -1);
    return Arrays.stream(lines)
        .map(
            line -> {
              byte[] bytes = line.getBytes(StandardCharsets.ISO_8859_1);
              try {
                return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
              } catch (CharacterCodingException e) {
                return new String(bytes, Charset.forName("windows-1252"));
              }
            })
        .collect(joining("\n"));
  }
}
