package io.gridhull.internal.report;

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
public record Solved(
    Scenarios problem,
    List<Schedule> schedules,
    Audit audit,
    SolutionSummary summary,
    List<Milestone> history,
    @Nullable SolutionPrices prices) {

  List<SolvedCase> cases() {
    return IntStream.range(0, schedules.size()).mapToObj(s -> new SolvedCase(this, s)).toList();
  }

  /** Returns whether the units sell at given prices, so that the cost is a profit, negated. */
  boolean isMarket() {
    return problem.cases().get(0).marketPrice().isPresent();
  }
}
