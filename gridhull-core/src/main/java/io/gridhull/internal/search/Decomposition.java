package io.gridhull.internal.search;

import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.mip.MipSearch;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.ColumnGeneration.Scope;
import io.gridhull.model.Scenarios;
import java.util.List;
import java.util.function.DoubleConsumer;

/** The Dantzig-Wolfe method from end to end: bound, dive, improve, close. */
public final class Decomposition implements AutoCloseable {
  /** The share of the allowed gap that the bound may leave to the convex-hull bound. */
  private static final double ROOT_SHARE = 0.02;

  /** The share of the objective within which the bound counts as the convex-hull bound. */
  private static final double CONVERGED = 1e-9;

  /** Dives aim no closer than this share of the objective; the closing MIP does the rest. */
  private static final double FINEST_DIVE = 1e-5;

  private static final double NONE = Double.POSITIVE_INFINITY;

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

  static void solve(
      Scenarios problem, SearchSettings settings, Incumbent incumbent, Deadline deadline) {
    var plan = settings.mipPlan();
    try (var decomposition = new Decomposition(problem, settings.threads(), deadline)) {
      decomposition.search(incumbent, plan);
    } catch (RowsBlock.Unpriced unpriced) {
      // Time is up, or one device's own LP failed. The MIP copes with either.
    }
    MipSearch.solve(problem, plan, incumbent, deadline);
  }

  /**
   * Returns the convex-hull bound: infinite if not even that relaxation is feasible, and the best
   * bound so far if time runs out.
   */
  public static double hullBound(Scenarios problem, int threads, Deadline deadline) {
    double[] bound = {Double.NEGATIVE_INFINITY};
    DoubleConsumer bounds = proven -> bound[0] = Math.max(bound[0], proven);
    try (var decomposition = new Decomposition(problem, threads, deadline)) {
      var start = new StartingPrices(decomposition.lagrangian, bounds, deadline);
      if (start.bound() < NONE) {
        var columns = new ColumnGeneration(decomposition.lagrangian, start, deadline);
        var relaxation = new Relaxation(columns);
        relaxation.solve(Scope.ALL, CONVERGED * columns.scale(), NONE, bounds);
        return columns.hasDiverged() ? NONE : bound[0];
      }
    } catch (RowsBlock.Unpriced unpriced) {
      // The bounds of the rounds before stand.
    }
    return bound[0];
  }

  /** Does all that prices can do, and leaves in the plan what the closing MIP may assume. */
  private void search(Incumbent incumbent, MipPlan plan) {
    var start = new StartingPrices(lagrangian, incumbent::raiseBound, deadline);
    if (incumbent.isSettled() || deadline.hasPassed()) {
      return;
    }
    var columns = new ColumnGeneration(lagrangian, start, deadline);
    var relaxation = new Relaxation(columns);
    double allowance = Math.max(FINEST_DIVE, incumbent.targetGap()) * columns.scale();
    double tolerance = ROOT_SHARE * Math.min(allowance, 2e-3 * columns.scale());
    if (!relaxation.solve(
        Scope.ALL, tolerance, incumbent.sufficientBound(), incumbent::raiseBound)) {
      return;
    }
    var root = new Root(columns);
    new Dive(relaxation, incumbent, allowance).run(Dive.FIRST_BACKTRACKS);
    if (incumbent.isSettled() || deadline.hasPassed()) {
      return;
    }
    root.restore();
    if (relaxation.solve(
        Scope.ALL,
        CONVERGED * 100 * columns.scale(),
        incumbent.sufficientBound(),
        incumbent::raiseBound)) {
      root = new Root(columns);
    }
    new Neighbourhoods(relaxation, root, incumbent, allowance, deadline).search();
    if (!incumbent.isSettled() && !deadline.hasPassed()) {
      root.restore();
      columns.priceAtCenters();
      Fixing.prove(lagrangian, incumbent, plan, deadline);
      plan.lineLimits(relaxation.lines.known());
    }
  }

  @Override
  public void close() {
    workers.close();
    blocks.forEach(Block::close);
  }
}
