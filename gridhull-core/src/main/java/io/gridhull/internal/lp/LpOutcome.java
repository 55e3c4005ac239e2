package io.gridhull.internal.lp;

/**
 * What a solve found. The arrays are the caller's own, and are empty if there is nothing to give.
 *
 * @param objective the cost of {@code values}, or infinity
 * @param bound a proven lower bound on the optimum: never above a cutoff, infinite if the program
 *     is infeasible, and minus infinity if nothing is known
 * @param values by column
 * @param duals of an optimal LP, by row: the rise in cost per unit of rise in the row's bounds
 * @param nodes of the branch-and-bound tree, or else the pivots of a {@code WarmSimplex}
 */
@SuppressWarnings("ArrayRecordComponent") // Large, never compared, and handed over without a copy.
public record LpOutcome(
    Status status, double objective, double bound, double[] values, double[] duals, long nodes) {

  /** Why a solve ended. */
  public enum Status {
    /** Solved, to the gap asked for. */
    OPTIMAL,
    /** There is no solution, or none below the cutoff. */
    INFEASIBLE,
    UNBOUNDED,
    /** The deadline, the node limit or the caller's test ended it. */
    STOPPED,
    /** The solver met numerical trouble that a fresh start did not cure. */
    FAILED
  }

  /** Returns an outcome with no solution. */
  static LpOutcome without(Status status, double bound, long nodes) {
    return of(status, Double.POSITIVE_INFINITY, bound, new double[0], nodes);
  }

  /** Returns an outcome with no duals. */
  static LpOutcome of(Status status, double objective, double bound, double[] values, long nodes) {
    return new LpOutcome(status, objective, bound, values, new double[0], nodes);
  }

  public boolean isOptimal() {
    return status == Status.OPTIMAL;
  }

  public boolean hasSolution() {
    return objective < Double.POSITIVE_INFINITY;
  }
}
