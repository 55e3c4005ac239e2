package io.gridhull.internal.lp.simplex;

import java.util.Arrays;

/** Entries of a matrix, in any order. */
final class Triplets {
  int[] row = new int[64];
  int[] column = new int[64];
  double[] value = new double[64];
  int size;

  void add(int i, int j, double entry) {
    if (size == row.length) {
      row = Arrays.copyOf(row, 2 * size);
      column = Arrays.copyOf(column, 2 * size);
      value = Arrays.copyOf(value, 2 * size);
    }
    row[size] = i;
    column[size] = j;
    value[size++] = entry;
  }
}
