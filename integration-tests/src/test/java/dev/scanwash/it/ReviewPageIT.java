package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/** Needs Debian's chromium and chromium-driver. */
@Tag("browser")
class ReviewPageIT {
  private static final String DOUBTED = "Mill Bakery|Bread 2.50|Cake 10.00|Total -18.50";
  private static final String MARKUP = "<img src=x onerror=document.title='run'> #1 & 100%.png";

  @TempDir Path folder;
  private final ChromeDriver browser = Chromium.start();

  @AfterEach
  void closeTheBrowser() {
    browser.quit();
  }

  private WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private void awaitText(String selector, String text) {
    await()
        .atMost(Duration.ofMinutes(3))
        .ignoreExceptions()
        .untilAsserted(() -> assertThat(find(selector).getText()).contains(text));
  }

  private void type(CharSequence... keys) {
    browser.switchTo().activeElement().sendKeys(keys);
  }

  private String focused() {
    WebElement input = browser.switchTo().activeElement();
    return input.getDomAttribute("id") + " " + input.getDomProperty("value");
  }

  private void drop(String name, byte[] content) {
    browser.executeScript(
        """
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(atob(arguments[1]), byte => byte.charCodeAt(0))], arguments[0]));
        document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
        """,
        name,
        Base64.getEncoder().encodeToString(content));
  }

  @Test
  void aDroppedFileIsCorrectedByKeyboardAndIsInTheSpreadsheetAfterARestart() throws Exception {
    try (var server = Launch.start(folder, "serve --out out --port 0")) {
      browser.get(Client.of(server).url());
      awaitText("#done", "No receipts yet");
      drop(MARKUP, Client.receipt(DOUBTED));
      drop("notes.jpg", "notes".getBytes(UTF_8));

      awaitText("#name", MARKUP);
      awaitText("#uploads", "notes.jpg: ");
      assertThat(find("#reasons").getText()).contains("total");
      assertThat(focused()).startsWith("field-total");
      type("twelve", Keys.ENTER);
      assertThat(find("#hint-total").getText()).contains("12.30");
      type(Keys.chord(Keys.CONTROL, "a"), "12,5");
      assertThat(find("#sums").getText()).isEqualTo("✓ The items = 12.50");
      type(Keys.ENTER);
      awaitText("#done", "Nothing is left to review");

      type(Keys.chord(Keys.ALT, "u"));
      awaitText("#count-review", "1");
      type("13.75", Keys.ENTER);
      awaitText("#count-review", "0");
      find("#tab-rejected").sendKeys(Keys.ENTER);
      awaitText("#list", "notes.jpg");
      assertThat(browser.getTitle()).isEqualTo("scanwash");
    }
    Files.delete(folder.resolve("out/summary.csv"));
    try (var server = Launch.start(folder, "serve --out out --port 0")) {
      assertThat(Client.of(server).get("api/tables/summary.csv").text())
          .contains(",13.75,\"false\"");
    }
  }

  @Test
  void onAPhoneOneSignsInTakesWordsAndHearsOfAnothersCorrection() throws Exception {
    Files.writeString(folder.resolve("token"), "made-up-token");
    try (var server = Launch.start(folder, "serve --out out --port 0 --token-file token")) {
      Client client = Client.of(server).with("Authorization", "Bearer made-up-token");
      client.read("a.png", Client.receipt("04/03/2026|" + DOUBTED));
      browser.manage().window().setSize(new Dimension(500, 900));
      browser.get(client.url());
      awaitText("#sign-in", "Sign in");
      type("made-up-token", Keys.ENTER);
      awaitText("#name", "a.png");
      assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
          .isEqualTo(true);

      find("#field-date").click();
      String first = focused();
      type(Keys.ARROW_DOWN);
      assertThat(List.of(first, focused()))
          .containsExactlyInAnyOrder("field-date 2026-03-04", "field-date 2026-04-03");
      find("#field-total").click();
      find(".word[title='10.00']").click();
      assertThat(focused()).isEqualTo("field-total 10.00");

      client.correct("a.png", "{'tip': '2.00'}").expect(200);
      type(Keys.ENTER);
      awaitText("#notice", "Someone else has just changed this receipt (tip 2.00)");
      type(Keys.ENTER);
      awaitText("#done", "Nothing is left");
      Client.Answer both = client.scan("a.png");
      assertThat(List.of(both.at("/fields/tip/value"), both.at("/fields/total/value")))
          .containsExactly("2.00", "10.00");

      String amounts =
          "const {KINDS} = await import('./page/values.js'); return arguments[0].map(text => KINDS.amount.parse(text, {decimals: 2}) ?? '')";
      assertThat(
              browser.executeScript(
                  amounts,
                  List.of(
                      "RM1,234.5",
                      "1.234,50 €",
                      "1 234",
                      "12,-",
                      "3.20-",
                      ".5",
                      "Rs.1,06,790.00",
                      "1.2.3",
                      "12.3456")))
          .isEqualTo(
              List.of(
                  "1234.50", "1234.50", "1234.00", "12.00", "-3.20", "0.50", "106790.00", "", ""));
    }
  }
}
