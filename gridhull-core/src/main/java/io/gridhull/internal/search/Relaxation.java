package io.gridhull.internal.search;

import io.gridhull.internal.search.ColumnGeneration.Scope;
import java.util.List;
import java.util.function.DoubleConsumer;

/** The convex-hull relaxation with every line limit, of which it holds only those that it needs. */
final class Relaxation {
  /** While limits keep entering, prices converge only to this share of the objective. */
  private static final double SCREENING_GAP = 1e-3;

  final ColumnGeneration columns;
  final LineLimits lines;

  Relaxation(ColumnGeneration columns) {
    this.columns = columns;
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

  /** Screens the master's mix. Returns whether it added a row. */
  boolean addViolatedLimits() {
    if (!lines.exist()) {
      return false;
    }
    Master master = columns.master;
    List<SystemRow> added = lines.addViolated(master::mix, master::amountMw);
    if (!added.isEmpty()) {
      added.forEach(row -> row.width = columns.usualWidth(row));
      lines.dropSlack();
      master.rebuild();
    }
    return !added.isEmpty();
  }
}
