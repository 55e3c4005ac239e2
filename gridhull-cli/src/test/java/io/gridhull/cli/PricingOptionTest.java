package io.gridhull.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.Gridhull;
import io.gridhull.InputException;
import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.internal.io.solution.SolutionReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PricingOptionTest {
  @TempDir Path folder;

  /** One unit that costs 500 + 10 P, up to 100 MW. */
  private Path scenario(String name, double loadMw) throws IOException {
    return Files.writeString(
        folder.resolve(name + ".json"),
        """
        {"Parameters": {"Version": "0.4", "Time horizon (h)": 1, "Scenario name": "%s"},
         "Buses": {"b": {"Load (MW)": %s}},
         "Generators": {"g": {"Type": "Thermal", "Bus": "b", "Initial status (h)": "free",
           "Production cost curve (MW)": [0, 100], "Production cost curve ($)": [500, 1500]}}}
        """
            .formatted(name, loadMw));
  }

  @Test
  void pricesReachTheSummaryAndSurviveTheFile() throws IOException {
    Path system = scenario("day", 40);
    Path out = folder.resolve("out.json");
    Cli run = Cli.run("solve", system, "--prices", "convex-hull", "-o", out);

    assertThat(run.out()).contains("15.00 to 15.00").containsPattern("Make-whole.* 300.00");
    SolutionPrices prices =
        SolutionReader.open(out).prices(Gridhull.readScenarios(List.of(system))).orElseThrow();
    assertThat(prices.rule()).isEqualTo("convex-hull");
    assertThat(prices.exact()).isTrue();
    assertThat(prices.energy().get(0).get("b").at(0)).isCloseTo(15, within(1e-6));
    assertThat(prices.accounts().get("g").lostOpportunity()).isCloseTo(300, within(1e-4));
    assertThat(Cli.run("verify", system, out).status()).isZero();

    Files.writeString(out, Files.readString(out).replace("LMP", "Other"));
    assertThatThrownBy(
            () -> SolutionReader.open(out).prices(Gridhull.readScenarios(List.of(system))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("\"LMP ($/MW)\" is missing");
  }

  @Test
  void eachScenarioHasItsOwnPrices() throws IOException {
    List<Path> cases = List.of(scenario("low", 20), scenario("high", 60));
    Path out = folder.resolve("out.json");
    Cli.run("solve", cases.get(0), cases.get(1), "--prices", "convex-hull", "-o", out);

    // Only the higher load, at half the probability, makes the unit run more: 10 + 5 / 0.5.
    SolutionPrices prices =
        SolutionReader.open(out).prices(Gridhull.readScenarios(cases)).orElseThrow();
    assertThat(prices.energy().get(0).get("b").at(0)).isCloseTo(10, within(1e-6));
    assertThat(prices.energy().get(1).get("b").at(0)).isCloseTo(20, within(1e-6));
  }

  @Test
  void anUnknownRuleIsRefusedWithTheKnownOnes() throws IOException {
    Cli run = Cli.run("solve", scenario("day", 40), "--prices", "average");
    assertThat(run.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(run.err()).contains("fixed or convex-hull");
  }
}
