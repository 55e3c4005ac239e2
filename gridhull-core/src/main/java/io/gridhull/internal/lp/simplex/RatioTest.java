package io.gridhull.internal.lp.simplex;

/**
 * Chooses the variable that enters, and the bounded ones that are passed on the way and flip to
 * their other bound. Near ties go to the largest pivot (Koberstein, "The dual simplex method,
 * techniques for a fast and stable implementation").
 */
final class RatioTest {
  static final double DUAL_TOLERANCE = 1e-9;

  private static final double LEAST_PIVOT = 1e-8;

  /** The candidates; those that flip come first. */
  final int[] variables;

  int flips;

  /** By candidate: its entry in the row and its reduced cost, signed so that both are positive. */
  private final double[] pivots;

  private final double[] costs;
  private final int[] groupEnds;
  private int size;

  RatioTest(int total) {
    variables = new int[total];
    pivots = new double[total];
    costs = new double[total];
    groupEnds = new int[total + 1];
  }

  /**
   * Returns the entering variable, or -1 if the row cannot be met.
   *
   * @param miss how far the leaving variable is above its upper bound; negative if below its lower
   * @param move by variable: the direction in which it can leave its bound, or 0
   */
  int choose(SparseVector row, double miss, byte[] move, double[] reduced, double[] range) {
    double reach = collect(row, Math.signum(miss), move, reduced);
    if (size == 0) {
      return -1;
    }
    narrow(reach, Math.abs(miss), range);
    int groups = 0;
    double slope = Math.abs(miss);
    while (slope > 0 && groupEnds[groups] < size) {
      int from = groupEnds[groups];
      double limit = Double.POSITIVE_INFINITY;
      for (int k = from; k < size; k++) {
        limit =
            costs[k] + DUAL_TOLERANCE < limit * pivots[k]
                ? (costs[k] + DUAL_TOLERANCE) / pivots[k]
                : limit;
      }
      int end = from;
      for (int k = from; k < size; k++) {
        if (costs[k] <= limit * pivots[k] + 1e-15 * Math.abs(costs[k])) {
          slope -= pivots[k] * range[variables[k]];
          swap(k, end++);
        }
      }
      groupEnds[++groups] = end;
    }
    return slope > DualSimplex.PRIMAL_TOLERANCE ? -1 : pick(groups);
  }

  private double collect(SparseVector row, double sign, byte[] move, double[] reduced) {
    size = 0;
    double reach = Double.POSITIVE_INFINITY;
    for (int k = 0; k < row.size; k++) {
      int j = row.index[k];
      double pivot = sign * move[j] * row.values[j];
      if (pivot > LEAST_PIVOT) {
        double cost = Math.max(0, move[j] * reduced[j]);
        variables[size] = j;
        pivots[size] = pivot;
        costs[size++] = cost;
        reach = cost + DUAL_TOLERANCE < reach * pivot ? (cost + DUAL_TOLERANCE) / pivot : reach;
      }
    }
    return reach;
  }

  /** Drops the candidates that lie well beyond the point where the row is met. */
  private void narrow(double least, double miss, double[] range) {
    int kept = 0;
    double covered = 0;
    for (double reach = 8 * least; covered < miss && kept < size; reach *= 8) {
      for (int k = kept; k < size; k++) {
        if (costs[k] <= reach * pivots[k]) {
          covered += pivots[k] * range[variables[k]];
          swap(k, kept++);
        }
      }
    }
    size = kept;
  }

  /** Takes the last group that has a sound pivot. */
  private int pick(int groups) {
    double largest = 0;
    for (int k = 0; k < groupEnds[groups]; k++) {
      largest = Math.max(largest, pivots[k]);
    }
    for (int group = groups - 1; ; group--) {
      int best = groupEnds[group];
      for (int k = best + 1; k < groupEnds[group + 1]; k++) {
        best = pivots[k] > pivots[best] ? k : best;
      }
      if (pivots[best] >= 0.01 * Math.min(1, largest)) {
        flips = groupEnds[group];
        return variables[best];
      }
    }
  }

  private void swap(int a, int b) {
    int variable = variables[a];
    double pivot = pivots[a];
    double cost = costs[a];
    variables[a] = variables[b];
    pivots[a] = pivots[b];
    costs[a] = costs[b];
    variables[b] = variable;
    pivots[b] = pivot;
    costs[b] = cost;
  }
}
