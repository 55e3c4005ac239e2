package io.gridhull.internal.device.storage;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.device.Tariff;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.storage.StoreData;
import io.gridhull.internal.storage.StorePlan;
import io.gridhull.internal.storage.StorePrices;
import io.gridhull.internal.storage.StoreProgram;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Roster;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Schedule;
import java.util.Arrays;
import java.util.List;

/**
 * A storage unit that answers prices through its recursion. Its switches are those of {@link
 * StoreData}, and a plan's detail is the spill at each node.
 */
final class StoreBlock extends Block {
  /** Value functions this large are exact for a day or two, and lose little on longer horizons. */
  private static final int PIECES = 200;

  private final StoreData data;
  private final Roster roster;
  private final Deadline deadline;
  private final StoreProgram program;
  private final StorePrices prices;
  private final FixedStatus[] forced;
  private final int firstSlot;

  StoreBlock(StoreData data, Roster roster, double sizeMw, Deadline deadline) {
    super(sizeMw);
    this.data = data;
    this.roster = roster;
    this.deadline = deadline;
    program = new StoreProgram(data);
    prices = new StorePrices(roster.nodes);
    forced = new FixedStatus[data.switches()];
    Arrays.fill(forced, FixedStatus.FREE);
    firstSlot = data.scenario() * roster.nodes;
  }

  @Override
  public boolean prices(Measure measure) {
    return true;
  }

  @Override
  public FixedStatus[] forced() {
    return forced;
  }

  @Override
  public double respond(Tariff tariff) {
    for (int n = 0; n < roster.nodes; n++) {
      int slot = firstSlot + n;
      prices.charge[n] = tariff.of(Measure.CHARGE)[slot] - tariff.unit.energy[slot];
      prices.discharge[n] = tariff.of(Measure.DISCHARGE)[slot] + tariff.unit.energy[slot];
      prices.level[n] = tariff.of(Measure.LEVEL)[slot];
      prices.release[n] = tariff.of(Measure.RELEASE)[slot];
      prices.arrival[n] = tariff.of(Measure.ARRIVAL)[slot];
    }
    double least = program.respond(prices, forced, PIECES, deadline);
    if (least == Double.NEGATIVE_INFINITY) {
      throw new Unpriced();
    }
    return least;
  }

  @Override
  public Plan plan() {
    StorePlan own = program.plan();
    var plan = new Plan(roster.slots, roster.products.size(), forced.length, roster.nodes);
    plan.cost = own.cost();
    for (int n = 0; n < roster.nodes; n++) {
      int slot = firstSlot + n;
      plan.outputMw[slot] = own.dischargeMw[n] - own.chargeMw[n];
      plan.make(Measure.CHARGE.channel())[slot] = own.chargeMw[n];
      plan.make(Measure.DISCHARGE.channel())[slot] = own.dischargeMw[n];
      plan.make(Measure.LEVEL.channel())[slot] = own.levelMwh[n];
      plan.make(Measure.RELEASE.channel())[slot] = own.releaseMw(n);
      if (own.arrivalMw[n] > 0) {
        plan.make(Measure.ARRIVAL.channel())[slot] = own.arrivalMw[n];
      }
      plan.detail[n] = own.spillMw[n];
      setSwitch(data.chargeSwitch(n), own.chargeMw[n], plan);
      setSwitch(data.dischargeSwitch(n), own.dischargeMw[n], plan);
    }
    return plan;
  }

  private void setSwitch(int number, double rateMw, Plan plan) {
    if (number != StoreData.NO_SWITCH && (rateMw > 0 || forced[number] == FixedStatus.ON)) {
      plan.switches[number] = 1;
    }
  }

  @Override
  public void write(Plan plan, List<Schedule.Builder> schedules) {
    var own = new StorePlan(data);
    for (int n = 0; n < roster.nodes; n++) {
      own.chargeMw[n] = rate(data.chargeSwitch(n), plan, Measure.CHARGE, n);
      own.dischargeMw[n] = rate(data.dischargeSwitch(n), plan, Measure.DISCHARGE, n);
      own.spillMw[n] = Math.max(0, plan.detail[n]);
    }
    own.write(schedules.get(data.scenario()));
  }

  private double rate(int number, Plan plan, Measure measure, int node) {
    return number != StoreData.NO_SWITCH && plan.switches[number] < 0.5
        ? 0
        : Math.max(0, plan.at(measure.channel(), firstSlot + node));
  }

  @Override
  public double[] switches(List<Schedule> schedules) {
    return data.switchesIn(schedules.get(data.scenario()));
  }
}
