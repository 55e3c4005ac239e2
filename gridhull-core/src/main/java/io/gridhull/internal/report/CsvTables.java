package io.gridhull.internal.report;

import io.gridhull.Grouping;
import io.gridhull.InputException;
import io.gridhull.internal.io.AtomicFile;
import io.gridhull.internal.results.GroupTotals;
import io.gridhull.internal.results.Solved;
import io.gridhull.internal.results.Sums;
import io.gridhull.internal.results.Sums.Sum;
import io.gridhull.internal.results.Unit;
import io.gridhull.internal.results.UnitTotals;
import io.gridhull.internal.results.Valuation;
import io.gridhull.internal.verify.CostKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Writes a solution as tidy tables: a row for each observation, with the unit in the column's name.
 * Every table is always written, if only its header, so none is left over from another solution.
 */
public final class CsvTables {
  /** A table's name, and what writes its header and its rows. */
  record Definition(String name, BiConsumer<Solved, CsvRows> rows) {}

  private static final List<Definition> TABLES =
      Stream.concat(
              Stream.of(
                  table(
                      "summary",
                      "status,cost,bound,gap,seconds,currency,pricing_rule,price_quality",
                      CsvTables::summary),
                  table("costs", "part,cost", CsvTables::costs),
                  table("history", "seconds,bound,cost", CsvTables::history),
                  table(
                      "units",
                      "unit,kind,bus,capacity_mw,energy_mwh,hours_on,starts,cost,revenue,make_whole_payment,"
                          + "lost_opportunity,category,zone,capacity_factor,charge_mwh,discharge_mwh,"
                          + "curtailed_mwh,fuel_mmbtu,price_quality",
                      CsvTables::units),
                  totals("totals", Grouping.values()),
                  totals("totals_by_zone", Grouping.ZONE),
                  totals("totals_by_category", Grouping.CATEGORY),
                  totals("totals_by_month", Grouping.MONTH),
                  new Definition("valuation", CsvTables::valuation)),
              NodeTables.ALL.stream())
          .toList();

  private CsvTables() {}

  private static Definition table(String name, String header, BiConsumer<Solved, CsvRows> rows) {
    return new Definition(
        name,
        (solved, out) -> {
          out.header(header);
          rows.accept(solved, out);
        });
  }

  /** Returns the files that {@link #write} replaces. */
  public static List<Path> files(Path folder) {
    return TABLES.stream().map(table -> file(folder, table)).toList();
  }

  private static Path file(Path folder, Definition table) {
    return folder.resolve(table.name + ".csv");
  }

  /** Creates the folder of the tables, if need be. */
  public static void makeFolder(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException fault) {
      throw new InputException(folder + " cannot be made a folder; choose another path.", fault);
    }
  }

  /** Replaces all of the tables in a folder, or none. */
  public static void write(Path folder, Solved solved) {
    makeFolder(folder);
    Map<Path, AtomicFile.Content> contents = new LinkedHashMap<>();
    for (Definition table : TABLES) {
      contents.put(
          file(folder, table),
          out -> {
            var rows = new CsvRows(out);
            table.rows.accept(solved, rows);
            rows.flush();
          });
    }
    AtomicFile.writeAll(contents);
  }

  private static void summary(Solved solved, CsvRows rows) {
    var summary = solved.summary;
    rows.add(
        summary.status(),
        solved.audit.cost(),
        summary.bound(),
        summary.gap(),
        summary.seconds(),
        solved.problem.cases().get(0).currency().orElse(""),
        solved.prices == null ? "" : solved.prices.rule(),
        solved.priceQuality());
  }

  private static void costs(Solved solved, CsvRows rows) {
    for (CostKind kind : CostKind.values()) {
      rows.add(kind.label(), solved.audit.cost(kind));
    }
  }

  private static void history(Solved solved, CsvRows rows) {
    solved.history.forEach(moment -> rows.add(moment.seconds(), moment.bound(), moment.cost()));
  }

  private static void units(Solved solved, CsvRows rows) {
    for (UnitTotals totals : UnitTotals.of(solved)) {
      Unit unit = totals.unit;
      Sums sums = totals.sums;
      boolean stores = unit.kind == Unit.Kind.STORAGE;
      rows.add(
          unit.name,
          unit.kind.label,
          unit.bus,
          totals.capacityMw(),
          sums.get(Sum.ENERGY_MWH) - sums.get(Sum.CHARGE_MWH),
          sums.get(Sum.HOURS_ON),
          sums.get(Sum.STARTS),
          sums.get(Sum.COST),
          totals.revenue(),
          totals.makeWhole,
          totals.lostOpportunity,
          unit.category,
          totals.zone,
          sums.capacityFactor(),
          stores ? sums.get(Sum.CHARGE_MWH) : Double.NaN,
          stores ? sums.get(Sum.ENERGY_MWH) : Double.NaN,
          sums.get(Sum.CURTAILED_MWH),
          sums.get(Sum.FUEL_MMBTU),
          solved.priceQuality());
    }
  }

  private static void valuation(Solved solved, CsvRows rows) {
    List<Valuation.Account> accounts = List.of();
    List<Valuation.Heading> headings = Valuation.HEADINGS;
    if (solved.isMarket()) {
      var valuation = new Valuation(solved);
      accounts = valuation.all();
      headings = valuation.headings();
    }
    rows.add(
        Stream.concat(Stream.of("unit", "month"), headings.stream().map(Valuation.Heading::column))
            .toArray());
    for (Valuation.Account account : accounts) {
      rows.add(
          Stream.<Object>concat(
                  Stream.of(account.unit, account.month),
                  headings.stream().map(h -> h.value().applyAsDouble(account)))
              .toArray());
    }
  }

  private static Definition totals(String name, Grouping... groupings) {
    return new Definition(
        name,
        (solved, out) -> {
          List<GroupTotals.Figure> figures = solved.totals().figures();
          out.add(
              Stream.concat(
                      Stream.of(groupings)
                          .map(grouping -> grouping.name().toLowerCase(Locale.ROOT)),
                      figures.stream().map(GroupTotals.Figure::column))
                  .toArray());
          for (GroupTotals.Group group : solved.totals().by(Set.of(groupings))) {
            Stream<String> labels =
                groupings.length == 1
                    ? Stream.of(group.label())
                    : Stream.of(group.zone(), group.category(), group.month());
            out.add(
                Stream.<Object>concat(
                        labels, figures.stream().map(figure -> figure.value().applyAsDouble(group)))
                    .toArray());
          }
        });
  }
}
