package io.gridhull.internal.report;

import io.gridhull.internal.explain.Margins;
import io.gridhull.internal.explain.Stance;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.solution.ShadowPrices.Kind;
import io.gridhull.internal.io.solution.SolutionTable;
import io.gridhull.internal.results.ConstraintFigures;
import io.gridhull.internal.results.LoadedLines;
import io.gridhull.internal.results.SolvedCase;
import io.gridhull.internal.results.Unit;
import io.gridhull.internal.verify.Derived;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.Constraint;
import io.gridhull.model.Contingency;
import io.gridhull.model.FlowInterface;
import io.gridhull.model.Line;
import io.gridhull.model.Link;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** The page's data of one case. Every series has one value for each node. */
final class CaseData {
  /** The share of a limit from which a flow counts as being at it. */
  private static final double FULL = 0.9995;

  private final PageJson json;
  private final SolvedCase solved;
  private final Case system;
  private final List<String> outages;
  private final List<LoadedLines.Loading> loaded;

  CaseData(PageJson json, SolvedCase solved) {
    this.json = json;
    this.solved = solved;
    system = solved.system;
    outages = SolutionTable.names(system.contingencies(), Contingency::name);
    loaded = LoadedLines.of(solved);
  }

  /**
   * Takes each unit's position in the list of totals, as scenarios need not have the same units.
   */
  void write(Map<List<Object>, Integer> positions) throws IOException {
    json.text("name", system.scenarioName())
        .number("probability", solved.probability)
        .list("outages", outages);
    series("cost", solved.ledger::nodeCost);
    series("load", solved.loadMw());
    series("flexible", solved.flexibleLoadMw());
    series("shed", solved.shedMw());
    series("profiled", solved.profiledMw());
    series("curtailed", solved.ofUnits(unit -> isBought(unit) ? n -> 0 : unit.curtailedMw));
    series("committed", solved::committedMw);
    series("price", solved.prices.mean());
    var margins = new Margins(solved);
    json.objects(
            "units",
            solved.units,
            unit -> unit(unit, positions.getOrDefault(unit.key(), -1), margins))
        .objects("buses", system.buses(), this::bus)
        .objects("reserves", system.reserves(), this::reserve)
        .objects("lines", loaded, this::line)
        .objects("stores", system.storageUnits(), this::store)
        .objects("plants", system.combinedCyclePlants(), this::plant)
        .objects("constraints", system.constraints(), this::constraint);
    limits();
    transfers();
    branches();
  }

  @SuppressWarnings("EnumOrdinal") // The page has the list of holds.
  private void unit(Unit unit, int position, Margins margins) throws IOException {
    json.number("position", position);
    series("output", unit.outputMw);
    series("on", unit.on);
    series("charge", unit.chargeMw);
    series("curtailed", unit.curtailedMw);
    json.series("burnt", solved.horizon.nodes(), 10, unit.fuelMmbtu);
    List<Stance> stances = solved.nodes().mapToObj(margins.of(unit)).toList();
    series("offer", n -> stances.get(n).offer());
    whole("hold", n -> stances.get(n).hold().ordinal());
  }

  /** What is not taken of a steady supply at a price, such as imports, is not spilled. */
  private boolean isBought(Unit unit) {
    if (unit.kind != Unit.Kind.PROFILED) {
      return false;
    }
    ProfiledUnit supply = system.profiledUnits().get(unit.index);
    return !supply.costPerMw().anyMatch(cost -> cost <= 0)
        && !supply.maxMw().anyMatch(mw -> mw != supply.maxMw().at(0));
  }

  private void bus(Bus bus) throws IOException {
    json.text("name", bus.name())
        .text("zone", bus.zone().orElse(""))
        .number("latitude", bus.latitude().orElse(Double.NaN))
        .number("longitude", bus.longitude().orElse(Double.NaN));
    series("price", solved.prices.energy(bus.name()));
  }

  private void reserve(Reserve product) throws IOException {
    json.text("name", product.name()).text("type", NodeTables.type(product));
    series("required", product.amountMw()::at);
    series("held", solved.heldMw(product));
    series("short", solved.ledger.get(Derived.SHORTFALL_MW, product.name())::at);
    series("price", solved.prices.reserve(product));
  }

  private void line(LoadedLines.Loading loading) throws IOException {
    Line line = loading.line();
    json.text("name", line.name()).text("source", line.source()).text("target", line.target());
    flow(solved.ledger.get(Derived.FLOW_MW, line.name())::at);
    series("intact", n -> 100 * loading.intact()[n]);
    series("worst", n -> 100 * loading.worst()[n]);
    whole("outage", n -> loading.outage()[n]);
  }

  private void store(StorageUnit store) throws IOException {
    String name = store.name();
    json.text("name", name)
        .number(
            "initial",
            store.cyclic()
                ? solved.schedule.get(Quantity.INITIAL_LEVEL_MWH, name).at(0)
                : store.initialLevelMwh());
    series("level", solved.ledger.get(Derived.LEVEL_MWH, name)::at);
    series("charge", solved.schedule.get(Quantity.CHARGE_MW, name)::at);
    series("discharge", solved.schedule.get(Quantity.DISCHARGE_MW, name)::at);
    series("spill", solved.schedule.get(Quantity.SPILL_MW, name)::at);
    series("inflow", store.inflowMw()::at);
    series("value", solved.prices.storedEnergy(name));
  }

  private void plant(CombinedCyclePlant plant) throws IOException {
    json.text("name", plant.name())
        .list("names", SolutionTable.names(plant.configurations(), Configuration::name));
    series("configuration", solved.schedule.get(Quantity.CONFIGURATION, plant.name())::at);
  }

  /** Each node shows the figures of its period; on a tree, those of one branch that it leads to. */
  private void constraint(Constraint rule) throws IOException {
    ConstraintFigures[] byNode = new ConstraintFigures[solved.horizon.nodes()];
    for (ConstraintFigures period : ConstraintFigures.of(solved, rule)) {
      for (int n = period.node();
          n >= 0 && solved.horizon.step(n) >= period.firstStep();
          n = solved.horizon.parent(n)) {
        byNode[n] = period;
      }
    }
    json.text("name", rule.name()).text("period", rule.period().toString());
    series("value", n -> byNode[n].value());
    series("minimum", n -> byNode[n].minimum());
    series("maximum", n -> byNode[n].maximum());
    series("violation", n -> byNode[n].violation());
    series("price", n -> byNode[n].price());
  }

  /** Writes the lines, links and interfaces whose limit has a price at some time. */
  private void limits() throws IOException {
    record Priced(Kind kind, String name, IntToDoubleFunction price, IntToDoubleFunction rent) {}
    List<Priced> all = new ArrayList<>();
    for (Kind kind : List.of(Kind.LINE, Kind.LINK, Kind.INTERFACE)) {
      Map<String, IntToDoubleFunction> rents = solved.prices.rents(kind);
      solved
          .prices
          .limitPrices(kind)
          .forEach(
              (name, price) -> {
                if (solved.nodes().anyMatch(n -> price.applyAsDouble(n) >= 0.005)) {
                  all.add(new Priced(kind, name, price, Objects.requireNonNull(rents.get(name))));
                }
              });
    }
    Map<String, Map<Integer, String>> binding = solved.prices.bindingOutages();
    json.objects(
        "limits",
        all,
        limit -> {
          Map<Integer, String> after =
              limit.kind == Kind.LINE ? binding.getOrDefault(limit.name, Map.of()) : Map.of();
          json.text("name", limit.name).text("kind", limit.kind.title.toLowerCase(Locale.ROOT));
          series("price", limit.price);
          series("rent", limit.rent);
          whole("outage", n -> after.containsKey(n) ? outages.indexOf(after.get(n)) : -1);
        });
  }

  private void transfers() throws IOException {
    List<Object> all =
        Stream.<Object>concat(system.links().stream(), system.interfaces().stream()).toList();
    json.objects(
        "transfers",
        all,
        transfer -> {
          if (transfer instanceof Link link) {
            json.text("name", link.name())
                .text("kind", "link")
                .text("about", "a link from " + link.source() + " to " + link.target());
            flow(netFlowMw(link));
            series("upper", link.maxFlowMw()::at);
            series("lower", n -> link.minFlowMw().at(n) - link.maxReverseFlowMw().at(n));
          } else if (transfer instanceof FlowInterface cut) {
            json.text("name", cut.name())
                .text("kind", "interface")
                .text("about", "an interface over " + Text.quote(cut.branches().keySet()));
            flow(solved.ledger.get(Derived.INTERFACE_FLOW_MW, cut.name())::at);
            series("upper", cut.upperLimitMw()::at);
            series("lower", cut.lowerLimitMw()::at);
          }
        });
  }

  private IntToDoubleFunction netFlowMw(Link link) {
    Series forward = solved.schedule.get(Quantity.LINK_FLOW_MW, link.name());
    Series reverse = solved.schedule.get(Quantity.LINK_REVERSE_FLOW_MW, link.name());
    return n -> forward.at(n) - reverse.at(n);
  }

  /** Writes the lines and links of the map. */
  private void branches() throws IOException {
    boolean placed =
        system.marketPrice().isEmpty()
            && system.buses().stream().anyMatch(bus -> bus.latitude().isPresent());
    List<Object> all =
        placed
            ? Stream.<Object>concat(system.lines().stream(), system.links().stream()).toList()
            : List.of();
    Map<String, double[]> worst = new HashMap<>();
    loaded.forEach(loading -> worst.put(loading.line().name(), loading.worst()));
    json.objects(
        "branches",
        all,
        branch -> {
          if (branch instanceof Line line) {
            double[] share = worst.get(line.name());
            json.text("name", line.name())
                .text("kind", "line")
                .text("source", line.source())
                .text("target", line.target());
            flow(solved.ledger.get(Derived.FLOW_MW, line.name())::at);
            whole("binding", n -> share != null && share[n] >= FULL ? 1 : 0);
          } else if (branch instanceof Link link) {
            IntToDoubleFunction mw = netFlowMw(link);
            json.text("name", link.name())
                .text("kind", "link")
                .text("source", link.source())
                .text("target", link.target());
            flow(mw);
            whole(
                "binding",
                n -> {
                  double flowMw = mw.applyAsDouble(n);
                  double limitMw =
                      flowMw > 0
                          ? link.maxFlowMw().at(n)
                          : link.maxReverseFlowMw().at(n) - link.minFlowMw().at(n);
                  return Math.abs(flowMw) > Math.max(1e-3, FULL * limitMw) ? 1 : 0;
                });
          }
        });
  }

  private void series(String key, IntToDoubleFunction byNode) throws IOException {
    json.series(key, solved.horizon.nodes(), 100, byNode);
  }

  private void flow(IntToDoubleFunction mw) throws IOException {
    json.series("flow", solved.horizon.nodes(), 10, mw);
  }

  private void whole(String key, IntToDoubleFunction byNode) throws IOException {
    json.series(key, solved.horizon.nodes(), 1, byNode);
  }
}
