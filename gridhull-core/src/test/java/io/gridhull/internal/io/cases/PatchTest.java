package io.gridhull.internal.io.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.CaseFile;
import io.gridhull.InputException;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import io.gridhull.testing.Damage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatchTest {
  private static final String CASE =
      """
      {"Parameters": {"Version": "0.4", "Time horizon (h)": 4, "Start time": "2026-10-25T01:00", "Time zone": "Europe/Berlin"},
       "Buses": {"n": {"Zone": "north", "Load (MW)": [10, 20, 30, 40]}, "s": {"Zone": "south", "Load (MW)": {"File": "load.csv", "Column": "s"}}},
       "Fuels": {"gas": {"Price ($/GJ)": 4}},
       "Reserves": {"r": {"Type": "spinning", "Amount (MW)": 1}},
       "Transmission lines": {"l1": {"Source bus": "n", "Target bus": "s", "Susceptance (S)": 1}, "l2": {"Source bus": "n", "Target bus": "s", "Susceptance (S)": 1}},
       "Contingencies": {"c": {"Affected lines": ["l1"]}},
       "Constraints": {"cap": {"Terms": [{"Quantity": "output"}], "Period": 2, "Maximum": [500, 600]}},
       "Generators": {
        "ct_1": {"Type": "Thermal", "Bus": "n", "Fuel": "gas", "Production cost curve (MW)": [1, 2, 3, [50, 60, 70, 80]], "Fuel curve (MMBtu)": [1, 2, 3, 900],
          "Initial status (h)": -3, "Reserve eligibility": ["r"], "Startup costs ($)": [100]},
        "ct_2": {"Type": "Thermal", "Bus": "s", "Production cost curve (MW)": [5, 50], "Production cost curve ($)": [50, 500], "Initial status (h)": "free",
          "Commitment status": [null, true, false, null]},
        "wind": {"Type": "Profiled", "Bus": "s", "Category": "Wind", "Maximum power (MW)": [1, 2, 3, 4], "Cost ($/MW)": 0}}}
      """;

  @TempDir Path folder;
  private Path file;
  private CaseFile base;

  @BeforeEach
  void write() throws IOException {
    Files.writeString(folder.resolve("load.csv"), "s\n1\n2\n3\n4\n");
    file = Files.writeString(folder.resolve("case.json"), CASE);
    base = CaseFile.of(file);
  }

  private Case patched(String patch) {
    return base.withJson(patch.replace('\'', '"')).read();
  }

  @Test
  void scalesNumbersListsFilesAndAnyUnitOfFuel() {
    Case system =
        patched(
            "{'buses': {'*': {'Load (MW)': {'Scale': 2}}}, 'Fuels': {'GAS': {'Price ($/MMBtu)': {'Scale': 1.5}}}}");
    assertThat(system.buses())
        .extracting(Bus::loadMw)
        .containsExactly(Series.of(20, 40, 60, 80), Series.of(2, 4, 6, 8));
    assertThat(system.fuels().get(0).pricePerMmbtu().at(0)).isCloseTo(6 * 1.055056, within(1e-9));
    assertThat(patched("{'Fuels': {'gas': {'Price ($/MMBtu)': 7}}}").fuels().get(0).pricePerMmbtu())
        .isEqualTo(Series.of(7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {'ct_1': null}                                                     | ct_2 wind
      {'CT_*': null}                                                     | wind
      {'*_2': {'Remove': true}}                                          | ct_1 wind
      {'*': {'Where': {'Zone': 'south', 'Type': 'Thermal'}, 'Remove': true}} | ct_1 wind
      [{'Where': {'Fuel': 'gas'}, 'Remove': true}, {'Where': {'Category': ['Wind', 'Sun']}, 'Remove': true}] | ct_2
      {'pv': {'Type': 'Profiled', 'Bus': 'n', 'Maximum power (MW)': 3, 'Cost ($/MW)': 0}} | ct_1 ct_2 wind pv
      """)
  void picksRemovesAndAdds(String generators, String left) {
    Case system = patched("{'Generators': " + generators + "}");
    assertThat(
            Stream.concat(
                system.thermalUnits().stream().map(ThermalUnit::name),
                system.profiledUnits().stream().map(ProfiledUnit::name)))
        .containsExactly(left.split(" ", -1));
  }

  @Test
  void aRemovedProductOrLineLeavesTheListsThatNameIt() {
    Case system = patched("{'Reserves': null, 'Transmission lines': {'l1': null}}");
    assertThat(system.thermalUnits().get(0).reserveOffers()).isEmpty();
    assertThat(system.contingencies()).isEmpty();
  }

  @Test
  void anExceptionKeepsTheValueInOtherSteps() {
    Case system =
        patched(
            "{'Generators': {'ct_1': {'Available capacity (MW)': {'Except': [{'From': '2026-10-25T03:00', 'Value': 0}]}}}}");
    assertThat(IntStream.range(0, 4).mapToDouble(system.thermalUnits().get(0)::availableMw))
        .containsExactly(50.0, 60.0, 70.0, 0.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {}                                                        | the patch is empty
      {'Generators': {'ct_3': {'Must run?': true}}}             | "ct_3" under "Generators" matches nothing; the nearest is "ct_1"
      {'Generators': {'cc*': {'Must run?': true}}}              | for Name there are "ct_1", "ct_2", "wind"
      {'Generators': {'*': {'Where': {'Fuel': 'oil'}}}}         | for Fuel there are "gas"
      {'Generators': {'*': {'Where': {'Colour': 'red'}}}}       | use any of Name, Zone
      {'Generators': {'ct_1': {'Must run': true}}}              | the nearest known key is "Must run?"
      {'Generators': {'ct_1': {'Ramp up limit (MW)': null}}}    | is not there to remove
      {'Generators': {'*': {'Ramp up limit (MW)': {'Scale': 2}}}} | is not there to scale
      {'Generators': {'ct_1': {'Bus': {'Scale': 2}}}}           | cannot be scaled
      {'Generators': {'ct_1': {'Minimum uptime (h)': -1}}}      | Thermal unit "ct_1"
      {'Fuels': {'gass': {'Price ($/GJ)': 5}}}                  | nothing in the case uses it; the nearest is "gas"
      {'Pollutants': {'CO2': {'Price ($/t)': 5}}}               | nothing in the case uses it
      {'Generator': {'ct_1': {'Must run?': true}}}              | the nearest known key is "Generators"
      """)
  void refusesWhatMatchesNothingAtThePatchsLine(String patch, String words) {
    assertThatThrownBy(() -> patched(patch))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("patch 1, line 1")
        .hasMessageContaining(words);
  }

  @Test
  void aStretchCutsEverySeriesThroughAClockChangeAndSaysWhereItStarts() {
    Case part = base.from("3").read();
    assertThat(part.horizon().timestamps())
        .containsExactly("2026-10-25T02:00:00+01:00", "2026-10-25T03:00:00+01:00");
    assertThat(part.buses())
        .extracting(Bus::loadMw)
        .containsExactly(Series.of(30, 40), Series.of(3, 4));
    assertThat(part.thermalUnits().get(0).curve(1).points()).isEqualTo(4);
    assertThat(part.thermalUnits().get(0).maxMw(1)).isEqualTo(80);
    assertThat(part.thermalUnits().get(1).fixedStatus(0)).isEqualTo(FixedStatus.OFF);
    assertThat(part.constraints().get(0).maximum().at(0)).isEqualTo(600);
    assertThat(part.warnings()).anyMatch(line -> line.contains("0 are on, 1 off and 1 free"));
    assertThatThrownBy(() -> base.from("2").read()).hasMessageContaining("begin it with a period");
    CaseFile free = base.withJson("{\"Constraints\": null}");
    assertThat(free.from("2026-10-25T02:00").hours(2).read())
        .isEqualTo(free.from("2").to("3").read());
    assertThat(base.to("1").read().warnings())
        .anyMatch(line -> line.contains("keeps its full bound"));
    assertThatThrownBy(() -> base.from("2026-10-26").read())
        .hasMessageContaining("reaches outside");
  }

  @Test
  void anotherStepRepeatsOrAveragesEverySeries() {
    assertThat(patched("{'Parameters': {'Time step (min)': 120}}").buses().get(0).loadMw())
        .isEqualTo(Series.of(15, 35));
    Case fine =
        base.withJson("{\"Parameters\": {\"Time step (min)\": 30}, \"Constraints\": null}")
            .from("2")
            .hours(1)
            .read();
    assertThat(fine.buses().get(1).loadMw()).isEqualTo(Series.of(1, 2));
    assertThat(fine.thermalUnits().get(1).curve(0).costAt(50)).isEqualTo(250);
  }

  @Test
  void aStretchOfATreeKeepsItsFirstNodes() {
    CaseFile tree = CaseFile.of(Path.of("../examples/scenario-tree.json"));
    Horizon whole = tree.read().horizon();
    int steps = whole.steps() - 1;
    Horizon part = tree.to(Integer.toString(steps)).read().horizon();
    assertThat(IntStream.range(0, part.nodes()).mapToDouble(part::probability))
        .containsExactlyElementsOf(
            IntStream.range(0, whole.nodes())
                .filter(n -> whole.step(n) < steps)
                .mapToObj(whole::probability)
                .toList());
    assertThatThrownBy(() -> tree.from("2").read()).hasMessageContaining("leave out --from");
  }

  @Test
  void damagedPatchesAndCasesAreRefusedInPlainWords() throws IOException {
    Path patch =
        Files.writeString(
            folder.resolve("patch.json"),
            """
        {"Parameters": {"Time step (min)": 30}, "Reserves": {"r": null}, "Buses": {"*": {"Load (MW)": {"Scale": 1.1}}},
         "Generators": [{"Where": {"Zone": "south", "Name": "c*"}, "Available capacity (MW)": {"Except": [{"To": "2026-10-25T03:00", "Value": 9}]}}]}
        """);
    Damage.fuzz(List.of(patch, file), 300, () -> base.with(patch).from("5").read());
  }
}
