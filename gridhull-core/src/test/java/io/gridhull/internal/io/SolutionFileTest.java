package io.gridhull.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridhull.internal.io.solution.Solution;
import io.gridhull.internal.io.solution.SolutionReader;
import io.gridhull.internal.io.solution.SolutionSummary;
import io.gridhull.internal.io.solution.SolutionWriter;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Rule;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.internal.verify.Violation;
import io.gridhull.model.Horizon;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.RandomSystems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolutionFileTest {
  private static final Path KEPT_CASE = Samples.KEPT.resolve("case.json");
  private static final Path KEPT_SOLUTION = Samples.KEPT.resolve("solution.json");

  private final Scenarios kept = CaseReader.read(List.of(KEPT_CASE));
  @TempDir Path folder;
  private Samples solutions;

  @BeforeEach
  void createSamples() throws IOException {
    solutions = new Samples(folder, Files.readString(KEPT_SOLUTION));
  }

  private Solution read(String... patches) {
    return SolutionReader.open(solutions.write("solution.json", patches)).read(kept);
  }

  private Audit audit(Solution solution) {
    return new Verifier(kept, solution.toleranceMw()).check(solution.schedules());
  }

  private Path write(Scenarios scenarios, List<Schedule> schedules) {
    Audit audit = new Verifier(scenarios).check(schedules);
    Path file = folder.resolve("written.json");
    var summary = new SolutionSummary("optimal", audit.cost(), audit.cost(), 0, 0, List.of());
    new SolutionWriter(scenarios, summary).schedules(schedules, audit).write(file);
    return file;
  }

  @Test
  void theKeptFilesOfFormatOneKeepTheirMeaningAndTheirKeys() throws IOException {
    Solution solution = read();
    assertThat(audit(solution).violations()).isEmpty();
    assertThat(solution.untrueClaims(audit(solution))).isEmpty();
    assertThat(PlainModel.solve(kept).cost())
        .isCloseTo(solution.summary().orElseThrow().objective(), within(1e-3));
    JsonNode written = Samples.JSON.readTree(write(kept, solution.schedules()).toFile());
    for (var member : Samples.JSON.readTree(KEPT_SOLUTION.toFile()).properties()) {
      assertThat(written.get(member.getKey()).fieldNames())
          .toIterable()
          .containsAll(member.getValue().properties().stream().map(Map.Entry::getKey).toList());
    }
  }

  @Test
  void randomSchedulesComeBackToTheLastDigit() {
    int written = 0;
    for (int seed = 0; seed < 12; seed++) {
      Scenarios scenarios = RandomSystems.mixed(seed).units(2).steps(3).build();
      PlainModel.Optimum optimum = PlainModel.solve(scenarios);
      if (optimum.isFeasible()) {
        Solution solution =
            SolutionReader.open(write(scenarios, optimum.schedules())).read(scenarios);
        Audit audit = new Verifier(scenarios).check(solution.schedules());
        assertThat(audit.cost()).isEqualTo(solution.summary().orElseThrow().objective());
        assertThat(solution.untrueClaims(audit)).isEmpty();
        assertThat(solution.warnings()).isEmpty();
        written++;
      }
    }
    assertThat(written).isGreaterThan(5);
  }

  @Test
  void untrueFiguresAreNamed() {
    Solution solution =
        read(
            "'Summary': {'Objective ($)': 5, 'Bound ($)': 1e9}",
            "'Line overflow (MW)': {'north-south': [0, 0, 777]}",
            "'Turbine is on': {'plant': {'ST': [0, 9, 0]}}");
    assertThat(String.join("\n", solution.untrueClaims(audit(solution))))
        .hasLineCount(4)
        .contains(
            "\"Objective ($)\" is stated as 5, but",
            "\"Bound ($)\" is stated as 1000000000",
            "\"Line overflow (MW)\" of \"north-south\" in step 3 is stated as 777",
            "\"Turbine is on\" of \"plant\" of \"ST\" in step 2");
  }

  @Test
  void aMisspeltKeyGetsAWarningAndARepeatedOneIsRefused() {
    assertThat(read().warnings()).isEmpty();
    assertThat(read("'Startup cots ($)': {}").warnings())
        .singleElement()
        .asString()
        .contains("\"Startup cots ($)\" is unknown", "nearest known key is \"Startup cost ($)\"");
    assertThatThrownBy(() -> read("'IS ON': {}"))
        .hasMessageContaining("\"Is on\" is repeated as \"IS ON\"");
  }

  @Test
  void aFractionalStatusReachesTheVerifier() {
    assertThat(audit(read("'Is on': {'coal': [1, 0.6, 1]}")).violations())
        .extracting(Violation::rule)
        .contains(Rule.WHOLE_STATUS);
  }

  @Test
  void aSolutionOfAnotherCaseIsRefused() {
    assertThatThrownBy(
            () ->
                read(
                    "'Is on': {'coal': null, 'lignite': [1, 1, 1]}",
                    "'Thermal production (MW)': {'gas': [1, 2]}",
                    "'Configuration': {'plant': ['off', 'idle', 'off']}",
                    "'Spinning reserve (MW)': {'other': {}}",
                    "'Storage charging rates (MW)': null"))
        .hasMessageContainingAll(
            "\"Is on\" lacks \"coal\"",
            "\"Is on\" has \"lignite\", which the case does not",
            "of \"gas\" has 2 values, but the case has 3 steps",
            "value 2 of \"Configuration\" of \"plant\" is \"idle\"",
            "\"Spinning reserve (MW)\" has \"other\"",
            "\"Storage charging rates (MW)\" is missing");
    assertThatThrownBy(() -> read("'Summary': {'Format version': 2}"))
        .hasMessageContaining("use a newer Gridhull");
    assertThatThrownBy(() -> SolutionReader.open(KEPT_CASE)).hasMessageContaining("this is a case");
  }

  @Test
  void withoutAScheduleThereIsOnlyASummaryWithNulls() throws IOException {
    Path file = folder.resolve("none.json");
    double infinite = Double.POSITIVE_INFINITY;
    new SolutionWriter(
            kept, new SolutionSummary("infeasible", infinite, infinite, Double.NaN, 1, List.of()))
        .write(file);
    assertThat(Samples.JSON.readTree(file.toFile()).get("Summary").get("Objective ($)").isNull())
        .isTrue();
    assertThatThrownBy(() -> SolutionReader.open(file).read(kept))
        .hasMessageContainingAll("no schedule", "infeasible");
  }

  @Test
  void readsTheKeysOfOlderUnitCommitmentJl() {
    Scenarios small = Scenarios.of(new Samples(folder, Samples.CASE).read());
    String old =
        "{'Is on': {'g': [1, 1, 1]}, 'Production (MW)': {'g': [60, 70, 80]}, 'Reserve (MW)': {'g': [5, 6, 7]}}";
    Solution solution = SolutionReader.open(new Samples(folder, old).write("old.json")).read(small);
    assertThat(solution.schedules().get(0).get(Quantity.OUTPUT_MW, "g"))
        .isEqualTo(Series.of(60, 70, 80));
    assertThat(solution.schedules().get(0).reserveMw("r", "g")).isEqualTo(Series.of(5, 6, 7));
    assertThat(solution.warnings())
        .containsExactly("\"Load curtail (MW)\" is missing, which counts as 0.");
    assertThat(solution.toleranceMw()).isEqualTo(Verifier.COARSE_TOLERANCE_MW);
  }

  @Test
  void aSolutionCarriesThePricesOfItsPriceFile() {
    Path unit = new Samples(folder, Samples.CASE).write("unit.json");
    Horizon horizon = Horizon.chain(2, 15).withTimestamps(List.of("00:00", "00:15"));
    Scenarios priced = Scenarios.of(CaseReader.readAtPrices(unit, horizon, Series.of(7, -2)));
    Scenarios again =
        SolutionReader.open(write(priced, List.of(Schedule.builder().build())))
            .cases(List.of(unit));
    assertThat(again.cases()).usingRecursiveComparison().isEqualTo(priced.cases());
  }

  @Test
  void aStartTakesWhatFitsAChangedCase() {
    Path file =
        solutions.write("start.json", "'Is on': {'coal': [0, 1], 'gas': null, 'lignite': [1]}");
    Schedule start = SolutionReader.open(file).readStart(kept).get(0);
    assertThat(start.get(Quantity.IS_ON, "coal")).isEqualTo(Series.of(0, 1, 1));
    assertThat(start.isOn("gas", 0)).isFalse();
  }
}
