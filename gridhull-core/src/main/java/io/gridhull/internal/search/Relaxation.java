package io.gridhull.internal.search;

import io.gridhull.internal.search.ColumnGeneration.Scope;
import java.util.List;
import java.util.function.DoubleConsumer;

/** The convex-hull relaxation with every line limit, of which it holds only those that it needs. */
final class Relaxation {
  /** While limits keep entering, prices converge only to this share of the objective. */
  private static final double SCREENING_GAP = 1e-3;

  /**
   * In such haste limits are only priced, not met: an overload only costs money, and is priced
   * truly.
   */
  private static final double HEEDLESS = 10;

  final ColumnGeneration columns;
  final LineLimits lines;
  private final CoverCuts covers;

  Relaxation(ColumnGeneration columns) {
    this.columns = columns;
    covers = new CoverCuts(columns.lagrangian, columns.master);
    lines = new LineLimits(columns.lagrangian.coupling, columns.lagrangian.blocks);
  }

  /**
   * Like {@link ColumnGeneration#converge}, until the mix breaks no limit without paying for it.
   */
  boolean solve(Scope scope, double tolerance, double cutoff, DoubleConsumer bounds) {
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

  /** Solves until the mix meets every row and limit exactly, as a schedule must. */
  boolean solveExactly(double tolerance, double cutoff) {
    while (columns.converge(Scope.MARGINAL, tolerance, cutoff, unused -> {})
        && columns.meetRows(tolerance, cutoff)) {
      if (!addViolatedLimits()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Adds the cuts across units that the master's mix violates. Returns whether there were any.
   *
   * @param cuts rows added so far, which gains the new cuts and loses the slack ones
   */
  boolean addCuts(List<SystemRow> cuts) {
    List<SystemRow> found = covers.violated();
    if (!found.isEmpty()) {
      List<SystemRow> slack = cuts.stream().filter(row -> row.isCut && row.isSlack()).toList();
      columns.lagrangian.coupling.remove(slack);
      found.forEach(columns.lagrangian.coupling::add);
      cuts.removeAll(slack);
      cuts.addAll(found);
      columns.master.rebuild();
    }
    return !found.isEmpty();
  }

  /** Screens the master's mix. Returns whether that changed the rows. */
  boolean addViolatedLimits() {
    if (!lines.exist()) {
      return false;
    }
    boolean heedless = columns.haste.getAsDouble() > HEEDLESS;
    if (lines.waive(heedless) || heedless) {
      return !heedless;
    }
    Master master = columns.master;
    List<SystemRow> added = lines.addViolated(master::mix, master::amountMw);
    if (!added.isEmpty()) {
      lines.dropSlack();
      master.rebuild();
    }
    return !added.isEmpty();
  }
}
