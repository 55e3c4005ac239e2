package io.gridhull.internal.tree;

import io.gridhull.model.Horizon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Reduces equally likely paths to a tree by forward clustering.
 *
 * <p>All paths share the root. At each step, a bundle of paths is split in two for as long as that
 * lowers the step's squared error by more than a threshold, which is the highest that yields the
 * scenarios asked for. A split looks only at its own step, so the tree does not foresee. A node's
 * value is the mean of its paths, which keeps the mean of every step.
 */
final class PathReduction {
  private static final int BISECTIONS = 30;

  /** The lowest threshold tried, as a share of the highest. */
  private static final double SMALLEST_SHARE = 1e-18;

  /** Some paths in increasing order of one step's value, and the best place to split them. */
  private static final class Bundle {
    final int parent;
    final int[] paths;
    final double mean;
    int split;
    double gain;

    Bundle(int parent, int[] paths, double[] values) {
      this.parent = parent;
      this.paths = paths;
      double sum = 0;
      for (int path : paths) {
        sum += values[path];
      }
      mean = sum / paths.length;
      double below = 0;
      for (int i = 1; i < paths.length; i++) {
        below += values[paths[i - 1]] - mean;
        double saved = below * below * paths.length / ((double) i * (paths.length - i));
        if (saved > gain && values[paths[i]] > values[paths[i - 1]]) {
          gain = saved;
          split = i;
        }
      }
    }
  }

  private final double[][] valueByStepAndPath;
  private final int[][] pathsInOrder;
  private final int scenarios;
  private final List<Bundle> nodes = new ArrayList<>();

  PathReduction(double[][] valueByStepAndPath, int scenarios) {
    this.valueByStepAndPath = valueByStepAndPath;
    this.scenarios = scenarios;
    pathsInOrder = new int[valueByStepAndPath.length][];
    double high = 0;
    for (int step = 0; step < pathsInOrder.length; step++) {
      double[] values = valueByStepAndPath[step];
      pathsInOrder[step] =
          IntStream.range(0, values.length)
              .boxed()
              .sorted(Comparator.comparingDouble(path -> values[path]))
              .mapToInt(Integer::intValue)
              .toArray();
      double range = values[pathsInOrder[step][values.length - 1]] - values[pathsInOrder[step][0]];
      high = Math.max(high, range * range * values.length);
    }
    double enough = 0;
    double low = high * SMALLEST_SHARE;
    for (int i = 0; i < BISECTIONS; i++) {
      double threshold = Math.sqrt(low * high);
      if (grow(threshold) == scenarios) {
        low = threshold;
        enough = threshold;
      } else {
        high = threshold;
      }
    }
    grow(enough);
  }

  /** Builds the nodes, and returns the number of leaves: at most the scenarios asked for. */
  private int grow(double threshold) {
    nodes.clear();
    nodes.add(new Bundle(-1, pathsInOrder[0], valueByStepAndPath[0]));
    int first = 0;
    for (int step = 1; step < pathsInOrder.length; step++) {
      double[] values = valueByStepAndPath[step];
      var bundles = new PriorityQueue<Bundle>((a, b) -> Double.compare(b.gain, a.gain));
      bundles.addAll(continued(first, step));
      while (bundles.size() < scenarios && bundles.element().gain > threshold) {
        Bundle worst = bundles.remove();
        int[] paths = worst.paths;
        bundles.add(new Bundle(worst.parent, Arrays.copyOf(paths, worst.split), values));
        bundles.add(
            new Bundle(worst.parent, Arrays.copyOfRange(paths, worst.split, paths.length), values));
      }
      first = nodes.size();
      bundles.stream()
          .sorted(Comparator.<Bundle>comparingInt(b -> b.parent).thenComparingDouble(b -> b.mean))
          .forEachOrdered(nodes::add);
    }
    return nodes.size() - first;
  }

  /** Returns the bundles from a node on, carried whole into the next step. */
  private List<Bundle> continued(int first, int step) {
    int[] bundleOfPath = new int[pathsInOrder[step].length];
    int[][] ordered = new int[nodes.size() - first][];
    for (int b = 0; b < ordered.length; b++) {
      int[] paths = nodes.get(first + b).paths;
      ordered[b] = new int[paths.length];
      for (int path : paths) {
        bundleOfPath[path] = b;
      }
    }
    int[] filled = new int[ordered.length];
    for (int path : pathsInOrder[step]) {
      ordered[bundleOfPath[path]][filled[bundleOfPath[path]]++] = path;
    }
    return IntStream.range(0, ordered.length)
        .mapToObj(b -> new Bundle(first + b, ordered[b], valueByStepAndPath[step]))
        .toList();
  }

  Horizon tree(double stepMinutes) {
    int[] parents = nodes.stream().mapToInt(node -> node.parent).toArray();
    double[] probabilities = new double[parents.length];
    Arrays.setAll(
        probabilities,
        n -> n == 0 ? 1 : (double) nodes.get(n).paths.length / nodes.get(parents[n]).paths.length);
    return Horizon.tree(parents, probabilities, stepMinutes);
  }

  double[] values() {
    return nodes.stream().mapToDouble(node -> node.mean).toArray();
  }
}
