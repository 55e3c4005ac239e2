package io.gridhull.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridhull.internal.io.cases.CaseQuery;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import io.gridhull.testing.PlainModel;
import java.nio.file.Path;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PglibReaderTest {
  @TempDir Path folder;
  private Samples samples;

  @BeforeEach
  void createSamples() {
    samples = new Samples(folder, Samples.PGLIB);
  }

  private static String unit(String keys) {
    return "'thermal_generators': {'g': {" + keys + "}}";
  }

  @Test
  void balanceAndReserveAreHardAndRampsCapEveryStart() {
    Case system = samples.read();
    ThermalUnit unit = system.thermalUnits().get(0);
    assertThat(unit.startCapMw()).isEqualTo(Series.of(80));
    assertThat(unit.stopCapMw()).isEqualTo(Series.of(90));
    assertThat(unit.stopCapWithSpinningMw()).isEqualTo(Series.of(110));
    assertThat(unit.initialStatus()).isEqualTo(InitialStatus.offFor(4));
    assertThat(unit.startupCost().after(4)).isEqualTo(100);
    assertThat(system.sheddingPenalty().at(0)).isInfinite();
    assertThat(system.reserves().get(0).shortfallPenalty().at(0)).isInfinite();
    assertThat(system.profiledUnits().get(0).minMw()).isEqualTo(Series.of(0, 5, 0));
    assertThat(system.warnings()).isEmpty();
  }

  @Test
  void aCurveBecomesItsLowerEnvelopeAndACostAboveTheLastIsLowered() {
    Case system =
        samples.read(
            unit(
                """
                'startup': [{'lag': 3, 'cost': 500}, {'lag': 5, 'cost': 300}],
                'piecewise_production': [{'mw': 50, 'cost': 0}, {'mw': 100, 'cost': 900},
                  {'mw': 150, 'cost': 1000}, {'mw': 200, 'cost': 2000}]"""));
    ThermalUnit unit = system.thermalUnits().get(0);
    assertThat(unit.curve(0))
        .isEqualTo(CostCurve.piecewise(new double[] {50, 150, 200}, new double[] {0, 1000, 2000}));
    assertThat(unit.startupCost().after(3)).isEqualTo(300);
    assertThat(system.warnings()).hasSize(2);
  }

  @Test
  void theLimitsWinOverRoundedCurveEnds() {
    Case system =
        samples.read(
            unit("'power_output_minimum': 49.9999999, 'power_output_maximum': 200.0000001"));
    assertThat(system.thermalUnits().get(0).minMw(0)).isEqualTo(49.9999999);
    assertThat(system.thermalUnits().get(0).maxMw(0)).isEqualTo(200.0000001);
    assertThat(system.warnings()).isEmpty();
  }

  @Test
  void aUnitWithNoHistoryOwesItsWholeMinimumTime() {
    Case system = samples.read(unit("'unit_on_t0': 1, 'power_output_t0': 60"));
    assertThat(system.thermalUnits().get(0).fixedStatuses())
        .containsExactly(FixedStatus.ON, FixedStatus.ON, FixedStatus.FREE);
  }

  @Test
  void faultsNameTheUnitAndTheValue() {
    assertThat(
            samples.refusal(unit("'time_up_minimum': 1.9, 'unit_on_t0': 2, 'ramp_up_limit': null")))
        .hasLineCount(3)
        .contains(
            "Thermal unit \"g\": \"time_up_minimum\" is 1.9; use a whole number",
            "\"unit_on_t0\" is 2",
            "\"ramp_up_limit\" is missing");
    assertThat(samples.refusal(unit("'power_output_minimum': 250")))
        .contains("is 250, above the maximum of 200");
    assertThat(samples.refusal(unit("'power_output_maximum': 250")))
        .contains("runs from 50 to 200 MW");
    assertThat(samples.refusal("'time_periods': 2000000000")).contains("limit of 1000000 steps");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "'must_run': 1",
        "'ramp_startup_limit': 10",
        "'ramp_up_limit': 5",
        "'time_down_t0': 0",
        "'unit_on_t0': 1, 'power_output_t0': 100"
      })
  void conversionToGridhullsFormatKeepsTheOptimum(String keys) {
    Path file = samples.write("case.json", unit(keys));
    Path converted = folder.resolve("converted.json");
    AtomicFile.write(converted, CaseDocument.read(CaseQuery.of(file))::writeTo);
    assertThat(PlainModel.solve(Scenarios.of(CaseReader.read(converted))).cost())
        .isCloseTo(
            PlainModel.solve(Scenarios.of(CaseReader.read(file))).cost(), Offset.offset(1e-6));
  }
}
