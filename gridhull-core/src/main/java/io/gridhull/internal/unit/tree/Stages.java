package io.gridhull.internal.unit.tree;

import static io.gridhull.internal.unit.Piecewise.greater;
import static io.gridhull.internal.unit.Piecewise.lesser;

import io.gridhull.internal.unit.ConvexFunction;
import io.gridhull.internal.unit.DevicePrices;
import io.gridhull.internal.unit.Piecewise;
import io.gridhull.internal.unit.Response;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.internal.unit.UnitData.Offer;
import io.gridhull.internal.unit.UnitLimits;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Horizon;
import io.gridhull.model.ReserveType;
import io.gridhull.model.ThermalUnit;
import org.jspecify.annotations.Nullable;

/**
 * What a running unit pays and earns at one node, the <em>current</em> one.
 *
 * <p>After output q, the best reserves at output p are {@code top - p} upwards, with {@code top =
 * min(max, q + rampUp)}, and {@code p - max(min, q - rampDown)} downwards. Each is a term in q plus
 * a term in p, so reserves add no state. Spinning reserve ends at a ceiling if a child stops, and
 * regulation takes the rest. Where limits on the reserves can bind, {@link CappedReserves} takes
 * the place of all those terms.
 */
final class Stages {
  private static final int NO_OFFER = -1;

  private final UnitData data;
  private final UnitLimits limits;
  private final boolean isFuelled;
  private final double highestMw;
  private final ThermalUnit unit;
  private final Horizon horizon;
  private final Offer[] offers;
  private final double[] onValue;
  private final @Nullable CappedReserves capped;
  private final ConvexFunction cost = new ConvexFunction();
  private CostCurve curve;
  private double maxMw;
  private double rampUp;
  private double rampDown;
  private double fuelCharge;
  private int node;
  private double constant;
  private double linear;

  /** By {@link ReserveType}: the offer that earns most, and its margin, which is at least 0. */
  private final int[] choice = new int[ReserveType.values().length];

  private final double[] margin = new double[choice.length];
  private double up;
  private double down;
  private double premium;

  Stages(UnitData data, double[] onValue) {
    this.data = data;
    this.onValue = onValue;
    limits = data.limits(0);
    isFuelled = data.isFuelled(0);
    unit = data.unit(0);
    horizon = data.horizon();
    capped = data.hasBindingReserveLimit() ? new CappedReserves(data) : null;
    offers = capped == null ? data.runningOffers(0).toArray(new Offer[0]) : new Offer[0];
    curve = unit.curve(0);
    highestMw = limits.highestMw();
  }

  /** Returns the ramp limit on the way to any node, which is finite. */
  double rampUp(int to) {
    return lesser(limits.rampUpMw(to), highestMw);
  }

  double rampDown(int to) {
    return lesser(limits.rampDownMw(to), highestMw);
  }

  /** Prepares the nodes' visits at these prices. */
  void price(DevicePrices prices) {
    if (capped != null) {
      capped.price(prices);
    }
  }

  /** Returns whether the {@link #ownTerm} depends on the top and the ceiling. */
  boolean isCapped() {
    return capped != null;
  }

  /** Makes a node the current one. Reserve that earns exactly its cost is held. */
  @SuppressWarnings("EnumOrdinal")
  void moveTo(int node, DevicePrices prices) {
    this.node = node;
    curve = unit.curve(node);
    maxMw = limits.maxMw(node);
    rampUp = rampUp(node);
    rampDown = rampDown(node);
    for (int type = 0; type < choice.length; type++) {
      choice[type] = NO_OFFER;
      margin[type] = 0;
    }
    for (int k = 0; k < offers.length; k++) {
      Offer offer = offers[k];
      int type = offer.type().ordinal();
      double net =
          prices.reserve[offer.product()][node] - horizon.probability(node) * offer.costPerMw();
      if (net >= margin[type]) {
        choice[type] = k;
        margin[type] = net;
      }
    }
    double regulation = margin[ReserveType.REGULATION_UP.ordinal()];
    up = greater(regulation, margin[ReserveType.SPINNING.ordinal()]);
    down = margin[ReserveType.REGULATION_DOWN.ordinal()];
    premium = up - regulation;
    linear = up - down - prices.energy[node];
    if (isFuelled) {
      linear += horizon.probability(node) * unit.variableCostPerMw().at(node);
      fuelCharge = data.fuelCharge(0, node, prices);
    }
    constant = -onValue[node] - prices.capacity[node] * maxMw;
  }

  /** Returns whether spinning reserve earns more than regulation could in its place. */
  boolean spinningPays() {
    return capped == null ? premium > 0 : capped.spinningPays(node);
  }

  /** Sets the weighted cost less the revenue that depends on p alone. */
  void ownTerm(double topMw, double spinningCeiling, Piecewise result) {
    double weight = horizon.probability(node);
    if (capped != null) {
      cost.setCost(curve, weight, linear);
      cost.addFuel(curve, fuelCharge);
      cost.cutAt(maxMw);
      cost.setTilted(cost, constant, 0);
      capped.subtractFrom(
          cost, node, topMw, spinningCeiling < 0 ? Double.POSITIVE_INFINITY : spinningCeiling);
      result.set(cost);
      return;
    }
    double a = weight * curve.quadraticCoefficient();
    int last = curve.points() - 1;
    result.clear();
    for (int i = 0; i == 0 || (i < last && curve.pointMw(i) < maxMw); i++) {
      double from = curve.pointMw(i);
      double to = curve.pointMw(Math.min(i + 1, last));
      double slope = last == 0 ? 0 : weight * curve.slope(i);
      double atFrom = weight * curve.pointCost(i);
      if (fuelCharge != 0) {
        double fuel = curve.pointFuelMmbtu(i);
        slope += last == 0 ? 0 : fuelCharge * (curve.pointFuelMmbtu(i + 1) - fuel) / (to - from);
        atFrom += fuelCharge * fuel;
      }
      result.append(
          from, lesser(to, maxMw), a, slope + linear, constant + atFrom - slope * from, 0);
    }
  }

  /** Sets the reserve's term in q on a range: convex, with at most three kinks. */
  void previousTerm(double fromMw, double toMw, double spinningCeiling, Piecewise result) {
    double fullRamp = maxMw - rampUp;
    double fullSpinning = lesser(maxMw, spinningCeiling) - rampUp;
    double aboveFloor = curve.minMw() + rampDown;
    result.clear();
    double q = fromMw;
    do {
      double slope = 0;
      double end = toMw;
      if (q < fullRamp && up > premium) {
        slope -= up - premium;
        end = lesser(end, fullRamp);
      }
      if (q < fullSpinning && premium > 0) {
        slope -= premium;
        end = lesser(end, fullSpinning);
      }
      if (q >= aboveFloor) {
        slope += down;
      } else if (down > 0) {
        end = lesser(end, aboveFloor);
      }
      double value = bandTerm(q + rampUp, q - rampDown, spinningCeiling);
      result.append(q, end, 0, slope, value - slope * q, 0);
      q = end;
    } while (q < toMw);
  }

  /** Returns the reserve's term in the ends of the band that output and reserve may use. */
  double bandTerm(double topMw, double floorMw, double spinningCeiling) {
    double top = lesser(topMw, maxMw);
    return down * greater(floorMw, curve.minMw())
        - up * top
        + premium * greater(0, top - spinningCeiling);
  }

  /** Adds the best reserves in a band, and the cost of reserves and output, to a response. */
  void hold(double topMw, double floorMw, double spinningCeiling, Response response) {
    double output = response.outputMw[node];
    double top = lesser(topMw, maxMw);
    if (capped != null) {
      capped.hold(node, top, spinningCeiling, response);
    }
    boolean spins = premium > 0 || offer(ReserveType.REGULATION_UP) == NO_OFFER;
    double split = spins ? greater(output, lesser(top, spinningCeiling)) : output;
    hold(ReserveType.SPINNING, split - output, response);
    hold(ReserveType.REGULATION_UP, top - split, response);
    hold(ReserveType.REGULATION_DOWN, output - greater(floorMw, curve.minMw()), response);
    response.cost += horizon.probability(node) * curve.costAt(output);
  }

  private void hold(ReserveType type, double amountMw, Response response) {
    if (offer(type) != NO_OFFER && amountMw > 0) {
      Offer offer = offers[offer(type)];
      response.reserveMw[offer.product()][node] = amountMw;
      response.cost += horizon.probability(node) * offer.costPerMw() * amountMw;
    }
  }

  @SuppressWarnings("EnumOrdinal")
  private int offer(ReserveType type) {
    return choice[type.ordinal()];
  }
}
