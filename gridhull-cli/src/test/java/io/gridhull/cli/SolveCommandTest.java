package io.gridhull.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;
  private Path day;
  private Path out;

  @BeforeEach
  void writeCase() throws IOException {
    day = SmallCase.write(folder.resolve("day.json"), 130);
    out = folder.resolve("out.json");
  }

  private JsonNode summary() throws IOException {
    return JSON.readTree(out.toFile()).path("Summary");
  }

  @Test
  void writesASolutionThatVerifies() throws IOException {
    Cli solve = Cli.run("solve", day, "-o", out, "--gap", "0");
    assertThat(solve.status()).isZero();
    assertThat(solve.out()).contains("optimal", "5,600.00").doesNotContain("!!");
    assertThat(solve.err())
        .contains("2 thermal units, 3 steps", "bound", "gap")
        .doesNotContain("\033");
    assertThat(summary().path("Objective ($)").asDouble()).isCloseTo(5600, within(1e-6));

    Cli verify = Cli.run("verify", day, out);
    assertThat(verify.status()).isZero();
    assertThat(verify.out()).contains("Valid", "5,600.00");
  }

  @Test
  void withoutAFileStandardOutputIsTheSolutionAlone() throws IOException {
    Cli solve = Cli.run("solve", day);
    assertThat(JSON.readTree(solve.out()).at("/Is on/gas/1").asInt()).isOne();
    assertThat(solve.err()).contains("5,600.00");
  }

  @Test
  void verifyNamesABrokenRuleAndAFalseCost() throws IOException {
    Cli.run("solve", day, "-o", out);
    JsonNode solution = JSON.readTree(out.toFile());
    ((ObjectNode) solution.path("Summary")).put("Objective ($)", 5000);
    JSON.writeValue(out.toFile(), solution);
    Cli cheap = Cli.run("verify", day, out);
    assertThat(cheap.status()).isOne();
    assertThat(cheap.out()).contains("Objective ($)", "5000", "5600");

    ((ArrayNode) solution.path("Thermal production (MW)").path("coal")).set(1, 120);
    JSON.writeValue(out.toFile(), solution);
    assertThat(Cli.run("verify", day, out).out()).contains("\"coal\", step 2", "Not valid");
  }

  @Test
  void shedLoadStandsOutAndNamesCannotDriveTheTerminal() throws IOException {
    Files.writeString(
        day, SmallCase.text(200).replace(": -1}", ": 900}").replace("town", "to\\u001b[2Jwn"));
    Cli solve = Cli.run("solve", day, "-o", out);
    assertThat(solve.out())
        .contains("!! LOAD SHED: 10.000 MWh in 1 of 3 steps", "step 2", "\\u001b");
    assertThat(solve.out() + solve.err()).doesNotContain("\033");
  }

  @Test
  void severalFilesAreScenarios() throws IOException {
    Path calm = SmallCase.write(folder.resolve("calm.json"), 60);
    Cli solve = Cli.run("solve", day, calm, "-o", out, "--gap", "0");
    // Gas runs in both: the calm day costs 1000 + (1000 + 600) + 1000.
    assertThat(solve.out())
        .containsPattern("Expected cost \\(\\$\\) +4,600.00")
        .containsPattern("Least +3,600.00")
        .containsPattern("Most +5,600.00")
        .containsPattern("Standard deviation +1,000.00")
        .containsPattern("coal +on +50.0");
    assertThat(Cli.run("verify", day, calm, out).status()).isZero();
    assertThat(Cli.run("verify", day, out).status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"900, 60, 3, infeasible", "130, 0, 4, unknown"})
  void noScheduleReplacesNoFile(int peakMw, int seconds, int status, String label)
      throws IOException {
    SmallCase.write(day, peakMw);
    assertThat(Cli.run("solve", day, "-o", out, "--time-limit", seconds).status())
        .isEqualTo(status);
    assertThat(summary().path("Status").asText()).isEqualTo(label);
    assertThat(summary().path("Objective ($)").isNull()).isTrue();

    Files.writeString(out, "earlier");
    assertThat(Cli.run("solve", day, "-o", out, "--time-limit", seconds).status())
        .isEqualTo(status);
    assertThat(out).hasContent("earlier");
  }

  @Test
  void refusesABadOutputBeforeSolving() throws IOException {
    for (Path bad : new Path[] {folder.resolve("missing/out.json"), folder, day}) {
      Cli solve = Cli.run("solve", day, "-o", bad);
      assertThat(solve.status()).isEqualTo(2);
      assertThat(solve.err()).contains(bad.toString()).doesNotContain("Solving");
    }
    assertThat(Files.readString(day)).isEqualTo(SmallCase.text(130));
  }

  @ParameterizedTest
  @CsvSource({
    "--gap, -1, gap is -1",
    "--gap, 5, 0.001 for 0.1%",
    "--gap, much, much",
    "--time-limit, NaN, time limit is NaN",
    "--window, 1d, no unit",
    "--threads, 0, threads is 0",
    "--method, magic, decomposition or mip",
    "--lookahead, 2, needs --window",
    "--window, 0, window is 0",
    "--warm-start, absent.json, absent.json",
    "--gaps, 1, Did you mean --gap"
  })
  void refusesABadOption(String option, String value, String message) {
    Cli solve = Cli.run("solve", day, option, value);
    assertThat(solve.status()).isEqualTo(2);
    assertThat(solve.out()).isEmpty();
    assertThat(solve.err()).contains(message).doesNotContain("Exception");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--window=1", "--warm-start=a.json", "--prices=fixed", "--perfect-information"})
  void refusesWhatDoesNotGoWithSequential(String option) {
    Cli solve = Cli.run("solve", day, "--sequential", option);
    assertThat(solve.status()).isEqualTo(2);
    assertThat(solve.err()).contains("does not go with " + option.replaceFirst("=.*", ""));
  }

  @Test
  void onlyTheSolutionMayReplaceTheWarmStart() throws IOException {
    Cli.run("solve", day, "-o", out);
    assertThat(Cli.run("solve", day, "--warm-start", out, "--report", out).err())
        .contains("is also an input");
    assertThat(summary().path("Status").asText()).isEqualTo("optimal");
  }

  @Test
  void clearingInSequenceCostsMoreButClaimsOnlyTheBoundOfTheCase() throws IOException {
    // Energy alone commits coal. Only gas can hold the reserve, and coal's minimum then binds.
    Files.writeString(
        day,
        SmallCase.text(50)
            .replace("[800, 2000]", "[2400, 3000]")
            .replace(
                "\"Initial power (MW)\": 0,",
                "\"Initial power (MW)\": 0, \"Reserve eligibility\": [\"r\"],")
            .replace(
                "\"Generators\"",
                "\"Reserves\": {\"r\": {\"Type\": \"spinning\", \"Amount (MW)\": 5}}, \"Generators\""));
    Cli solve = Cli.run("solve", day, "--sequential", "--gap", "0", "-o", out);
    assertThat(solve.out()).contains("co-optimisation saves $1,200.00");
    assertThat(summary().path("Objective ($)").asDouble()).isCloseTo(3 * 3000, within(1e-4));
    assertThat(summary().path("Bound ($)").asDouble()).isCloseTo(3 * 2600, within(1e-3));
    assertThat(Cli.run("verify", day, out).status()).isZero();

    Files.writeString(
        day,
        Files.readString(day).replace("[50, 50.0, 50]", "45").replace("2400, 3000", "800, 2000"));
    Cli impossible = Cli.run("solve", day, "--sequential", "-o", out);
    assertThat(impossible.status()).isEqualTo(3);
    assertThat(impossible.err()).contains("The sequence is infeasible");
  }

  @Test
  void repairsAWarmStartFromAChangedCase() throws IOException {
    Cli.run("solve", day, "-o", out);
    Files.writeString(day, SmallCase.text(140).replace("gas", "oil"));
    Cli solve = Cli.run("solve", day, "--warm-start", out, "-o", out, "--gap", "0");
    assertThat(solve.out()).contains("6,100.00");
    assertThat(solve.err()).contains("was repaired");
  }

  @Test
  void windowsBoundTheWholeAndLeaveOnlyTheSolution() throws IOException {
    Cli solve = Cli.run("solve", day, "--window", "1", "--lookahead", "0", "-o", out);
    assertThat(solve.err()).contains("window 1 of 3", "window 3 of 3");
    assertThat(summary().path("Bound ($)").asDouble())
        .isPositive()
        .isLessThanOrEqualTo(summary().path("Objective ($)").asDouble());
    assertThat(Cli.run("verify", day, out).status()).isZero();
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).containsExactlyInAnyOrder(day, out);
    }
  }
}
