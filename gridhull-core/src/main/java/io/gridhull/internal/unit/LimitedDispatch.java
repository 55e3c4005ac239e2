package io.gridhull.internal.unit;

import io.gridhull.internal.unit.UnitData.Offer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.ThermalUnit;
import java.util.List;

/**
 * The recursion of a unit with at most one reserve product each way, and limits on them.
 *
 * <p>Let z be output plus upward reserve, and y output less downward reserve. The previous output
 * lies in {@code [z - rampUp, y + rampDown]}, and the least of a convex function on an interval is
 * its minimum, plus a term in the one end, plus a term in the other. So z and y are chosen apart,
 * each within its limit of p, provided that the limits keep that interval from being empty.
 */
final class LimitedDispatch extends Dispatch {
  private final double upLimitMw;
  private final double downLimitMw;
  private final double[] bestBefore = new double[curves.length];
  private final double[] bestHigh = new double[curves.length];
  private final double[] bestLow = new double[curves.length];
  private final ConvexFunction high = new ConvexFunction();
  private final ConvexFunction low = new ConvexFunction();
  private final ConvexFunction range = new ConvexFunction();
  private final ConvexFunction work = new ConvexFunction();

  LimitedDispatch(UnitData data, int scenario) {
    super(data, scenario);
    upLimitMw = Math.min(highestMw, limitMw(data.offers(scenario), false));
    downLimitMw = Math.min(highestMw, limitMw(data.offers(scenario), true));
  }

  static boolean covers(UnitData data, int scenario) {
    List<Offer> offers = data.offers(scenario);
    ThermalUnit unit = data.unit(scenario);
    long down = offers.stream().filter(LimitedDispatch::isDownward).count();
    double bothMw =
        Math.min(data.widestRangeMw(scenario), limitMw(offers, false) + limitMw(offers, true));
    return down <= 1 && offers.size() - down <= 1 && bothMw <= unit.rampUpMw() + unit.rampDownMw();
  }

  private static boolean isDownward(Offer offer) {
    return offer.type() == ReserveType.REGULATION_DOWN;
  }

  private static double limitMw(List<Offer> offers, boolean down) {
    return offers.stream()
        .filter(offer -> isDownward(offer) == down)
        .mapToDouble(Offer::limitMw)
        .sum();
  }

  @Override
  void start(int t, double topMw, boolean stopping, ConvexFunction result) {
    high.setConstant(0, topMw, 0);
    low.setConstant(0, highestMw, 0);
    chooseReserves(t, stopping, result);
  }

  @Override
  void advance(ConvexFunction before, int t, boolean stopping, ConvexFunction result) {
    double least = before.minimum(NO_CAP);
    bestBefore[t] = before.argmin();
    high.setTilted(before, 0, 0);
    high.spread(rampUp, highestMw);
    low.setTilted(before, least < NO_CAP ? -least : 0, 0);
    low.spread(highestMw, rampDown);
    chooseReserves(t, stopping, result);
  }

  /** Turns the values by z and by y into the value by p. */
  private void chooseReserves(int t, boolean stopping, ConvexFunction result) {
    double min = curves[t].minMw();
    range.setConstant(
        min, stopping && stopLimitsReserve(t) ? spinningCap(t) : curves[t].maxMw(), 0);
    work.setSum(high, range, NO_CAP);
    high.setTilted(work, 0, -upward.margin[t]);
    high.spread(0, upLimitMw);
    bestHigh[t] = high.argmin();
    work.setSum(low, range, NO_CAP);
    low.setTilted(work, 0, downward.margin[t]);
    low.spread(downLimitMw, 0);
    bestLow[t] = low.argmin();
    work.setSum(high, low, NO_CAP);
    result.setSum(work, stage(t), NO_CAP);
  }

  @Override
  boolean stopLimitsReserve(int t) {
    return upward.isSpinning(t) && spinningCap(t) < curves[t].maxMw();
  }

  @Override
  double bestPrevious(int t, double outputMw) {
    double z = clamp(bestHigh[t], outputMw, outputMw + upLimitMw);
    double y = clamp(bestLow[t], outputMw - downLimitMw, outputMw);
    return clamp(bestBefore[t], z - rampUp, y + rampDown);
  }

  @Override
  void hold(
      int t, double outputMw, double floorMw, double topMw, boolean stopping, Response response) {
    double ceiling = stopping && upward.isSpinning(t) ? Math.min(topMw, spinningCap(t)) : topMw;
    upward.hold(t, Math.min(upLimitMw, ceiling - outputMw), response);
    downward.hold(t, Math.min(downLimitMw, outputMw - floorMw), response);
  }
}
