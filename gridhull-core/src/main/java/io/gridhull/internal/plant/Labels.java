package io.gridhull.internal.plant;

import io.gridhull.internal.plant.PlantGraph.Arc;
import io.gridhull.internal.plant.Shortlist.Overflow;
import io.gridhull.internal.plant.WalkLabel.Trail;
import io.gridhull.internal.run.Deadline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The forward search over a plant's walks. A label is dropped if even the most optimistic future
 * leaves it above a known walk; the {@link Shortlist} decides on the rest.
 */
final class Labels {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** With more steps times arcs, the arcs' values are kept for one step at a time. */
  private static final int MOST_VALUES = 2_000_000;

  /**
   * What a search found.
   *
   * @param walk the best, or null if none was below the cutoff or labels were merged
   * @param bound a value that no walk is below, or else the cutoff
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  record Found(Arc @Nullable [] walk, double bound) {}

  private final PlantGraph graph;
  private final Turbines turbines;
  private final PlantOutput[] outputs;
  private final Shortlist shortlist;
  private final int steps;

  /** By configuration. */
  private final Arc[][] leaving;

  /**
   * By step, modulo their number, and arc: at most the value of that step and all later ones, that
   * step's switches apart.
   */
  private final double[][] viaArc;

  /** By configuration: the step whose values its arcs have, if only one step's are kept. */
  private final int[] valuedAt;

  /**
   * By step and configuration: at most the value of that step and all later ones, coming from it.
   */
  private final double[][] future;

  private final Deque<WalkLabel> spare = new ArrayDeque<>();
  private final List<WalkLabel> current = new ArrayList<>();
  private final List<WalkLabel> candidates = new ArrayList<>();

  Labels(PlantGraph graph, Turbines turbines, PlantOutput[] outputs) {
    this.graph = graph;
    this.turbines = turbines;
    this.outputs = outputs;
    steps = graph.horizon().steps();
    leaving = new Arc[graph.configurations()][];
    Arrays.setAll(leaving, k -> graph.leaving(k).toArray(new Arc[0]));
    viaArc =
        new double[(long) steps * graph.arcs().size() <= MOST_VALUES ? steps : 1]
            [graph.arcs().size()];
    valuedAt = new int[leaving.length];
    future = new double[steps + 1][leaving.length];
    shortlist = new Shortlist(turbines, leaving.length, spare);
  }

  /**
   * Bounds the future at the present prices, by a recursion that knows no ages and no output, and
   * returns that bound on the whole.
   */
  double lookAhead() {
    // Twins have the same future, but the arcs' values, where they are kept, are needed for each.
    boolean mirrors = viaArc.length < steps;
    Arrays.fill(valuedAt, -1);
    for (int t = steps - 1; t >= 0; t--) {
      for (int k = 0; k < leaving.length; k++) {
        if (mirrors && turbines.twins.standard(k) != k) {
          continue;
        }
        double[] values = valueArcs(k, t);
        double least = NONE;
        for (Arc arc : leaving[k]) {
          if (values[arc.index()] < NONE) {
            least = Math.min(least, values[arc.index()] + turbines.cheapestSwitches(arc, t));
          }
        }
        future[t][k] = least;
      }
      for (int k = 0; k < leaving.length && mirrors; k++) {
        future[t][k] = future[t][turbines.twins.standard(k)];
      }
    }
    return future[0][graph.initialConfiguration()];
  }

  private double[] valueArcs(int k, int t) {
    double[] values = viaArc[viaArc.length == 1 ? 0 : t];
    for (Arc arc : leaving[k]) {
      double value =
          turbines.isOpen(arc, t) ? future[t + 1][arc.to()] - turbines.revenue(arc, t) : NONE;
      for (int s = 0; s < outputs.length && value < NONE; s++) {
        value += outputs[s].optimisticValue(arc, t);
      }
      values[arc.index()] = value;
    }
    valuedAt[k] = t;
    return values;
  }

  /**
   * Looks for the best walk with a value below the cutoff. At the deadline it ends with no walk.
   */
  Found search(double cutoff, int width, Overflow overflow, Deadline deadline) {
    spare.addAll(current);
    current.clear();
    current.add(initial());
    double lost = NONE;
    double worthwhile = cutoff == NONE ? NONE : cutoff - Shortlist.TIE - 1e-13 * Math.abs(cutoff);
    for (int t = 0; t < steps && !current.isEmpty(); t++) {
      if (t > 0 && deadline.hasPassed()) {
        return new Found(
            null, Math.min(overflow == Overflow.MERGE ? NONE : lost, current.get(0).promise));
      }
      for (WalkLabel label : current) {
        int k = label.configuration;
        double[] values =
            viaArc.length == steps ? viaArc[t] : valuedAt[k] == t ? viaArc[0] : valueArcs(k, t);
        for (Arc arc : leaving[k]) {
          if (label.least + values[arc.index()] < worthwhile) {
            extend(label, arc, t, worthwhile - values[arc.index()], worthwhile);
          }
        }
        spare.push(label);
      }
      current.clear();
      lost = Math.min(lost, shortlist.select(candidates, t, width, overflow, current));
    }
    double value = current.isEmpty() ? cutoff : current.get(0).least;
    if (overflow == Overflow.MERGE || current.isEmpty()) {
      return new Found(null, overflow == Overflow.MERGE ? value : Math.min(value, lost));
    }
    var walk = new Arc[steps];
    int t = steps;
    for (Trail trail = current.get(0).trail; trail != null; trail = trail.earlier) {
      walk[--t] = trail.arc;
    }
    return new Found(walk, Math.min(value, lost));
  }

  private WalkLabel blank() {
    return spare.isEmpty() ? new WalkLabel(graph.turbines().size(), outputs.length) : spare.pop();
  }

  private WalkLabel initial() {
    WalkLabel label = blank();
    System.arraycopy(turbines.initialAges(), 0, label.ages, 0, label.ages.length);
    for (int s = 0; s < outputs.length; s++) {
      outputs[s].begin(label.values[s]);
    }
    label.trail = null;
    label.configuration = graph.initialConfiguration();
    label.constant = 0;
    label.least = 0;
    return label;
  }

  private void extend(WalkLabel label, Arc arc, int t, double affordable, double worthwhile) {
    double switchCost = turbines.switchCost(arc, t, label.ages);
    if (label.least + switchCost >= affordable) {
      return;
    }
    WalkLabel next = blank();
    next.constant = label.constant + switchCost - turbines.revenue(arc, t);
    next.least = next.constant;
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
    candidates.add(next);
  }
}
