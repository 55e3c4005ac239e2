package io.gridhull.internal.results;

import io.gridhull.internal.io.solution.ShadowPrices;
import io.gridhull.internal.io.solution.ShadowPrices.Binding;
import io.gridhull.internal.io.solution.ShadowPrices.Kind;
import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.internal.network.Grid;
import io.gridhull.internal.verify.Derived;
import io.gridhull.internal.verify.Ledger;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.FlowInterface;
import io.gridhull.model.Line;
import io.gridhull.model.Link;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The prices of one case, with their components and the rents that they give. Prices are per MWh
 * whatever the step, and NaN where the solution has none.
 */
public final class CasePrices {

  /** Turns a price as the solution file has it into one per MWh. */
  public final double perMwh;

  public final ShadowPrices limits;

  private final Case system;
  private final Schedule schedule;
  private final Ledger ledger;
  private final double stepHours;
  private final Map<String, Series> energy;
  private final Map<String, Series> reserve;
  private final Map<String, IntToDoubleFunction> constraints;
  private final Map<String, double[]> references = new HashMap<>();

  CasePrices(
      Case system, Schedule schedule, Ledger ledger, @Nullable SolutionPrices all, int index) {
    this.system = system;
    this.schedule = schedule;
    this.ledger = ledger;
    stepHours = system.horizon().stepMinutes() / 60;
    perMwh = system.pricesPerMwh() ? 1 : 1 / stepHours;
    energy = all == null ? Map.of() : all.energy().get(index);
    reserve = all == null ? Map.of() : all.reserve().get(index);
    limits = all == null ? ShadowPrices.NONE : all.limits().get(index);
    constraints = limitPrices(Kind.CONSTRAINT);
    if (areFound()) {
      findReferences();
    }
  }

  /** Returns whether there are prices by bus, as opposed to a market's or none. */
  public boolean areFound() {
    return !energy.isEmpty();
  }

  /** Returns whether the prices of the limits are known, which in older solutions they are not. */
  public boolean haveLimits() {
    return limits.known();
  }

  private void findReferences() {
    Grid grid = Grid.of(system);
    Map<Integer, List<Bus>> islands =
        system.buses().stream()
            .collect(Collectors.groupingBy(bus -> grid.island(grid.busIndex(bus.name()))));
    for (List<Bus> island : islands.values()) {
      double[] reference = weightedMean(island);
      island.forEach(bus -> references.put(bus.name(), reference));
    }
  }

  /** Buses without any load take the plain mean. Equal prices give exactly that price. */
  private double[] weightedMean(List<Bus> buses) {
    List<Series> prices =
        buses.stream().map(bus -> Objects.requireNonNull(energy.get(bus.name()))).toList();
    double[] mean = new double[system.horizon().nodes()];
    for (int n = 0; n < mean.length; n++) {
      double first = prices.get(0).at(n);
      double loadMw = 0;
      double weighted = 0;
      double plain = 0;
      for (int b = 0; b < prices.size(); b++) {
        double mw = buses.get(b).loadMw().at(n);
        loadMw += mw;
        weighted += mw * (prices.get(b).at(n) - first);
        plain += prices.get(b).at(n) - first;
      }
      mean[n] = first + (loadMw > 1e-9 ? weighted / loadMw : plain / prices.size());
    }
    return mean;
  }

  private IntToDoubleFunction hourly(@Nullable Series price) {
    return price == null ? n -> Double.NaN : n -> perMwh * price.at(n);
  }

  /** Returns the price at a bus, or the market's. */
  public IntToDoubleFunction energy(String bus) {
    Series market = system.marketPrice().orElse(null);
    return market == null ? hourly(energy.get(bus)) : n -> market.at(n) / stepHours;
  }

  /** Returns the prices by bus, or the market's under the name "market"; or none. */
  public Map<String, IntToDoubleFunction> energy() {
    Map<String, IntToDoubleFunction> byBus = new LinkedHashMap<>();
    (system.marketPrice().isPresent() ? Set.of("market") : energy.keySet())
        .forEach(bus -> byBus.put(bus, energy(bus)));
    return byBus;
  }

  /** Returns the load-weighted mean price of a bus's island. */
  public IntToDoubleFunction energyComponent(String bus) {
    double[] reference = references.get(bus);
    return reference == null ? n -> Double.NaN : n -> perMwh * reference[n];
  }

  /** Returns the load-weighted mean price of all buses, or the market's. */
  public IntToDoubleFunction mean() {
    if (!areFound()) {
      return energy("");
    }
    double[] mean = weightedMean(system.buses());
    return n -> perMwh * mean[n];
  }

  /** Returns a bus's price less its energy component. */
  public IntToDoubleFunction congestionComponent(String bus) {
    IntToDoubleFunction price = energy(bus);
    IntToDoubleFunction reference = energyComponent(bus);
    return n -> price.applyAsDouble(n) - reference.applyAsDouble(n);
  }

  /** Returns the price of a MW held for an hour. */
  public IntToDoubleFunction reserve(Reserve product) {
    return system.marketPrice().isPresent()
        ? n -> product.pricePerMw().at(n) / stepHours
        : hourly(reserve.get(product.name()));
  }

  /** Returns the value of one more MWh in a storage unit after the step. */
  public IntToDoubleFunction storedEnergy(String unit) {
    Series value = limits.storedEnergy().get(unit);
    return value == null ? n -> Double.NaN : value::at;
  }

  /** Returns what one more unit of each limit of a kind saves, by name. */
  public Map<String, IntToDoubleFunction> limitPrices(Kind kind) {
    Map<String, IntToDoubleFunction> byName = new LinkedHashMap<>();
    limits
        .byNode(kind, system)
        .forEach(
            (name, price) ->
                byName.put(
                    name,
                    !haveLimits()
                        ? n -> Double.NaN
                        : kind == Kind.CONSTRAINT ? price::at : hourly(price)));
    return byName;
  }

  IntToDoubleFunction constraint(String name) {
    return constraints.getOrDefault(name, n -> Double.NaN);
  }

  /** Returns the outage with the highest price for each line and node that has one. */
  public Map<String, Map<Integer, String>> bindingOutages() {
    Map<String, Map<Integer, String>> byLine = new HashMap<>();
    limits.bindings().stream()
        .filter(binding -> !binding.outage().isEmpty())
        .sorted(Comparator.comparingDouble(binding -> Math.abs(binding.price())))
        .forEach(
            b ->
                byLine
                    .computeIfAbsent(b.name(), unused -> new HashMap<>())
                    .put(b.node(), b.outage()));
    return byLine;
  }

  /**
   * Returns the congestion rent by name. That of a line or an interface is the price of its limit
   * times the flow that meets it; that of a link is the value of what arrives less what is sent,
   * and less the interfaces' rents on it.
   */
  public Map<String, IntToDoubleFunction> rents(Kind kind) {
    Map<String, IntToDoubleFunction> byName = new LinkedHashMap<>();
    if (kind == Kind.LINK) {
      system.links().forEach(link -> byName.put(link.name(), rent(link)));
      return byName;
    }
    Map<String, Line> lines = new HashMap<>();
    system.lines().forEach(line -> lines.put(line.name(), line));
    Map<String, Series> flows = new HashMap<>();
    Map<String, double[]> rents = new HashMap<>();
    for (Binding binding : limits.bindings()) {
      if (binding.kind() == kind) {
        Derived part = kind == Kind.LINE ? Derived.OVERLOAD_MW : Derived.INTERFACE_FLOW_MW;
        double mw =
            flows
                .computeIfAbsent(binding.name(), name -> ledger.get(part, name))
                .at(binding.node());
        if (kind == Kind.LINE) {
          Line line = Objects.requireNonNull(lines.get(binding.name()));
          Series limitMw =
              binding.outage().isEmpty() ? line.normalLimitMw() : line.emergencyLimitMw();
          mw = Math.signum(binding.price()) * (limitMw.at(binding.node()) + mw);
        }
        rents
                .computeIfAbsent(binding.name(), unused -> new double[system.horizon().nodes()])[
                binding.node()] +=
            binding.price() * perMwh * stepHours * mw;
      }
    }
    for (String name : kind.names(system)) {
      double[] rent = rents.get(name);
      byName.put(name, !haveLimits() ? n -> Double.NaN : n -> rent == null ? 0 : rent[n]);
    }
    return byName;
  }

  private IntToDoubleFunction rent(Link link) {
    IntToDoubleFunction source = energy(link.source());
    IntToDoubleFunction target = energy(link.target());
    Series forward = schedule.get(Quantity.LINK_FLOW_MW, link.name());
    Series reverse = schedule.get(Quantity.LINK_REVERSE_FLOW_MW, link.name());
    double[] ofInterfaces = new double[system.horizon().nodes()];
    for (FlowInterface cut : system.interfaces()) {
      double weight = cut.branches().getOrDefault(link.name(), 0.0);
      for (Binding binding : weight == 0 ? List.<Binding>of() : limits.bindings()) {
        if (binding.kind() == Kind.INTERFACE && binding.name().equals(cut.name())) {
          ofInterfaces[binding.node()] += perMwh * binding.price() * weight;
        }
      }
    }
    return n -> {
      double share = link.efficiency().at(n);
      return stepHours
          * (target.applyAsDouble(n) * (share * forward.at(n) - reverse.at(n))
              + source.applyAsDouble(n) * (share * reverse.at(n) - forward.at(n))
              - ofInterfaces[n] * (forward.at(n) - reverse.at(n)));
    };
  }
}
