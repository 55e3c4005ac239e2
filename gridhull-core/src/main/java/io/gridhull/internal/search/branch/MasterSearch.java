package io.gridhull.internal.search.branch;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.dual.Fixing;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.dual.StartingPrices;
import io.gridhull.internal.search.master.ColumnGeneration;
import io.gridhull.internal.search.master.ColumnGeneration.Scope;
import io.gridhull.internal.search.master.Master;
import io.gridhull.internal.search.master.Relaxation;
import io.gridhull.internal.search.master.Root;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The order of the stages that work with a simplex master: bound, dive, cut, improve, branch. */
public final class MasterSearch {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /**
   * A dive without cuts seldom loses less than this share of the cost, per share of load in one
   * unit.
   */
  private static final double LOSS_PER_LUMP = 0.0125;

  /** With no more switches than this, the MIP closes the gap at once. */
  private static final int FEW_SWITCHES = 150;

  private static final long FIRST_TURN_ROUNDS = 250;

  /** A turn is slow if it leaves this share of what the bound lacked. */
  private static final double SLOW = 0.85;

  /** The MIP takes over after this many slow turns in a row. */
  private static final int SLOW_TURNS = 3;

  /**
   * The MIP's first relaxation grows with the switches: it waits for a round to so many of them.
   */
  private static final int SWITCHES_PER_ROUND = 8;

  /** It takes over too if a later turn leaves this many times the allowed gap. */
  private static final double FAR = 10;

  private final Effort effort;
  private final Incumbent incumbent;
  private final List<Block> blocks;
  private final int switches;

  private MasterSearch(Effort effort) {
    this.effort = effort;
    incumbent = effort.incumbent;
    blocks = effort.columns.lagrangian.blocks;
    switches = blocks.stream().mapToInt(block -> block.forced().length).sum();
  }

  /** Finds starting prices, and returns the search unless they have ended the solve. */
  public static Optional<MasterSearch> start(
      Lagrangian lagrangian, Incumbent incumbent, Deadline deadline) {
    var start = new StartingPrices(lagrangian, incumbent::raiseBound, deadline);
    if (incumbent.isSettled() || deadline.hasPassed()) {
      return Optional.empty();
    }
    var relaxation = new Relaxation(new ColumnGeneration(lagrangian, start, deadline));
    return Optional.of(new MasterSearch(new Effort(relaxation, incumbent, deadline)));
  }

  /** Dives once, and plunges once if that misses the allowed gap by more than half. */
  public void findSchedule() {
    Optional<Root> root = effort.solveRoot(false);
    if (root.isPresent()) {
      Dive.quick(effort).run(Dive.FIRST_BACKTRACKS);
      root.get().restore();
      if (effort.lacking() > effort.allowance / 2 && effort.solveRoot(true).isPresent()) {
        new CountDive(effort).run(incumbent.schedules().isEmpty() ? Dive.FIRST_BACKTRACKS : 0);
      }
    }
  }

  /** Does all that prices can do, and leaves in the plan what the closing MIP may assume. */
  public void narrowGap(MipPlan plan) {
    Optional<Root> root = dive();
    if (switches > FEW_SWITCHES) {
      root.ifPresent(this::takeTurns);
    }
    root.ifPresent(Root::restore);
    if (!effort.isOver()) {
      effort.columns.priceAtCenters();
      Fixing.prove(effort.columns.lagrangian, incumbent, plan, effort.deadline);
      plan.rows(effort.relaxation.lines.known().stream().map(row -> row.rule).toList());
    }
  }

  /**
   * Dives without cuts, then plunges with them. Returns the root with cuts, if the search should go
   * on.
   */
  private Optional<Root> dive() {
    Optional<Root> root = effort.solveRoot(false);
    if (root.isPresent() && !isLumpy(effort.columns.master, incumbent.targetGap())) {
      Dive.quick(effort).run(Dive.FIRST_BACKTRACKS);
      root.get().restore();
    }
    root = root.flatMap(unused -> effort.solveRoot(true));
    if (root.isPresent()) {
      new CountDive(effort).run(0);
    }
    if (root.isPresent() && incumbent.schedules().isEmpty()) {
      root.get().restore();
      if (effort.relaxation.solve(Scope.MARGINAL, effort.diveTolerance(), NONE, unused -> {})) {
        Dive.quick(effort).run(Dive.FIRST_BACKTRACKS);
      }
    }
    return root;
  }

  /** Returns whether a split unit is so large against the load that a dive needs cuts first. */
  private boolean isLumpy(Master master, double gap) {
    double largestMw = 0;
    double runningMw = 0;
    for (int b = 0; b < blocks.size(); b++) {
      Plan mix = master.mix(b);
      runningMw += Arrays.stream(mix.outputMw).average().orElse(0);
      if (Arrays.stream(mix.switches).anyMatch(on -> on > 0.01 && on < 0.99)) {
        largestMw = Math.max(largestMw, blocks.get(b).sizeMw());
      }
    }
    return LOSS_PER_LUMP * largestMw > gap * runningMw;
  }

  /**
   * Works on the gap from both sides, in turns of doubling length, for as long as its course
   * promises to end sooner than a MIP would. Neighbourhoods that gain little get half a turn.
   */
  private void takeTurns(Root root) {
    var neighbourhoods = new Neighbourhoods(effort, root);
    var branching = new BranchAndPrice(effort, root);
    boolean gaining = true;
    int slowTurns = 0;
    for (long rounds = FIRST_TURN_ROUNDS; slowTurns < SLOW_TURNS && !effort.isOver(); rounds *= 2) {
      double lacked = effort.lacking();
      double cost = incumbent.cost();
      neighbourhoods.search(gaining ? rounds : rounds / 2);
      gaining = cost - incumbent.cost() > 0.05 * lacked;
      if (!branching.search(rounds)) {
        return;
      }
      if (rounds >= switches / SWITCHES_PER_ROUND || incumbent.schedules().isEmpty()) {
        if (rounds > FIRST_TURN_ROUNDS && isFar()) {
          return;
        }
        slowTurns = effort.lacking() < SLOW * lacked ? 0 : slowTurns + 1;
      }
    }
  }

  private boolean isFar() {
    return Double.isFinite(effort.lacking()) && effort.lacking() > FAR * effort.allowance;
  }
}
