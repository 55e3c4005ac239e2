package io.gridhull.internal.lp.simplex;

import java.util.Arrays;

/**
 * Gaussian elimination on any set of columns: singletons first, and then Markowitz's rule with a
 * threshold (Suhl and Suhl, "Computing sparse LU factorizations for large-scale linear programming
 * bases"). Columns that depend on others get no pivot, and rows may be left without one.
 */
final class Elimination {
  static final int NONE = -1;

  private static final double LEAST_PIVOT = 1e-9;

  /** A pivot is at least this share of the largest entry left in its column. */
  private static final double THRESHOLD = 0.05;

  private static final int LISTS_SEARCHED = 4;

  /** The rows in the order of their pivots. */
  final int[] order;

  int pivots;

  /** By row: its pivot, and the variable that has it. */
  final double[] pivot;

  final int[] variable;

  /**
   * The multipliers, by row and pivot row, and the rest of U, by row and the column's pivot row.
   */
  final Triplets lower = new Triplets();

  final Triplets upper = new Triplets();

  private final SparseLists columns;
  private final int structurals;
  private final Triplets entries = new Triplets();
  private final SparseLists rows;
  private final int[] rowCount;
  private final int[] columnCount;
  private final int[] pivotRow;
  private final int[] stack;
  private int stacked;

  Elimination(SparseLists columns, int rowTotal) {
    this.columns = columns;
    structurals = columns.start.length;
    order = new int[rowTotal];
    pivot = new double[rowTotal];
    variable = new int[rowTotal];
    rows = new SparseLists(rowTotal);
    rowCount = new int[rowTotal];
    columnCount = new int[structurals];
    pivotRow = new int[structurals];
    stack = new int[structurals + rowTotal];
  }

  /** Factors the first so many of some variables. One after the structurals is a unit column. */
  void run(int[] basic, int count) {
    int total = order.length;
    Arrays.fill(variable, NONE);
    pivots = 0;
    lower.size = 0;
    upper.size = 0;
    entries.size = 0;
    for (int k = 0; k < count; k++) {
      if (basic[k] >= structurals && variable[(basic[k] - structurals) % total] == NONE) {
        take((basic[k] - structurals) % total, basic[k], 1);
      }
    }
    for (int k = 0; k < count; k++) {
      if (basic[k] < structurals) {
        load(basic[k]);
      }
    }
    rows.fill(entries, true, 0);
    for (int i = 0; i < total; i++) {
      rowCount[i] = rows.size(i);
      if (rowCount[i] == 1) {
        stack[stacked++] = ~i;
      }
    }
    takeSingletons();
    eliminateNucleus();
    int kept = 0;
    for (int e = 0; e < upper.size; e++) {
      if (pivotRow[upper.column[e]] != NONE) {
        upper.row[kept] = upper.row[e];
        upper.value[kept] = upper.value[e];
        upper.column[kept++] = pivotRow[upper.column[e]];
      }
    }
    upper.size = kept;
  }

  private void load(int j) {
    int before = entries.size;
    for (int e = columns.start[j]; e < columns.end[j]; e++) {
      int i = columns.index[e];
      (variable[i] == NONE ? entries : upper).add(i, j, columns.value[e]);
    }
    pivotRow[j] = NONE;
    columnCount[j] = entries.size - before;
    if (columnCount[j] == 1) {
      stack[stacked++] = j;
    }
  }

  /** Records a pivot. */
  void take(int row, int chosen, double entry) {
    order[pivots++] = row;
    variable[row] = chosen;
    pivot[row] = entry;
    if (chosen < structurals) {
      pivotRow[chosen] = row;
    }
  }

  private void takeSingletons() {
    while (stacked > 0) {
      int next = stack[--stacked];
      if (next >= 0 && pivotRow[next] == NONE && columnCount[next] == 1) {
        int e = columns.start[next];
        while (variable[columns.index[e]] != NONE) {
          e++;
        }
        takeIfStable(columns.index[e], next, columns.value[e]);
      } else if (next < 0 && variable[~next] == NONE && rowCount[~next] == 1) {
        int e = rows.start[~next];
        while (pivotRow[rows.index[e]] != NONE) {
          e++;
        }
        takeIfStable(~next, rows.index[e], rows.value[e]);
      }
    }
  }

  /** A singleton changes no other entry, so its size matters less. */
  private void takeIfStable(int row, int j, double entry) {
    if (Math.abs(entry) < (columnCount[j] == 1 ? LEAST_PIVOT : 1e-4)) {
      return;
    }
    take(row, j, entry);
    for (int e = rows.start[row]; e < rows.end[row]; e++) {
      int other = rows.index[e];
      if (pivotRow[other] == NONE) {
        upper.add(row, other, rows.value[e]);
        if (--columnCount[other] == 1) {
          stack[stacked++] = other;
        }
      }
    }
    for (int e = columns.start[j]; e < columns.end[j] && columnCount[j] > 1; e++) {
      int i = columns.index[e];
      if (variable[i] == NONE) {
        lower.add(i, row, columns.value[e] / entry);
        if (--rowCount[i] == 1) {
          stack[stacked++] = ~i;
        }
      }
    }
  }

  private void eliminateNucleus() {
    var left = new Triplets();
    int[] rowOf = new int[order.length - pivots];
    int[] columnOf = new int[16];
    int width = 0;
    int height = 0;
    for (int i = 0; i < order.length; i++) {
      if (variable[i] == NONE) {
        rowCount[i] = height;
        rowOf[height++] = i;
      }
    }
    for (int e = 0; e < entries.size; e++) {
      int j = entries.column[e];
      if (variable[entries.row[e]] == NONE && pivotRow[j] == NONE) {
        if (width == 0 || columnOf[width - 1] != j) {
          columnOf = width < columnOf.length ? columnOf : Arrays.copyOf(columnOf, 2 * width);
          columnOf[width++] = j;
        }
        left.add(rowCount[entries.row[e]], width - 1, entries.value[e]);
      }
    }
    if (left.size > 0) {
      new Nucleus(left, rowOf, Arrays.copyOf(columnOf, width)).eliminate();
    }
  }

  /** What the singletons leave, with rows and columns numbered anew. */
  private final class Nucleus {
    private final int[] rowOf;
    private final int[] columnOf;
    private final SparseLists byColumn;
    private final SparseLists byRow;
    private final Buckets columnBuckets;
    private final Buckets rowBuckets;
    private final double[] multiplier;
    private final int[] seenIn;
    private int stamp;
    private int bestRow;
    private int bestColumn;
    private long bestMerit;

    Nucleus(Triplets left, int[] rowOf, int[] columnOf) {
      this.rowOf = rowOf;
      this.columnOf = columnOf;
      byColumn = new SparseLists(columnOf.length).fill(left, false, 4);
      byRow = new SparseLists(rowOf.length).fill(left, true, 4);
      columnBuckets = new Buckets(byColumn, rowOf.length);
      rowBuckets = new Buckets(byRow, columnOf.length);
      multiplier = new double[rowOf.length];
      seenIn = new int[rowOf.length];
    }

    void eliminate() {
      while (choose()) {
        eliminate(bestRow, bestColumn);
      }
    }

    private boolean choose() {
      bestMerit = Long.MAX_VALUE;
      int searched = 0;
      for (int count = 1; count <= Math.max(rowOf.length, columnOf.length); count++) {
        long enough = (long) (count - 1) * (count - 1);
        for (int j = columnBuckets.first(count); j != NONE; j = columnBuckets.next(j)) {
          double least = leastPivot(j);
          for (int e = byColumn.start[j]; e < byColumn.end[j]; e++) {
            consider(byColumn.index[e], j, Math.abs(byColumn.value[e]) >= least);
          }
          if (bestMerit <= enough || (bestMerit < Long.MAX_VALUE && ++searched >= LISTS_SEARCHED)) {
            return true;
          }
        }
        for (int i = rowBuckets.first(count); i != NONE; i = rowBuckets.next(i)) {
          for (int e = byRow.start[i]; e < byRow.end[i]; e++) {
            int j = byRow.index[e];
            consider(
                i,
                j,
                merit(i, j) < bestMerit
                    && Math.abs(byColumn.value[byColumn.find(j, i)]) >= leastPivot(j));
          }
          if (bestMerit <= enough || (bestMerit < Long.MAX_VALUE && ++searched >= LISTS_SEARCHED)) {
            return true;
          }
        }
      }
      return bestMerit < Long.MAX_VALUE;
    }

    private long merit(int i, int j) {
      return (long) (byRow.size(i) - 1) * (byColumn.size(j) - 1);
    }

    private void consider(int i, int j, boolean isStable) {
      if (isStable && merit(i, j) < bestMerit) {
        bestMerit = merit(i, j);
        bestRow = i;
        bestColumn = j;
      }
    }

    private double leastPivot(int j) {
      double largest = 0;
      for (int e = byColumn.start[j]; e < byColumn.end[j]; e++) {
        largest = Math.max(largest, Math.abs(byColumn.value[e]));
      }
      return Math.max(LEAST_PIVOT, THRESHOLD * largest);
    }

    private void eliminate(int row, int j) {
      double entry = byColumn.remove(j, row);
      byRow.remove(row, j);
      take(rowOf[row], columnOf[j], entry);
      int[] below = Arrays.copyOfRange(byColumn.index, byColumn.start[j], byColumn.end[j]);
      for (int k = 0; k < below.length; k++) {
        multiplier[below[k]] = byColumn.value[byColumn.start[j] + k] / entry;
        lower.add(rowOf[below[k]], rowOf[row], multiplier[below[k]]);
        byRow.remove(below[k], j);
      }
      for (int other : Arrays.copyOfRange(byRow.index, byRow.start[row], byRow.end[row])) {
        double above = byColumn.remove(other, row);
        if (Math.abs(above) > Factors.TINY) {
          upper.add(rowOf[row], columnOf[other], above);
          subtract(other, above, below);
        }
        columnBuckets.update(other);
      }
      byColumn.clear(j);
      byRow.clear(row);
      columnBuckets.update(j);
      rowBuckets.update(row);
      for (int i : below) {
        multiplier[i] = 0;
        rowBuckets.update(i);
      }
    }

    private void subtract(int j, double factor, int[] below) {
      stamp++;
      for (int e = byColumn.start[j]; e < byColumn.end[j] && below.length > 0; e++) {
        int i = byColumn.index[e];
        byColumn.value[e] -= factor * multiplier[i];
        seenIn[i] = stamp;
      }
      for (int i : below) {
        if (seenIn[i] != stamp) {
          byColumn.add(j, i, -factor * multiplier[i]);
          byRow.add(i, j, 0);
        }
      }
    }
  }
}
