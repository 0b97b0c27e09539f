package dev.scanwash.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Cookie;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/**
 * The server behind nginx, with TLS and under a prefix. {@code SCANWASH_NGINX} names the program.
 */
@Tag("browser")
@EnabledIfEnvironmentVariable(named = "SCANWASH_NGINX", matches = ".+")
class ProxyIT {
  private static final String CONFIGURATION =
      """
      user root; daemon off; master_process off; pid nginx.pid; error_log stderr notice;
      events {}
      http {
        access_log off;
        client_body_temp_path body; proxy_temp_path proxy; fastcgi_temp_path other; scgi_temp_path other; uwsgi_temp_path other;
        server {
          listen 127.0.0.1:%d ssl;
          ssl_certificate certificate.pem; ssl_certificate_key key.pem;
          location /receipts/ {
            proxy_pass %s;
            client_max_body_size 256m;
            proxy_read_timeout 310s;
          }
        }
      }
      """;

  @TempDir Path folder;

  private Launch start(String... command) throws IOException {
    return new Launch(folder, Map.of(), List.of(command));
  }

  @Test
  void aProgramAndABrowserWorkThroughIt() throws Exception {
    Files.writeString(folder.resolve("tokens"), "made-up ann a");
    Files.write(folder.resolve("tea 1.png"), Client.receipt("Mill Bakery|Bread 2.50|Total -18.50"));
    Path nginx = Path.of(System.getenv("SCANWASH_NGINX"));
    start(
            nginx.resolveSibling("../bin/openssl").toString(),
            "req",
            "-x509",
            "-newkey",
            "rsa:2048",
            "-nodes",
            "-keyout",
            "key.pem",
            "-out",
            "certificate.pem",
            "-subj",
            "/CN=127.0.0.1",
            "-addext",
            "subjectAltName=IP:127.0.0.1")
        .finish(0);
    int port = Launch.freePort();
    String url = "https://127.0.0.1:" + port + "/receipts/";
    try (var server = Launch.start(folder, "serve --out out --port 0 --token-file tokens")) {
      Files.writeString(
          folder.resolve("nginx.conf"), CONFIGURATION.formatted(port, Client.of(server).url()));
      try (var unused =
          start(nginx.toString(), "-e", "stderr", "-p", folder.toString(), "-c", "nginx.conf")) {
        String answer =
            start(
                    "curl",
                    "--silent",
                    "--include",
                    "--noproxy",
                    "*",
                    "--retry",
                    "20",
                    "--retry-connrefused",
                    "--retry-delay",
                    "1",
                    "--cacert",
                    "certificate.pem",
                    "--oauth2-bearer",
                    "made-up",
                    "--upload-file",
                    "tea 1.png",
                    url + "api/scans/x/1.png?wait=300")
                .finish(0);
        assertThat(answer).contains("200 OK", "\"id\":\"a/x/1.png\"");
        assertThat(
                URI.create(url + "api/scans/x/1.png")
                    .resolve(StringUtils.substringBetween(answer, "Location: ", "\r")))
            .hasToString(url + "api/scans/a/x/1.png");
        review(url);
      }
    }
    assertThat(folder.resolve("out/a/x/1.png.corrections.jsonl"))
        .content()
        .contains("\"by\":\"ann\"");
  }

  private void review(String url) {
    ChromeDriver browser = Chromium.start();
    try {
      browser.executeCdpCommand("Security.setIgnoreCertificateErrors", Map.of("ignore", true));
      browser.get(url);
      shown(browser, "#token").sendKeys("made-up", Keys.ENTER);
      shown(browser, "#field-total");
      await()
          .atMost(Launch.PATIENCE)
          .until(
              () ->
                  Boolean.TRUE.equals(
                      browser.executeScript(
                          "return [...document.images].some(image => image.naturalWidth > 0)")));
      shown(browser, "#field-total").sendKeys(Keys.ENTER);
      shown(browser, "#done");
      assertThat(browser.manage().getCookies()).singleElement().matches(Cookie::isSecure);
      browser.findElement(By.id("files")).sendKeys(folder.resolve("tea 1.png").toString());
      await()
          .atMost(Launch.PATIENCE)
          .until(() -> Files.exists(folder.resolve("out/a/tea 1.png.json")));
    } finally {
      browser.quit();
    }
  }

  private static WebElement shown(ChromeDriver browser, String selector) {
    return await()
        .atMost(Duration.ofMinutes(2))
        .ignoreExceptions()
        .until(() -> browser.findElement(By.cssSelector(selector)), WebElement::isDisplayed);
  }
}
