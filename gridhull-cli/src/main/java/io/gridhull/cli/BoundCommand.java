package io.gridhull.cli;

import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.mip.RootBound;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.search.Decomposition;
import io.gridhull.model.Scenarios;
import java.util.List;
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

  /** A bound is infinite if the problem is infeasible, and minus infinity if none was found. */
  private record Found(double dollars, boolean converged, List<String> notes) {}

  @Override
  public Integer call() {
    var terminal = Terminal.of(spec);
    var run = new TimedRun(spec, SearchOptions.settings(0, limitSeconds));
    Deadline deadline = run.deadline();
    Found found =
        run.finish(() -> relax(cases.read(terminal), deadline))
            .orElse(new Found(Double.NEGATIVE_INFINITY, false, List.of()));
    terminal.warn(found.notes());
    double bound = found.dollars();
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
              ? "The run ended before a bound was found; allow it more time."
              : "The solver could not solve the relaxation; try another --formulation.");
      return ExitStatus.NO_SCHEDULE;
    }
    if (!found.converged()) {
      terminal.warn(List.of("The bound is valid, but the rounds ended before it stopped rising."));
    }
    return ExitStatus.OK;
  }

  private Found relax(Scenarios problem, Deadline deadline) {
    if (relaxation == Relaxation.HULL) {
      double bound =
          Decomposition.hullBound(problem, Runtime.getRuntime().availableProcessors(), deadline);
      return new Found(
          bound, !deadline.hasPassed() && Decomposition.hasExactHull(problem), List.of());
    }
    var plan = new MipPlan().formulation(UnitFormulation.valueOf(relaxation.name()));
    RootBound root = RootBound.of(problem, plan, deadline);
    return new Found(root.dollars(), root.converged(), root.notes());
  }
}
