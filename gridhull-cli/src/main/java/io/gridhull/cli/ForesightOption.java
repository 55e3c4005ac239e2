package io.gridhull.cli;

import static io.gridhull.cli.Terminal.dollars;

import io.gridhull.InputException;
import io.gridhull.internal.results.Figures;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.solve.Foresight;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.solve.Settings;
import io.gridhull.model.Scenarios;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The value of perfect information, which follows the summary on request. */
@SuppressWarnings("NullAway.Init")
final class ForesightOption {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @Option(
      names = "--perfect-information",
      description = "Also solve each scenario alone, and print what knowing it would save.")
  boolean wanted;

  /** Refuses a problem that has nothing to know. */
  void check(Scenarios problem) {
    if (wanted && !Figures.isUncertain(problem)) {
      throw new InputException(
          "--perfect-information needs a scenario tree or several cases; this case has one future.");
    }
  }

  /** Solves the scenarios in the time that is left, and prints where the summary went. */
  void report(Outcome outcome, Settings settings, Deadline deadline, SolutionOutput output) {
    if (!wanted) {
      return;
    }
    var terminal = Terminal.of(spec);
    terminal.note("Solving each scenario alone");
    Optional<Foresight> foresight = Foresight.of(outcome.problem(), settings, deadline);
    if (foresight.isEmpty()) {
      String reason =
          deadline.hasPassed()
              ? "the run ended before every scenario was solved; allow it more time"
              : "a scenario got no schedule of its own; solve without --window";
      terminal.warn(List.of("The value of perfect information is unknown: " + reason + "."));
      return;
    }
    output.print(lines(outcome, foresight.get()));
  }

  /** Each solve has a gap, so the true value lies in a range; it is never negative. */
  private static List<String> lines(Outcome outcome, Foresight foresight) {
    double cost = Math.min(foresight.cost(), outcome.cost());
    List<String> lines =
        new ArrayList<>(
            List.of("", Figures.label("With perfect information ($)", outcome.problem())));
    lines.add(Summary.figure("  Expected cost", dollars(cost)));
    lines.add(Summary.figure("  Value", dollars(outcome.cost() - cost)));
    if (Double.isFinite(outcome.bound() + foresight.bound())) {
      lines.add(Summary.figure("  Value at least", dollars(Math.max(0, outcome.bound() - cost))));
      lines.add(
          Summary.figure(
              "  Value at most", dollars(Math.max(0, outcome.cost() - foresight.bound()))));
    }
    return lines;
  }
}
