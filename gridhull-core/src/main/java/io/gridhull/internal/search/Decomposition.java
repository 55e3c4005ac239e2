package io.gridhull.internal.search;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.mip.IdenticalUnits;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.mip.MipSearch;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.run.Workers;
import io.gridhull.internal.search.branch.MasterSearch;
import io.gridhull.internal.search.dual.Blocks;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.dual.StartingPrices;
import io.gridhull.internal.search.fragments.TreeSearch;
import io.gridhull.internal.search.master.ColumnGeneration;
import io.gridhull.internal.search.master.ColumnGeneration.Scope;
import io.gridhull.internal.search.master.Relaxation;
import io.gridhull.internal.search.prices.HullPricing;
import io.gridhull.model.Scenarios;
import java.util.function.Consumer;

/** The Dantzig-Wolfe method from end to end: the search that suits the size, then a closing MIP. */
public final class Decomposition implements AutoCloseable {
  /** From this share of units that repeat another, the MIP first counts them by class. */
  private static final double REDUNDANT = 0.5;

  /** Beyond this many steps, prices are first moved without a master. */
  private static final int LONG_STEPS = 120;

  private static final double NONE = Double.POSITIVE_INFINITY;

  private final Incumbent incumbent;
  private final Deadline deadline;
  private final Workers workers;
  private final Lagrangian lagrangian;

  private Decomposition(Scenarios problem, int threads, Incumbent incumbent, Deadline deadline) {
    this.incumbent = incumbent;
    this.deadline = deadline;
    var coupling = new Coupling(problem);
    workers = new Workers(threads);
    lagrangian = new Lagrangian(coupling, Blocks.of(coupling, deadline), workers);
  }

  private static void with(
      Scenarios problem,
      int threads,
      Incumbent incumbent,
      Deadline deadline,
      Consumer<Decomposition> work) {
    try (var decomposition = new Decomposition(problem, threads, incumbent, deadline)) {
      work.accept(decomposition);
    } catch (Block.Unpriced unpriced) {
      // Time is up, or one device's own LP failed. What was found until then stands.
    }
  }

  static boolean isLong(Scenarios problem) {
    return problem.horizon().isChain() && problem.horizon().steps() > LONG_STEPS;
  }

  static void solve(
      Scenarios problem, SearchSettings settings, Incumbent incumbent, Deadline deadline) {
    var plan = settings.mipPlan(UnitFormulation.TIGHT);
    if (isLong(problem) && incumbent.schedules().isPresent()) {
      with(problem, settings.threads(), incumbent, deadline, Decomposition::ascend);
    }
    if (!incumbent.isSettled() && !deadline.hasPassed()) {
      with(
          problem,
          settings.threads(),
          incumbent,
          deadline,
          it -> it.search(search -> search.narrowGap(plan), plan));
    }
    if (!incumbent.isSettled() && IdenticalUnits.redundancy(problem) >= REDUNDANT) {
      IdenticalUnits.solve(problem, settings.mipPlan(UnitFormulation.STRONG), incumbent, deadline);
    }
    MipSearch.solve(problem, plan, incumbent, deadline);
  }

  /** Looks for a schedule at a small, fixed effort. */
  static void dive(Scenarios problem, int threads, Incumbent incumbent, Deadline deadline) {
    with(
        problem,
        threads,
        incumbent,
        deadline,
        it -> it.search(MasterSearch::findSchedule, new MipPlan()));
  }

  /**
   * Returns the convex-hull bound: infinite if not even that relaxation is feasible. It is the best
   * bound so far if time runs out, and a little lower unless the problem {@link #hasExactHull}.
   */
  public static double hullBound(Scenarios problem, int threads, Deadline deadline) {
    var bounds = new Incumbent(schedules -> NONE, 0, (bound, cost) -> {});
    with(
        problem,
        threads,
        bounds,
        deadline,
        hasExactHull(problem) ? Decomposition::converge : Decomposition::ascend);
    return bounds.bound();
  }

  /** Returns whether the problem is small enough for a master to converge on it. */
  public static boolean hasExactHull(Scenarios problem) {
    return !HullPricing.isTooLarge(new Coupling(problem));
  }

  private void search(Consumer<MasterSearch> withMaster, MipPlan plan) {
    if (TreeSearch.suits(lagrangian.coupling)) {
      TreeSearch.search(lagrangian, workers, incumbent, plan, deadline);
    } else {
      MasterSearch.start(lagrangian, incumbent, deadline).ifPresent(withMaster);
    }
  }

  private void ascend() {
    TreeSearch.ascend(lagrangian, workers, incumbent, deadline);
  }

  private void converge() {
    var start = new StartingPrices(lagrangian, incumbent::raiseBound, deadline);
    if (start.bound() < NONE) {
      var columns = new ColumnGeneration(lagrangian, start, deadline);
      double tolerance = HullPricing.CONVERGED * columns.scale();
      new Relaxation(columns).solve(Scope.ALL, tolerance, NONE, incumbent::raiseBound);
      if (columns.hasDiverged()) {
        incumbent.raiseBound(NONE);
      }
    }
  }

  @Override
  public void close() {
    workers.close();
    lagrangian.blocks.forEach(Block::close);
  }
}
