package io.gridhull.internal.results;

import io.gridhull.Grouping;
import io.gridhull.internal.results.Sums.Sum;
import io.gridhull.model.Horizon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A solution's totals by any of zone, category and month. */
public final class GroupTotals {
  /**
   * The totals of one group. A label is empty if the totals are not grouped by it, and the zone
   * also for buses that have none.
   */
  public record Group(String zone, String category, String month, Sums sums, boolean holdsLoad) {
    /** Returns the label of a group that has only one. */
    public String label() {
      return zone + category + month;
    }

    /** Returns a figure of load, which a category does not have. */
    public double ofLoad(Sum sum) {
      return holdsLoad ? sums.get(sum) : Double.NaN;
    }

    /** Returns what the group gives to the others and to losses. */
    public double netExportMwh() {
      return sums.get(Sum.ENERGY_MWH) - sums.get(Sum.CHARGE_MWH) - ofLoad(Sum.LOAD_MWH);
    }
  }

  /** A figure of every group, with its column in a table and its key in the solution. */
  public record Figure(String column, String key, ToDoubleFunction<Group> value) {}

  private record Cell(String zone, @Nullable String category) {}

  private final Solved solution;
  private final int[] months;

  /** By month. Load has no category. */
  private final Map<Cell, Sums[]> cells = new HashMap<>();

  GroupTotals(Solved solution) {
    this.solution = solution;
    months = solution.times.months();
    Horizon horizon = solution.problem.horizon();
    int[] month = new int[horizon.nodes()];
    Arrays.setAll(
        month,
        n -> {
          int at = Arrays.binarySearch(months, horizon.step(n));
          return at >= 0 ? at : -at - 2;
        });
    for (SolvedCase solved : solution.cases) {
      for (Unit unit : solved.units) {
        Sums[] byMonth = cell(solved.zone(unit.bus), unit.category);
        Sums.add(solved, unit, n -> byMonth[month[n]]);
      }
      solved
          .servedMw()
          .forEach(
              (bus, mw) -> {
                Sums[] byMonth = cell(solved.zone(bus), null);
                IntToDoubleFunction price = solved.prices.energy(bus);
                for (int n = 0; n < month.length; n++) {
                  double mwh =
                      solved.probability
                          * horizon.probability(n)
                          * solved.stepHours
                          * mw.applyAsDouble(n);
                  byMonth[month[n]].add(Sum.LOAD_MWH, mwh);
                  byMonth[month[n]].add(Sum.LOAD_PAYMENT, mwh * price.applyAsDouble(n));
                }
              });
    }
  }

  private Sums[] cell(String zone, @Nullable String category) {
    return cells.computeIfAbsent(
        new Cell(zone, category),
        unused -> Stream.generate(Sums::new).limit(months.length - 1).toArray(Sums[]::new));
  }

  /** Returns the groups, by zone, then category, then month. */
  public List<Group> by(Set<Grouping> groupings) {
    boolean byCategory = groupings.contains(Grouping.CATEGORY);
    Map<List<String>, Group> groups = new LinkedHashMap<>();
    List<Cell> sorted =
        cells.keySet().stream()
            .filter(cell -> !byCategory || cell.category != null)
            .sorted(
                Comparator.comparing(
                        (Cell cell) -> groupings.contains(Grouping.ZONE) ? cell.zone : "")
                    .thenComparing(cell -> String.valueOf(cell.category))
                    .thenComparing(Cell::zone))
            .toList();
    for (Cell cell : sorted) {
      for (int m = 0; m < months.length - 1; m++) {
        String zone = groupings.contains(Grouping.ZONE) ? cell.zone : "";
        String category = byCategory ? String.valueOf(cell.category) : "";
        String month = groupings.contains(Grouping.MONTH) ? solution.times.month(months[m]) : "";
        groups
            .computeIfAbsent(
                List.of(zone, category, month),
                unused -> new Group(zone, category, month, new Sums(), !byCategory))
            .sums
            .add(Objects.requireNonNull(cells.get(cell))[m]);
      }
    }
    return List.copyOf(groups.values());
  }

  /** Returns the figures that each group has, the pollutants last. */
  public List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    figures.add(sum("energy_mwh", "Energy (MWh)", Sum.ENERGY_MWH));
    figures.add(sum("charge_mwh", "Charge (MWh)", Sum.CHARGE_MWH));
    figures.add(sum("curtailed_mwh", "Curtailment (MWh)", Sum.CURTAILED_MWH));
    figures.add(
        new Figure("capacity_factor", "Capacity factor", group -> group.sums.capacityFactor()));
    figures.add(sum("cost", "Cost ($)", Sum.COST));
    figures.add(sum("revenue", "Revenue ($)", Sum.REVENUE));
    figures.add(sum("fuel_mmbtu", "Fuel (MMBtu)", Sum.FUEL_MMBTU));
    figures.add(
        new Figure(
            "mean_price_per_mwh", "Mean price ($/MWh)", group -> group.sums.meanPricePerMwh()));
    figures.add(new Figure("load_mwh", "Load (MWh)", group -> group.ofLoad(Sum.LOAD_MWH)));
    figures.add(
        new Figure("load_payment", "Load payment ($)", group -> group.ofLoad(Sum.LOAD_PAYMENT)));
    figures.add(new Figure("net_export_mwh", "Net export (MWh)", Group::netExportMwh));
    for (String pollutant : solution.pollutants()) {
      figures.add(
          new Figure(
              "emissions_" + pollutant + "_t",
              pollutant + " emissions (t)",
              group -> group.sums.emissionsT(pollutant)));
    }
    return figures;
  }

  private static Figure sum(String column, String key, Sum sum) {
    return new Figure(column, key, group -> group.sums.get(sum));
  }
}
