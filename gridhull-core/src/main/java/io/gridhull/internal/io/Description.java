package io.gridhull.internal.io;

import static java.util.stream.Collectors.joining;

import io.gridhull.internal.io.cases.CaseQuery;
import io.gridhull.internal.io.cases.CaseTree;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Constraint;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Fuel;
import io.gridhull.model.Horizon;
import io.gridhull.model.Reserve;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.Turbine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What was read, for a person to check before solving. */
public final class Description {
  private static final int MOST_ROWS = 40;

  /** A generator or storage unit, with the most that it gives at each node. */
  private record Source(String category, String bus, IntToDoubleFunction availableMw) {}

  private final Case system;
  private final Horizon horizon;
  private final List<String> lines = new ArrayList<>();
  private final List<Source> generators = new ArrayList<>();
  private final List<Source> stores;
  private final double[] loadMw;

  private Description(Case system) {
    this.system = system;
    horizon = system.horizon();
    system
        .thermalUnits()
        .forEach(
            unit ->
                generators.add(
                    new Source(
                        unit.category().or(unit::fuel).orElse("Thermal"),
                        unit.bus(),
                        n ->
                            unit.isOut(n) || unit.fixedStatus(n) == FixedStatus.OFF
                                ? 0
                                : unit.availableMw(n))));
    system
        .combinedCyclePlants()
        .forEach(
            plant ->
                generators.add(
                    new Source(
                        plant.category().or(plant::fuel).orElse("Combined cycle"),
                        plant.bus(),
                        n -> availableMw(plant, n))));
    system
        .profiledUnits()
        .forEach(
            unit ->
                generators.add(
                    new Source(
                        unit.category().orElse("Profiled"),
                        unit.bus(),
                        n -> Math.max(0, unit.maxMw().at(n)))));
    stores =
        system.storageUnits().stream()
            .map(
                unit ->
                    new Source(
                        unit.category().orElse("Storage"), unit.bus(), unit.maxDischargeMw()::at))
            .toList();
    loadMw = load(system.buses());
  }

  /** Reads a query's cases, and returns the lines that describe them. */
  public static List<String> of(CaseQuery query) {
    CaseReader.Loaded loaded = CaseReader.load(query);
    List<String> all = new ArrayList<>();
    for (int i = 0; i < loaded.trees().size(); i++) {
      var description = new Description(loaded.problem().cases().get(i));
      if (i > 0) {
        all.add("");
      }
      description.write(query.files().get(i), query, loaded.trees().get(i));
      all.addAll(description.lines);
    }
    return all.stream().map(Text::printable).toList();
  }

  private static double availableMw(CombinedCyclePlant plant, int node) {
    Set<String> out =
        plant.turbines().stream()
            .filter(turbine -> turbine.available().at(node) == 0)
            .map(Turbine::name)
            .collect(Collectors.toSet());
    return plant.configurations().stream()
        .filter(each -> Collections.disjoint(each.turbines(), out))
        .mapToDouble(each -> each.curve(node).maxMw())
        .max()
        .orElse(0);
  }

  private void write(Path file, CaseQuery query, CaseTree tree) {
    field("Case", "%s, read as %s", file, tree.format().title());
    query.patches().forEach(patch -> field("Patch", "%s", patch.file()));
    field(
        "Horizon",
        "%s of %s minutes%s%s",
        count(horizon.steps(), "step"),
        Text.number(horizon.stepMinutes()),
        horizon.start().isEmpty()
            ? ""
            : ", from "
                + time(0)
                + " to "
                + time(horizon.steps())
                + (horizon.hasTimeZone() ? " (" + horizon.time(0).getZone() + ")" : ""),
        horizon.isChain() ? "" : ", on a tree of " + count(horizon.nodes(), "node"));
    counts(
        "Units",
        count(system.thermalUnits().size(), "thermal unit"),
        count(system.combinedCyclePlants().size(), "combined-cycle plant"),
        count(system.profiledUnits().size(), "profiled unit"),
        count(stores.size(), "storage unit"),
        count(system.priceSensitiveLoads().size(), "price-sensitive load"));
    if (!stores.isEmpty()) {
      field(
          "Storage",
          "%,.1f MWh",
          system.storageUnits().stream().mapToDouble(unit -> most(unit.maxLevelMwh()::at)).sum());
    }
    system.marketPrice().ifPresentOrElse(this::market, this::balance);
    list("Reserves", system.reserves().stream().map(Reserve::name).toList());
    list("Fuels", system.fuels().stream().map(Fuel::name).toList());
    list("Constraints", system.constraints().stream().map(Constraint::name).toList());
    capacities();
    paragraph("Assumed", tree.assumptions());
    paragraph(
        "Warnings",
        Stream.concat(
                system.warnings().stream(), new Verifier(Scenarios.of(system)).warnings().stream())
            .toList());
  }

  private void market(Series price) {
    var range =
        IntStream.range(0, horizon.nodes())
            .mapToDouble(n -> price.at(n) * 60 / horizon.stepMinutes())
            .summaryStatistics();
    field(
        "Prices",
        "%,.2f to %,.2f %s/MWh, %,.2f on average",
        range.getMin(),
        range.getMax(),
        system.currency().orElse("$"),
        range.getAverage());
  }

  private void balance() {
    counts(
        "Network",
        count(system.buses().size(), "bus"),
        count(system.lines().size(), "line"),
        count(system.links().size(), "link"),
        count(system.interfaces().size(), "interface"),
        count(system.contingencies().size(), "outage"));
    int peak =
        IntStream.range(0, loadMw.length).reduce((a, b) -> loadMw[b] > loadMw[a] ? b : a).orElse(0);
    double energy =
        IntStream.range(0, loadMw.length).mapToDouble(n -> horizon.probability(n) * loadMw[n]).sum()
            * horizon.stepMinutes()
            / 60;
    field("Load", "%,.0f MWh, with a peak of %,.1f MW %s", energy, loadMw[peak], when(peak));
    double[] spare =
        IntStream.range(0, loadMw.length)
            .mapToDouble(
                n ->
                    generators.stream().mapToDouble(unit -> unit.availableMw.applyAsDouble(n)).sum()
                        - loadMw[n])
            .toArray();
    int tightest =
        IntStream.range(0, spare.length).reduce((a, b) -> spare[b] < spare[a] ? b : a).orElse(0);
    field(
        "Margin",
        "%,.1f MW%s of generation over the peak; least %,.1f MW %s",
        spare[peak],
        loadMw[peak] > 0
            ? String.format(Locale.ROOT, " (%.1f%%)", 100 * spare[peak] / loadMw[peak])
            : "",
        spare[tightest],
        when(tightest));
  }

  private void capacities() {
    List<Source> all = Stream.concat(generators.stream(), stores.stream()).toList();
    Map<String, List<Source>> byCategory =
        all.stream().collect(Collectors.groupingBy(Source::category));
    Map<String, String> rows = new LinkedHashMap<>();
    byCategory.entrySet().stream()
        .sorted(
            Comparator.<Map.Entry<String, List<Source>>>comparingDouble(
                    group -> -capacity(group.getValue()))
                .thenComparing(Map.Entry::getKey))
        .forEach(group -> rows.put(group.getKey(), figures(group.getValue())));
    table("Category", "  Units  Capacity (MW)", rows);
    Map<String, List<Bus>> byZone =
        system.buses().stream()
            .collect(
                Collectors.groupingBy(
                    bus -> bus.zone().orElse("(none)"), LinkedHashMap::new, Collectors.toList()));
    if (system.buses().stream().anyMatch(bus -> bus.zone().isPresent())) {
      rows.clear();
      byZone.forEach(
          (zone, buses) -> {
            Set<String> names = buses.stream().map(Bus::name).collect(Collectors.toSet());
            rows.put(
                zone,
                figures(all.stream().filter(unit -> names.contains(unit.bus)).toList())
                    + String.format(
                        Locale.ROOT, "%,16.1f", Arrays.stream(load(buses)).max().orElse(0)));
          });
      table("Zone", "  Units  Capacity (MW)  Peak load (MW)", rows);
    }
  }

  private String figures(List<Source> units) {
    return String.format(Locale.ROOT, "%,7d%,15.1f", units.size(), capacity(units));
  }

  private double capacity(List<Source> units) {
    return units.stream().mapToDouble(unit -> most(unit.availableMw)).sum();
  }

  private double most(IntToDoubleFunction byNode) {
    return IntStream.range(0, horizon.nodes()).mapToDouble(byNode).max().orElse(0);
  }

  private double[] load(List<Bus> buses) {
    double[] sum = new double[horizon.nodes()];
    buses.forEach(bus -> Arrays.setAll(sum, n -> sum[n] + bus.loadMw().at(n)));
    return sum;
  }

  private void table(String label, String headings, Map<String, String> rows) {
    int width =
        Math.min(40, Math.max(12, rows.keySet().stream().mapToInt(String::length).max().orElse(0)));
    lines.add("");
    lines.add(padded(label, width) + headings);
    rows.entrySet().stream()
        .limit(MOST_ROWS)
        .forEach(row -> lines.add(padded(row.getKey(), width) + row.getValue()));
    if (rows.size() > MOST_ROWS) {
      lines.add("and " + (rows.size() - MOST_ROWS) + " more");
    }
  }

  private void paragraph(String title, List<String> items) {
    if (!items.isEmpty()) {
      lines.add("");
      lines.add(title);
      items.forEach(item -> lines.add("- " + item));
    }
  }

  private String when(int node) {
    return horizon.start().isPresent()
        ? "at " + time(horizon.step(node))
        : "in step " + (horizon.step(node) + 1);
  }

  private String time(int step) {
    return horizon.time(step).toLocalDateTime().toString().replace('T', ' ');
  }

  private static String count(int number, String noun) {
    return String.format(
        Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : noun.endsWith("s") ? "es" : "s");
  }

  private void counts(String label, String... counts) {
    field(
        label,
        "%s",
        Stream.of(counts).filter(count -> !count.startsWith("0")).collect(joining(", ")));
  }

  private void list(String label, List<String> names) {
    if (!names.isEmpty()) {
      field(
          label,
          "%s",
          names.stream().limit(10).collect(joining(", "))
              + (names.size() > 10 ? " and " + (names.size() - 10) + " more" : ""));
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a further dependency.
  private void field(String label, String format, Object... values) {
    lines.add(padded(label, 13) + String.format(Locale.ROOT, format, values));
  }

  private static String padded(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }
}
