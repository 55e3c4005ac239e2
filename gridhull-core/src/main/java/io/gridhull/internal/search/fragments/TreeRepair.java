package io.gridhull.internal.search.fragments;

import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.run.Deadline;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Commits more units in a fragment by a dive of warm LPs, at a small share of a MIP's cost. */
final class TreeRepair {
  private static final double WHOLE = 1e-6;

  private static final double SURCHARGE = 5;

  private TreeRepair() {}

  /** Makes running so dear that the LP uses only the units it cannot do without. */
  static void discourage(TreeMatrix.Part part, BitSet statuses) {
    LinearProgram program = part.program();
    for (int j : program.integerColumns()) {
      if (statuses.get(part.columns()[j])) {
        program.setCost(j, SURCHARGE * Math.abs(program.cost(j)));
      }
    }
  }

  /**
   * Rounds up the largest fractional value until none is left, statuses first. Returns nothing at a
   * dead end.
   *
   * @param statuses the columns of statuses in the whole program
   */
  static Optional<double[]> roundUp(TreeMatrix.Part part, BitSet statuses, Deadline deadline) {
    LinearProgram program = part.program();
    int[] integers = program.integerColumns();
    try (LpSolver solver = LpSolver.highs(program)) {
      LpOutcome outcome = solver.solveLp(deadline);
      while (outcome.isOptimal()) {
        double[] values = outcome.values();
        Optional<Integer> chosen =
            IntStream.of(integers)
                .filter(j -> Math.abs(values[j] - Math.rint(values[j])) > WHOLE)
                .boxed()
                .max(
                    Comparator.comparing((Integer j) -> statuses.get(part.columns()[j]))
                        .thenComparingDouble(j -> values[j]));
        if (chosen.isEmpty()) {
          return Optional.of(values);
        }
        int column = chosen.get();
        program.setBounds(column, 1, 1);
        outcome = solver.solveLp(deadline);
        if (outcome.status() == LpOutcome.Status.INFEASIBLE) {
          program.setBounds(column, 0, 0);
          outcome = solver.solveLp(deadline);
        }
      }
    }
    return Optional.empty();
  }
}
