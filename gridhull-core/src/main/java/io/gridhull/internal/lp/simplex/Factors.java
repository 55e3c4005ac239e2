package io.gridhull.internal.lp.simplex;

import java.util.Arrays;

/**
 * The LU factors of a basis, kept through pivots as in Forrest and Tomlin, "Updated triangular
 * factors of the basis to maintain sparsity in the product form simplex method". A basic variable's
 * position is the row of its pivot. A solve visits only the nonzeros, found in order on a bit map.
 */
final class Factors {
  static final double TINY = 1e-12;

  private final int size;
  private final int mostUpdates;
  private final SparseLists lowerColumns;
  private final SparseLists lowerRows;
  private final SparseLists upperColumns;
  private final SparseLists upperRows;
  private final double[] ones;
  private final double[] reciprocal;

  /** The place of each row in L and in U, and the row at each place. */
  private final int[] lowerPlace;

  private final int[] lowerRow;
  private final int[] upperPlace;
  private final int[] upperRow;
  private final long[] pending;

  /** The row operations of the updates: each has its own row, and its entries up to its end. */
  private final Triplets etas = new Triplets();

  private final int[] etaEnd;
  private int updates;

  /** The last column and row that were to be kept, half solved. */
  private final SparseVector spike;

  private final SparseVector pivotRow;

  /** The entries that updates have added to the solves, and those that factoring takes. */
  private long extraWork;

  private long factorWork;

  Factors(int size) {
    this.size = size;
    mostUpdates = Math.min(2000, 60 + size / 25);
    lowerColumns = new SparseLists(size);
    lowerRows = new SparseLists(size);
    upperColumns = new SparseLists(size);
    upperRows = new SparseLists(size);
    ones = new double[size];
    Arrays.fill(ones, 1);
    reciprocal = new double[size];
    lowerPlace = new int[size];
    lowerRow = new int[size];
    upperPlace = new int[size];
    upperRow = new int[size + mostUpdates];
    pending = new long[upperRow.length / 64 + 1];
    etaEnd = new int[mostUpdates + 1];
    spike = new SparseVector(size);
    pivotRow = new SparseVector(size);
  }

  /** Takes an elimination in which every row has a pivot. */
  void load(Elimination done, int nonzeros) {
    lowerColumns.fill(done.lower, false, 0);
    lowerRows.fill(done.lower, true, 0);
    upperColumns.fill(done.upper, false, 0);
    upperRows.fill(done.upper, true, 2);
    for (int k = 0; k < size; k++) {
      int row = done.order[k];
      lowerRow[k] = row;
      upperRow[k] = row;
      lowerPlace[row] = k;
      upperPlace[row] = k;
      reciprocal[row] = 1 / done.pivot[row];
    }
    etas.size = 0;
    updates = 0;
    extraWork = 0;
    factorWork = 20L * (size + done.lower.size + done.upper.size) + 3L * nonzeros;
  }

  boolean isFresh() {
    return updates == 0;
  }

  /** Returns whether factoring anew would soon pay. */
  boolean isWorn() {
    return updates == mostUpdates || (updates >= 30 && extraWork > factorWork);
  }

  /** Solves {@code B x = b} in place; {@code keep} if b is the column about to enter. */
  void solve(SparseVector x, boolean keep) {
    forward(x, lowerColumns, lowerPlace, lowerRow, ones);
    double[] values = x.values;
    for (int k = 0, e = 0; k < updates; k++) {
      double sum = 0;
      for (int end = etaEnd[k + 1]; e < end; e++) {
        sum += etas.value[e] * values[etas.column[e]];
      }
      if (sum != 0) {
        x.add(upperRow[size + k], -sum);
      }
    }
    extraWork += etas.size;
    if (keep) {
      spike.copy(x);
    }
    backward(x, upperColumns, upperPlace, upperRow, reciprocal);
  }

  /** Solves {@code y B = c} in place; {@code keep} if c marks the position about to leave. */
  void solveTransposed(SparseVector y, boolean keep) {
    forward(y, upperRows, upperPlace, upperRow, reciprocal);
    if (keep) {
      pivotRow.copy(y);
    }
    for (int k = updates - 1; k >= 0; k--) {
      double value = y.values[upperRow[size + k]];
      for (int e = etaEnd[k]; e < etaEnd[k + 1] && value != 0; e++) {
        y.add(etas.column[e], -value * etas.value[e]);
      }
    }
    backward(y, lowerRows, lowerPlace, lowerRow, ones);
  }

  private void forward(
      SparseVector x, SparseLists lists, int[] place, int[] rowAt, double[] scale) {
    mark(x, place);
    for (int w = 0; w < pending.length; w++) {

      while (pending[w] != 0) {
        int bit = Long.numberOfTrailingZeros(pending[w]);
        pending[w] ^= 1L << bit;
        settle(x, rowAt[64 * w + bit], lists, place, scale);
      }
    }
  }

  private void backward(
      SparseVector x, SparseLists lists, int[] place, int[] rowAt, double[] scale) {
    mark(x, place);
    for (int w = pending.length - 1; w >= 0; w--) {

      while (pending[w] != 0) {
        int bit = 63 - Long.numberOfLeadingZeros(pending[w]);
        pending[w] ^= 1L << bit;
        settle(x, rowAt[64 * w + bit], lists, place, scale);
      }
    }
  }

  private void mark(SparseVector x, int[] place) {
    for (int k = 0; k < x.size; k++) {
      int at = place[x.index[k]];
      pending[at >> 6] |= 1L << at;
    }
    x.size = 0;
  }

  private void settle(SparseVector x, int row, SparseLists lists, int[] place, double[] scale) {
    double[] values = x.values;
    if (Math.abs(values[row]) <= TINY) {
      values[row] = 0;
      return;
    }
    double value = values[row] * scale[row];
    values[row] = value;
    x.index[x.size++] = row;
    int[] index = lists.index;
    double[] entries = lists.value;
    for (int e = lists.start[row], end = lists.end[row]; e < end; e++) {
      int i = index[e];
      values[i] -= value * entries[e];
      int at = place[i];
      pending[at >> 6] |= 1L << at;
    }
  }

  /** Puts the kept column at the kept position, given its entry there once solved. */
  void replace(int row, double alpha) {
    for (int e = upperRows.start[row]; e < upperRows.end[row]; e++) {
      upperColumns.remove(upperRows.index[e], row);
    }
    for (int e = upperColumns.start[row]; e < upperColumns.end[row]; e++) {
      upperRows.remove(upperColumns.index[e], row);
    }
    upperRows.clear(row);
    upperColumns.clear(row);
    for (int k = 0; k < spike.size; k++) {
      int i = spike.index[k];
      if (i != row && Math.abs(spike.values[i]) > TINY) {
        upperColumns.add(row, i, spike.values[i]);
        upperRows.add(i, row, spike.values[i]);
      }
    }
    for (int k = 0; k < pivotRow.size; k++) {
      int i = pivotRow.index[k];
      if (i != row) {
        etas.add(row, i, -pivotRow.values[i] / reciprocal[row]);
      }
    }
    reciprocal[row] /= alpha;
    upperPlace[row] = size + updates;
    upperRow[size + updates] = row;
    etaEnd[++updates] = etas.size;
    extraWork += (long) updates * spike.size / 4;
  }
}
