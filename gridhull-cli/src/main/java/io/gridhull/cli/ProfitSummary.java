package io.gridhull.cli;

import static io.gridhull.cli.Summary.figure;
import static io.gridhull.cli.Terminal.dollars;
import static io.gridhull.cli.Terminal.format;

import io.gridhull.Status;
import io.gridhull.internal.market.Earnings;
import io.gridhull.internal.results.Figures;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.CostKind;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** A self-schedule in a few lines, for its plants' owner. Money is in the prices' currency. */
final class ProfitSummary {
  private static final int MOST_PLANTS = 30;

  private ProfitSummary() {}

  static List<String> of(Outcome outcome, Audit audit) {
    Scenarios problem = outcome.problem();
    Horizon horizon = problem.horizon();
    List<Earnings> plants = Earnings.of(problem, outcome.schedules(), audit);
    List<String> lines = new ArrayList<>();
    lines.add(figure("Status", outcome.status().name().toLowerCase(Locale.ROOT)));
    lines.add(
        figure("Steps", format("%,d of %s min", horizon.steps(), amount(horizon.stepMinutes()))));
    if (Figures.isUncertain(problem)) {
      lines.add("Figures are expected values over the scenarios.");
    }
    double revenue = -audit.cost(CostKind.MARKET_REVENUE) - audit.cost(CostKind.LOAD_REVENUE);
    lines.add(figure("Profit", dollars(-audit.cost())));
    if (outcome.status() != Status.OPTIMAL || outcome.cost() - outcome.bound() >= 0.005) {
      lines.add(figure("  At most", dollars(-outcome.bound())));
    }
    lines.add(figure("Revenue", dollars(revenue)));
    lines.add(figure("Costs", dollars(audit.cost() + revenue)));
    for (CostKind kind : CostKind.values()) {
      boolean isRevenue = kind == CostKind.MARKET_REVENUE || kind == CostKind.LOAD_REVENUE;
      if (!isRevenue && Math.abs(audit.cost(kind)) >= 0.005) {
        lines.add(figure("  " + kind.label(), dollars(audit.cost(kind))));
      }
    }
    lines.add(figure("Energy sold (MWh)", total(plants, Earnings::energyMwh)));
    lines.add(figure("Starts", total(plants, Earnings::starts)));
    lines.add(figure("Hours on", total(plants, Earnings::hoursOn)));
    if (plants.size() > 1) {
      lines.addAll(table(plants));
    }
    return lines;
  }

  private static List<String> table(List<Earnings> plants) {
    var table = new TextTable();
    table.add("Plant", "Profit", "Revenue", "Costs", "Starts", "Hours on");
    plants.stream()
        .sorted(Comparator.comparingDouble(plant -> -Math.abs(plant.profit())))
        .limit(MOST_PLANTS)
        .forEach(plant -> table.add(row(plant)));
    List<String> lines = new ArrayList<>(List.of(""));
    lines.addAll(table.lines());
    if (plants.size() > MOST_PLANTS) {
      lines.add(format("and %,d more, in the solution file", plants.size() - MOST_PLANTS));
    }
    return lines;
  }

  private static List<String> row(Earnings plant) {
    return List.of(
        plant.name(),
        dollars(plant.profit()),
        dollars(plant.revenue()),
        dollars(plant.cost()),
        amount(plant.starts()),
        amount(plant.hoursOn()));
  }

  private static String total(List<Earnings> plants, ToDoubleFunction<Earnings> figure) {
    return amount(plants.stream().mapToDouble(figure).sum());
  }

  private static String amount(double value) {
    return new DecimalFormat("#,##0.##", DecimalFormatSymbols.getInstance(Locale.ROOT))
        .format(value);
  }
}
