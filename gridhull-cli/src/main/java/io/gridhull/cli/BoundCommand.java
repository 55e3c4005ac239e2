package io.gridhull.cli;

import io.gridhull.internal.formulation.Formulation;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.mip.RootBound;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.search.Decomposition;
import io.gridhull.model.Scenarios;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "bound",
    description = "Print the lower bound that a formulation's LP gives, as JSON.")
@SuppressWarnings("NullAway.Init")
final class BoundCommand implements Callable<Integer> {
  /** The formulations, and the convex hull that the decomposition reaches. */
  enum Relaxation {
    BASIC,
    TIGHT,
    STRONG,
    EXTENDED,
    HULL
  }

  @Spec CommandSpec spec;

  @Mixin CaseFiles cases;

  @Option(
      names = "--formulation",
      paramLabel = "NAME",
      description = "basic, tight (the default), strong, extended or hull.")
  Relaxation relaxation = Relaxation.TIGHT;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop with the best bound so far (default: none).")
  double limitSeconds = Double.POSITIVE_INFINITY;

  @Override
  public Integer call() {
    var terminal = Terminal.of(spec);
    var deadline = new Deadline(CaseFiles.timeLimit(limitSeconds), () -> false);
    Scenarios problem = cases.read(terminal);
    double bound;
    boolean converged;
    if (relaxation == Relaxation.HULL) {
      bound =
          Decomposition.hullBound(problem, Runtime.getRuntime().availableProcessors(), deadline);
      converged = !deadline.hasPassed() && Decomposition.hasExactHull(problem);
    } else {
      var root =
          RootBound.of(
              problem, new MipPlan().formulation(Formulation.valueOf(relaxation.name())), deadline);
      terminal.warn(root.notes());
      bound = root.dollars();
      converged = root.converged();
    }
    terminal.print(
        "{\"Bound ($)\": "
            + (Double.isFinite(bound) ? Terminal.format("%.6f", bound) : "null")
            + "}");
    if (bound == Double.POSITIVE_INFINITY) {
      terminal.error("The case is infeasible: not even its relaxation has a solution.");
      return ExitStatus.INFEASIBLE;
    }
    if (bound == Double.NEGATIVE_INFINITY) {
      terminal.error(
          deadline.hasPassed()
              ? "No bound was found within the time limit; raise --time-limit."
              : "The solver could not solve the relaxation; try another --formulation.");
      return ExitStatus.NO_SCHEDULE;
    }
    if (!converged) {
      terminal.note("Warning: the bound is valid, but the rounds ended before it stopped rising.");
    }
    return ExitStatus.OK;
  }
}
