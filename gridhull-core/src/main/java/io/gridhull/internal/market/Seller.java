package io.gridhull.internal.market;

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

/** Runs thermal units' recursions, one after another, at a problem's market prices. */
final class Seller {
  private final int nodes;
  private final List<String> products;
  private final DevicePrices prices;
  private final Response response;

  Seller(Scenarios problem) {
    nodes = problem.horizon().nodes();
    products = UnitData.products(problem);
    prices = prices(problem);
    response = new Response(problem.cases().size(), nodes, products.size());
  }

  /** Returns the market's prices, weighted by probability. */
  static DevicePrices prices(Scenarios problem) {
    var prices =
        new DevicePrices(
            problem.cases().size(), problem.horizon().nodes(), UnitData.products(problem).size());
    fill(problem, prices);
    return prices;
  }

  static void fill(Scenarios problem, DevicePrices prices) {
    List<String> products = UnitData.products(problem);
    for (int s = 0; s < problem.cases().size(); s++) {
      Case market = problem.cases().get(s);
      weigh(problem, market.marketPrice().orElseThrow(), s, prices.energy);
      for (Reserve product : market.reserves()) {
        weigh(problem, product.pricePerMw(), s, prices.reserve[products.indexOf(product.name())]);
      }
    }
  }

  private static void weigh(Scenarios problem, Series price, int scenario, double[] bySlot) {
    Horizon horizon = problem.horizon();
    for (int n = 0; n < horizon.nodes(); n++) {
      bySlot[scenario * horizon.nodes() + n] =
          problem.probability(scenario) * horizon.probability(n) * price.at(n);
    }
  }

  static List<Schedule.Builder> blankSchedules(Scenarios problem) {
    return problem.cases().stream().map(unused -> Schedule.builder()).toList();
  }

  /** Returns whether a recursion is exact for a unit. */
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

  /** Returns the cost, before revenue, of the schedules that were written last. */
  double lastCost() {
    return response.cost;
  }

  private Series inScenario(double[] bySlot, int scenario) {
    return Series.of(Arrays.copyOfRange(bySlot, scenario * nodes, (scenario + 1) * nodes));
  }
}
