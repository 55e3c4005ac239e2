package io.gridhull.internal.network;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.function.IntFunction;

/**
 * The LU factors of a sparse square matrix. Immutable.
 *
 * <p>The shortest row is eliminated next (Tinney and Walker, "Direct solutions of sparse network
 * equations by optimally ordered triangular factorization", scheme 2). Its pivot is the diagonal
 * unless that is small within the row, as it can be beside a negative susceptance.
 */
final class SparseLu {
  /** The least share of its row's largest entry at which the diagonal is the pivot. */
  private static final double PIVOT_THRESHOLD = 0.1;

  /** A row that shrinks to this share of the terms that it was summed from is rounding noise. */
  private static final double CANCELLED = 1e-13;

  private final int[] pivotRow;
  private final int[] pivotColumn;
  private final double[] pivotInverse;
  private final int[] lowerStart;
  private final int[] upperStart;
  private final Entries lower = new Entries();
  private final Entries upper = new Entries();

  private SparseLu(int size) {
    pivotRow = new int[size];
    pivotColumn = new int[size];
    pivotInverse = new double[size];
    lowerStart = new int[size + 1];
    upperStart = new int[size + 1];
  }

  /** Returns the number of entries off the diagonal. */
  int entries() {
    return lower.size + upper.size;
  }

  /** Returns x such that A x = b, and overwrites b. */
  double[] solve(double[] b) {
    int size = pivotRow.length;
    int[] index = lower.index;
    double[] value = lower.value;
    for (int k = 0; k < size; k++) {
      double known = b[pivotRow[k]];
      if (known != 0) {
        for (int e = lowerStart[k], end = lowerStart[k + 1]; e < end; e++) {
          b[index[e]] -= value[e] * known;
        }
      }
    }
    index = upper.index;
    value = upper.value;
    double[] x = new double[size];
    for (int k = size - 1; k >= 0; k--) {
      double sum = b[pivotRow[k]];
      for (int e = upperStart[k], end = upperStart[k + 1]; e < end; e++) {
        sum -= value[e] * x[index[e]];
      }
      x[pivotColumn[k]] = sum * pivotInverse[k];
    }
    return x;
  }

  /**
   * Solves for the columns of b together, in loops that the compiler vectorises. Returns the rows
   * of x, which are those of b overwritten and reordered.
   *
   * @param isUsed by row, false where b is all 0; overwritten
   */
  double[][] solve(double[][] b, boolean[] isUsed) {
    int size = pivotRow.length;
    for (int k = 0; k < size; k++) {
      for (int e = lowerStart[k]; isUsed[pivotRow[k]] && e < lowerStart[k + 1]; e++) {
        subtract(b[lower.index[e]], lower.value[e], b[pivotRow[k]]);
        isUsed[lower.index[e]] = true;
      }
    }
    double[][] x = new double[size][];
    for (int k = size - 1; k >= 0; k--) {
      double[] row = b[pivotRow[k]];
      for (int e = upperStart[k]; e < upperStart[k + 1]; e++) {
        subtract(row, upper.value[e], x[upper.index[e]]);
      }
      double inverse = pivotInverse[k];
      for (int j = 0; j < row.length; j++) {
        row[j] *= inverse;
      }
      x[pivotColumn[k]] = row;
    }
    return x;
  }

  private static void subtract(double[] from, double multiple, double[] other) {
    for (int j = 0; j < from.length; j++) {
      from[j] -= multiple * other[j];
    }
  }

  /** A matrix that is filled, then factored once. */
  static final class Matrix {
    private final Entries[] rows;

    /** The rows with an entry in each column, eliminated rows included. */
    private final Entries[] columns;

    private final double[] rowScale;
    private final boolean[] eliminated;

    /** The place of each column in the pivot row, or -1. */
    private final int[] place;

    /** Rows by length, then by index; an entry is stale if the row's length has changed. */
    private final PriorityQueue<Long> shortest = new PriorityQueue<>();

    Matrix(int size) {
      rows = new Entries[size];
      columns = new Entries[size];
      Arrays.setAll(rows, i -> new Entries());
      Arrays.setAll(columns, i -> new Entries());
      rowScale = new double[size];
      eliminated = new boolean[size];
      place = new int[size];
      Arrays.fill(place, -1);
    }

    void add(int row, int column, double value) {
      rowScale[row] = Math.max(rowScale[row], Math.abs(value));
      int at = rows[row].find(column);
      if (at >= 0) {
        rows[row].value[at] += value;
      } else {
        append(row, column, value);
      }
    }

    private void append(int row, int column, double value) {
      rows[row].add(column, value);
      columns[column].add(row, 0);
    }

    /** Factors the matrix, or throws the given fault for the row at which it proves singular. */
    SparseLu factor(IntFunction<RuntimeException> singular) {
      var lu = new SparseLu(rows.length);
      for (int row = 0; row < rows.length; row++) {
        shortest.add(key(row));
      }
      for (int k = 0; k < rows.length; ) {
        long key = shortest.remove();
        int row = (int) key;
        if (!eliminated[row] && key == key(row)) {
          int at = choosePivot(row);
          if (at < 0) {
            throw singular.apply(row);
          }
          eliminate(row, at, k++, lu);
        }
      }
      return lu;
    }

    private long key(int row) {
      return ((long) rows[row].size << 32) | row;
    }

    private int choosePivot(int row) {
      Entries entries = rows[row];
      int best = -1;
      double largest = CANCELLED * rowScale[row];
      for (int e = 0; e < entries.size; e++) {
        if (Math.abs(entries.value[e]) > largest) {
          largest = Math.abs(entries.value[e]);
          best = e;
        }
      }
      int diagonal = entries.find(row);
      return best >= 0
              && diagonal >= 0
              && Math.abs(entries.value[diagonal]) >= PIVOT_THRESHOLD * largest
          ? diagonal
          : best;
    }

    private void eliminate(int row, int at, int k, SparseLu lu) {
      Entries pivots = rows[row];
      int column = pivots.index[at];
      double pivot = pivots.remove(at);
      eliminated[row] = true;
      for (int e = 0; e < pivots.size; e++) {
        place[pivots.index[e]] = e;
        lu.upper.add(pivots.index[e], pivots.value[e]);
      }
      int[] lastRowWith = new int[pivots.size];
      Arrays.fill(lastRowWith, -1);
      for (int e = 0; e < columns[column].size; e++) {
        int other = columns[column].index[e];
        if (!eliminated[other]) {
          double multiple = rows[other].remove(rows[other].find(column)) / pivot;
          lu.lower.add(other, multiple);
          subtract(other, multiple, pivots, lastRowWith);
          rowScale[other] = Math.max(rowScale[other], Math.abs(multiple) * rowScale[row]);
          shortest.add(key(other));
        }
      }
      for (int e = 0; e < pivots.size; e++) {
        place[pivots.index[e]] = -1;
      }
      lu.pivotRow[k] = row;
      lu.pivotColumn[k] = column;
      lu.pivotInverse[k] = 1 / pivot;
      lu.lowerStart[k + 1] = lu.lower.size;
      lu.upperStart[k + 1] = lu.upper.size;
    }

    private void subtract(int row, double multiple, Entries pivots, int[] lastRowWith) {
      Entries entries = rows[row];
      for (int e = 0; e < entries.size; e++) {
        int at = place[entries.index[e]];
        if (at >= 0) {
          entries.value[e] -= multiple * pivots.value[at];
          lastRowWith[at] = row;
        }
      }
      for (int at = 0; at < pivots.size; at++) {
        if (lastRowWith[at] != row) {
          append(row, pivots.index[at], -multiple * pivots.value[at]);
        }
      }
    }
  }

  /** A growing list of (index, value) in no order. */
  private static final class Entries {
    int[] index = new int[4];
    double[] value = new double[4];
    int size;

    void add(int newIndex, double newValue) {
      if (size == index.length) {
        index = Arrays.copyOf(index, 2 * size);
        value = Arrays.copyOf(value, 2 * size);
      }
      index[size] = newIndex;
      value[size++] = newValue;
    }

    int find(int wanted) {
      for (int e = 0; e < size; e++) {
        if (index[e] == wanted) {
          return e;
        }
      }
      return -1;
    }

    double remove(int at) {
      double removed = value[at];
      size--;
      index[at] = index[size];
      value[at] = value[size];
      return removed;
    }
  }
}
