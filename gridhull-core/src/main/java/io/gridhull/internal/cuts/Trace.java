package io.gridhull.internal.cuts;

import io.gridhull.internal.cuts.UnitView.Symbol;

/** One unit's part of a point, in the papers' notation. */
@SuppressWarnings("EnumOrdinal") // Indexes primitive arrays that are never stored.
final class Trace {
  private final UnitView view;
  private final Periods periods;
  private final double[][] values;

  /** The sum of u from period 1 down to each period. */
  private final double[] starts;

  private final int[] weakestChild;
  private final int[] lowestChild;

  Trace(UnitView view, Point point) {
    this.view = view;
    periods = view.periods();
    int size = periods.count() + 1;
    values = new double[Symbol.values().length][size];
    for (Symbol symbol : Symbol.values()) {
      for (int i = 1; i < size; i++) {
        values[symbol.ordinal()][i] = view.value(point, symbol, i);
      }
    }
    starts = new double[size];
    weakestChild = new int[size];
    lowestChild = new int[size];
    for (int i = 2; i < size; i++) {
      int parent = periods.parent(i);
      starts[i] = starts[parent] + u(i);
      int weakest = weakestChild[parent];
      if (weakest == 0 || y(i) - u(i) < y(weakest) - u(weakest)) {
        weakestChild[parent] = i;
      }
      if (lowestChild[parent] == 0 || lo(i) < lo(lowestChild[parent])) {
        lowestChild[parent] = i;
      }
    }
  }

  UnitView view() {
    return view;
  }

  double value(Symbol symbol, int i) {
    return values[symbol.ordinal()][i];
  }

  double y(int i) {
    return value(Symbol.Z, i);
  }

  double u(int i) {
    return value(Symbol.U, i);
  }

  double p(int i) {
    return value(Symbol.P, i);
  }

  /** Returns p - rm. */
  double lo(int i) {
    return p(i) - value(Symbol.RM, i);
  }

  /** Returns Z(s,e), which for s at most L periods before e is 1 if the unit is on throughout. */
  double onThrough(int s, int e) {
    return y(e) - starts[e] + starts[Math.max(0, s)];
  }

  /** Returns Y(i,m): y[i] less the starts at i and at its m nearest ancestors. */
  double steady(int i, int m) {
    return onThrough(periods.ancestor(i, m + 1), i);
  }

  /** Returns z[i] = Z(i-L,i) = Y(i,L-1). */
  double z(int i) {
    return steady(i, view.limits().L() - 1);
  }

  /** Returns whichever of two periods has the smaller z, and the first on a tie. */
  int lesserZ(int first, int second) {
    return z(second) < z(first) ? second : first;
  }

  /** Returns the child j with the least Y(j,m), which is the same for every m; 0 at a leaf. */
  int weakestChild(int i) {
    return weakestChild[i];
  }

  /** Returns the child with the least p - rm; 0 at a leaf. */
  int lowestChild(int i) {
    return lowestChild[i];
  }
}
