package io.gridhull.cli;

import static io.gridhull.cli.Summary.figure;
import static io.gridhull.cli.Terminal.dollars;
import static io.gridhull.cli.Terminal.format;

import io.gridhull.Status;
import io.gridhull.internal.results.Figures;
import io.gridhull.internal.results.Valuation;
import io.gridhull.internal.results.Valuation.Account;
import io.gridhull.internal.results.Valuation.Item;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A self-schedule in a few lines, for its plants' owner. Money is in the prices' currency. */
final class ProfitSummary {
  private static final int MOST_PLANTS = 30;
  private static final double LEAST_SHOWN = 0.005;

  private ProfitSummary() {}

  static List<String> of(Outcome outcome, Valuation valuation) {
    Scenarios problem = outcome.problem();
    Horizon horizon = problem.horizon();
    Account total = valuation.total();
    List<String> lines = new ArrayList<>();
    lines.add(figure("Status", outcome.status().name().toLowerCase(Locale.ROOT)));
    lines.add(
        figure("Steps", format("%,d of %s min", horizon.steps(), amount(horizon.stepMinutes()))));
    problem
        .cases()
        .get(0)
        .currency()
        .ifPresent(code -> lines.add(figure("Currency", Terminal.safe(code))));
    if (Figures.isUncertain(problem)) {
      lines.add("Figures are expected values over the scenarios.");
    }
    lines.add(figure("Profit", dollars(-outcome.cost())));
    double unproven = outcome.cost() - outcome.bound();
    if (Double.isFinite(unproven)
        && (outcome.status() != Status.OPTIMAL || unproven >= LEAST_SHOWN)) {
      lines.add(figure("  At most", dollars(-outcome.bound())));
    }
    lines.add(figure("Revenue", dollars(total.revenue())));
    if (!valuation.products().isEmpty() || total.get(Item.BOUGHT_MWH) > 0) {
      addPart(lines, "Energy sales", total.get(Item.SALES));
      addPart(lines, "Energy purchases", -total.get(Item.PURCHASES));
      valuation
          .products()
          .forEach(
              product -> addPart(lines, Terminal.safe(product), total.reserveRevenue(product)));
    }
    lines.add(figure("Costs", dollars(total.cost())));
    addPart(lines, "Fuel", total.get(Item.FUEL));
    addPart(lines, "Emissions", total.get(Item.EMISSIONS));
    addPart(lines, "Start-up", total.get(Item.STARTUP));
    addPart(lines, "Production and other", total.get(Item.OTHER_COSTS));
    addVolumes(lines, total);
    if (valuation.byUnit().size() > 1) {
      List<Account> plants =
          valuation.byUnit().stream()
              .sorted(Comparator.comparingDouble(plant -> -Math.abs(plant.margin())))
              .limit(MOST_PLANTS)
              .toList();
      lines.addAll(table("Plant", plants, account -> account.unit, total));
      if (valuation.byUnit().size() > MOST_PLANTS) {
        lines.add(
            format(
                "and %,d more, in the tables of --csv", valuation.byUnit().size() - MOST_PLANTS));
      }
    }
    if (valuation.byMonth().size() > 1) {
      lines.addAll(table("Month", valuation.byMonth(), account -> account.month, total));
    }
    return lines;
  }

  private static void addPart(List<String> lines, String label, double money) {
    if (Math.abs(money) >= LEAST_SHOWN) {
      lines.add(figure("  " + label, dollars(money)));
    }
  }

  private static void addVolumes(List<String> lines, Account total) {
    lines.add(figure("Energy sold (MWh)", amount(total.get(Item.SOLD_MWH))));
    if (total.get(Item.BOUGHT_MWH) > 0) {
      lines.add(figure("Energy bought (MWh)", amount(total.get(Item.BOUGHT_MWH))));
    }
    if (total.get(Item.SOLD_MWH) > 0) {
      lines.add(figure("Captured price (/MWh)", dollars(total.capturedPrice())));
    }
    if (total.get(Item.STARTS) > 0 || total.get(Item.CYCLES) == 0) {
      lines.add(figure("Starts", amount(total.get(Item.STARTS))));
    }
    if (total.get(Item.CYCLES) > 0) {
      lines.add(figure("Cycles", amount(total.get(Item.CYCLES))));
    }
    lines.add(figure("Hours on", amount(total.get(Item.HOURS_ON))));
  }

  /** Has the columns whose total is not 0. */
  private static List<String> table(
      String title, List<Account> accounts, Function<Account, String> name, Account total) {
    Map<String, ToDoubleFunction<Account>> columns = new LinkedHashMap<>();
    columns.put("Revenue", Account::revenue);
    columns.put("Fuel", account -> account.get(Item.FUEL));
    columns.put("Emissions", account -> account.get(Item.EMISSIONS));
    columns.put("Start-up", account -> account.get(Item.STARTUP));
    columns.put("Other", account -> account.get(Item.OTHER_COSTS));
    columns.put("MWh sold", account -> account.get(Item.SOLD_MWH));
    columns.put("Hours on", account -> account.get(Item.HOURS_ON));
    columns.put("Starts", account -> account.get(Item.STARTS));
    columns.put("Cycles", account -> account.get(Item.CYCLES));
    columns.values().removeIf(value -> Math.abs(value.applyAsDouble(total)) < LEAST_SHOWN);
    var table = new TextTable();
    table.add(
        Stream.of(Stream.of(title, "Profit"), columns.keySet().stream(), Stream.of("Price"))
            .flatMap(cells -> cells)
            .toList());
    for (Account account : accounts) {
      List<String> row = new ArrayList<>(List.of(name.apply(account), dollars(account.margin())));
      columns
          .values()
          .forEach(value -> row.add(format("%,d", Math.round(value.applyAsDouble(account)))));
      row.add(account.get(Item.SOLD_MWH) > 0 ? dollars(account.capturedPrice()) : "-");
      table.add(row);
    }
    return Stream.concat(Stream.of(""), table.lines().stream()).toList();
  }

  /** Sets a profit made in windows beside that of perfect foresight. */
  static List<String> foresight(Outcome limited, Outcome perfect) {
    double best = Math.max(-perfect.cost(), -limited.cost());
    List<String> lines =
        new ArrayList<>(List.of("", figure("With perfect foresight", dollars(best))));
    if (Double.isFinite(perfect.bound()) && -perfect.bound() - best >= LEAST_SHOWN) {
      lines.add(figure("  At most", dollars(-perfect.bound())));
    }
    lines.add(figure("  Lost in windows", dollars(best + limited.cost())));
    if (best > 0) {
      lines.add(figure("  Share earned", format("%.2f%%", -100 * limited.cost() / best)));
    }
    return lines;
  }

  private static String amount(double value) {
    return new DecimalFormat("#,##0.##", DecimalFormatSymbols.getInstance(Locale.ROOT))
        .format(value);
  }
}
