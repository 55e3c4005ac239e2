package io.gridhull.cli;

import static io.gridhull.cli.Terminal.dollars;
import static io.gridhull.cli.Terminal.format;

import io.gridhull.Status;
import io.gridhull.internal.results.Alarms;
import io.gridhull.internal.results.Figures;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.CostKind;
import io.gridhull.internal.verify.Derived;
import io.gridhull.model.Case;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A solve in a few lines, for a person. */
final class Summary {
  private Summary() {}

  /** Returns the summary of an outcome that has a schedule. */
  static List<String> of(Outcome outcome, Audit audit, double targetGap) {
    Scenarios problem = outcome.problem();

    boolean bounded = Double.isFinite(outcome.bound());
    List<String> lines = new ArrayList<>();
    String proof =
        outcome.status() == Status.OPTIMAL
            ? "within the requested gap of " + Terminal.percent(targetGap)
            : bounded ? "not proven within the requested gap" : "no bound is proven";
    String status = outcome.status().name().toLowerCase(Locale.ROOT);
    lines.add(format("%-24s%s (%s)", "Status", status, proof));
    Alarms.verdicts(outcome.summary(), audit, targetGap)
        .forEach(verdict -> lines.add("!! " + verdict));
    lines.addAll(costs(problem, audit));
    if (bounded) {
      lines.add(figure(Figures.label("Bound ($)", problem), dollars(outcome.bound())));
      lines.add(figure("Gap", Terminal.percent(outcome.gap())));
    }
    lines.add(figure("Solve time (s)", format("%.2f", outcome.seconds())));
    if (Figures.isUncertain(problem)) {
      lines.addAll(UncertaintySummary.spread(problem, audit));
      lines.addAll(UncertaintySummary.firstStep(problem, outcome.schedules()));
    } else {
      lines.addAll(commitment(problem.cases().get(0), outcome.schedules().get(0), audit));
    }
    lines.addAll(Alarms.lines(problem, outcome.schedules(), audit));
    return lines;
  }

  /** Returns the cost and its parts. */
  static List<String> costs(Scenarios problem, Audit audit) {
    String label = Figures.isUncertain(problem) ? "Expected cost ($)" : "Cost ($)";
    List<String> lines =
        new ArrayList<>(List.of(figure(Figures.label(label, problem), dollars(audit.cost()))));
    for (CostKind kind : CostKind.values()) {
      if (Math.abs(audit.cost(kind)) >= 0.005) {
        lines.add(figure("  " + kind.label(), dollars(audit.cost(kind))));
      }
    }
    return lines;
  }

  static String figure(String label, String value) {
    return label + " ".repeat(Math.max(1, 42 - label.length() - value.length())) + value;
  }

  private static List<String> commitment(Case system, Schedule schedule, Audit audit) {
    if (system.thermalUnits().isEmpty()) {
      return List.of();
    }
    int[] running = new int[system.horizon().nodes()];
    long starts = 0;
    for (ThermalUnit unit : system.thermalUnits()) {
      Series on = schedule.get(Quantity.IS_ON, unit.name());
      Series started = audit.ledger(0).get(Derived.SWITCH_ON, unit.name());
      for (int n = 0; n < running.length; n++) {
        running[n] += (int) Math.round(on.at(n));
        starts += Math.round(started.at(n));
      }
    }
    var range = Arrays.stream(running).summaryStatistics();
    return List.of(
        figure("Thermal units on", format("%,d to %,d", range.getMin(), range.getMax())),
        figure("Starts", format("%,d", starts)));
  }
}
