package io.gridhull.cli;

import io.gridhull.Formulation;
import io.gridhull.Gridhull;
import io.gridhull.LowerBound;
import io.gridhull.SolveOptions;
import io.gridhull.model.Scenarios;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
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
    var run = new TimedRun(spec, SearchOptions.settings(0, limitSeconds));
    Optional<Scenarios> problem = run.read(() -> cases.read(terminal));
    Optional<LowerBound> found = problem.map(read -> relax(read, run.options()));
    found.ifPresent(known -> terminal.warn(known.warnings()));
    OptionalDouble bound = found.map(LowerBound::cost).orElse(OptionalDouble.empty());
    terminal.print(
        "{\"Bound ($)\": "
            + (bound.isPresent() ? Terminal.format("%.6f", bound.getAsDouble()) : "null")
            + "}");
    if (found.isEmpty()) {
      return ExitStatus.NO_SCHEDULE;
    }
    if (found.get().isInfeasible()) {
      terminal.error("The case is infeasible: not even its relaxation has a solution.");
      return ExitStatus.INFEASIBLE;
    }
    if (bound.isEmpty()) {
      terminal.error(
          run.deadline().hasPassed()
              ? "The run ended before a bound was found; allow it more time."
              : "The solver could not solve the relaxation; try another --formulation.");
      return ExitStatus.NO_SCHEDULE;
    }
    if (!found.get().isConverged()) {
      terminal.warn(List.of("The bound is valid, but the rounds ended before it stopped rising."));
    }
    return ExitStatus.OK;
  }

  private LowerBound relax(Scenarios problem, SolveOptions options) {
    return relaxation == Relaxation.HULL
        ? Gridhull.hullBound(problem, options)
        : Gridhull.bound(problem, Formulation.valueOf(relaxation.name()), options);
  }
}
