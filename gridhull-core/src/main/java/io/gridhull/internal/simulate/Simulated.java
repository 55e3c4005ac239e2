package io.gridhull.internal.simulate;

import io.gridhull.internal.compare.Headline;
import io.gridhull.internal.compare.SideBySide;
import io.gridhull.internal.compare.SidePage;
import io.gridhull.internal.io.solution.SolutionTable;
import io.gridhull.internal.io.solution.SolutionWriter;
import io.gridhull.internal.report.Annex;
import io.gridhull.internal.report.HtmlReport;
import io.gridhull.internal.results.Figures;
import io.gridhull.internal.results.SolvedCase;
import io.gridhull.internal.results.Unit;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.model.Scenarios;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Both markets of a simulation.
 *
 * @param actual has no schedule if either market has none, and then says why
 * @param accounts by unit
 */
public record Simulated(
    Outcome ahead,
    Outcome actual,
    Map<String, TwoSettlement> accounts,
    Sampling.@Nullable Estimates estimates) {
  /** Returns both markets' figures, the day-ahead one first. */
  public SideBySide sides() {
    return new SideBySide(ahead.solved(), actual.solved());
  }

  /** Returns the real-time solution, with the day-ahead market, the accounts and the estimates. */
  public SolutionWriter solution() {
    SolutionWriter file = actual.solution();
    if (actual.audit() == null) {
      return file;
    }
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("Day-ahead", totals(ahead));
    summary.put("Real-time", totals(actual));
    if (estimates != null) {
      Map<String, Object> sampled = new LinkedHashMap<>();
      sampled.put("Count", estimates.samples());
      sampled.put("Seed", Long.toString(estimates.seed()));
      estimates
          .means()
          .forEach(
              (figure, mean) ->
                  sampled.put(
                      figure,
                      new TreeMap<>(
                          Map.of(
                              "Mean",
                              mean.value(),
                              "Lower 95%",
                              mean.least(),
                              "Upper 95%",
                              mean.most()))));
      summary.put("Samples", sampled);
    }
    Map<String, Object> byUnit = new LinkedHashMap<>();
    accounts.forEach((name, account) -> byUnit.put(name, account.figures()));
    return file.addToSummary("Simulation", summary)
        .add(0, SolutionTable.DAY_AHEAD, dayAhead())
        .add(0, SolutionTable.TWO_SETTLEMENT, byUnit);
  }

  /**
   * Writes the real-time report, with both markets side by side, the accounts and the estimates.
   */
  public void writeReport(Path file, String title) {
    Scenarios problem = actual.problem();
    SideBySide sides = sides();
    Annex annex =
        new SidePage(sides, "Day-ahead", "Real time")
            .annex()
            .figure("Day-ahead cost", Figures.money(Math.rint(ahead.cost()), problem))
            .remark(
                "The page shows the real-time schedule, unless a chart or a table names the day-ahead market.");
    List<String> columns = new ArrayList<>(List.of("Unit"));
    List<List<Object>> rows = new ArrayList<>();
    accounts.forEach(
        (name, account) ->
            rows.add(
                Stream.<Object>concat(Stream.of(name), account.figures().values().stream())
                    .toList()));
    new TwoSettlement(0, 0, 0, 0, 0)
        .figures()
        .keySet()
        .forEach(key -> columns.add(Figures.label(key, problem)));
    annex.sheet(
        "Two-settlement accounts",
        "Day-ahead prices for the day-ahead schedule, and real-time prices for the rest.",
        columns,
        rows);
    if (estimates != null) {
      annex.sheet(
          "With forced outages",
          "Means of "
              + Figures.count(estimates.samples(), "sample")
              + ", with their 95% confidence intervals.",
          List.of("", "Mean", "From", "To"),
          estimates.means().entrySet().stream()
              .map(
                  mean ->
                      List.<Object>of(
                          Figures.label(mean.getKey(), problem),
                          mean.getValue().value(),
                          mean.getValue().least(),
                          mean.getValue().most()))
              .toList());
    }
    HtmlReport.write(file, sides.second, title, annex);
  }

  private static Map<String, Double> totals(Outcome market) {
    Map<String, Double> totals = new LinkedHashMap<>(Map.of("Cost ($)", market.cost()));
    var headline = new Headline(market.solved());
    headline.of(Headline.Topic.UNMET).forEach((name, mwh) -> totals.put(name + " (MWh)", mwh));
    totals.put(
        "Mean price ($/MWh)", headline.of(Headline.Topic.PRICES).getOrDefault("Mean", Double.NaN));
    return totals;
  }

  /** Its series have the day-ahead steps, so they are lists. */
  private Map<String, Object> dayAhead() {
    SolvedCase solved = ahead.solved().cases.get(0);
    Function<IntToDoubleFunction, List<Double>> list =
        value -> solved.nodes().mapToDouble(value).boxed().toList();
    Map<String, Map<String, List<Double>>> tables = new LinkedHashMap<>();
    Function<String, Map<String, List<Double>>> table =
        key -> tables.computeIfAbsent(key, unused -> new LinkedHashMap<>());
    solved
        .prices
        .energy()
        .forEach((bus, price) -> table.apply("LMP ($/MWh)").put(bus, list.apply(price)));
    solved
        .system
        .reserves()
        .forEach(
            product ->
                table
                    .apply("Reserve price ($/MWh)")
                    .put(product.name(), list.apply(solved.prices.reserve(product))));
    for (Unit unit : solved.units) {
      table.apply("Output (MW)").put(solved.accountName(unit), list.apply(unit.outputMw));
      if (unit.isCommitted()) {
        table.apply("Is on").put(unit.name, list.apply(unit.on));
      }
    }
    Map<String, Object> market =
        new LinkedHashMap<>(Map.of("Time step (min)", solved.horizon.stepMinutes()));
    market.putAll(tables);
    return market;
  }
}
