package io.gridhull.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportCommandTest {
  @TempDir Path folder;

  private Path at(String name) {
    return folder.resolve(name);
  }

  private Path write(String text) throws IOException {
    return Files.writeString(at("case.json"), text);
  }

  private static void succeeds(Object... arguments) {
    Cli run = Cli.run(arguments);
    assertThat(run.status()).as(run.err()).isZero();
  }

  private List<NamedCsvRecord> rows(String table) throws IOException {
    try (var csv = CsvReader.builder().ofNamedCsvRecord(at("tables/" + table + ".csv"))) {
      return csv.stream().toList();
    }
  }

  private List<String> column(String table, String name) throws IOException {
    return rows(table).stream().map(row -> row.getField(name)).toList();
  }

  private double expected(String table, String name) throws IOException {
    double sum = 0;
    for (NamedCsvRecord row : rows(table)) {
      double probability = Double.parseDouble(row.findField("probability").orElse("1"));
      sum += probability * Double.parseDouble(row.getField(name));
    }
    return sum;
  }

  @Test
  void tablesHoldTheScheduleAndItsPrices() throws IOException {
    succeeds("solve", write(SmallCase.text(150)), "--prices", "fixed", "--csv", at("tables"));
    assertThat(Files.readAllLines(at("tables/dispatch.csv")))
        .hasSize(7)
        .anyMatch(row -> row.startsWith("s1,1,2,1,1,gas,thermal,town,1,1,50,2600,Thermal,"));
    assertThat(column("energy_prices", "price_per_mwh")).containsExactly("20", "50", "20");
    assertThat(column("units", "revenue")).containsExactly("7000", "2500");
    assertThat(column("units", "make_whole_payment")).containsExactly("0", "100");
    assertThat(column("history", "cost")).endsWith("6600");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void energyAndPricesArePerMwhOnShortSteps(boolean hourlyRates) throws IOException {
    String steps = "\"Time horizon (min)\": 90, \"Time step (min)\": 30, \"Rates are hourly?\": ";
    Path system =
        write(SmallCase.text(150).replace("\"Time horizon (h)\": 3", steps + hourlyRates));
    succeeds("solve", system, "--prices", "fixed", "--csv", at("tables"));
    // Gas stays on for its minimum of an hour: 50 MW at the peak and 10 MW beside it.
    assertThat(column("units", "energy_mwh")).containsExactly("95", "30");
    assertThat(column("energy_prices", "price_per_mwh").get(1))
        .isEqualTo(hourlyRates ? "50" : "100");
  }

  @ParameterizedTest
  @ValueSource(strings = {"network", "combined-cycle", "scenario-tree"})
  void tablesAddUpAndAreDocumented(String example) throws IOException {
    succeeds("solve", "../examples/" + example + ".json", "--gap", 0.05, "--csv", at("tables"));
    assertThat(expected("system", "cost")).isCloseTo(expected("summary", "cost"), within(0.01));
    assertThat(expected("costs", "cost")).isCloseTo(expected("summary", "cost"), within(0.01));
    assertThat(expected("units", "cost")).isCloseTo(expected("dispatch", "cost"), within(0.01));
    assertThat(expected("dispatch", "output_mw") + expected("buses", "shed_mw"))
        .isCloseTo(
            expected("buses", "load_mw") + expected("price_sensitive_loads", "served_mw"),
            within(0.01));
    assertThat(expected("unit_reserves", "reserve_mw"))
        .isCloseTo(expected("reserves", "held_mw"), within(0.01));

    String manual = Files.readString(Path.of("../docs/guides/report.md"));
    try (Stream<Path> tables = Files.list(at("tables"))) {
      for (Path table : tables.toList()) {
        assertThat(manual).contains("`" + table.getFileName() + "`");
        assertThat(Files.readAllLines(table).get(0).split(","))
            .allMatch(name -> manual.contains("`" + name + "`"));
      }
    }
  }

  @Test
  void aLaterReportIsTheSameAsTheSolves() throws IOException {
    Path system = write(SmallCase.text(150));
    succeeds("solve", system, "--prices", "fixed", "-o", at("out.json"), "--report", at("a.html"));
    succeeds("report", system, at("out.json"));
    assertThat(at("out.html")).hasSameTextualContentAs(at("a.html"));
  }

  @ParameterizedTest
  @CsvSource({"gas, oil", "150.0, 160", "4600, 4700"})
  void refusesTheSolutionOfAnotherCase(String from, String to) throws IOException {
    succeeds("solve", write(SmallCase.text(150)), "-o", at("out.json"));
    Cli run = Cli.run("report", write(SmallCase.text(150).replace(from, to)), at("out.json"));
    assertThat(run.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(run.err()).contains("out.json").containsPattern("belongs to (this|another) case");
    assertThat(at("out.html")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "=1+1|'=1+1",
        "` @SUM(A1)`|' @SUM(A1)",
        "-2+3|'-2+3",
        "\\t=1|\\u0009=1",
        "a,\\\"b\\u001b[2J|a,\"b\\u001b[2J"
      })
  void namesStayTextInTables(String inJson, String inCsv) throws IOException {
    succeeds("solve", write(SmallCase.text(150).replace("gas", inJson)), "--csv", at("tables"));
    assertThat(column("units", "unit")).containsExactly("coal", inCsv);
    assertThat(column("dispatch", "unit")).containsOnly("coal", inCsv);
  }

  @Test
  void refusesBadDestinationsBeforeSolving() throws IOException {
    Path system = write(SmallCase.text(150));
    assertThat(Cli.run("solve", system, "--report", system).err()).contains("is also an input");
    assertThat(Cli.run("solve", system, "--csv", system).err()).contains("cannot be made a folder");
    assertThat(Cli.run("solve", system, "-o", at("a"), "--report", at("a")).err())
        .contains("written twice")
        .doesNotContain("Solving");
    assertThat(system).hasContent(SmallCase.text(150));
  }

  @Test
  void anInfeasibleCaseGetsNoReport() throws IOException {
    Cli run = Cli.run("solve", write(SmallCase.text(500)), "--report", at("a.html"));
    assertThat(run.status()).isEqualTo(ExitStatus.INFEASIBLE);
    assertThat(run.err()).contains("no report");
    assertThat(at("a.html")).doesNotExist();
  }
}
