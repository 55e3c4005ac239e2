package io.gridhull.cli;

import static io.gridhull.cli.Summary.figure;
import static io.gridhull.cli.Terminal.dollars;

import io.gridhull.internal.explain.Explanation;
import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.internal.results.Figures;
import io.gridhull.internal.results.Solved;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The prices of a solve in a few lines, for a person. */
final class PriceSummary {
  private PriceSummary() {}

  /** Returns the lines for an outcome's prices, or none. */
  static List<String> of(Outcome outcome) {
    SolutionPrices prices = outcome.prices();
    if (prices == null) {
      return List.of();
    }
    Scenarios problem = outcome.problem();
    String unit = outcome.problem().cases().get(0).pricesPerMwh() ? " ($/MWh)" : " ($/MW)";
    List<String> lines = new ArrayList<>();
    lines.add("");
    lines.add(figure("Prices", prices.rule()) + (prices.exact() ? "" : " (approximate)"));
    addRange(lines, Figures.label("  Energy" + unit, problem), prices.energy());
    addRange(lines, Figures.label("  Reserve" + unit, problem), prices.reserve());
    Solved solved = outcome.solved();
    lines.add(
        figure(
            Figures.label("Load pays ($)", problem),
            dollars(solved.cases.stream().mapToDouble(c -> c.expected(c.payment())).sum())));
    addPart(
        lines,
        "Congestion rent",
        solved.cases.stream().mapToDouble(c -> c.expected(c.congestionRent())).sum());
    lines.add(
        figure(Figures.label("Make-whole payments ($)", problem), dollars(prices.makeWhole())));
    lines.add(figure(Figures.label("Lost opportunity ($)", problem), dollars(prices.lost())));
    addPart(lines, "Units", prices.unitsLost());
    addPart(lines, "Network", prices.networkLost());
    addPart(lines, "Reserves", prices.reservesLost());
    addPart(lines, "Loads", prices.loadsLost());
    addPart(lines, "Constraints", prices.constraintsLost());
    lines.addAll(Explanation.oddPrices(solved));
    return lines;
  }

  private static void addRange(List<String> lines, String label, List<Map<String, Series>> prices) {
    var range =
        prices.stream()
            .map(Map::values)
            .flatMap(Collection::stream)
            .flatMapToDouble(series -> IntStream.range(0, series.size()).mapToDouble(series::at))
            .summaryStatistics();
    if (range.getCount() > 0) {
      lines.add(figure(label, dollars(range.getMin()) + " to " + dollars(range.getMax())));
    }
  }

  private static void addPart(List<String> lines, String label, double amount) {
    if (amount >= 0.005) {
      lines.add(figure("  " + label, dollars(amount)));
    }
  }
}
