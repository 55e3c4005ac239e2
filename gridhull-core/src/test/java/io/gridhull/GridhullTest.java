package io.gridhull;

import static io.gridhull.testing.Parts.bus;
import static io.gridhull.testing.Parts.line;
import static io.gridhull.testing.Parts.oneBus;
import static io.gridhull.testing.Parts.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Horizon;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GridhullTest {
  private static final Path EXAMPLE = Path.of("../examples/day-ahead.json");
  private static final ThermalUnit COAL = unit("coal", "b", 40, 100).build();
  private static final ThermalUnit GAS =
      unit("gas", "b", 10, 80).curve(CostCurve.quadratic(10, 80, 100, 30, 0)).build();

  private static Case day(double... loadMw) {
    return oneBus(loadMw).thermalUnits(List.of(COAL, GAS)).build();
  }

  private static SolveOptions.Builder exactly() {
    return SolveOptions.builder().gap(0);
  }

  @ParameterizedTest
  @EnumSource
  void solvesWritesAndVerifies(Method method, @TempDir Path folder) {
    List<Progress> heard = new ArrayList<>();
    Thread caller = Thread.currentThread();
    SolveOptions options =
        exactly()
            .method(method)
            .onProgress(
                progress -> {
                  assertThat(Thread.currentThread()).isSameAs(caller);
                  heard.add(progress);
                })
            .build();
    Case system = day(20, 90, 150);
    Result result = Gridhull.solve(system, options);

    double cost = (100 + 20 * 30) + 900 + (1000 + 100 + 50 * 30);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.cost().orElseThrow()).isCloseTo(cost, within(1e-6));
    assertThat(result.bound().orElseThrow()).isCloseTo(cost, within(1e-3));
    assertThat(result.schedule().get(Quantity.IS_ON, "gas")).isEqualTo(Series.of(1, 0, 1));
    assertThat(heard).hasSameSizeAs(result.history());
    assertThat(heard.get(heard.size() - 1).cost()).isEqualTo(result.cost());

    Path file = folder.resolve("solution.json");
    result.write(file);
    Schedule read = Gridhull.readSchedule(system, file);
    assertThat(Gridhull.verify(system, read).cost()).isCloseTo(cost, within(1e-6));
    assertThat(Gridhull.verify(system, read).isValid()).isTrue();
    assertThat(Gridhull.verify(day(20, 95, 150), read).violations())
        .singleElement()
        .asString()
        .contains("step 2");
  }

  @Test
  void verifiesWhatASolutionFileStates(@TempDir Path folder) throws IOException {
    Case system = day(50, 60);
    Path file = folder.resolve("solution.json");
    Gridhull.solve(system, exactly().build()).write(file);
    assertThat(Gridhull.verify(system, file).isValid()).isTrue();

    Files.writeString(
        file, Files.readString(file).replaceFirst("(\"Objective \\(\\$\\)\": *)[^,]+", "$1900"));
    assertThat(Gridhull.verify(system, file).violations())
        .containsExactly("\"Objective ($)\" is stated as 900, but the schedule gives 1100.");
  }

  @Test
  void givesWhatFollowsFromTheDecisions() {
    Case system =
        Case.builder(Horizon.chain(2, 60))
            .buses(List.of(bus("b", 0), bus("town", 50, 80)))
            .thermalUnits(List.of(COAL))
            .lines(
                List.of(
                    line("link", "b", "town", 1)
                        .normalLimitMw(Series.of(60))
                        .overloadPenalty(Series.of(100))
                        .build()))
            .storageUnits(
                List.of(
                    StorageUnit.builder("battery", "town")
                        .maxLevelMwh(Series.of(4))
                        .maxChargeMw(Series.of(10))
                        .maxDischargeMw(Series.of(10))
                        .build()))
            .reserves(
                List.of(
                    Reserve.builder("r", ReserveType.SPINNING)
                        .amountMw(Series.of(7))
                        .shortfallPenalty(Series.of(1))
                        .build()))
            .build();
    Verification found = Gridhull.solve(system, exactly().build()).verification().orElseThrow();

    assertThat(found.isValid()).isTrue();
    assertOnly(found.lineFlowMw(0), "link", 54, 76);
    assertOnly(found.lineOverloadMw(0), "link", 0, 16);
    assertOnly(found.storageLevelMwh(0), "battery", 4, 0);
    assertOnly(found.reserveShortfallMw(0), "r", 7, 7);
  }

  private static void assertOnly(Map<String, Series> byName, String name, double... values) {
    assertThat(byName).containsOnlyKeys(name);
    assertThat(IntStream.range(0, values.length).mapToDouble(byName.get(name)::at).toArray())
        .containsExactly(values, within(1e-4));
  }

  @Test
  void anInfeasibleCaseHasNoFigures() {
    Result result = Gridhull.solve(day(20, 900));
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(List.of(result.cost(), result.bound(), result.gap())).allMatch(v -> v.isEmpty());
    assertThat(result.verification()).isEmpty();
    assertThatThrownBy(result::schedule).hasMessageContaining("INFEASIBLE");
  }

  @Test
  void aSolveEndsWhenCancelledInterruptedOrOutOfTime() {
    Case system = Gridhull.read(EXAMPLE);
    assertThat(Gridhull.solve(system, exactly().cancelWhen(() -> true).build()).status())
        .isEqualTo(Status.UNKNOWN);
    assertThat(Gridhull.solve(system, exactly().timeLimit(Duration.ZERO).build()).status())
        .isEqualTo(Status.UNKNOWN);
    Thread.currentThread().interrupt();
    Result result = Gridhull.solve(system, exactly().build());
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.status()).isEqualTo(Status.UNKNOWN);
  }

  @Test
  void aWarmStartThatFitsIsTheFirstSchedule() {
    Case system = day(50, 60);
    Schedule dear =
        Schedule.builder()
            .set(Quantity.IS_ON, "gas", Series.of(1))
            .set(Quantity.OUTPUT_MW, "gas", Series.of(50, 60))
            .build();
    Result result = Gridhull.solve(system, exactly().warmStart(List.of(dear)).build());
    assertThat(result.history().get(0).cost()).hasValue(3500);
    assertThat(result.cost().orElseThrow()).isCloseTo(1100, within(1e-6));
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aWarmStartIsRepairedAndItsRestrictionProvesNothing() {
    Schedule dear = Gridhull.solve(day(20, 20)).schedule();
    SolveOptions options = exactly().warmStart(List.of(dear)).build();

    Result redispatched = Gridhull.solve(day(50, 60), options);
    assertThat(redispatched.history().get(0).cost().orElseThrow()).isCloseTo(3500, within(1e-6));
    assertThat(redispatched.cost().orElseThrow()).isCloseTo(1100, within(1e-6));

    for (Case changed : List.of(day(50, 60), day(50, 170), day(20, 20, 150))) {
      assertThat(Gridhull.solve(changed, options).warnings())
          .containsExactly("The warm start does not fit the case, and was repaired.");
    }
    Result unused = Gridhull.solve(day(0, 50), options);
    assertThat(unused.status()).isEqualTo(Status.OPTIMAL);
    assertThat(unused.warnings()).singleElement().asString().contains("not used");
  }

  @Test
  void refusesOptionsOutOfRange() {
    assertThatThrownBy(() -> SolveOptions.builder().gap(Double.NaN).build())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("gap is NaN");
    assertThatThrownBy(() -> SolveOptions.builder().threads(0).build())
        .hasMessageContaining("threads is 0");
  }

  @Test
  void solvesOnSeveralThreadsAsOnOne() throws Exception {
    List<Callable<List<Object>>> solves = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      Case system = day(20 + i, 90, 150 - 3 * i, 45);
      SolveOptions options =
          exactly().method(i % 2 == 0 ? Method.MIP : Method.DECOMPOSITION).build();
      solves.add(
          () -> {
            Result result = Gridhull.solve(system, options);
            return List.of(result.cost(), result.schedule().get(Quantity.OUTPUT_MW, "gas"));
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(6);
    List<Future<List<Object>>> together = threads.invokeAll(solves);
    threads.shutdown();
    for (int i = 0; i < solves.size(); i++) {
      assertThat(together.get(i).get()).isEqualTo(solves.get(i).call());
    }
  }
}
