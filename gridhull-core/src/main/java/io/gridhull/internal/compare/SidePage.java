package io.gridhull.internal.compare;

import io.gridhull.internal.report.Annex;
import io.gridhull.internal.report.HtmlReport;
import io.gridhull.internal.results.Figures;
import io.gridhull.internal.results.Solved;
import io.gridhull.internal.results.SolvedCase;
import io.gridhull.model.Horizon;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The charts and tables that set two solutions side by side on a page. */
public final class SidePage {
  /** As many lines as a chart can tell apart. */
  private static final int MOST_CATEGORIES = 6;

  private final SideBySide sides;
  private final String firstName;
  private final String secondName;

  /** The solution with the finer steps, which the charts have. */
  private final Solved frame;

  private final Annex annex = new Annex();

  public SidePage(SideBySide sides, String firstName, String secondName) {
    this.sides = sides;
    this.firstName = firstName;
    this.secondName = secondName.equals(firstName) ? secondName + " (second)" : secondName;
    frame = minutes(sides.first) < minutes(sides.second) ? sides.first : sides.second;
    if (coverTheSameHours()) {
      addPlots();
    }
    sides.tables().forEach(this::addSheet);
  }

  /** Returns the charts and the tables, to which a caller may add. */
  public Annex annex() {
    return annex;
  }

  /** Writes the page of a comparison, which opens with the difference and whether it is proven. */
  public void write(Path file) {
    annex
        .figure("Cost of " + firstName, money(sides.first.audit.cost()))
        .figure("Cost of " + secondName, money(sides.second.audit.cost()))
        .figure("Difference", money(sides.second.audit.cost() - sides.first.audit.cost()))
        .figure("Is it proven?", sides.range.includesZero() ? "No" : "Yes")
        .remark(sides.range.verdict());
    HtmlReport.writeAnnex(
        file, frame, secondName + " against " + firstName, sides.warnings(), annex);
  }

  private String money(double amount) {
    return Figures.money(Math.abs(amount) < 1000 ? amount : Math.rint(amount), frame.problem);
  }

  private static double minutes(Solved solved) {
    return solved.problem.horizon().stepMinutes();
  }

  private boolean coverTheSameHours() {
    return sides.first.problem.horizon().steps() * minutes(sides.first)
        == sides.second.problem.horizon().steps() * minutes(sides.second);
  }

  private void addSheet(String title, List<SideBySide.Change> changes) {
    annex.sheet(
        Figures.label(title, frame.problem),
        "",
        List.of("", firstName, secondName, "Change", "Change (%)"),
        changes.stream()
            .map(
                row ->
                    List.<Object>of(
                        Figures.label(row.name(), frame.problem),
                        row.first(),
                        row.second(),
                        row.change(),
                        Math.abs(row.first()) < 0.005
                            ? Double.NaN
                            : 100 * row.change() / Math.abs(row.first())))
            .toList());
  }

  private void addPlots() {
    addChanges();
    plot("Mean price", "Price ($/MWh)", solved -> solved.prices.mean());
    plot("Cost of an hour", "Cost ($/h)", solved -> hourly(solved, solved.ledger::nodeCost));
    plot(
        "Load less profiled output",
        "Power (MW)",
        solved -> {
          IntToDoubleFunction load = solved.loadMw();
          IntToDoubleFunction profiled = solved.profiledMw();
          return n -> load.applyAsDouble(n) - profiled.applyAsDouble(n);
        });
    plot("Committed capacity", "Power (MW)", solved -> solved::committedMw);
    plot("Curtailment", "Power (MW)", solved -> solved.ofUnits(unit -> unit.curtailedMw));
    plot("Load shed", "Power (MW)", SolvedCase::shedMw);
    plot(
        "CO2 emissions",
        "Emissions (t/h)",
        solved ->
            hourly(
                solved,
                solved.ofUnits(
                    unit -> {
                      double rate = unit.emissionsPerMmbtu.getOrDefault("CO2", 0.0);
                      return n -> rate * unit.fuelMmbtu.applyAsDouble(n);
                    })));
  }

  private static IntToDoubleFunction hourly(SolvedCase solved, IntToDoubleFunction perStep) {
    return n -> perStep.applyAsDouble(n) / solved.stepHours;
  }

  /** Charts the categories whose output changes the most. */
  private void addChanges() {
    Map<String, double[]> changes = new LinkedHashMap<>();
    Stream.of(sides.first, sides.second)
        .flatMap(solved -> solved.cases.stream())
        .flatMap(solved -> solved.units.stream())
        .map(unit -> unit.category)
        .distinct()
        .forEach(
            category -> {
              Function<SolvedCase, IntToDoubleFunction> mw =
                  solved ->
                      solved.ofUnits(
                          unit -> unit.category.equals(category) ? unit.outputMw : n -> 0);
              double[] before = byStep(sides.first, mw);
              double[] change = byStep(sides.second, mw);
              Arrays.setAll(change, t -> change[t] - before[t]);
              changes.put(category, change);
            });
    Map<String, IntToDoubleFunction> lines = new LinkedHashMap<>();
    changes.entrySet().stream()
        .filter(change -> size(change.getValue()) > 0.005)
        .sorted(Comparator.comparingDouble(change -> -size(change.getValue())))
        .limit(MOST_CATEGORIES)
        .forEachOrdered(change -> lines.put(change.getKey(), t -> change.getValue()[t]));
    if (!lines.isEmpty()) {
      annex.plot("Output by category: " + secondName + " less " + firstName, "Change (MW)", lines);
    }
  }

  /** Returns NaN if the values are unknown. */
  private static double size(double[] values) {
    return Arrays.stream(values).map(Math::abs).sum();
  }

  private void plot(String title, String unit, Function<SolvedCase, IntToDoubleFunction> series) {
    double[] first = byStep(sides.first, series);
    double[] second = byStep(sides.second, series);
    if (size(first) > 0.005 || size(second) > 0.005) {
      Map<String, IntToDoubleFunction> lines = new LinkedHashMap<>();
      lines.put(firstName, t -> first[t]);
      lines.put(secondName, t -> second[t]);
      annex.plot(title, Figures.label(unit, frame.problem), lines);
    }
  }

  /** Returns a series' expected value in each of the charts' steps. */
  private double[] byStep(Solved solution, Function<SolvedCase, IntToDoubleFunction> series) {
    Horizon horizon = solution.problem.horizon();
    double[] own = new double[horizon.steps()];
    for (SolvedCase solved : solution.cases) {
      IntToDoubleFunction values = series.apply(solved);
      solved
          .nodes()
          .forEach(
              n ->
                  own[horizon.step(n)] +=
                      solved.probability * horizon.probability(n) * values.applyAsDouble(n));
    }
    int steps = frame.problem.horizon().steps();
    return IntStream.range(0, steps)
        .mapToDouble(t -> own[(int) ((long) t * own.length / steps)])
        .toArray();
  }
}
