package io.gridhull.internal.pricing;

import io.gridhull.PricingRule;
import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.internal.io.solution.SolutionPrices.Account;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.search.prices.HullPrices;
import io.gridhull.internal.search.prices.HullPrices.Accuracy;
import io.gridhull.internal.search.prices.HullPricing;
import io.gridhull.internal.verify.Audit;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Prices a schedule and settles it. At any prices, the lost opportunities of the units, the loads,
 * the reserve requirements and the network add up to the cost less the Lagrangian bound; each is
 * worked out by itself.
 */
public final class Pricing {
  private static final int MOST_NAMES = 5;

  private final Scenarios problem;
  private final HullPrices prices;
  private final List<Books> books = new ArrayList<>();
  private final Map<String, Account> accounts = new LinkedHashMap<>();

  /** The names of the accounts that {@link HullPrices#bestProfit} belongs to, in its order. */
  private final List<String> responders = new ArrayList<>();

  private Pricing(Scenarios problem, List<Schedule> schedules, Audit audit, HullPrices prices) {
    this.problem = problem;
    this.prices = prices;
    for (int s = 0; s < schedules.size(); s++) {
      books.add(new Books(problem, s, schedules.get(s), audit, prices));
    }
  }

  /** Prices valid schedules, one for each scenario, of a problem that has no market prices. */
  public static SolutionPrices of(
      PricingRule rule,
      Scenarios problem,
      List<Schedule> schedules,
      Audit audit,
      int threads,
      Deadline deadline) {
    HullPrices prices =
        switch (rule) {
          case FIXED -> HullPricing.fixed(problem, schedules, threads, deadline);
          case CONVEX_HULL -> HullPricing.convexHull(problem, threads, deadline);
        };
    return new Pricing(problem, schedules, audit, prices).settle(rule);
  }

  /** Returns a rule's name on the command line and in files. */
  public static String label(PricingRule rule) {
    return rule.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private SolutionPrices settle(PricingRule rule) {
    addGenerators();
    addStorage();
    for (int i = 0; i < responders.size(); i++) {
      addBestProfit(responders.get(i), prices.bestProfit()[i]);
    }
    // A schedule that keeps its rules only within a tolerance can beat the best by a trifle.
    accounts.replaceAll(
        (name, a) -> new Account(a.revenue(), a.cost(), Math.max(0, a.lostOpportunity())));
    return new SolutionPrices(
        label(rule),
        prices.accuracy() == Accuracy.EXACT && prices.estimated().isEmpty(),
        notes(rule),
        books.stream().map(Books::energyPrices).toList(),
        books.stream().map(Books::reservePrices).toList(),
        accounts,
        Math.max(0, prices.bestRent() - books.stream().mapToDouble(Books::rent).sum()),
        Math.max(0, books.stream().mapToDouble(Books::reservesLost).sum()),
        Math.max(0, books.stream().mapToDouble(Books::loadsLost).sum()),
        prices.bound());
  }

  private void addGenerators() {
    Case first = problem.cases().get(0);
    first.thermalUnits().forEach(unit -> responders.add(unit.name()));
    first.combinedCyclePlants().forEach(plant -> responders.add(plant.name()));
    for (int s = 0; s < books.size(); s++) {
      Case system = problem.cases().get(s);
      for (ThermalUnit unit : system.thermalUnits()) {
        add(unit.name(), books.get(s).of(unit));
      }
      for (CombinedCyclePlant plant : system.combinedCyclePlants()) {
        add(plant.name(), books.get(s).of(plant));
      }
      for (ProfiledUnit unit : system.profiledUnits()) {
        add(unit.name(), books.get(s).of(unit));
        addBestProfit(unit.name(), books.get(s).bestProfit(unit));
      }
    }
  }

  /** A storage unit may have the name of a generator, and must not share its account. */
  private void addStorage() {
    var generators = Map.copyOf(accounts);
    for (int s = 0; s < books.size(); s++) {
      for (StorageUnit unit : problem.cases().get(s).storageUnits()) {
        String name = unit.name() + (generators.containsKey(unit.name()) ? " (storage)" : "");
        responders.add(name);
        add(name, books.get(s).of(unit));
      }
    }
  }

  private void addBestProfit(String name, double profit) {
    add(name, new Account(0, 0, profit));
  }

  private void add(String name, Account part) {
    accounts.merge(
        name,
        part,
        (a, b) ->
            new Account(
                a.revenue() + b.revenue(),
                a.cost() + b.cost(),
                a.lostOpportunity() + b.lostOpportunity()));
  }

  private List<String> notes(PricingRule rule) {
    List<String> notes = new ArrayList<>();
    String reason =
        switch (prices.accuracy()) {
          case EXACT -> "";
          case TOO_LARGE -> "the case has too many steps or nodes for the exact method";
          case OUT_OF_TIME -> "the run ended before they converged; allow it more time";
          case STALLED -> "their linear program did not converge";
        };
    if (!reason.isEmpty()) {
      notes.add("The prices are approximate: " + reason + ".");
    }
    List<String> estimated = prices.estimated().stream().map(responders::get).distinct().toList();
    if (!estimated.isEmpty()) {
      notes.add(
          "The convex hull of %s%s is only approximated: lost opportunity there is an upper bound%s."
              .formatted(
                  estimated.stream()
                      .limit(MOST_NAMES)
                      .collect(Collectors.joining("\", \"", "\"", "\"")),
                  estimated.size() > MOST_NAMES
                      ? " and " + (estimated.size() - MOST_NAMES) + " more"
                      : "",
                  rule == PricingRule.CONVEX_HULL ? ", and the prices are approximate" : ""));
    }
    if (books.stream().anyMatch(Books::paysAboveCap)) {
      notes.add(
          "The shedding penalty caps the price at a bus where a unit runs. That unit is settled at"
              + " what its output saves the system, which is more.");
    }
    return notes;
  }
}
