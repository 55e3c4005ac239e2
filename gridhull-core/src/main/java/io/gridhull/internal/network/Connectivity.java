package io.gridhull.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The islands of a network and the places where it hangs together by one line or one bus, from a
 * depth-first search (Tarjan, "Depth-first search and linear graph algorithms").
 *
 * <p>Each island's search starts at its reference: the bus with the most lines, then the first by
 * name, so that the order of the buses has no effect.
 */
final class Connectivity {
  private final Topology topology;
  private final int[][] linesAt;
  private final int[] island;

  /** The line by which the search reached each bus; -1 at a reference. */
  private final int[] entry;

  /** The order in which the search reached each bus. */
  private final int[] rank;

  /** The least rank that a bus's subtree touches by a line other than the bus's entry. */
  private final int[] low;

  /** The buses in the order reached, so that each subtree is one stretch. */
  private final int[] order;

  private final int[] subtreeSize;

  private int reached;
  private int islands;

  Connectivity(Topology topology) {
    this.topology = topology;
    int buses = topology.buses();
    linesAt = linesAt(topology);
    island = new int[buses];
    entry = new int[buses];
    rank = new int[buses];
    low = new int[buses];
    order = new int[buses];
    subtreeSize = new int[buses];
    Arrays.fill(rank, -1);
    int[] linesTried = new int[buses];
    IntStream.range(0, buses)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingInt(bus -> -linesAt[bus].length)
                .thenComparing(topology.busNames::get))
        .forEachOrdered(
            bus -> {
              if (rank[bus] < 0) {
                search(bus, linesTried);
                islands++;
              }
            });
  }

  private static int[][] linesAt(Topology topology) {
    int[] degree = new int[topology.buses()];
    for (int line = 0; line < topology.lines(); line++) {
      degree[topology.source[line]]++;
      degree[topology.target[line]]++;
    }
    int[][] linesAt = new int[degree.length][];
    Arrays.setAll(linesAt, bus -> new int[degree[bus]]);
    for (int line = topology.lines() - 1; line >= 0; line--) {
      linesAt[topology.source[line]][--degree[topology.source[line]]] = line;
      linesAt[topology.target[line]][--degree[topology.target[line]]] = line;
    }
    return linesAt;
  }

  private void search(int reference, int[] linesTried) {
    reach(reference, -1);
    int bus = reference;
    while (bus != reference || linesTried[bus] < linesAt[bus].length) {
      if (linesTried[bus] == linesAt[bus].length) {
        int parent = topology.otherEnd(entry[bus], bus);
        low[parent] = Math.min(low[parent], low[bus]);
        subtreeSize[bus] = reached - rank[bus];
        bus = parent;
        continue;
      }
      int line = linesAt[bus][linesTried[bus]++];
      int next = topology.otherEnd(line, bus);
      if (rank[next] < 0) {
        reach(next, line);
        bus = next;
      } else if (line != entry[bus]) {
        low[bus] = Math.min(low[bus], rank[next]);
      }
    }
  }

  private void reach(int bus, int line) {
    entry[bus] = line;
    island[bus] = islands;
    order[reached] = bus;
    rank[bus] = reached++;
    low[bus] = rank[bus];
  }

  int islands() {
    return islands;
  }

  int island(int bus) {
    return island[bus];
  }

  boolean isReference(int bus) {
    return entry[bus] < 0;
  }

  /** Returns whether a line is the only way between its ends. */
  boolean isBridge(int line) {
    int far = entry[topology.source[line]] == line ? topology.source[line] : topology.target[line];
    return entry[far] == line && low[far] == rank[far];
  }

  int[] linesAt(int bus) {
    return linesAt[bus];
  }

  /**
   * Returns the parts around a bus that hang on the rest of their island by a single other bus,
   * smallest first. Each holds the one before, and none holds a reference.
   */
  List<int[]> spursAround(int bus, int mostBuses) {
    List<int[]> spurs = new ArrayList<>();
    for (int top = bus; !isReference(top) && subtreeSize[top] <= mostBuses; ) {
      int parent = topology.otherEnd(entry[top], top);
      if (low[top] >= rank[parent]) {
        spurs.add(Arrays.copyOfRange(order, rank[top], rank[top] + subtreeSize[top]));
      }
      top = parent;
    }
    return spurs;
  }

  /** Returns whether an island falls apart without these lines. */
  boolean splits(int[] out) {
    if (out.length == 1) {
      return isBridge(out[0]);
    }
    boolean[] isOut = new boolean[topology.lines()];
    Arrays.stream(out).forEach(line -> isOut[line] = true);
    return !Arrays.stream(out).allMatch(line -> hasDetour(line, isOut));
  }

  /** Searches breadth first, since the way round a line is short in a meshed grid. */
  private boolean hasDetour(int around, boolean[] isOut) {
    boolean[] seen = new boolean[topology.buses()];
    int[] queue = new int[topology.buses()];
    int size = 0;
    queue[size++] = topology.source[around];
    seen[queue[0]] = true;
    for (int head = 0; head < size && !seen[topology.target[around]]; head++) {
      for (int line : linesAt[queue[head]]) {
        int next = topology.otherEnd(line, queue[head]);
        if (!isOut[line] && !seen[next]) {
          seen[next] = true;
          queue[size++] = next;
        }
      }
    }
    return seen[topology.target[around]];
  }
}
