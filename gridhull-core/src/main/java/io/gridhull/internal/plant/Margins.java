package io.gridhull.internal.plant;

import io.gridhull.internal.unit.Prices;
import io.gridhull.internal.unit.Response;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import java.util.ArrayList;
import java.util.List;

/** What a MW of room in one direction earns at each step, if held as the best-paid product. */
final class Margins {
  private record Offer(int product, double weightedCost) {}

  private static final int NONE = -1;

  private final List<Offer> offers = new ArrayList<>();
  private final int firstSlot;
  private final double[] margin;
  private final int[] choice;

  Margins(PlantGraph graph, int scenario, ReserveType... types) {
    margin = new double[graph.horizon().steps()];
    choice = new int[margin.length];
    firstSlot = scenario * margin.length;
    List<String> products = UnitData.products(graph.problem());
    double weight = graph.problem().probability(scenario);
    for (Reserve product : graph.problem().cases().get(scenario).reserves()) {
      for (ReserveOffer offer : graph.plant(scenario).reserveOffers()) {
        boolean offered = offer.product().equals(product.name()) && offer.limitMw() > 0;
        if (offered && List.of(types).contains(product.type())) {
          offers.add(new Offer(products.indexOf(product.name()), weight * offer.costPerMw()));
        }
      }
    }
  }

  /** Reserve that earns exactly its cost is held, since it may be of use to the system. */
  void price(Prices prices) {
    for (int t = 0; t < margin.length; t++) {
      margin[t] = 0;
      choice[t] = NONE;
      for (int i = 0; i < offers.size(); i++) {
        Offer offer = offers.get(i);
        double net = prices.reserve[offer.product][firstSlot + t] - offer.weightedCost;
        if (net >= margin[t]) {
          margin[t] = net;
          choice[t] = i;
        }
      }
    }
  }

  /** Returns the price less the cost, which is at least 0. */
  double at(int step) {
    return margin[step];
  }

  /** Adds the room at a step to a response as reserve, if any product pays. */
  void hold(int step, double roomMw, Response response) {
    if (choice[step] != NONE && roomMw > 0) {
      Offer offer = offers.get(choice[step]);
      response.reserveMw[offer.product][firstSlot + step] = roomMw;
      response.cost += offer.weightedCost * roomMw;
    }
  }
}
