package io.gridhull.internal.io;

import static io.gridhull.internal.io.Samples.parameters;
import static io.gridhull.internal.io.Samples.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UcjlReaderTest {
  private static final String QUARTERS =
      parameters("'Time horizon (h)': 0.75, 'Time step (min)': 15");

  private Samples samples;

  @BeforeEach
  void createSamples(@TempDir Path folder) {
    samples = new Samples(folder, Samples.CASE);
  }

  private ThermalUnit read(String... patches) {
    return samples.read(patches).thermalUnits().get(0);
  }

  @Test
  void rampsCapStartsAndStopsExceptAStartInTheFirstStep() {
    ThermalUnit unit = read();
    assertThat(unit.startCapMw()).isEqualTo(Series.of(120, 80, 80));
    assertThat(unit.stopCapMw()).isEqualTo(Series.of(90));
    assertThat(unit.stopCapWithSpinningMw()).isEqualTo(Series.of(110));
    assertThat(samples.read().warnings()).isEmpty();
  }

  @Test
  void limitsAloneCapWhenAskedOrWhereTheMinimumChanges() {
    ThermalUnit replaced =
        read(parameters("'Startup and shutdown limits replace ramp limits?': true"));
    assertThat(replaced.startCapMw()).isEqualTo(Series.of(120));
    assertThat(replaced.stopCapMw()).isEqualTo(Series.of(110));
    ThermalUnit varying = read(unit("'Production cost curve (MW)': [[50, 60, 60], 200]"));
    assertThat(varying.startCapMw()).isEqualTo(Series.of(120, 120, 90));
    assertThat(varying.stopCapMw()).isEqualTo(Series.of(90, 110, 100));
  }

  @Test
  void repairsAreMadeAndReported() {
    Case system =
        samples.read(
            unit(
                """
                'Production cost curve (MW)': [100, 150, 150, 200], 'Production cost curve ($)': [10, 25, 25, 30],
                'Startup delays (h)': [2, 2], 'Startup costs ($)': [9, 5, 7],
                'Startup limit (MW)': 20, 'Shutdown limit (MW)': 20, 'Minimum uptime (h)': 1.5"""));
    ThermalUnit unit = system.thermalUnits().get(0);
    assertThat(unit.curve(0).costAt(200)).isCloseTo(40, within(1e-9));
    assertThat(unit.startupCost())
        .isEqualTo(SwitchingCost.of(new int[] {2, 3}, new double[] {9, 9}));
    assertThat(unit.startCapMw().at(1)).isEqualTo(100);
    assertThat(unit.stopCapMw().at(1)).isEqualTo(20);
    assertThat(unit.minUpSteps()).isEqualTo(2);
    assertThat(system.warnings())
        .hasSize(6)
        .allMatch(line -> line.startsWith("Thermal unit \"g\": "));
  }

  @Test
  void likeWarningsShareOneLine() {
    String[] units = new String[40];
    for (int i = 0; i < units.length; i++) {
      units[i] =
          "'Generators': {'u%d': {'Type': 'thermal', 'Bus': 'b', 'Production cost curve (MW)': [1], 'Production cost curve ($)': [1]}}"
              .formatted(i);
    }
    assertThat(samples.read(units).warnings())
        .singleElement()
        .asString()
        .startsWith("Thermal units \"u0\", ")
        .contains("\"u4\" and 35 more", "\"free\"");
  }

  @Test
  void readsQuadraticCostShutdownCostsAndFixedStatus() {
    ThermalUnit unit =
        read(
            unit(
                """
                'Production cost curve (MW)': null, 'Production cost curve ($)': null,
                'Minimum power (MW)': 10, 'Maximum power (MW)': [50, 60, 70],
                'Production cost coefficients ($)': [5, 2, 0.5], 'Initial status (h)': 'free',
                'Shutdown costs ($)': [80, 20], 'Shutdown delays (h)': [1, 4],
                'Must run?': [true, false, false], 'Commitment status': [null, false, null],
                'Reserve cost ($/MW)': {'r': 3}, 'Reserve limit (MW)': {'r': 7}"""));
    assertThat(unit.curve(2)).isEqualTo(CostCurve.quadratic(10, 70, 5, 2, 0.5));
    assertThat(unit.initialStatus().isFree()).isTrue();
    assertThat(unit.shutdownCost())
        .isEqualTo(SwitchingCost.of(new int[] {1, 4}, new double[] {80, 20}));
    assertThat(unit.fixedStatuses())
        .containsExactly(FixedStatus.ON, FixedStatus.OFF, FixedStatus.FREE);
    assertThat(unit.reserveOffers())
        .containsExactly(ReserveOffer.of("r").withCostPerMw(3).withLimitMw(7));
  }

  @Test
  void shortStepsScaleHoursButNotRatesUnlessHourly() {
    Case perStep = samples.read(QUARTERS);
    assertThat(perStep.thermalUnits().get(0).minUpSteps()).isEqualTo(4);
    assertThat(perStep.thermalUnits().get(0).initialStatus()).isEqualTo(InitialStatus.offFor(8));
    assertThat(perStep.thermalUnits().get(0).rampUpMw()).isEqualTo(30);
    assertThat(perStep.warnings()).singleElement().asString().contains("15 minutes", "per step");

    Case hourly =
        samples.read(
            QUARTERS,
            parameters("'Rates are hourly?': true"),
            unit("'Startup costs ($)': [400]"),
            """
            'Storage units': {'s': {'Bus': 'b', 'Maximum level (MWh)': 9, 'Loss factor': 0.19,
              'Maximum charge rate (MW)': 2, 'Maximum discharge rate (MW)': 2,
              'Charge cost ($/MW)': 8, 'Discharge cost ($/MW)': 0}}""");
    ThermalUnit unit = hourly.thermalUnits().get(0);
    assertThat(unit.startCapMw()).isEqualTo(Series.of(120, 57.5, 57.5));
    assertThat(unit.curve(0).costAt(200)).isEqualTo(1000);
    assertThat(unit.startupCost().cost(0)).isEqualTo(400);
    assertThat(hourly.sheddingPenalty()).isEqualTo(Series.of(250));
    assertThat(hourly.storageUnits().get(0).chargeCostPerMw()).isEqualTo(Series.of(2));
    assertThat(Math.pow(1 - hourly.storageUnits().get(0).lossFactor().at(0), 4))
        .isCloseTo(0.81, within(1e-12));
    assertThat(hourly.pricesPerMwh()).isTrue();
    assertThat(hourly.warnings()).isEmpty();
  }

  @Test
  void unitsOfAnOldFileGiveReserveUnlessTheyOptOut() {
    String[] old = {
      parameters("'Version': null"),
      "'Reserves': {'r': null, 'Spinning (MW)': [1, 2, 3]}",
      unit("'Type': null, 'Reserve eligibility': null"),
      ""
    };
    assertThat(samples.read(old).reserves().get(0).amountMw()).isEqualTo(Series.of(1, 2, 3));
    assertThat(read(old).reserveOffers()).containsExactly(ReserveOffer.of("r1"));
    old[3] = unit("'Provides spinning reserves?': false");
    assertThat(read(old).reserveOffers()).isEmpty();
  }

  @Test
  void seriesOnATreeAreByStepOrByNode() {
    Case system =
        samples.read(
            "'Scenario tree': {'Parent': [null, 0, 1, 0, 3], 'Probability': [1, 0.25, 1, 0.75, 1]}",
            "'Reserves': {'r': {'Amount (MW)': [1, 2, 3, 4, 5]}}",
            parameters("'Power balance penalty ($/MW)': -1"));
    assertThat(system.buses().get(0).loadMw()).isEqualTo(Series.of(60, 120, 90, 120, 90));
    assertThat(system.reserves().get(0).amountMw()).isEqualTo(Series.of(1, 2, 3, 4, 5));
    assertThat(system.horizon().probability(4)).isEqualTo(0.75);
    assertThat(system.sheddingPenalty().at(0)).isInfinite();
  }

  @Test
  void aPriceFileSetsTheStepAndTheRatesFollow() {
    Path file =
        samples.write(
            "case.json",
            "'Market': {'Energy price ($/MW)': [1], 'Reserve price ($/MW)': {'r': [2, 4, 6]}}");
    Series prices = Series.of(1, 2, 3, 4, 5, 6);
    Case system = CaseReader.readAtPrices(file, Horizon.chain(6, 30), prices);
    assertThat(system.marketPrice()).contains(prices);
    assertThat(system.reserves().get(0).pricePerMw()).isEqualTo(Series.of(1, 1, 2, 2, 3, 3));
    assertThat(system.thermalUnits().get(0).rampUpMw()).isEqualTo(15);
    assertThat(system.thermalUnits().get(0).minDownSteps()).isEqualTo(2);
    assertThat(system.warnings()).anyMatch(line -> line.contains("replaced by the price file"));
  }

  @Test
  void laterScenariosTakeFirstStageDataFromTheFirst() {
    Path later =
        samples.write(
            "high.load.json",
            parameters("'Scenario weight': 3"),
            unit(
                "'Minimum uptime (h)': 3, 'Production cost curve ($)': [1500, 6000], 'Ramp up limit (MW)': 9"));
    Scenarios scenarios = CaseReader.read(List.of(samples.write("low.json"), later, later));
    assertThat(scenarios.cases())
        .extracting(Case::scenarioName)
        .containsExactly("low", "high", "high-2");
    assertThat(scenarios.probability(1)).isEqualTo(3.0 / 7);
    ThermalUnit unit = scenarios.cases().get(1).thermalUnits().get(0);
    assertThat(unit.minUpSteps()).isEqualTo(1);
    assertThat(unit.rampUpMw()).isEqualTo(9);
    assertThat(unit.curve(0).costAt(200)).isEqualTo(5500);
    assertThat(scenarios.cases().get(1).warnings())
        .hasSize(2)
        .first()
        .asString()
        .contains("high.load.json", "\"g\"", "Minimum uptime (h)", "low.json");
  }

  @Test
  void scenariosNeedTheSameUnitsAndHorizon() {
    Path first = samples.write("a.json");
    Path noUnit = samples.write("b.json", "'Generators': {'g': null}");
    Path shorter = samples.write("c.json", QUARTERS);
    assertThatThrownBy(() -> CaseReader.read(List.of(first, noUnit)))
        .hasMessageContainingAll("b.json", "lacks \"g\"");
    assertThatThrownBy(() -> CaseReader.read(List.of(first, shorter)))
        .hasMessageContainingAll("c.json", "3 steps of 15 minutes", "3 steps of 60 minutes");
  }

  @Test
  void aBaseThatNothingUsesIsNamed() {
    assertThat(samples.read("'Parameters': {'Base MVA': 50}").warnings())
        .singleElement()
        .asString()
        .contains("Base MVA", "no effect");
  }
}
