package io.gridhull.internal.cuts;

import static io.gridhull.internal.cuts.RandomUnits.MIN_MW;
import static io.gridhull.internal.cuts.RandomUnits.alone;
import static io.gridhull.internal.cuts.RandomUnits.paperUnit;
import static io.gridhull.internal.cuts.Variable.ON;
import static io.gridhull.internal.cuts.Variable.OUTPUT;
import static io.gridhull.internal.cuts.Variable.REGULATION_DOWN;
import static io.gridhull.internal.cuts.Variable.REGULATION_UP;
import static io.gridhull.internal.cuts.Variable.SPINNING;
import static io.gridhull.internal.cuts.Variable.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With the base rows and one table of rows, the LP optimum is the integer optimum. */
@SuppressWarnings("EnumOrdinal") // Indexes columns and the oracle's weights.
class HullTest {
  private static final int OBJECTIVES = Integer.getInteger("objectives", 40);
  private static final int RAMP = 3;

  @ParameterizedTest
  @CsvSource({"11,1", "5,2", "2,1", "12,4", "9,8"})
  void twoPeriods(int range, int switchCap) {
    assertIntegral(Horizon.chain(2, 60), paperUnit(range, switchCap, RAMP, 1), ChainHulls::new);
  }

  @ParameterizedTest
  @CsvSource({"11,1", "8,2", "7,2", "5,1", "4,2", "2,1", "10,3", "9,0"})
  void threePeriodsWithReserves(int range, int switchCap) {
    for (int times = 0; times < 4; times++) {
      var unit = paperUnit(range, switchCap, RAMP, 1 + times / 2).minDownSteps(1 + times % 2);
      assertIntegral(Horizon.chain(3, 60), unit, ChainHulls::new);
    }
  }

  @ParameterizedTest
  @CsvSource({"11,1", "5,1", "4,2", "2,1", "12,4", "14,7", "7,5", "9,7", "5,4"})
  void threePeriodsWithoutReserves(int range, int switchCap) {
    for (int minUp = 1; minUp <= 2; minUp++) {
      var unit = paperUnit(range, switchCap, RAMP, minUp).reserveOffers(List.of());
      assertIntegral(Horizon.chain(3, 60), unit, ChainHulls::new);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void twoPeriodsWithUnequalLimits(int seed) {
    Random random = RandomUnits.seeded(seed);
    var unit =
        paperUnit(10, random.nextInt(11), 1 + random.nextInt(6), 1)
            .rampDownMw(1 + random.nextInt(6))
            .stopCapMw(Series.of(MIN_MW + random.nextInt(11)))
            .stopCapWithSpinningMw(Series.of(MIN_MW + random.nextInt(11)))
            .reserveOffers(
                List.of(ReserveOffer.of("SPINNING"), ReserveOffer.of("REGULATION_DOWN")));
    assertIntegral(Horizon.chain(2, 60), unit, ClosedForms::new);
  }

  @ParameterizedTest
  @CsvSource({"11,1", "6,2", "4,2", "2,1", "10,3"})
  void twoPeriodsOfATree(int range, int switchCap) {
    assertIntegral(
        RandomUnits.tree(-1, 0, 0, 0), paperUnit(range, switchCap, RAMP, 1), TreeHulls::new);
  }

  @ParameterizedTest
  @CsvSource({"11,1", "8,2", "14,2"})
  void threePeriodsOfATree(int range, int switchCap) {
    for (int times = 0; times < 4; times++) {
      var unit = paperUnit(range, switchCap, RAMP, 1 + times / 2).minDownSteps(1 + times % 2);
      assertIntegral(RandomUnits.tree(-1, 0, 1, 1, 1), unit, TreeHulls::new);
    }
  }

  private static void assertIntegral(
      Horizon horizon, ThermalUnit.Builder unit, BiFunction<Trace, CutRow, Family> family) {
    Case system = alone(horizon, unit);
    CutLimits limits = CutLimits.of(system, system.thermalUnits().get(0));
    var rows = new UnitCuts.Group(UnitView.of(system, 0, limits), List.of(family));
    LinearProgram lp = baseRows(system);
    var random = new Random(1);
    try (LpSolver solver = LpSolver.highs(lp)) {
      for (int trial = 0; trial < OBJECTIVES; trial++) {
        double[][] weights = objective(random, horizon.nodes(), limits.K());
        for (Variable variable : Variable.values()) {
          for (int n = 0; n < horizon.nodes(); n++) {
            lp.setCost(column(variable, n), -weights[variable.ordinal()][n]);
          }
        }
        assertThat(-solveWith(rows, lp, solver))
            .as("trial %d of %s", trial, limits)
            .isCloseTo(UnitOracle.maximum(system, weights), within(1e-6));
      }
    }
  }

  /** Charges for being on about what the output can earn, so that commitments compete. */
  private static double[][] objective(Random random, int nodes, double range) {
    double[][] weights = new double[Variable.values().length][nodes];
    for (int n = 0; n < nodes; n++) {
      double earnings = 0;
      for (Variable variable : List.of(OUTPUT, SPINNING, REGULATION_UP, REGULATION_DOWN)) {
        weights[variable.ordinal()][n] = random.nextInt(3) == 0 ? 0 : random.nextGaussian() + 0.5;
        earnings = Math.max(earnings, weights[variable.ordinal()][n]);
      }
      weights[ON.ordinal()][n] =
          -MIN_MW * weights[OUTPUT.ordinal()][n] - earnings * range * random.nextDouble();
      weights[START.ordinal()][n] = RAMP * random.nextGaussian();
    }
    return weights;
  }

  private static double solveWith(UnitCuts.Group rows, LinearProgram lp, LpSolver solver) {
    while (true) {
      LpOutcome outcome = solver.solveLp(Deadline.none());
      Point point = (unit, variable, node) -> outcome.values()[column(variable, node)];
      List<Cut> cuts = rows.separate(point, 1e-6, t -> true, Integer.MAX_VALUE, cut -> true);
      if (cuts.isEmpty()) {
        return outcome.objective();
      }
      for (Cut cut : cuts) {
        Expr sum = Expr.zero();
        cut.terms().forEach(t -> sum.add(column(t.variable(), t.node()), t.coefficient()));
        atMost(lp, sum, cut.upper());
      }
    }
  }

  private static int column(Variable variable, int node) {
    return node * Variable.values().length + variable.ordinal();
  }

  /** Minimum times, and output and reserves within the range; no ramp and no switching cap. */
  private static LinearProgram baseRows(Case system) {
    Horizon horizon = system.horizon();
    ThermalUnit unit = system.thermalUnits().get(0);
    var lp = new LinearProgram();
    for (int n = 0; n < horizon.nodes(); n++) {
      lp.addColumn("on", n, 0, 1, 0);
      lp.addColumn("start", n, 0, n == 0 ? 0 : 1, 0);
      lp.addColumn("output", n, 0, 100, 0);
      for (Variable reserve : List.of(SPINNING, REGULATION_UP, REGULATION_DOWN)) {
        boolean offered = unit.reserveOffers().contains(ReserveOffer.of(reserve.name()));
        lp.addColumn("reserve", n, 0, offered ? 100 : 0, 0);
      }
      int on = column(ON, n);
      Expr high = Expr.of(column(OUTPUT, n)).add(column(SPINNING, n), 1);
      atMost(lp, high.add(column(REGULATION_UP, n), 1).add(on, -unit.maxMw(n)), 0);
      atMost(
          lp, Expr.of(on, MIN_MW).add(column(REGULATION_DOWN, n), 1).add(column(OUTPUT, n), -1), 0);
      if (n > 0) {
        atMost(lp, Expr.of(on).add(column(ON, horizon.parent(n)), -1).add(column(START, n), -1), 0);
        atMost(lp, starts(horizon, n, unit.minUpSteps()).add(on, -1), 0);
        int earlier = Math.max(0, horizon.ancestor(n, unit.minDownSteps()));
        atMost(lp, starts(horizon, n, unit.minDownSteps()).add(column(ON, earlier), 1), 1);
      }
    }
    return lp;
  }

  private static Expr starts(Horizon horizon, int node, int steps) {
    Expr sum = Expr.zero();
    for (int n = node, j = 0; n > 0 && j < steps; n = horizon.parent(n), j++) {
      sum.add(column(START, n), 1);
    }
    return sum;
  }

  private static void atMost(LinearProgram lp, Expr sum, double max) {
    lp.addRow("row", 0, Double.NEGATIVE_INFINITY, sum, max);
  }
}
