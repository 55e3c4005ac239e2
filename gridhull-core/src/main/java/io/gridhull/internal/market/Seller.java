package io.gridhull.internal.market;

import io.gridhull.internal.plant.PlantGraph;
import io.gridhull.internal.plant.PlantProgram;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.unit.ChainProgram;
import io.gridhull.internal.unit.DevicePrices;
import io.gridhull.internal.unit.Response;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.internal.unit.UnitProgram;
import io.gridhull.internal.unit.tree.TreeProgram;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Runs plants' dynamic programs, one after another, at a problem's market prices. */
final class Seller {
  private final Scenarios problem;
  private final int nodes;
  private final List<String> products;
  private final DevicePrices prices;
  private final Response response;

  Seller(Scenarios problem) {
    this.problem = problem;
    nodes = problem.horizon().nodes();
    products = UnitData.products(problem);
    prices = new DevicePrices(problem.cases().size(), nodes, products.size());
    response = new Response(problem.cases().size(), nodes, products.size());
    for (int s = 0; s < problem.cases().size(); s++) {
      Case market = problem.cases().get(s);
      weigh(market.marketPrice().orElseThrow(), s, prices.energy);
      for (Reserve product : market.reserves()) {
        weigh(product.pricePerMw(), s, prices.reserve[products.indexOf(product.name())]);
      }
    }
  }

  private void weigh(Series price, int scenario, double[] bySlot) {
    Horizon horizon = problem.horizon();
    for (int n = 0; n < nodes; n++) {
      bySlot[scenario * nodes + n] =
          problem.probability(scenario) * horizon.probability(n) * price.at(n);
    }
  }

  /** Returns whether a dynamic program is exact for a unit. */
  static boolean covers(UnitData unit) {
    return ChainProgram.covers(unit) || TreeProgram.covers(unit);
  }

  /**
   * Writes a unit's best schedules, and returns their cost less revenue; infinity if it has none.
   */
  double sell(UnitData unit, List<Schedule.Builder> schedules) {
    UnitProgram program = unit.horizon().isChain() ? new ChainProgram(unit) : new TreeProgram(unit);
    double value = program.respond(prices, unit.fixedStatuses(), response);
    double[] on = new double[nodes];
    Arrays.setAll(on, n -> response.on[n] ? 1 : 0);
    String name = unit.unit(0).name();
    for (int s = 0; s < schedules.size(); s++) {
      Schedule.Builder schedule = schedules.get(s);
      schedule.set(Quantity.IS_ON, name, Series.of(on));
      schedule.set(Quantity.OUTPUT_MW, name, inScenario(response.outputMw, s));
      for (UnitData.Offer offer : unit.offers(s)) {
        int k = offer.product();
        schedule.reserveMw(products.get(k), name, inScenario(response.reserveMw[k], s));
      }
    }
    return value;
  }

  /**
   * Writes the best schedules found for a plant that {@link PlantProgram#covers}, and returns a
   * lower bound on their cost less revenue. It is infinite if nothing was written.
   */
  double sell(PlantGraph plant, List<Schedule.Builder> schedules, Deadline deadline) {
    var program = new PlantProgram(plant);
    double bound = program.respond(prices, plant.freeStatuses(), response, deadline);
    if (Double.isFinite(bound)) {
      int[] chosen = IntStream.range(0, nodes).map(program::configuration).toArray();
      plant.write(chosen, response.outputMw, response.reserveMw, schedules);
    }
    return bound;
  }

  /** Returns the cost, before revenue, of the schedules that were written last. */
  double lastCost() {
    return response.cost;
  }

  private Series inScenario(double[] bySlot, int scenario) {
    return Series.of(Arrays.copyOfRange(bySlot, scenario * nodes, (scenario + 1) * nodes));
  }
}
