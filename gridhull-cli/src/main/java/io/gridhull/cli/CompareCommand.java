package io.gridhull.cli;

import io.gridhull.InputException;
import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.device.plant.PlantFormulation;
import io.gridhull.internal.lp.Backend;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.mip.MipReport;
import io.gridhull.internal.mip.MipSearch;
import io.gridhull.internal.mip.RootBound;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.Decomposition;
import io.gridhull.internal.solve.Settings;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Scenarios;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    description = "Solve a case in each formulation, and print sizes, bounds, cuts and times.")
@SuppressWarnings("NullAway.Init")
final class CompareCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin CaseFiles cases;

  @Option(
      names = "--formulation",
      paramLabel = "NAME",
      split = ",",
      description = "Any of basic, tight, strong and extended (default: all).")
  List<UnitFormulation> formulations = List.of(UnitFormulation.values());

  @Option(names = "--solver", paramLabel = "NAME", description = "highs (the default) or scip.")
  Backend solver = Backend.HIGHS;

  @Option(
      names = "--gap",
      paramLabel = "FRACTION",
      description = "The gap at which each solve stops (default: 0.001).")
  double gap = Settings.DEFAULT_GAP;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For each bound and each solve (default: 60).")
  double limitSeconds = 60;

  @Override
  public Integer call() {
    var terminal = Terminal.of(spec);
    Settings settings = SearchOptions.settings(gap, limitSeconds);
    Scenarios problem = cases.read(terminal);
    BooleanSupplier interrupted = Interruption.watch();
    List<Comparison.Trial> trials = new ArrayList<>();
    for (var plan : plans(problem).entrySet()) {
      if (!interrupted.getAsBoolean()) {
        terminal.note("Solving with " + plan.getKey() + ".");
        try {
          trials.add(trial(plan.getKey(), problem, plan.getValue(), interrupted, terminal));
        } catch (InputException tooLarge) {
          terminal.warn(List.of(String.valueOf(tooLarge.getMessage())));
        }
      }
    }
    if (trials.isEmpty() && !interrupted.getAsBoolean()) {
      throw new InputException("No formulation could be built; see the warnings.");
    }
    var deadline = new Deadline(limitSeconds, interrupted);
    double hull = Decomposition.hullBound(problem, settings.threads(), deadline);
    boolean converged = !deadline.hasPassed() && Decomposition.hasExactHull(problem);
    new Comparison(trials, hull, converged).lines().forEach(terminal::print);
    if (trials.stream().anyMatch(trial -> Double.isFinite(trial.cost()))) {
      return ExitStatus.OK;
    }
    boolean infeasible =
        trials.stream().anyMatch(trial -> trial.bound() == Double.POSITIVE_INFINITY);
    terminal.error(
        infeasible
            ? "The case is infeasible."
            : "No formulation gave a schedule within the limits.");
    return infeasible ? ExitStatus.INFEASIBLE : ExitStatus.NO_SCHEDULE;
  }

  /** Plants have two formulations between those that go with basic and with the others. */
  private Map<String, MipPlan> plans(Scenarios problem) {
    Map<String, MipPlan> plans = new LinkedHashMap<>();
    for (UnitFormulation formulation : formulations.stream().sorted().toList()) {
      plans.put(formulation.toString(), new MipPlan().formulation(formulation).solver(solver));
      if (formulation == UnitFormulation.BASIC
          && !problem.cases().get(0).combinedCyclePlants().isEmpty()) {
        for (var plants : List.of(PlantFormulation.TEBF, PlantFormulation.REBF)) {
          plans.put(
              plants.name(), new MipPlan().formulation(formulation).plants(plants).solver(solver));
        }
      }
    }
    return plans;
  }

  private Comparison.Trial trial(
      String name,
      Scenarios problem,
      MipPlan plan,
      BooleanSupplier interrupted,
      Terminal terminal) {
    RootBound root = RootBound.of(problem, plan, new Deadline(limitSeconds, interrupted));
    terminal.warn(root.notes());
    var deadline = new Deadline(limitSeconds, interrupted);
    var incumbent = new Incumbent(new Verifier(problem)::appraise, gap, (bound, cost) -> {});
    MipReport report = MipSearch.solve(problem, plan, incumbent, deadline);
    if (incumbent.dropFalseBound().isPresent()) {
      terminal.warn(
          List.of("A schedule refuted the solver's bound, so it solves again without presolve."));
      report = MipSearch.solve(problem, plan, incumbent, deadline);
      incumbent.dropFalseBound();
    }
    return new Comparison.Trial(
        name, root, report, incumbent.cost(), incumbent.bound(), deadline.elapsedSeconds());
  }
}
