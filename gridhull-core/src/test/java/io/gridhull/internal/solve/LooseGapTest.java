package io.gridhull.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridhull.Method;
import io.gridhull.Solver;
import io.gridhull.model.Scenarios;
import io.gridhull.testing.Feature;
import io.gridhull.testing.RandomSystems;
import java.util.List;
import org.junit.jupiter.api.Test;

/** At a loose gap the schedule is not the optimum, so a false bound cannot hide behind it. */
class LooseGapTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private static Outcome solve(Scenarios problem, double gap, Method method, Solver solver) {
    var settings = new Settings(gap, NEVER, 1, method, null, solver, NEVER, 0);
    return Solve.inOnePiece(problem, settings, List.of(), () -> false);
  }

  @Test
  void noSolversBoundIsAboveTheOptimum() {
    int open = 0;
    for (int seed = 0; seed < 12; seed++) {
      Scenarios problem =
          RandomSystems.with(seed, Feature.RAMPS, Feature.SHEDDING).units(5).steps(8).build();
      double optimum = solve(problem, 0, Method.DECOMPOSITION, null).cost();
      for (Solver solver : Solver.values()) {
        Outcome loose = solve(problem, 0.2, Method.MIP, solver);
        assertThat(loose.bound())
            .as("%s, seed %d", solver, seed)
            .isLessThanOrEqualTo(optimum + 0.01);
        assertThat(loose.warnings()).noneMatch(warning -> warning.contains("claim"));
        open += solver == Solver.SCIP && loose.cost() > optimum + 0.01 ? 1 : 0;
      }
    }
    assertThat(open).as("solves that SCIP ended above the optimum").isPositive();
  }
}
