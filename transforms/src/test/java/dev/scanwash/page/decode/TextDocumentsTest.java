package dev.scanwash.page.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextDocumentsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<?xml version='1.0'?><rsm:CrossIndustryInvoice>| electronic invoice (XML); send the PDF",
        "<Invoice xmlns='urn:oasis'>| electronic invoice",
        "<?xml version='1.0'?><order/>| XML; if it is",
        "<!DOCTYPE html><title>Invoice</title>| web page (HTML); print it",
        "From: shop@example.com~Subject: Your receipt~~<html>| e-mail; send each of its attachments",
        "Total 4.20| text, and not an image"
      })
  void theRejectSaysWhatTheFileIsAndWhatToSend(String text, String message) {
    for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16)) {
      assertThatThrownBy(() -> Format.of(text.replace("~", "\r\n").getBytes(charset)))
          .hasMessageContaining(message);
    }
  }
}
