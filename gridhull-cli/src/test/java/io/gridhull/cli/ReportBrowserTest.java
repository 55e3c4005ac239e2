package io.gridhull.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens reports in Chromium. Every test also asserts no console message and no request. */
class ReportBrowserTest {
  private static final String NAMES = "#units tbody td:first-child";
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

  private void open(Object... command) {
    Path page = folder.resolve("report.html");
    List<Object> arguments = new ArrayList<>(List.of(command));
    arguments.addAll(List.of("--report", page));
    Cli run = Cli.run(arguments.toArray());
    assertThat(run.status()).as(run.err()).isZero();
    browser.open(page);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void showsTheFiguresAndItsControlsWork() throws IOException {
    open("solve", write("case.json", SmallCase.text(150)), "--prices", "fixed");
    assertThat(browser.texts("#figures div")).contains("Cost$6,600", "Peak load150 MW", "Starts1");
    assertThat(browser.panelsDrawn())
        .containsExactly("dispatch", "commitment", "prices", "duration", "history");
    assertThat(browser.pointAt("dispatch"))
        .contains("Step 2: 1–2 h", "Load150", "coal100", "gas50");
    assertThat(browser.pointAt("prices")).contains("Price50");
    assertThat(browser.find("#picker").isDisplayed()).isFalse();

    browser.find("#dispatch option:last-child").click();
    assertThat(browser.pointAt("dispatch")).contains("Thermal150");
    browser.find("#commitment option:last-child").click();
    assertThat(browser.pointAt("commitment")).contains("gas", "Output50 of 90 MW");

    assertThat(browser.texts(NAMES)).containsExactly("coal", "gas");
    browser.find("#units th[aria-sort=descending] button").click();
    assertThat(browser.texts(NAMES)).containsExactly("gas", "coal");
    browser.find("#units input").sendKeys("CO");
    assertThat(browser.texts(NAMES)).containsExactly("coal");
    browser.find(NAMES + " button").click();
    assertThat(browser.pointAt("units")).contains("coal100");
  }

  @Test
  void namesStayText() throws IOException {
    String name = "</script><img src=x><!--{{scripts}}";
    String text = SmallCase.text(250).replace("coal", name).replace("town", name);
    open("solve", write("<b>.json", text.replace(": -1}", ": 1000}").replace("gas", "\\u001b[2J")));
    assertThat(browser.texts(NAMES)).containsExactly(name, "\\u001b[2J");
    assertThat(browser.pointAt("dispatch")).contains(name + "100", "Load shed60");
    assertThat(browser.find("#alarms").getText()).contains("LOAD SHED: 60.000 MWh", name);
    assertThat(browser.texts("#title")).containsExactly("<b>");
    assertThat(browser.texts("img")).isEmpty();
  }

  @Test
  void theReaderPicksAPathOfATreeInOneOfTwoCases() throws IOException {
    List<Path> cases = new ArrayList<>();
    for (int peak : new int[] {120, 170}) {
      String text =
          SmallCase.text(peak)
              .replace(".0, 50]", ", 60, 50, 50]")
              .replace("\"Version\"", "\"Scenario name\": \"to " + peak + "\", \"Version\"")
              .replace(
                  "\"Buses\"",
                  """
                  "Scenario tree": {"Parent": [null, 0, 0, 1, 2], "Probability": [1, 0.2, 0.8, 1, 1]},
                  "Buses"\
                  """);
      cases.add(write(peak + ".json", text));
    }
    open("solve", cases.get(0), cases.get(1));
    assertThat(browser.panelsDrawn()).contains("scenarios");
    assertThat(browser.texts("#scenario option")).hasSize(4);
    assertThat(browser.pointAt("dispatch")).contains("Load60");
    browser.find("#worst").click();
    assertThat(browser.texts("#scenario :checked"))
        .containsExactly("to 170, Path 1 · 10% · $7,600");
    assertThat(browser.pointAt("dispatch")).contains("Load170", "gas70");
    browser.find("#scenario option").click();
    assertThat(browser.pointAt("dispatch")).contains("Load120", "gas20");

    browser.find("#units td button").click();
    assertThat(browser.texts("#units h3")).containsExactly("coal · to 120, Path 1");
    browser.find("#worst").click();
    assertThat(browser.texts("#units h3")).containsExactly("coal · to 170, Path 1");
    browser.find("#units input").sendKeys("gas");
    assertThat(browser.texts("#units h3")).containsExactly("gas · to 170, Path 1");
    assertThat(browser.pointAt("units")).contains("gas70");
  }

  @Test
  void drawsANetworkWithStorage() {
    open("solve", "../examples/network.json", "--gap", 0.05, "--prices", "fixed");
    assertThat(browser.panelsDrawn()).contains("lines", "reserves", "storage", "prices");
    assertThat(browser.pointAt("lines")).anyMatch(row -> row.startsWith("Of the normal limit"));
    browser.find("#prices option:last-child").click();
    assertThat(browser.texts("#prices .legend span")).contains("Coast");
  }

  @Test
  void drawsPlantConfigurations() {
    open("solve", "../examples/combined-cycle.json", "--gap", 0.05);
    assertThat(browser.panelsDrawn()).contains("plants");
    assertThat(browser.pointAt("plants")).contains("Riverside");
  }

  @Test
  void drawsASelfScheduleAgainstPrice() {
    open(
        "self-schedule",
        "../examples/plant.json",
        "--price-file",
        "../examples/prices.csv",
        "--price-column",
        "North");
    assertThat(browser.texts("#figures dt")).contains("Profit");
    assertThat(browser.panelsDrawn()).contains("dispatch", "response");
    assertThat(browser.pointAt("dispatch")).anyMatch(row -> row.startsWith("Price"));
  }

  @Test
  void aThousandUnitsAreGroupedAndSearchable() throws IOException {
    String unit =
        """
        "g%d": {"Type": "Thermal", "Bus": "b", "Initial status (h)": -1, "Initial power (MW)": 0,
         "Production cost curve (MW)": [0, 10], "Production cost curve ($)": [1, %d]}
        """;
    String text =
        """
        {"Parameters": {"Version": "0.4", "Time horizon (h)": 2},
         "Buses": {"b": {"Load (MW)": [4000, 9000]}}, "Generators": {%s}}
        """
            .formatted(
                IntStream.range(0, 1000)
                    .mapToObj(i -> unit.formatted(i, 100 + i))
                    .collect(Collectors.joining(",")));
    open("solve", write("large.json", text));
    assertThat(browser.panelsDrawn()).contains("dispatch", "commitment");
    assertThat(browser.texts("#dispatch .legend span")).hasSizeLessThan(9);
    assertThat(browser.texts(NAMES)).hasSize(100);
    browser.find("#units input").sendKeys("g999");
    assertThat(browser.texts(NAMES)).containsExactly("g999");
  }
}
