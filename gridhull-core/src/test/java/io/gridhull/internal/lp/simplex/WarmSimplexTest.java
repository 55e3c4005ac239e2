package io.gridhull.internal.lp.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WarmSimplexTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Groups of columns with rows of their own are added, dropped and bounded, under tying rows. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void itAgreesWithHighsThroughEveryKindOfChange(int seed) {
    var random = new Random(seed);
    var lp = new LinearProgram();
    try (var workers = new Workers(2)) {
      var simplex = new WarmSimplex(lp, 10, workers);
      List<Integer> ties = new ArrayList<>();
      List<int[]> groups = new ArrayList<>();
      List<SavedBasis> saved = new ArrayList<>();
      for (int change = 0; change < 40; change++) {
        switch (change < 8 ? change % 2 : random.nextInt(6)) {
          case 0 -> ties.add(addTie(lp, simplex, random));
          case 1 -> groups.add(addGroup(lp, ties, random));
          case 2 -> {
            int[] group = groups.get(random.nextInt(groups.size()));
            IntStream.range(group[0], group[1]).forEach(lp::dropColumn);
            IntStream.range(group[2], group[3]).forEach(lp::dropRow);
          }
          case 3 -> lp.dropRow(ties.get(random.nextInt(ties.size())));
          case 4 -> simplex.restore(saved.get(random.nextInt(saved.size())));
          default -> {
            int j = random.nextInt(lp.columns());
            lp.setBounds(j, 0, lp.upper(j) / 2);
            lp.setCost(j, 2 * lp.cost(j));
          }
        }
        assertOptimal(lp, simplex.solve(NONE, Deadline.none()));
        saved.add(simplex.save());
      }
    }
  }

  private static int addTie(LinearProgram lp, WarmSimplex simplex, Random random) {
    Expr sum = Expr.zero();
    for (int j = 0; j < lp.columns(); j++) {
      sum.add(j, lp.upper(j) < NONE && random.nextInt(3) == 0 ? random.nextInt(4) - 1 : 0);
    }
    sum.add(lp.addColumn("short", 0, 0, NONE, 500), 1)
        .add(lp.addColumn("over", 0, 0, NONE, 500), -1);
    double need = random.nextInt(200);
    int row = lp.addRow("tie", 0, need, sum, random.nextBoolean() ? need : NONE);
    simplex.hint(row, random.nextInt(30));
    return row;
  }

  private static int[] addGroup(LinearProgram lp, List<Integer> ties, Random random) {
    int firstColumn = lp.columns();
    int firstRow = lp.rows();
    for (int k = 0; k < 12; k++) {
      int j = lp.addColumn("x", k, 0, 1 + random.nextInt(100), random.nextInt(30) - 8);
      lp.extendRow(ties.get(random.nextInt(ties.size())), Expr.of(j));
    }
    for (int k = 0; k < 15; k++) {
      Expr sum = Expr.zero();
      for (int term = 0; term < 3; term++) {
        sum.add(firstColumn + random.nextInt(12), random.nextInt(7) - 3);
      }
      lp.addRow("own", k, k % 5 == 0 ? 0 : -NONE, sum, k % 5 == 0 ? 0 : random.nextInt(40));
    }
    return new int[] {firstColumn, lp.columns(), firstRow, lp.rows()};
  }

  private static void assertOptimal(LinearProgram lp, LpOutcome outcome) {
    assertThat(outcome.status()).isEqualTo(LpOutcome.Status.OPTIMAL);
    try (LpSolver highs = LpSolver.highs(lp)) {
      double optimum = highs.solveLp(Deadline.none()).objective();
      assertThat(outcome.objective()).isCloseTo(optimum, within(0.05 + 1e-5 * Math.abs(optimum)));
    }
    double[] sums = new double[lp.rows()];
    for (int e = 0; e < lp.nonzeros(); e++) {
      sums[lp.entryRow(e)] += lp.entryValue(e) * outcome.values()[lp.entryColumn(e)];
    }
    for (int i = 0; i < sums.length; i++) {
      assertThat(sums[i]).isBetween(lp.rowLower(i) - 1e-5, lp.rowUpper(i) + 1e-5);
    }
  }
}
