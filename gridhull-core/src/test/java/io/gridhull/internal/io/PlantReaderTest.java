package io.gridhull.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Transition;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlantReaderTest {
  private static final String LISTED =
      plant(
          """
          'Type': 'Combined cycle', 'Bus': 'b',
          'Turbines': {'G': {'Initial status (h)': -1}, 'S': {'Initial status (h)': -1}},
          'Configurations': {
            'open': {'Turbines': ['G'], 'Production cost curve (MW)': [9], 'Production cost curve ($)': [9]},
            'both': {'Turbines': ['G', 'S'], 'Production cost curve (MW)': [20], 'Production cost curve ($)': [9]}},
          'Transitions': [{'From': 'off', 'To': 'open'}, {'From': 'both', 'To': 'open'}]""");

  private static final String SHORTHAND =
      plant(
          """
          'Type': 'Combined cycle', 'Bus': 'b', 'Turbines': {
            'A': {'Type': 'Gas', 'Initial status (h)': -1, 'Ramp up limit (MW)': 10, 'Ramp down limit (MW)': 12,
              'Production cost curve (MW)': [20, 60, 100], 'Production cost curve ($)': [500, 1300, 2500]},
            'B': {'Type': 'Gas', 'Initial status (h)': -1, 'Ramp up limit (MW)': 15, 'Startup limit (MW)': 44,
              'Minimum power (MW)': 40, 'Maximum power (MW)': 100, 'Production cost coefficients ($)': [100, 20, 0.1]},
            'S': {'Type': 'Steam', 'Initial status (h)': -1, 'Shutdown limit (MW)': 25,
              'Production cost curve (MW)': [10, 90], 'Production cost curve ($)': [0, 80]}}""");

  private Samples samples;

  @BeforeEach
  void createSamples(@TempDir Path folder) {
    samples = new Samples(folder, Samples.CASE);
  }

  private static String plant(String keys) {
    return "'Generators': {'cc': {" + keys + "}}";
  }

  @Test
  void warnsOfAConfigurationThatCannotBeReached() {
    assertThat(samples.read(LISTED).warnings())
        .singleElement()
        .asString()
        .startsWith("Combined-cycle plant \"cc\": the configuration \"both\" cannot be reached");
  }

  @Test
  void faultsNameThePlant() {
    assertThat(
            samples.refusal(
                LISTED,
                plant(
                    "'Configurations': {'open': {'Turbines': ['X']}}, 'Transitions': [{'From': 'off', 'To': 'opne'}]")))
        .contains(
            "plant \"cc\": Configuration \"open\": \"Turbines\" names the unknown turbine \"X\"",
            "unknown configuration \"opne\"",
            "the nearest is \"open\"");
    assertThat(
            samples.refusal(
                LISTED,
                plant("'Initial power (MW)': 5, 'Turbines': {'S': {'Initial status (h)': 2}}")))
        .contains("plant \"cc\": the turbines that are initially on, [S], form no configuration");
    assertThat(samples.refusal(SHORTHAND, plant("'Turbines': {'A': null, 'B': null}")))
        .contains("no gas turbine");
    assertThat(samples.refusal(SHORTHAND, plant("'Turbines': {'A': {'Type': 'Coal'}}")))
        .contains("Turbine \"A\": \"Type\" is \"Coal\"; use \"Gas\" or \"Steam\"");
  }

  @Test
  void shorthandLoadsAllTurbinesAlikeAndLimitsSteamByTheGasThatRuns() {
    CombinedCyclePlant plant = samples.read(SHORTHAND).combinedCyclePlants().get(0);
    assertThat(plant.configurations())
        .extracting(Configuration::name)
        .containsExactly("off", "A", "B", "A+B", "A+S", "B+S", "A+B+S");
    assertThat(plant.configurations().get(4).curve(0).maxMw()).isEqualTo(100 + 45);
    assertThat(plant.configurations().get(3).rampUpMw()).isEqualTo(25);
    CostCurve all = plant.configurations().get(6).curve(0);
    for (int tenths = 0; tenths <= 10; tenths++) {
      double a = 20 + 8 * tenths;
      double b = 40 + 6 * tenths;
      double s = 10 + 8 * tenths;
      double cost = Math.max(100 + 20 * a, 30 * a - 500) + (100 + 20 * b + 0.1 * b * b) + (s - 10);
      assertThat(all.costAt(a + b + s)).isCloseTo(cost, within(1e-8));
    }
  }

  @Test
  void shorthandSwitchesOneTurbineAtATime() {
    CombinedCyclePlant plant = samples.read(SHORTHAND).combinedCyclePlants().get(0);
    assertThat(plant.transitions()).hasSize(18);
    assertThat(move(plant, "off", "A").rampUpMw()).isEqualTo(20 + 10);
    assertThat(move(plant, "A", "A+B").rampUpMw()).isEqualTo(10 + 44);
    assertThat(move(plant, "A+S", "A").rampDownMw()).isEqualTo(12 + 25);
  }

  @Test
  void shorthandLeavesOutSteamThatCannotReachItsMinimum() {
    String large = plant("'Turbines': {'S': {'Production cost curve (MW)': [50, 90]}}");
    assertThat(samples.read(SHORTHAND, large).combinedCyclePlants().get(0).configurations())
        .extracting(Configuration::name)
        .containsExactly("off", "A", "B", "A+B", "A+B+S");
  }

  private static Transition move(CombinedCyclePlant plant, String from, String to) {
    return plant.transitions().stream()
        .filter(t -> t.from().equals(from) && t.to().equals(to))
        .findFirst()
        .orElseThrow();
  }
}
