package io.gridhull.internal.compare;

import static java.util.Objects.requireNonNull;

import io.gridhull.internal.results.Solved;
import io.gridhull.internal.results.SolvedCase;
import io.gridhull.internal.results.Unit;
import io.gridhull.internal.verify.CostKind;
import io.gridhull.internal.verify.Derived;
import io.gridhull.model.Line;
import io.gridhull.model.Series;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** The figures by which solutions are compared: expected sums over the horizon. */
public final class Headline {
  /** A flow this close to its limit is at it. */
  private static final double AT_LIMIT = 1 - 1e-6;

  /** A group of figures, with its title in the case's currency. */
  public enum Topic {
    COST("Cost ($)"),
    ENERGY("Energy (MWh)"),
    EMISSIONS("Emissions (t)"),
    FUEL("Fuel (MMBtu)"),
    UNMET("Not used or not met (MWh)"),
    PRICES("Prices ($/MWh)"),
    CONGESTION("Congestion"),
    LINE_HOURS("Hours at the limit"),
    UNIT_ENERGY("Output by unit (MWh)");

    public final String title;

    Topic(String title) {
      this.title = title;
    }

    /** Returns whether it has a figure for each of many objects. */
    public boolean isByObject() {
      return this == LINE_HOURS || this == UNIT_ENERGY;
    }
  }

  public static final String CURTAILMENT = "Curtailment";
  public static final String SHED = "Shed load";
  public static final String SHORTFALL = "Reserve shortfall";

  private final Map<Topic, Map<String, Double>> figures = new EnumMap<>(Topic.class);

  public Headline(Solved solved) {
    for (CostKind kind : CostKind.values()) {
      add(Topic.COST, kind.label(), solved.audit.cost(kind));
    }
    solved.cases.forEach(this::addUnits);
    if (!solved.isMarket()) {
      solved.cases.forEach(this::addSystem);
    }
    if (solved.prices != null) {
      addPrices(solved);
    }
  }

  private void add(Topic topic, String name, double amount) {
    figures
        .computeIfAbsent(topic, unused -> new LinkedHashMap<>())
        .merge(name, amount, Double::sum);
  }

  private void addUnits(SolvedCase solved) {
    for (Unit unit : solved.units) {
      double mwh = solved.stepHours * solved.expected(unit::generationMw);
      add(Topic.ENERGY, unit.category, mwh);
      add(Topic.UNIT_ENERGY, solved.accountName(unit), mwh);
      add(Topic.UNMET, CURTAILMENT, solved.stepHours * solved.expected(unit.curtailedMw));
      if (!unit.fuel.isEmpty()) {
        double mmbtu = solved.expected(unit.fuelMmbtu);
        add(Topic.FUEL, unit.fuel, mmbtu);
        new TreeMap<>(unit.emissionsPerMmbtu)
            .forEach((pollutant, rate) -> add(Topic.EMISSIONS, pollutant, rate * mmbtu));
      }
    }
  }

  private void addSystem(SolvedCase solved) {
    add(Topic.UNMET, SHED, solved.stepHours * solved.expected(solved.shedMw()));
    add(
        Topic.UNMET,
        SHORTFALL,
        solved.stepHours
            * solved.expected(
                SolvedCase.total(
                    solved.system.reserves().stream()
                        .map(product -> solved.ledger.get(Derived.SHORTFALL_MW, product.name())))));
    for (Line line : solved.system.lines()) {
      Series flow = solved.ledger.get(Derived.FLOW_MW, line.name());
      double hours =
          solved.stepHours
              * solved.expected(
                  n -> Math.abs(flow.at(n)) >= AT_LIMIT * line.normalLimitMw().at(n) ? 1 : 0);
      add(Topic.LINE_HOURS, line.name(), hours);
      add(Topic.CONGESTION, "Line hours at the normal limit", hours);
      add(
          Topic.CONGESTION,
          "Overload (MWh)",
          solved.stepHours
              * solved.expected(solved.ledger.get(Derived.OVERLOAD_MW, line.name())::at));
    }
  }

  /** A mean price is weighted by the load that pays it. */
  private void addPrices(Solved solution) {
    Map<String, double[]> paid = new LinkedHashMap<>();
    for (SolvedCase solved : solution.cases) {
      Map<String, IntToDoubleFunction> served = solved.servedMw();
      solved
          .payments()
          .forEach(
              (bus, payment) ->
                  Stream.of("", solved.zone(bus))
                      .distinct()
                      .forEach(
                          zone -> {
                            double[] sums =
                                paid.computeIfAbsent(
                                    zone.isEmpty() ? "Mean" : "Mean in zone " + zone,
                                    unused -> new double[2]);
                            sums[0] += solved.expected(payment);
                            sums[1] +=
                                solved.stepHours * solved.expected(requireNonNull(served.get(bus)));
                          }));
      if (!solved.system.lines().isEmpty()) {
        add(Topic.CONGESTION, "Congestion rent ($)", solved.expected(solved.congestionRent()));
      }
    }
    paid.forEach(
        (name, sums) -> add(Topic.PRICES, name, sums[1] > 0 ? sums[0] / sums[1] : Double.NaN));
    add(
        Topic.PRICES,
        "Highest",
        solution.cases.stream()
            .flatMapToDouble(
                solved ->
                    solved.prices.energy().values().stream()
                        .flatMapToDouble(price -> solved.nodes().mapToDouble(price)))
            .max()
            .orElse(Double.NaN));
  }

  public Map<String, Double> of(Topic topic) {
    return figures.getOrDefault(topic, Map.of());
  }

  /** Returns the figures of the whole system, each under its topic and name. */
  public Map<String, Double> flat() {
    Map<String, Double> flat = new LinkedHashMap<>();
    figures.forEach(
        (topic, byName) ->
            byName.forEach(
                (name, value) -> {
                  if (!topic.isByObject()) {
                    flat.put(topic.title + ": " + name, value);
                  }
                }));
    return flat;
  }
}
