package io.gridhull.internal.tree;

import io.gridhull.model.Horizon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * A random walk on a {@link Branching} tree, with its first two moments matched: it is a
 * martingale, and its variance grows linearly from the first branching to the last step.
 */
final class ForecastError {
  /** Each child stands for the mean of this many sorted draws, so siblings spread out. */
  private static final int DRAWS_PER_CHILD = 4;

  private ForecastError() {}

  /** Returns the error at each node, whose standard deviation in the last step is the given one. */
  static double[] sample(Horizon tree, double deviation, Random random) {
    int[] firstNode = new int[tree.steps() + 1];
    for (int n = 0; n < tree.nodes(); n++) {
      firstNode[tree.step(n) + 1] = n + 1;
    }
    List<Integer> stageStarts = new ArrayList<>();
    for (int step = 1; step < tree.steps(); step++) {
      if (tree.childCount(firstNode[step - 1]) > 1) {
        stageStarts.add(step);
      }
    }
    stageStarts.add(tree.steps());
    double perStep = deviation / Math.sqrt(Math.max(1, tree.steps() - stageStarts.get(0)));
    double[] errors = new double[tree.nodes()];
    for (int stage = 0; stage + 1 < stageStarts.size(); stage++) {
      int start = stageStarts.get(stage);
      int width = firstNode[start + 1] - firstNode[start];
      double[] shocks = shocks(width, tree.childCount(firstNode[start - 1]), random);
      for (int i = 0; i < width; i++) {
        double inherited = errors[tree.parent(firstNode[start] + i)];
        for (int step = start; step < stageStarts.get(stage + 1); step++) {
          errors[firstNode[step] + i] =
              inherited + shocks[i] * perStep * Math.sqrt(step - start + 1);
        }
      }
    }
    return errors;
  }

  /** Returns normal draws whose mean is 0 among each group of siblings, and whose variance is 1. */
  private static double[] shocks(int width, int siblings, Random random) {
    List<Double> shocks = new ArrayList<>();
    double[] draws = new double[siblings * DRAWS_PER_CHILD];
    while (shocks.size() < width) {
      Arrays.setAll(draws, unused -> random.nextGaussian());
      Arrays.sort(draws);
      double mean = Arrays.stream(draws).average().orElseThrow();
      for (int from = 0; from < draws.length; from += DRAWS_PER_CHILD) {
        shocks.add(
            Arrays.stream(draws, from, from + DRAWS_PER_CHILD).average().orElseThrow() - mean);
      }
      // Otherwise every varied series would be low on the same branch.
      Collections.shuffle(shocks.subList(shocks.size() - siblings, shocks.size()), random);
    }
    double scale = Math.sqrt(shocks.stream().mapToDouble(z -> z * z).average().orElseThrow());
    return shocks.stream().mapToDouble(z -> z / scale).toArray();
  }
}
