package io.gridhull.internal.lp.simplex;

import java.util.Arrays;

/**
 * A scaled program {@code A x + s = 0}, with a basis and its solution. The variables are the
 * structurals x, then a logical s for each row, then an <em>anchor</em> for each row.
 *
 * <p>An anchor is a unit column that must be 0. It fills a gap in the basis at the cost of its
 * row's present dual, so that any set of columns whose reduced costs are 0 gives a dual feasible
 * start.
 */
final class SimplexState {
  /**
   * The first {@link #reach} of a solve. A long one would make the next pivots flip every bound.
   */
  static final double FIRST_REACH = 0.25;

  /** A reduced cost that is wrong by less is mended by shifting the cost. */
  private static final double SHIFTED = 1e-6;

  final int rows;
  final int structurals;
  final SparseLists byRow;
  final SparseLists byColumn;

  /** By variable. The caller sets the first five, for structurals and logicals. */
  final double[] cost;

  final double[] lower;
  final double[] upper;
  final boolean[] isBasic;

  /** The squared norm of a basic variable's row of the inverse. */
  final double[] weight;

  final double[] value;
  final double[] shift;
  final double[] reduced;
  final double[] range;

  /** 1 at the lower bound, -1 at the upper, and 0 if basic or fixed. */
  final byte[] move;

  /** By row. The caller sets the duals with the basis. */
  final double[] dual;

  final int[] basic;
  final Factors factors;

  /** Where a reduced cost points to an infinite bound, a variable rests this far that way. */
  double reach = FIRST_REACH;

  /** Whether one did so when the solution was last worked out. */
  boolean hasReached;

  private final Elimination elimination;
  private final int nonzeros;
  private final SparseVector work;
  private final int[] candidates;

  SimplexState(int rows, int structurals, Triplets entries) {
    this.rows = rows;
    this.structurals = structurals;
    nonzeros = entries.size;
    byRow = new SparseLists(rows).fill(entries, true, 0);
    byColumn = new SparseLists(structurals).fill(entries, false, 0);
    int total = structurals + 2 * rows;
    cost = new double[total];
    lower = new double[total];
    upper = new double[total];
    isBasic = new boolean[total];
    weight = new double[total];
    value = new double[total];
    shift = new double[total];
    reduced = new double[total];
    range = new double[total];
    move = new byte[total];
    Arrays.fill(weight, 1);
    dual = new double[rows];
    basic = new int[rows];
    factors = new Factors(rows);
    elimination = new Elimination(byColumn, rows);
    work = new SparseVector(rows);
    candidates = new int[total];
  }

  /** Factors the variables marked as basic, drops those that are too many, and anchors the gaps. */
  void factor() {
    int count = 0;
    for (int j = 0; j < isBasic.length; j++) {
      if (isBasic[j]) {
        candidates[count++] = j;
        isBasic[j] = false;
      }
    }
    elimination.run(candidates, count);
    for (int i = 0; i < rows; i++) {
      if (elimination.variable[i] == Elimination.NONE) {
        boolean isIdle = dual[i] == 0;
        int filler = structurals + (isIdle ? i : rows + i);
        cost[filler] = isIdle ? cost[filler] : dual[i];
        elimination.take(i, filler, 1);
      }
      basic[i] = elimination.variable[i];
      isBasic[basic[i]] = true;
    }
    factors.load(elimination, nonzeros);
  }

  /** Works out the duals, puts each other variable at the bound that they ask for, and solves. */
  void recompute() {
    hasReached = false;
    work.clear();
    for (int i = 0; i < rows; i++) {
      double own = cost[basic[i]] + shift[basic[i]];
      if (own != 0) {
        work.add(i, own);
      }
    }
    factors.solveTransposed(work, false);
    System.arraycopy(work.values, 0, dual, 0, rows);
    work.clear();
    for (int j = 0; j < structurals + rows; j++) {
      range[j] = upper[j] - lower[j];
      if (isBasic[j]) {
        move[j] = 0;
        reduced[j] = 0;
      } else {
        rest(j);
        if (value[j] != 0) {
          addColumn(j, -value[j], work);
        }
      }
    }
    factors.solve(work, false);
    for (int i = 0; i < rows; i++) {
      value[basic[i]] = work.values[i];
    }
  }

  private void rest(int j) {
    double d = cost[j] + shift[j];
    if (j >= structurals) {
      d -= dual[j - structurals];
    } else {
      for (int e = byColumn.start[j]; e < byColumn.end[j]; e++) {
        d -= byColumn.value[e] * dual[byColumn.index[e]];
      }
    }
    boolean openBelow = lower[j] == Double.NEGATIVE_INFINITY;
    boolean openAbove = upper[j] == Double.POSITIVE_INFINITY;
    boolean up = openBelow != openAbove ? openBelow : move[j] < 0;
    double wrong = up ? d : -d;
    if (wrong > RatioTest.DUAL_TOLERANCE && range[j] > 0) {
      if (wrong < (openBelow || openAbove ? SHIFTED : 100 * RatioTest.DUAL_TOLERANCE)) {
        shift[j] -= d;
        d = 0;
      } else {
        up = !up;
      }
    }
    reduced[j] = d;
    move[j] = (byte) (range[j] == 0 ? 0 : up ? -1 : 1);
    value[j] = bound(j, up);
  }

  double bound(int j, boolean up) {
    double limit = up ? upper[j] : lower[j];
    if (Double.isFinite(limit)) {
      return limit;
    }
    hasReached = true;
    double other = up ? lower[j] : upper[j];
    return (Double.isFinite(other) ? other : 0) + Math.copySign(reach, limit);
  }

  void addColumn(int j, double multiple, SparseVector target) {
    if (j >= structurals) {
      target.add((j - structurals) % rows, multiple);
      return;
    }
    for (int e = byColumn.start[j]; e < byColumn.end[j]; e++) {
      target.add(byColumn.index[e], multiple * byColumn.value[e]);
    }
  }

  /** Returns the cost of the basic solution, which is the dual objective too. */
  double objective() {
    double sum = 0;
    for (int j = 0; j < value.length; j++) {
      sum += (cost[j] + shift[j]) * value[j];
    }
    return sum;
  }
}
