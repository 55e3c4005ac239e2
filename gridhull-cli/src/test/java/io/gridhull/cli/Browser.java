package io.gridhull.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.print.PrintOptions;

/** Headless Chromium, for pages in local files. */
final class Browser implements AutoCloseable {
  private final ChromeDriver driver;

  /** Skips the test if there is no Chromium, or fails it if the environment requires one. */
  Browser() {
    var options = new ChromeOptions().setBinary(program("chromium"));
    options.addArguments(
        "--headless",
        "--window-size=1400,1000",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox"); // Chromium refuses to start as root without it.
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    var service = new ChromeDriverService.Builder().usingDriverExecutable(program("chromedriver"));
    driver = new ChromeDriver(service.build(), options);
  }

  private static File program(String name) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> new File(folder, name))
        .filter(File::canExecute)
        .findFirst()
        .orElseGet(
            () -> {
              String notice = "The report is not tested in a browser: no " + name + " on the PATH.";
              assertThat(System.getenv("GRIDHULL_REQUIRE_BROWSER")).as(notice).isNull();
              System.err.println(notice);
              return abort(notice);
            });
  }

  void open(Path page) {
    driver.manage().logs().get("performance");
    driver.get(page.toUri().toString());
  }

  /** Asserts that since it was opened the page has logged nothing, and asked only for itself. */
  void assertQuiet() throws IOException {
    assertThat(driver.manage().logs().get("browser").getAll()).isEmpty();
    List<String> requests = new ArrayList<>();
    var json = new ObjectMapper();
    for (LogEntry entry : driver.manage().logs().get("performance")) {
      JsonNode event = json.readTree(entry.getMessage()).path("message");
      if (event.path("method").asText().equals("Network.requestWillBeSent")) {
        requests.add(event.at("/params/request/url").asText());
      }
    }
    assertThat(requests).containsExactly(driver.getCurrentUrl());
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  List<String> texts(String selector) {
    return strings(
        "[...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector);
  }

  /** Returns the panels whose chart has coloured pixels: axes and text are nearly grey. */
  List<String> panelsDrawn() {
    return strings(
        """
        [...document.querySelectorAll("section .uplot canvas")].filter(canvas => {
          const rgba = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
          let coloured = 0;
          for (let i = 0; i < rgba.length; i += 4) {
            if (rgba[i + 3] > 100 && Math.abs(rgba[i] - rgba[i + 2]) > 50) coloured++;
          }
          return coloured > 30;
        }).map(canvas => canvas.closest("section").id)
        """);
  }

  /** Points at the middle of a panel's chart, and returns the tooltip's lines. */
  List<String> pointAt(String panel) {
    WebElement plot = find("#" + panel + " .u-over");
    driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", plot);
    new Actions(driver).moveToElement(plot, 3, 0).perform();
    return texts("#tooltip:not([hidden]) > *");
  }

  /** Presses keys, wherever the focus is. */
  void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  /** Presses Tab until an element has the focus, which shows that the keyboard can reach it. */
  void tabTo(String selector) {
    for (int presses = 0;
        strings("[document.activeElement.matches(arguments[0])]", selector).contains("false");
        presses++) {
      assertThat(presses).as("presses of Tab towards " + selector).isLessThan(150);
      press(Keys.TAB);
    }
  }

  void click(String panel) {
    pointAt(panel);
    new Actions(driver).click().perform();
  }

  /** Drags from the middle of a panel's chart to the right, and waits for the zoom. */
  void drag(String panel, int pixels) {
    pointAt(panel);
    new Actions(driver)
        .clickAndHold()
        .moveByOffset(pixels / 2, 0)
        .moveByOffset(pixels / 2, 0)
        .release()
        .perform();
    settle();
  }

  private void settle() {
    driver.executeAsyncScript(
        "requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(arguments[0], 50)))");
  }

  /** Lays the page out at a width, or with 0 at that of the window. */
  void width(int pixels) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", pixels, "height", 0, "deviceScaleFactor", 0, "mobile", false));
    settle();
  }

  /** Saves the page as a PDF file, and returns what a program of poppler-utils makes of it. */
  String printed(Path file, String... command) throws IOException {
    Files.write(file, Base64.getDecoder().decode(driver.print(new PrintOptions()).getContent()));
    command[0] = program(command[0]).toString();
    var reader = new ProcessBuilder(command).redirectErrorStream(true).start();
    return new String(reader.getInputStream().readAllBytes(), UTF_8);
  }

  /** Returns the value of a script's expression, which is a list. */
  List<String> strings(String expression, Object... arguments) {
    return ((List<?>) driver.executeScript("return " + expression, arguments))
        .stream().map(String::valueOf).toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
