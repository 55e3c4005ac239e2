package io.gridhull.internal.mip;

import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.system.RowKey;
import io.gridhull.internal.system.SystemRows;
import io.gridhull.model.Case;
import io.gridhull.model.Scenarios;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A formulation as one program with names, for a solver that cannot call back for more rows.
 *
 * @param notes where it differs from the problem
 */
public record Export(LinearProgram program, List<String> notes) {
  /** Every line limit is written if that takes at most this many coefficients. */
  private static final double LINE_NONZEROS = 1e7;

  /** The share of the bound that a round of cuts must gain for another to follow. */
  private static final double LEAST_GAIN = 1e-6;

  /**
   * Writes the plan's formulation, with the cuts that bind at its root.
   *
   * @throws io.gridhull.InputException if it cannot fit in memory
   */
  public static Export of(Scenarios scenarios, MipPlan plan, Deadline deadline) {
    var program = new Program(LinearProgram.named(), Linearisation.of(scenarios), plan);
    List<String> notes = new ArrayList<>(program.notes);
    if (Program.hasQuadraticCost(scenarios)) {
      notes.add(
          "Quadratic costs are written as chords, at most a millionth of the cost at full output too high.");
    }
    Optional<List<RowKey>> all = allLimits(program.system.rules);
    if (all.isEmpty() || !program.cuts.isEmpty()) {
      program.solveRoot(0, LEAST_GAIN, deadline, bound -> {});
    }
    if (all.isPresent()) {
      all.get().forEach(key -> program.system.add(program.system.rules.row(key)));
    } else {
      notes.add(
          "There are too many line limits to write. The file has the %d that its LP called for, so its optimum is a lower bound."
              .formatted(program.system.lazyRows().size()));
    }
    return new Export(program.lp, notes);
  }

  /** Returns the key of every lazy row, or nothing if there are too many. */
  private static Optional<List<RowKey>> allLimits(SystemRows rules) {
    Case first = rules.roster.system(0);
    int most =
        (int)
            (LINE_NONZEROS
                / Math.max(
                    first.buses().size(), first.lines().isEmpty() ? rules.roster.blocks : 1));
    List<RowKey> keys = rules.lazy().limit(most + 1L).toList();
    return keys.size() > most ? Optional.empty() : Optional.of(keys);
  }
}
