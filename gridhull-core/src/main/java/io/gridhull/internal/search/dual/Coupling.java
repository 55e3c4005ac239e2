package io.gridhull.internal.search.dual;

import io.gridhull.internal.system.Roster;
import io.gridhull.internal.system.RowKey;
import io.gridhull.internal.system.RowKind;
import io.gridhull.internal.system.Slack;
import io.gridhull.internal.system.SystemRow;
import io.gridhull.internal.system.SystemRows;
import io.gridhull.model.Case;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Everything outside the blocks: the system rows that are priced, and the resources. */
public final class Coupling {
  public final Scenarios problem;
  public final Roster roster;
  public final SystemRows rules;
  public final int nodes;
  public final int slots;
  public final List<PricedRow> rows = new ArrayList<>();

  /** Only grows. Shedding enters bus by bus, when a price first makes it pay. */
  public final List<Resource> resources = new ArrayList<>();

  /** By slot and bus: the levers' minimum amounts less the fixed load. */
  public final double[][] fixedInjectionMw;

  /** By slot and bus: the load that may be shed and has no resource yet. */
  final double[][] dormantSheddingMw;

  final Levers levers;
  final Map<Slack, Resource> slacks = new LinkedHashMap<>();

  public final LazyRows lazy;

  private final Tally fixed;
  private final List<List<PricedRow>> rowsBySlot = new ArrayList<>();
  private final List<List<Resource>> resourcesBySlot = new ArrayList<>();

  public Coupling(Scenarios problem) {
    this.problem = problem;
    roster = new Roster(problem);
    rules = new SystemRows(roster);
    nodes = roster.nodes;
    slots = roster.slots;
    levers = new Levers(roster);
    fixedInjectionMw = new double[slots][];
    dormantSheddingMw = new double[slots][];
    for (int slot = 0; slot < slots; slot++) {
      addSlot(slot);
    }
    fixed = Tally.ofFixed(this);
    lazy = new LazyRows(this);
    rules.standing().forEach(rule -> add(price(rule)));
  }

  private void addSlot(int slot) {
    rowsBySlot.add(new ArrayList<>());
    resourcesBySlot.add(new ArrayList<>());
    Case system = system(slot);
    int node = slot % nodes;
    double[] injectionMw = new double[system.buses().size()];
    fixedInjectionMw[slot] = injectionMw;
    dormantSheddingMw[slot] = new double[injectionMw.length];
    boolean sheds = Double.isFinite(system.sheddingPenalty().at(node));
    for (int bus = 0; bus < injectionMw.length; bus++) {
      injectionMw[bus] = -system.buses().get(bus).loadMw().at(node);
      dormantSheddingMw[slot][bus] = sheds ? Math.max(0, -injectionMw[bus]) : 0;
    }
    levers.addSlot(slot, injectionMw, this::offer);
  }

  private Resource offer(Resource resource) {
    resource.index = resources.size();
    resources.add(resource);
    resourcesBySlot.get(resource.slot).add(resource);
    return resource;
  }

  /** Returns a row that is ready to be {@linkplain #add added}. */
  public PricedRow price(SystemRow rule) {
    Map<Resource, Double> own = levers.weightsIn(rule.uses);
    for (Slack slack : rule.slacks) {
      int slot = slack.scenario() * nodes + slack.node();
      own.put(
          slacks.computeIfAbsent(
              slack,
              unused ->
                  offer(
                      new Resource(
                          Resource.Kind.SLACK, slot, slack.cost(), Double.POSITIVE_INFINITY))),
          1.0);
    }
    int slot = rules.slot(rule.key);
    return new PricedRow(
        rule,
        slot,
        rule.rightSide - rule.valueAt(fixed),
        roster.weight(slot) / rule.unitsPerMw,
        own.isEmpty() ? Map.of() : own);
  }

  /** Returns a row of another coupling of the same problem, ready to be added to this one. */
  public PricedRow copyOf(PricedRow other) {
    PricedRow row = price(other.rule);
    row.priceScale = other.priceScale;
    return row;
  }

  public void add(PricedRow row) {
    row.index = rows.size();
    rows.add(row);
    for (int slot : row.slots) {
      rowsBySlot.get(slot).add(row);
    }
    row.own.keySet().forEach(resource -> resource.ownRows.add(row));
  }

  public void remove(List<PricedRow> dropped) {
    for (PricedRow row : dropped) {
      row.index = -1;
      for (int slot : row.slots) {
        rowsBySlot.get(slot).remove(row);
      }
      row.own.keySet().forEach(resource -> resource.ownRows.remove(row));
    }
    rows.removeIf(row -> row.index < 0);
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).index = i;
    }
  }

  /** Returns the rows to which a resource of a slot may contribute. */
  public List<PricedRow> rowsAt(int slot) {
    return rowsBySlot.get(slot);
  }

  public List<Resource> resourcesAt(int slot) {
    return resourcesBySlot.get(slot);
  }

  /** Returns the best prices known, by row. */
  public double[] centers() {
    return rows.stream().mapToDouble(row -> row.center).toArray();
  }

  /** Makes multipliers the centers, and adds the lazy rows that have one. Cuts get none. */
  public void setCenters(Map<RowKey, Double> multipliers) {
    multipliers.keySet().stream()
        .filter(key -> key.kind().isLazy())
        .sorted(RowKey.ORDER)
        .forEachOrdered(key -> lazy.add(rules.row(key)));
    rows.forEach(
        row -> row.center = row.kind().isRule() ? multipliers.getOrDefault(row.rule.key, 0.0) : 0);
  }

  /** Returns the prices of the problem's own rows that are not 0. */
  public Map<RowKey, Double> byKey(double[] duals) {
    Map<RowKey, Double> multipliers = new LinkedHashMap<>();
    for (PricedRow row : rows) {
      if (row.kind().isRule() && row.index < duals.length && duals[row.index] != 0) {
        multipliers.put(row.rule.key, duals[row.index]);
      }
    }
    return multipliers;
  }

  /** Returns the mean size of the balances' centers, in $/MW, or 1 if that is 0. */
  public double typicalPrice() {
    double sum = 0;
    double weight = 0;
    for (PricedRow row : rows) {
      if (row.kind() == RowKind.BALANCE) {
        sum += Math.abs(row.center);
        weight += row.weight;
      }
    }
    return sum > 0 ? sum / weight : 1;
  }

  /** Turns a bus's dormant shedding into a resource, if it has any. */
  public void wakeShedding(int slot, int bus) {
    if (dormantSheddingMw[slot][bus] > 0) {
      var shed =
          new Resource(
              Resource.Kind.SHED_LOAD, slot, sheddingCost(slot), dormantSheddingMw[slot][bus]);
      shed.bus = bus;
      shed.injection = 1;
      dormantSheddingMw[slot][bus] = 0;
      offer(shed);
    }
  }

  double sheddingCost(int slot) {
    return roster.weight(slot) * system(slot).sheddingPenalty().at(slot % nodes);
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
    return roster.system(slot / nodes);
  }

  /** Returns the cost of the levers' minimum amounts. */
  public double fixedCost() {
    return levers.fixedCost;
  }

  /** Writes the amounts of the resources, given by position, into one schedule per scenario. */
  public void write(IntToDoubleFunction amountMw, List<Schedule.Builder> schedules) {
    levers.write(amountMw, schedules);
    List<Map<Integer, double[]>> shedMw = new ArrayList<>();
    schedules.forEach(unused -> shedMw.add(new HashMap<>()));
    for (Resource shed : resources) {
      if (shed.kind == Resource.Kind.SHED_LOAD) {
        double[] byNode =
            shedMw.get(shed.slot / nodes).computeIfAbsent(shed.bus, unused -> new double[nodes]);
        byNode[shed.slot % nodes] =
            Math.max(0, Math.min(shed.upperMw, amountMw.applyAsDouble(shed.index)));
      }
    }
    for (int s = 0; s < schedules.size(); s++) {
      for (var atBus : shedMw.get(s).entrySet()) {
        String name = roster.system(s).buses().get(atBus.getKey()).name();
        schedules.get(s).set(Quantity.LOAD_SHED_MW, name, Series.of(atBus.getValue()));
      }
    }
  }
}
