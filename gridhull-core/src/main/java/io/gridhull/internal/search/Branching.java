package io.gridhull.internal.search;

import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.ColumnGeneration.Mark;
import io.gridhull.internal.search.ColumnGeneration.Scope;
import io.gridhull.internal.search.Fleets.Fleet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.DoubleConsumer;

/**
 * Branch and price, best bound first, on the number of a fleet's units that run at a node. A branch
 * is one more system row, so the dynamic programs only see a price for being on.
 */
final class Branching {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final double WHOLE = 1e-4;
  private static final int ANY_NODE = -1;

  /** Rounds of cuts across units at each node; its children inherit those that bind. */
  private static final int CUT_ROUNDS = 2;

  /** The candidates tried both ways at a node: from the higher number, halved every two levels. */
  private static final int TRIALS = 3;

  private static final int TRIALS_NEAR_ROOT = 12;
  private static final int NODES_BETWEEN_DIVES = 5;

  /** A trial only ranks candidates, so it converges this many times less closely. */
  private static final double TRIAL_ROUGHNESS = 3;

  /** Favours a count that was never tried over what its fleet's past would say of it. */
  private static final double HOPE = 4;

  private final Relaxation relaxation;
  private final ColumnGeneration columns;
  private final Coupling coupling;
  private final Root root;
  private final Incumbent incumbent;
  private final Effort effort;
  private final double tolerance;
  private final List<Fleet> fleets;
  private final Map<Count, Gains> gains = new HashMap<>();
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(Node::bound).thenComparingLong(Node::order));
  private final List<SystemRow> active = new ArrayList<>();

  /** The least bound of the nodes that are done with. */
  private double closedBound = NONE;

  private long created;
  private long solved;

  private record Count(Fleet fleet, int node) {}

  private record Candidate(Count count, double value) {
    double fraction() {
      return value - Math.floor(value);
    }
  }

  private record Node(List<SystemRow> rows, int depth, double bound, Mark prices, long order) {}

  /** The mean rise of the bound per unit that a count was moved, down and up. */
  private static final class Gains {
    double down;
    double up;
    int trials;
  }

  /** Starts at the root, whose bound is the incumbent's. */
  Branching(Effort effort, Root root) {
    this.effort = effort;
    this.root = root;
    relaxation = effort.relaxation;
    incumbent = effort.incumbent;
    columns = relaxation.columns;
    coupling = columns.lagrangian.coupling;
    fleets = Fleets.of(columns.lagrangian);
    root.restore();
    tolerance = effort.boundTolerance();
    open.add(new Node(List.of(), 0, columns.value(), columns.mark(), created++));
  }

  /**
   * Branches for that many rounds of pricing. Returns whether any is left that could move the
   * bound.
   */
  boolean search(long rounds) {
    for (long last = columns.rounds() + solved + rounds;
        columns.rounds() + solved < last && isOpen();
        solved++) {
      expand(open.remove());
      incumbent.raiseBound(
          Math.min(
              incumbent.cost(), Math.min(closedBound, open.isEmpty() ? NONE : open.peek().bound)));
    }
    activate(List.of());
    root.restore();
    return isOpen();
  }

  private boolean isOpen() {
    return !open.isEmpty() && open.peek().bound < closedBound && !effort.isOver();
  }

  private void expand(Node node) {
    root.restore();
    activate(node.rows);
    columns.restore(node.prices);
    double[] bound = {node.bound};
    DoubleConsumer bounds = proven -> bound[0] = Math.max(bound[0], proven);
    boolean converged = relaxation.solve(Scope.ALL, tolerance, cutoff(), bounds);
    for (int round = 0; converged && round < CUT_ROUNDS && relaxation.addCuts(active); round++) {
      converged = relaxation.solve(Scope.ALL, tolerance, cutoff(), bounds);
    }
    List<SystemRow> rows = List.copyOf(active);
    Mark prices = columns.mark();
    List<Candidate> candidates = converged ? candidates() : List.of();
    if (converged
        && bound[0] < cutoff()
        && (candidates.isEmpty() || solved % NODES_BETWEEN_DIVES == NODES_BETWEEN_DIVES - 1)) {
      new Dive(effort).run(0);
      root.restore();
    }
    if (candidates.isEmpty() || bound[0] >= cutoff()) {
      closedBound = Math.min(closedBound, bound[0]);
      return;
    }
    Candidate chosen = choose(candidates, rows, node.depth, prices, bound[0]);
    open.add(new Node(with(rows, chosen, 1), node.depth + 1, bound[0], prices, created++));
    open.add(new Node(with(rows, chosen, -1), node.depth + 1, bound[0], prices, created++));
  }

  private double cutoff() {
    return incumbent.sufficientBound();
  }

  private void activate(List<SystemRow> rows) {
    if (!rows.equals(active)) {
      coupling.remove(active.stream().filter(row -> !rows.contains(row)).toList());
      rows.stream().filter(row -> !active.contains(row)).forEach(coupling::add);
      active.clear();
      active.addAll(rows);
      columns.master.rebuild();
    }
  }

  /** Returns the rows with one more: the count is rounded up for sign 1, and down for -1. */
  private List<SystemRow> with(List<SystemRow> rows, Candidate candidate, int sign) {
    Fleet fleet = candidate.count.fleet;
    double limit = Math.ceil(sign * candidate.value);
    List<SystemRow> longer = new ArrayList<>(rows);
    var running = new StatusSum(columns.lagrangian.blocks.size(), candidate.count.node);
    for (int b : fleet.members) {
      running.addOn(b, 0, sign * fleet.sizeMw);
    }
    longer.add(
        SystemRow.onStatuses(
            SystemRow.Kind.STATUS, candidate.count.node, running, limit * fleet.sizeMw));
    return longer;
  }

  private List<Candidate> candidates() {
    int blocks = columns.lagrangian.blocks.size();
    double[][] on = new double[blocks][];
    for (int b = 0; b < blocks; b++) {
      on[b] = columns.master.mix(b).switches;
    }
    List<Candidate> candidates = new ArrayList<>();
    for (Fleet fleet : fleets) {
      boolean mixed = Arrays.stream(fleet.members).anyMatch(columns.master::isMixed);
      for (int n = 0; n < coupling.nodes && mixed; n++) {
        double running = 0;
        for (int b : fleet.members) {
          running += on[b][n];
        }
        if (Math.abs(running - Math.rint(running)) > WHOLE) {
          candidates.add(new Candidate(new Count(fleet, n), running));
        }
      }
    }
    return candidates;
  }

  /** Tries the most promising candidates both ways, and takes the one that raises both most. */
  private Candidate choose(
      List<Candidate> candidates, List<SystemRow> rows, int depth, Mark prices, double bound) {
    candidates.sort(Comparator.comparingDouble(candidate -> -promise(candidate)));
    Candidate best = candidates.get(0);
    double most = -1;
    int trials = Math.max(TRIALS, TRIALS_NEAR_ROOT >> Math.min(30, depth / 2));
    for (Candidate candidate : candidates.subList(0, Math.min(trials, candidates.size()))) {
      double down = trial(with(rows, candidate, -1), prices) - bound;
      double up = trial(with(rows, candidate, 1), prices) - bound;
      learn(new Count(candidate.count.fleet, ANY_NODE), candidate, down, up);
      learn(candidate.count, candidate, down, up);
      if (score(down, up) > most) {
        most = score(down, up);
        best = candidate;
      }
      if (bound + Math.min(down, up) >= cutoff() || effort.isOver()) {
        break;
      }
    }
    return best;
  }

  private double trial(List<SystemRow> rows, Mark prices) {
    activate(rows);
    columns.restore(prices);
    columns.converge(Scope.MARGINAL, TRIAL_ROUGHNESS * tolerance, cutoff(), unused -> {});
    return Math.min(columns.value(), cutoff());
  }

  private void learn(Count count, Candidate candidate, double down, double up) {
    Gains known = gains.computeIfAbsent(count, unused -> new Gains());
    double weight = Math.max(0.3, 1.0 / ++known.trials);
    known.down += weight * (down / Math.max(0.05, candidate.fraction()) - known.down);
    known.up += weight * (up / Math.max(0.05, 1 - candidate.fraction()) - known.up);
  }

  /** Scores a candidate by its own past, or else hopefully by its fleet's, or else by its size. */
  private double promise(Candidate candidate) {
    double fraction = candidate.fraction();
    Fleet fleet = candidate.count.fleet;
    Gains known = gains.get(candidate.count);
    double hope = known == null ? HOPE : 1;
    known = known == null ? gains.get(new Count(fleet, ANY_NODE)) : known;
    if (known == null) {
      return effort.allowance * effort.allowance * fleet.sizeMw * fraction * (1 - fraction);
    }
    return hope * score(known.down * fraction, known.up * (1 - fraction));
  }

  private double score(double down, double up) {
    return Math.max(tolerance, down) * Math.max(tolerance, up);
  }
}
