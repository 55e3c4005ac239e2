package io.gridhull.internal.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.lp.LpOutcome.Status;
import io.gridhull.internal.run.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SolverTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  @Test
  void followsChangesToTheProgram() {
    var lp = new LinearProgram();
    int cheap = lp.addColumn("cheap", 0, 0, 60, 10);
    int dear = lp.addColumn("dear", 0, 0, 100, 30);
    int load = lp.addRow("load", 0, 100, Expr.of(cheap, 0.5).add(dear, 1).add(cheap, 0.5), 100);
    lp.setOffset(7);
    try (var solver = LpSolver.highs(lp)) {
      LpOutcome first = solver.solveLp(Deadline.none());
      assertThat(first.objective()).isEqualTo(1807);
      assertThat(first.duals()[load]).isEqualTo(30);

      int middle = lp.addColumn("middle", 0, 0, INF, 20, new int[] {load}, new double[] {1});
      lp.addRow("limit", 0, -INF, Expr.of(middle).add(cheap, 1), 90);
      lp.setBounds(cheap, 0, 50);
      lp.setCost(dear, 40);
      LpOutcome second = solver.solveLp(Deadline.none());
      assertThat(second.values()).containsExactly(50, 10, 40);

      lp.setRowBounds(load, 500, 500);
      assertThat(solver.solveLp(Deadline.none()).status()).isEqualTo(Status.INFEASIBLE);
    }
  }

  @Test
  void solvesKnapsacksOnSeveralThreadsAsEnumerationDoes() {
    IntStream.range(0, 8).parallel().forEach(SolverTest::checkKnapsack);
  }

  private static void checkKnapsack(int seed) {
    var random = new Random(seed);
    var lp = new LinearProgram();
    Expr weight = Expr.zero();
    for (int j = 0; j < 10; j++) {
      weight.add(lp.addInteger("take", j, 0, 1, -random.nextDouble()), random.nextDouble());
    }
    lp.addRow("weight", 0, -INF, weight, 2);
    double best = 0;
    for (int set = 0; set < 1024; set++) {
      int bits = set;
      double[] x = IntStream.range(0, 10).mapToDouble(j -> (bits >> j) & 1).toArray();
      best = weight.valueAt(x) <= 2 ? Math.min(best, lp.objectiveAt(x)) : best;
    }
    List<Double> heard = new ArrayList<>();
    try (var solver = (seed < 4 ? Backend.HIGHS : Backend.SCIP).open(lp)) {
      var options =
          new MipOptions()
              .threads(1 + seed % 2)
              .onSolution((x, cost) -> heard.add(lp.objectiveAt(x)));
      LpOutcome outcome = solver.solveMip(options, Deadline.none());
      assertThat(outcome.objective()).isCloseTo(best, within(1e-6));
      assertThat(outcome.bound()).isCloseTo(best, within(1e-6));
      assertThat(heard.get(heard.size() - 1)).isCloseTo(best, within(1e-6));
      LpOutcome cut = solver.solveMip(new MipOptions().cutoff(best - 0.01), Deadline.none());
      assertThat(cut.bound()).isCloseTo(best - 0.01, within(1e-6));
    }
  }

  /** A market-split problem, which branch and bound cannot finish. */
  private static LinearProgram hard() {
    var random = new Random(1);
    var lp = new LinearProgram();
    IntStream.range(0, 60).forEach(j -> lp.addInteger("x", j, 0, 1, 0));
    for (int i = 0; i < 7; i++) {
      Expr sum = Expr.of(lp.addColumn("short", i, 0, INF, 1));
      IntStream.range(0, 60).forEach(j -> sum.add(j, random.nextInt(100)));
      lp.addRow("split", i, 1500, sum, 1500);
    }
    return lp;
  }

  @ParameterizedTest
  @EnumSource
  void returnsTheBestSoFarWhenCancelled(Backend backend) {
    var cancelled = new AtomicBoolean();
    try (var solver = backend.open(hard())) {
      var options = new MipOptions().onSolution((x, cost) -> cancelled.set(true));
      LpOutcome outcome = solver.solveMip(options, new Deadline(INF, cancelled::get));
      assertThat(outcome.status()).isEqualTo(Status.STOPPED);
      assertThat(outcome.hasSolution()).isTrue();
    }
  }

  @Test
  void scipTakesCutsInsideItsTree() {
    var asked = new AtomicInteger();
    // Not a valid cut, so that it shows in the bound. Column 60 is a shortfall with a cost of 1.
    var options =
        new MipOptions()
            .stopWhen(bound -> bound >= 4.9)
            .nodeLimit(200)
            .separator(
                x -> {
                  asked.incrementAndGet();
                  return x[60] < 4.9 ? List.of(Expr.of(60, -1).addConstant(5)) : List.of();
                });
    try (var solver = Backend.SCIP.open(hard())) {
      assertThat(solver.solveMip(options, Deadline.none()).bound()).isGreaterThan(4.9);
    }
    assertThat(asked).hasPositiveValue();
  }

  @ParameterizedTest
  @EnumSource
  void aListenerMayUseAnotherSolver(Backend backend) {
    var relaxed = new ArrayList<Double>();
    var options =
        new MipOptions()
            .stopWhen(bound -> !relaxed.isEmpty())
            .onSolution(
                (x, cost) -> {
                  try (var inner = LpSolver.highs(hard())) {
                    relaxed.add(inner.solveLp(Deadline.none()).objective());
                  }
                });
    try (var solver = backend.open(hard())) {
      solver.solveMip(options, Deadline.none());
    }
    assertThat(relaxed.get(0)).isCloseTo(0, within(1e-6));
  }

  @ParameterizedTest
  @EnumSource
  void stopsAtTheCallersTestOrException(Backend backend) {
    try (var solver = backend.open(hard())) {
      LpOutcome outcome = solver.solveMip(new MipOptions().stopWhen(b -> b >= -1), Deadline.none());
      assertThat(outcome.status()).isEqualTo(Status.STOPPED);
      var throwing =
          new MipOptions()
              .onSolution(
                  (x, cost) -> {
                    throw new ArithmeticException("mine");
                  });
      assertThatThrownBy(() -> solver.solveMip(throwing, Deadline.none())).hasMessage("mine");
    }
  }
}
