package io.gridhull.internal.search;

import io.gridhull.internal.formulation.Formulation;
import io.gridhull.internal.mip.IdenticalUnits;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.mip.MipSearch;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.ColumnGeneration.Scope;
import io.gridhull.model.Scenarios;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** The Dantzig-Wolfe method from end to end: bound, dive, improve, close. */
public final class Decomposition implements AutoCloseable {
  /** A dive without cuts tends to lose this share of the cost, per share of load in one unit. */
  private static final double LOSS_PER_LUMP = 0.025;

  /** With no more switches than this, the MIP closes the gap at once. */
  private static final int FEW_SWITCHES = 150;

  /** From this share of units that repeat another, the MIP first counts them by class. */
  private static final double REDUNDANT = 0.5;

  private static final long FIRST_TURN_ROUNDS = 250;

  /** The MIP takes over after this many turns in a row that each close under 15% of the rest. */
  private static final int SLOW_TURNS = 3;

  /** The share of the objective within which the bound counts as the convex-hull bound. */
  private static final double CONVERGED = 1e-9;

  /** Beyond this many steps, prices are first moved without a master. */
  private static final int LONG_STEPS = 120;

  /** It takes over too if two turns leave this many times the allowed gap. */
  private static final double FAR = 10;

  private static final double NONE = Double.POSITIVE_INFINITY;

  private enum Goal {
    SCHEDULE,
    GAP
  }

  private final Deadline deadline;
  private final Workers workers;
  private final List<Block> blocks;
  private final Lagrangian lagrangian;

  private Decomposition(Scenarios problem, int threads, Deadline deadline) {
    this.deadline = deadline;
    var coupling = new Coupling(problem);
    blocks = Blocks.of(coupling, deadline);
    workers = new Workers(threads);
    lagrangian = new Lagrangian(coupling, blocks, workers);
  }

  static boolean isLong(Scenarios problem) {
    return problem.horizon().isChain() && problem.horizon().steps() > LONG_STEPS;
  }

  /** Runs the stages up to the dives, and one short turn of neighbourhoods. */
  static void dive(Scenarios problem, int threads, Incumbent incumbent, Deadline deadline) {
    with(problem, threads, deadline, it -> it.search(incumbent, new MipPlan(), Goal.SCHEDULE));
  }

  private static void with(
      Scenarios problem, int threads, Deadline deadline, Consumer<Decomposition> work) {
    try (var decomposition = new Decomposition(problem, threads, deadline)) {
      work.accept(decomposition);
    } catch (RowsBlock.Unpriced unpriced) {
      // Time is up, or one device's own LP failed. What was found until then stands.
    }
  }

  static void solve(
      Scenarios problem, SearchSettings settings, Incumbent incumbent, Deadline deadline) {
    var plan = settings.mipPlan(Formulation.TIGHT);
    int threads = settings.threads();
    if (isLong(problem) && incumbent.schedules().isPresent()) {
      with(
          problem,
          threads,
          deadline,
          it -> TreeSearch.ascend(it.lagrangian, it.workers, incumbent, deadline));
    }
    if (!incumbent.isSettled() && !deadline.hasPassed()) {
      with(problem, threads, deadline, it -> it.search(incumbent, plan, Goal.GAP));
    }
    if (!incumbent.isSettled() && IdenticalUnits.redundancy(problem) >= REDUNDANT) {
      IdenticalUnits.solve(problem, settings.mipPlan(Formulation.STRONG), incumbent, deadline);
    }
    MipSearch.solve(problem, plan, incumbent, deadline);
  }

  /**
   * Returns the convex-hull bound: infinite if not even that relaxation is feasible, and the best
   * bound so far if time runs out.
   */
  public static double hullBound(Scenarios problem, int threads, Deadline deadline) {
    double[] bound = {Double.NEGATIVE_INFINITY};
    with(
        problem,
        threads,
        deadline,
        it -> it.converge(proven -> bound[0] = Math.max(bound[0], proven)));
    return bound[0];
  }

  private void converge(DoubleConsumer bounds) {
    var start = new StartingPrices(lagrangian, bounds, deadline);
    if (start.bound() < NONE) {
      var columns = new ColumnGeneration(lagrangian, start, deadline);
      new Relaxation(columns).solve(Scope.ALL, CONVERGED * columns.scale(), NONE, bounds);
      if (columns.hasDiverged()) {
        bounds.accept(NONE);
      }
    }
  }

  /** Does all that prices can do, and leaves in the plan what the closing MIP may assume. */
  private void search(Incumbent incumbent, MipPlan plan, Goal goal) {
    if (TreeSearch.suits(lagrangian.coupling)) {
      TreeSearch.search(lagrangian, workers, incumbent, plan, deadline);
      return;
    }
    var start = new StartingPrices(lagrangian, incumbent::raiseBound, deadline);
    if (incumbent.isSettled() || deadline.hasPassed()) {
      return;
    }
    var columns = new ColumnGeneration(lagrangian, start, deadline);
    var effort = new Effort(new Relaxation(columns), incumbent, deadline);
    Optional<Root> root = effort.solveRoot(false);
    if (root.isPresent() && !isLumpy(columns.master, incumbent.targetGap())) {
      new Dive(effort).run(Dive.FIRST_BACKTRACKS);
      root.get().restore();
    }
    root = root.flatMap(unused -> effort.solveRoot(true));
    if (root.isPresent()) {
      new Dive(effort).run(incumbent.schedules().isEmpty() ? Dive.FIRST_BACKTRACKS : 0);
      if (goal == Goal.SCHEDULE) {
        new Neighbourhoods(effort, root.get()).search(FIRST_TURN_ROUNDS);
        return;
      }
      if (blocks.stream().mapToInt(block -> block.forced().length).sum() > FEW_SWITCHES) {
        narrow(effort, root.get());
      }
      root.get().restore();
    }
    if (!effort.isOver()) {
      columns.priceAtCenters();
      Fixing.prove(lagrangian, incumbent, plan, deadline);
      plan.lineLimits(effort.relaxation.lines.known());
    }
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
   * promises to end sooner than a MIP would.
   */
  private static void narrow(Effort effort, Root root) {
    Incumbent incumbent = effort.incumbent;
    var neighbourhoods = new Neighbourhoods(effort, root);
    var branching = new Branching(effort, root);
    double share = 1;
    int slowTurns = 0;
    for (long rounds = FIRST_TURN_ROUNDS; slowTurns < SLOW_TURNS && !effort.isOver(); rounds *= 2) {
      double lacking = incumbent.sufficientBound() - incumbent.bound();
      double cost = incumbent.cost();
      neighbourhoods.search((long) (share * rounds));
      share = cost - incumbent.cost() > 0.05 * lacking ? 1 : Math.max(0.5, share / 2);
      if (!branching.search(rounds)) {
        return;
      }
      boolean slow = !(incumbent.sufficientBound() - incumbent.bound() < 0.85 * lacking);
      slowTurns = slow ? slowTurns + 1 : 0;
      double left = incumbent.sufficientBound() - incumbent.bound();
      if (rounds > FIRST_TURN_ROUNDS && Double.isFinite(left) && left > FAR * effort.allowance) {
        return;
      }
    }
  }

  @Override
  public void close() {
    workers.close();
    blocks.forEach(Block::close);
  }
}
