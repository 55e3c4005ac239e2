package io.gridhull.internal.results;

import io.gridhull.internal.io.solution.SolutionPrices;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A unit's figures over the horizon, expected over all scenarios. One that is unknown is NaN. */
public final class UnitTotals {
  public final Unit unit;
  public final String zone;
  public final Sums sums = new Sums();
  public final double makeWhole;
  public final double lostOpportunity;
  private final Optional<SolutionPrices.Account> account;
  private double capacityMw = Double.NEGATIVE_INFINITY;

  private UnitTotals(SolvedCase solved, Unit unit) {
    this.unit = unit;
    zone = solved.zone(unit.bus);
    account = solved.account(unit);
    makeWhole = account.map(SolutionPrices.Account::makeWhole).orElse(Double.NaN);
    lostOpportunity = account.map(SolutionPrices.Account::lostOpportunity).orElse(Double.NaN);
  }

  public static List<UnitTotals> of(Solved solution) {
    Map<List<Object>, UnitTotals> all = new LinkedHashMap<>();
    for (SolvedCase solved : solution.cases) {
      for (Unit unit : solved.units) {
        UnitTotals totals = all.computeIfAbsent(unit.key(), unused -> new UnitTotals(solved, unit));
        totals.capacityMw = Math.max(totals.capacityMw, Sums.add(solved, unit, n -> totals.sums));
      }
    }
    return List.copyOf(all.values());
  }

  /** Returns the most that it can give in any step. */
  public double capacityMw() {
    return capacityMw;
  }

  /** Returns the revenue of its settlement, which may count a price above the shedding penalty. */
  public double revenue() {
    return account.map(SolutionPrices.Account::revenue).orElse(sums.get(Sums.Sum.REVENUE));
  }
}
