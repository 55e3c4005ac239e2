package io.gridhull.internal.device.thermal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.SwitchingCost;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CommitmentTest {
  private static final Horizon CHAIN = Horizon.chain(7, 60);
  private static final Horizon TREE =
      Horizon.tree(
          new int[] {-1, 0, 1, 1, 2, 3, 3}, new double[] {1, 1, 0.3, 0.7, 1, 0.5, 0.5}, 60);

  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void admitsAndPricesEveryPatternAsAWalkAlongItDoes(int seed) {
    var random = new Random(seed);
    Horizon horizon = seed % 3 == 0 ? TREE : CHAIN;
    InitialStatus[] initial = {
      InitialStatus.free(),
      InitialStatus.onFor(1 + random.nextInt(4)),
      InitialStatus.offFor(1 + random.nextInt(4))
    };
    var rules =
        new Commitment.Rules(
            1 + random.nextInt(3),
            1 + random.nextInt(3),
            initial[random.nextInt(3)],
            cost(random),
            cost(random),
            n -> FixedStatus.FREE,
            n -> true,
            n -> true,
            n -> false,
            false);
    var lp = new LinearProgram();
    var commitment = new Commitment(lp, horizon, rules, 1);
    int[] rows =
        IntStream.range(0, 7)
            .map(n -> lp.addRow("pattern", n, 0, Expr.of(commitment.on(n)), 0))
            .toArray();
    double[] shift = IntStream.of(rows).mapToDouble(lp::rowLower).toArray();
    try (var solver = LpSolver.highs(lp)) {
      for (int pattern = 0; pattern < 1 << 7; pattern++) {
        for (int n = 0; n < 7; n++) {
          double on = shift[n] + ((pattern >> n) & 1);
          lp.setRowBounds(rows[n], on, on);
        }
        assertThat(solver.solveLp(Deadline.none()).objective())
            .as(Integer.toBinaryString(pattern))
            .isCloseTo(walk(horizon, rules, pattern), within(1e-6));
      }
    }
  }

  private static SwitchingCost cost(Random random) {
    var costs = random.doubles(3, 0, 100);
    return SwitchingCost.of(
        new int[] {1 + random.nextInt(2), 3, 4 + random.nextInt(4)},
        (random.nextBoolean() ? costs.sorted() : costs).toArray());
  }

  private static double walk(Horizon horizon, Commitment.Rules rules, int pattern) {
    int[] age = new int[horizon.nodes()];
    double total = 0;
    for (int n = 0; n < age.length; n++) {
      boolean on = ((pattern >> n) & 1) == 1;
      boolean before =
          n > 0
              ? ((pattern >> horizon.parent(n)) & 1) == 1
              : rules.initial().isFree() ? on : rules.initial().isOn();
      int steps = n > 0 ? age[horizon.parent(n)] : rules.initial().steps();
      age[n] = on == before ? steps + 1 : 1;
      if (on != before) {
        if (steps < (on ? rules.minDownSteps() : rules.minUpSteps())) {
          return Double.POSITIVE_INFINITY;
        }
        total +=
            horizon.probability(n) * (on ? rules.startupCost() : rules.shutdownCost()).after(steps);
      }
    }
    return total;
  }
}
