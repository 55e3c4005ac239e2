package io.gridhull.internal.unit;

import io.gridhull.model.ReserveType;

/**
 * The recursion of a unit that may hold any amount of any number of reserve products.
 *
 * <p>The best reserves are {@code min(max, q + rampUp) - p} upwards and {@code p - max(min, q -
 * rampDown)} downwards. Each is a term in q plus a term in p, so reserves add no state. Before a
 * stop, spinning reserve has a lower ceiling and regulation takes the rest.
 */
final class OpenReserves extends OutputRecursion {
  private final BestOffer upward;
  private final BestOffer downward;
  private final BestOffer regulation;
  private final double[] bestBefore = new double[steps];
  private final ConvexFunction work = new ConvexFunction();

  OpenReserves(UnitData data, int scenario) {
    super(data, scenario);
    upward = best(data, scenario, ReserveType.REGULATION_UP, ReserveType.SPINNING);
    downward = best(data, scenario, ReserveType.REGULATION_DOWN);
    regulation = best(data, scenario, ReserveType.REGULATION_UP);
  }

  private BestOffer best(UnitData data, int scenario, ReserveType... types) {
    return new BestOffer(data.offers(scenario), scenario, steps, data.probability(scenario), types);
  }

  @Override
  void price(DevicePrices prices) {
    super.price(prices);
    upward.price(prices);
    downward.price(prices);
    regulation.price(prices);
    for (int t = 0; t < steps; t++) {
      linear[t] += upward.margin[t] - downward.margin[t];
    }
  }

  @Override
  void start(int t, double topMw, boolean stopping, ConvexFunction result) {
    work.setConstant(minMw(t), topMw, reserveValue(t, topMw, stopping));
    result.setSum(work, stage(t), NO_CAP);
  }

  @Override
  double bestAlone(int t, double topMw, double capMw, boolean stopping) {
    return stageMinimum(t, capMw) + reserveValue(t, topMw, stopping);
  }

  /** Returns the part of a step's value that the room from the minimum to a top makes. */
  private double reserveValue(int t, double topMw, boolean stopping) {
    double value = downward.margin[t] * minMw(t) - upward.margin[t] * topMw;
    return stopping ? value + spinningPremium(t) * Math.max(0, topMw - spinningCap(t)) : value;
  }

  @Override
  void advance(ConvexFunction before, int t, boolean stopping, ConvexFunction result) {
    double up = upward.margin[t];
    double down = downward.margin[t];
    double max = maxMw(t);
    double min = minMw(t);
    double premium = stopping ? spinningPremium(t) : 0;
    work.setTilted(before, down * min - up * rampUp(t), -up);
    work.addHinge(max - rampUp(t), up - premium);
    if (premium > 0) {
      work.addHinge(spinningCap(t) - rampUp(t), premium);
    }
    work.addHinge(min + rampDown(t), down);
    work.spread(rampUp(t), rampDown(t));
    bestBefore[t] = work.argmin();
    result.setSum(work, stage(t), NO_CAP);
  }

  @Override
  boolean stopLimitsReserve(int t) {
    return spinningPremium(t) > 0;
  }

  private double spinningPremium(int t) {
    double premium = upward.margin[t] - regulation.margin[t];
    return premium > 0 && spinningCap(t) < maxMw(t) ? premium : 0;
  }

  @Override
  double bestPrevious(int t, double outputMw) {
    return clamp(bestBefore[t], outputMw - rampUp(t), outputMw + rampDown(t));
  }

  @Override
  void hold(
      int t, double outputMw, double floorMw, double topMw, boolean stopping, Response response) {
    double ceiling = stopping && upward.isSpinning(t) ? Math.min(topMw, spinningCap(t)) : topMw;
    upward.hold(t, ceiling - outputMw, response);
    regulation.hold(t, topMw - ceiling, response);
    downward.hold(t, outputMw - floorMw, response);
  }
}
