package io.lockstress.report;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

class BrowserIT {
  private static final int PHONE_WIDTH = 360;
  private static final int PHONE_HEIGHT = 640;

  @Test
  void theReportReadsOnAPhoneInTheDarkAndOffline(@TempDir Path folder) {
    Path file =
        Fixtures.test(
            folder,
            "Markup",
            "<img src=x>",
            "@Actor public void only(L_Result r) { r.r1 = \"<img src=x>\"; }");
    Cli.run("explore", file, "check-then-set", "--out", folder.resolve("run")).exits(1);
    Cli.run("report", folder.resolve("run"), "results/reference", "--out", folder.resolve("out"))
        .exits(1);
    ChromeDriver browser = open(folder);
    try {
      browser.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of(
              "width",
              PHONE_WIDTH,
              "height",
              PHONE_HEIGHT,
              "deviceScaleFactor",
              1,
              "mobile",
              true));
      browser.get(folder.resolve("out/index.html").toUri().toString());

      assertThat(browser.findElement(By.tagName("h1")).getText()).startsWith("1 subject is broken");
      WebElement broke = browser.findElement(By.cssSelector("#what-broke li"));
      assertThat(broke.getText()).contains("Markup", "<img src=x>");
      assertThat(broke.getRect().getY() + broke.getRect().getHeight()).isLessThan(PHONE_HEIGHT);
      assertThat(browser.findElement(By.cssSelector("td.violated")).getText()).startsWith("✗");

      browser.executeScript(
          "document.querySelectorAll('details').forEach(fold => fold.open = true)");
      assertThat(browser.executeScript("return document.documentElement.scrollWidth"))
          .isEqualTo((long) PHONE_WIDTH);
      assertThat(browser.findElements(By.cssSelector("#check-then-set svg .bad"))).isNotEmpty();
      assertThat(browser.findElements(By.cssSelector("img, script[src], link, iframe"))).isEmpty();
      assertThat(
              browser.executeScript(
                  "return [...document.querySelectorAll('a[href^=\"#\"]')].filter(link =>"
                      + " !document.getElementById(link.hash.slice(1))).length"))
          .isEqualTo(0L);

      String light = browser.findElement(By.tagName("body")).getCssValue("background-color");
      browser.executeCdpCommand(
          "Emulation.setEmulatedMedia",
          Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", "dark"))));
      assertThat(browser.findElement(By.tagName("body")).getCssValue("background-color"))
          .isNotEqualTo(light);
    } finally {
      browser.quit();
    }
  }

  @Test
  void aThousandTestsCanBeSearchedAndFilteredAndReadWithoutScripts(@TempDir Path folder) {
    String markup = "</script><img src=x onerror=alert(1)>";
    String tests =
        IntStream.range(0, 1000)
            .mapToObj(
                number ->
                    String.format(
                        "@JCStressTest @State @Outcome(id = \"0\", expect = Expect.FORBIDDEN, desc"
                            + " = \"%s\") @Outcome(expect = Expect.ACCEPTABLE) public static class"
                            + " Case%03d { @Actor public void only(I_Result r) { r.r1 = %d; } }",
                        markup, number, number % 250))
            .collect(joining("\n"));
    for (int file = 0; file < 50; file++) {
      Fixtures.classWith(
          folder.resolve("tests"),
          "Suite" + file,
          tests.lines().skip(20L * file).limit(20).collect(joining("\n")));
    }
    Cli.run(
            "explore",
            folder.resolve("tests"),
            "--model",
            "sc",
            "--budget",
            "10m",
            "--out",
            folder.resolve("out"))
        .exits(1);
    ChromeDriver browser = open(folder);
    try {
      browser.get(folder.resolve("out/index.html").toUri().toString());
      WebElement search = browser.findElement(By.id("search"));
      assertThat(shown(browser)).hasSize(1000);
      search.sendKeys("case25");
      assertThat(shown(browser)).hasSize(10).contains("Suite12.Case257");
      assertThat(browser.findElements(By.cssSelector("tr[data-subject]:not([hidden])")))
          .hasSize(20);
      browser.findElement(By.cssSelector("option[value=broken]")).click();
      assertThat(shown(browser)).containsExactly("Suite12.Case250");
      search.clear();
      search.sendKeys(markup);
      assertThat(shown(browser)).hasSize(4);
      assertThat(browser.findElement(By.id("shown")).getText()).isEqualTo("4 of 1000 subjects");
      assertThat(browser.findElement(By.cssSelector("article:not([hidden]) .answer")).getText())
          .contains(markup);
      assertThat(browser.findElements(By.tagName("img"))).isEmpty();
      assertThat(browser.findElements(By.tagName("script"))).hasSize(1);

      browser.executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", true));
      browser.navigate().refresh();
      assertThat(browser.findElements(By.cssSelector("#filter[hidden]"))).hasSize(1);
      assertThat(browser.findElements(By.cssSelector("article[hidden]"))).isEmpty();
      assertThat(browser.findElement(By.tagName("h1")).getText())
          .isEqualTo("4 subjects are broken");
    } finally {
      browser.quit();
    }
  }

  private static List<String> shown(ChromeDriver browser) {
    return String.valueOf(
            browser.executeScript(
                "return [...document.querySelectorAll('article')].filter(part =>"
                    + " part.offsetParent).map(part => part.id).join('\\n"
                    + "')"))
        .lines()
        .toList();
  }

  /** Both programs are named, so that Selenium downloads nothing. */
  private static ChromeDriver open(Path folder) {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Fixtures.program("chromium", "chromium-browser", "google-chrome").toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
                "--user-data-dir=" + folder.resolve("profile"));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    return new ChromeDriver(
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Fixtures.program("chromedriver").toFile())
            .build(),
        options);
  }
}
