package io.gridhull.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

/** An analyst's work on a report, in Chromium. */
class ReportAnalystTest {
  private static Browser browser;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    browser = new Browser();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void nothingIsLoggedOrFetched() throws IOException {
    browser.assertQuiet();
  }

  private void open(String command, String text, Object... options) throws IOException {
    Path page = folder.resolve("report.html");
    Path file = Files.writeString(folder.resolve("case.json"), text);
    Cli run =
        Cli.run(
            Stream.concat(Stream.of(command, file, "--report", page), Stream.of(options))
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    browser.open(page);
  }

  @Test
  void paperHoldsTheWholeWeekAndTheWholeTable() throws IOException {
    String farms =
        IntStream.range(0, 130)
            .mapToObj(
                i ->
                    "\"farm%d\": {\"Type\": \"Profiled\", \"Bus\": \"east\", \"Cost ($/MW)\": 99, \"Maximum power (MW)\": 1}, "
                        .formatted(i))
            .collect(Collectors.joining());
    // The only load that is shed, and so the only red on the chart, is in the week's last hour.
    String text = Triangle.text(168, 100).replace("60], \"Zone\"", "2000], \"Zone\"");
    open("solve", text.replace("\"coal\":", farms + "\"coal\":"), "--method", "mip");
    Path pdf = folder.resolve("report.pdf");
    assertThat(browser.printed(pdf, "pdftotext", "-layout", pdf.toString(), "-"))
        .contains(IntStream.range(0, 130).mapToObj(i -> "farm" + i + " ").toList())
        .containsPattern("farm129 +Profiled +east +1 +1 +167 .* 99 +99\n");
    browser.printed(
        pdf,
        "pdftoppm",
        "-png",
        "-r",
        "150",
        "-l",
        "1",
        "-singlefile",
        pdf.toString(),
        folder.resolve("page").toString());
    BufferedImage page = ImageIO.read(folder.resolve("page.png").toFile());
    long redOnTheRight =
        IntStream.range(page.getWidth() * 3 / 4, page.getWidth())
            .flatMap(x -> IntStream.range(0, page.getHeight()).map(y -> page.getRGB(x, y)))
            .filter(
                rgb ->
                    (rgb >> 16 & 255) - (rgb >> 8 & 255) > 90
                        && Math.abs((rgb >> 8 & 255) - (rgb & 255)) < 20)
            .count();
    assertThat(redOnTheRight).isGreaterThan(100);
  }

  @Test
  void namesTheDearestAndTheCheapestBusAndOpensAStep() throws IOException {
    open("solve", Triangle.text(24, 100), "--prices", "fixed");
    assertThat(browser.find("#prices .note").getText())
        .contains(
            "Dearest: bus “east”, 50 EUR/MWh at 1 Jan 2026, 18:00",
            "Cheapest: bus “west”, 0 EUR/MWh at 1 Jan 2026, 03:00");
    assertThat(browser.texts("#buses tbody td:first-child")).endsWith("west");
    assertThat(browser.texts("#limits tbody td"))
        .containsExactly("north", "line", "storm", "1", "30", "30", "3,000");
    assertThat(browser.texts("#dispatch .legend span"))
        .startsWith("Coal", "Gas CT", "Wind", "Curtailment");
    assertThat(browser.texts("#map .binds title")).singleElement().asString().startsWith("north");

    browser.click("dispatch");
    assertThat(browser.find("#step-title").getText()).isEqualTo("Step 13: 1 Jan 2026, 12:00");
    browser.press(Keys.ESCAPE);
    browser.find("#peak").click();
    assertThat(browser.texts("#marginal li"))
        .containsExactly("“gas”, 72 MW at 50 EUR/MWh", "“coal”, 80 MW at 20 EUR/MWh");
    assertThat(browser.texts("#binding li"))
        .containsExactly("The line “north” after the outage “storm”: 30 EUR/MWh");
    assertThat(browser.texts(".merit rect title"))
        .map(title -> title.split(" ", 2)[0])
        .containsExactly("wind", "coal", "gas");
  }

  @Test
  void linesAreRankedByTheirLoadingAfterAnOutage() throws IOException {
    open("solve", Triangle.text(24, 200));
    browser.tabTo("#lines .plot");
    browser.press(Keys.END, Keys.LEFT, Keys.LEFT, Keys.LEFT, Keys.LEFT, Keys.LEFT);
    assertThat(browser.texts("#tooltip > *"))
        .contains("north  86%", "Of the emergency limit, after storm86%");
    browser.press(Keys.DOWN);
    assertThat(browser.texts("#tooltip > b")).containsExactly("spur  50%");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theAxisHasDatesHoweverThePricesAreStamped(boolean unix) throws IOException {
    Path prices =
        Files.writeString(
            folder.resolve("prices.csv"),
            "Time,Price\n"
                + IntStream.range(0, 240)
                    .mapToObj(t -> LocalDateTime.of(2026, 3, 14, 0, 0).plusHours(t))
                    .map(
                        time ->
                            (unix
                                    ? String.valueOf(time.toEpochSecond(ZoneOffset.UTC))
                                    : DateTimeFormatter.ofPattern("M/d/yyyy h:mm:ss a", Locale.US)
                                        .format(time))
                                + ","
                                + 9 * time.getHour())
                    .collect(Collectors.joining("\n")));
    open(
        "self-schedule",
        Files.readString(Path.of("../examples/plant.json")),
        "--price-file",
        prices);
    assertThat(browser.strings("panels[0].chart.axes[0]._values"))
        .hasSize(10)
        .startsWith("14 Mar\n2026")
        .endsWith("23 Mar\n2026");
  }

  @Test
  void theKeyboardAloneSortsPicksAndZooms() throws IOException {
    open("solve", Triangle.text(24, 100));
    browser.tabTo("#dispatch .plot");
    browser.press("+");
    assertThat(browser.find("#span").getText()).isEqualTo("1 Jan 2026, 06:00 to 1 Jan 2026, 17:00");
    browser.press(Keys.RIGHT, Keys.RIGHT, Keys.ENTER);
    assertThat(browser.find("#step-title").getText()).startsWith("Step 8:");
    browser.press(Keys.ESCAPE, "0");
    assertThat(browser.find("#span").getText()).isEqualTo("1 Jan 2026");
    browser.tabTo("#units th button");
    browser.press(Keys.ENTER, Keys.ENTER);
    assertThat(browser.texts("#units tbody td:first-child")).containsExactly("wind", "gas", "coal");
    browser.tabTo("#units td button");
    browser.press(Keys.ENTER);
    assertThat(browser.texts("#units h3")).containsExactly("wind");
  }

  @Test
  void allChartsFollowAZoomAndABatteryShowsBothWays() throws IOException {
    open("solve", Triangle.withBattery(Triangle.text(24, 100)), "--prices", "fixed");
    assertThat(browser.find("#storage .note").getText())
        .contains("Charged 10 MWh, discharged 8 MWh");
    browser.find("#units input").sendKeys("battery");
    List<String> cells = browser.texts("#units tbody td");
    List<String> headings = browser.texts("#units th:not([hidden])");
    assertThat(cells.get(headings.indexOf("Charge (MWh)"))).isEqualTo("10");
    assertThat(cells.get(headings.indexOf("Discharge (MWh)"))).isEqualTo("8");

    browser.drag("dispatch", 200);
    assertThat(
            browser.strings(
                "panels.filter(p => p.chart && p.plot.tabIndex === 0).map(p => `${p.chart.scales.x.min} to ${p.chart.scales.x.max}`)"))
        .hasSize(5)
        .containsOnly("12 to 16");
    assertThat(browser.find("#step").isDisplayed()).isFalse();
  }

  @Test
  void aLongHorizonOpensOnMonthsAndFitsANarrowScreen() throws IOException {
    open("solve", Triangle.text(24 * 120, 100), "--method", "mip");
    assertThat(browser.pointAt("dispatch")).startsWith("Mar 2026");
    browser.click("dispatch");
    assertThat(browser.pointAt("dispatch")).startsWith("16 Mar 2026");
    browser.click("dispatch");
    assertThat(browser.pointAt("dispatch"))
        .startsWith("Step 1789: 16 Mar 2026, 12:00")
        .contains("Load70");
    try {
      browser.width(400);
      assertThat(
              browser.strings(
                  "[document.documentElement.scrollWidth <= innerWidth, panels[0].chart.width < 400]"))
          .containsOnly("true");
    } finally {
      browser.width(0);
    }
  }

  @Test
  void aComparisonShowsWhatChangedAndWhetherItIsProven() throws IOException {
    for (int limitMw : new int[] {100, 200}) {
      Path system =
          Files.writeString(folder.resolve("case" + limitMw + ".json"), Triangle.text(24, limitMw));
      Cli.run(
          "solve",
          system,
          "--gap",
          0,
          "--prices",
          "fixed",
          "-o",
          folder.resolve(limitMw + ".json"));
    }
    Cli.run(
        "diff",
        folder.resolve("100.json"),
        folder.resolve("200.json"),
        "--report",
        folder.resolve("diff.html"));
    browser.open(folder.resolve("diff.html"));
    assertThat(browser.texts("#figures div")).contains("Difference-2,160 EUR", "Is it proven?Yes");
    browser.tabTo("#plot-0 .plot");
    browser.press(Keys.END, Keys.LEFT, Keys.LEFT, Keys.LEFT, Keys.LEFT, Keys.LEFT);
    assertThat(browser.texts("#tooltip > *")).contains("Coal72", "Gas CT-72");
    assertThat(browser.texts("#sheet-0 tbody tr:first-child td"))
        .containsExactly("Production", "27,200", "25,040", "-2,160", "-7.94");
  }

  @Test
  void aSimulationShowsBothMarketsAndTheAccounts() throws IOException {
    open("simulate", Triangle.text(4, 100), "--actual", "../examples/changes/actual.json");
    assertThat(browser.texts("h2")).contains("Dispatch", "Mean price", "Two-settlement accounts");
    assertThat(browser.pointAt("plot-3")).contains("Day-ahead50", "Real time52.1");
  }

  @Test
  void importsThatAreNotTakenAreNotShownAsCurtailment() throws IOException {
    String imports =
        "\"imports\": {\"Type\": \"Profiled\", \"Bus\": \"east\", \"Cost ($/MW)\": 99, \"Maximum power (MW)\": 50}, ";
    open("solve", Triangle.text(4, 100).replace("\"coal\":", imports + "\"coal\":"));
    assertThat(browser.texts("#figures div")).contains("Curtailment30 MWh");
  }
}
