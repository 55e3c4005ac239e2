package io.gridhull.cli;

import static io.gridhull.cli.Summary.figure;
import static io.gridhull.cli.Terminal.dollars;
import static io.gridhull.cli.Terminal.format;

import io.gridhull.internal.results.Figures;
import io.gridhull.internal.verify.Audit;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What the summary adds for a tree or several scenarios: the risk, and what to do now. */
final class UncertaintySummary {
  private static final int MOST_DECISIONS = 15;

  private UncertaintySummary() {}

  /** Returns the spread of the cost over every path from the root to a leaf, in every case. */
  static List<String> spread(Scenarios problem, Audit audit) {
    record Future(double cost, double probability) {}
    Horizon horizon = problem.horizon();
    List<Future> futures = new ArrayList<>();
    double[] sofar = new double[horizon.nodes()];
    for (int s = 0; s < problem.cases().size(); s++) {
      for (int n = 0; n < sofar.length; n++) {
        sofar[n] = audit.ledger(s).nodeCost(n) + (n == 0 ? 0 : sofar[horizon.parent(n)]);
        if (horizon.childCount(n) == 0) {
          futures.add(new Future(sofar[n], problem.probability(s) * horizon.probability(n)));
        }
      }
    }
    futures.sort(Comparator.comparingDouble(Future::cost));
    double variance = 0;
    double below = 0;
    double median = Double.NaN;
    double mean = audit.cost();
    for (Future future : futures) {
      variance += future.probability() * Math.pow(future.cost() - mean, 2);
      median = below < 0.5 - 1e-9 ? future.cost() : median;
      below += future.probability();
    }
    return List.of(
        "",
        Figures.label(format("Cost over the %,d scenarios ($)", futures.size()), problem),
        figure("  Least", dollars(futures.get(0).cost())),
        figure("  Median", dollars(median)),
        figure("  Most", dollars(futures.get(futures.size() - 1).cost())),
        figure("  Standard deviation", dollars(Math.sqrt(variance))));
  }

  /** Lists what runs at the root, the largest expected output first. */
  static List<String> firstStep(Scenarios problem, List<Schedule> schedules) {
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
