package io.gridhull.internal.simulate;

import io.gridhull.internal.lp.MipOptions;
import io.gridhull.internal.network.Grid;
import io.gridhull.internal.planning.LinearPlan;
import io.gridhull.internal.rolling.Course;
import io.gridhull.internal.rolling.KeptSteps;
import io.gridhull.internal.rolling.Window;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.solve.Multipliers;
import io.gridhull.internal.system.RowKey;
import io.gridhull.internal.system.RowKind;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Dispatches a case a short interval at a time. Each dispatch sees a little further, and knows of
 * no failure that has not happened. One that cannot follow the day-ahead commitment may leave it.
 * One that has no schedule even so is redone from 1, 2, 4, ... intervals earlier, with hindsight.
 */
final class RealTime {
  private static final double MIP_GAP = 2e-3;
  private static final long MIP_NODES = 200;

  /** The format's way to write that there is no limit. */
  private static final double NO_LIMIT_MW = 1e8;

  /** The prices of the kept steps. */
  final Map<RowKey, Double> multipliers = new HashMap<>();

  /** How many dispatches left the commitment, and how many needed hindsight. */
  int departures;

  int revisions;

  /** The step that was reached. */
  int reached;

  private final Case actual;
  private final Orders orders;
  private final DispatchRules rules;
  private final Breakdowns breakdowns;
  private final KeptSteps kept;
  private final Course course;
  private final int steps;
  private final int intervalSteps;
  private final int foresightSteps;

  /** The line limits that bound in the last dispatch, each at step 0. */
  private List<RowKey> binding = List.of();

  /** The case has no cyclic level. */
  RealTime(Case actual, Orders orders, DispatchRules rules, Breakdowns breakdowns) {
    this.actual = actual;
    this.orders = orders;
    this.rules = rules;
    this.breakdowns = breakdowns;
    kept = new KeptSteps(Scenarios.of(actual));
    course = orders.course(actual);
    steps = actual.horizon().steps();
    intervalSteps = Math.max(1, DispatchRules.steps(rules.intervalMinutes(), actual.horizon()));
    foresightSteps =
        Math.max(
            DispatchRules.steps(rules.foresightMinutes(), actual.horizon()),
            actual.thermalUnits().stream()
                .mapToInt(unit -> unit.startupTrajectoryMw().size())
                .max()
                .orElse(0));
  }

  /** Returns the schedule, unless time is up or some step has none. */
  Optional<Schedule> run(Deadline deadline, IntConsumer progress) {
    while (reached < steps) {
      int end =
          breakdowns.next(reached, Math.min(steps, (reached / intervalSteps + 1) * intervalSteps));
      int from = reached;
      while (!dispatch(from, end, deadline)) {
        if (from == 0 || deadline.hasPassed()) {
          return Optional.empty();
        }
        revisions += from == reached ? 1 : 0;
        from = Math.max(0, from - Math.max(intervalSteps, reached - from));
      }
      reached = end;
      progress.accept(reached);
    }
    return Optional.of(kept.schedules().get(0));
  }

  private boolean dispatch(int from, int end, Deadline deadline) {
    Window window =
        Window.open(kept, from, Math.min(steps, end + foresightSteps), course).orElse(null);
    if (window == null) {
      return false;
    }
    Case known = breakdowns.known(from, reached, window.problem().cases().get(0));
    var following = new Following(actual, orders, rules, window.span(), from);
    if (solve(window, following.strictly(known), from, end, deadline)) {
      return true;
    }
    boolean solved = solve(window, following.loosely(known), from, end, deadline);
    departures += solved ? 1 : 0;
    return solved;
  }

  private boolean solve(Window window, Case system, int from, int end, Deadline deadline) {
    var idle = new IdleUnits(system);
    while (true) {
      Scenarios problem = Scenarios.of(idle.restricted());
      try (var plan = new LinearPlan(problem)) {
        plan.expect(
            binding.stream()
                .flatMap(key -> IntStream.range(0, system.horizon().steps()).mapToObj(key::at))
                .toList());
        boolean isRelaxed = plan.relax(deadline);
        if (!(isRelaxed ? idle.release(plan) : idle.release())) {
          return isRelaxed
              && plan.commit(new MipOptions().gap(MIP_GAP).nodeLimit(MIP_NODES), deadline)
              && keep(plan, problem, window, from, end);
        }
      }
    }
  }

  private boolean keep(LinearPlan plan, Scenarios problem, Window window, int from, int end) {
    List<Schedule> schedules = plan.schedules();
    Audit audit = new Verifier(problem).check(schedules);
    if (!audit.violations().isEmpty()) {
      return false;
    }
    kept.keep(kept.pack(schedules, audit, 0, end - from), from, end - from);
    Map<RowKey, Double> found = plan.multipliers();
    binding =
        found.keySet().stream()
            .filter(this::isSteadyLimit)
            .map(key -> key.at(0))
            .distinct()
            .sorted(RowKey.ORDER)
            .toList();
    if (from < reached) {
      multipliers.keySet().removeIf(key -> key.node() >= from && key.node() < end);
    }
    Multipliers.add(multipliers, found, window, kept.whole, from, from, end);
    return true;
  }

  private boolean isSteadyLimit(RowKey key) {
    return key.kind() == RowKind.LINE
        && !(key.detail() == Grid.INTACT
                ? actual.lines().get(key.object()).normalLimitMw()
                : actual.lines().get(key.object()).emergencyLimitMw())
            .anyMatch(mw -> mw >= NO_LIMIT_MW);
  }
}
