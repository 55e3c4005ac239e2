package io.gridhull.internal.solve;

import static io.gridhull.testing.Parts.oneBus;
import static io.gridhull.testing.Parts.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.InputException;
import io.gridhull.Method;
import io.gridhull.Status;
import io.gridhull.internal.verify.CostKind;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import io.gridhull.testing.Feature;
import io.gridhull.testing.RandomSystems;
import io.gridhull.testing.RealSystems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WindowsTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private static final ThermalUnit BACKUP =
      unit("backup", "b", 0, 200).curve(CostCurve.quadratic(0, 200, 1, 90, 0)).build();

  private static Settings settings(double window, double lookahead) {
    return new Settings(0, NONE, 1, Method.AUTO, null, null, window, lookahead);
  }

  private static Outcome solve(Scenarios problem, double window, double lookahead) {
    return Solve.run(
        problem, settings(window, lookahead), List.of(), Checkpoints.NONE, () -> false);
  }

  private static Outcome solve(Case.Builder system, double window, double lookahead) {
    return solve(Scenarios.of(system.build()), window, lookahead);
  }

  @Test
  void joinedSchedulesWithEveryFeatureAreValidAndTheirBoundIsTrue() {
    int joined = 0;
    int first = Integer.getInteger("firstSeed", 0);
    for (int seed = first; seed < first + Integer.getInteger("seeds", 20); seed++) {
      RandomSystems systems =
          RandomSystems.mixed(seed).without(Feature.TREE, Feature.QUADRATIC_COST).units(3).steps(7);
      if (seed % 3 > 0) {
        systems.and(Feature.SHEDDING);
      }
      Scenarios problem =
          RealSystems.add(
              seed,
              (seed % 11 == 0 ? systems.and(Feature.MARKET) : systems).build(),
              RealSystems.someTraits(seed));
      double hours = problem.horizon().stepMinutes() / 60;
      Outcome rolled =
          Solve.run(
              problem,
              settings((1 + seed % 2) * hours, seed / 2 % 3 * hours)
                  .withPieces(seed % 5 < 2 ? 2 : 0, null),
              List.of(),
              Checkpoints.NONE,
              () -> false);
      double optimum =
          Solve.inOnePiece(
                  problem,
                  new Settings(0, NONE, 1, Method.MIP, null, null, NONE, 0),
                  List.of(),
                  () -> false)
              .cost();
      assertThat(rolled.status() == Status.INFEASIBLE)
          .as("seed " + seed)
          .isEqualTo(optimum == NONE);
      if (optimum < NONE) {
        joined++;
        assertThat(rolled.warnings())
            .as("seed " + seed)
            .noneMatch(warning -> warning.contains("report this"));
        assertThat(rolled.bound())
            .as("seed " + seed)
            .isFinite()
            .isLessThanOrEqualTo(optimum + 1e-3);
        assertThat(new Verifier(problem).appraise(rolled.schedules()))
            .isCloseTo(rolled.cost(), within(1e-5));
      }
    }
    assertThat(joined).isGreaterThan(8);
  }

  @Test
  void aWindowAsLongAsTheHorizonGivesThePlainResult() {
    Scenarios problem = RandomSystems.with(1, Feature.RAMPS, Feature.SHEDDING).steps(5).build();
    Outcome plain = solve(problem, NONE, 0);
    Outcome rolled = solve(problem, 5 * problem.horizon().stepMinutes() / 60, 0);
    assertThat(rolled.status()).isEqualTo(Status.OPTIMAL);
    assertThat(rolled.cost()).isEqualTo(plain.cost());
    assertThat(rolled.bound()).isEqualTo(plain.bound());
  }

  @Test
  void aMinimumDownTimeAndAColdStartSpanTwoEdges() {
    ThermalUnit coal =
        unit("coal", "b", 50, 100)
            .initialStatus(InitialStatus.onFor(9))
            .initialMw(60)
            .minDownSteps(4)
            .startupCost(SwitchingCost.of(new int[] {1, 4}, new double[] {100, 700}))
            .build();
    Outcome rolled =
        solve(oneBus(60, 10, 60, 60, 60, 60, 60, 60).thermalUnits(List.of(coal, BACKUP)), 2, 0);
    assertThat(rolled.schedules().get(0).get(Quantity.IS_ON, "coal"))
        .isEqualTo(Series.of(1, 0, 0, 0, 0, 1, 1, 1));
    assertThat(rolled.audit().cost(CostKind.STARTUP)).isEqualTo(700);
  }

  @Test
  void spinningReserveHeldBeforeAnEdgeForbidsAStopAfterIt() {
    ThermalUnit spinner =
        unit("spinner", "b", 20, 100)
            .curve(CostCurve.quadratic(20, 100, 5000, 10, 0))
            .stopCapWithSpinningMw(Series.of(40))
            .reserveOffers(List.of(ReserveOffer.of("r")))
            .build();
    Reserve reserve =
        Reserve.builder("r", ReserveType.SPINNING).amountMw(Series.of(30, 0, 0)).build();
    Outcome rolled =
        solve(
            oneBus(20, 20, 20).thermalUnits(List.of(spinner, BACKUP)).reserves(List.of(reserve)),
            1,
            0);
    assertThat(rolled.schedules().get(0).isOn("spinner", 1)).isTrue();
  }

  @Test
  void storageChargesInTimeForAFinalLevelThatNoWindowSees() {
    StorageUnit battery =
        StorageUnit.builder("battery", "b")
            .maxLevelMwh(Series.of(40))
            .maxChargeMw(Series.of(10))
            .maxDischargeMw(Series.of(10))
            .finalMinLevelMwh(30)
            .build();
    Outcome rolled =
        solve(
            oneBus(5, 5, 5, 5).thermalUnits(List.of(BACKUP)).storageUnits(List.of(battery)), 1, 0);
    assertThat(rolled.cost()).isCloseTo(4 + 90 * (20 + 30), within(1e-4));
  }

  @Test
  void aWindowThatAnEarlierOneMadeInfeasibleIsSolvedTogetherWithIt() {
    ThermalUnit slow =
        unit("slow", "b", 0, 100)
            .curve(CostCurve.quadratic(0, 100, 50, 10, 0))
            .minDownSteps(3)
            .build();
    Case.Builder system = oneBus(60, 0, 60, 60).thermalUnits(List.of(slow));
    assertThat(solve(system, 2, 0).cost()).isEqualTo(solve(system, NONE, 0).cost());
  }

  @Test
  void goesBackSeveralWindowsFromADeadEnd() {
    ThermalUnit coal =
        unit("coal", "b", 40, 100).initialStatus(InitialStatus.offFor(9)).minUpSteps(6).build();
    Case.Builder system = oneBus(0, 0, 80, 80, 80, 80, 80, 0).thermalUnits(List.of(coal, BACKUP));
    assertThat(solve(system, 1, 0).schedules().get(0).isOn("coal", 2)).isFalse();
  }

  @Test
  void looksAsFarAsAFixedStatusThatItWouldMiss() {
    List<FixedStatus> statuses = new ArrayList<>(Collections.nCopies(8, FixedStatus.FREE));
    statuses.set(6, FixedStatus.OFF);
    ThermalUnit coal =
        unit("coal", "b", 10, 100)
            .initialStatus(InitialStatus.onFor(9))
            .initialMw(100)
            .rampDownMw(18)
            .stopCapMw(Series.of(10))
            .fixedStatuses(statuses)
            .build();
    Scenarios problem =
        Scenarios.of(
            oneBus(100, 100, 100, 100, 100, 100, 100, 100)
                .thermalUnits(List.of(coal, BACKUP))
                .build());
    List<Integer> saved = new ArrayList<>();
    Outcome rolled = Solve.run(problem, settings(1, 0), List.of(), recording(saved), () -> false);
    assertThat(rolled.cost()).isCloseTo(solve(problem, NONE, 0).cost(), within(1e-4));
    assertThat(saved).as("no window is undone").isSorted().doesNotHaveDuplicates();
  }

  private static Checkpoints recording(List<Integer> saved) {
    return new Checkpoints() {
      @Override
      public Optional<byte[]> load(int window) {
        return Optional.empty();
      }

      @Override
      public void save(int window, byte[] decisions) {
        saved.add(window);
      }
    };
  }

  @Test
  void aWindowThatNothingCouldSaveMakesTheCaseInfeasible() {
    Outcome rolled = solve(oneBus(60, 60, 60, 900).thermalUnits(List.of(BACKUP)), 2, 0);
    assertThat(rolled.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(rolled.reasons().get(0)).contains("window 2 of 2").doesNotContain("lookahead");
    assertThat(rolled.reasons().get(1)).startsWith("hour 4: ");
  }

  @Test
  void refusesTreesAndPartsOfSteps() {
    Scenarios tree = RandomSystems.with(1, Feature.TREE).steps(3).build();
    assertThatThrownBy(() -> solve(tree, tree.horizon().stepMinutes() / 60, 0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("scenario tree");
    assertThatThrownBy(() -> solve(oneBus(1, 1, 1).thermalUnits(List.of(BACKUP)), 1.5, 0))
        .hasMessageContaining("window of 1.5 hours");
  }

  @Test
  void resumesFromIntactWindowsOfTheSameCaseOnly(@TempDir Path folder) throws IOException {
    Scenarios problem = Scenarios.of(oneBus(1, 2, 3, 4).thermalUnits(List.of(BACKUP)).build());

    var saved = new CheckpointFolder(folder.resolve("out.json"), problem, settings(1, 0));
    var interrupted = new Recorder(2);
    assertThat(Solve.run(problem, settings(1, 0), List.of(), saved, interrupted).status())
        .isEqualTo(Status.UNKNOWN);

    var resumed = new Recorder(9);
    assertThat(Solve.run(problem, settings(1, 0), List.of(), saved, resumed).cost())
        .isEqualTo(solve(problem, 1, 0).cost());
    assertThat(resumed.wasResumed).containsExactly(true, true, false, false);

    try (Stream<Path> windows = Files.list(saved.folder())) {
      Files.writeString(windows.sorted().toList().get(1), "damaged");
    }
    var mended = new Recorder(9);
    Solve.run(problem, settings(1, 0), List.of(), saved, mended);
    assertThat(mended.wasResumed).containsExactly(true, false, false, false);

    Scenarios other = Scenarios.of(oneBus(1, 2, 3, 5).thermalUnits(List.of(BACKUP)).build());
    var changed = new CheckpointFolder(folder.resolve("out.json"), other, settings(1, 0));
    assertThat(IntStream.rangeClosed(1, 4).mapToObj(changed::load)).allMatch(w -> w.isEmpty());
    changed.clear();
    assertThat(changed.folder()).doesNotExist();
  }

  /** Cancels once so many windows are finished. */
  private static final class Recorder implements Monitor {
    final List<Boolean> wasResumed = new ArrayList<>();
    private final int lastWindow;

    Recorder(int lastWindow) {
      this.lastWindow = lastWindow;
    }

    @Override
    public boolean isCancelled() {
      return wasResumed.size() >= lastWindow;
    }

    @Override
    public void finishedWindow(int number, int windows, double gap) {
      wasResumed.add(Double.isNaN(gap));
    }
  }
}
