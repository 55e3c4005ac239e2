package io.gridhull.model;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks that a case's objects fit its horizon and name only each other. */
final class CaseCheck {
  private final Case system;
  private final Set<String> buses;
  private final Map<String, Reserve> products;

  private CaseCheck(Case system) {
    this.system = system;
    buses = names(system.buses(), Bus::name, "buses");
    names(system.reserves(), Reserve::name, "reserves");
    products = system.reserves().stream().collect(Collectors.toMap(Reserve::name, r -> r));
  }

  static void check(Case system) {
    var check = new CaseCheck(system);
    check.system();
    check.generators();
    check.otherDevices();
    check.network();
    check.parents();
    check.cascades();
    new FuelCheck(system).check();
    check.constraints();
  }

  private static <T> Set<String> names(List<T> items, Function<T, String> name, String kind) {
    new Require("The case").distinct(items, name, kind);
    return items.stream().map(name).collect(Collectors.toSet());
  }

  private void system() {
    Horizon horizon = system.horizon();
    new Require("The power balance penalty").fits(horizon, system.sheddingPenalty());
    var market = new Require("The market");
    system.marketPrice().ifPresent(price -> market.fits(horizon, market.finite(price, "price")));
    system.buses().forEach(bus -> bus.checkFits(horizon));
    system.reserves().forEach(reserve -> reserve.checkFits(horizon));
  }

  private void generators() {
    List<String> all =
        Stream.of(
                system.thermalUnits().stream().map(ThermalUnit::name),
                system.profiledUnits().stream().map(ProfiledUnit::name),
                system.combinedCyclePlants().stream().map(CombinedCyclePlant::name))
            .flatMap(Function.identity())
            .toList();
    new Require("The case").distinct(all, Function.identity(), "generators");
    for (ThermalUnit unit : system.thermalUnits()) {
      unit.checkFits(system.horizon());
      device(new Require("Thermal unit", unit.name()), unit.bus(), unit.reserveOffers());
    }
    for (CombinedCyclePlant plant : system.combinedCyclePlants()) {
      plant.checkFits(system.horizon());
      device(new Require("Combined-cycle plant", plant.name()), plant.bus(), plant.reserveOffers());
      alwaysRunning(new Require("Combined-cycle plant", plant.name()), plant.reserveOffers());
    }
    for (ProfiledUnit unit : system.profiledUnits()) {
      unit.checkFits(system.horizon());
      device(new Require("Profiled unit", unit.name()), unit.bus(), unit.reserveOffers());
      alwaysRunning(new Require("Profiled unit", unit.name()), unit.reserveOffers());
    }
  }

  private void otherDevices() {
    var require = new Require("The case");
    require.distinct(system.storageUnits(), StorageUnit::name, "storage units");
    require.distinct(system.priceSensitiveLoads(), PriceSensitiveLoad::name, "loads");
    Set<String> generators = Selection.nameable(system, TermQuantity.OUTPUT);
    for (StorageUnit unit : system.storageUnits()) {
      unit.checkFits(system.horizon());
      var owner = new Require("Storage unit", unit.name());
      device(owner, unit.bus(), unit.reserveOffers());
      alwaysRunning(owner, unit.reserveOffers());
      if (!unit.reserveOffers().isEmpty() && generators.contains(unit.name())) {
        throw owner.fault("it offers reserve and has a generator's name; rename one of the two");
      }
    }
    for (PriceSensitiveLoad load : system.priceSensitiveLoads()) {
      load.checkFits(system.horizon());
      device(new Require("Price-sensitive load", load.name()), load.bus(), List.of());
    }
  }

  private void device(Require require, String bus, List<ReserveOffer> offers) {
    if (system.marketPrice().isEmpty()) {
      require.known(bus, buses, "bus");
    }
    for (ReserveOffer offer : offers) {
      require.known(offer.product(), products.keySet(), "reserve");
      if (type(offer.product()) == ReserveType.CAPACITY) {
        throw require.fault(
            "every unit counts towards the capacity reserve \"%s\"; remove the eligibility"
                .formatted(offer.product()));
      }
    }
  }

  private ReserveType type(String product) {
    return Objects.requireNonNull(products.get(product)).type();
  }

  private void alwaysRunning(Require require, List<ReserveOffer> offers) {
    for (ReserveOffer offer : offers) {
      if (type(offer.product()) == ReserveType.NON_SPINNING) {
        throw require.fault(
            "only thermal units hold the non-spinning reserve \"%s\"; offer a spinning child of it instead"
                .formatted(offer.product()));
      }
    }
  }

  private void parents() {
    Map<String, String> parents = new LinkedHashMap<>();
    for (Reserve child : system.reserves()) {
      child
          .parent()
          .ifPresent(
              parent -> {
                var require = new Require("Reserve", child.name());
                require.known(parent, products.keySet(), "reserve");
                if (child.type() == ReserveType.CAPACITY
                    || type(parent) == ReserveType.CAPACITY
                    || child.type().isUpward() != type(parent).isUpward()) {
                  throw require.fault(
                      "it cannot count towards \"%s\"; nest only products of one direction, and no capacity reserve"
                          .formatted(parent));
                }
                parents.put(child.name(), parent);
              });
    }
    noCycle(parents, "Reserve", "parents");
  }

  private void cascades() {
    Set<String> names = Selection.nameable(system, TermQuantity.LEVEL);
    Map<String, String> below = new LinkedHashMap<>();
    for (StorageUnit unit : system.storageUnits()) {
      unit.downstream()
          .map(Downstream::storageUnit)
          .ifPresent(
              next -> {
                new Require("Storage unit", unit.name()).known(next, names, "storage unit");
                below.put(unit.name(), next);
              });
    }
    noCycle(below, "Storage unit", "downstream units");
  }

  private static void noCycle(Map<String, String> next, String kind, String what) {
    Set<String> ending = new HashSet<>();
    for (String first : next.keySet()) {
      Set<String> path = new LinkedHashSet<>();
      for (String at = first; at != null && !ending.contains(at); at = next.get(at)) {
        if (!path.add(at)) {
          throw new Require(kind, first)
              .fault(
                  "its %s form a cycle, %s > %s; remove one of them"
                      .formatted(what, String.join(" > ", path), at));
        }
      }
      ending.addAll(path);
    }
  }

  private void constraints() {
    names(system.constraints(), Constraint::name, "constraints");
    for (Constraint constraint : system.constraints()) {
      var require = new Require("Constraint", constraint.name());
      if (constraint.period().equals(ConstraintPeriod.MONTH)
          && system.horizon().start().isEmpty()) {
        throw require.fault("months need a calendar; give a start time, or a period in hours");
      }
      int periods = constraint.period().edges(system.horizon()).length - 1;
      for (Series bound : List.of(constraint.minimum(), constraint.maximum())) {
        if (bound.size() != 1 && bound.size() != periods) {
          throw require.fault(
              "a bound has %d values; give 1 or %d, one for each period"
                  .formatted(bound.size(), periods));
        }
      }
      constraint.terms().forEach(term -> term(require, term));
    }
  }

  private void term(Require require, ConstraintTerm term) {
    require.fits(system.horizon(), term.coefficient());
    Set<String> nameable = Selection.nameable(system, term.quantity());
    term.names().forEach(name -> require.known(name, nameable, Selection.kinds(term.quantity())));
    term.product().ifPresent(product -> require.known(product, products.keySet(), "reserve"));
    term.pollutant()
        .ifPresent(name -> require.known(name, FuelCheck.pollutants(system), "pollutant"));
    if (system.picked(term).isEmpty()) {
      throw require.fault(
          "its term of \"%s\" picks nothing that has this quantity; correct the names, zone, category or fuel, or remove the term"
              .formatted(term.quantity().word()));
    }
  }

  private void network() {
    Set<String> lines = names(system.lines(), Line::name, "lines");
    for (Line line : system.lines()) {
      line.checkFits(system.horizon());
      var require = new Require("Line", line.name());
      require.known(line.source(), buses, "bus");
      require.known(line.target(), buses, "bus");
    }
    names(system.links(), Link::name, "links");
    for (Link link : system.links()) {
      link.checkFits(system.horizon());
      var require = new Require("Link", link.name());
      require.known(link.source(), buses, "bus");
      require.known(link.target(), buses, "bus");
      if (lines.contains(link.name())) {
        throw require.fault("a line has the same name; rename one of the two");
      }
    }
    names(system.interfaces(), FlowInterface::name, "interfaces");
    Set<String> branches = Selection.nameable(system, TermQuantity.FLOW);
    for (FlowInterface limit : system.interfaces()) {
      limit.checkFits(system.horizon());
      var require = new Require("Interface", limit.name());
      limit.branches().keySet().forEach(name -> require.known(name, branches, "line or link"));
    }
    if (system.marketPrice().isPresent()
        && !(system.links().isEmpty() && system.interfaces().isEmpty())) {
      throw new Require("The market")
          .fault(
              "plants that sell at given prices use no network; remove the links and interfaces");
    }
    for (Contingency outage : system.contingencies()) {
      var require = new Require("Contingency", outage.name());
      outage.lines().forEach(line -> require.known(line, lines, "line"));
    }
  }
}
