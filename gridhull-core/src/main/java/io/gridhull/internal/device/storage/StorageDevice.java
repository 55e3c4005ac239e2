package io.gridhull.internal.device.storage;

import static io.gridhull.internal.lp.Expr.ONE;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.Owners;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.model.Horizon;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A storage unit of one scenario. Charging and discharging have a binary column only where a
 * minimum rate, or a ban on doing both at once, needs one.
 */
public final class StorageDevice implements Device {
  private final int scenario;
  private final StorageUnit unit;
  private final Rate charge;
  private final Rate discharge;

  /** One direction of flow, and whether it is active. */
  private static final class Rate {
    final int[] mw;
    final int[] active;

    Rate(int nodes) {
      mw = new int[nodes];
      active = new int[nodes];
    }

    void add(
        LinearProgram lp,
        String kind,
        int n,
        double minMw,
        double maxMw,
        double cost,
        boolean exclusive) {
      mw[n] = lp.addColumn(kind, n, 0, maxMw, cost);
      active[n] = minMw > 0 || exclusive ? lp.addInteger("may_" + kind, n, 0, 1, 0) : ONE;
      lp.requireAtMost("max_" + kind, n, Expr.of(mw[n]).add(active[n], -maxMw), 0);
      lp.requireAtMost("min_" + kind, n, Expr.of(mw[n], -1).add(active[n], minMw), 0);
    }

    void read(Series rateMw, double[] values) {
      for (int n = 0; n < mw.length; n++) {
        if (active[n] != ONE) {
          values[active[n]] = rateMw.at(n) > 1e-7 ? 1 : 0;
        }
      }
    }

    Series series(double[] values) {
      double[] rateMw = new double[mw.length];
      Arrays.setAll(
          rateMw, n -> Expr.valueOf(active[n], values) > 0.5 ? Math.max(0, values[mw[n]]) : 0);
      return Series.of(rateMw);
    }
  }

  public StorageDevice(LinearProgram lp, Scenarios scenarios, int scenario, StorageUnit unit) {
    this.scenario = scenario;
    this.unit = unit;
    Horizon horizon = scenarios.horizon();
    charge = new Rate(horizon.nodes());
    discharge = new Rate(horizon.nodes());
    int[] level = new int[horizon.nodes()];
    double hours = horizon.stepMinutes() / 60;
    lp.owner(Owners.of(scenarios, scenario, unit.name()));
    for (int n = 0; n < level.length; n++) {
      addRates(lp, n, scenarios.probability(scenario) * horizon.probability(n));
      level[n] = lp.addColumn("level", n, unit.minLevelMwh().at(n), unit.maxLevelMwh().at(n), 0);
      if (horizon.childCount(n) == 0) {
        lp.require(
            "final_level", n, unit.finalMinLevelMwh(), Expr.of(level[n]), unit.finalMaxLevelMwh());
      }
      Expr before =
          n == 0 ? Expr.of(ONE, unit.initialLevelMwh()) : Expr.of(level[horizon.parent(n)]);
      Expr change =
          Expr.of(level[n], -1)
              .add(before, 1 - unit.lossFactor().at(n))
              .add(charge.mw[n], hours * unit.chargeEfficiency().at(n))
              .add(discharge.mw[n], -hours / unit.dischargeEfficiency().at(n));
      lp.addRow("energy", n, 0, change, 0);
    }
  }

  private void addRates(LinearProgram lp, int n, double weight) {
    boolean exclusive = unit.simultaneous().at(n) == 0;
    charge.add(
        lp,
        "charge",
        n,
        unit.minChargeMw().at(n),
        unit.maxChargeMw().at(n),
        weight * unit.chargeCostPerMw().at(n),
        exclusive);
    discharge.add(
        lp,
        "discharge",
        n,
        unit.minDischargeMw().at(n),
        unit.maxDischargeMw().at(n),
        weight * unit.dischargeCostPerMw().at(n),
        exclusive);
    if (exclusive) {
      lp.requireAtMost("one_way", n, Expr.of(charge.active[n]).add(discharge.active[n], 1), 1);
    }
  }

  @Override
  public boolean isIn(int scenario) {
    return scenario == this.scenario;
  }

  @Override
  public String bus(int scenario) {
    return unit.bus();
  }

  @Override
  public Expr injection(int scenario, int node) {
    return isIn(scenario) ? Expr.of(discharge.mw[node]).add(charge.mw[node], -1) : Expr.zero();
  }

  @Override
  public int[] integerColumns() {
    return IntStream.concat(IntStream.of(charge.active), IntStream.of(discharge.active))
        .filter(column -> column != ONE)
        .toArray();
  }

  @Override
  public void readIntegers(List<Schedule> schedules, double[] values) {
    charge.read(schedules.get(scenario).get(Quantity.CHARGE_MW, unit.name()), values);
    discharge.read(schedules.get(scenario).get(Quantity.DISCHARGE_MW, unit.name()), values);
  }

  @Override
  public void write(double[] values, List<Schedule.Builder> schedules) {
    schedules
        .get(scenario)
        .set(Quantity.CHARGE_MW, unit.name(), charge.series(values))
        .set(Quantity.DISCHARGE_MW, unit.name(), discharge.series(values));
  }
}
