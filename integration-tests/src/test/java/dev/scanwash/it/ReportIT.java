package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.scanwash.cli.InProcess;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import dev.scanwash.vision.Codecs;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/** Needs Debian's chromium and chromium-driver. */
@Tag("browser")
class ReportIT {
  private static final String NAME = "<img src=x onerror=document.title='run'> #1 & 100%.png";
  private static final String TEXT = "</script><script>document.title='run'</script><b>bold</b>";

  @TempDir Path folder;
  private ChromeDriver browser;

  @BeforeEach
  void openTheReport() throws Exception {
    BeamFolder in = BeamFolder.at(folder.resolve("in"));
    in.write(NAME, Codecs.png(SyntheticReceipt.of("Dear reader").image()));
    in.write(NAME.replace(".png", ".gt.txt"), TEXT.getBytes(UTF_8));
    in.write(
        "paid.png",
        Client.receipt(
            Client.HEADING + "Bread 2.50|Cake 10.00|Total 12.50|Cash 20.00|Change 7.50"));
    InProcess.run(folder, 0, "clean ./in --out ./out");
    browser = Chromium.start();
    browser.get(folder.resolve("out/report.html").toUri().toString());
  }

  @AfterEach
  void closeTheBrowser() {
    browser.quit();
  }

  private List<String> texts(String selector) {
    return browser.findElements(By.cssSelector(selector)).stream()
        .map(WebElement::getText)
        .toList();
  }

  @Test
  void markupStaysTextAndTheControlsWork() {
    assertThat(browser.getTitle()).startsWith("scanwash");
    assertThat(texts("h2")).hasSize(2).first().asString().startsWith(NAME);
    assertThat(texts("ins")).contains(TEXT);
    assertThat(texts("main b, main script")).isEmpty();
    await()
        .untilAsserted(
            () ->
                assertThat(browser.findElements(By.cssSelector("article:first-child img")))
                    .hasSize(2)
                    .noneMatch(image -> "0".equals(image.getDomProperty("naturalWidth"))));

    WebElement before = browser.findElement(By.className("before"));
    assertThat(before.getCssValue("clip-path")).contains("50%");
    browser.findElement(By.className("slider")).sendKeys(Keys.HOME);
    assertThat(before.getCssValue("clip-path")).contains("100%");

    browser.findElement(By.id("review")).click();
    assertThat(texts("h2")).singleElement().asString().startsWith(NAME);
    browser.findElement(By.id("review")).click();
    browser.findElement(By.id("filter")).sendKeys("BAKERY");
    assertThat(texts("h2")).singleElement().asString().startsWith("paid.png");
    assertThat(texts("dd")).contains("12.50");
    assertThat(browser.findElement(By.cssSelector(".mark[title=total]")).isDisplayed()).isTrue();
  }
}
