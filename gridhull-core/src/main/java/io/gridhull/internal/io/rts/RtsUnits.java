package io.gridhull.internal.io.rts;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.draft.CaseDraft;
import io.gridhull.internal.io.draft.DraftObject;
import io.gridhull.internal.io.tables.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the rows of {@code gen.csv}. */
final class RtsUnits {
  private static final double TONNES_PER_POUND = 0.00045359237;
  private static final Pattern EMISSIONS = Pattern.compile("(?i)emissions (\\S+) lbs/mmbtu");

  private final CaseDraft draft;
  private final RtsSeries series;
  private final List<Entry> stores;
  private final Map<String, Double> fuelPrices = new HashMap<>();

  /** What the model has no place for, and the units that lose it. */
  private final Map<String, List<String>> dropped = new LinkedHashMap<>();

  RtsUnits(CaseDraft draft, RtsSeries series, List<Entry> stores) {
    this.draft = draft;
    this.series = series;
    this.stores = stores;
  }

  /** Returns the row's unit, or null if it gives no active power. */
  @Nullable DraftObject read(Entry row) {
    DraftObject unit =
        switch (Text.fold(row.text("Unit Type"))) {
          case "ct", "steam", "cc", "nuclear" -> thermal(row);
          case "pv", "wind", "rtpv", "hydro", "ror" -> profiled(row);
          case "csp", "storage" -> storage(row);
          case "sync_cond" -> null;
          default -> other(row);
        };
    if (unit == null) {
      drop("are left out, as they give no active power", row);
      return null;
    }
    if (row.has("Category")) {
      unit.put("Category", row.text("Category"));
    }
    return unit.put("Bus", RtsReader.name(row.text("Bus ID")));
  }

  private DraftObject other(Entry row) {
    if (row.number("HR_avg_0", 0) <= 0 || row.number("Fuel Price $/MMBTU", 0) <= 0) {
      throw row.fault(
          "Unit Type",
          "holds %s; use CT, STEAM, CC, NUCLEAR, PV, WIND, RTPV, HYDRO, ROR, CSP, STORAGE or SYNC_COND"
              .formatted(Text.quote(row.text("Unit Type"))));
    }
    draft
        .findings()
        .warn(
            "Unit",
            name(row),
            "its \"Unit Type\" is not RTS-GMLC's; it has a heat rate, and is read as thermal");
    return thermal(row);
  }

  void finish() {
    dropped.forEach((what, names) -> draft.assume("Units " + Text.quote(names) + " " + what));
  }

  private void drop(String what, Entry row) {
    dropped.computeIfAbsent(what, unused -> new ArrayList<>()).add(name(row));
  }

  private static String name(Entry row) {
    return RtsReader.name(row.text("GEN UID"));
  }

  private DraftObject add(String section, Entry row) {
    return draft.add(section, name(row), row.row().place());
  }

  private double[] value(Entry row, String heading) {
    return series
        .find("Generator", name(row), heading)
        .orElseGet(() -> new double[] {row.number(heading, 0)});
  }

  private DraftObject profiled(Entry row) {
    if (head(row).isPresent()) {
      drop("follow their series; their rows of storage.csv are not used", row);
    }
    return add("Generators", row)
        .put("Type", "Profiled")
        .series("Minimum power (MW)", value(row, "PMin MW"))
        .series(
            "Maximum power (MW)",
            series
                .find("Generator", name(row), "PMax MW")
                .orElseGet(() -> new double[] {row.number("PMax MW")}))
        .series("Cost ($/MW)", value(row, "VOM"));
  }

  private DraftObject thermal(Entry row) {
    DraftObject unit = add("Generators", row).put("Type", "Thermal").put("Fuel", fuel(row));
    double minimum = curves(row, unit);
    unit.series("Variable cost ($/MW)", value(row, "VOM"));
    series
        .find("Generator", name(row), "PMax MW")
        .ifPresent(limit -> unit.series("Available capacity (MW)", limit));
    emissions(row, unit);
    double down = wholeSteps(row.number("Min Down Time Hr", 0));
    starts(row, unit, down);
    if (row.number("Ramp Rate MW/Min", 0) > 0) {
      double ramp = 60 * row.number("Ramp Rate MW/Min");
      unit.put("Ramp up limit (MW)", ramp).put("Ramp down limit (MW)", ramp);
    }
    if (row.number("FOR", 0) > 0 && row.number("MTTR Hr", 0) > 0) {
      unit.put("Forced outage rate", row.number("FOR"))
          .put("Mean time to repair (h)", row.number("MTTR Hr"));
    }
    draft.assume(
        "Thermal units begin free to be on or off, start and stop at their minimum output, and have their minimum times rounded up to whole steps");
    draft.assume("Forced outages are drawn only by simulate; maintenance and inertia are not used");
    return unit.put("Minimum uptime (h)", wholeSteps(row.number("Min Up Time Hr", 0)))
        .put("Minimum downtime (h)", down)
        .put("Startup limit (MW)", minimum)
        .put("Shutdown limit (MW)", minimum)
        .put("Shutdown cost ($)", row.number("Non Fuel Shutdown Cost $", 0))
        .put("Initial status (h)", "free");
  }

  /** Both sets of series count in day-ahead steps, so that a commitment is valid in either. */
  private double wholeSteps(double hours) {
    double step = series.commitmentHours();
    return step * Math.max(1, Math.ceil(hours / step - 1e-9));
  }

  /** A unit that pays another price than its fuel's first unit gets a fuel of its own. */
  private String fuel(Entry row) {
    double[] price = value(row, "Fuel Price $/MMBTU");
    String name = row.text("Fuel");
    if (price.length > 1 || fuelPrices.computeIfAbsent(name, unused -> price[0]) != price[0]) {
      name += " (" + (price.length > 1 ? name(row) : Text.number(price[0])) + ")";
      draft.assume(
          "Units that pay different prices for one fuel have separate fuels, such as "
              + Text.quote(row.text("Fuel") + " (…)"));
    }
    if (!draft.has("Fuels", name)) {
      draft.add("Fuels", name, row.row().place()).series("Price ($/MMBtu)", price);
    }
    return name;
  }

  /** Returns the minimum output. */
  private static double curves(Entry row, DraftObject unit) {
    double maximum = row.number("PMax MW");
    List<Double> mw = new ArrayList<>();
    List<Double> fuel = new ArrayList<>();
    for (int i = 0; i == 0 || row.has("Output_pct_" + i); i++) {
      double x = Math.rint(10 * row.number("Output_pct_" + i) * maximum) / 10;
      if (x > maximum * 1.001 + 0.05) {
        throw row.fault(
            "Output_pct_" + i,
            "holds " + row.text("Output_pct_" + i) + "; use a fraction of \"PMax MW\", up to 1");
      }
      int last = mw.size() - 1;
      if (i == 0 || (x != mw.get(last) && x > 0)) {
        fuel.add(
            i == 0
                ? x * row.number("HR_avg_0") / 1000
                : fuel.get(last) + (x - mw.get(last)) * row.number("HR_incr_" + i) / 1000);
        mw.add(x);
      }
    }
    unit.list("Production cost curve (MW)", array(mw)).list("Fuel curve (MMBtu)", array(fuel));
    return mw.get(0);
  }

  private void emissions(Entry row, DraftObject unit) {
    for (String heading : row.headings()) {
      Matcher pollutant = EMISSIONS.matcher(heading);
      if (pollutant.matches() && row.has(heading)) {
        double pounds = row.orNaN(heading);
        if (Double.isNaN(pounds)) {
          drop("emit no " + pollutant.group(1) + ", for which the table has no number", row);
        } else if (pounds != 0) {
          unit.child("Emissions (t/MMBtu)").put(pollutant.group(1), pounds * TONNES_PER_POUND);
        }
      }
    }
  }

  /** Of equal delays the colder start counts, and the first applies from the minimum down time. */
  private void starts(Entry row, DraftObject unit, double down) {
    SortedMap<Double, Double> heatByDelay = new TreeMap<>();
    for (String state : List.of("Hot", "Warm", "Cold")) {
      String heat = "Start Heat " + state + " MBTU";
      if (row.has(heat)) {
        heatByDelay.put(
            Math.max(down, wholeSteps(row.number("Start Time " + state + " Hr", 0))),
            row.number(heat));
      }
    }
    double[] delays = heatByDelay.isEmpty() ? new double[1] : array(heatByDelay.keySet());
    delays[0] = down;
    double[] costs = new double[delays.length];
    Arrays.fill(costs, row.number("Non Fuel Start Cost $", 0));
    unit.list("Startup delays (h)", delays)
        .list("Startup costs ($)", costs)
        .list(
            "Startup fuel (MMBtu)",
            heatByDelay.isEmpty() ? new double[1] : array(heatByDelay.values()));
  }

  private Optional<Entry> head(Entry row) {
    return stores.stream()
        .filter(
            store ->
                name(store).equals(name(row)) && !Text.fold(store.cell("position")).equals("tail"))
        .findFirst();
  }

  private DraftObject storage(Entry row) {
    Entry store =
        head(row)
            .orElseThrow(
                () ->
                    row.fault(
                        "GEN UID",
                        "names a store that has no \"head\" row in storage.csv; add one"));
    double initial = 1000 * store.number("Initial Volume GWh", 0);
    DraftObject unit =
        add("Storage units", row)
            .put("Maximum level (MWh)", 1000 * store.number("Max Volume GWh"))
            .put("Initial level (MWh)", initial)
            .series("Maximum charge rate (MW)", value(row, "Pump Load MW"))
            .series("Maximum discharge rate (MW)", value(row, "PMax MW"))
            .put("Charge cost ($/MW)", 0)
            .series("Discharge cost ($/MW)", value(row, "VOM"));
    series
        .find("Generator", store.cell("Storage"), "Natural_Inflow")
        .or(() -> series.find("Generator", name(row), "Natural_Inflow"))
        .ifPresent(inflow -> unit.series("Inflow (MW)", inflow));
    if (row.number("Pump Load MW", 0) > 0) {
      unit.put("Charge efficiency", row.number("Storage Roundtrip Efficiency", 100) / 100)
          .put("Last period minimum level (MWh)", initial);
      draft.assume(
          "A battery loses its round trip's energy on charging, and ends with at least its initial level");
    }
    if (row.number("PMin MW", 0) > 0
        || row.number("Non Fuel Start Cost $", 0) > 0
        || row.number("HR_avg_0", 0) > 0) {
      draft
          .findings()
          .warn(
              "Unit",
              name(row),
              "it is read as storage, without its minimum output, efficiency curve, start energy and costs of starts and stops");
    }
    return unit;
  }

  private static double[] array(Collection<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
