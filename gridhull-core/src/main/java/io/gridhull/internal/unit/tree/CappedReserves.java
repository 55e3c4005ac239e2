package io.gridhull.internal.unit.tree;

import io.gridhull.internal.unit.ConvexFunction;
import io.gridhull.internal.unit.DevicePrices;
import io.gridhull.internal.unit.ReserveStack;
import io.gridhull.internal.unit.Response;
import io.gridhull.internal.unit.Rooms;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.internal.unit.UnitData.Offer;
import io.gridhull.internal.unit.UnitLimits;
import java.util.List;

/**
 * The reserves of a unit whose limits on them can bind, and whose ramps cannot. What they earn at a
 * node is then a concave function of that node's output alone.
 */
final class CappedReserves {
  private final ReserveStack stack;
  private final double[] limitsMw;
  private final Rooms rooms;
  private final UnitLimits limits;

  CappedReserves(UnitData data) {
    List<Offer> offers = data.runningOffers(0);
    stack = new ReserveStack(offers, 0, data.horizon(), 1);
    limitsMw = offers.stream().mapToDouble(Offer::limitMw).toArray();
    rooms = new Rooms(limitsMw.length);
    limits = data.limits(0);
  }

  void price(DevicePrices prices) {
    stack.price(prices);
  }

  boolean spinningPays(int node) {
    return stack.spinningPays(node);
  }

  /** Takes the revenue from a function of the output, where output and reserve stay below a top. */
  void subtractFrom(ConvexFunction cost, int node, double topMw, double spinningCeiling) {
    stack.load(node, limitsMw, limits.minMw(node), limits.maxMw(node), spinningCeiling, rooms);
    rooms.subtractFrom(cost, 0, topMw);
  }

  void hold(int node, double topMw, double spinningCeiling, Response response) {
    double output = response.outputMw[node];
    stack.hold(
        node,
        limitsMw,
        topMw - output,
        spinningCeiling - output,
        output - limits.minMw(node),
        response);
  }
}
