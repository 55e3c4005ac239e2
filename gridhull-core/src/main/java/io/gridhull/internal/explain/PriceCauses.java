package io.gridhull.internal.explain;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.solution.ShadowPrices.Binding;
import io.gridhull.internal.io.solution.ShadowPrices.Kind;
import io.gridhull.internal.io.solution.SolutionTable;
import io.gridhull.internal.network.Grid;
import io.gridhull.internal.results.SolvedCase;
import io.gridhull.internal.verify.Derived;
import io.gridhull.model.Bus;
import io.gridhull.model.Contingency;
import io.gridhull.model.PriceSensitiveLoad;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What sets the price of one bus at one node. Each list holds sentences without a full stop. */
final class PriceCauses {
  private final SolvedCase solved;
  private final Margins margins;
  private final Phrases say;
  private final Grid grid;
  private final int node;
  private final String bus;
  private final double price;

  /** Of the units that can reach the bus, those whose price is nearest to its own first. */
  private final List<Stance> stances;

  PriceCauses(SolvedCase solved, Margins margins, Phrases say, int node, String bus) {
    this.solved = solved;
    this.margins = margins;
    this.say = say;
    this.node = node;
    this.bus = bus;
    grid = Grid.of(solved.system);
    price = priceAt(bus);
    stances =
        solved.units.stream()
            .filter(unit -> reaches(unit.bus))
            .map(unit -> margins.of(unit).apply(node))
            .sorted(Comparator.comparingDouble(stance -> Math.abs(stance.price() - price)))
            .toList();
  }

  private double priceAt(String name) {
    return solved.prices.energy(name).applyAsDouble(node);
  }

  private int island(String name) {
    return grid.island(grid.busIndex(name));
  }

  private boolean reaches(String name) {
    return !solved.system.links().isEmpty() || island(name) == island(bus);
  }

  /** Returns the one cause that best accounts for a price beyond all offers. */
  Optional<String> chief() {
    Predicate<Stance> here = stance -> Margins.same(stance.price(), price);
    return Stream.of(
            loads(name -> Margins.same(priceAt(name), price)),
            units(here.and(stance -> stance.hold() == Hold.MARGINAL)),
            congestion().stream()
                .limit(
                    Math.abs(solved.prices.congestionComponent(bus).applyAsDouble(node))
                            > 0.25 * Math.abs(price)
                        ? 1
                        : 0)
                .toList(),
            units(here.and(this::isTied)),
            congestion(),
            loads(name -> true),
            units(this::isTied),
            reserves(),
            constraints())
        .flatMap(List::stream)
        .findFirst();
  }

  /** Returns the units and loads that would answer one more MW at their own offer. */
  List<String> marginal() {
    return Stream.concat(
            loads(name -> true).stream(), units(stance -> stance.hold() == Hold.MARGINAL).stream())
        .toList();
  }

  /** Returns the units that a ramp or a reserve keeps from the output that the price calls for. */
  List<String> tied() {
    return units(this::isTied);
  }

  /** A ramp from the initial state is a plain limit. */
  private boolean isTied(Stance stance) {
    return !Margins.same(stance.price(), stance.offer())
        && (stance.hold().isReserve() || (stance.hold().isRamp() && stance.other() >= 0));
  }

  private List<String> units(Predicate<Stance> wanted) {
    return stances.stream()
        .filter(wanted)
        .map(stance -> say.stance(stance, node) + place(stance) + levies(stance))
        .toList();
  }

  private String place(Stance stance) {
    return Margins.same(stance.price(), price)
        ? ""
        : " (at bus "
            + Text.quote(stance.unit().bus)
            + ", priced "
            + say.price(stance.price())
            + ")";
  }

  private String levies(Stance stance) {
    List<String> names =
        margins.levies.on(stance.unit(), node).stream()
            .map(Levies.Levy::constraint)
            .distinct()
            .toList();
    return names.isEmpty()
        ? ""
        : "; its offer includes the price of the constraint " + Text.quote(names);
  }

  private List<String> loads(Predicate<String> wanted) {
    List<String> lines = new ArrayList<>();
    for (Bus each : solved.system.buses()) {
      double mw = solved.schedule.get(Quantity.LOAD_SHED_MW, each.name()).at(node);
      if (mw > Margins.NEAR_MW && reaches(each.name()) && wanted.test(each.name())) {
        lines.add(
            "%s of load is shed at bus %s, at a penalty of %s"
                .formatted(
                    Phrases.mw(mw),
                    Text.quote(each.name()),
                    say.price(solved.system.sheddingPenalty().at(node) / solved.stepHours)));
      }
    }
    for (PriceSensitiveLoad load : solved.system.priceSensitiveLoads()) {
      double bid = load.revenuePerMw().at(node) / solved.stepHours;
      if (Margins.same(bid, priceAt(load.bus()))
          && reaches(load.bus())
          && wanted.test(load.bus())) {
        lines.add(
            "The price-sensitive load %s takes %s at a bid of %s, and is marginal"
                .formatted(
                    Text.quote(load.name()),
                    Phrases.mw(solved.schedule.get(Quantity.LOAD_SERVED_MW, load.name()).at(node)),
                    say.price(bid)));
      }
    }
    return lines;
  }

  /** Returns the network's limits that have a price, those that move this bus's the most first. */
  List<String> congestion() {
    record Effect(double perMwh, double price, String sentence) {}
    List<Effect> effects = new ArrayList<>();
    for (Binding binding : solved.prices.limits.bindings()) {
      if (binding.node() == node && binding.kind() != Kind.CONSTRAINT) {
        double perMwh = binding.price() * solved.prices.perMwh;
        double effect = -perMwh * shiftFactor(binding);
        effects.add(
            new Effect(
                effect,
                Math.abs(perMwh),
                "%s %s is %s its limit%s, and one more MW of it would save %s%s"
                    .formatted(
                        binding.kind().title,
                        Text.quote(binding.name()),
                        isOver(binding) ? "over" : "at",
                        binding.outage().isEmpty()
                            ? ""
                            : " after the outage " + Text.quote(binding.outage()),
                        say.price(Math.abs(perMwh)),
                        Math.abs(effect) < 0.005
                            ? ""
                            : "; it %s the price at %s by %s"
                                .formatted(
                                    effect > 0 ? "raises" : "lowers",
                                    Text.quote(bus),
                                    say.price(Math.abs(effect))))));
      }
    }
    return effects.stream()
        .sorted(
            Comparator.comparingDouble((Effect effect) -> -Math.rint(100 * Math.abs(effect.perMwh)))
                .thenComparingDouble(effect -> -effect.price))
        .map(Effect::sentence)
        .toList();
  }

  private boolean isOver(Binding binding) {
    Derived excess =
        binding.kind() == Kind.INTERFACE ? Derived.INTERFACE_OVERLOAD_MW : Derived.OVERLOAD_MW;
    return solved.ledger.get(excess, binding.name()).at(node) > Margins.NEAR_MW;
  }

  /** Returns the flow per MW that the bus sends to the load of its island. */
  private double shiftFactor(Binding binding) {
    Map<String, Double> weights =
        switch (binding.kind()) {
          case LINE -> Map.of(binding.name(), 1.0);
          case INTERFACE ->
              solved
                  .system
                  .interfaces()
                  .get(Kind.INTERFACE.names(solved.system).indexOf(binding.name()))
                  .branches();
          case LINK, CONSTRAINT -> Map.of();
        };
    int outage =
        SolutionTable.names(solved.system.contingencies(), Contingency::name)
            .indexOf(binding.outage());
    List<String> lines = Kind.LINE.names(solved.system);
    double sum = 0;
    for (var branch : weights.entrySet()) {
      int line = lines.indexOf(branch.getKey());
      if (line >= 0) {
        double[] factors = grid.shiftFactors(line, outage < 0 ? Grid.INTACT : outage);
        sum += branch.getValue() * (factors[grid.busIndex(bus)] - meanOverLoad(factors));
      }
    }
    return sum;
  }

  private double meanOverLoad(double[] byBus) {
    List<Bus> near =
        solved.system.buses().stream().filter(b -> island(b.name()) == island(bus)).toList();
    double loadMw = near.stream().mapToDouble(b -> b.loadMw().at(node)).sum();
    return near.stream()
        .mapToDouble(
            b ->
                byBus[grid.busIndex(b.name())]
                    * (loadMw > 1e-9 ? b.loadMw().at(node) / loadMw : 1.0 / near.size()))
        .sum();
  }

  List<String> reserves() {
    List<String> lines = new ArrayList<>();
    for (Reserve product : solved.system.reserves()) {
      double perMwh = solved.prices.reserve(product).applyAsDouble(node);
      double shortMw = solved.ledger.get(Derived.SHORTFALL_MW, product.name()).at(node);
      if (perMwh > 0.005) {
        lines.add(
            "Reserve %s %s, and is priced at %s"
                .formatted(
                    Text.quote(product.name()),
                    shortMw > Margins.NEAR_MW
                        ? "is " + Phrases.mw(shortMw) + " short"
                        : "requires " + Phrases.mw(product.amountMw().at(node)),
                    say.price(perMwh)));
      }
    }
    return lines;
  }

  List<String> constraints() {
    return margins.levies.at(node).entrySet().stream()
        .map(
            b ->
                "Constraint %s is at its %s, and one unit of room would save %s"
                    .formatted(
                        Text.quote(b.getKey()),
                        b.getValue() > 0 ? "maximum" : "minimum",
                        say.money(Math.abs(b.getValue()))))
        .toList();
  }
}
