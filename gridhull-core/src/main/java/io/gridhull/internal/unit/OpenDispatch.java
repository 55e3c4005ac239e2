package io.gridhull.internal.unit;

import io.gridhull.model.ReserveType;

/**
 * The recursion of a unit that may hold any amount of any number of reserve products.
 *
 * <p>The best reserves are {@code min(max, q + rampUp) - p} upwards and {@code p - max(min, q -
 * rampDown)} downwards. Each is a term in q plus a term in p, so reserves add no state. Before a
 * stop, spinning reserve has a lower ceiling and regulation takes the rest.
 */
final class OpenDispatch extends Dispatch {
  private final BestOffer regulation;
  private final double[] bestBefore = new double[curves.length];
  private final ConvexFunction work = new ConvexFunction();

  OpenDispatch(UnitData data, int scenario) {
    super(data, scenario);
    regulation =
        new BestOffer(
            data.offers(scenario),
            scenario,
            curves.length,
            data.probability(scenario),
            ReserveType.REGULATION_UP);
  }

  @Override
  void price(Prices prices) {
    super.price(prices);
    regulation.price(prices);
  }

  @Override
  void start(int t, double topMw, boolean stopping, ConvexFunction result) {
    work.setConstant(curves[t].minMw(), topMw, reserveValue(t, topMw, stopping));
    result.setSum(work, stage(t), NO_CAP);
  }

  @Override
  double reserveValue(int t, double topMw, boolean stopping) {
    double value = super.reserveValue(t, topMw, stopping);
    return stopping ? value + spinningPremium(t) * Math.max(0, topMw - spinningCap(t)) : value;
  }

  @Override
  void advance(ConvexFunction before, int t, boolean stopping, ConvexFunction result) {
    double up = upward.margin[t];
    double down = downward.margin[t];
    double max = curves[t].maxMw();
    double min = curves[t].minMw();
    double premium = stopping ? spinningPremium(t) : 0;
    work.setTilted(before, down * min - up * rampUp, -up);
    work.addHinge(max - rampUp, up - premium);
    if (premium > 0) {
      work.addHinge(spinningCap(t) - rampUp, premium);
    }
    work.addHinge(min + rampDown, down);
    work.spread(rampUp, rampDown);
    bestBefore[t] = work.argmin();
    result.setSum(work, stage(t), NO_CAP);
  }

  @Override
  boolean stopLimitsReserve(int t) {
    return spinningPremium(t) > 0;
  }

  private double spinningPremium(int t) {
    double premium = upward.margin[t] - regulation.margin[t];
    return premium > 0 && spinningCap(t) < curves[t].maxMw() ? premium : 0;
  }

  @Override
  double bestPrevious(int t, double outputMw) {
    return clamp(bestBefore[t], outputMw - rampUp, outputMw + rampDown);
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
