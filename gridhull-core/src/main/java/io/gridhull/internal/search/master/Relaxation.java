package io.gridhull.internal.search.master;

import io.gridhull.internal.search.cover.CoverCuts;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.LazyRows;
import io.gridhull.internal.search.dual.PricedRow;
import io.gridhull.internal.search.dual.Tally;
import io.gridhull.internal.search.master.ColumnGeneration.Scope;
import io.gridhull.internal.system.RowKind;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/** The convex-hull relaxation with every line limit, of which it holds only those that it needs. */
public final class Relaxation {
  /** While limits keep entering, prices converge only to this share of the objective. */
  private static final double SCREENING_GAP = 1e-3;

  /**
   * In such haste limits are only priced, not met: an overload only costs money, and is priced
   * truly.
   */
  private static final double HEEDLESS = 10;

  /** After this many estimates that the other blocks undercut, every round prices them all. */
  private static final int MOST_ESTIMATES = 4;

  public final ColumnGeneration columns;
  public final LazyRows lines;
  private final CoverCuts covers;
  private List<PricedRow> local = List.of();

  public Relaxation(ColumnGeneration columns) {
    this.columns = columns;
    covers = new CoverCuts(columns.lagrangian);
    lines = columns.lagrangian.coupling.lazy;
  }

  /**
   * Like {@link ColumnGeneration#converge}, until the mix breaks no limit without paying for it.
   */
  public boolean solve(Scope scope, double tolerance, double cutoff, DoubleConsumer bounds) {
    double rough = lines.exist() ? SCREENING_GAP * columns.scale() : 0;
    for (double goal = Math.max(rough, tolerance); ; ) {
      if (!columns.converge(scope, goal, cutoff, bounds)) {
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
      double estimate = columns.value();
      double proven = columns.prove(tolerance);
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

  /** Solves until the mix meets every row and limit exactly, as a schedule must. */
  public boolean solveExactly(double tolerance, double cutoff) {
    while (columns.converge(Scope.MARGINAL, tolerance, cutoff, unused -> {})
        && columns.meetRows(tolerance, cutoff)) {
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
      Coupling coupling = columns.lagrangian.coupling;
      coupling.remove(local.stream().filter(row -> !rows.contains(row)).toList());
      rows.stream().filter(row -> !local.contains(row)).forEach(coupling::add);
      local = List.copyOf(rows);
      columns.master.rebuild();
    }
  }

  /** Keeps the local rows, which must all be cuts, for good. */
  public void keepCuts() {
    local = List.of();
  }

  /**
   * Adds the cuts across units that the master's mix violates to the local rows, in place of the
   * slack ones. Returns whether there were any.
   */
  public boolean addCuts() {
    List<PricedRow> found = covers.violated(columns.master.meanPlans(), columns.master::amountMw);
    if (!found.isEmpty()) {
      Stream<PricedRow> kept =
          local.stream().filter(row -> !(row.kind() == RowKind.CUT && row.isSlack()));
      activate(Stream.concat(kept, found.stream()).toList());
    }
    return !found.isEmpty();
  }

  /** Screens the master's mix. Returns whether that changed the rows. */
  public boolean addViolatedLimits() {
    if (!lines.exist()) {
      return false;
    }
    boolean heedless = columns.haste.getAsDouble() > HEEDLESS;
    if (lines.waive(heedless) || heedless) {
      return !heedless;
    }
    Master master = columns.master;
    List<PricedRow> added =
        lines.addViolated(
            Tally.of(columns.lagrangian.coupling, master.meanPlans(), master::amountMw));
    if (!added.isEmpty()) {
      lines.drop(PricedRow::isSlack);
      master.rebuild();
    }
    return !added.isEmpty();
  }
}
