package io.gridhull.internal.tree;

import io.gridhull.InputException;
import io.gridhull.model.Horizon;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/** A regular tree: every node of a step has the same number of equally likely children. */
final class Branching {
  /** By step, counted from 0: the children that each node of the step before has. */
  private final int[] ways;

  /**
   * Places the branchings on a horizon.
   *
   * @param pattern the number of ways at each branching
   * @param firstSteps the step, counted from 1, in which each branching first shows; if empty, they
   *     are spread evenly from step 2 on
   */
  Branching(List<Integer> pattern, List<Integer> firstSteps, int steps) {
    if (pattern.isEmpty() || pattern.size() >= steps) {
      throw new InputException(
          "--branching has %d numbers, but the case has %d steps; give from 1 to %d."
              .formatted(pattern.size(), steps, steps - 1));
    }
    if (!firstSteps.isEmpty() && firstSteps.size() != pattern.size()) {
      throw new InputException(
          "--at has %d steps and --branching has %d numbers; give one step for each number."
              .formatted(firstSteps.size(), pattern.size()));
    }
    ways = new int[steps];
    Arrays.fill(ways, 1);
    int previous = 1;
    for (int i = 0; i < pattern.size(); i++) {
      int step =
          firstSteps.isEmpty()
              ? 2 + (int) ((long) i * (steps - 1) / pattern.size())
              : firstSteps.get(i);
      if (step <= previous || step > steps) {
        throw new InputException(
            "--at has the step %d; give increasing steps from 2 to %d.".formatted(step, steps));
      }
      if (pattern.get(i) < 1) {
        throw new InputException(
            "--branching has the number %d; use 1 or more.".formatted(pattern.get(i)));
      }
      ways[step - 1] = pattern.get(i);
      previous = step;
    }
  }

  /** Returns the size of the tree without building it. */
  BigInteger nodes() {
    BigInteger width = BigInteger.ONE;
    BigInteger nodes = BigInteger.ZERO;
    for (int count : ways) {
      width = width.multiply(BigInteger.valueOf(count));
      nodes = nodes.add(width);
    }
    return nodes;
  }

  /** Returns the tree, numbered step by step, with the children of a node next to each other. */
  Horizon tree(double stepMinutes) {
    int[] parents = new int[nodes().intValueExact()];
    double[] probabilities = new double[parents.length];
    parents[0] = -1;
    probabilities[0] = 1;
    int parent = 0;
    int next = 1;
    for (int step = 1; step < ways.length; step++) {
      for (int end = next; parent < end; parent++) {
        Arrays.fill(parents, next, next + ways[step], parent);
        Arrays.fill(probabilities, next, next + ways[step], 1.0 / ways[step]);
        next += ways[step];
      }
    }
    return Horizon.tree(parents, probabilities, stepMinutes);
  }
}
