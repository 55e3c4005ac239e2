package io.gridhull.internal.unit.tree;

import io.gridhull.internal.unit.Piecewise;
import java.util.Arrays;

/**
 * The least value of a node and all below it, by the state at its parent. States whose functions
 * are known to be equal share one object, which is how their ancestors know it in turn.
 */
final class Subtree {
  /** By the node's own on-state: the value of staying on, as a function of the parent's output. */
  final Piecewise[] stay;

  /** By the parent's on-state: the better of staying on and stopping. */
  final Piecewise[] stayOrStop;

  /** By the parent's off-state: the better of staying off and starting. */
  final double[] fromOff;

  int node;

  private Piecewise[] buffers = new Piecewise[0];
  private int used;

  Subtree(int onStates, int offStates) {
    stay = new Piecewise[onStates];
    stayOrStop = new Piecewise[onStates];
    fromOff = new double[offStates];
  }

  void reuseFor(int node) {
    this.node = node;
    used = 0;
  }

  /** Returns an empty function that lasts until this subtree is reused. */
  Piecewise newFunction() {
    if (used == buffers.length) {
      buffers = Arrays.copyOf(buffers, used + 1);
      buffers[used] = new Piecewise();
    }
    buffers[used].clear();
    return buffers[used++];
  }
}
