package io.gridhull.internal.lp;

import io.gridhull.internal.lp.LpOutcome.Status;
import io.gridhull.internal.run.Deadline;
import java.util.function.BiFunction;

/** SCIP for branch and cut, on one thread. Plain LPs go to HiGHS, which solves them warm. */
final class ScipSolver implements LpSolver {
  private final LinearProgram program;
  private final LpSolver highs;

  ScipSolver(LinearProgram program) {
    this.program = program;
    highs = LpSolver.highs(program);
  }

  @Override
  public LpOutcome solveLp(Deadline deadline) {
    return highs.solveLp(deadline);
  }

  @Override
  public LpOutcome solveMip(MipOptions options, Deadline deadline) {
    if (program.integerColumns().length == 0 || deadline.hasPassed()) {
      return highs.solveMip(options, deadline);
    }
    if (!options.presolve) {
      return solve(options, deadline, ScipModel::solveWithoutPresolve);
    }
    LpOutcome outcome = solve(options, deadline, ScipModel::solve);
    // SCIP's presolve has lost a column's integrality, and has called the result optimal.
    boolean doubtful =
        outcome.status() == Status.FAILED
            || (outcome.status() == Status.INFEASIBLE && options.doubtsInfeasibility())
            || (outcome.isOptimal()
                && outcome.hasSolution()
                && !program.isIntegral(outcome.values(), 1e-4));
    return doubtful ? solve(options, deadline, ScipModel::solveWithoutPresolve) : outcome;
  }

  private LpOutcome solve(
      MipOptions options, Deadline deadline, BiFunction<ScipModel, Deadline, LpOutcome> way) {
    var run = new NativeRun(options, deadline);
    try (NativeHandle<ScipModel> handle = ScipModel.open(options, run)) {
      handle.use(model -> model.load(program));
      return run.await(() -> handle.use(model -> way.apply(model, deadline)))
          .orElseGet(() -> run.soFar(Status.STOPPED, 0));
    }
  }

  @Override
  public void close() {
    highs.close();
  }
}
