package io.gridhull.internal.cuts;

/** The index with the least value so far; the first on a tie. */
final class Least {
  private int index = -1;
  private double value = Double.POSITIVE_INFINITY;

  void offer(int candidate, double candidateValue) {
    if (candidateValue < value) {
      index = candidate;
      value = candidateValue;
    }
  }

  boolean exists() {
    return index >= 0;
  }

  double value() {
    return value;
  }

  int index() {
    return index;
  }
}
