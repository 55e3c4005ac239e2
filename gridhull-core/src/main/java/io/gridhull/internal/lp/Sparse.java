package io.gridhull.internal.lp;

/** A program's entries by row and by column, as they were when it was made. */
final class Sparse {
  /** The entries of row i are at {@code rowStart[i]} up to {@code rowStart[i + 1]}. */
  final int[] rowStart;

  final int[] column;
  final double[] rowValue;
  final int[] columnStart;
  final int[] row;
  final double[] columnValue;

  Sparse(LinearProgram lp) {
    int entries = lp.nonzeros();
    column = new int[entries];
    row = new int[entries];
    rowValue = new double[entries];
    columnValue = new double[entries];
    rowStart = sort(lp, lp.rows(), lp.entryRow, lp.entryColumn, column, rowValue);
    columnStart = sort(lp, lp.columns(), lp.entryColumn, lp.entryRow, row, columnValue);
  }

  private static int[] sort(
      LinearProgram lp,
      int lines,
      int[] line,
      int[] cross,
      int[] sortedCross,
      double[] sortedValue) {
    int[] start = new int[lines + 1];
    for (int e = 0; e < sortedCross.length; e++) {
      start[line[e] + 1]++;
    }
    for (int i = 0; i < lines; i++) {
      start[i + 1] += start[i];
    }
    int[] next = start.clone();
    for (int e = 0; e < sortedCross.length; e++) {
      sortedCross[next[line[e]]] = cross[e];
      sortedValue[next[line[e]]++] = lp.entryValue[e];
    }
    return start;
  }

  double activity(int i, double[] values) {
    double sum = 0;
    for (int e = rowStart[i]; e < rowStart[i + 1]; e++) {
      sum += rowValue[e] * values[column[e]];
    }
    return sum;
  }
}
