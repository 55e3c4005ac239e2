package io.gridhull.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridhull.Method;
import io.gridhull.Status;
import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.Scenarios;
import io.gridhull.testing.Parts;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A verified schedule outlives whatever goes wrong after it is found. */
@Timeout(120)
class LateFaultsTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;
  static final Settings SETTINGS = new Settings(0.01, NEVER, 1, Method.AUTO, null, null, NEVER, 0);

  private final Scenarios problem =
      Scenarios.of(
          Parts.oneBus(50, 60)
              .thermalUnits(List.of(Parts.unit("g", "b", 40, 100).build()))
              .build());
  private final Outcome solved = Solve.inOnePiece(problem, SETTINGS, List.of(), () -> false);

  private void assertKeepsTheSchedule(Outcome outcome, String warning) {
    assertThat(outcome.schedules()).hasSize(1);
    assertThat(outcome.cost()).isEqualTo(solved.cost());
    assertThat(outcome.prices()).isNull();
    assertThat(outcome.warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void aSearchThatFailsKeepsWhatItFound() {
    var solve = new Solve(problem, SETTINGS, () -> false);
    Outcome outcome =
        solve.await(
            () -> {
              solve.incumbent().offer(solved.schedules());
              throw new UnsatisfiedLinkError("There is no HiGHS.");
            });
    assertKeepsTheSchedule(outcome, "until the search failed: There is no HiGHS.");
    assertThat(outcome.status()).isEqualTo(Status.FEASIBLE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e9, NEVER})
  void aClaimThatAScheduleRefutesIsDroppedAndTheSearchRepeated(double claim) {
    var solve = new Solve(problem, SETTINGS, () -> false);
    var incumbent = solve.incumbent();
    Runnable method =
        () -> {
          incumbent.offer(solved.schedules());
          incumbent.raiseBound(incumbent.hasDroppedBound() ? solved.cost() - 1 : claim);
        };
    Outcome outcome =
        solve.await(
            () -> {
              solve.searchUntilTrue(method);
              return List.of();
            });
    assertKeepsTheSchedule(outcome, "repeated without presolve");
    assertThat(outcome.bound()).isEqualTo(solved.cost() - 1);
    assertThat(outcome.history()).allMatch(at -> at.bound() <= outcome.bound());
  }

  @Test
  void aSearchThatFailsWithNothingThrows() {
    Callable<List<String>> failing =
        () -> {
          throw new OutOfMemoryError();
        };
    assertThatThrownBy(() -> new Solve(problem, SETTINGS, () -> false).await(failing))
        .isInstanceOf(OutOfMemoryError.class);
  }

  @Test
  void pricingThatFailsLeavesAWarning() {
    Outcome outcome = PricedSolve.priced(solved, LateFaultsTest::fillTheHeap, NEVER, () -> false);
    assertKeepsTheSchedule(outcome, "There are no prices: pricing ran out of memory.");
  }

  private static SolutionPrices fillTheHeap(Deadline unused) {
    throw new OutOfMemoryError();
  }

  @ParameterizedTest(name = "cancelled: {0}")
  @ValueSource(booleans = {false, true})
  void pricingThatOverrunsIsLeftBehind(boolean cancelled) {
    var stuck = new CompletableFuture<SolutionPrices>();
    Outcome outcome =
        PricedSolve.priced(
            solved, deadline -> stuck.join(), cancelled ? NEVER : 0, () -> cancelled);
    stuck.cancel(true);
    assertKeepsTheSchedule(outcome, "allow it more time");
  }
}
