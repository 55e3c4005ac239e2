package io.gridhull.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.feature.Fuelling;
import io.gridhull.model.Case;
import io.gridhull.model.Link;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The keys whose meaning the reader itself works out. */
class SystemKeysTest {
  @TempDir Path folder;

  private Case read(String... patches) {
    return new Samples(folder, Samples.CASE).read(patches);
  }

  @Test
  void periodsFollowTheLocalClockAndADateIncludesItsDay() {
    Case system =
        read(
            Samples.parameters(
                "'Time horizon (h)': 49, 'Start time': '2026-03-28 23:00', 'Time zone': 'Europe/Berlin'"),
            "'Buses': {'b': {'Load (MW)': {'Value': 50, 'Scale': 2, 'Except': [{'From': '2026-03-29', 'To': '2026-03-29', 'Value': 7}, {'From': '2026-03-30T02:00', 'To': '2026-03-30T03:00', 'Value': 9}]}}}");
    Series load = system.buses().get(0).loadMw();
    assertThat(IntStream.range(0, 49).filter(t -> load.at(t) == 7)).hasSize(23).startsWith(1);
    assertThat(IntStream.range(0, 49).filter(t -> load.at(t) == 9)).containsExactly(26);
    assertThat(load.at(0)).isEqualTo(100);
    assertThat(system.horizon().timestamps().get(3)).isEqualTo("2026-03-29T03:00:00+02:00");
  }

  @Test
  void aTablesRowsAreMatchedToTheStepsAndAMissingOneIsRefused() throws IOException {
    Files.writeString(
        folder.resolve("load.csv"),
        "Time,north\n2026-01-01 00:00,1\n2026-01-01 02:00,60\n2026-01-01 04:00,80\n");
    String load =
        "'Buses': {'b': {'Load (MW)': {'File': 'load.csv', 'Column': 'north', 'Scale': 2}}}";
    assertThat(
            read(load, Samples.parameters("'Start time': '2026-01-01T02:00'"))
                .buses()
                .get(0)
                .loadMw())
        .isEqualTo(Series.of(120, 120, 160));
    assertThat(
            new Samples(folder, Samples.CASE)
                .refusal(load, Samples.parameters("'Start time': '2026-01-01T04:00'")))
        .contains("Bus \"b\"", "load.csv", "06:00");
  }

  @Test
  void fuelCostsTheSameInEveryUnitOfEnergyAndSpellingOfAPollutant() {
    Case system =
        read(
            "'Fuels': {'gas': {'Price ($/GJ)': 4, 'Emissions (t/MWh)': {'co2': 0.2}}}, 'Pollutants': {'CO2': {'Price ($/t)': 50}}",
            Samples.unit(
                "'Fuel': 'Gas', 'Production cost curve ($)': null, 'Fuel curve (MWh)': [100, 400], 'Startup fuel (GJ)': [36]"));
    ThermalUnit unit = system.thermalUnits().get(0);
    var fuelling = Fuelling.of(system, unit);
    assertThat(fuelling.fullCurve(unit.curve(0), 0).costAt(50))
        .isCloseTo(100 * (3.6 * 4 + 0.2 * 50), within(0.01));
    assertThat(fuelling.startCost(unit.startupCost(), 0, 0))
        .isCloseTo(36 * 4 + 10 * 0.2 * 50, within(0.01));
  }

  @Test
  void versionFiveHasBranchesShuntsAndVirtualTransactions() {
    Case system =
        read(
            Samples.parameters("'Version': '0.5', 'Base MVA': 50"),
            """
   'Buses': {'c': {'Load (MW)': [-4, 0, 0]}},
   'Branches': {'l': {'Source bus': 'b', 'Target bus': 'c', 'Reactance (p.u.)': 0.4,
     'Resistance (p.u.)': 0.3, 'Maximum angle difference (rad)': 0.5}},
   'Shunt devices': {'g': {'Bus': 'c', 'Conductance (p.u.)': 0.1, 'Status': [true, false, true]}},
   'Virtual transactions': {'u': {'Type': 'utc', 'Source bus': 'b', 'Sink bus': 'c',
     'Bid price ($/MW)': 3, 'Maximum quantity (MW)': 8}},
   'Reserves': {'r': {'Type': 'flexiramp'}}""");
    assertThat(system.lines().get(0).susceptance()).isCloseTo(80, within(1e-9));
    assertThat(system.interfaces().get(0).upperLimitMw().at(0)).isCloseTo(40, within(1e-9));
    assertThat(system.profiledUnits().get(0).name()).isEqualTo("g (shunt)");
    assertThat(system.profiledUnits().get(0).maxMw()).isEqualTo(Series.of(-5, 0, -5));
    assertThat(system.links())
        .containsExactly(
            Link.builder("u", "c", "b").maxFlowMw(Series.of(8)).costPerMw(Series.of(-3)).build());
    assertThat(system.priceSensitiveLoads().get(0).demandMw()).isEqualTo(Series.of(4, 0, 0));
    assertThat(system.thermalUnits().get(0).reserveOffers()).isEmpty();
    assertThat(system.warnings()).singleElement().asString().contains("flexiramp");
  }
}
