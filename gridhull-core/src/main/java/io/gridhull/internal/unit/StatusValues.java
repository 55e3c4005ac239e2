package io.gridhull.internal.unit;

import io.gridhull.internal.feature.Fuelling;
import io.gridhull.internal.unit.UnitData.Offer;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a unit earns that depends on its statuses alone, so that a recursion needs no state for it.
 *
 * <p>A trajectory fits in the minimum down time, so its revenue joins the price of its start or
 * stop. Non-spinning reserve is a constant revenue, less a price on being on and on each switch
 * whose trajectory takes its place.
 */
public final class StatusValues {
  /** By node: what being on, a start and a stop earn. */
  public final double[] on;

  public final double[] start;
  public final double[] stop;

  /** By node: the weighted cost of one MMBtu that a start burns, over all scenarios. */
  public final double[] fuelCharge;

  private final UnitData data;
  private final Horizon horizon;
  private final ThermalUnit unit;
  private final int[] outages;
  private final FixedStatus[] statuses;

  /** By scenario. */
  private final ReserveStack[] standby;

  private final double[][] standbyLimitsMw;
  private final boolean earnsWhileOff;
  private final boolean paysForFuel;

  public StatusValues(UnitData data) {
    this.data = data;
    horizon = data.horizon();
    unit = data.unit(0);
    on = new double[horizon.nodes()];
    start = new double[on.length];
    stop = new double[on.length];
    fuelCharge = new double[on.length];
    outages = IntStream.range(0, on.length).filter(unit::isOut).toArray();
    statuses = new FixedStatus[outages.length == 0 ? 0 : on.length];
    earnsWhileOff =
        IntStream.range(0, data.scenarios())
            .anyMatch(s -> data.limits(s).hasTrajectory() || !data.standbyOffers(s).isEmpty());
    paysForFuel = IntStream.range(0, data.scenarios()).anyMatch(data::isFuelled);
    standby = new ReserveStack[earnsWhileOff ? data.scenarios() : 0];
    standbyLimitsMw = new double[standby.length][];
    for (int s = 0; s < standby.length; s++) {
      List<Offer> offers = data.standbyOffers(s);
      standby[s] = new ReserveStack(offers, s, horizon, data.probability(s));
      standbyLimitsMw[s] = offers.stream().mapToDouble(Offer::limitMw).toArray();
    }
  }

  /** Returns whether the unit is forced on where it is out. */
  public boolean conflictsWith(FixedStatus[] forced) {
    for (int n : outages) {
      if (forced[n] == FixedStatus.ON) {
        return true;
      }
    }
    return false;
  }

  /** Returns the forced statuses with every outage off, in an array that the next call reuses. */
  public FixedStatus[] withOutages(FixedStatus[] forced) {
    System.arraycopy(forced, 0, statuses, 0, statuses.length);
    for (int n : outages) {
      statuses[n] = FixedStatus.OFF;
    }
    return outages.length == 0 ? forced : statuses;
  }

  /** Fills the arrays, and returns the value of being off throughout. */
  public double price(DevicePrices prices) {
    System.arraycopy(prices.on, 0, on, 0, on.length);
    System.arraycopy(prices.start, 0, start, 0, on.length);
    System.arraycopy(prices.stop, 0, stop, 0, on.length);
    if (unit.startupCost().burnsFuel()) {
      Arrays.fill(fuelCharge, 0);
      for (int s = 0; s < data.scenarios(); s++) {
        for (int n = 0; n < on.length; n++) {
          fuelCharge[n] += data.fuelCharge(s, n, prices);
        }
      }
    }
    double value = 0;
    for (int s = 0; s < standby.length; s++) {
      standby[s].price(prices);
      UnitLimits limits = data.limits(s);
      for (int n = 0; n < on.length; n++) {
        double idle = standby[s].revenue(n, standbyLimitsMw[s], limits.unit().nonSpinningMw(n));
        double energy = prices.energy[s * on.length + n];
        value -= idle;
        on[n] -= idle;
        if (limits.hasTrajectory()) {
          limits.startsThrough(n, (at, mw) -> start[at] += energy * mw - idle);
          limits.stopsThrough(n, (at, mw) -> stop[at] += energy * mw - idle);
        }
      }
    }
    return value;
  }

  /** Adds to a response its fuel and variable cost, and what it gives while off. */
  public void complete(Response response) {
    for (int s = 0; s < data.scenarios() && paysForFuel; s++) {
      addFuel(s, response);
    }
    for (int s = 0; s < standby.length; s++) {
      for (int n = 0; n < on.length; n++) {
        if (response.on[n]) {
          continue;
        }
        double mw = data.limits(s).trajectoryMw(n, k -> response.on[k]);
        response.outputMw[s * on.length + n] = Math.max(0, mw);
        if (mw < 0) {
          double roomMw = data.unit(s).nonSpinningMw(n);
          standby[s].hold(n, standbyLimitsMw[s], roomMw, 0, 0, response);
        }
      }
    }
  }

  private void addFuel(int s, Response response) {
    Fuelling fuelling = data.fuelling(s);
    SwitchingCost startup = unit.startupCost();
    for (int n = 0; n < on.length; n++) {
      if (response.on[n]) {
        int slot = s * on.length + n;
        double mw = response.outputMw[slot];
        double fuel = data.unit(s).curve(n).fuelMmbtuAt(mw);
        if (!data.limits(s).wasOn(n, k -> response.on[k])) {
          fuel += startup.fuelMmbtu(startup.entryAfter(stepsOffBefore(n, response.on)));
        }
        response.fuelMmbtu[slot] = fuel;
        double cost =
            fuel * fuelling.pricePerMmbtu().at(n) + mw * fuelling.variableCostPerMw().at(n);
        response.cost += data.probability(s) * horizon.probability(n) * cost;
      }
    }
  }

  private int stepsOffBefore(int node, boolean[] isOn) {
    int steps = 0;
    int k = horizon.parent(node);
    for (; k >= 0 && !isOn[k]; k = horizon.parent(k)) {
      steps++;
    }
    return k < 0 && !unit.initialStatus().isOn() ? steps + unit.initialStatus().steps() : steps;
  }
}
