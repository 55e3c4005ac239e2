package io.gridhull.internal.results;

import io.gridhull.Grouping;
import io.gridhull.internal.io.solution.PriceKeys;
import io.gridhull.internal.io.solution.ShadowPrices;
import io.gridhull.internal.io.solution.ShadowPrices.Kind;
import io.gridhull.internal.io.solution.SolutionWriter;
import io.gridhull.model.Bus;
import io.gridhull.model.Constraint;
import io.gridhull.model.Series;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/** Adds to a solution file what follows from its schedule and prices, and is never read back. */
public final class ResultKeys {
  private ResultKeys() {}

  public static void write(Solved solution, SolutionWriter file) {
    solution
        .problem
        .cases()
        .get(0)
        .currency()
        .ifPresent(code -> file.addToSummary("Currency", code));
    file.addToSummary("Totals", totals(solution));
    for (int s = 0; s < solution.cases.size(); s++) {
      Map<String, Map<String, ?>> keys = new LinkedHashMap<>();
      SolvedCase solved = solution.cases.get(s);
      keys.put(PriceKeys.CURTAILMENT, curtailmentMw(solved));
      if (solved.prices.areFound()) {
        keys.put(PriceKeys.ENERGY_PART, byBus(solved, solved.prices::energyComponent));
        keys.put(PriceKeys.CONGESTION_PART, byBus(solved, solved.prices::congestionComponent));
        keys.put(PriceKeys.PAYMENT, expected(solution, SolvedCase::payments));
      }
      if (solved.prices.haveLimits()) {
        ShadowPrices limits = solved.prices.limits;
        keys.put(PriceKeys.LINE, limits.byNode(Kind.LINE, solved.system));
        keys.put(PriceKeys.LINK, limits.byNode(Kind.LINK, solved.system));
        keys.put(PriceKeys.INTERFACE, limits.byNode(Kind.INTERFACE, solved.system));
        keys.put(PriceKeys.CONSTRAINT, constraintPrices(solved));
        keys.put(PriceKeys.RENT, branchRents(solution));
        keys.put(PriceKeys.INTERFACE_RENT, expected(solution, c -> c.prices.rents(Kind.INTERFACE)));
      }
      for (var key : keys.entrySet()) {
        if (!key.getValue().isEmpty()) {
          file.add(s, key.getKey(), key.getValue());
        }
      }
    }
  }

  public static Map<String, Series> curtailmentMw(SolvedCase solved) {
    Map<String, Series> byUnit = new LinkedHashMap<>();
    solved.units.stream()
        .filter(unit -> unit.kind == Unit.Kind.PROFILED)
        .forEach(
            unit ->
                byUnit.put(
                    unit.name, Series.of(solved.nodes().mapToDouble(unit.curtailedMw).toArray())));
    return byUnit;
  }

  /** Returns a price by bus, in the case's own unit. */
  public static Map<String, Series> byBus(
      SolvedCase solved, Function<String, IntToDoubleFunction> perMwh) {
    Map<String, Series> byBus = new LinkedHashMap<>();
    for (Bus bus : solved.system.buses()) {
      byBus.put(
          bus.name(),
          Series.of(
              solved
                  .nodes()
                  .mapToDouble(perMwh.apply(bus.name()))
                  .map(p -> p / solved.prices.perMwh)
                  .toArray()));
    }
    return byBus;
  }

  /** Returns each constraint's price for each of its periods. */
  public static Map<String, List<Double>> constraintPrices(SolvedCase solved) {

    Map<String, List<Double>> byName = new LinkedHashMap<>();
    for (Constraint rule : solved.system.constraints()) {

      byName.put(
          rule.name(),
          ConstraintFigures.of(solved, rule).stream().map(ConstraintFigures::price).toList());
    }
    return byName;
  }

  /** Returns the expected congestion rent by line and link. */
  public static Map<String, Double> branchRents(Solved solution) {
    Map<String, Double> rents = expected(solution, solved -> solved.prices.rents(Kind.LINE));
    rents.putAll(expected(solution, solved -> solved.prices.rents(Kind.LINK)));
    return rents;
  }

  /** Returns expected sums over the horizon and the scenarios, by name. */
  public static Map<String, Double> expected(
      Solved solution, Function<SolvedCase, Map<String, IntToDoubleFunction>> series) {
    Map<String, Double> sums = new LinkedHashMap<>();
    for (SolvedCase solved : solution.cases) {
      series
          .apply(solved)
          .forEach((name, byNode) -> sums.merge(name, solved.expected(byNode), Double::sum));
    }
    return sums;
  }

  private static Map<String, Object> totals(Solved solution) {
    var totals = solution.totals();
    List<GroupTotals.Figure> figures = totals.figures();
    Function<GroupTotals.Group, Object> known =
        group -> {
          Map<String, Double> values = new LinkedHashMap<>();
          figures.forEach(figure -> values.put(figure.key(), figure.value().applyAsDouble(group)));
          values.values().removeIf(value -> !Double.isFinite(value));
          return values;
        };
    Map<String, Object> all = new LinkedHashMap<>();
    totals.by(Set.of()).forEach(whole -> all.put("All", known.apply(whole)));
    for (Grouping grouping : Grouping.values()) {
      Map<String, Object> byName = new LinkedHashMap<>();
      totals.by(Set.of(grouping)).forEach(g -> byName.put(g.label(), known.apply(g)));
      all.put("By " + grouping.name().toLowerCase(Locale.ROOT), byName);
    }
    return all;
  }
}
