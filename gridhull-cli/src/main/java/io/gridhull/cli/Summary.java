package io.gridhull.cli;

import static io.gridhull.cli.Terminal.dollars;
import static io.gridhull.cli.Terminal.format;

import io.gridhull.Status;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.CostKind;
import io.gridhull.internal.verify.Derived;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** A solve in a few lines, for a person. */
final class Summary {
  private static final int MOST_DECISIONS = 15;

  private Summary() {}

  /** Returns the size of a problem. */
  static String describe(Scenarios problem) {
    Case system = problem.cases().get(0);
    Horizon horizon = problem.horizon();
    var parts = new StringJoiner(", ");
    count(parts, system.thermalUnits().size(), "thermal unit");
    count(parts, system.combinedCyclePlants().size(), "combined-cycle plant");
    count(parts, system.profiledUnits().size(), "profiled unit");
    count(parts, system.storageUnits().size(), "storage unit");
    count(parts, system.lines().size(), "line");
    count(parts, system.contingencies().size(), "outage");
    count(parts, horizon.steps(), "step");
    count(parts, horizon.isChain() ? 0 : horizon.nodes(), "node");
    count(parts, problem.cases().size() > 1 ? problem.cases().size() : 0, "scenario");
    return parts.toString();
  }

  private static void count(StringJoiner parts, int count, String noun) {
    if (count > 0) {
      parts.add(format("%,d %s%s", count, noun, count == 1 ? "" : "s"));
    }
  }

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
    lines.addAll(costs(problem, audit));
    if (bounded) {
      lines.add(figure("Bound ($)", dollars(outcome.bound())));
      lines.add(figure("Gap", Terminal.percent(outcome.gap())));
    }
    lines.add(figure("Solve time (s)", format("%.2f", outcome.seconds())));
    if (isUncertain(problem)) {
      lines.addAll(spread(problem, audit));
      lines.addAll(firstStep(problem, outcome.schedules()));
    } else {
      lines.addAll(commitment(problem.cases().get(0), outcome.schedules().get(0), audit));
    }
    lines.addAll(Alarms.of(problem, outcome.schedules(), audit));
    return lines;
  }

  static boolean isUncertain(Scenarios problem) {
    return problem.cases().size() > 1 || !problem.horizon().isChain();
  }

  /** Returns the cost and its parts. */
  static List<String> costs(Scenarios problem, Audit audit) {
    String label = isUncertain(problem) ? "Expected cost ($)" : "Cost ($)";
    List<String> lines = new ArrayList<>(List.of(figure(label, dollars(audit.cost()))));
    for (CostKind kind : CostKind.values()) {
      if (Math.abs(audit.cost(kind)) >= 0.005) {
        lines.add(figure("  " + kind.label(), dollars(audit.cost(kind))));
      }
    }
    return lines;
  }

  static String figure(String label, String value) {
    return format("%-24s%18s", label, value);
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

  /** A scenario here is one path from the root to a leaf, in one case. */
  private static List<String> spread(Scenarios problem, Audit audit) {
    record Path(double cost, double probability) {}
    Horizon horizon = problem.horizon();
    List<Path> paths = new ArrayList<>();
    double[] sofar = new double[horizon.nodes()];
    for (int s = 0; s < problem.cases().size(); s++) {
      for (int n = 0; n < sofar.length; n++) {
        sofar[n] = audit.ledger(s).nodeCost(n) + (n == 0 ? 0 : sofar[horizon.parent(n)]);
        if (horizon.childCount(n) == 0) {
          paths.add(new Path(sofar[n], problem.probability(s) * horizon.probability(n)));
        }
      }
    }
    paths.sort(Comparator.comparingDouble(Path::cost));
    double variance = 0;
    double below = 0;
    double median = Double.NaN;
    double mean = audit.cost();
    for (Path path : paths) {
      variance += path.probability() * Math.pow(path.cost() - mean, 2);
      median = below < 0.5 - 1e-9 ? path.cost() : median;
      below += path.probability();
    }
    return List.of(
        "",
        format("Cost over the %,d scenarios ($)", paths.size()),
        figure("  Least", dollars(paths.get(0).cost())),
        figure("  Median", dollars(median)),
        figure("  Most", dollars(paths.get(paths.size() - 1).cost())),
        figure("  Standard deviation", dollars(Math.sqrt(variance))));
  }

  /** Lists what runs at the root, the largest expected output first. */
  private static List<String> firstStep(Scenarios problem, List<Schedule> schedules) {
    record Decision(String name, String state, double outputMw) {}
    Case system = problem.cases().get(0);
    Schedule first = schedules.get(0);
    List<Decision> decisions = new ArrayList<>();
    for (ThermalUnit unit : system.thermalUnits()) {
      boolean on = first.isOn(unit.name(), 0);
      if (on || unit.initialStatus().isOn()) {
        String state = !on ? "stops" : unit.initialStatus().isOff() ? "starts" : "on";
        decisions.add(new Decision(unit.name(), state, rootMw(problem, schedules, unit.name())));
      }
    }
    for (var plant : system.combinedCyclePlants()) {
      int position = (int) Math.round(first.get(Quantity.CONFIGURATION, plant.name()).at(0));
      String state = plant.configurations().get(position).name();
      decisions.add(new Decision(plant.name(), state, rootMw(problem, schedules, plant.name())));
    }
    decisions.sort(Comparator.comparingDouble(Decision::outputMw).reversed());
    String output = schedules.size() > 1 ? "expected MW" : "MW";
    List<String> lines = new ArrayList<>(List.of("", "First step (" + output + ")"));
    decisions.stream()
        .limit(MOST_DECISIONS)
        .forEach(d -> lines.add(format("  %-21s %-7s %,10.1f", d.name(), d.state(), d.outputMw())));
    if (decisions.size() > MOST_DECISIONS) {
      lines.add(format("  and %,d more, in the solution file", decisions.size() - MOST_DECISIONS));
    }
    if (decisions.isEmpty()) {
      lines.add("  No thermal unit runs.");
    }
    return lines;
  }

  private static double rootMw(Scenarios problem, List<Schedule> schedules, String name) {
    double expected = 0;
    for (int s = 0; s < schedules.size(); s++) {
      expected += problem.probability(s) * schedules.get(s).get(Quantity.OUTPUT_MW, name).at(0);
    }
    return expected;
  }
}
