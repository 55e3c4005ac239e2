package io.gridhull.internal.unit;

import io.gridhull.internal.unit.UnitData.Offer;
import io.gridhull.model.ReserveType;
import java.util.Arrays;
import java.util.List;

/** By step of a chain, in one scenario: the reserve offer that earns most among some types. */
public final class BestOffer {
  private static final int NONE = -1;

  /** What a MW of room earns: the price less the cost, and at least 0. */
  public final double[] margin;

  private final Offer[] among;
  private final int[] choice;
  private final int firstSlot;
  private final double weight;

  /** Chooses among the offers of these types, in a scenario whose probability is the weight. */
  public BestOffer(
      List<Offer> offers, int scenario, int steps, double weight, ReserveType... types) {
    among =
        offers.stream()
            .filter(offer -> Arrays.asList(types).contains(offer.type()))
            .toArray(Offer[]::new);
    margin = new double[steps];
    choice = new int[steps];
    Arrays.fill(choice, NONE);
    firstSlot = scenario * steps;
    this.weight = weight;
  }

  /** Reserve that earns exactly its cost is held: such a schedule is of more use to a system. */
  public void price(DevicePrices prices) {
    for (int t = 0; t < margin.length && among.length > 0; t++) {
      margin[t] = 0;
      choice[t] = NONE;
      for (int k = 0; k < among.length; k++) {
        double net =
            prices.reserve[among[k].product()][firstSlot + t] - weight * among[k].costPerMw();
        if (net > margin[t] || (net == 0 && choice[t] == NONE)) {
          margin[t] = net;
          choice[t] = k;
        }
      }
    }
  }

  /** Adds the room at a step to a response as reserve, if any offer pays. */
  public void hold(int t, double roomMw, Response response) {
    if (choice[t] != NONE && roomMw > 0) {
      Offer offer = among[choice[t]];
      response.reserveMw[offer.product()][firstSlot + t] += roomMw;
      response.cost += weight * offer.costPerMw() * roomMw;
    }
  }

  boolean isSpinning(int t) {
    return choice[t] != NONE && among[choice[t]].type() == ReserveType.SPINNING;
  }
}
