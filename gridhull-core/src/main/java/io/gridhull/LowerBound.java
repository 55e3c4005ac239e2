package io.gridhull;

import java.util.List;
import java.util.OptionalDouble;

/** The bound that a relaxation gives. */
public final class LowerBound {
  private final double cost;
  private final boolean converged;
  private final List<String> warnings;

  LowerBound(double cost, boolean converged, List<String> warnings) {
    this.cost = cost;
    this.converged = converged;
    this.warnings = List.copyOf(warnings);
  }

  /** Returns a cost that no schedule is below, if one was found. */
  public OptionalDouble cost() {
    return Result.finite(cost);
  }

  /** Returns whether even the relaxation has no solution. */
  public boolean isInfeasible() {
    return cost == Double.POSITIVE_INFINITY;
  }

  /** Returns false if the bound, though valid, had not stopped rising. */
  public boolean isConverged() {
    return converged;
  }

  /** Returns where the relaxation is not the one asked for. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return "bound " + cost;
  }
}
