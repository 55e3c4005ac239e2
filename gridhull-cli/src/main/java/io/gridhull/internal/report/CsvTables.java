package io.gridhull.internal.report;

import io.gridhull.internal.io.AtomicFile;
import io.gridhull.internal.verify.CostKind;
import io.gridhull.internal.verify.Derived;
import io.gridhull.model.Quantity;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Series;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * Writes a solution as tidy tables: a row for each observation, with the unit in the column's name.
 * Every table is always written, if only its header, so none is left over from another solution.
 */
public final class CsvTables {
  private record Table(String name, String header, BiConsumer<Solved, CsvRows> rows) {}

  private static final List<Table> TABLES =
      List.of(
          new Table("summary", "status,cost,bound,gap,seconds", CsvTables::summary),
          new Table("costs", "part,cost", CsvTables::costs),
          new Table("history", "seconds,bound,cost", CsvTables::history),
          new Table(
              "units",
              "unit,kind,bus,capacity_mw,energy_mwh,hours_on,starts,cost,revenue,"
                  + "make_whole_payment,lost_opportunity",
              CsvTables::units),
          byNode(
              "system",
              "parent,load_mw,price_sensitive_mw,shed_mw,committed_mw,cost",
              CsvTables::system),
          byNode("dispatch", "unit,kind,bus,is_on,starts,output_mw,cost", CsvTables::dispatch),
          byNode("buses", "bus,load_mw,shed_mw,net_injection_mw", CsvTables::buses),
          byNode("energy_prices", "bus,price_per_mwh", CsvTables::energyPrices),
          byNode(
              "reserves",
              "product,type,required_mw,held_mw,shortfall_mw,price_per_mwh",
              CsvTables::reserves),
          byNode("unit_reserves", "unit,product,reserve_mw", CsvTables::unitReserves),
          byNode("lines", "line,source,target,flow_mw,limit_mw,overload_mw", CsvTables::lines),
          byNode("storage", "unit,charge_mw,discharge_mw,level_mwh", CsvTables::storage),
          byNode("configurations", "unit,configuration", CsvTables::configurations),
          byNode("turbines", "unit,turbine,is_on", CsvTables::turbines),
          byNode("price_sensitive_loads", "load,bus,demand_mw,served_mw", CsvTables::loads));

  private CsvTables() {}

  private static Table byNode(String name, String header, BiConsumer<SolvedCase, CsvRows> rows) {
    return new Table(
        name,
        CsvRows.WHEN + header,
        (solved, out) -> solved.cases().forEach(scenario -> rows.accept(scenario, out)));
  }

  /** Returns the files that {@link #write} replaces. */
  public static List<Path> files(Path folder) {
    return TABLES.stream().map(table -> file(folder, table)).toList();
  }

  private static Path file(Path folder, Table table) {
    return folder.resolve(table.name + ".csv");
  }

  /** Writes every table into a folder that exists. */
  public static void write(Path folder, Solved solved) {
    Map<Path, AtomicFile.Content> contents = new LinkedHashMap<>();
    for (Table table : TABLES) {
      contents.put(
          file(folder, table),
          out -> {
            out.write(table.header + "\n");
            var rows = new CsvRows(out);
            table.rows.accept(solved, rows);
            rows.flush();
          });
    }
    AtomicFile.writeAll(contents);
  }

  private static IntToDoubleFunction values(Series series) {
    return series::at;
  }

  private static void summary(Solved solved, CsvRows rows) {
    var summary = solved.summary();
    rows.add(
        summary.status(), solved.audit().cost(), summary.bound(), summary.gap(), summary.seconds());
  }

  private static void costs(Solved solved, CsvRows rows) {
    for (CostKind kind : CostKind.values()) {
      rows.add(kind.label(), solved.audit().cost(kind));
    }
  }

  private static void history(Solved solved, CsvRows rows) {
    solved.history().forEach(moment -> rows.add(moment.seconds(), moment.bound(), moment.cost()));
  }

  private static void units(Solved solved, CsvRows rows) {
    for (UnitTotals totals : UnitTotals.of(solved.cases())) {
      rows.add(
          totals.unit().name(),
          totals.unit().kind().label,
          totals.unit().bus(),
          totals.capacityMw(),
          totals.energyMwh(),
          totals.hoursOn(),
          totals.starts(),
          totals.cost(),
          totals.revenue(),
          totals.makeWhole(),
          totals.lostOpportunity());
    }
  }

  private static void system(SolvedCase solved, CsvRows rows) {
    rows.addByNode(
        solved,
        (IntToDoubleFunction) n -> n == 0 ? Double.NaN : solved.horizon.parent(n),
        solved.loadMw(),
        solved.flexibleLoadMw(),
        solved.shedMw(),
        (IntToDoubleFunction) solved::committedMw,
        (IntToDoubleFunction) solved.ledger::nodeCost);
  }

  private static void dispatch(SolvedCase solved, CsvRows rows) {
    for (Unit unit : solved.units) {
      rows.addByNode(
          solved,
          unit.name(),
          unit.kind().label,
          unit.bus(),
          unit.on(),
          unit.starts(),
          unit.outputMw(),
          unit.cost());
    }
  }

  private static void buses(SolvedCase solved, CsvRows rows) {
    for (var bus : solved.system.buses()) {
      rows.addByNode(
          solved,
          bus.name(),
          values(bus.loadMw()),
          values(solved.schedule.get(Quantity.LOAD_SHED_MW, bus.name())),
          values(solved.ledger.get(Derived.NET_INJECTION_MW, bus.name())));
    }
  }

  private static void energyPrices(SolvedCase solved, CsvRows rows) {
    solved.energyPrices().forEach((bus, price) -> rows.addByNode(solved, bus, price));
  }

  private static void reserves(SolvedCase solved, CsvRows rows) {
    Map<String, IntToDoubleFunction> prices = solved.reservePrices();
    for (var product : solved.system.reserves()) {
      rows.addByNode(
          solved,
          product.name(),
          product.type().name().toLowerCase(Locale.ROOT).replace('_', '-'),
          values(product.amountMw()),
          solved.heldMw(product),
          values(solved.ledger.get(Derived.SHORTFALL_MW, product.name())),
          prices.getOrDefault(product.name(), n -> Double.NaN));
    }
  }

  private static void unitReserves(SolvedCase solved, CsvRows rows) {
    BiConsumer<String, List<ReserveOffer>> holder =
        (unit, offers) -> {
          for (ReserveOffer offer : offers) {
            Series held = solved.schedule.reserveMw(offer.product(), unit);
            rows.addByNode(solved, unit, offer.product(), values(held));
          }
        };
    solved.system.thermalUnits().forEach(u -> holder.accept(u.name(), u.reserveOffers()));
    solved.system.combinedCyclePlants().forEach(p -> holder.accept(p.name(), p.reserveOffers()));
  }

  private static void lines(SolvedCase solved, CsvRows rows) {
    for (var line : solved.system.lines()) {
      rows.addByNode(
          solved,
          line.name(),
          line.source(),
          line.target(),
          values(solved.ledger.get(Derived.FLOW_MW, line.name())),
          values(line.normalLimitMw()),
          values(solved.ledger.get(Derived.OVERLOAD_MW, line.name())));
    }
  }

  private static void storage(SolvedCase solved, CsvRows rows) {
    for (var store : solved.system.storageUnits()) {
      rows.addByNode(
          solved,
          store.name(),
          values(solved.schedule.get(Quantity.CHARGE_MW, store.name())),
          values(solved.schedule.get(Quantity.DISCHARGE_MW, store.name())),
          values(solved.ledger.get(Derived.LEVEL_MWH, store.name())));
    }
  }

  private static void configurations(SolvedCase solved, CsvRows rows) {
    for (var plant : solved.system.combinedCyclePlants()) {
      var configuration = solved.configuration(plant);
      rows.addByNode(
          solved, plant.name(), (IntFunction<String>) n -> configuration.apply(n).name());
    }
  }

  private static void turbines(SolvedCase solved, CsvRows rows) {
    for (var plant : solved.system.combinedCyclePlants()) {
      for (var turbine : plant.turbines()) {
        Series on = solved.ledger.turbineIsOn(plant.name(), turbine.name());
        rows.addByNode(solved, plant.name(), turbine.name(), values(on));
      }
    }
  }

  private static void loads(SolvedCase solved, CsvRows rows) {
    for (var load : solved.system.priceSensitiveLoads()) {
      rows.addByNode(
          solved,
          load.name(),
          load.bus(),
          values(load.demandMw()),
          values(solved.schedule.get(Quantity.LOAD_SERVED_MW, load.name())));
    }
  }
}
