package io.gridhull.internal.report;

import io.gridhull.internal.io.solution.SolutionPrices.Account;
import io.gridhull.model.Series;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A unit's figures over the horizon, expected over all scenarios. One that is unknown is NaN. */
record UnitTotals(
    Unit unit,
    double capacityMw,
    double energyMwh,
    double hoursOn,
    double starts,
    double cost,
    double revenue,
    double makeWhole,
    double lostOpportunity) {

  static Collection<UnitTotals> of(List<SolvedCase> cases) {
    Map<List<Object>, UnitTotals> totals = new LinkedHashMap<>();
    for (SolvedCase solved : cases) {
      Optional<Series> market = solved.system.marketPrice();
      for (Unit unit : solved.units) {
        Optional<Account> account = solved.account(unit);
        var share =
            new UnitTotals(
                unit,
                solved.nodes().mapToDouble(unit.capacityMw()).max().orElseThrow(),
                solved.expected(unit.outputMw()) * solved.stepHours,
                solved.expected(unit.on()) * solved.stepHours,
                solved.expected(unit.starts()),
                solved.expected(unit.cost()),
                market.isPresent()
                    ? solved.marketRevenue(unit, market.get())
                    : account.map(Account::revenue).orElse(Double.NaN),
                account.map(Account::makeWhole).orElse(Double.NaN),
                account.map(Account::lostOpportunity).orElse(Double.NaN));
        totals.merge(unit.key(), share, (sum, more) -> sum.plus(more, market.isPresent()));
      }
    }
    return totals.values();
  }

  /** An account already covers all cases, so only a market's revenue adds up. */
  private UnitTotals plus(UnitTotals other, boolean market) {
    return new UnitTotals(
        unit,
        Math.max(capacityMw, other.capacityMw),
        energyMwh + other.energyMwh,
        hoursOn + other.hoursOn,
        starts + other.starts,
        cost + other.cost,
        market ? revenue + other.revenue : revenue,
        makeWhole,
        lostOpportunity);
  }
}
