package io.gridhull.internal.results;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.verify.Derived;
import io.gridhull.model.Configuration;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Horizon;
import io.gridhull.model.Reserve;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a portfolio earns at market prices, by unit and month. Under uncertainty every figure is an
 * expected value.
 */
public final class Valuation {
  /** In place of a unit or a month: all of them. */
  public static final String ALL = "all";

  /** The columns that every table of accounts has. */
  public static final List<Heading> HEADINGS =
      List.of(
          new Heading("margin", "Margin", Account::margin),
          new Heading("revenue", "Revenue", Account::revenue),
          heading("energy_sales", "Energy sales", Item.SALES),
          heading("energy_purchases", "Energy purchases", Item.PURCHASES),
          heading("fuel_cost", "Fuel", Item.FUEL),
          heading("emission_cost", "Emissions", Item.EMISSIONS),
          heading("startup_cost", "Start-up", Item.STARTUP),
          heading("other_cost", "Other costs", Item.OTHER_COSTS),
          heading("sold_mwh", "Sold (MWh)", Item.SOLD_MWH),
          heading("bought_mwh", "Bought (MWh)", Item.BOUGHT_MWH),
          heading("hours_on", "Hours on", Item.HOURS_ON),
          heading("starts", "Starts", Item.STARTS),
          heading("cycles", "Cycles", Item.CYCLES),
          new Heading(
              "captured_price_per_mwh", "Captured price (per MWh)", Account::capturedPrice));

  private static final double IDLE_MW = 1e-6;

  /** What is added up over the steps. */
  public enum Item {
    SALES,
    PURCHASES,
    FUEL,
    EMISSIONS,
    STARTUP,
    OTHER_COSTS,
    SOLD_MWH,
    BOUGHT_MWH,
    HOURS_ON,
    STARTS,
    CYCLES
  }

  /** One column of a table, with its name in CSV and its label for people. */
  public record Heading(String column, String label, ToDoubleFunction<Account> value) {}

  /** The sums of a unit, or of all, in a month, or in all. */
  public static final class Account {
    public final String unit;
    public final String month;
    private final Map<Item, Double> sums = new EnumMap<>(Item.class);
    private final Map<String, Double> byProduct = new HashMap<>();

    private Account(String unit, String month) {
      this.unit = unit;
      this.month = month;
    }

    public double get(Item item) {
      return sums.getOrDefault(item, 0.0);
    }

    public double reserveRevenue(String product) {
      return byProduct.getOrDefault(product, 0.0);
    }

    /** Returns what energy and reserve bring in, less what is paid for energy. */
    public double revenue() {
      return get(Item.SALES)
          - get(Item.PURCHASES)
          + byProduct.values().stream().mapToDouble(money -> money).sum();
    }

    public double cost() {
      return get(Item.FUEL) + get(Item.EMISSIONS) + get(Item.STARTUP) + get(Item.OTHER_COSTS);
    }

    public double margin() {
      return revenue() - cost();
    }

    /** Returns the mean price of a MWh sold, or NaN if none was. */
    public double capturedPrice() {
      return get(Item.SALES) / get(Item.SOLD_MWH);
    }

    private void add(Account other) {
      other.sums.forEach((item, amount) -> sums.merge(item, amount, Double::sum));
      other.byProduct.forEach((product, amount) -> byProduct.merge(product, amount, Double::sum));
    }
  }

  private final List<String> months;
  private final int[] monthOfStep;
  private final Map<List<String>, Account> accounts = new LinkedHashMap<>();
  private final Set<String> products = new LinkedHashSet<>();
  private final Set<String> units = new LinkedHashSet<>();
  private final Set<String> wasteful = new LinkedHashSet<>();

  /** Values a solution of a case with market prices. */
  public Valuation(Solved solved) {

    int[] edges = solved.times.months();
    months =
        IntStream.range(0, edges.length - 1).mapToObj(m -> solved.times.month(edges[m])).toList();
    monthOfStep = new int[solved.problem.horizon().steps()];
    for (int m = 0; m < months.size(); m++) {
      Arrays.fill(monthOfStep, edges[m], edges[m + 1], m);
    }
    for (SolvedCase each : solved.cases) {
      double[] unassigned = each.nodes().mapToDouble(each.ledger::nodeCost).toArray();
      each.units.forEach(unit -> addUnit(each, unit, unassigned));
      var rest = new Sheet(each);
      rest.add(Item.OTHER_COSTS, n -> unassigned[n]);
      rest.post(List.of());
    }
  }

  /** One party's accounts in one case, by month. */
  private final class Sheet {
    final SolvedCase own;
    final List<Account> byMonth = months.stream().map(month -> new Account("", month)).toList();

    Sheet(SolvedCase own) {
      this.own = own;
    }

    void add(Item item, IntToDoubleFunction byNode) {
      add(byNode, (account, amount) -> account.sums.merge(item, amount, Double::sum));
    }

    void add(IntToDoubleFunction byNode, ObjDoubleConsumer<Account> entry) {
      double[] sums = new double[months.size()];
      for (int n = 0; n < own.horizon.nodes(); n++) {
        sums[monthOfStep[own.horizon.step(n)]] +=
            own.probability * own.horizon.probability(n) * byNode.applyAsDouble(n);
      }
      for (int m = 0; m < sums.length; m++) {
        entry.accept(byMonth.get(m), sums[m]);
      }
    }

    /** Adds them to the totals, and to the accounts of the named unit if there is one. */
    void post(List<String> unit) {
      for (Account account : byMonth) {
        for (String month : List.of(ALL, account.month)) {
          open(List.of(month), ALL, month).add(account);
          unit.forEach(name -> open(List.of(month, name), name, month).add(account));
        }
      }
    }
  }

  private Account open(List<String> key, String unit, String month) {
    return accounts.computeIfAbsent(key, unused -> new Account(unit, month));
  }

  /** Takes from the nodes' costs what belongs to the unit, which leaves penalties and loads. */
  private void addUnit(SolvedCase own, Unit unit, double[] unassigned) {
    var sheet = new Sheet(own);
    double hours = own.stepHours;
    IntToDoubleFunction price = own.prices.energy(unit.bus);
    IntToDoubleFunction soldMw = n -> Math.max(0, unit.generationMw(n));
    IntToDoubleFunction boughtMw = n -> soldMw.applyAsDouble(n) - unit.outputMw.applyAsDouble(n);
    sheet.add(Item.SOLD_MWH, n -> hours * soldMw.applyAsDouble(n));
    sheet.add(Item.BOUGHT_MWH, n -> hours * boughtMw.applyAsDouble(n));
    sheet.add(Item.SALES, n -> hours * soldMw.applyAsDouble(n) * price.applyAsDouble(n));
    sheet.add(Item.PURCHASES, n -> hours * boughtMw.applyAsDouble(n) * price.applyAsDouble(n));
    for (Reserve product : own.system.reserves()) {
      if (unit.reserveOffers.stream().anyMatch(offer -> offer.product().equals(product.name()))) {
        Series heldMw = own.schedule.reserveMw(product.name(), unit.name);
        products.add(product.name());
        sheet.add(
            n -> heldMw.at(n) * product.pricePerMw().at(n),
            (account, amount) -> account.byProduct.put(product.name(), amount));
      }
    }
    sheet.add(Item.HOURS_ON, n -> hours * unit.on.applyAsDouble(n));
    sheet.add(Item.OTHER_COSTS, unit.cost);
    if (unit.kind == Unit.Kind.STORAGE) {
      addStore(sheet, unit);
    } else if (unit.isCommitted()) {
      addFuelAndStarts(sheet, unit);
    }
    IntToDoubleFunction revenue = own.revenue(unit);
    Arrays.setAll(
        unassigned, n -> unassigned[n] + revenue.applyAsDouble(n) - unit.cost.applyAsDouble(n));
    units.add(own.accountName(unit));
    sheet.post(List.of(own.accountName(unit)));
  }

  /** The fuel of a start counts as fuel, and not as a cost of starting. */
  private static void addFuelAndStarts(Sheet sheet, Unit unit) {
    SolvedCase own = sheet.own;
    Series fuel = own.ledger.get(Derived.FUEL_COST, unit.name);
    Series emissions = own.ledger.get(Derived.EMISSION_COST, unit.name);
    Series startup = own.ledger.get(Derived.STARTUP_COST, unit.name);
    IntFunction<CostCurve> curve = curves(own, unit);
    separate(sheet, Item.FUEL, fuel::at);
    separate(sheet, Item.EMISSIONS, emissions::at);
    separate(
        sheet,
        Item.STARTUP,
        n -> {
          double burnt = unit.fuelMmbtu.applyAsDouble(n);
          double share =
              burnt == 0
                  ? 0
                  : 1 - curve.apply(n).fuelMmbtuAt(unit.outputMw.applyAsDouble(n)) / burnt;
          return startup.at(n) - share * (fuel.at(n) + emissions.at(n));
        });
    sheet.add(Item.STARTS, unit.starts);
  }

  private static IntFunction<CostCurve> curves(SolvedCase own, Unit unit) {
    if (unit.kind == Unit.Kind.THERMAL) {
      return own.system.thermalUnits().get(unit.index)::curve;
    }
    IntFunction<Configuration> chosen =
        own.configuration(own.system.combinedCyclePlants().get(unit.index));
    return n -> chosen.apply(n).curve(n);
  }

  private static void separate(Sheet sheet, Item item, IntToDoubleFunction cost) {
    sheet.add(item, cost);
    sheet.add(Item.OTHER_COSTS, n -> -cost.applyAsDouble(n));
  }

  /**
   * A cycle draws the whole usable range from the store. Only a mode with a minimum rate has
   * starts.
   */
  private void addStore(Sheet sheet, Unit unit) {
    SolvedCase own = sheet.own;
    StorageUnit store = own.system.storageUnits().get(unit.index);
    IntToDoubleFunction charges = begins(own.horizon, unit.chargeMw, store.minChargeMw());
    IntToDoubleFunction discharges =
        begins(own.horizon, unit::generationMw, store.minDischargeMw());
    sheet.add(Item.STARTS, n -> charges.applyAsDouble(n) + discharges.applyAsDouble(n));
    separate(
        sheet,
        Item.STARTUP,
        n ->
            store.chargeStartupCost() * charges.applyAsDouble(n)
                + store.dischargeStartupCost() * discharges.applyAsDouble(n));
    double rangeMwh =
        own.nodes()
            .mapToDouble(n -> store.maxLevelMwh().at(n) - store.minLevelMwh().at(n))
            .max()
            .orElseThrow();
    sheet.add(
        Item.CYCLES,
        n ->
            rangeMwh == 0
                ? 0
                : own.stepHours
                    * unit.generationMw(n)
                    / store.dischargeEfficiency().at(n)
                    / rangeMwh);
    if (own.nodes()
        .anyMatch(
            n -> Math.min(unit.generationMw(n), unit.chargeMw.applyAsDouble(n)) > 1e3 * IDLE_MW)) {
      wasteful.add(unit.name);
    }
  }

  private static IntToDoubleFunction begins(
      Horizon horizon, IntToDoubleFunction rateMw, Series minMw) {
    return n ->
        minMw.at(n) > 0
                && rateMw.applyAsDouble(n) > IDLE_MW
                && (n == 0 || rateMw.applyAsDouble(horizon.parent(n)) <= IDLE_MW)
            ? 1
            : 0;
  }

  /** Returns the account of all units over the whole horizon, whose margin is the profit. */
  public Account total() {
    return open(List.of(ALL), ALL, ALL);
  }

  /** Returns the accounts of all units together. */
  public List<Account> byMonth() {
    return months.stream().map(month -> open(List.of(month), ALL, month)).toList();
  }

  /** Returns the accounts over the whole horizon. */
  public List<Account> byUnit() {
    return units.stream().map(unit -> open(List.of(ALL, unit), unit, ALL)).toList();
  }

  /**
   * Returns every account: those of all units together first, and each unit's total after its
   * months.
   */
  public List<Account> all() {
    List<Account> all = new ArrayList<>(byMonth());
    all.add(total());
    for (String unit : units) {
      Stream.concat(months.stream(), Stream.of(ALL))
          .forEach(month -> all.add(open(List.of(month, unit), unit, month)));
    }
    return all;
  }

  /** Returns the reserve products that some unit offers. */
  public List<String> products() {
    return List.copyOf(products);
  }

  /** Returns the columns of a table of accounts. Those of the reserve products come last. */
  public List<Heading> headings() {
    List<Heading> headings = new ArrayList<>(HEADINGS);
    products.forEach(
        product ->
            headings.add(
                new Heading(
                    "revenue_" + product,
                    "Revenue from " + product,
                    account -> account.reserveRevenue(product))));
    return headings;
  }

  private static Heading heading(String column, String label, Item item) {
    return new Heading(column, label, account -> account.get(item));
  }

  /** Returns what an owner should know before trusting the figures. */
  public List<String> warnings() {
    return wasteful.isEmpty()
        ? List.of()
        : List.of(
            "Storage unit %s charges and discharges at once, as if to burn energy. If it cannot, set \"Allow simultaneous charging and discharging\" to false."
                .formatted(Text.quote(wasteful)));
  }
}
