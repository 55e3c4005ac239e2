package io.gridhull.model;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Time, as a tree of nodes. Node 0 is the root, a parent comes before its children and every leaf
 * is in the last step. A deterministic horizon is the tree with one branch, whose node {@code n} is
 * step {@code n}. Nodes and steps are counted from 0.
 */
public final class Horizon {
  private static final double PROBABILITY_TOLERANCE = 1e-6;

  private final int[] parent;
  private final double[] conditional;
  private final double stepMinutes;
  private final List<String> timestamps;
  private final @Nullable ZonedDateTime start;
  private final boolean zoned;
  private final int[] step;
  private final double[] probability;
  private final int[] firstChild;
  private final int[] children;
  private final int steps;

  private Horizon(
      int[] parent,
      double[] conditional,
      double stepMinutes,
      List<String> timestamps,
      @Nullable ZonedDateTime start,
      boolean zoned) {
    this.start = start;
    this.zoned = zoned;
    this.parent = parent;
    this.conditional = conditional;
    this.timestamps = timestamps;
    this.stepMinutes =
        new Require("The horizon")
            .check(stepMinutes, "step", v -> v > 0 && Double.isFinite(v), "more than 0 minutes");
    int nodes = parent.length;
    step = new int[nodes];
    probability = new double[nodes];
    firstChild = new int[nodes + 1];
    children = new int[nodes - 1];
    probability[0] = 1;
    for (int n = 1; n < nodes; n++) {
      step[n] = step[parent[n]] + 1;
      probability[n] = probability[parent[n]] * conditional[n];
      firstChild[parent[n] + 1]++;
    }
    Arrays.parallelPrefix(firstChild, Integer::sum);
    int[] next = firstChild.clone();
    for (int n = 1; n < nodes; n++) {
      children[next[parent[n]]++] = n;
    }
    steps = Arrays.stream(step).max().orElseThrow() + 1;
  }

  /** Returns a deterministic horizon: the tree with one branch. */
  public static Horizon chain(int steps, double stepMinutes) {
    new Require("The horizon").steps(steps, "length");
    double[] certain = new double[steps];
    Arrays.fill(certain, 1);
    return new Horizon(
        IntStream.range(-1, steps - 1).toArray(), certain, stepMinutes, List.of(), null, false);
  }

  /**
   * Returns a scenario tree.
   *
   * @param parents each node's parent, and -1 for the root
   * @param probabilities each node's probability given its parent, and 1 for the root
   */
  public static Horizon tree(int[] parents, double[] probabilities, double stepMinutes) {
    if (parents.length == 0 || parents.length != probabilities.length) {
      throw new Require("The scenario tree")
          .fault(
              "there are %d parents and %d probabilities; give one of each for every node"
                  .formatted(parents.length, probabilities.length));
    }
    if (parents[0] != -1 || !(Math.abs(probabilities[0] - 1) <= PROBABILITY_TOLERANCE)) {
      throw node(0).fault("this is the root; give it no parent and probability 1");
    }
    for (int n = 1; n < parents.length; n++) {
      if (parents[n] < 0 || parents[n] >= n) {
        throw node(n).fault("the parent is " + parents[n] + "; use a node from 0 to " + (n - 1));
      }
      if (!(probabilities[n] > 0 && probabilities[n] <= 1)) {
        throw node(n)
            .fault(
                "the probability is "
                    + Require.text(probabilities[n])
                    + "; use more than 0 and at most 1");
      }
    }
    var tree =
        new Horizon(parents.clone(), probabilities.clone(), stepMinutes, List.of(), null, false);
    tree.checkBranches();
    return tree;
  }

  private void checkBranches() {
    for (int n = 0; n < nodes(); n++) {
      double sum = 0;
      for (int i = 0; i < childCount(n); i++) {
        sum += conditional[child(n, i)];
      }
      if (childCount(n) == 0 && step[n] != steps - 1) {
        throw node(n)
            .fault(
                "it is a leaf in step %d of %d; continue it to the last step"
                    .formatted(step[n] + 1, steps));
      }
      if (childCount(n) > 0 && Math.abs(sum - 1) > PROBABILITY_TOLERANCE) {
        throw node(n)
            .fault(
                "its children's probabilities sum to "
                    + Require.text(sum)
                    + "; make them sum to 1");
      }
    }
  }

  private static Require node(int node) {
    return new Require("Node " + node + " of the scenario tree");
  }

  /** Returns this horizon with a label for each step, which the solution file repeats. */
  public Horizon withTimestamps(List<String> labels) {
    if (labels.size() != steps) {
      throw new Require("The horizon")
          .fault("there are %d timestamps; give %d, one per step".formatted(labels.size(), steps));
    }
    return new Horizon(parent, conditional, stepMinutes, List.copyOf(labels), start, zoned);
  }

  /**
   * Returns this horizon on the calendar of a time zone, with each step's beginning as its label.
   */
  public Horizon withStart(ZonedDateTime first) {
    return new Horizon(parent, conditional, stepMinutes, List.of(), first, true);
  }

  /** Returns this horizon on a calendar with no time zone, whose days all have 24 hours. */
  public Horizon withStart(LocalDateTime first) {
    return new Horizon(
        parent, conditional, stepMinutes, List.of(), first.atZone(ZoneOffset.UTC), false);
  }

  /**
   * Returns when the first step begins. Without a {@link #hasTimeZone time zone} it reads as UTC.
   */
  public Optional<ZonedDateTime> start() {
    return Optional.ofNullable(start);
  }

  /** Returns whether the start has a time zone or an offset. */
  public boolean hasTimeZone() {
    return zoned;
  }

  /** Returns when a step begins, on a horizon with a {@link #start}. */
  public ZonedDateTime time(int step) {
    return start().orElseThrow().plus(Duration.ofMillis(Math.round(step * stepMinutes * 60_000)));
  }

  /** Returns a label for each step, or none at all. */
  public List<String> timestamps() {
    if (start == null || !timestamps.isEmpty()) {
      return timestamps;
    }
    var format =
        zoned ? DateTimeFormatter.ISO_OFFSET_DATE_TIME : DateTimeFormatter.ISO_LOCAL_DATE_TIME;
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        return format.format(time(Objects.checkIndex(index, steps)));
      }

      @Override
      public int size() {
        return steps;
      }
    };
  }

  /** Returns the number of nodes, which on a chain is the number of steps. */
  public int nodes() {
    return parent.length;
  }

  /** Returns the number of steps from the root to a leaf, both included. */
  public int steps() {
    return steps;
  }

  /** Returns the length of every step. */
  public double stepMinutes() {
    return stepMinutes;
  }

  /** Returns whether the tree has one branch. */
  public boolean isChain() {
    return nodes() == steps;
  }

  /** Returns the step in which a node lies. */
  public int step(int node) {
    return step[node];
  }

  /** Returns the node one step earlier, or -1 for the root. */
  public int parent(int node) {
    return parent[node];
  }

  /** Returns the node {@code distance} steps earlier, or -1 if that is before the root. */
  public int ancestor(int node, int distance) {
    if (distance > step[node]) {
      return -1;
    }
    if (isChain()) {
      return node - distance;
    }
    int ancestor = node;
    for (int i = 0; i < distance; i++) {
      ancestor = parent[ancestor];
    }
    return ancestor;
  }

  /** Returns the number of nodes that follow a node; 0 for a leaf. */
  public int childCount(int node) {
    return firstChild[node + 1] - firstChild[node];
  }

  /** Returns one of the {@link #childCount} nodes one step later. */
  public int child(int node, int index) {
    return children[firstChild[node] + index];
  }

  /** Returns the probability of reaching a node from the root. */
  public double probability(int node) {
    return probability[node];
  }

  /** Returns the probability of reaching a node from its parent. */
  public double conditionalProbability(int node) {
    return conditional[node];
  }

  /** Horizons are equal if their trees and step lengths are, whatever their calendars. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Horizon that
        && stepMinutes == that.stepMinutes
        && Arrays.equals(parent, that.parent)
        && Arrays.equals(conditional, that.conditional);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(parent);
  }
}
