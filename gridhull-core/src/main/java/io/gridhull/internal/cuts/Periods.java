package io.gridhull.internal.cuts;

import io.gridhull.model.Horizon;

/**
 * The nodes of a horizon as the papers number them, from 1. A given initial state is an extra first
 * period. On a chain the numbers are consecutive; 0 stands for any time before period 1.
 */
final class Periods {
  private final Horizon horizon;

  /** The number of the horizon's root. */
  private final int root;

  Periods(Horizon horizon, boolean hasInitialState) {
    this.horizon = horizon;
    root = hasInitialState ? 2 : 1;
  }

  int count() {
    return horizon.nodes() + root - 1;
  }

  /** Returns the horizon's node, or -1 for the initial state. */
  int node(int i) {
    return i - root;
  }

  /** Returns t(i), which is 1 for the first period. */
  int depth(int i) {
    return i < root ? i : horizon.step(node(i)) + root;
  }

  int parent(int i) {
    return i <= root ? Math.max(0, i - 1) : horizon.parent(node(i)) + root;
  }

  int ancestor(int i, int distance) {
    int depth = depth(i) - distance;
    return depth <= root ? Math.max(0, depth) : horizon.ancestor(node(i), distance) + root;
  }

  int childCount(int i) {
    return i < root ? 1 : horizon.childCount(node(i));
  }

  int child(int i, int index) {
    return i < root ? root : horizon.child(node(i), index) + root;
  }
}
