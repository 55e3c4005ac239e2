package io.gridhull.internal.search.branch;

import io.gridhull.internal.search.branch.Fleets.Fleet;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.PricedRow;
import io.gridhull.internal.search.master.PriceLoop;
import io.gridhull.internal.system.RowKey;
import io.gridhull.internal.system.RowKind;
import io.gridhull.internal.system.SystemRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The numbers of a fleet's units that run at a node, ranked by what branching on them gained. */
final class Counts {
  private static final double WHOLE = 1e-4;
  private static final int ANY_NODE = -1;

  /** Fractions that agree this closely come from the same few plans. */
  private static final double SAME_FRACTION = 1e-5;

  /** Favours a count that was never tried over what the others' past would say of it. */
  private static final double HOPE = 2;

  /** The least weight of the latest trial, in the mean of a count and in that of its fleet. */
  private static final double COUNT_MEMORY = 0.3;

  private static final double FLEET_MEMORY = 0.1;

  /** A side without gain counts this share of the other side, so that such counts still rank. */
  private static final double LEAST_SIDE = 1e-3;

  private final PriceLoop loop;
  private final List<Fleet> fleets;
  private final Map<Count, Gains> gains = new HashMap<>();
  private final Gains overall = new Gains();

  private record Count(Fleet fleet, int node) {}

  /** A count that the master's solution leaves fractional. */
  record Candidate(Fleet fleet, int node, double value) {
    double fraction() {
      return value - Math.floor(value);
    }

    /** Returns a dormant row that rounds the count up for sign 1, and down for -1. */
    PricedRow rounding(Coupling coupling, int sign) {
      var running = new SystemRow.Builder(RowKey.of(RowKind.BRANCH, 0, node, 0), "fleet", "count");
      for (int b : fleet.members) {
        running.on(b, node, sign * fleet.sizeMw);
      }
      PricedRow row = coupling.price(running.atLeast(Math.ceil(sign * value) * fleet.sizeMw));
      row.dormant = true;
      return row;
    }
  }

  /** The mean rise of the bound per MW that a count was moved, down and up. */
  private static final class Gains {
    double down;
    double up;
    int trials;

    void learn(double byDown, double byUp, double leastWeight) {
      double weight = Math.max(leastWeight, 1.0 / ++trials);
      down += weight * (byDown - down);
      up += weight * (byUp - up);
    }
  }

  Counts(PriceLoop loop) {
    this.loop = loop;
    fleets = Fleets.of(loop.lagrangian);
  }

  /**
   * Returns the fractional counts, the most promising first. One split unit makes hundreds of them
   * fractional alike, over its steps and its fleets, so each fraction is listed once.
   */
  List<Candidate> candidates() {
    record Rated(Candidate candidate, double promise) {}
    Set<Long> seen = new HashSet<>();
    return fractional().stream()
        .map(candidate -> new Rated(candidate, promise(candidate)))
        .sorted(Comparator.comparingDouble(rated -> -rated.promise))
        .map(Rated::candidate)
        .filter(candidate -> seen.add(Math.round(candidate.fraction() / SAME_FRACTION)))
        .toList();
  }

  private List<Candidate> fractional() {
    double[][] on = new double[loop.lagrangian.blocks.size()][];
    Arrays.setAll(on, b -> loop.meanPlan(b).switches);
    List<Candidate> candidates = new ArrayList<>();
    for (Fleet fleet : fleets) {
      if (Arrays.stream(fleet.members).anyMatch(loop::isSplit)) {
        double[] running = new double[loop.lagrangian.coupling.nodes];
        for (int b : fleet.members) {
          for (int n = 0; n < running.length; n++) {
            running[n] += on[b][n];
          }
        }
        for (int n = 0; n < running.length; n++) {
          if (Math.abs(running[n] - Math.rint(running[n])) > WHOLE) {
            candidates.add(new Candidate(fleet, n, running[n]));
          }
        }
      }
    }
    return candidates;
  }

  /** Records by how much rounding a count down and up raised the bound. */
  void learn(Candidate candidate, double down, double up) {
    double sizeMw = candidate.fleet.sizeMw;
    double byDown = Math.max(0, down) / (sizeMw * Math.max(0.05, candidate.fraction()));
    double byUp = Math.max(0, up) / (sizeMw * Math.max(0.05, 1 - candidate.fraction()));
    overall.learn(byDown, byUp, 0);
    gainsOf(candidate.fleet, ANY_NODE).learn(byDown, byUp, FLEET_MEMORY);
    gainsOf(candidate.fleet, candidate.node).learn(byDown, byUp, COUNT_MEMORY);
  }

  private Gains gainsOf(Fleet fleet, int node) {
    return gains.computeIfAbsent(new Count(fleet, node), unused -> new Gains());
  }

  /** Scores a candidate by its own past, or else hopefully by its fleet's, or else by all. */
  private double promise(Candidate candidate) {
    Gains own = gains.get(new Count(candidate.fleet, candidate.node));
    Gains known =
        own != null ? own : gains.getOrDefault(new Count(candidate.fleet, ANY_NODE), overall);
    double downMw = candidate.fleet.sizeMw * candidate.fraction();
    double upMw = candidate.fleet.sizeMw - downMw;
    if (known.trials == 0) {
      return downMw * upMw;
    }
    double less = Math.min(known.down * downMw, known.up * upMw);
    double more = Math.max(known.down * downMw, known.up * upMw);
    return (own == null ? HOPE : 1) * more * Math.max(less, LEAST_SIDE * more);
  }
}
