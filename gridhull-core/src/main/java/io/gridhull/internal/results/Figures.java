package io.gridhull.internal.results;

import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How numbers, money and the size of a problem are written for people. */
public final class Figures {
  private Figures() {}

  /** Returns what stands for the currency: the case's own, else $, and nothing for a market's. */
  public static String currency(Scenarios problem) {
    Case system = problem.cases().get(0);
    return system.currency().orElse(system.marketPrice().isPresent() ? "" : "$");
  }

  /** Returns a label with the problem's currency in the place of $. */
  public static String label(String text, Scenarios problem) {
    return text.replace("$", problem.cases().get(0).currency().orElse("$"));
  }

  /** Returns a number with at most two decimals, and commas between its thousands. */
  public static String number(double value) {
    return String.format(Locale.ROOT, "%,.2f", Math.abs(value) < 0.005 ? 0 : value)
        .replaceFirst("\\.00$", "");
  }

  /** Returns an amount with the problem's currency. */
  public static String money(double amount, Scenarios problem) {
    String currency = currency(problem);
    return currency.equals("$")
        ? number(amount).replaceFirst("^-?", "$0\\$")
        : (number(amount) + " " + currency).strip();
  }

  /** Returns a count with its noun. */
  public static String count(int count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  public static boolean isUncertain(Scenarios problem) {
    return problem.cases().size() > 1 || !problem.horizon().isChain();
  }

  /** Returns the size of a problem. */
  public static String describe(Scenarios problem) {
    Case system = problem.cases().get(0);
    Horizon horizon = problem.horizon();
    return Stream.of(
            Map.entry("thermal unit", system.thermalUnits().size()),
            Map.entry("combined-cycle plant", system.combinedCyclePlants().size()),
            Map.entry("profiled unit", system.profiledUnits().size()),
            Map.entry("storage unit", system.storageUnits().size()),
            Map.entry("line", system.lines().size()),
            Map.entry("link", system.links().size()),
            Map.entry("outage", system.contingencies().size()),
            Map.entry("step", horizon.steps()),
            Map.entry("node", horizon.isChain() ? 0 : horizon.nodes()),
            Map.entry("scenario", problem.cases().size() > 1 ? problem.cases().size() : 0))
        .filter(part -> part.getValue() > 0)
        .map(part -> count(part.getValue(), part.getKey()))
        .collect(Collectors.joining(", "));
  }
}
