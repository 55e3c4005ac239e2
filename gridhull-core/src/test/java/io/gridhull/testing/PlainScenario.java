package io.gridhull.testing;

import static io.gridhull.testing.PlainModel.INFINITY;

import io.gridhull.internal.lp.Expr;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.Contingency;
import io.gridhull.model.Horizon;
import io.gridhull.model.Line;
import io.gridhull.model.PriceSensitiveLoad;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One scenario of the {@link PlainModel}: its simple devices, requirements and network. */
final class PlainScenario {
  private record Key(Object what, String name) {}

  final PlainModel model;
  final Case system;
  final Horizon horizon;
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
    system.storageUnits().forEach(this::addStorage);
    for (int n = 0; n < horizon.nodes() && system.marketPrice().isEmpty(); n++) {
      addLoadsAndRequirements(n);
      addNetwork(n);
    }
  }

  double weight(int node) {
    return probability * horizon.probability(node);
  }

  /** Returns the sum that the schedule reports for a {@link Quantity} or a reserve product. */
  Expr decision(Object what, String name, int node) {
    return entry(decisions, new Key(what, name), node);
  }

  Expr held(String product, int node) {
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

  private Expr decide(Quantity what, String name, int node, double min, double max, double cost) {
    return decision(what, name, node).add(model.column(min, max, weight(node) * cost), 1);
  }

  private void addFlexible(int n) {
    for (ProfiledUnit unit : system.profiledUnits()) {
      double cost = unit.costPerMw().at(n);
      Expr mw =
          decide(Quantity.OUTPUT_MW, unit.name(), n, unit.minMw().at(n), unit.maxMw().at(n), cost);
      inject(unit.bus(), n, mw);
      capacity(n).add(mw, 1);
    }
    for (PriceSensitiveLoad load : system.priceSensitiveLoads()) {
      double cost = -load.revenuePerMw().at(n);
      Expr mw = decide(Quantity.LOAD_SERVED_MW, load.name(), n, 0, load.demandMw().at(n), cost);
      inject(load.bus(), n, Expr.zero().add(mw, -1));
    }
  }

  private void addStorage(StorageUnit unit) {
    double hours = horizon.stepMinutes() / 60;
    Expr[] level = new Expr[horizon.nodes()];
    for (int n = 0; n < level.length; n++) {
      Expr charge =
          decide(Quantity.CHARGE_MW, unit.name(), n, 0, INFINITY, unit.chargeCostPerMw().at(n));
      Expr discharge =
          decide(
              Quantity.DISCHARGE_MW, unit.name(), n, 0, INFINITY, unit.dischargeCostPerMw().at(n));
      int charging = semicontinuous(charge, unit.minChargeMw().at(n), unit.maxChargeMw().at(n));
      int discharging =
          semicontinuous(discharge, unit.minDischargeMw().at(n), unit.maxDischargeMw().at(n));
      model.atMost(Expr.of(charging).add(discharging, 1), 1 + unit.simultaneous().at(n));
      Expr before = n == 0 ? Expr.of(Expr.ONE, unit.initialLevelMwh()) : level[horizon.parent(n)];
      level[n] =
          Expr.zero()
              .add(before, 1 - unit.lossFactor().at(n))
              .add(charge, hours * unit.chargeEfficiency().at(n))
              .add(discharge, -hours / unit.dischargeEfficiency().at(n));
      model.between(unit.minLevelMwh().at(n), level[n], unit.maxLevelMwh().at(n));
      if (horizon.step(n) == horizon.steps() - 1) {
        model.between(unit.finalMinLevelMwh(), level[n], unit.finalMaxLevelMwh());
      }
      inject(unit.bus(), n, discharge.copy().add(charge, -1));
    }
  }

  private int semicontinuous(Expr mw, double min, double max) {
    int active = model.binary();
    model.atLeast(mw.copy().add(active, -min), 0);
    model.atMost(mw.copy().add(active, -max), 0);
    return active;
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
    }
  }

  private void addNetwork(int n) {
    Map<Line, Integer> overload = new HashMap<>();
    for (Line line : system.lines()) {
      overload.put(line, model.column(0, INFINITY, weight(n) * line.overloadPenalty().at(n)));
    }
    addFlows(n, List.of(), overload);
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
                .add(angle.get(line.target()), -line.susceptance());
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
          Series series = series(n -> byNode[n].valueAt(values));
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
