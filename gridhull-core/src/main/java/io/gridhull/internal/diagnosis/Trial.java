package io.gridhull.internal.diagnosis;

import io.gridhull.internal.device.plant.PlantFormulation;
import io.gridhull.internal.formulation.SystemModel;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.lp.MipOptions;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.system.SystemRow;
import io.gridhull.model.Scenarios;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The hard rules of a problem as a MIP without costs. */
final class Trial {
  final LinearProgram lp = new LinearProgram();
  final SystemModel model;

  /** The columns that ease hard rows, with their costs: the only costs that there are. */
  private final Map<Integer, Double> costs = new HashMap<>();

  /** Gives terms to add to a hard row. */
  interface Easing {
    Expr of(Trial trial, SystemRow row);
  }

  Trial(Scenarios scenarios) {
    this(scenarios, (trial, row) -> Expr.zero());
  }

  Trial(Scenarios scenarios, Easing easing) {
    model =
        new SystemModel(
            lp,
            scenarios,
            List.of(),
            PlantFormulation.SEBF,
            row -> row.isHard() ? easing.of(this, row) : Expr.zero());
  }

  /** Adds a column from 0 up that has a cost. */
  int addMiss(int node, double cost) {
    int column = lp.addColumn("miss", node, 0, Double.POSITIVE_INFINITY, cost);
    costs.put(column, cost);
    return column;
  }

  LpOutcome solve(Deadline deadline) {
    return solve(solver -> solver.solveMip(new MipOptions().gap(1e-4), deadline));
  }

  /** Solves again for as long as the solution breaks a hard lazy row. */
  LpOutcome solve(Function<LpSolver, LpOutcome> method) {
    try (LpSolver solver = LpSolver.highs(lp)) {
      while (true) {
        IntStream.range(0, lp.columns()).forEach(j -> lp.setCost(j, costs.getOrDefault(j, 0.0)));
        lp.setOffset(0);
        LpOutcome outcome = method.apply(solver);
        List<SystemRow> broken =
            outcome.isOptimal() ? model.violated(outcome.values(), true) : List.of();
        if (broken.isEmpty()) {
          return outcome;
        }
        broken.forEach(model::add);
      }
    }
  }
}
