package io.gridhull.internal.pricing;

import io.gridhull.PricingRule;
import io.gridhull.internal.device.Lever;
import io.gridhull.internal.device.storage.StorageDevice;
import io.gridhull.internal.formulation.Devices;
import io.gridhull.internal.io.solution.ShadowPrices.Binding;
import io.gridhull.internal.io.solution.ShadowPrices.Kind;
import io.gridhull.internal.io.solution.SolutionPrices.Account;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.network.Grid;
import io.gridhull.internal.results.SolvedCase;
import io.gridhull.internal.results.Unit;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.search.prices.HullPrices;
import io.gridhull.internal.system.DeviceSum;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.Roster;
import io.gridhull.internal.system.RowKey;
import io.gridhull.internal.system.RowKind;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.CostKind;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One scenario's schedule at given prices. Every amount is weighted by the probabilities of
 * scenario and node, so the amounts of the scenarios add up to expected values.
 *
 * <p>A device's revenue is for energy and reserve. Its lost opportunity also counts what the rows
 * that name it pay or charge: constraints, cascades and cover for its own loss.
 */
final class Books {
  private static final double ROUNDING_SHARE = 1e-9;

  /** A price below this is a solver's noise. */
  private static final double LEAST_PRICE = 1e-7;

  final SolvedCase solved;
  final Measures measures;
  private final Roster roster;
  private final int scenario;
  private final Case system;
  private final HullPrices prices;
  private final List<HullPrices.RowPrice> rows;
  private final int nodes;
  private final int firstSlot;

  /** By device, channel and node: what the rows that name the device pay for a measure. */
  private final Map<Integer, Map<Integer, double[]>> ownPrices = new HashMap<>();

  private boolean paysAboveCap;

  Books(Roster roster, int scenario, Schedule schedule, Audit audit, HullPrices prices) {
    this.roster = roster;
    this.scenario = scenario;
    this.prices = prices;
    solved = new SolvedCase(roster.problem, scenario, schedule, audit.ledger(scenario), null);
    measures = new Measures(roster, solved, scenario);
    system = solved.system;
    nodes = roster.nodes;
    firstSlot = scenario * nodes;
    rows =
        prices.rows().stream().filter(priced -> priced.row().key.scenario() == scenario).toList();
    for (HullPrices.RowPrice priced : rows) {
      DeviceSum uses = priced.row().uses;
      for (int i = 0; i < uses.size(); i++) {
        ownPrices.computeIfAbsent(uses.device(i), unused -> new TreeMap<>())
                .computeIfAbsent(uses.channel(i), unused -> new double[nodes])[
                uses.index(i) % nodes] +=
            priced.dual() * uses.weight(i);
      }
    }
  }

  /** Returns what a device is paid for each of its measures, by channel and then node. */
  Map<Integer, IntToDoubleFunction> tariff(int device) {
    Map<Integer, IntToDoubleFunction> tariff = marketTariff(device);
    ownPrices
        .getOrDefault(device, Map.of())
        .forEach((channel, own) -> add(tariff, channel, n -> own[n]));
    return tariff;
  }

  private Map<Integer, IntToDoubleFunction> marketTariff(int device) {
    Map<Integer, IntToDoubleFunction> tariff = new TreeMap<>();
    tariff.put(Measure.OUTPUT.channel(), n -> price(roster.bus(device, scenario), n));
    if (roster.farBus(device, scenario) != Roster.NOWHERE) {
      tariff.put(Measure.ARRIVAL.channel(), n -> price(roster.farBus(device, scenario), n));
    }
    for (Reserve product : system.reserves()) {
      if (product.type() == ReserveType.CAPACITY) {
        add(tariff, Measure.CAPACITY.channel(), n -> price(product, n));
      } else if (roster.offers(device, scenario).stream()
          .anyMatch(o -> o.product().equals(product.name()))) {
        tariff.put(roster.channel(product), n -> price(product, n));
      }
    }
    return tariff;
  }

  private static void add(
      Map<Integer, IntToDoubleFunction> tariff, int channel, IntToDoubleFunction more) {
    tariff.merge(channel, more, (a, b) -> n -> a.applyAsDouble(n) + b.applyAsDouble(n));
  }

  private double earned(int device, Map<Integer, IntToDoubleFunction> tariff) {
    double earned = 0;
    for (var price : tariff.entrySet()) {
      IntToDoubleFunction amount = measures.of(device, price.getKey());
      earned += sum(n -> price.getValue().applyAsDouble(n) * amount.applyAsDouble(n));
    }
    return earned;
  }

  /**
   * Returns a unit's account. That of a block holds its loss as its lost opportunity; adding the
   * best profit, which may span the scenarios, completes it.
   */
  Account account(int device, Unit unit) {
    int bus = roster.bus(device, scenario);
    paysAboveCap |=
        solved
            .nodes()
            .anyMatch(
                n ->
                    unit.outputMw.applyAsDouble(n) != 0
                        && price(bus, n) > (1 + ROUNDING_SHARE) * cap(bus, n));
    double cost = solved.expected(unit.cost);
    return new Account(
        earned(device, marketTariff(device)),
        cost,
        device < roster.blocks ? cost - earned(device, tariff(device)) : leverRegret(device));
  }

  /** Returns whether some account so far is settled above the capped price of its bus. */
  boolean paysAboveCap() {
    return paysAboveCap;
  }

  private List<Lever> levers(int device) {
    Member member = roster.members.get(device);
    return Devices.kind(member).levers(system, member);
  }

  /** Returns what one more MW of a lever would earn, by node. */
  private IntToDoubleFunction margin(int device, Lever lever) {
    Map<Integer, IntToDoubleFunction> tariff = tariff(device);
    return n -> {
      double margin = -weight(n) * lever.costPerMw().applyAsDouble(n);
      for (var price : tariff.entrySet()) {
        margin += lever.effect(Measure.of(price.getKey()), n) * price.getValue().applyAsDouble(n);
      }
      return margin;
    };
  }

  private double leverRegret(int device) {
    double lost = 0;
    for (Lever lever : levers(device)) {
      Series takenMw = solved.schedule.get(lever.quantity(), roster.members.get(device).name());
      IntToDoubleFunction margins = margin(device, lever);
      lost +=
          sum(
              n -> {
                double margin = margins.applyAsDouble(n);
                return margin == 0
                    ? 0
                    : margin * ((margin > 0 ? lever.maxMw() : lever.minMw()).at(n) - takenMw.at(n));
              });
    }
    return lost;
  }

  private IntStream devices(Member.Kind kind) {
    return IntStream.of(roster.devicesIn(scenario))
        .filter(d -> roster.members.get(d).kind() == kind);
  }

  /** Returns the price of the room that is left in some rows, plus the penalties paid on them. */
  private double rowsLost(Set<RowKind> kinds, CostKind... penalties) {
    return rows.stream()
            .filter(priced -> kinds.contains(priced.row().key.kind()))
            .mapToDouble(
                priced -> priced.dual() * (priced.row().valueAt(measures) - priced.row().rightSide))
            .sum()
        + solved.probability * Stream.of(penalties).mapToDouble(solved.ledger::cost).sum();
  }

  double networkLost() {
    return rowsLost(
            Set.of(RowKind.LINE, RowKind.INTERFACE), CostKind.OVERLOAD, CostKind.INTERFACE_OVERLOAD)
        + devices(Member.Kind.LINK).mapToDouble(this::leverRegret).sum();
  }

  double reservesLost() {
    return rowsLost(Set.of(RowKind.RESERVE, RowKind.LARGEST_LOSS), CostKind.SHORTFALL);
  }

  double constraintsLost() {
    return rowsLost(Set.of(RowKind.CONSTRAINT, RowKind.CASCADE), CostKind.CONSTRAINT);
  }

  double loadsLost() {
    double lost = devices(Member.Kind.LOAD).mapToDouble(this::leverRegret).sum();
    for (int b = 0; b < system.buses().size(); b++) {
      Bus bus = system.buses().get(b);
      Series shedMw = solved.schedule.get(Quantity.LOAD_SHED_MW, bus.name());
      for (int n = 0; n < nodes; n++) {
        if (Double.isFinite(cap(b, n))) {
          double margin = price(b, n) - cap(b, n);
          lost += Math.max(0, margin) * bus.loadMw().at(n) - margin * shedMw.at(n);
        }
      }
    }
    return lost;
  }

  /** Returns the limits that have a price, in the case's unit. */
  List<Binding> bindings() {
    List<Binding> bindings = new ArrayList<>();
    for (HullPrices.RowPrice priced : rows) {
      RowKey key = priced.row().key;
      double price = -key.sign() * priced.dual() / weight(key.node());
      switch (key.kind()) {
        case LINE -> {
          String outage =
              key.detail() == Grid.INTACT ? "" : system.contingencies().get(key.detail()).name();
          bindings.add(
              new Binding(
                  Kind.LINE,
                  system.lines().get(key.object()).name(),
                  outage,
                  key.node(),
                  price / hours()));
        }
        case INTERFACE ->
            bindings.add(
                new Binding(Kind.INTERFACE, priced.row().owner, "", key.node(), price / hours()));
        case CONSTRAINT ->
            bindings.add(new Binding(Kind.CONSTRAINT, priced.row().owner, "", key.node(), price));
        case BALANCE, RESERVE, LARGEST_LOSS, CASCADE, CUT, BRANCH -> {}
      }
    }
    devices(Member.Kind.LINK)
        .forEach(link -> levers(link).forEach(lever -> addLimits(link, lever, bindings)));
    bindings.removeIf(binding -> !(Math.abs(binding.price()) > LEAST_PRICE));
    bindings.sort(Comparator.comparingInt(Binding::node).thenComparing(Binding::name));
    return bindings;
  }

  /** A link that stands still is at no limit, unless it has no capacity forwards. */
  private void addLimits(int link, Lever lever, List<Binding> bindings) {
    IntToDoubleFunction margins = margin(link, lever);
    for (int n = 0; n < nodes; n++) {
      double margin = margins.applyAsDouble(n);
      double direction = lever.effect(Measure.FLOW, n);
      if (margin > 0 ? direction > 0 || lever.maxMw().at(n) > 0 : lever.minMw().at(n) != 0) {
        bindings.add(
            new Binding(
                Kind.LINK,
                roster.members.get(link).name(),
                "",
                n,
                direction * margin / weight(n) / hours()));
      }
    }
  }

  /** Returns the cost of one more MW of load at each bus, in the case's unit of price. */
  Map<String, Series> energyPrices() {
    Map<String, Series> byBus = new LinkedHashMap<>();
    for (Bus bus : system.buses()) {
      int b = byBus.size();
      byBus.put(bus.name(), published(n -> Math.min(price(b, n), cap(b, n)), hours()));
    }
    return byBus;
  }

  Map<String, Series> reservePrices() {
    Map<String, Series> byProduct = new LinkedHashMap<>();
    system.reserves().forEach(p -> byProduct.put(p.name(), published(n -> price(p, n), hours())));
    return byProduct;
  }

  /**
   * Returns the dual of each store's energy balance, from its own program at its prices. With those
   * of the system rows, it is a dual solution of the whole. Empty if a program is not solved.
   */
  Map<String, Series> storedEnergy(PricingRule rule, List<Schedule> schedules, Deadline deadline) {
    Map<String, Series> byUnit = new LinkedHashMap<>();
    for (int device : devices(Member.Kind.STORAGE).toArray()) {
      StorageUnit unit = system.storageUnits().get(roster.members.get(device).position());
      var program = new LinearProgram();
      var store = new StorageDevice(program, roster.problem, scenario, unit);
      tariff(device)
          .forEach(
              (channel, price) ->
                  solved
                      .nodes()
                      .forEach(
                          n ->
                              program.addCost(
                                  store.amount(roster, channel, scenario, n),
                                  -price.applyAsDouble(n))));
      if (rule == PricingRule.FIXED) {
        double[] values = new double[program.columns()];
        store.readIntegers(schedules, values);
        IntStream.of(store.integerColumns())
            .forEach(j -> program.setBounds(j, Math.rint(values[j]), Math.rint(values[j])));
      }
      try (LpSolver solver = LpSolver.highs(program)) {
        LpOutcome outcome = solver.solveLp(deadline);
        if (!outcome.isOptimal()) {
          return Map.of();
        }
        byUnit.put(unit.name(), published(n -> outcome.duals()[store.balanceRow(n)], 1));
      }
    }
    return byUnit;
  }

  private double hours() {
    return system.pricesPerMwh() ? solved.stepHours : 1;
  }

  private Series published(IntToDoubleFunction weighted, double per) {
    // Adding 0 turns -0 into 0. A weight is 0 only if the product of its probabilities underflows.
    return Series.of(
        solved
            .nodes()
            .mapToDouble(n -> weight(n) > 0 ? weighted.applyAsDouble(n) / weight(n) / per + 0 : 0)
            .toArray());
  }

  /** One more MW of load can be shed where it arises, so it costs no more than the penalty. */
  private double cap(int bus, int node) {
    double penalty = system.sheddingPenalty().at(node);
    return system.buses().get(bus).loadMw().at(node) >= 0 && Double.isFinite(penalty)
        ? weight(node) * penalty
        : Double.POSITIVE_INFINITY;
  }

  private double price(int bus, int node) {
    return prices.energy()[firstSlot + node][bus];
  }

  private double price(Reserve product, int node) {
    return Objects.requireNonNull(prices.reserve().get(product.name()))[firstSlot + node];
  }

  private double weight(int node) {
    return roster.weight(firstSlot + node);
  }

  private double sum(IntToDoubleFunction byNode) {
    double sum = 0;
    for (int n = 0; n < nodes; n++) {
      sum += byNode.applyAsDouble(n);
    }
    return sum;
  }
}
