package io.gridhull.testing;

import static io.gridhull.testing.PlainModel.INFINITY;

import io.gridhull.internal.lp.Expr;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.Contingency;
import io.gridhull.model.FlowInterface;
import io.gridhull.model.Horizon;
import io.gridhull.model.Line;
import io.gridhull.model.Link;
import io.gridhull.model.PriceSensitiveLoad;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.TermQuantity;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One scenario of the {@link PlainModel}: its simple devices, requirements and network. */
final class PlainScenario {
  private record Key(Object what, String name) {}

  final PlainModel model;
  final Case system;
  final Horizon horizon;
  final Map<String, Map<String, Double>> emissionRates = new HashMap<>();
  private final double probability;
  private final Map<Key, Expr[]> decisions = new HashMap<>();
  private final Map<Key, Expr[]> sums = new HashMap<>();

  PlainScenario(PlainModel model, Case system, double probability) {
    this.model = model;
    this.system = system;
    this.probability = probability;
    horizon = system.horizon();
    system.thermalUnits().forEach(unit -> PlainGenerator.add(this, unit));
    system.combinedCyclePlants().forEach(plant -> PlainGenerator.add(this, plant));
    for (int n = 0; n < horizon.nodes(); n++) {
      addFlexible(n);
    }
    PlainStorage.add(this);
    for (int n = 0; n < horizon.nodes() && system.marketPrice().isEmpty(); n++) {
      addLoadsAndRequirements(n);
      addNetwork(n);
    }
    system.constraints().forEach(rule -> PlainConstraint.add(this, rule));
  }

  double weight(int node) {
    return probability * horizon.probability(node);
  }

  /** Returns the sum that the schedule reports for a {@link Quantity} or a reserve product. */
  Expr decision(Object what, String name, int node) {
    return entry(decisions, new Key(what, name), node);
  }

  /** Returns a quantity that constraints may count, and that is no decision. */
  Expr sum(TermQuantity what, String name, int node) {
    return entry(sums, new Key(what, name), node);
  }

  Reserve product(ReserveOffer offer) {
    return product(offer.product());
  }

  private Reserve product(String name) {
    return system.reserves().stream()
        .filter(reserve -> reserve.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  void addOffers(String name, List<ReserveOffer> offers, int n) {
    for (ReserveOffer offer : offers) {
      double price = system.marketPrice().isPresent() ? product(offer).pricePerMw().at(n) : 0;
      int held = model.column(0, offer.limitMw(), weight(n) * (offer.costPerMw() - price));
      decision(offer.product(), name, n).add(held, 1);
      for (Optional<String> above = Optional.of(offer.product());
          above.isPresent();
          above = product(above.get()).parent()) {
        held(above.get(), n).add(held, 1);
        entry(sums, new Key(List.of(above.get()), name), n).add(held, 1);
      }
    }
  }

  /** Returns a weighted sum of what one device holds. */
  Expr heldBy(String name, List<ReserveOffer> offers, int n, ToDoubleFunction<Reserve> weight) {
    Expr sum = Expr.zero();
    offers.forEach(
        offer -> sum.add(decision(offer.product(), name, n), weight.applyAsDouble(product(offer))));
    return sum;
  }

  static double down(Reserve product) {
    return product.type() == ReserveType.REGULATION_DOWN ? 1 : 0;
  }

  private Expr held(String product, int node) {
    return entry(sums, new Key("held", product), node);
  }

  Expr capacity(int node) {
    return entry(sums, new Key("capacity", ""), node);
  }

  private Expr injection(String bus, int node) {
    return entry(sums, new Key("injection", bus), node);
  }

  private Expr entry(Map<Key, Expr[]> table, Key key, int node) {
    return table
        .computeIfAbsent(
            key,
            unused ->
                IntStream.range(0, horizon.nodes())
                    .mapToObj(n -> Expr.zero())
                    .toArray(Expr[]::new))[node];
  }

  void inject(String bus, int node, Expr mw) {
    injection(bus, node).add(mw, 1);
    system.marketPrice().ifPresent(p -> model.program.addCost(mw, -weight(node) * p.at(node)));
  }

  Expr decide(Quantity what, String name, int node, double min, double max, double cost) {
    return decision(what, name, node).add(model.column(min, max, weight(node) * cost), 1);
  }

  private void addFlexible(int n) {
    for (ProfiledUnit unit : system.profiledUnits()) {
      double cost = unit.costPerMw().at(n);
      Expr mw =
          decide(Quantity.OUTPUT_MW, unit.name(), n, unit.minMw().at(n), unit.maxMw().at(n), cost);
      inject(unit.bus(), n, mw);
      capacity(n).add(mw, 1);
      addOffers(unit.name(), unit.reserveOffers(), n);
      model.atMost(
          heldBy(unit.name(), unit.reserveOffers(), n, p -> 1 - down(p)).add(mw, 1),
          unit.maxMw().at(n));
      model.atLeast(
          heldBy(unit.name(), unit.reserveOffers(), n, p -> -down(p)).add(mw, 1),
          unit.minMw().at(n));
    }
    for (Link link : system.links()) {
      double cost = link.costPerMw().at(n);
      Expr forth =
          decide(
              Quantity.LINK_FLOW_MW,
              link.name(),
              n,
              link.minFlowMw().at(n),
              link.maxFlowMw().at(n),
              cost);
      Expr back =
          decide(
              Quantity.LINK_REVERSE_FLOW_MW,
              link.name(),
              n,
              0,
              link.maxReverseFlowMw().at(n),
              cost);
      injection(link.source(), n).add(forth, -1).add(back, link.efficiency().at(n));
      injection(link.target(), n).add(back, -1).add(forth, link.efficiency().at(n));
      sum(TermQuantity.FLOW, link.name(), n).add(forth, 1).add(back, -1);
    }
    for (PriceSensitiveLoad load : system.priceSensitiveLoads()) {
      double cost = -load.revenuePerMw().at(n);
      Expr mw = decide(Quantity.LOAD_SERVED_MW, load.name(), n, 0, load.demandMw().at(n), cost);
      inject(load.bus(), n, Expr.zero().add(mw, -1));
    }
  }

  private void addLoadsAndRequirements(int n) {
    double totalLoadMw = 0;
    double penalty = system.sheddingPenalty().at(n);
    for (Bus bus : system.buses()) {
      double loadMw = bus.loadMw().at(n);
      totalLoadMw += loadMw;
      injection(bus.name(), n).addConstant(-loadMw);
      if (penalty < INFINITY && loadMw > 0) {
        inject(bus.name(), n, decide(Quantity.LOAD_SHED_MW, bus.name(), n, 0, loadMw, penalty));
      }
    }
    for (Reserve product : system.reserves()) {
      Expr provided =
          product.type() == ReserveType.CAPACITY
              ? capacity(n).copy().addConstant(-totalLoadMw)
              : held(product.name(), n).copy();
      if (product.shortfallPenalty().at(n) < INFINITY) {
        provided.add(model.column(0, INFINITY, weight(n) * product.shortfallPenalty().at(n)), 1);
      }
      model.atLeast(provided, product.amountMw().at(n));
      for (Key key : List.copyOf(decisions.keySet())) {
        if (product.coversLargestLoss() && key.what() == Quantity.OUTPUT_MW) {
          Expr own = entry(sums, new Key(List.of(product.name()), key.name()), n);
          model.atLeast(
              provided.copy().add(own, -1).add(decision(key.what(), key.name(), n), -1), 0);
        }
      }
    }
  }

  /** Returns a column that is paid for, or is 0 if the penalty is infinite. */
  int slack(int n, double penalty) {
    return penalty < INFINITY
        ? model.column(0, INFINITY, weight(n) * penalty)
        : model.column(0, 0, 0);
  }

  void addSoft(int n, double least, Expr sum, double most, double penalty) {
    model.between(least, sum.copy().add(slack(n, penalty), 1).add(slack(n, penalty), -1), most);
  }

  private void addNetwork(int n) {
    Map<Line, Integer> overload = new HashMap<>();
    for (Line line : system.lines()) {
      overload.put(line, slack(n, line.overloadPenalty().at(n)));
    }
    addFlows(n, List.of(), overload);
    for (FlowInterface limit : system.interfaces()) {
      Expr flow = Expr.zero();
      limit.branches().forEach((name, weight) -> flow.add(sum(TermQuantity.FLOW, name, n), weight));
      addSoft(
          n,
          limit.lowerLimitMw().at(n),
          flow,
          limit.upperLimitMw().at(n),
          limit.overloadPenalty().at(n));
    }
    for (Contingency outage : system.contingencies()) {
      if (!AngleFlows.splits(system, outage.lines())) {
        addFlows(n, outage.lines(), overload);
      }
    }
  }

  private void addFlows(int n, List<String> out, Map<Line, Integer> overload) {
    Map<String, Integer> angle = new HashMap<>();
    Map<String, Expr> surplus = new HashMap<>();
    for (Bus bus : system.buses()) {
      angle.put(bus.name(), model.column(-1e5, 1e5, 0));
      surplus.put(bus.name(), injection(bus.name(), n).copy());
    }
    AngleFlows.references(system, out)
        .forEach(bus -> model.program.setBounds(angle.get(bus), 0, 0));
    for (Line line : system.lines()) {
      if (!out.contains(line.name())) {
        Expr flow =
            Expr.of(angle.get(line.source()), line.susceptance())
                .add(angle.get(line.target()), -line.susceptance())
                .addConstant(line.phaseShiftMw());
        if (out.isEmpty()) {
          sum(TermQuantity.FLOW, line.name(), n).add(flow, 1);
        }
        surplus.get(line.source()).add(flow, -1);
        surplus.get(line.target()).add(flow, 1);
        double limit = (out.isEmpty() ? line.normalLimitMw() : line.emergencyLimitMw()).at(n);
        if (limit < INFINITY) {
          model.atMost(flow.copy().add(overload.get(line), -1), limit);
          model.atLeast(flow.copy().add(overload.get(line), 1), -limit);
        }
      }
    }
    system.buses().forEach(bus -> model.between(0, surplus.get(bus.name()), 0));
  }

  int[] sharedBinaries(Object key) {
    return model.shared(
        key, () -> IntStream.range(0, horizon.nodes()).map(n -> model.binary()).toArray());
  }

  Schedule schedule(double[] values) {
    var schedule = Schedule.builder();
    decisions.forEach(
        (key, byNode) -> {
          Series series =
              key.what() == Quantity.INITIAL_LEVEL_MWH
                  ? Series.of(byNode[0].valueAt(values))
                  : series(n -> byNode[n].valueAt(values));
          if (key.what() instanceof Quantity quantity) {
            schedule.set(quantity, key.name(), series);
          } else {
            schedule.reserveMw((String) key.what(), key.name(), series);
          }
        });
    return schedule.build();
  }

  private Series series(IntToDoubleFunction value) {
    double[] values = new double[horizon.nodes()];
    Arrays.setAll(values, value);
    return Series.of(values);
  }
}
