package io.gridhull.internal.search.fragments;

import io.gridhull.model.Horizon;
import java.util.ArrayList;
import java.util.List;

/**
 * A node and its descendants down to some step.
 *
 * @param nodes parents first
 * @param below the children of its last nodes
 */
public record TreeFragment(List<Integer> nodes, List<Integer> below) {

  /** Returns so many levels from a node down, or all that there are. */
  static TreeFragment of(Horizon horizon, int root, int levels) {
    List<Integer> nodes = new ArrayList<>();
    List<Integer> level = List.of(root);
    for (int i = 0; i < levels && !level.isEmpty(); i++) {
      nodes.addAll(level);
      List<Integer> next = new ArrayList<>();
      for (int node : level) {
        for (int k = 0; k < horizon.childCount(node); k++) {
          next.add(horizon.child(node, k));
        }
      }
      level = next;
    }
    return new TreeFragment(nodes, level);
  }

  public int root() {
    return nodes.get(0);
  }

  /**
   * Cuts a tree into layers of fragments, from the root down. No rule ties together two fragments
   * of one layer. They are as high as the size allows, and at least one level.
   *
   * @param size the most nodes in a fragment
   * @param shifted whether to halve the height of the last layer, which moves every cut
   */
  public static List<List<TreeFragment>> layers(Horizon horizon, int size, boolean shifted) {
    List<List<Integer>> byStep = new ArrayList<>();
    for (int t = 0; t < horizon.steps(); t++) {
      byStep.add(new ArrayList<>());
    }
    for (int n = 0; n < horizon.nodes(); n++) {
      byStep.get(horizon.step(n)).add(n);
    }
    List<List<TreeFragment>> layers = new ArrayList<>();
    for (int end = horizon.steps(); end > 0; ) {
      int height = 1;
      while (height < end && largest(horizon, byStep.get(end - height - 1), height + 1) <= size) {
        height++;
      }
      int levels = shifted && layers.isEmpty() && height < end ? (height + 1) / 2 : height;
      end -= levels;
      layers.add(0, byStep.get(end).stream().map(root -> of(horizon, root, levels)).toList());
    }
    return layers;
  }

  private static int largest(Horizon horizon, List<Integer> roots, int levels) {
    return roots.stream().mapToInt(root -> of(horizon, root, levels).nodes.size()).max().orElse(0);
  }
}
