package io.gridhull.internal.search.dual;

import io.gridhull.internal.network.Grid;
import io.gridhull.internal.search.dual.PricedRow.Kind;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.model.Case;
import io.gridhull.model.PriceSensitiveLoad;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Everything outside the blocks: the system rows, and the resources that serve them. */
public final class Coupling {
  public final Scenarios problem;
  public final int nodes;
  public final int slots;
  public final List<String> products;
  public final List<Grid> grids;
  public final List<PricedRow> rows = new ArrayList<>();

  /** Only grows. Shedding enters bus by bus, when a price first makes it pay. */
  public final List<Resource> resources = new ArrayList<>();

  /** By slot and bus: the minimum profiled output less the fixed load. */
  public final double[][] fixedInjectionMw;

  /** By slot and bus: the load that may be shed and has no resource yet. */
  final double[][] dormantSheddingMw;

  private final List<List<PricedRow>> rowsBySlot = new ArrayList<>();
  private double fixedCost;

  public Coupling(Scenarios problem) {
    this.problem = problem;
    nodes = problem.horizon().nodes();
    slots = nodes * problem.cases().size();
    products = UnitData.products(problem);
    grids = problem.cases().stream().map(Grid::of).toList();
    fixedInjectionMw = new double[slots][];
    dormantSheddingMw = new double[slots][];
    for (int s = 0; s < grids.size(); s++) {
      double[][] islands = islandMembers(s);
      for (int slot = s * nodes; slot < (s + 1) * nodes; slot++) {
        rowsBySlot.add(new ArrayList<>());
        addSlot(slot, islands);
      }
    }
  }

  private double[][] islandMembers(int scenario) {
    Grid grid = grids.get(scenario);
    int buses = problem.cases().get(scenario).buses().size();
    double[][] members = new double[grid.islands()][buses];
    for (int bus = 0; bus < buses; bus++) {
      members[grid.island(bus)][bus] = 1;
    }
    return members;
  }

  private void addSlot(int slot, double[][] islands) {
    Case system = system(slot);
    int node = slot % nodes;
    double[] fixed = new double[system.buses().size()];
    fixedInjectionMw[slot] = fixed;
    dormantSheddingMw[slot] = new double[fixed.length];
    boolean sheds = Double.isFinite(system.sheddingPenalty().at(node));
    for (int bus = 0; bus < fixed.length; bus++) {
      fixed[bus] = -system.buses().get(bus).loadMw().at(node);
      dormantSheddingMw[slot][bus] = sheds ? Math.max(0, -fixed[bus]) : 0;
    }
    addFlexibleDevices(slot);
    for (double[] island : islands) {
      add(PricedRow.onInjections(Kind.BALANCE, slot, 1, island, -fixedFlowMw(slot, island)));
    }
    for (Reserve reserve : system.reserves()) {
      boolean capacity = reserve.type() == ReserveType.CAPACITY;
      double need = reserve.amountMw().at(node) - (capacity ? Arrays.stream(fixed).sum() : 0);
      // A row that asks for nothing has an arbitrary price, which would stall the master.
      if (need > 0 || (capacity && !system.profiledUnits().isEmpty())) {
        int product = products.indexOf(reserve.name());
        var row = PricedRow.onProduct(capacity ? Kind.CAPACITY : Kind.RESERVE, slot, product, need);
        double penalty = reserve.shortfallPenalty().at(node);
        if (Double.isFinite(penalty) && need > 0) {
          var shortfall = Resource.relief(slot, weight(slot) * penalty, need);
          row.reliefs.add(shortfall);
          offer(shortfall);
        }
        add(row);
      }
    }
  }

  private void addFlexibleDevices(int slot) {
    Case system = system(slot);
    Grid grid = grids.get(slot / nodes);
    int node = slot % nodes;
    for (int i = 0; i < system.profiledUnits().size(); i++) {
      ProfiledUnit unit = system.profiledUnits().get(i);
      int bus = grid.busIndex(unit.bus());
      double cost = weight(slot) * unit.costPerMw().at(node);
      double min = unit.minMw().at(node);
      fixedInjectionMw[slot][bus] += min;
      fixedCost += cost * min;
      offer(new Resource(Resource.Kind.PROFILED, slot, i, bus, cost, unit.maxMw().at(node) - min));
    }
    for (int i = 0; i < system.priceSensitiveLoads().size(); i++) {
      PriceSensitiveLoad load = system.priceSensitiveLoads().get(i);
      int bus = grid.busIndex(load.bus());
      double cost = -weight(slot) * load.revenuePerMw().at(node);
      offer(new Resource(Resource.Kind.SERVED_LOAD, slot, i, bus, cost, load.demandMw().at(node)));
    }
  }

  /** Adds a resource, unless it has nothing to give. */
  void offer(Resource resource) {
    if (resource.upperMw > 0) {
      resource.index = resources.size();
      resources.add(resource);
    }
  }

  public void add(PricedRow row) {
    row.index = rows.size();
    rows.add(row);
    rowsBySlot.get(row.slot).add(row);
    row.reliefs.forEach(relief -> relief.ownRows.add(row));
  }

  public void remove(List<PricedRow> dropped) {
    for (PricedRow row : dropped) {
      row.index = -1;
      rowsBySlot.get(row.slot).remove(row);
      row.reliefs.forEach(relief -> relief.ownRows.remove(row));
    }
    rows.removeIf(row -> row.index < 0);
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).index = i;
    }
  }

  public List<PricedRow> rowsAt(int slot) {
    return rowsBySlot.get(slot);
  }

  /** Turns a bus's dormant shedding into a resource. */
  public void wakeShedding(int slot, int bus) {
    double loadMw = dormantSheddingMw[slot][bus];
    dormantSheddingMw[slot][bus] = 0;
    offer(new Resource(Resource.Kind.SHED_LOAD, slot, bus, bus, sheddingCost(slot), loadMw));
  }

  double sheddingCost(int slot) {
    return weight(slot) * system(slot).sheddingPenalty().at(slot % nodes);
  }

  /** Returns the dearest finite cost of a MW of any resource. */
  public double highestPenalty() {
    return DoubleStream.concat(
            IntStream.range(0, slots).mapToDouble(this::sheddingCost),
            resources.stream().mapToDouble(resource -> Math.abs(resource.cost)))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  public Case system(int slot) {
    return problem.cases().get(slot / nodes);
  }

  /** Returns the probability of a slot. */
  public double weight(int slot) {
    return problem.probability(slot / nodes) * problem.horizon().probability(slot % nodes);
  }

  /** Returns the cost of the minimum profiled output. */
  public double fixedCost() {
    return fixedCost;
  }

  /** Returns the sum over buses of a factor times the fixed injection. */
  public double fixedFlowMw(int slot, double[] byBus) {
    double sum = 0;
    for (int bus = 0; bus < byBus.length; bus++) {
      sum += byBus[bus] * fixedInjectionMw[slot][bus];
    }
    return sum;
  }

  /** Writes the amounts of the resources, given by position, into one schedule per scenario. */
  public void write(IntToDoubleFunction amountMw, List<Schedule.Builder> schedules) {
    for (int s = 0; s < schedules.size(); s++) {
      Case system = problem.cases().get(s);
      Map<Quantity, Map<String, double[]>> series = new EnumMap<>(Quantity.class);
      for (ProfiledUnit unit : system.profiledUnits()) {
        Arrays.setAll(seriesOf(series, Quantity.OUTPUT_MW, unit.name()), unit.minMw()::at);
      }
      for (int r = 0; r < resources.size(); r++) {
        Resource resource = resources.get(r);
        if (resource.slot / nodes == s && resource.kind != Resource.Kind.RELIEF) {
          double amount = Math.max(0, Math.min(resource.upperMw, amountMw.applyAsDouble(r)));
          seriesOf(series, system, resource)[resource.slot % nodes] += amount;
        }
      }
      Schedule.Builder schedule = schedules.get(s);
      series.forEach(
          (quantity, byName) ->
              byName.forEach((name, values) -> schedule.set(quantity, name, Series.of(values))));
    }
  }

  private double[] seriesOf(
      Map<Quantity, Map<String, double[]>> series, Case system, Resource resource) {
    int i = resource.owner;
    return switch (resource.kind) {
      case PROFILED -> seriesOf(series, Quantity.OUTPUT_MW, system.profiledUnits().get(i).name());
      case SERVED_LOAD ->
          seriesOf(series, Quantity.LOAD_SERVED_MW, system.priceSensitiveLoads().get(i).name());
      default -> seriesOf(series, Quantity.LOAD_SHED_MW, system.buses().get(i).name());
    };
  }

  private double[] seriesOf(
      Map<Quantity, Map<String, double[]>> series, Quantity quantity, String name) {
    return series
        .computeIfAbsent(quantity, unused -> new HashMap<>())
        .computeIfAbsent(name, unused -> new double[nodes]);
  }
}
