package io.gridhull.internal.plant;

import io.gridhull.internal.plant.PlantGraph.Arc;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.unit.ConvexFunction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The forward search over a plant's walks. A <em>label</em> is a walk so far: its configuration,
 * its turbines' ages, and a convex value function of its output in each scenario.
 *
 * <p>A label is dropped if even the most optimistic future leaves it above a known walk, or if
 * another in its configuration is as cheap at every output once its ages are charged for. Neither
 * loses the optimum. Labels beyond a given number per step are dropped too, and limit the bound.
 */
final class Labels {
  /** A search of this width is quick, and finishes whatever the time. */
  static final int FEW = 6;

  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Walks whose values differ by fewer dollars are equally good. */
  private static final double TIE = 1e-9;

  private static final Comparator<Label> BEST_FIRST =
      (a, b) -> Double.compare(a.promise, b.promise);

  /** A walk's arcs, from the last to the first. */
  private static final class Trail {
    final Arc arc;
    final @Nullable Trail earlier;

    Trail(Arc arc, @Nullable Trail earlier) {
      this.arc = arc;
      this.earlier = earlier;
    }
  }

  private final class Label {
    final int[] ages = new int[graph.turbines().size()];
    final ConvexFunction[] values = new ConvexFunction[outputs.length];
    @Nullable Trail trail;
    int configuration;
    double switchCost;

    /** The configuration and ages in the standard form of {@link Twins}. */
    int standard;

    final int[] standardAges = new int[ages.length];

    /** The walk's value at its best outputs. */
    double least;

    /** That plus the most optimistic future. */
    double promise;

    Label() {
      Arrays.setAll(values, s -> new ConvexFunction());
    }
  }

  /**
   * What a search found.
   *
   * @param walk the best, or null if none was below the cutoff
   * @param value its value, or else the cutoff
   * @param unexplored the least value that a walk dropped for lack of room or time can have
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  record Found(Arc @Nullable [] walk, double value, double unexplored) {}

  private final PlantGraph graph;
  private final Turbines turbines;
  private final Output[] outputs;
  private final Arc[] arcs;

  /**
   * By step and arc: at most the value of that step and all later ones, that step's switches apart.
   */
  private final double[][] viaArc;

  /**
   * By step and configuration: at most the value of that step and all later ones, coming from it.
   */
  private final double[][] future;

  private final Deque<Label> spare = new ArrayDeque<>();
  private final List<Label> current = new ArrayList<>();
  private final List<Label> candidates = new ArrayList<>();

  /** The current labels again, by standard configuration. */
  private final List<List<Label>> rivals = new ArrayList<>();

  Labels(PlantGraph graph, Turbines turbines, Output[] outputs) {
    this.graph = graph;
    this.turbines = turbines;
    this.outputs = outputs;
    arcs = graph.arcs().toArray(new Arc[0]);
    viaArc = new double[graph.horizon().steps()][arcs.length];
    future = new double[viaArc.length + 1][graph.configurations()];
    for (int k = 0; k < graph.configurations(); k++) {
      rivals.add(new ArrayList<>());
    }
  }

  /** Bounds the future at the present prices, by a recursion that knows no ages and no output. */
  void lookAhead() {
    for (int t = viaArc.length - 1; t >= 0; t--) {
      double[] from = future[t];
      Arrays.fill(from, NONE);
      for (Arc arc : arcs) {
        double value = turbines.isOpen(arc, t) ? future[t + 1][arc.to()] : NONE;
        for (int s = 0; s < outputs.length && value < NONE; s++) {
          value += outputs[s].optimisticValue(arc, t);
        }
        viaArc[t][arc.index()] = value;
        value += turbines.cheapestSwitches(arc);
        if (value < from[arc.from()]) {
          from[arc.from()] = value;
        }
      }
    }
  }

  /**
   * Looks for the best walk with a value below the cutoff, keeping at most so many labels at each
   * step. A search that keeps running out of room is unlikely to prove anything, and narrows. With
   * more than {@link #FEW} labels at the deadline, it ends with no walk.
   */
  Found search(double cutoff, int width, Deadline deadline) {
    spare.addAll(current);
    current.clear();
    current.add(initial());
    double unexplored = NONE;
    int room = width;
    double worthwhile = cutoff == NONE ? NONE : cutoff - TIE - 1e-13 * Math.abs(cutoff);
    for (int t = 0; t < viaArc.length && !current.isEmpty(); t++) {
      if (current.size() > FEW && deadline.hasPassed()) {
        return new Found(null, cutoff, Math.min(unexplored, current.get(0).promise));
      }
      for (Label label : current) {
        for (Arc arc : graph.leaving(label.configuration)) {
          extend(label, arc, t, worthwhile);
        }
        spare.push(label);
      }
      double leftOut = select(room);
      if (leftOut < NONE) {
        unexplored = Math.min(unexplored, leftOut);
        room = Math.max(width / 8, room - room / 32);
      }
    }
    if (current.isEmpty()) {
      return new Found(null, cutoff, unexplored);
    }
    var walk = new Arc[viaArc.length];
    int t = walk.length;
    for (Trail trail = current.get(0).trail; trail != null; trail = trail.earlier) {
      walk[--t] = trail.arc;
    }
    return new Found(walk, current.get(0).least, unexplored);
  }

  private Label blank() {
    return spare.isEmpty() ? new Label() : spare.pop();
  }

  private Label initial() {
    Label label = blank();
    System.arraycopy(turbines.initialAges(), 0, label.ages, 0, label.ages.length);
    for (int s = 0; s < outputs.length; s++) {
      outputs[s].begin(label.values[s]);
    }
    label.trail = null;
    label.configuration = graph.initialConfiguration();
    label.switchCost = 0;
    label.least = 0;
    return label;
  }

  private void extend(Label label, Arc arc, int t, double worthwhile) {
    double hope = label.least + viaArc[t][arc.index()];
    if (hope + turbines.cheapestSwitches(arc) >= worthwhile) {
      return;
    }
    double switchCost = turbines.switchCost(arc, label.ages);
    if (hope + switchCost >= worthwhile) {
      return;
    }
    Label next = blank();
    next.switchCost = label.switchCost + switchCost;
    next.least = next.switchCost;
    for (int s = 0; s < outputs.length; s++) {
      outputs[s].advance(label.values[s], arc, t, next.values[s]);
      next.least += next.values[s].isEmpty() ? NONE : next.values[s].minimum(NONE);
    }
    next.promise = next.least + future[t + 1][arc.to()];
    if (next.promise >= worthwhile) {
      spare.push(next);
      return;
    }
    next.configuration = arc.to();
    next.trail = new Trail(arc, label.trail);
    turbines.advance(arc, label.ages, next.ages);
    next.standard = turbines.twins.standardise(arc.to(), next.ages, next.standardAges);
    candidates.add(next);
  }

  /** Keeps the best undominated candidates, and returns the promise of the first left out. */
  private double select(int width) {
    current.clear();
    rivals.forEach(List::clear);
    candidates.sort(BEST_FIRST);
    double unexplored = NONE;
    for (Label candidate : candidates) {
      if (unexplored < NONE || isDominated(candidate)) {
        spare.push(candidate);
      } else if (current.size() < width) {
        current.add(candidate);
        rivals.get(candidate.standard).add(candidate);
      } else {
        unexplored = candidate.promise;
        spare.push(candidate);
      }
    }
    candidates.clear();
    return unexplored;
  }

  private boolean isDominated(Label label) {
    for (Label rival : rivals.get(label.standard)) {
      if (dominates(rival, label)) {
        return true;
      }
    }
    return false;
  }

  private boolean dominates(Label a, Label b) {
    double excess = turbines.handicap(a.standard, a.standardAges, b.standardAges);
    if (a.least + excess > b.least + TIE) {
      return false;
    }
    excess += a.switchCost - b.switchCost;
    for (int s = 0; s < outputs.length && excess < NONE; s++) {
      excess += a.values[s].largestExcessOver(b.values[s]);
    }
    return excess <= TIE;
  }
}
