package io.gridhull.internal.search.dual;

import io.gridhull.internal.device.Plan;
import io.gridhull.internal.unit.DevicePrices;
import java.util.Arrays;

/**
 * A weighted sum of the statuses and starts of {@link UnitBlock}s. Its terms lie side by side, as
 * pricing reads those of every cut for every block.
 */
public final class StatusSum {
  /** By block up to the last that has a term, and one more: where its terms begin. */
  private int[] first = {0};

  private int blocks;

  /** By term: the node of a status, or the complement of the node of a start. */
  private int[] nodes = {};

  private double[] weights = {};

  /** Adds a term for being on. Blocks must come in rising order, here and below. */
  public void addOn(int block, int node, double weight) {
    add(block, node, weight);
  }

  public void addStart(int block, int node, double weight) {
    add(block, ~node, weight);
  }

  /** Adds a term for being on at the parent of a node, and off at the node. */
  public void addStop(int block, int parent, int node, double weight) {
    addOn(block, parent, weight);
    addOn(block, node, -weight);
    addStart(block, node, weight);
  }

  private void add(int block, int node, double weight) {
    if (block + 1 < blocks) {
      throw new IllegalArgumentException("The blocks are out of order.");
    }
    if (weight == 0) {
      return;
    }
    int terms = first[blocks];
    if (block + 1 >= first.length) {
      first = Arrays.copyOf(first, 2 * block + 2);
    }
    if (terms == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * terms + 1);
      weights = Arrays.copyOf(weights, nodes.length);
    }
    Arrays.fill(first, blocks, block + 1, terms);
    blocks = block + 1;
    nodes[terms] = node;
    weights[terms] = weight;
    first[blocks] = terms + 1;
  }

  double valueAt(int block, Plan plan) {
    double sum = 0;
    for (int i = begin(block), end = begin(block + 1); i < end; i++) {
      sum += weights[i] * (nodes[i] < 0 ? plan.detail[~nodes[i]] : plan.switches[nodes[i]]);
    }
    return sum;
  }

  /** Rewards a block for its part of the sum. */
  void addPrice(int block, double price, DevicePrices prices) {
    for (int i = begin(block), end = begin(block + 1); i < end; i++) {
      if (nodes[i] < 0) {
        prices.start[~nodes[i]] += price * weights[i];
      } else {
        prices.on[nodes[i]] += price * weights[i];
      }
    }
  }

  private int begin(int block) {
    return first[Math.min(block, blocks)];
  }
}
