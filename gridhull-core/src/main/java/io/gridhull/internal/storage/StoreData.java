package io.gridhull.internal.storage;

import io.gridhull.model.Case;
import io.gridhull.model.Downstream;
import io.gridhull.model.Horizon;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import java.util.Arrays;

/**
 * A storage unit of one scenario, as its rows and its recursions see it.
 *
 * <p>Charging has a <em>switch</em> at a node only where a minimum rate, or a ban on doing both at
 * once, needs one, and so has discharging. The switches are numbered by node, those of charging
 * first.
 */
public final class StoreData {
  /** In place of a switch. */
  public static final int NO_SWITCH = -1;

  private final Scenarios problem;
  private final int scenario;
  private final StorageUnit unit;
  private final double[] arrivalLimitMw;
  private final int[] chargeSwitch;
  private final int[] dischargeSwitch;
  private int switches;

  public StoreData(Scenarios problem, int scenario, StorageUnit unit) {
    this.problem = problem;
    this.scenario = scenario;
    this.unit = unit;
    arrivalLimitMw = arrivalLimitMw(system(), unit);
    chargeSwitch = numberSwitches(unit.minChargeMw());
    dischargeSwitch = numberSwitches(unit.minDischargeMw());
  }

  private int[] numberSwitches(Series minMw) {
    int[] numbers = new int[horizon().nodes()];
    for (int n = 0; n < numbers.length; n++) {
      numbers[n] = minMw.at(n) > 0 || isOneWay(n) ? switches++ : NO_SWITCH;
    }
    return numbers;
  }

  /** Returns by node the most that the units upstream can send. */
  public static double[] arrivalLimitMw(Case system, StorageUnit unit) {
    double[] limitMw = new double[system.horizon().nodes()];
    for (StorageUnit above : system.storageUnits()) {
      Downstream way = above.downstream().orElse(null);
      if (way != null && way.storageUnit().equals(unit.name())) {
        double[] passedOnMw = arrivalLimitMw(system, above);
        for (int n = 0; n < limitMw.length; n++) {
          int k = system.horizon().ancestor(n, way.delaySteps());
          if (k >= 0) {
            double turbinedMw = above.maxDischargeMw().at(k) / above.dischargeEfficiency().at(k);
            limitMw[n] += way.energyRatio() * (turbinedMw + above.inflowMw().at(k) + passedOnMw[k]);
          }
        }
      }
    }
    return limitMw;
  }

  public Scenarios problem() {
    return problem;
  }

  public int scenario() {
    return scenario;
  }

  public Case system() {
    return problem.cases().get(scenario);
  }

  public StorageUnit unit() {
    return unit;
  }

  public Horizon horizon() {
    return problem.horizon();
  }

  public double stepHours() {
    return horizon().stepMinutes() / 60;
  }

  /** Returns the objective's weight on one dollar at a node. */
  public double weight(int node) {
    return problem.probability(scenario) * horizon().probability(node);
  }

  public double arrivalLimitMw(int node) {
    return arrivalLimitMw[node];
  }

  /** Returns whether it must choose between charging and discharging. */
  public boolean isOneWay(int node) {
    return unit.simultaneous().at(node) == 0
        && unit.maxChargeMw().at(node) > 0
        && unit.maxDischargeMw().at(node) > 0;
  }

  public int switches() {
    return switches;
  }

  public int chargeSwitch(int node) {
    return chargeSwitch[node];
  }

  public int dischargeSwitch(int node) {
    return dischargeSwitch[node];
  }

  /** Returns the least level after a node, the limit on the last one included. */
  public double minLevelMwh(int node) {
    return Math.max(unit.minLevelMwh().at(node), isLast(node) ? unit.finalMinLevelMwh() : 0);
  }

  public double maxLevelMwh(int node) {
    double mwh = unit.maxLevelMwh().at(node);
    return isLast(node) ? Math.min(mwh, unit.finalMaxLevelMwh()) : mwh;
  }

  /** Returns the least level before the first step. */
  double minInitialMwh() {
    return unit.cyclic() ? minLevelMwh(horizon().nodes() - 1) : unit.initialLevelMwh();
  }

  double maxInitialMwh() {
    return unit.cyclic() ? maxLevelMwh(horizon().nodes() - 1) : unit.initialLevelMwh();
  }

  /** Returns the greatest level before a node. */
  double maxLevelBeforeMwh(int node) {
    return node == 0 ? maxInitialMwh() : maxLevelMwh(horizon().parent(node));
  }

  /** Returns the weighted credit for one MWh after a node. */
  public double finalValue(int node) {
    return isLast(node) ? weight(node) * unit.finalValuePerMwh() : 0;
  }

  private boolean isLast(int node) {
    return horizon().childCount(node) == 0;
  }

  /** Returns the switches that one schedule has: 1 where the rate is above 0. */
  public double[] switchesIn(Schedule schedule) {
    double[] values = new double[switches];
    Series chargeMw = schedule.get(Quantity.CHARGE_MW, unit.name());
    Series dischargeMw = schedule.get(Quantity.DISCHARGE_MW, unit.name());
    for (int n = 0; n < chargeSwitch.length; n++) {
      if (chargeSwitch[n] != NO_SWITCH && chargeMw.at(n) > StorePlan.IDLE_MW) {
        values[chargeSwitch[n]] = 1;
      }
      if (dischargeSwitch[n] != NO_SWITCH && dischargeMw.at(n) > StorePlan.IDLE_MW) {
        values[dischargeSwitch[n]] = 1;
      }
    }
    return values;
  }

  /** Returns whether inflow or arrivals give it anything to spill. */
  public boolean maySpill() {
    return unit.inflowMw().anyMatch(mw -> mw > 0)
        || Arrays.stream(arrivalLimitMw).anyMatch(mw -> mw > 0);
  }
}
