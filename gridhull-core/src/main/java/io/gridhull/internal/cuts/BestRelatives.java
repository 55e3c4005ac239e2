package io.gridhull.internal.cuts;

import java.util.Arrays;

/**
 * Finds the node c with the least score at a given distance from a node b, without looking at
 * pairs. The score may depend on how far c lies below the fork of the two.
 */
final class BestRelatives {
  /** The score of a node that lies so many periods below the fork; infinite to rule it out. */
  interface Score {
    double of(int node, int belowFork);
  }

  /** A node, and how far it lies below its fork with b. */
  record Relative(int node, int belowFork) {
    boolean exists() {
      return node > 0;
    }
  }

  private final Periods periods;
  private final int width;

  /** By fork and depth below it: the best node, then the best below any other child of the fork. */
  private final int[] nodes;

  private final int[] branches;
  private final double[] scores;

  BestRelatives(Periods periods, int farthest, Score score) {
    this.periods = periods;
    width = farthest + 1;
    nodes = new int[2 * width * (periods.count() + 1)];
    branches = new int[nodes.length];
    scores = new double[nodes.length];
    Arrays.fill(scores, Double.POSITIVE_INFINITY);
    for (int c = 2; c <= periods.count(); c++) {
      for (int d = 1, branch = c; d <= farthest && branch >= 2; d++) {
        int fork = periods.parent(branch);
        enter(first(fork, d), c, branch, score.of(c, d));
        branch = fork;
      }
    }
  }

  private int first(int fork, int depth) {
    return 2 * (fork * width + depth);
  }

  private void enter(int first, int node, int branch, double score) {
    if (score < scores[first]) {
      if (branches[first] != branch) {
        set(first + 1, nodes[first], branches[first], scores[first]);
      }
      set(first, node, branch, score);
    } else if (branches[first] != branch && score < scores[first + 1]) {
      set(first + 1, node, branch, score);
    }
  }

  private void set(int at, int node, int branch, double score) {
    nodes[at] = node;
    branches[at] = branch;
    scores[at] = score;
  }

  /** Returns the best node k edges from b that is neither its ancestor nor its descendant. */
  Relative onOtherBranch(int b, int k) {
    return best(b, k, new Least());
  }

  /** Returns the best node k edges from b that is not its ancestor. */
  Relative onOtherBranchOrBelow(int b, int k) {
    var least = new Least();
    least.offer(first(b, k), scores[first(b, k)]);
    return best(b, k, least);
  }

  private Relative best(int b, int k, Least least) {
    for (int d = k - 1, branch = b; d >= 1 && branch >= 2; d--, branch = periods.parent(branch)) {
      int first = first(periods.parent(branch), d);
      int at = branches[first] == branch ? first + 1 : first;
      least.offer(at, scores[at]);
    }
    return least.exists()
        ? new Relative(nodes[least.index()], least.index() / 2 % width)
        : new Relative(0, 0);
  }
}
