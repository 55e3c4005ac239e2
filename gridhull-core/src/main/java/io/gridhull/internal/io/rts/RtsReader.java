package io.gridhull.internal.io.rts;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.draft.CaseDraft;
import io.gridhull.internal.io.draft.DraftObject;
import io.gridhull.internal.io.draft.StatedHorizon;
import io.gridhull.internal.io.tables.Entry;
import io.gridhull.internal.io.tables.Folder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a {@code SourceData} folder and the series that it points to. */
public final class RtsReader {
  private static final double SHEDDING_PENALTY = 10_000;
  private static final double SHORTFALL_PENALTY = 4000;

  /** The two sets of series. */
  public enum Simulation {
    DAY_AHEAD,
    REAL_TIME
  }

  private final Path folder;
  private final CaseDraft draft;
  private final RtsSeries series;
  private final Map<String, String> areaOfBus = new HashMap<>();

  private RtsReader(Path folder, Simulation simulation, CaseDraft draft) {
    this.folder = folder;
    this.draft = draft;
    series = new RtsSeries(folder, simulation, draft);
  }

  public static boolean recognises(Path folder) {
    return source(folder).isPresent();
  }

  private static Optional<Path> source(Path folder) {
    return Stream.of(".", "SourceData", "RTS_Data/SourceData")
        .flatMap(way -> Folder.find(folder, way).stream())
        .filter(
            found ->
                Folder.find(found, "gen.csv").isPresent()
                    && Folder.find(found, "bus.csv").isPresent())
        .map(found -> found.endsWith(".") ? folder : found)
        .findFirst();
  }

  public static boolean hasRealTime(Path folder) {
    return RtsSeries.hasRealTime(source(folder).orElseThrow());
  }

  /** Returns the day-ahead steps of a horizon in real time. */
  public static StatedHorizon dayAhead(Path folder, StatedHorizon realTime) {
    double minutes = RtsSeries.seconds(source(folder).orElseThrow(), Simulation.DAY_AHEAD) / 60.0;
    return new StatedHorizon(
        (int) (realTime.minutes() / minutes), minutes, realTime.start(), false);
  }

  public static void read(Path folder, Simulation simulation, CaseDraft draft) {
    new RtsReader(source(folder).orElseThrow(), simulation, draft).read();
  }

  private void read() {
    series.putHorizon().put("Power balance penalty ($/MW)", SHEDDING_PENALTY);
    draft.assume(
        "The tables have no penalties: shed load costs 10,000 $/MWh, missing reserve 4,000 and an overload 5,000");
    buses();
    branches();
    List<Entry> products = table(folder, "reserves.csv", "Reserve Product");
    products.forEach(this::reserve);
    var units = new RtsUnits(draft, series, table(folder, "storage.csv", "GEN UID"));
    for (Entry row : table(folder, "gen.csv", "GEN UID")) {
      DraftObject unit = units.read(row);
      List<String> eligible =
          products.stream()
              .filter(product -> admits(product, row))
              .map(product -> product.text("Reserve Product"))
              .toList();
      if (unit != null && !eligible.isEmpty()) {
        unit.names("Reserve eligibility", eligible);
      }
    }
    units.finish();
    series.refuseUnused();
  }

  /** Returns no rows for a table that is absent. */
  static List<Entry> table(Path folder, String name, String heading) {
    return Folder.find(folder, name).map(file -> Entry.read(file, heading)).orElse(List.of());
  }

  /** Returns a name, which a spreadsheet or pandas may have saved as 101.0. */
  static String name(String cell) {
    return cell.replaceFirst("^(\\d+)[.,]0+$", "$1");
  }

  private void buses() {
    List<Entry> rows = table(folder, "bus.csv", "Bus ID");
    Map<String, Double> totals = new HashMap<>();
    rows.forEach(
        row -> totals.merge(name(row.cell("Area")), row.number("MW Load", 0), Double::sum));
    for (Entry row : rows) {
      String id = name(row.text("Bus ID"));
      String area = name(row.cell("Area"));
      areaOfBus.put(id, area);
      double weight = row.number("MW Load", 0);
      double[] load = series.find("Bus", id, "MW Load").orElse(null);
      double[] ofArea = series.find("Area", area, "MW Load").orElse(null);
      if (load == null && ofArea != null) {
        double total = totals.getOrDefault(area, 0.0);
        if (total == 0) {
          throw row.fault(
              "MW Load",
              "sums to 0 over area "
                  + Text.quote(area)
                  + ", whose load then has no bus; give the buses weights");
        }
        load = new double[ofArea.length];
        for (int t = 0; t < load.length; t++) {
          load[t] = ofArea[t] * weight / total;
        }
        draft.assume("An area's load is shared among its buses in proportion to \"MW Load\"");
      }
      DraftObject bus =
          draft
              .add("Buses", id, row.row().place())
              .series("Load (MW)", load == null ? new double[] {weight} : load);
      if (!area.isEmpty()) {
        bus.put("Zone", area);
      }
      if (row.has("lat") && row.has("lng")) {
        bus.put("Latitude", row.number("lat")).put("Longitude", row.number("lng"));
      }
    }
  }

  private void branches() {
    for (Entry row : table(folder, "branch.csv", "UID")) {
      if (row.number("X") == 0) {
        throw row.fault("X", "is 0; give the branch a reactance");
      }
      DraftObject line =
          ends("Transmission lines", row).put("Susceptance (S)", 1 / row.number("X"));
      if (row.has("Cont Rating")) {
        line.put("Normal flow limit (MW)", row.number("Cont Rating"));
      }
      if (row.has("STE Rating")) {
        line.put("Emergency flow limit (MW)", row.number("STE Rating"));
      }
      draft.assume(
          "Branches are lossless, with the susceptance 1 / X and the limit \"Cont Rating\"; taps are not used. No outage is studied unless a patch adds one, after which \"STE Rating\" holds");
    }
    for (Entry row : table(folder, "dc_branch.csv", "UID")) {
      double limit = Math.abs(row.number("MW Load"));
      ends("Links", row).put("Maximum flow (MW)", limit).put("Maximum reverse flow (MW)", limit);
      draft.assume("A DC branch is a lossless link that carries up to \"MW Load\" either way");
    }
  }

  private DraftObject ends(String section, Entry row) {
    return draft
        .add(section, name(row.text("UID")), row.row().place())
        .put("Source bus", name(row.text("From Bus")))
        .put("Target bus", name(row.text("To Bus")));
  }

  private void reserve(Entry row) {
    String name = row.text("Reserve Product");
    String direction = Text.fold(row.text("Direction"));
    if (!direction.equals("up") && !direction.equals("down")) {
      throw row.fault(
          "Direction", "holds " + Text.quote(row.text("Direction")) + "; use Up or Down");
    }
    String type =
        direction.equals("down")
            ? "regulation-down"
            : Text.fold(name).startsWith("reg") ? "regulation-up" : "spinning";
    DraftObject product =
        draft
            .add("Reserves", name, row.row().place())
            .put("Type", type)
            .series(
                "Amount (MW)",
                series
                    .find("Reserve", name, "Requirement")
                    .orElseGet(() -> new double[] {row.number("Requirement (MW)")}))
            .put("Shortfall penalty ($/MW)", SHORTFALL_PENALTY);
    if (row.has("Timeframe (sec)")) {
      product.put("Response time (min)", row.number("Timeframe (sec)") / 60);
    }
    draft.assume(
        "Reserves cost nothing and stand apart; a unit holds no more of one than it ramps in its time frame");
  }

  private boolean admits(Entry product, Entry unit) {
    String area = areaOfBus.getOrDefault(name(unit.text("Bus ID")), "");
    return lists(product, "Eligible Regions", area)
        && lists(product, "Eligible Device SubCategories", unit.cell("Category"));
  }

  /** An empty list admits all. */
  private static boolean lists(Entry product, String heading, String value) {
    return !product.has(heading)
        || Pattern.compile("[(),;]")
            .splitAsStream(product.text(heading))
            .anyMatch(
                item -> !item.isBlank() && Text.fold(name(item.strip())).equals(Text.fold(value)));
  }
}
