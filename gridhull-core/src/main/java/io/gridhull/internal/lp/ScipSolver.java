package io.gridhull.internal.lp;

import io.gridhull.internal.lp.Outcome.Status;
import io.gridhull.internal.run.Deadline;
import java.util.Optional;
import java.util.function.Consumer;

/** SCIP for branch and cut, on one thread. Plain LPs go to HiGHS, which solves them warm. */
final class ScipSolver implements Solver {
  private final LinearProgram program;
  private final Solver highs;

  ScipSolver(LinearProgram program) {
    this.program = program;
    highs = Solver.highs(program);
  }

  @Override
  public Outcome solveLp(Deadline deadline) {
    return highs.solveLp(deadline);
  }

  @Override
  public Outcome solveMip(MipOptions options, Deadline deadline) {
    if (program.integerColumns().length == 0 || deadline.hasPassed()) {
      return highs.solveMip(options, deadline);
    }
    Outcome outcome = solve(options, deadline, model -> {});
    // SCIP's presolve has lost a column's integrality, and has called the result optimal.
    boolean doubtful =
        outcome.status() == Status.FAILED
            || (outcome.isOptimal()
                && outcome.hasSolution()
                && !program.isIntegral(outcome.values(), 1e-4));
    return doubtful ? solve(options, deadline, ScipModel::skipPresolve) : outcome;
  }

  private Outcome solve(MipOptions options, Deadline deadline, Consumer<ScipModel> setup) {
    var run = new NativeRun(options, deadline);
    var model = new ScipModel(options, run);
    boolean abandoned = false;
    try {
      model.load(program);
      setup.accept(model);
      Optional<Outcome> outcome = run.await(() -> model.solve(deadline), model::free);
      abandoned = outcome.isEmpty();
      return outcome.orElseGet(() -> run.soFar(Status.STOPPED, 0));
    } finally {
      if (!abandoned) {
        model.free();
      }
    }
  }

  @Override
  public void close() {
    highs.close();
  }
}
