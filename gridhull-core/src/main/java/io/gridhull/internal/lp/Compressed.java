package io.gridhull.internal.lp;

import java.util.Arrays;

/**
 * Part of a program's matrix, by row or by column: vector {@code v} has the entries from {@code
 * start[v]} up to {@code start[v + 1]}.
 */
final class Compressed {
  final int[] start;
  final int[] index;
  final double[] value;

  /** Returns the rows from {@code firstRow} on, none of whose entries precedes {@code since}. */
  static Compressed rows(LinearProgram lp, int since, int firstRow) {
    return new Compressed(
        lp, since, lp.entryRow, firstRow, lp.rows(), lp.entryColumn, lp.columns());
  }

  /** Returns the columns from {@code firstColumn} on, within the first {@code rows} rows. */
  static Compressed columns(LinearProgram lp, int since, int firstColumn, int rows) {
    return new Compressed(lp, since, lp.entryColumn, firstColumn, lp.columns(), lp.entryRow, rows);
  }

  private Compressed(
      LinearProgram lp, int since, int[] major, int first, int end, int[] minor, int minorEnd) {
    start = new int[end - first + 1];
    for (int e = since; e < lp.nonzeros(); e++) {
      if (major[e] >= first && minor[e] < minorEnd) {
        start[major[e] - first + 1]++;
      }
    }
    for (int v = 1; v < start.length; v++) {
      start[v] += start[v - 1];
    }
    index = new int[Math.max(1, size())];
    value = new double[index.length];
    int[] next = Arrays.copyOf(start, start.length);
    for (int e = since; e < lp.nonzeros(); e++) {
      if (major[e] >= first && minor[e] < minorEnd) {
        int at = next[major[e] - first]++;
        index[at] = minor[e];
        value[at] = lp.entryValue[e];
      }
    }
  }

  int size() {
    return start[start.length - 1];
  }
}
