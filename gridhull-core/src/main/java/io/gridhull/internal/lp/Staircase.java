package io.gridhull.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * A program over a long chain, with its rows and columns in order of time. A column's step is its
 * index, and a row's is that of its last column.
 */
final class Staircase {
  final LinearProgram lp;
  final Sparse matrix;
  final int steps;

  /** By row: the step of its first column, and of its last. */
  final int[] firstStep;

  final int[] lastStep;

  private final int[] rowsInOrder;
  private final int[] rowsFrom;
  private final int[] columnsInOrder;
  private final int[] columnsFrom;

  Staircase(LinearProgram lp, int steps) {
    this.lp = lp;
    this.steps = steps;
    matrix = new Sparse(lp);
    firstStep = new int[lp.rows()];
    lastStep = new int[lp.rows()];
    for (int i = 0; i < firstStep.length; i++) {
      int first = steps;
      for (int e = matrix.rowStart[i]; e < matrix.rowStart[i + 1]; e++) {
        first = Math.min(first, lp.index(matrix.column[e]));
        lastStep[i] = Math.max(lastStep[i], lp.index(matrix.column[e]));
      }
      firstStep[i] = Math.min(first, lastStep[i]);
    }
    rowsInOrder = new int[lp.rows()];
    rowsFrom = sort(i -> lastStep[i], rowsInOrder);
    columnsInOrder = new int[lp.columns()];
    columnsFrom = sort(lp::index, columnsInOrder);
  }

  private int[] sort(IntUnaryOperator step, int[] order) {
    int[] start = new int[steps + 1];
    for (int i = 0; i < order.length; i++) {
      start[step.applyAsInt(i) + 1]++;
    }
    for (int t = 0; t < steps; t++) {
      start[t + 1] += start[t];
    }
    int[] next = start.clone();
    for (int i = 0; i < order.length; i++) {
      order[next[step.applyAsInt(i)]++] = i;
    }
    return start;
  }

  /** Returns the rows of the steps from one up to, but not including, another. */
  int[] rows(int from, int to) {
    return Arrays.copyOfRange(rowsInOrder, rowsFrom[from], rowsFrom[to]);
  }

  int[] columns(int from, int to) {
    return Arrays.copyOfRange(columnsInOrder, columnsFrom[from], columnsFrom[to]);
  }

  /** Returns by step the number of rows that have columns both before it and from it on. */
  int[] crossings() {
    int[] count = new int[steps + 2];
    for (int i = 0; i < firstStep.length; i++) {
      count[firstStep[i] + 1]++;
      count[lastStep[i] + 1]--;
    }
    for (int t = 0; t <= steps; t++) {
      count[t + 1] += count[t];
    }
    return count;
  }

  /** Returns a column's cost less its entries in some rows, at their prices. */
  double reducedCost(int j, double[] prices, IntPredicate priced) {
    double cost = lp.cost(j);
    for (int e = matrix.columnStart[j]; e < matrix.columnStart[j + 1]; e++) {
      cost -= priced.test(matrix.row[e]) ? prices[matrix.row[e]] * matrix.columnValue[e] : 0;
    }
    return cost;
  }

  /**
   * Some rows as a program of their own, with some columns first and then any others that the rows
   * have.
   */
  final class Piece {
    final LinearProgram program = new LinearProgram();

    /** By column of the piece: that of the whole program. */
    final List<Integer> origin = new ArrayList<>();

    Piece(int[] columns, int[] rows, IntToDoubleFunction cost) {
      Map<Integer, Integer> place = new HashMap<>();
      IntUnaryOperator add =
          j -> {
            origin.add(j);
            return lp.isInteger(j)
                ? program.addInteger("x", 0, lp.lower(j), lp.upper(j), cost.applyAsDouble(j))
                : program.addColumn("x", 0, lp.lower(j), lp.upper(j), cost.applyAsDouble(j));
          };
      for (int j : columns) {
        place.put(j, add.applyAsInt(j));
      }
      for (int i : rows) {
        Expr sum = Expr.zero();
        for (int e = matrix.rowStart[i]; e < matrix.rowStart[i + 1]; e++) {
          sum.add(place.computeIfAbsent(matrix.column[e], add::applyAsInt), matrix.rowValue[e]);
        }
        program.addRow("row", 0, lp.rowLower(i), sum, lp.rowUpper(i));
      }
    }

    /** Fixes the columns from a place on, at their values in the whole program. */
    void hold(int first, double[] values) {
      for (int k = first; k < origin.size(); k++) {
        program.setBounds(k, values[origin.get(k)], values[origin.get(k)]);
      }
    }
  }
}
