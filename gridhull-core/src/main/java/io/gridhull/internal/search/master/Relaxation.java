package io.gridhull.internal.search.master;

import io.gridhull.internal.search.cover.CoverCuts;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.LazyRows;
import io.gridhull.internal.search.dual.PricedRow;
import io.gridhull.internal.search.dual.Tally;
import io.gridhull.internal.search.master.PriceLoop.Scope;
import io.gridhull.internal.system.RowKind;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/** The convex-hull relaxation with every line limit, of which it holds only those that it needs. */
public final class Relaxation {
  /** While limits keep entering, prices converge only to this share of the objective. */
  private static final double SCREENING_GAP = 1e-3;

  /** After this many estimates that the other blocks undercut, every round prices them all. */
  private static final int MOST_ESTIMATES = 4;

  /** An idle row costs the core LP little, so it keeps those within this share of their limits. */
  private static final double KEPT_ROOM = 0.1;

  public final PriceLoop loop;
  public final LazyRows lines;
  private final CoverCuts covers;
  private List<PricedRow> local = List.of();

  /** From the first root on the core LP keeps every row, as a saved basis may rest on any. */
  private boolean hasRoot;

  public Relaxation(PriceLoop loop) {
    this.loop = loop;
    covers = new CoverCuts(loop.lagrangian);
    lines = loop.lagrangian.coupling.lazy;
  }

  /** Like {@link PriceLoop#converge}, until the solution breaks no limit without paying for it. */
  public boolean solve(Scope scope, double tolerance, double cutoff, DoubleConsumer bounds) {
    double rough = lines.exist() ? SCREENING_GAP * loop.scale() : 0;
    for (double goal = Math.max(rough, tolerance); ; ) {
      if (!loop.converge(scope, goal, cutoff, bounds)) {
        return false;
      }
      if (!addViolatedLimits()) {
        if (goal <= tolerance) {
          return true;
        }
        goal = Math.max(tolerance, goal / 10);
      }
    }
  }

  /**
   * Like {@link #solve} over all blocks, from prices that are already near. The marginal blocks
   * lead the way, and the others are priced only to turn each estimate into a bound.
   */
  public boolean solveNearby(double tolerance, double cutoff, DoubleConsumer bounds) {
    for (int attempt = 0; attempt < MOST_ESTIMATES; attempt++) {
      boolean converged = solve(Scope.MARGINAL, tolerance, cutoff, unused -> {});
      double estimate = loop.value();
      double proven = loop.prove(tolerance);
      bounds.accept(proven);
      if (proven >= cutoff || (!converged && estimate < cutoff)) {
        return false;
      }
      if (converged && estimate - proven <= tolerance / 2) {
        return true;
      }
    }
    return solve(Scope.ALL, tolerance, cutoff, bounds);
  }

  /** Solves until the solution meets every row and limit exactly, as a schedule must. */
  public boolean solveExactly(double tolerance, double cutoff) {
    while (loop.converge(Scope.MARGINAL, tolerance, cutoff, unused -> {})
        && loop.meetRows(tolerance, cutoff)) {
      if (!addViolatedLimits()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the cuts and branches that hold for the time being. */
  public List<PricedRow> local() {
    return local;
  }

  /** Makes these the {@link #local} rows. */
  public void activate(List<PricedRow> rows) {
    if (!rows.equals(local)) {
      Coupling coupling = loop.lagrangian.coupling;
      coupling.remove(local.stream().filter(row -> !rows.contains(row)).toList());
      rows.stream().filter(row -> !local.contains(row)).forEach(coupling::add);
      local = List.copyOf(rows);
      loop.rebuild();
    }
  }

  /** Keeps the local rows, which must all be cuts, for good. */
  public void keepCuts() {
    hasRoot = true;
    local = List.of();
  }

  /**
   * Adds the cuts across units that the master's solution violates to the local rows, in place of
   * the slack ones. Returns whether there were any.
   */
  public boolean addCuts() {
    return addCuts(false);
  }

  /** Does the same, with or without the cuts for load pockets, which take longer to find. */
  public boolean addCuts(boolean seeksPockets) {
    List<PricedRow> found = covers.violated(loop.meanPlans(), loop::amountMw, seeksPockets);
    if (!found.isEmpty()) {
      Stream<PricedRow> kept =
          local.stream().filter(row -> !(row.kind() == RowKind.CUT && row.isSlack()));
      activate(Stream.concat(kept, found.stream()).toList());
    }
    return !found.isEmpty();
  }

  /** Screens the master's solution. Returns whether that changed the rows. */
  public boolean addViolatedLimits() {
    if (!lines.exist()) {
      return false;
    }

    Tally point = Tally.of(loop.lagrangian.coupling, loop.meanPlans(), loop::amountMw);
    List<PricedRow> added = lines.addViolated(point);
    if (!added.isEmpty()) {

      if (loop.hasQuickRounds()) {
        lines.drop(PricedRow::isSlack);
      } else if (!hasRoot) {
        lines.drop(
            row ->
                row.isSlack()
                    && row.rule.valueAt(point) - row.rule.rightSide
                        > KEPT_ROOM * Math.abs(row.rule.rightSide));
      }
      loop.rebuild();
    }
    return !added.isEmpty();
  }
}
