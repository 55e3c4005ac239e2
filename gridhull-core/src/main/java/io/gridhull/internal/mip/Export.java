package io.gridhull.internal.mip;

import io.gridhull.internal.formulation.LineLimit;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.network.Grid;
import io.gridhull.internal.run.Deadline;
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
    Optional<List<LineLimit>> all = allLimits(scenarios);
    if (all.isEmpty() || !program.cuts.isEmpty()) {
      program.solveRoot(0, LEAST_GAIN, deadline, bound -> {});
    }
    if (all.isPresent()) {
      all.get().forEach(program.system::add);
    } else {
      notes.add(
          "There are too many line limits to write. The file has the %d that its LP called for, so its optimum is a lower bound."
              .formatted(program.system.lineLimits().size()));
    }
    return new Export(program.lp, notes);
  }

  /** Returns every line limit, or nothing if there are too many. */
  private static Optional<List<LineLimit>> allLimits(Scenarios scenarios) {
    List<LineLimit> limits = new ArrayList<>();
    for (int s = 0; s < scenarios.cases().size(); s++) {
      Case system = scenarios.cases().get(s);
      Grid grid = Grid.of(system);
      for (int outage = Grid.INTACT;
          grid.hasLimits() && outage < system.contingencies().size();
          outage++) {
        if (outage == Grid.INTACT || grid.isStudied(outage)) {
          addLimits(system, grid, s, outage, limits);
        }
        if ((double) limits.size() * system.buses().size() > LINE_NONZEROS) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(limits);
  }

  private static void addLimits(
      Case system, Grid grid, int scenario, int outage, List<LineLimit> limits) {
    List<String> lost =
        outage == Grid.INTACT ? List.of() : system.contingencies().get(outage).lines();
    for (int line = 0; line < system.lines().size(); line++) {
      for (int n = 0; n < system.horizon().nodes(); n++) {
        if (Double.isFinite(grid.limitMw(line, outage, n))
            && !lost.contains(system.lines().get(line).name())) {
          limits.add(new LineLimit(scenario, line, outage, n, true));
          limits.add(new LineLimit(scenario, line, outage, n, false));
        }
      }
    }
  }
}
