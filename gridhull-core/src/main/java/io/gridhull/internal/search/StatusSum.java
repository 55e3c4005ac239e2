package io.gridhull.internal.search;

import io.gridhull.internal.unit.Prices;
import java.util.Arrays;

/** A weighted sum of the statuses and starts of {@link UnitBlock}s, at a few nodes. */
final class StatusSum {
  private static final double[] ABSENT = {};

  private final int[] nodes;

  /** By block, then position in {@link #nodes}: the weight of being on, then that of a start. */
  private final double[][] weights;

  StatusSum(int blocks, int... nodes) {
    this.nodes = nodes;
    weights = new double[blocks][];
    Arrays.fill(weights, ABSENT);
  }

  void addOn(int block, int position, double weight) {
    weightsOf(block)[2 * position] += weight;
  }

  void addStart(int block, int position, double weight) {
    weightsOf(block)[2 * position + 1] += weight;
  }

  /** Adds a stop at a position, whose node is the child of the node at the position before. */
  void addStop(int block, int position, double weight) {
    addOn(block, position - 1, weight);
    addOn(block, position, -weight);
    addStart(block, position, weight);
  }

  private double[] weightsOf(int block) {
    if (weights[block].length == 0) {
      weights[block] = new double[2 * nodes.length];
    }
    return weights[block];
  }

  double valueAt(int block, Plan plan) {
    double[] own = weights[block];
    double sum = 0;
    for (int i = 0; 2 * i < own.length; i++) {
      sum += own[2 * i] * plan.switches[nodes[i]] + own[2 * i + 1] * plan.detail[nodes[i]];
    }
    return sum;
  }

  /** Rewards a block for its part of the sum. */
  void addPrice(int block, double price, Prices prices) {
    double[] own = weights[block];
    for (int i = 0; 2 * i < own.length; i++) {
      prices.on[nodes[i]] += price * own[2 * i];
      prices.start[nodes[i]] += price * own[2 * i + 1];
    }
  }
}
