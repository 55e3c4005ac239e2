package io.gridhull.internal.device.storage;

import static io.gridhull.internal.lp.Expr.ONE;
import static io.gridhull.internal.lp.Expr.ZERO;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.Owners;
import io.gridhull.internal.device.ReserveColumns;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.storage.StoreData;
import io.gridhull.internal.storage.StorePlan;
import io.gridhull.internal.system.Measure;
import io.gridhull.model.Horizon;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A storage unit of one scenario. Its integer columns are the switches of {@link StoreData}, in
 * that order.
 */
public final class StorageDevice implements Device {
  private final StoreData data;
  private final StorageUnit unit;
  private final Horizon horizon;
  private final Rate charge;
  private final Rate discharge;
  private final int[] level;
  private final int[] spill;
  private final int[] arrival;
  private final int[] balance;
  private final ReserveColumns reserves;

  /** One direction of flow, and whether it is active. */
  private final class Rate {
    final int[] mw = new int[horizon.nodes()];
    final int[] active = new int[mw.length];
    final String kind;
    final Series minMw;
    final Series maxMw;

    Rate(String kind, Series minMw, Series maxMw) {
      this.kind = kind;
      this.minMw = minMw;
      this.maxMw = maxMw;
    }

    void add(LinearProgram lp, int n, boolean switched, double costPerMw, double startCost) {
      double most = maxMw.at(n);
      mw[n] = most == 0 ? ZERO : lp.addColumn(kind, n, 0, most, data.weight(n) * costPerMw);
      active[n] = most == 0 ? ZERO : switched ? lp.addInteger("may_" + kind, n, 0, 1, 0) : ONE;
      if (switched) {
        lp.requireAtMost("max_" + kind, n, Expr.of(mw[n]).add(active[n], -most), 0);
        lp.requireAtMost("min_" + kind, n, Expr.of(mw[n], -1).add(active[n], minMw.at(n)), 0);
      }
      if (switched && startCost > 0) {
        int start = lp.addColumn("start_" + kind, n, 0, 1, data.weight(n) * startCost);
        Expr begun = Expr.of(active[n]).add(n == 0 ? ZERO : active[horizon.parent(n)], -1);
        lp.requireAtMost("start_" + kind, n, begun.add(start, -1), 0);
      }
    }

    double valueAt(int n, double[] values) {
      return Expr.valueOf(active[n], values) > 0.5 ? Math.max(0, values[mw[n]]) : 0;
    }
  }

  public StorageDevice(LinearProgram lp, Scenarios scenarios, int scenario, StorageUnit unit) {
    this.unit = unit;
    data = new StoreData(scenarios, scenario, unit);
    horizon = scenarios.horizon();
    charge = new Rate("charge", unit.minChargeMw(), unit.maxChargeMw());
    discharge = new Rate("discharge", unit.minDischargeMw(), unit.maxDischargeMw());
    level = new int[horizon.nodes()];
    spill = new int[level.length];
    arrival = new int[level.length];
    balance = new int[level.length];
    reserves = new ReserveColumns(data.system(), unit.reserveOffers());
    lp.owner(Owners.of(scenarios, scenario, unit.name()));
    for (int n = 0; n < level.length; n++) {
      addRates(lp, n);
      addWater(lp, n);
      addReserves(lp, n);
    }
    for (int n = 0; n < level.length; n++) {
      addEnergyBalance(lp, n);
    }
  }

  private void addRates(LinearProgram lp, int n) {
    charge.add(
        lp,
        n,
        data.chargeSwitch(n) != StoreData.NO_SWITCH,
        unit.chargeCostPerMw().at(n),
        unit.chargeStartupCost());
    discharge.add(
        lp,
        n,
        data.dischargeSwitch(n) != StoreData.NO_SWITCH,
        unit.dischargeCostPerMw().at(n),
        unit.dischargeStartupCost());
    if (data.isOneWay(n)) {
      lp.requireAtMost("one_way", n, Expr.of(charge.active[n]).add(discharge.active[n], 1), 1);
    }
  }

  private void addWater(LinearProgram lp, int n) {
    level[n] =
        lp.addColumn(
            "level", n, unit.minLevelMwh().at(n), unit.maxLevelMwh().at(n), -data.finalValue(n));
    lp.require("final_level", n, data.minLevelMwh(n), Expr.of(level[n]), data.maxLevelMwh(n));
    double inflowMw = unit.inflowMw().at(n);
    double limitMw = data.arrivalLimitMw(n);
    arrival[n] = limitMw == 0 ? ZERO : lp.addColumn("arrival", n, 0, limitMw, 0);
    spill[n] =
        inflowMw + limitMw == 0
            ? ZERO
            : lp.addColumn(
                "spill", n, 0, inflowMw + limitMw, data.weight(n) * unit.spillCostPerMw().at(n));
    lp.requireAtMost("spill_limit", n, Expr.of(spill[n]).add(arrival[n], -1), inflowMw);
  }

  private void addReserves(LinearProgram lp, int n) {
    reserves.add(
        lp, n, ONE, unit.maxChargeMw().at(n) + unit.maxDischargeMw().at(n), data.weight(n));
    Expr up = reserves.upward(n);
    Expr down = reserves.total(ReserveType.REGULATION_DOWN, n);
    Expr drained = Expr.of(level[n], -1);
    Expr filled = Expr.of(level[n]);
    for (Reserve product : reserves.products()) {
      int held = reserves.column(product.name(), n);
      if (product.type() == ReserveType.REGULATION_DOWN) {
        filled.add(held, product.durationHours() * unit.chargeEfficiency().at(n));
      } else {
        drained.add(held, product.durationHours() / unit.dischargeEfficiency().at(n));
      }
    }
    if (up.size() > 0) {
      lp.requireAtMost(
          "headroom", n, up.add(injection(data.scenario(), n), 1), unit.maxDischargeMw().at(n));
      lp.requireAtMost("reserve_stock", n, drained, -unit.minLevelMwh().at(n));
    }
    if (down.size() > 0) {
      lp.requireAtMost(
          "footroom", n, down.add(injection(data.scenario(), n), -1), unit.maxChargeMw().at(n));
      lp.requireAtMost("reserve_room", n, filled, unit.maxLevelMwh().at(n));
    }
  }

  private void addEnergyBalance(LinearProgram lp, int n) {
    double hours = data.stepHours();
    Expr initial =
        unit.cyclic() ? Expr.of(level[level.length - 1]) : Expr.of(ONE, unit.initialLevelMwh());
    Expr change =
        Expr.of(level[n], -1)
            .add(n == 0 ? initial : Expr.of(level[horizon.parent(n)]), 1 - unit.lossFactor().at(n))
            .add(charge.mw[n], hours * unit.chargeEfficiency().at(n))
            .add(release(n), -hours)
            .add(arrival[n], hours)
            .addConstant(hours * unit.inflowMw().at(n));
    balance[n] = lp.addRow("energy", n, 0, change, 0);
  }

  /** Returns the row whose dual is the value of a MWh in store after a node's step. */
  public int balanceRow(int node) {
    return balance[node];
  }

  private Expr release(int n) {
    return Expr.of(discharge.mw[n], 1 / unit.dischargeEfficiency().at(n)).add(spill[n], 1);
  }

  @Override
  public Expr injection(int scenario, int node) {
    return Expr.of(discharge.mw[node]).add(charge.mw[node], -1);
  }

  @Override
  public Expr reserve(int scenario, String product, int node) {
    return Expr.of(reserves.column(product, node));
  }

  @Override
  public Expr measure(Measure measure, int scenario, int node) {
    return switch (measure) {
      case CHARGE -> Expr.of(charge.mw[node]);
      case DISCHARGE -> Expr.of(discharge.mw[node]);
      case LEVEL -> Expr.of(level[node]);
      case RELEASE -> release(node);
      case ARRIVAL -> Expr.of(arrival[node]);
      default -> Device.super.measure(measure, scenario, node);
    };
  }

  @Override
  public int[] integerColumns() {
    return IntStream.concat(IntStream.of(charge.active), IntStream.of(discharge.active))
        .filter(column -> column >= 0)
        .toArray();
  }

  @Override
  public void readIntegers(List<Schedule> schedules, double[] values) {
    double[] switches = data.switchesIn(schedules.get(data.scenario()));
    int[] columns = integerColumns();
    for (int j = 0; j < columns.length; j++) {
      values[columns[j]] = switches[j];
    }
  }

  @Override
  public void write(double[] values, List<Schedule.Builder> schedules) {
    var plan = new StorePlan(data);
    for (int n = 0; n < level.length; n++) {
      plan.chargeMw[n] = charge.valueAt(n, values);
      plan.dischargeMw[n] = discharge.valueAt(n, values);
      plan.spillMw[n] = Math.max(0, Expr.valueOf(spill[n], values));
      plan.levelMwh[n] = Math.max(0, values[level[n]]);
    }
    plan.write(schedules.get(data.scenario()));
    reserves.write(unit.name(), n -> true, values, schedules.get(data.scenario()));
  }
}
