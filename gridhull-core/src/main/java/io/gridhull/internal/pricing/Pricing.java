package io.gridhull.internal.pricing;

import io.gridhull.InputException;
import io.gridhull.PricingRule;
import io.gridhull.internal.io.solution.ShadowPrices;
import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.internal.io.solution.SolutionPrices.Account;
import io.gridhull.internal.results.Unit;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.search.prices.HullPrices;
import io.gridhull.internal.search.prices.HullPrices.Accuracy;
import io.gridhull.internal.search.prices.HullPricing;
import io.gridhull.internal.system.Roster;
import io.gridhull.internal.system.RowKey;
import io.gridhull.internal.system.RowKind;
import io.gridhull.internal.verify.Audit;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Prices a schedule and settles it. At any prices, the lost opportunities of the units, the loads,
 * the reserve requirements, the constraints and the network add up to the cost less the Lagrangian
 * bound; each is worked out by itself.
 */
public final class Pricing {
  private static final int MOST_NAMES = 5;
  private static final double AT_LIMIT_MW = 1e-3;

  /** The values of stored energy are quick to find, and get this long whatever the deadline. */
  private static final double STORAGE_SECONDS = 30;

  private final Roster roster;
  private final List<Schedule> schedules;
  private final HullPrices prices;
  private final List<Books> books = new ArrayList<>();
  private final Map<String, Account> accounts = new LinkedHashMap<>();

  /** The names of the accounts that {@link HullPrices#bestProfit} belongs to, in its order. */
  private final List<String> responders = new ArrayList<>();

  private Pricing(Scenarios problem, List<Schedule> schedules, Audit audit, HullPrices prices) {
    roster = new Roster(problem);
    this.schedules = schedules;
    this.prices = prices;
    for (int s = 0; s < schedules.size(); s++) {
      books.add(new Books(roster, s, schedules.get(s), audit, prices));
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
    return new Pricing(problem, schedules, audit, find(rule, problem, schedules, threads, deadline))
        .settle(rule);
  }

  /** Settles schedules at the multipliers that windows have found. */
  public static SolutionPrices at(
      Map<RowKey, Double> multipliers,
      PricingRule rule,
      Scenarios problem,
      List<Schedule> schedules,
      Audit audit,
      int threads) {
    return new Pricing(problem, schedules, audit, HullPricing.given(problem, multipliers, threads))
        .settle(rule);
  }

  public static HullPrices find(
      PricingRule rule,
      Scenarios problem,
      List<Schedule> schedules,
      int threads,
      Deadline deadline) {
    return switch (rule) {
      case FIXED -> HullPricing.fixed(problem, schedules, threads, deadline);
      case CONVEX_HULL -> HullPricing.convexHull(problem, threads, deadline);
    };
  }

  /** Returns a rule's name on the command line and in files. */
  public static String label(PricingRule rule) {
    return rule.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private SolutionPrices settle(PricingRule rule) {
    if ((prices.accuracy() == Accuracy.OUT_OF_TIME || prices.accuracy() == Accuracy.STALLED)
        && ignoresCongestion()) {
      throw new InputException("it ended before it had priced any line limit; allow it more time.");
    }
    addAccounts();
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
        limits(rule),
        accounts,
        lost(Books::networkLost),
        lost(Books::reservesLost),
        lost(Books::loadsLost),
        lost(Books::constraintsLost),
        prices.bound());
  }

  /** Prices that ignore every line limit are no locational prices, if the schedule meets one. */
  private boolean ignoresCongestion() {
    if (prices.rows().stream().anyMatch(priced -> priced.row().key.kind() == RowKind.LINE)) {
      return false;
    }
    return IntStream.range(0, books.size())
        .anyMatch(
            s -> {
              double[][] injectionMw =
                  IntStream.range(0, roster.nodes)
                      .mapToObj(books.get(s).measures::injectionMw)
                      .toArray(double[][]::new);
              return !roster.grids.get(s).screen(injectionMw, -AT_LIMIT_MW).isEmpty();
            });
  }

  private List<ShadowPrices> limits(PricingRule rule) {
    var deadline = new Deadline(STORAGE_SECONDS, () -> false);
    return books.stream()
        .map(
            own ->
                new ShadowPrices(true, own.bindings(), own.storedEnergy(rule, schedules, deadline)))
        .toList();
  }

  private double lost(ToDoubleFunction<Books> part) {
    return Math.max(0, books.stream().mapToDouble(part).sum());
  }

  private void addAccounts() {
    String[] names = new String[roster.members.size()];
    for (int s = 0; s < books.size(); s++) {
      Books own = books.get(s);
      for (int device : roster.devicesIn(s)) {
        Unit unit = own.measures.unit(device);
        if (unit != null) {
          names[device] = own.solved.accountName(unit);
          add(names[device], own.account(device, unit));
        }
      }
    }
    responders.addAll(Arrays.asList(names).subList(0, roster.blocks));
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
          case BY_WINDOW -> "they were found window by window";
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
