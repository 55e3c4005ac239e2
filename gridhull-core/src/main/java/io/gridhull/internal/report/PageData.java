package io.gridhull.internal.report;

import io.gridhull.Grouping;
import io.gridhull.internal.explain.Explanation;
import io.gridhull.internal.explain.Hold;
import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.internal.io.solution.SolutionSummary;
import io.gridhull.internal.results.Alarms;
import io.gridhull.internal.results.Figures;
import io.gridhull.internal.results.GroupTotals;
import io.gridhull.internal.results.Solved;
import io.gridhull.internal.results.Sums;
import io.gridhull.internal.results.Sums.Sum;
import io.gridhull.internal.results.Unit;
import io.gridhull.internal.results.UnitTotals;
import io.gridhull.internal.results.Valuation;
import io.gridhull.internal.verify.CostKind;
import io.gridhull.model.Horizon;
import io.gridhull.model.Schedule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The data that the report's scripts draw, but for that of each case. */
final class PageData {
  private final PageJson json;
  private final Solved solved;

  private PageData(PageJson json, Solved solved) {
    this.json = json;
    this.solved = solved;
  }

  /** Writes a solution's page, and adds its totals to the annex. */
  static void write(Solved solved, String title, Annex annex, PageJson json) throws IOException {
    var data = new PageData(json, solved);
    data.frame(title, solved.summary.status(), solved.summary.warnings());
    data.headline();
    List<UnitTotals> totals = UnitTotals.of(solved);
    List<String> pollutants = solved.pollutants();
    Map<List<Object>, Integer> positions = new HashMap<>();
    totals.forEach(unit -> positions.put(unit.unit.key(), positions.size()));
    json.list("pollutants", pollutants)
        .objects("units", totals, unit -> data.totals(unit, pollutants))
        .objects("cases", solved.cases, each -> new CaseData(json, each).write(positions));
    if (solved.isMarket()) {
      data.addValuation(annex);
    }
    data.addTotals(annex);
    Explanation.oddPrices(solved).forEach(annex::remark);
    data.annex(annex);
  }

  /** Writes a page that holds only an annex, over the steps of a solution. */
  static void writeAnnex(
      Solved frame, String title, List<String> warnings, Annex annex, PageJson json)
      throws IOException {
    var data = new PageData(json, frame);
    data.frame(title, "", warnings);
    for (String list : List.of("alarms", "history", "units", "cases")) {
      json.list(list, List.of());
    }
    data.annex(annex);
  }

  private void frame(String title, String status, List<String> warnings) throws IOException {
    Horizon horizon = solved.problem.horizon();
    json.text("title", title)
        .text("size", Figures.describe(solved.problem))
        .text("status", status)
        .list("warnings", warnings)
        .text("currency", Figures.currency(solved.problem))
        .number("steps", horizon.steps())
        .number("stepHours", horizon.stepMinutes() / 60)
        .flag("dated", solved.times.isDated())
        .series("minutes", horizon.steps(), 1, t -> (double) solved.times.minute(t))
        .list("days", IntStream.of(solved.times.days()).boxed().toList())
        .list("months", IntStream.of(solved.times.months()).boxed().toList())
        .series("parents", horizon.nodes(), 1, horizon::parent)
        .objects(
            "leaves",
            IntStream.range(0, horizon.nodes())
                .filter(n -> horizon.childCount(n) == 0)
                .boxed()
                .toList(),
            leaf -> json.number("node", leaf).number("probability", horizon.probability(leaf)));
  }

  private void headline() throws IOException {
    SolutionSummary summary = solved.summary;
    SolutionPrices prices = solved.prices;
    List<Schedule> schedules = solved.cases.stream().map(each -> each.schedule).toList();
    json.list(
            "alarms",
            Stream.concat(
                    Alarms.verdicts(summary, solved.audit, 0).stream(),
                    Alarms.of(solved.problem, schedules, solved.audit).stream())
                .toList())
        .flag("market", solved.isMarket())
        .text("pricing", prices == null ? "" : prices.rule())
        .flag("exactPrices", prices == null || prices.exact())
        .list("priceNotes", prices == null ? List.of() : prices.notes())
        .list("holds", Stream.of(Hold.values()).map(hold -> hold.words).toList())
        .number("cost", solved.audit.cost())
        .number("bound", summary.bound())
        .number("gap", summary.gap())
        .number("seconds", summary.seconds())
        .objects(
            "costs",
            List.of(CostKind.values()),
            kind -> json.text("name", kind.label()).number("amount", solved.audit.cost(kind)))
        .objects(
            "history",
            solved.history,
            moment ->
                json.number("seconds", moment.seconds())
                    .number("bound", moment.bound())
                    .number("cost", moment.cost()));
  }

  private void totals(UnitTotals totals, List<String> pollutants) throws IOException {
    Unit unit = totals.unit;
    json.text("name", unit.name)
        .text("kind", unit.kind.label)
        .text("category", unit.category)
        .text("bus", unit.bus)
        .text("fuel", unit.fuel)
        .list(
            "rates",
            pollutants.stream()
                .map(name -> unit.emissionsPerMmbtu.getOrDefault(name, 0.0))
                .toList())
        .number("capacity", totals.capacityMw())
        .number("energy", totals.sums.get(Sum.ENERGY_MWH))
        .number("charged", totals.sums.get(Sum.CHARGE_MWH))
        .number("curtailment", totals.sums.get(Sum.CURTAILED_MWH))
        .number("factor", totals.sums.capacityFactor())
        .number("hoursOn", totals.sums.get(Sum.HOURS_ON))
        .number("starts", totals.sums.get(Sum.STARTS))
        .number("cost", totals.sums.get(Sum.COST))
        .number("revenue", totals.revenue())
        .number("makeWhole", totals.makeWhole)
        .number("lostOpportunity", totals.lostOpportunity);
  }

  private void addValuation(Annex annex) {
    var valuation = new Valuation(solved);
    List<Valuation.Heading> headings =
        valuation.headings().stream()
            .filter(
                h ->
                    Math.abs(h.value().applyAsDouble(valuation.total())) >= 0.005
                        || h.equals(Valuation.HEADINGS.get(0)))
            .toList();
    String currency = Figures.currency(solved.problem);
    String note = "Money is in " + (currency.isEmpty() ? "the prices' currency" : currency) + ".";
    for (String by : List.of("Month", "Unit")) {
      List<Valuation.Account> parts = by.equals("Month") ? valuation.byMonth() : valuation.byUnit();
      List<List<Object>> rows = new ArrayList<>();
      for (Valuation.Account account :
          Stream.concat(parts.stream(), Stream.of(valuation.total())).toList()) {
        rows.add(
            Stream.<Object>concat(
                    Stream.of(by.equals("Month") ? account.month : account.unit),
                    headings.stream().map(h -> h.value().applyAsDouble(account)))
                .toList());
      }
      if (by.equals("Month") || parts.size() > 1) {
        annex.sheet(
            "Valuation by " + by.toLowerCase(Locale.ROOT),
            note,
            Stream.concat(Stream.of(by), headings.stream().map(Valuation.Heading::label)).toList(),
            rows);
      }
    }
    valuation.warnings().forEach(annex::remark);
  }

  private void addTotals(Annex annex) {
    var totals = solved.totals();
    for (Grouping grouping : List.of(Grouping.CATEGORY, Grouping.ZONE, Grouping.MONTH)) {
      List<GroupTotals.Group> groups = totals.by(Set.of(grouping));
      String word = grouping.name().toLowerCase(Locale.ROOT);
      List<GroupTotals.Figure> figures =
          totals.figures().stream()
              .filter(
                  figure ->
                      groups.stream()
                          .anyMatch(
                              group -> Math.abs(figure.value().applyAsDouble(group)) >= 0.005))
              .toList();
      List<String> columns =
          new ArrayList<>(List.of(grouping.name().charAt(0) + word.substring(1)));
      figures.forEach(figure -> columns.add(Figures.label(figure.key(), solved.problem)));
      Function<GroupTotals.Group, List<Object>> row =
          group ->
              Stream.<Object>concat(
                      Stream.of(group.label()),
                      figures.stream().map(f -> f.value().applyAsDouble(group)))
                  .toList();
      if (groups.size() > 1 || grouping == Grouping.CATEGORY) {
        annex.sheet(
            "Totals by " + word,
            Figures.isUncertain(solved.problem) ? "Expected over all scenarios." : "",
            columns,
            groups.stream().map(row).toList());
      }
    }
    if (solved.cases.get(0).prices.areFound()) {
      Sums all = totals.by(Set.of()).get(0).sums();
      String currency = Figures.currency(solved.problem);
      annex.figure("Mean price", Figures.number(all.meanPricePerMwh()) + " " + currency + "/MWh");
    }
  }

  private void annex(Annex annex) throws IOException {
    int steps = solved.problem.horizon().steps();
    json.list("remarks", annex.remarks)
        .objects(
            "figures",
            annex.figures.entrySet(),
            figure -> json.text("label", figure.getKey()).text("text", figure.getValue()))
        .objects(
            "sheets",
            annex.sheets,
            sheet ->
                json.text("title", sheet.title())
                    .text("note", sheet.note())
                    .list("columns", sheet.columns())
                    .list("rows", sheet.rows()))
        .objects(
            "plots",
            annex.plots,
            plot ->
                json.text("title", plot.title())
                    .text("unit", plot.unit())
                    .objects(
                        "lines",
                        plot.lines().entrySet(),
                        line ->
                            json.text("label", line.getKey())
                                .series("series", steps, 100, line.getValue())));
  }
}
