package io.gridhull.internal.io.solution;

import java.util.List;

/**
 * The headline of a solution file. A number that is not finite is null in the file, and a null is
 * read as NaN.
 *
 * @param status {@code optimal}, {@code feasible}, {@code infeasible} or {@code unknown}
 * @param gap the objective less the bound, as a share of the objective
 */
public record SolutionSummary(
    String status,
    double objective,
    double bound,
    double gap,
    double seconds,
    List<String> warnings) {
  /** The version of the solution file's layout. It rises only if an older reader would misread. */
  public static final int FORMAT_VERSION = 1;

  public SolutionSummary {
    warnings = List.copyOf(warnings);
  }
}
