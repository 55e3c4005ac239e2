package io.gridhull.internal.lp.simplex;

import io.gridhull.internal.lp.LinearProgram;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The rows of a {@link LinearProgram}, with a scale for each row and column. A column is scaled to
 * a range near 1, a row to a largest entry near 1, and a typical cost to 1.
 */
final class ScaledProgram {
  /** The scale of a column with no upper bound, and the largest of any, in its own units. */
  private static final double OPEN_RANGE = 64;

  private static final double WIDEST_RANGE = 256;

  /** The size of a cost that is 0, for its perturbation. */
  private static final double LEAST_COST = 0.1;

  /** The share by which costs are raised, at random, to break ties. */
  static final double PERTURBATION = 1e-6;

  final LinearProgram lp;
  final double costScale;

  double perturbation = PERTURBATION;

  double[] columnScale = {};
  double[] rowScale = {};

  /** By row: its positions among the program's entries. */
  private int[][] entries = {};

  private int[] counts = {};
  private int columns;
  private int rows;
  private int nonzeros;

  ScaledProgram(LinearProgram lp, double typicalCost) {
    this.lp = lp;
    costScale = typicalCost * OPEN_RANGE;
  }

  /** Takes in what the program has gained, and returns whether that is anything. */
  boolean update() {
    if (columns == lp.columns() && rows == lp.rows() && nonzeros == lp.nonzeros()) {
      return false;
    }
    columnScale = Arrays.copyOf(columnScale, lp.columns());
    for (; columns < lp.columns(); columns++) {
      double range = lp.upper(columns) - lp.lower(columns);
      columnScale[columns] =
          Double.isInfinite(range)
              ? OPEN_RANGE
              : powerOfTwo(Math.max(1, Math.min(WIDEST_RANGE, range)));
    }
    rowScale = Arrays.copyOf(rowScale, lp.rows());
    counts = Arrays.copyOf(counts, lp.rows());
    entries = Arrays.copyOf(entries, lp.rows());
    Arrays.fill(entries, rows, entries.length, new int[0]);
    for (; nonzeros < lp.nonzeros(); nonzeros++) {
      int i = lp.entryRow(nonzeros);
      if (counts[i] == entries[i].length) {
        entries[i] = Arrays.copyOf(entries[i], 2 * counts[i] + 4);
      }
      entries[i][counts[i]++] = nonzeros;
    }
    for (; rows < lp.rows(); rows++) {
      double largest = 0;
      for (int k = 0; k < counts[rows]; k++) {
        largest =
            Math.max(
                largest, Math.abs(lp.entryValue(entries[rows][k])) * columnScale[column(rows, k)]);
      }
      rowScale[rows] = largest == 0 ? 1 : 1 / powerOfTwo(largest);
    }
    return true;
  }

  private static double powerOfTwo(double size) {
    return Math.scalb(1.0, Math.getExponent(1.5 * size));
  }

  int size(int row) {
    return counts[row];
  }

  int column(int row, int k) {
    return lp.entryColumn(entries[row][k]);
  }

  double entry(int row, int k) {
    int e = entries[row][k];
    return rowScale[row] * lp.entryValue(e) * columnScale[lp.entryColumn(e)];
  }

  double cost(int j) {
    double cost = lp.cost(j) * columnScale[j] / costScale;
    double random = (((j + 1) * 0x9E3779B97F4A7C15L) >>> 40) * 0x1p-24;
    return cost + perturbation * (0.5 + random) * (Math.abs(cost) + LEAST_COST);
  }

  /** Gives a state the bounds and costs of some columns and rows, which are all that it has. */
  void load(SimplexState state, int[] liveColumns, int[] liveRows) {
    for (int k = 0; k < liveColumns.length; k++) {
      int j = liveColumns[k];
      state.cost[k] = cost(j);
      state.lower[k] = lp.lower(j) / columnScale[j];
      state.upper[k] = lp.upper(j) / columnScale[j];
    }
    for (int k = 0; k < liveRows.length; k++) {
      int i = liveRows[k];
      state.lower[state.structurals + k] = -lp.rowUpper(i) * rowScale[i];
      state.upper[state.structurals + k] = -lp.rowLower(i) * rowScale[i];
    }
  }

  /** Returns a state for some rows and columns, given each column's place among them or -1. */
  SimplexState cut(int[] liveColumns, int[] liveRows, IntUnaryOperator place) {
    var kept = new Triplets();
    for (int k = 0; k < liveRows.length; k++) {
      int i = liveRows[k];
      for (int e = 0; e < counts[i]; e++) {
        int j = place.applyAsInt(column(i, e));
        if (j >= 0) {
          kept.add(k, j, entry(i, e));
        }
      }
    }
    var state = new SimplexState(liveRows.length, liveColumns.length, kept);
    load(state, liveColumns, liveRows);
    return state;
  }
}
