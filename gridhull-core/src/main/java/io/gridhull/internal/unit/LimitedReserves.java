package io.gridhull.internal.unit;

import io.gridhull.internal.unit.UnitData.Offer;

/** The recursion of a unit with any number of reserve products, and limits on them. */
final class LimitedReserves extends OutputRecursion {
  private final ReserveStack stack;
  private final double[] limitsMw;
  private final Rooms rooms;
  private final RampTrail trail;
  private final ConvexFunction work = new ConvexFunction();
  private boolean tracing;

  /** The step that the rooms describe, and whether a stop follows it. */
  private int loadedStep;

  private boolean loadedStopping;

  LimitedReserves(UnitData data, int scenario) {
    super(data, scenario);
    stack =
        new ReserveStack(
            data.runningOffers(scenario), scenario, data.horizon(), data.probability(scenario));
    limitsMw = data.runningOffers(scenario).stream().mapToDouble(Offer::limitMw).toArray();
    rooms = new Rooms(limitsMw.length);
    trail = new RampTrail(steps);
  }

  @Override
  void price(DevicePrices prices) {
    super.price(prices);
    stack.price(prices);
    loadedStep = -1;
  }

  private Rooms rooms(int t, boolean stopping) {
    if (t != loadedStep || stopping != loadedStopping) {
      stack.load(t, limitsMw, minMw(t), maxMw(t), stopping ? spinningCap(t) : NO_CAP, rooms);
      loadedStep = t;
      loadedStopping = stopping;
    }
    return rooms;
  }

  @Override
  void start(int t, double topMw, boolean stopping, ConvexFunction result) {
    work.setConstant(minMw(t), topMw, 0);
    result.setSum(work, stage(t), NO_CAP);
    rooms(t, stopping).subtractFrom(result, 0, topMw);
  }

  @Override
  void advance(ConvexFunction before, int t, boolean stopping, ConvexFunction result) {
    rooms(t, stopping)
        .advance(before, rampUp(t), rampDown(t), work, tracing ? trail.open(t) : null);
    result.setSum(work, stage(t), NO_CAP);
  }

  @Override
  double bestAlone(int t, double topMw, double capMw, boolean stopping) {
    if (rooms(t, stopping).isEmpty()) {
      return stageMinimum(t, capMw);
    }
    work.setTilted(stage(t), 0, 0);
    rooms.subtractFrom(work, 0, topMw);
    double value = work.minimum(capMw);
    unrampedMw = work.argmin();
    return value;
  }

  @Override
  boolean stopLimitsReserve(int t) {
    return spinningCap(t) < maxMw(t) && stack.spinningPays(t);
  }

  @Override
  double dispatch(int from, int last, Response response) {
    trail.clear();
    tracing = true;
    double value = super.dispatch(from, last, response);
    tracing = false;
    return value;
  }

  @Override
  double bestPrevious(int t, double outputMw) {
    return trail.previous(t, outputMw);
  }

  @Override
  void hold(
      int t, double outputMw, double floorMw, double topMw, boolean stopping, Response response) {
    double spinningMw = stopping ? spinningCap(t) - outputMw : NO_CAP;
    stack.hold(t, limitsMw, topMw - outputMw, spinningMw, outputMw - floorMw, response);
  }
}
