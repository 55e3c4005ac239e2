package io.gridhull.internal.report;

import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.internal.io.solution.SolutionSummary;
import io.gridhull.internal.verify.CostKind;
import io.gridhull.internal.verify.Derived;
import io.gridhull.model.Configuration;
import io.gridhull.model.Horizon;
import io.gridhull.model.Quantity;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The data that the report's scripts draw. Every series has one value for each node. */
final class PageData {
  private final PageJson json;
  private final int nodes;

  /** Each unit's position in the list of totals. Scenarios need not have the same units. */
  private final Map<List<Object>, Integer> positions = new HashMap<>();

  private PageData(PageJson json, int nodes) {
    this.json = json;
    this.nodes = nodes;
  }

  static void write(Solved solved, HtmlReport.Heading heading, Writer out) throws IOException {
    try (var json = new PageJson(out)) {
      var data = new PageData(json, solved.problem().horizon().nodes());
      List<SolvedCase> cases = solved.cases();
      data.headline(solved, heading);
      data.horizon(solved.problem().horizon());
      json.objects("units", UnitTotals.of(cases), data::totals);
      json.objects("cases", cases, data::scenario);
    }
  }

  private void headline(Solved solved, HtmlReport.Heading heading) throws IOException {
    SolutionSummary summary = solved.summary();
    SolutionPrices prices = solved.prices();
    json.text("title", heading.title())
        .text("size", heading.size())
        .texts("alarms", heading.alarms())
        .texts("warnings", summary.warnings())
        .flag("market", solved.isMarket())
        .text("status", summary.status())
        .text("pricing", prices == null ? "" : prices.rule())
        .flag("exactPrices", prices == null || prices.exact())
        .texts("priceNotes", prices == null ? List.of() : prices.notes())
        .number("cost", solved.audit().cost())
        .number("bound", summary.bound())
        .number("gap", summary.gap())
        .number("seconds", summary.seconds())
        .objects(
            "costs",
            List.of(CostKind.values()),
            kind -> json.text("name", kind.label()).number("amount", solved.audit().cost(kind)))
        .objects(
            "history",
            solved.history(),
            moment ->
                json.number("seconds", moment.seconds())
                    .number("bound", moment.bound())
                    .number("cost", moment.cost()));
  }

  private void horizon(Horizon horizon) throws IOException {
    json.number("steps", horizon.steps())
        .number("stepHours", horizon.stepMinutes() / 60)
        .texts("timestamps", horizon.timestamps())
        .objects(
            "leaves",
            IntStream.range(0, nodes).filter(n -> horizon.childCount(n) == 0).boxed().toList(),
            leaf -> json.number("node", leaf).number("probability", horizon.probability(leaf)));
    series("parents", horizon::parent);
  }

  private void totals(UnitTotals totals) throws IOException {
    positions.put(totals.unit().key(), positions.size());
    json.text("name", totals.unit().name())
        .text("kind", totals.unit().kind().label)
        .text("bus", totals.unit().bus())
        .number("capacity", totals.capacityMw())
        .number("energy", totals.energyMwh())
        .number("hoursOn", totals.hoursOn())
        .number("starts", totals.starts())
        .number("cost", totals.cost())
        .number("revenue", totals.revenue())
        .number("makeWhole", totals.makeWhole())
        .number("lostOpportunity", totals.lostOpportunity());
  }

  private void scenario(SolvedCase solved) throws IOException {
    json.text("name", solved.system.scenarioName()).number("probability", solved.probability);
    series("cost", solved.ledger::nodeCost);
    series("load", solved.loadMw());
    series("flexible", solved.flexibleLoadMw());
    series("shed", solved.shedMw());
    series("profiled", solved.outputMw(Unit.Kind.PROFILED));
    series("committed", solved::committedMw);
    json.objects(
        "units",
        solved.units,
        unit -> {
          json.number("position", positions.getOrDefault(unit.key(), -1));
          series("output", unit.outputMw());
          series("on", unit.on());
        });
    json.objects(
        "reserves",
        solved.system.reserves(),
        product -> {
          json.text("name", product.name())
              .text("type", product.type().name().toLowerCase(Locale.ROOT).replace('_', '-'));
          series("required", product.amountMw()::at);
          series("held", solved.heldMw(product));
          series("short", solved.ledger.get(Derived.SHORTFALL_MW, product.name())::at);
        });
    prices("prices", solved.energyPrices());
    prices("reservePrices", solved.reservePrices());
    json.objects("lines", LoadedLines.of(solved), this::line);
    devices(solved);
  }

  private void prices(String key, Map<String, IntToDoubleFunction> byName) throws IOException {
    json.objects(
        key,
        byName.entrySet(),
        price -> {
          json.text("name", price.getKey());
          series("price", price.getValue());
        });
  }

  private void line(LoadedLines.Loading loading) throws IOException {
    json.text("name", loading.line().name())
        .text("source", loading.line().source())
        .text("target", loading.line().target())
        .objects(
            "outages",
            new TreeMap<>(loading.outages()).entrySet(),
            outage -> json.number("node", outage.getKey()).text("name", outage.getValue()));
    series("flow", loading.flowMw()::at);
    series("intact", n -> 100 * loading.intact()[n]);
    series("worst", n -> 100 * loading.worst()[n]);
  }

  private void devices(SolvedCase solved) throws IOException {
    json.objects(
        "stores",
        solved.system.storageUnits(),
        store -> {
          json.text("name", store.name()).number("initial", store.initialLevelMwh());
          series("level", solved.ledger.get(Derived.LEVEL_MWH, store.name())::at);
        });
    json.objects(
        "plants",
        solved.system.combinedCyclePlants(),
        plant -> {
          json.text("name", plant.name())
              .texts("names", plant.configurations().stream().map(Configuration::name).toList());
          series("configuration", solved.schedule.get(Quantity.CONFIGURATION, plant.name())::at);
        });
  }

  private void series(String key, IntToDoubleFunction byNode) throws IOException {
    json.series(key, nodes, byNode);
  }
}
