package dev.scanwash.page.decode;

import dev.scanwash.scan.RejectException;
import dev.scanwash.scan.TextFiles;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Says what a file is that is no scan, and what to send in its place. */
final class TextDocuments {
  private static final String MAIL_HEADER =
      "(?:From|To|Subject|Date|Received|Return-Path|Delivered-To|Message-ID|MIME-Version|X-[\\w-]+): ";

  /** The first whose pattern is found counts. */
  private static final List<Map.Entry<String, String>> KINDS =
      List.of(
          Map.entry(
              "\\A(?:From .*?\\n)?[\\w-]+: .*?^" + MAIL_HEADER,
              "a saved e-mail; send each of its attachments on its own, or print it to a PDF"),
          Map.entry(
              "\\A\\s*<.*?(?<=<)(?:!doctype html|html|body|head|div|table|p)[\\s>]",
              "a web page (HTML); print it to a PDF, and send that"),
          Map.entry(
              "\\A\\s*<.*?(?:Invoice|CreditNote|Fattura|Factura|Faktura|Comprobante|nfeProc)",
              "an electronic invoice (XML); send the PDF that goes with it, or print it to a PDF from an invoice viewer"),
          Map.entry(
              "\\A\\s*<[?\\w]",
              "XML; if it is a receipt or an invoice, print it to a PDF, and send that"),
          Map.entry(
              "\\A[^\\x00-\\x08\\x0E-\\x1F]+\\z",
              "text, and not an image or a PDF; if it is a receipt or an invoice, print it to a PDF, and send that"));

  private TextDocuments() {}

  /** Takes the file's first bytes. */
  static RejectException refusal(byte[] start) {
    String text = TextFiles.decode(start);
    return new RejectException(
        RejectException.Code.NOT_AN_IMAGE,
        "The file is "
            + KINDS.stream()
                .filter(kind -> Pattern.compile("(?ism)" + kind.getKey()).matcher(text).find())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(
                    "not an image or a PDF; send a JPEG, PNG, HEIC, AVIF, TIFF, WebP, GIF, BMP, PNM, JPEG 2000 or PDF")
            + ".");
  }
}
