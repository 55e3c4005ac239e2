package io.gridhull.internal.lp.simplex;

import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.run.Deadline;
import java.util.Arrays;

/**
 * The pivots of the dual simplex method, with steepest-edge pricing (Forrest and Goldfarb,
 * "Steepest-edge simplex algorithms for linear programming").
 */
final class DualSimplex {
  static final double PRIMAL_TOLERANCE = 1e-9;

  private static final double LEAST_WEIGHT = 1e-4;

  /** With more broken bounds than this, a pivot looks at only so many. */
  private static final int MOST_SCANNED = 1500;

  private static final double LONGEST_REACH = 1e7;
  private static final int PIVOTS_BETWEEN_CLOCKS = 64;

  final SimplexState state;
  long pivots;

  private final RatioTest ratios;
  private final SparseVector inverseRow;
  private final SparseVector row;
  private final SparseVector column;
  private final SparseVector other;

  /** The positions whose variables may be out of bounds, and each one's squared excess. */
  private final int[] broken;

  private final boolean[] isListed;
  private final double[] excess;
  private int brokenCount;
  private int scanFrom;
  private double objective;

  DualSimplex(SimplexState state) {
    this.state = state;
    ratios = new RatioTest(state.structurals + state.rows);
    inverseRow = new SparseVector(state.rows);
    row = new SparseVector(state.structurals + state.rows);
    column = new SparseVector(state.rows);
    other = new SparseVector(state.rows);
    broken = new int[state.rows];
    isListed = new boolean[state.rows];
    excess = new double[state.rows];
  }

  /**
   * Pivots from a factored basis. It stops, with feasible duals, at the deadline or once the
   * objective has passed a cutoff.
   */
  LpOutcome.Status solve(double cutoff, Deadline deadline) {
    state.reach = SimplexState.FIRST_REACH;
    refresh(false);
    long limit = pivots + 20L * (state.rows + state.structurals) + 1000;
    for (boolean recomputed = true; pivots < limit; ) {
      if ((objective > cutoff && !state.hasReached)
          || (pivots % PIVOTS_BETWEEN_CLOCKS == 0 && deadline.hasPassed())) {
        return LpOutcome.Status.STOPPED;
      }
      int leaving = chooseLeaving();
      boolean sound = leaving < 0 || pivot(leaving);
      if (recomputed && (leaving < 0 || (!sound && state.factors.isFresh()))) {
        if (!state.hasReached) {
          return sound ? LpOutcome.Status.OPTIMAL : LpOutcome.Status.INFEASIBLE;
        }
        if (state.reach > LONGEST_REACH) {
          return LpOutcome.Status.UNBOUNDED;
        }
        state.reach *= 8;
      }
      recomputed = leaving < 0 || !sound || state.factors.isWorn();
      if (recomputed) {
        refresh(!sound || state.factors.isWorn());
        limit--;
      }
    }
    return LpOutcome.Status.FAILED;
  }

  private void refresh(boolean factor) {
    if (factor) {
      state.factor();
    }
    state.recompute();
    objective = state.objective();
    brokenCount = 0;
    Arrays.fill(isListed, false);
    for (int i = 0; i < state.rows; i++) {
      check(i);
    }
  }

  private double miss(int j) {
    double value = state.value[j];
    return value < state.lower[j] - PRIMAL_TOLERANCE
        ? value - state.lower[j]
        : value > state.upper[j] + PRIMAL_TOLERANCE ? value - state.upper[j] : 0;
  }

  private void check(int position) {
    double miss = miss(state.basic[position]);
    excess[position] = miss * miss;
    if (miss != 0 && !isListed[position]) {
      isListed[position] = true;
      broken[brokenCount++] = position;
    }
  }

  /** Returns -1 if no bound is broken, and otherwise leaves the position's row of the inverse. */
  private int chooseLeaving() {
    while (true) {
      int best = mostBroken();
      if (best < 0) {
        return best;
      }
      inverseRow.clear();
      inverseRow.add(best, 1);
      state.factors.solveTransposed(inverseRow, true);
      double assumed = state.weight[state.basic[best]];
      double exact = Math.max(LEAST_WEIGHT, inverseRow.squaredNorm());
      state.weight[state.basic[best]] = exact;
      if (assumed >= exact / 4) {
        return best;
      }
    }
  }

  private int mostBroken() {
    int best = -1;
    double most = 0;
    int k = brokenCount > MOST_SCANNED ? scanFrom : 0;
    for (int left = Math.min(brokenCount, MOST_SCANNED); left > 0 && brokenCount > 0; ) {
      k = k < brokenCount ? k : 0;
      int i = broken[k];
      if (excess[i] == 0) {
        isListed[i] = false;
        broken[k] = broken[--brokenCount];
        left = Math.min(left, brokenCount);
        continue;
      }
      double weight = state.weight[state.basic[i]];
      if (excess[i] > most * weight) {
        most = excess[i] / weight;
        best = i;
      }
      k++;
      left--;
    }
    scanFrom = k;
    return best;
  }

  /** Returns false, and changes nothing, if nothing can enter or the factors have lost accuracy. */
  private boolean pivot(int position) {
    int leaving = state.basic[position];
    double miss = miss(leaving);
    priceRow();
    int entering = ratios.choose(row, miss, state.move, state.reduced, state.range);
    if (entering < 0) {
      return false;
    }
    column.clear();
    state.addColumn(entering, 1, column);
    state.factors.solve(column, true);
    double alpha = column.values[position];
    double error = Math.abs(alpha - row.values[entering]);
    if (error > (state.factors.isFresh() ? 0.5 : 1e-7) * Math.abs(alpha)) {
      return false;
    }
    moveDuals(leaving, entering, miss);
    flip();
    updateWeights(position, entering, alpha);
    double bound = state.bound(leaving, miss > 0);
    double step = (state.value[leaving] - bound) / alpha;
    state.value[entering] += step;
    state.move[entering] = 0;
    state.isBasic[entering] = true;
    moveValues(column, step);
    state.value[leaving] = bound;
    state.move[leaving] = (byte) (state.range[leaving] == 0 ? 0 : miss > 0 ? -1 : 1);
    state.isBasic[leaving] = false;
    state.basic[position] = entering;
    check(position);
    state.factors.replace(position, alpha);
    pivots++;
    return true;
  }

  private void priceRow() {
    row.clear();
    SparseLists byRow = state.byRow;
    byte[] move = state.move;
    for (int k = 0; k < inverseRow.size; k++) {
      int i = inverseRow.index[k];
      double factor = inverseRow.values[i];
      if (move[state.structurals + i] != 0) {
        row.add(state.structurals + i, factor);
      }
      for (int e = byRow.start[i], end = byRow.end[i]; e < end; e++) {
        int j = byRow.index[e];
        if (move[j] != 0) {
          row.add(j, factor * byRow.value[e]);
        }
      }
    }
  }

  private void moveDuals(int leaving, int entering, double miss) {
    double[] reduced = state.reduced;
    if (reduced[entering] * state.move[entering] < 0) {
      state.shift[entering] -= reduced[entering];
      reduced[entering] = 0;
    }
    double step = reduced[entering] / row.values[entering];
    for (int k = 0; k < row.size; k++) {
      reduced[row.index[k]] -= step * row.values[row.index[k]];
    }
    for (int k = 0; k < inverseRow.size; k++) {
      state.dual[inverseRow.index[k]] += step * inverseRow.values[inverseRow.index[k]];
    }
    reduced[entering] = 0;
    reduced[leaving] = -step;
    objective += step * miss;
  }

  private void flip() {
    other.clear();
    for (int k = 0; k < ratios.flips; k++) {
      int j = ratios.variables[k];
      double change = state.move[j] * state.range[j];
      state.value[j] = state.bound(j, change > 0);
      state.move[j] = (byte) -state.move[j];
      objective += change * state.reduced[j];
      state.addColumn(j, change, other);
    }
    if (other.size > 0) {
      state.factors.solve(other, false);
      moveValues(other, 1);
    }
  }

  private void moveValues(SparseVector direction, double step) {
    for (int k = 0; k < direction.size; k++) {
      int i = direction.index[k];
      state.value[state.basic[i]] -= step * direction.values[i];
      check(i);
    }
  }

  private void updateWeights(int position, int entering, double alpha) {
    double[] weight = state.weight;
    double own = weight[state.basic[position]];
    state.factors.solve(inverseRow, false);
    for (int k = 0; k < column.size; k++) {
      int i = column.index[k];
      int j = state.basic[i];
      double ratio = column.values[i] / alpha;
      weight[j] =
          Math.max(LEAST_WEIGHT, weight[j] + ratio * (ratio * own - 2 * inverseRow.values[i]));
    }
    weight[entering] = Math.max(LEAST_WEIGHT, own / (alpha * alpha));
  }
}
