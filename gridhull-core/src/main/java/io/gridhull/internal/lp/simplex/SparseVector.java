package io.gridhull.internal.lp.simplex;

/** Dense values, with a list of the positions that may not be 0. */
final class SparseVector {
  /** Stands for a sum that has cancelled, so that its position is not listed twice. */
  private static final double CANCELLED = 1e-100;

  final double[] values;
  final int[] index;
  int size;

  SparseVector(int length) {
    values = new double[length];
    index = new int[length];
  }

  void clear() {
    for (int k = 0; k < size; k++) {
      values[index[k]] = 0;
    }
    size = 0;
  }

  void add(int i, double amount) {
    double before = values[i];
    if (before == 0) {
      index[size++] = i;
    }
    double sum = before + amount;
    values[i] = sum == 0 ? CANCELLED : sum;
  }

  void copy(SparseVector other) {
    clear();
    size = other.size;
    for (int k = 0; k < size; k++) {
      int i = other.index[k];
      index[k] = i;
      values[i] = other.values[i];
    }
  }

  double squaredNorm() {
    double sum = 0;
    for (int k = 0; k < size; k++) {
      sum += values[index[k]] * values[index[k]];
    }
    return sum;
  }
}
