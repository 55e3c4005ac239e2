package io.gridhull.internal.results;

import io.gridhull.internal.io.Milestone;
import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.internal.io.solution.SolutionSummary;
import io.gridhull.internal.verify.Audit;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A problem with its verified schedules, and all else that the solution says. */
public final class Solved {
  public final Scenarios problem;
  public final Audit audit;
  public final SolutionSummary summary;
  public final List<Milestone> history;
  public final @Nullable SolutionPrices prices;
  public final StepTimes times;
  public final List<SolvedCase> cases;
  private @Nullable GroupTotals totals;

  public Solved(
      Scenarios problem,
      List<Schedule> schedules,
      Audit audit,
      SolutionSummary summary,
      List<Milestone> history,
      @Nullable SolutionPrices prices) {
    this.problem = problem;
    this.audit = audit;
    this.summary = summary;
    this.history = history;
    this.prices = prices;
    times = new StepTimes(problem.horizon());
    cases =
        IntStream.range(0, schedules.size())
            .mapToObj(s -> new SolvedCase(problem, s, schedules.get(s), audit.ledger(s), prices))
            .toList();
  }

  /** Returns whether the units sell at given prices, so that the cost is a profit, negated. */
  public boolean isMarket() {
    return problem.cases().get(0).marketPrice().isPresent();
  }

  /** Returns exact, approximate, given for a market's prices, or nothing without prices. */
  public String priceQuality() {
    return isMarket() ? "given" : prices == null ? "" : prices.exact() ? "exact" : "approximate";
  }

  public synchronized GroupTotals totals() {
    if (totals == null) {
      totals = new GroupTotals(this);
    }
    return totals;
  }

  /** Returns every pollutant that some unit emits. */
  public List<String> pollutants() {
    return cases.stream()
        .flatMap(solved -> solved.units.stream())
        .flatMap(unit -> unit.emissionsPerMmbtu.keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }
}
