package io.gridhull.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplainCommandTest {
  private static final String RAMP =
      """
      {"Parameters": {"Version": "0.4", "Time horizon (h)": 2},
       "Buses": {"b": {"Load (MW)": [50, 100]}},
       "Generators": {
        "cheap": {"Type": "Thermal", "Bus": "b", "Initial status (h)": 5, "Initial power (MW)": 50, "Ramp up limit (MW)": 20,
          "Production cost curve (MW)": [0, 200], "Production cost curve ($)": [0, 2000]},
        "dear": {"Type": "Thermal", "Bus": "b", "Initial status (h)": 5, "Initial power (MW)": 0,
          "Production cost curve (MW)": [0, 200], "Production cost curve ($)": [0, 10000]}}}
      """;

  @TempDir Path folder;

  private Cli solve(String text, Object... options) throws IOException {
    Path file = Files.writeString(folder.resolve("case.json"), text);
    Cli run =
        Cli.run(
            Stream.concat(
                    Stream.of("solve", file, "--gap", 0, "-o", folder.resolve("out.json")),
                    Stream.of(options))
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private Cli explain(Object... options) {
    return Cli.run(
        Stream.concat(
                Stream.of("explain", folder.resolve("case.json"), folder.resolve("out.json")),
                Stream.of(options))
            .toArray());
  }

  @Test
  void aNegativePriceIsPutDownToTheRamp() throws IOException {
    assertThat(solve(RAMP, "--prices", "fixed").out())
        .containsPattern(
            "-\\$30/MWh in step 1 is below every offer: \"cheap\".* ramp limit of 20 MW/h into step 2");
    assertThat(explain("--at", 1).out())
        .contains("The price is -$30/MWh", "ramp limit of 20 MW/h into step 2");
    assertThat(explain("--at", 2).out())
        .contains("\"dear\" gives 30 MW at an offer of $50/MWh, and is marginal");
    assertThat(solve(RAMP.replace("100]", "60]"), "--prices", "fixed").out())
        .doesNotContain("every offer");
  }

  @Test
  void aHighPriceIsPutDownToSheddingAndTheSummaryOpensWithIt() throws IOException {
    List<String> summary =
        solve(RAMP.replace("100]", "400]"), "--prices", "fixed").out().lines().toList();
    assertThat(summary.get(1))
        .contains("MOSTLY PENALTIES", "load shedding", "the case itself is short");
    assertThat(summary)
        .anyMatch(line -> line.contains("above every offer: 130 MW of load is shed"));
  }

  @Test
  void namesTheLineAndItsOutageFromASolutionWithoutPrices() throws IOException {
    solve(Triangle.withBattery(Triangle.text(48, 100)));
    assertThat(explain("--at", "2026-01-02 18:30", "--bus", "west", "--unit", "battery").out())
        .contains(
            "step 43 (2026-01-02 18:00)",
            "The price at \"west\" is 20 EUR/MWh: 50 for energy, and -30 for congestion",
            "Line \"north\" is at its limit after the outage \"storm\"",
            "lowers the price at \"west\" by 30 EUR/MWh",
            "\"battery\" discharges 8 MW at an offer of 50 EUR/MWh");
    assertThat(explain("--at", 4, "--unit", "wind").out())
        .contains("marginal, with 20 MW curtailed");
    assertThat(explain("--at", 4, "--unit", "gas").out()).contains("must run");
  }

  @Test
  void saysWhyAUnitIsOffOrKeptOn() throws IOException {
    solve(
        SmallCase.text(130)
            .replace(
                "\"Initial status (h)\": -5",
                "\"Minimum uptime (h)\": 2, \"Initial status (h)\": -5")
            .replace("[50, 130.0, 50]", "[45, 130, 55]"));
    assertThat(explain("--at", 1, "--unit", "gas").out())
        .contains("\"gas\" is off", "$51.11/MWh on average", "would lose $400");
    assertThat(explain("--at", 2, "--unit", "gas").out()).contains("loses $500", "30 MW short");
    assertThat(explain("--at", 3, "--unit", "gas").out())
        .contains("at its minimum", "its minimum up time is 2 h");
  }

  @ParameterizedTest
  @CsvSource({
    "49, west, a step from 1 to 48",
    "18:00, west, fits 2 steps",
    "2026-02-30, west, names no step",
    "1, wets, There is no bus \"wets\""
  })
  void refusesWhatTheCaseLacks(String at, String bus, String message) throws IOException {
    solve(Triangle.text(48, 100));
    Cli run = explain("--at", at, "--bus", bus);
    assertThat(run.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(run.err()).contains(message);
  }

  @Test
  void theSolutionHoldsComponentsRentsAndTotals() throws IOException {
    solve(Triangle.text(24, 100), "--prices", "fixed");
    JsonNode out = new ObjectMapper().readTree(folder.resolve("out.json").toFile());
    Map.of(
            "/Energy price component ($~1MW)/west/18", 50,
            "/Congestion price component ($~1MW)/west/18", -30,
            "/Line price ($~1MW)/north/18", 30,
            "/Congestion rent ($)/north", 3000,
            "/Load payment ($)/village", 10 * (22 * 20 + 50),
            "/Profiled curtailment (MW)/wind/3", 30,
            "/Summary/Totals/By zone/W/Net export (MWh)", 23 * 70 + 100,
            "/Summary/Totals/By category/Gas CT/Mean price ($~1MWh)", 50,
            "/Summary/Totals/By month/2026-01/Cost ($)", 20 * (22 * 50 + 80) + 50 * 72)
        .forEach(
            (path, value) ->
                assertThat(out.at(path).asDouble(-1)).as(path).isCloseTo(value, within(1e-4)));
    assertThat(out.at("/Binding limits/Line/0/Outage").asText()).isEqualTo("storm");
  }

  @Test
  void aStoredSolutionIsPricedAndAStoreKeepsItsOwnMoney() throws IOException {
    solve(Triangle.withBattery(Triangle.text(24, 100)).replace("battery", "coal"));
    Path tables = folder.resolve("tables");
    Cli.run(
        "report",
        folder.resolve("case.json"),
        folder.resolve("out.json"),
        "--prices",
        "fixed",
        "--csv",
        tables);
    assertThat(Files.readAllLines(tables.resolve("units.csv")))
        .anyMatch(
            row ->
                row.matches(
                    "coal,storage,east,10,-2,2,0,0,400,0,0,Storage,E,[\\d.]+,10,8,0,0,exact"));
    assertThat(Files.readString(tables.resolve("lines.csv")))
        .contains("2026-01-01T18:00:00,1,north,west,east,50,500,0,30,storm,3000,exact");
  }

  @Test
  void theTablesSayThatPricesAreApproximate() throws IOException {
    solve(RAMP, "--prices", "fixed");
    Path out = folder.resolve("out.json");
    Files.writeString(out, Files.readString(out).replace("\"Exact?\": true", "\"Exact?\": false"));
    Cli.run("report", folder.resolve("case.json"), out, "--csv", folder);
    for (String table : List.of("summary", "units", "energy_prices")) {
      assertThat(Files.readAllLines(folder.resolve(table + ".csv")).get(1))
          .endsWith(",approximate");
    }
  }

  @Test
  void aCapOnEmissionsIsPricedAndEntersTheOffer() throws IOException {
    String capped =
        RAMP.replace(
                "\"Ramp up limit (MW)\": 20",
                "\"Fuel\": \"coal\", \"Fuel curve (MMBtu)\": [0, 2000]")
            .replace(
                "\"Buses\"",
                """
            "Fuels": {"coal": {"Emissions (t/MMBtu)": {"CO2": 0.1}}},
            "Constraints": {"cap": {"Terms": [{"Quantity": "emissions", "Pollutant": "CO2"}], "Period": "horizon", "Maximum": 120}},
            "Buses"\
            """);
    solve(capped, "--prices", "fixed", "--csv", folder);
    assertThat(explain("--at", 2, "--unit", "cheap").out())
        .contains(
            "Constraint \"cap\" is at its maximum, and one unit of room would save $40",
            "at an offer of $50/MWh",
            "its maximum of 120");
    assertThat(Files.readAllLines(folder.resolve("constraints.csv")))
        .endsWith("s1,1,2,1,1,cap,1,120,,120,0,40,exact");
    assertThat(Files.readAllLines(folder.resolve("totals_by_month.csv")))
        .satisfiesExactly(
            header -> assertThat(header).endsWith(",emissions_CO2_t"),
            row -> assertThat(row).endsWith(",120"));
  }
}
