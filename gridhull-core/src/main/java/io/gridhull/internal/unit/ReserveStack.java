package io.gridhull.internal.unit;

import io.gridhull.internal.unit.UnitData.Offer;
import io.gridhull.model.Horizon;
import io.gridhull.model.ReserveType;
import java.util.List;

/**
 * By node, in one scenario: the offers of a generator that pay, the best first. Filling a room in
 * that order is optimal, since the limits on the products, on the spinning ones together and on all
 * together are nested.
 */
public final class ReserveStack {
  private final Offer[] offers;
  private final int firstSlot;
  private final double weight;
  private final Horizon horizon;

  /** By step: how many offers pay. */
  private final int[] count;

  /** At {@code step × offers + rank}: the offer, and its price less its cost. */
  private final int[] ranked;

  private final double[] margin;

  /** Ranks these offers, in a scenario whose probability is the weight. */
  public ReserveStack(List<Offer> offers, int scenario, Horizon horizon, double weight) {
    int steps = horizon.nodes();
    this.horizon = horizon;
    this.offers = offers.toArray(new Offer[0]);
    firstSlot = scenario * steps;
    this.weight = weight;
    count = new int[steps];
    ranked = new int[steps * this.offers.length];
    margin = new double[ranked.length];
  }

  /** Reserve that earns exactly its cost is held: such a schedule is of more use to a system. */
  public void price(DevicePrices prices) {
    for (int t = 0; t < count.length && offers.length > 0; t++) {
      int first = t * offers.length;
      int end = first;
      for (int k = 0; k < offers.length; k++) {
        Offer offer = offers[k];
        double net = prices.reserve[offer.product()][firstSlot + t] - cost(offer, t);
        if (net >= 0) {
          int at = end++;
          for (; at > first && margin[at - 1] < net; at--) {
            margin[at] = margin[at - 1];
            ranked[at] = ranked[at - 1];
          }
          margin[at] = net;
          ranked[at] = k;
        }
      }
      count[t] = end - first;
    }
  }

  private double cost(Offer offer, int node) {
    return weight * horizon.probability(node) * offer.costPerMw();
  }

  /** Returns what a room earns at a node, if all the offers share it. */
  double revenue(int node, double[] limitsMw, double roomMw) {
    double revenue = 0;
    double room = roomMw;
    for (int i = node * offers.length, end = i + count[node]; i < end; i++) {
      double mw = Math.min(room, limitsMw[ranked[i]]);
      revenue += margin[i] * mw;
      room -= mw;
    }
    return revenue;
  }

  /** Returns whether any product earns anything at a step. */
  public boolean pays(int t) {
    return count[t] > 0 && margin[t * offers.length] > 0;
  }

  /** Returns whether a spinning product earns anything at a step. */
  public boolean spinningPays(int t) {
    for (int i = t * offers.length, end = i + count[t]; i < end && margin[i] > 0; i++) {
      if (offers[ranked[i]].type() == ReserveType.SPINNING) {
        return true;
      }
    }
    return false;
  }

  /**
   * Sets the revenue of a step. The best k products in a direction hold as much as they can
   * together, and each such sum earns the k-th margin less the next one.
   *
   * @param limitsMw by offer
   * @param spinningCapMw the cap on output plus spinning reserve
   */
  public void load(
      int t, double[] limitsMw, double minMw, double maxMw, double spinningCapMw, Rooms rooms) {
    rooms.clear(minMw, maxMw);
    double upMw = 0;
    double regulationMw = 0;
    double downMw = 0;
    double upMargin = 0;
    double downMargin = 0;
    for (int i = t * offers.length, end = i + count[t]; i < end && margin[i] > 0; i++) {
      ReserveType type = offers[ranked[i]].type();
      double limitMw = limitsMw[ranked[i]];
      if (type == ReserveType.REGULATION_DOWN) {
        rooms.addDownward(downMargin - margin[i], downMw);
        downMargin = margin[i];
        downMw += limitMw;
      } else {
        rooms.addUpward(upMargin - margin[i], upMw, spinningCapMw + regulationMw);
        upMargin = margin[i];
        upMw += limitMw;
        regulationMw += type == ReserveType.SPINNING ? 0 : limitMw;
      }
    }
    rooms.addUpward(upMargin, upMw, spinningCapMw + regulationMw);
    rooms.addDownward(downMargin, downMw);
  }

  /** Fills the rooms of a step with reserves, and adds those and their cost to a response. */
  public void hold(
      int t, double[] limitsMw, double upMw, double spinningMw, double downMw, Response response) {
    double up = upMw;
    double spinning = spinningMw;
    double down = downMw;
    for (int i = t * offers.length, end = i + count[t]; i < end; i++) {
      Offer offer = offers[ranked[i]];
      boolean lowers = offer.type() == ReserveType.REGULATION_DOWN;
      boolean spins = offer.type() == ReserveType.SPINNING;
      double mw =
          Math.min(limitsMw[ranked[i]], lowers ? down : spins ? Math.min(up, spinning) : up);
      if (mw > 0) {
        down -= lowers ? mw : 0;
        up -= lowers ? 0 : mw;
        spinning -= spins ? mw : 0;
        response.reserveMw[offer.product()][firstSlot + t] += mw;
        response.cost += cost(offer, t) * mw;
      }
    }
  }
}
