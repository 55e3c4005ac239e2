package io.gridhull.internal.unit.tree;

/** The best decision at every node in every state, as the backward pass found it. */
final class Decisions {
  final Policies policies = new Policies();
  final Ages on;
  final Ages off;

  /** By node and own on-state, see {@link #onIndex}: the policy of a unit that stays on. */
  final int[] stay;

  /** By node and the parent's on-state: the policy of a unit that is free to stop. */
  final int[] stayOrStop;

  /** By node and the parent's off-state, see {@link #offIndex}: whether the unit starts. */
  final boolean[] starts;

  /** By node: the move of a start, or of the first step after a free initial status. */
  final int[] startMove;

  Decisions(Ages on, Ages off, int nodes) {
    this.on = on;
    this.off = off;
    stay = new int[Math.multiplyExact(nodes, on.history() + 1)];
    stayOrStop = new int[stay.length];
    starts = new boolean[Math.multiplyExact(nodes, off.history() + 1)];
    startMove = new int[nodes];
  }

  int onIndex(int node, int state) {
    return node * (on.history() + 1) + state;
  }

  int offIndex(int node, int state) {
    return node * (off.history() + 1) + state;
  }
}
