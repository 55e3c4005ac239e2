package io.gridhull.internal.search.master.simplex;

import java.util.Arrays;

/** The explicit inverse of a working basis, whose updates skip the zeros. */
final class Inverse {
  private static final double ZERO = 1e-14;

  /** {@code byRow[i][k]}: how far basis position k moves per unit of row i. */
  private final double[][] byRow;

  private final int size;
  private final int[] support;

  Inverse(int size) {
    this.size = size;
    byRow = new double[size][size];
    support = new int[size];
  }

  void setIdentity() {
    for (int i = 0; i < size; i++) {
      Arrays.fill(byRow[i], 0);
      byRow[i][i] = 1;
    }
  }

  /** Solves {@code basis × result = byRow}, and clears the argument. */
  void solve(double[] rightSide, double[] result) {
    Arrays.fill(result, 0);
    for (int i = 0; i < size; i++) {
      if (Math.abs(rightSide[i]) > ZERO) {
        addMultiple(result, rightSide[i], byRow[i]);
      }
      rightSide[i] = 0;
    }
  }

  /** Solves {@code result × basis = byPosition}. */
  void solveTransposed(double[] byPosition, double[] result) {
    for (int i = 0; i < size; i++) {
      double[] row = byRow[i];
      double sum = 0;
      for (int k = 0; k < size; k++) {
        sum += row[k] * byPosition[k];
      }
      result[i] = sum;
    }
  }

  /**
   * Puts a column at a position, and moves the duals so that its reduced cost becomes 0.
   *
   * @param direction the column, solved against the present basis
   */
  void replace(int position, double[] direction, double reducedCost, double[] duals) {
    int count = 0;
    for (int k = 0; k < size; k++) {
      if (Math.abs(direction[k]) > ZERO) {
        support[count++] = k;
      }
    }
    boolean sparse = 8 * count < size;
    double reciprocal = 1 / direction[position];
    for (int i = 0; i < size; i++) {
      double[] row = byRow[i];
      double factor = row[position] * reciprocal;
      if (Math.abs(factor) <= ZERO) {
        row[position] = 0;
        continue;
      }
      if (sparse) {
        subtractOnSupport(row, factor, direction, count);
      } else {
        addMultiple(row, -factor, direction);
      }
      row[position] = factor;
      duals[i] += reducedCost * factor;
    }
  }

  /** Follows the exchange of a group's key with its member at a position. */
  void exchangeKey(int position, int[] members, int count) {
    for (double[] row : byRow) {
      double sum = 0;
      for (int j = 0; j < count; j++) {
        sum += row[members[j]];
      }
      row[position] = -sum;
    }
  }

  /** Follows a change of sign of the column at a position. */
  void negate(int position) {
    for (double[] row : byRow) {
      row[position] = -row[position];
    }
  }

  private void subtractOnSupport(double[] row, double factor, double[] direction, int count) {
    for (int j = 0; j < count; j++) {
      row[support[j]] -= factor * direction[support[j]];
    }
  }

  private static void addMultiple(double[] target, double factor, double[] source) {
    for (int k = 0; k < target.length; k++) {
      target[k] += factor * source[k];
    }
  }
}
