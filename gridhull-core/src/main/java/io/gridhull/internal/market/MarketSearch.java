package io.gridhull.internal.market;

import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.ArrayList;
import java.util.List;

/**
 * Solves a case with market prices. Only constraints and cascades tie its devices together, so each
 * group that they tie, and each other device, is solved alone.
 */
public final class MarketSearch {
  /** The share of all costs by which two ways of adding them up may differ. */
  private static final double ROUNDING = 1e-9;

  private final Scenarios problem;
  private final Incumbent incumbent;
  private final Deadline deadline;
  private final List<Schedule.Builder> schedules;
  private final List<Part> parts = new ArrayList<>();

  /** Of the units that a dynamic program has solved. */
  private double exactValue;

  private double turnover;

  private MarketSearch(Scenarios problem, Incumbent incumbent, Deadline deadline) {
    this.problem = problem;
    this.incumbent = incumbent;
    this.deadline = deadline;
    schedules = problem.cases().stream().map(unused -> Schedule.builder()).toList();
  }

  /**
   * Searches until the incumbent is settled or time is up.
   *
   * @param plan how to solve the devices that need a MIP; it fixes no status
   */
  public static void solve(
      Scenarios problem, MipPlan plan, Incumbent incumbent, Deadline deadline) {
    var search = new MarketSearch(problem, incumbent, deadline);
    if (search.solveUnits(plan)) {
      search.solveParts();
    }
  }

  /** Returns false if time is up or a unit has no schedule. */
  private boolean solveUnits(MipPlan plan) {
    var seller = new Seller(problem);
    var ties = new Ties(problem);
    List<Integer> uncovered = new ArrayList<>();
    for (int unit = 0; unit < problem.cases().get(0).thermalUnits().size(); unit++) {
      if (deadline.hasPassed()) {
        return false;
      }
      var data = new UnitData(problem, unit);
      if (ties.isTied(data.unit(0).name())) {
        continue;
      }
      if (Seller.covers(data)) {
        exactValue += seller.sell(data, schedules);
        turnover += Math.abs(seller.lastCost());
      } else {
        uncovered.add(unit);
      }
      if (exactValue == Double.POSITIVE_INFINITY) {
        incumbent.raiseBound(exactValue);
        return false;
      }
    }
    parts.addAll(Part.of(problem, ties, uncovered, plan));
    return true;
  }

  /** Gains and losses may cancel, so the parts' own gaps need not give the gap of their sum. */
  private void solveParts() {
    publish();
    for (double gap : new double[] {incumbent.targetGap(), incumbent.targetGap() / 8, 0}) {
      List<Part> open = parts.stream().filter(part -> !part.isSolved()).toList();
      for (int i = 0; i < open.size() && !incumbent.isSettled(); i++) {
        double seconds = deadline.remainingSeconds() / (open.size() - i);
        open.get(i).solve(gap, new Deadline(seconds, deadline::hasPassed));
        if (gap == 0 || i + 1 == open.size() || open.get(i).bound() == Double.POSITIVE_INFINITY) {
          publish();
        }
      }
    }
  }

  private void publish() {
    if (parts.stream().anyMatch(part -> part.bound() == Double.POSITIVE_INFINITY)) {
      incumbent.raiseBound(Double.POSITIVE_INFINITY);
      return;
    }
    if (parts.stream().allMatch(Part::hasSchedule)) {
      parts.forEach(part -> part.write(schedules));
      double cost = incumbent.offer(schedules.stream().map(Schedule.Builder::build).toList());
      if (cost == Double.POSITIVE_INFINITY) {
        throw new IllegalStateException("The plants' best schedules break a rule.");
      }
    }
    double bound = exactValue + parts.stream().mapToDouble(Part::bound).sum();
    double scale = 1 + turnover + parts.stream().mapToDouble(Part::size).sum();
    double cost = incumbent.cost();
    boolean meets = Math.abs(bound - cost) <= ROUNDING * (scale + Math.abs(exactValue));
    incumbent.raiseBound(meets ? cost : bound);
  }
}
