package io.gridhull.internal.search.branch;

import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.branch.Counts.Candidate;
import io.gridhull.internal.search.dual.PricedRow;
import io.gridhull.internal.search.master.PriceLoop;
import io.gridhull.internal.search.master.PriceLoop.Mark;
import io.gridhull.internal.search.master.PriceLoop.Scope;
import io.gridhull.internal.search.master.Relaxation;
import io.gridhull.internal.search.master.Root;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * Branch and price, best bound first, on the number of a fleet's units that run at a node. A branch
 * is one more system row, so the dynamic programs only see a price for being on.
 */
public final class BranchAndPrice {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Rounds of cuts across units at each node; its children inherit those that bind. */
  private static final int CUT_ROUNDS = 2;

  /** The most candidates tried both ways at a node. */
  private static final int MOST_TRIALS = 12;

  /** A batch of trials begins as all of them, and halves every two levels down to this. */
  private static final int LEAST_BATCH = 3;

  /** A branch is good enough if both sides gain this many times the bound's tolerance. */
  private static final double GOOD_GAIN = 1.5;

  /** A trial only ranks candidates, so it converges this many times less closely. */
  private static final double TRIAL_ROUGHNESS = 3;

  private final Relaxation relaxation;
  private final PriceLoop loop;
  private final Root root;
  private final Incumbent incumbent;
  private final Effort effort;
  private double tolerance;
  private final Counts counts;
  private final PriorityQueue<Queued> open =
      new PriorityQueue<>(
          Comparator.comparingDouble((Queued queued) -> queued.node.bound())
              .thenComparingLong(Queued::order));

  /** The least bound of the nodes that are done with. */
  private double closedBound = NONE;

  private long created;

  private record Queued(BranchNode node, long order) {}

  /** One side of a branch, as far as it was solved. */
  private record Trial(PricedRow row, double gain, Mark prices) {}

  public BranchAndPrice(Effort effort, Root root) {
    counts = effort.counts;
    this.effort = effort;
    this.root = root;
    relaxation = effort.relaxation;
    incumbent = effort.incumbent;
    loop = relaxation.loop;
  }

  /** Returns the node that holds the whole problem. */
  public BranchNode root() {
    root.restore();
    return new BranchNode(loop, List.of(), 0, loop.prove(effort.boundTolerance()), loop.mark());
  }

  /** Returns the least bound of the nodes that it has done with. */
  public double closedBound() {
    return closedBound;
  }

  /**
   * Branches for that many rounds of pricing, and replaces some nodes by those that are then open.
   */
  public void search(List<BranchNode> nodes, long rounds) {
    tolerance = effort.boundTolerance();
    nodes.forEach(this::push);
    long last = loop.rounds() + rounds;
    for (long solved = 0; loop.rounds() + solved < last && isOpen(); solved++) {
      expand(open.remove().node.movedTo(loop));
    }
    relaxation.activate(List.of());
    nodes.clear();
    while (!open.isEmpty()) {
      nodes.add(open.remove().node);
    }
  }

  private void push(BranchNode node) {
    open.add(new Queued(node, created++));
  }

  private boolean isOpen() {
    return !open.isEmpty()
        && open.peek().node.bound() < Math.min(closedBound, cutoff())
        && !effort.isOver();
  }

  /** Dives from a node, whose branches have settled the counts that matter most. */
  void dive(BranchNode node) {
    enter(node.movedTo(loop));
    double close = effort.diveTolerance();
    if (relaxation.solve(Scope.MARGINAL, close, incumbent.cost() - close, unused -> {})) {
      Neighbourhoods.dive(effort);
    }
    relaxation.activate(List.of());
  }

  private void enter(BranchNode node) {
    root.restore();
    relaxation.activate(node.rows());
    node.rows().forEach(row -> row.dormant = false);
    loop.restore(node.prices());
  }

  private void expand(BranchNode node) {
    enter(node);
    double[] bound = {node.bound()};
    DoubleConsumer bounds = proven -> bound[0] = Math.max(bound[0], proven);
    boolean converged = relaxation.solveNearby(tolerance, cutoff(), bounds);
    for (int round = 0; converged && round < CUT_ROUNDS && relaxation.addCuts(); round++) {
      converged = relaxation.solveNearby(tolerance, cutoff(), bounds);
    }
    List<PricedRow> rows = relaxation.local();
    Mark prices = loop.mark();
    List<Candidate> candidates = converged ? counts.candidates() : List.of();
    if (converged && (candidates.isEmpty() || incumbent.schedules().isEmpty())) {
      Dive.quick(effort).run(0);
      root.restore();
    }
    if (candidates.isEmpty() || bound[0] >= cutoff()) {
      closedBound = Math.min(closedBound, bound[0]);
      return;
    }
    for (Trial side : choose(candidates, rows, node.depth(), prices, bound[0])) {
      List<PricedRow> longer = Stream.concat(rows.stream(), Stream.of(side.row)).toList();
      double proven = Math.max(bound[0], prove(side, longer));
      push(new BranchNode(loop, longer, node.depth() + 1, proven, side.prices));
    }
  }

  /** Returns the bound that a trial's prices prove, since the trial itself was an estimate. */
  private double prove(Trial side, List<PricedRow> rows) {
    if (!relaxation.local().contains(side.row)) {
      relaxation.activate(rows);
    }
    side.row.dormant = false;
    loop.restore(side.prices);
    double proven = loop.prove(tolerance);
    side.row.dormant = true;
    return proven;
  }

  private double cutoff() {
    return incumbent.sufficientBound();
  }

  /**
   * Tries the most promising candidates both ways, and takes the one that raises both most. While
   * none raises both, it goes on to further batches: a branch without gain only doubles the tree.
   */
  private List<Trial> choose(
      List<Candidate> candidates, List<PricedRow> rows, int depth, Mark prices, double bound) {
    int mostTrials = loop.hasQuickRounds() ? MOST_TRIALS : LEAST_BATCH;
    int batch = Math.max(LEAST_BATCH, mostTrials >> Math.min(30, depth / 2));
    List<Trial> best = List.of();
    double most = -1;
    double least = 0;
    int tried = 0;
    while (tried < Math.min(candidates.size(), mostTrials) && least < GOOD_GAIN * tolerance) {
      List<Candidate> next = candidates.subList(tried, Math.min(tried + batch, candidates.size()));
      tried += next.size();
      List<PricedRow> all = new ArrayList<>(rows);
      next.forEach(
          candidate ->
              all.addAll(
                  List.of(
                      candidate.rounding(loop.lagrangian.coupling, -1),
                      candidate.rounding(loop.lagrangian.coupling, 1))));
      relaxation.activate(all);
      for (int i = 0; i < next.size(); i++) {
        Trial down = trial(all.get(rows.size() + 2 * i), prices, bound);
        Trial up = trial(all.get(rows.size() + 2 * i + 1), prices, bound);
        counts.learn(next.get(i), down.gain, up.gain);
        if (score(down.gain, up.gain) > most) {
          most = score(down.gain, up.gain);
          least = Math.min(down.gain, up.gain);
          best = List.of(up, down);
        }
        if (bound + least >= cutoff() || effort.isOver()) {
          return best;
        }
      }
    }
    return best;
  }

  private double score(double down, double up) {
    return Math.max(tolerance / 3, down) * Math.max(tolerance / 3, up);
  }

  private Trial trial(PricedRow row, Mark prices, double bound) {
    row.dormant = false;
    loop.restore(prices);
    loop.converge(Scope.MARGINAL, TRIAL_ROUGHNESS * tolerance, cutoff(), unused -> {});
    row.dormant = true;
    return new Trial(row, Math.min(loop.value(), cutoff()) - bound, loop.mark());
  }
}
