package io.gridhull.internal.solve;

import io.gridhull.internal.planning.CoarsePass;
import io.gridhull.internal.rolling.Course;
import io.gridhull.internal.rolling.Span;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.Case;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Chooses the level of each cyclic storage unit beforehand, so that windows can start from it. */
public final class CyclicLevels {
  private CyclicLevels() {}

  static boolean exist(Scenarios problem) {
    return problem.cases().stream()
        .flatMap(c -> c.storageUnits().stream())
        .anyMatch(StorageUnit::cyclic);
  }

  /** Returns the problem with those units beginning and ending at the coarse pass's level. */
  static Scenarios settle(Scenarios problem, Deadline deadline) {
    if (!exist(problem)) {
      return problem;
    }
    Course course =
        Attempt.within(deadline, own -> CoarsePass.plan(problem, 0, unit -> false, own))
            .orElse(Course.NONE);
    int last = problem.horizon().steps() - 1;
    return settle(
        problem,
        (scenario, unit) ->
            course
                .of(scenario, unit)
                .map(route -> route.amount().applyAsDouble(last))
                .orElse(unit.maxLevelMwh().at(last) / 2));
  }

  /** Returns the problem with those units at the levels that schedules have chosen. */
  public static Scenarios settle(Scenarios problem, List<Schedule> schedules) {
    return settle(
        problem,
        (scenario, unit) ->
            schedules.get(scenario).get(Quantity.INITIAL_LEVEL_MWH, unit.name()).at(0));
  }

  private static Scenarios settle(
      Scenarios problem, BiFunction<Integer, StorageUnit, Double> levelMwh) {
    int last = problem.horizon().steps() - 1;
    List<Case> cases = new ArrayList<>();
    for (Case system : problem.cases()) {
      int scenario = cases.size();
      cases.add(
          system.toBuilder()
              .storageUnits(
                  Span.each(
                      system.storageUnits(),
                      unit -> {
                        double least =
                            Math.max(unit.minLevelMwh().at(last), unit.finalMinLevelMwh());
                        double most =
                            Math.min(unit.maxLevelMwh().at(last), unit.finalMaxLevelMwh());
                        double mwh =
                            Math.max(least, Math.min(most, levelMwh.apply(scenario, unit)));
                        return unit.cyclic()
                            ? unit.toBuilder()
                                .cyclic(false)
                                .initialLevelMwh(mwh)
                                .finalMinLevelMwh(mwh)
                                .finalMaxLevelMwh(mwh)
                                .build()
                            : unit;
                      }))
              .build());
    }
    return Scenarios.of(cases);
  }

  /** Turns schedules of the settled problem into those of the problem itself. */
  public static List<Schedule> restore(
      Scenarios problem, Scenarios settled, List<Schedule> schedules) {
    List<Schedule> restored = new ArrayList<>();
    for (int s = 0; s < schedules.size(); s++) {
      Schedule.Builder schedule = schedules.get(s).toBuilder();
      List<StorageUnit> stores = problem.cases().get(s).storageUnits();
      for (int i = 0; i < stores.size(); i++) {
        if (stores.get(i).cyclic()) {
          schedule.set(
              Quantity.INITIAL_LEVEL_MWH,
              stores.get(i).name(),
              Series.of(settled.cases().get(s).storageUnits().get(i).initialLevelMwh()));
        }
      }
      restored.add(schedule.build());
    }
    return restored;
  }
}
