package io.gridhull.internal.search.master.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.run.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GroupSimplexTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  private final List<Column> columns = new ArrayList<>();
  private Random random;
  private double[] rightSide;
  private GroupSimplex.Box[] boxes;
  private double[] low;
  private int groups;

  static IntStream seeds() {
    return IntStream.range(0, 80);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithHighsAsColumnsBoxesAndRowsChange(int seed) {
    random = new Random(977L * seed);
    groups = 1 + random.nextInt(12);
    rightSide = random.doubles(1 + random.nextInt(10), 0, 10.0 * groups).toArray();
    boxes = new GroupSimplex.Box[rightSide.length];
    Arrays.setAll(boxes, i -> new GroupSimplex.Box());
    var simplex = new GroupSimplex(rightSide, boxes, groups);
    for (int round = 0; round < 6; round++) {
      if (round == 3) {
        rightSide = Arrays.copyOf(rightSide, rightSide.length + 1);
        boxes = Arrays.copyOf(boxes, rightSide.length);
        boxes[boxes.length - 1] = new GroupSimplex.Box();
        simplex = new GroupSimplex(rightSide, boxes, groups);
        columns.forEach(simplex::add);
      }
      for (Column column : List.copyOf(columns)) {
        if (column.group != Column.LOOSE && random.nextInt(5) == 0) {
          simplex.remove(column);
          columns.remove(column);
        }
      }
      for (int g = 0; g < groups; g++) {
        simplex.add(defined(Column.inGroup(g)));
        simplex.add(defined(random.nextBoolean() ? Column.inGroup(g) : Column.loose(0.5)));
      }
      low = random.doubles(rightSide.length, -10, 0).toArray();
      IntStream.range(0, low.length).forEach(i -> boxes[i].set(low[i], low[i] + 15));

      simplex.solve(1e-9, Deadline.none());

      double optimum = optimum();
      assertThat(primalValue()).isCloseTo(optimum, within(1e-6));
      assertThat(dualValue(simplex.duals())).isCloseTo(optimum, within(1e-6));
    }
  }

  /** Small whole numbers make ties, and so degenerate pivots, common. */
  private Column defined(Column column) {
    int[] rows = IntStream.range(0, rightSide.length).filter(i -> random.nextBoolean()).toArray();
    double[] entries = random.ints(rows.length, 1, 4).mapToDouble(k -> 10.0 * k).toArray();
    column.define(10 * random.nextInt(10), rows, entries);
    columns.add(column);
    return column;
  }

  private double primalValue() {
    double value = columns.stream().mapToDouble(column -> column.cost * column.value()).sum();
    for (int i = 0; i < boxes.length; i++) {
      value += boxes[i].shortage() * (low[i] + (boxes[i].shortage() > 0 ? 15 : 0));
    }
    return value;
  }

  private double dualValue(double[] duals) {
    double[] best = new double[groups];
    Arrays.fill(best, INF);
    double value = IntStream.range(0, duals.length).mapToDouble(i -> duals[i] * rightSide[i]).sum();
    for (Column column : columns) {
      if (column.group == Column.LOOSE) {
        value += Math.min(0, column.net(duals)) * column.upper;
      } else {
        best[column.group] = Math.min(best[column.group], column.net(duals));
      }
    }
    return value + Arrays.stream(best).sum();
  }

  private double optimum() {
    var lp = new LinearProgram();
    var sums = new Expr[rightSide.length + groups];
    Arrays.setAll(sums, i -> Expr.zero());
    for (Column column : columns) {
      int x = lp.addColumn("x", 0, 0, column.upper, column.cost);
      for (int k = 0; k < column.rows.length; k++) {
        sums[column.rows[k]].add(x, column.entries[k]);
      }
      if (column.group != Column.LOOSE) {
        sums[rightSide.length + column.group].add(x, 1);
      }
    }
    for (int i = 0; i < sums.length; i++) {
      double side = i < rightSide.length ? rightSide[i] : 1;
      if (i < rightSide.length) {
        sums[i].add(lp.addColumn("short", i, 0, INF, low[i] + 15), 1);
        sums[i].add(lp.addColumn("over", i, 0, INF, -low[i]), -1);
      }
      lp.addRow("row", i, side, sums[i], side);
    }
    try (LpSolver solver = LpSolver.highs(lp)) {
      return solver.solveLp(Deadline.none()).objective();
    }
  }
}
