package io.gridhull.internal.device.flexible;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.Owners;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.model.PriceSensitiveLoad;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.Arrays;
import java.util.List;

/** A profiled unit or a price-sensitive load of one scenario: a bounded column at each node. */
public final class FlexibleDevice implements Device {
  private record Terms(
      String name, String bus, Quantity quantity, Series minMw, Series maxMw, Series price) {}

  private final int scenario;
  private final Terms terms;
  private final boolean produces;
  private final int[] columns;

  public FlexibleDevice(LinearProgram lp, Scenarios scenarios, int scenario, ProfiledUnit unit) {
    this(
        lp,
        scenarios,
        scenario,
        new Terms(
            unit.name(),
            unit.bus(),
            Quantity.OUTPUT_MW,
            unit.minMw(),
            unit.maxMw(),
            unit.costPerMw()));
  }

  public FlexibleDevice(
      LinearProgram lp, Scenarios scenarios, int scenario, PriceSensitiveLoad load) {
    this(
        lp,
        scenarios,
        scenario,
        new Terms(
            load.name(),
            load.bus(),
            Quantity.LOAD_SERVED_MW,
            Series.of(0),
            load.demandMw(),
            load.revenuePerMw()));
  }

  private FlexibleDevice(LinearProgram lp, Scenarios scenarios, int scenario, Terms terms) {
    this.scenario = scenario;
    this.terms = terms;
    produces = terms.quantity() == Quantity.OUTPUT_MW;
    columns = new int[scenarios.horizon().nodes()];
    lp.owner(Owners.of(scenarios, scenario, terms.name()));
    for (int n = 0; n < columns.length; n++) {
      double cost =
          scenarios.probability(scenario)
              * scenarios.horizon().probability(n)
              * terms.price().at(n);
      columns[n] =
          lp.addColumn(
              produces ? "output" : "served",
              n,
              terms.minMw().at(n),
              terms.maxMw().at(n),
              produces ? cost : -cost);
    }
  }

  @Override
  public boolean isIn(int scenario) {
    return scenario == this.scenario;
  }

  @Override
  public String bus(int scenario) {
    return terms.bus();
  }

  @Override
  public Expr injection(int scenario, int node) {
    return isIn(scenario) ? Expr.of(columns[node], produces ? 1 : -1) : Expr.zero();
  }

  @Override
  public Expr capacity(int scenario, int node) {
    return produces ? injection(scenario, node) : Expr.zero();
  }

  @Override
  public void write(double[] values, List<Schedule.Builder> schedules) {
    double[] mw = new double[columns.length];
    Arrays.setAll(
        mw, n -> Math.max(terms.minMw().at(n), Math.min(terms.maxMw().at(n), values[columns[n]])));
    schedules.get(scenario).set(terms.quantity(), terms.name(), Series.of(mw));
  }
}
