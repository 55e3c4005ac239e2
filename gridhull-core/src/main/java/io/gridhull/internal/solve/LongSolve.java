package io.gridhull.internal.solve;

import static java.util.Objects.requireNonNull;

import io.gridhull.Status;
import io.gridhull.internal.diagnosis.Diagnosis;
import io.gridhull.internal.io.Milestone;
import io.gridhull.internal.rolling.Course;
import io.gridhull.internal.rolling.KeptSteps;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.system.RowKey;
import io.gridhull.internal.system.RowKind;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.internal.verify.Wording;
import io.gridhull.model.Constraint;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A solve in windows, with a bound for the whole horizon, and further work to close its gap. */
final class LongSolve {
  /** The share of a time limit by which the first schedule should be there. */
  private static final double ROLLING_SHARE = 0.7;

  /** The share of the gap that a window aims for; the rest is for its edges and the bound. */
  private static final double GAP_SHARE = 0.4;

  /** Work that closes less than this share of what is missing will not close the rest. */
  private static final double WORTHWHILE = 0.1;

  /** A batch of rounds on the bound is far cheaper than a pass over the windows. */
  private static final double WORTHWHILE_FOR_BOUND = 0.02;

  private static final int STRETCHES_AT_ONCE = 8;
  private static final int MOST_EFFORT = 16;

  private final Scenarios problem;
  private final Settings settings;
  private final WindowLayout layout;
  private final Checkpoints checkpoints;
  private final Monitor monitor;
  private final Deadline deadline;
  private final Verifier verifier;
  private final List<String> warnings = new ArrayList<>();
  private final List<Milestone> history = new ArrayList<>();
  private List<Schedule> schedules = List.of();
  private @Nullable Audit audit;
  private boolean proves = true;
  private double cost = Double.POSITIVE_INFINITY;
  private double bound = Double.NEGATIVE_INFINITY;

  LongSolve(
      Scenarios problem,
      Settings settings,
      WindowLayout layout,
      Checkpoints checkpoints,
      Monitor monitor) {
    this.problem = problem;
    this.settings = settings;
    this.layout = layout;
    this.checkpoints = checkpoints;
    this.monitor = monitor;
    deadline = new Deadline(settings.limitSeconds(), monitor::wantsEnd);
    verifier = new Verifier(problem);
  }

  private WindowSolver solver(int effort) {
    return layout.isAutomatic()
        ? new WindowSolver(
            settings.withGap(GAP_SHARE * settings.gap()),
            Methods.decomposes(settings) && !isMarket() ? effort : 0,
            true)
        : new WindowSolver(settings, 0, true);
  }

  private boolean isMarket() {
    return problem.cases().get(0).marketPrice().isPresent();
  }

  /** Leaves out the bound, and all work after the first schedule. */
  LongSolve withoutProof() {
    proves = false;
    return this;
  }

  Outcome solve(List<Schedule> start) {
    warnings.addAll(verifier.warnings());
    warnings.addAll(Diagnosis.warnings(problem));
    Scenarios settled = CyclicLevels.settle(problem, deadline);
    Course course = Course.NONE;
    if (layout.needsCourse(settled)) {
      monitor.reached("planning reservoirs and budgets", Double.NaN);
      course = Roller.plan(new KeptSteps(settled), 0, layout, deadline);
    }
    Rolled rolled =
        layout.pieces() == 1
            ? null
            : new Pieces(settled, layout, solver(1), checkpoints, monitor, deadline)
                .roll(course, ROLLING_SHARE * deadline.remainingSeconds())
                .filter(this::adopt)
                .orElse(null);
    if (rolled == null) {
      if (layout.pieces() > 1 && !deadline.hasPassed()) {
        warnings.add("The pieces could not be joined, so the horizon was rolled through in one.");
      }
      Roller roller = roller(settled).along(course);
      Roller.Failure failure = roller.roll(start).orElse(null);
      if (failure != null) {
        return failed(failure, start);
      }
      rolled = roller.rolled;
      if (!roller.cutShort.isEmpty()) {
        warnings.add(
            "%d of %d windows stopped short of the gap."
                .formatted(
                    roller.cutShort.cardinality(), layout.windows(problem.horizon().steps())));
      }
      if (!adopt(rolled)) {
        Solve.mustPass(verifier, CyclicLevels.restore(problem, settled, rolled.kept.schedules()));
      }
    }
    if (proves && isMarket()) {
      bound =
          Solve.inOnePiece(
                  problem,
                  settings.withLimitSeconds(deadline.remainingSeconds()),
                  schedules,
                  deadline::hasPassed)
              .bound();
    } else if (proves) {
      closeGap(rolled, course);
    }
    return conclude();
  }

  private Roller roller(Scenarios settled) {
    Horizon horizon = problem.horizon();
    return new Roller(settled, layout, solver(1), deadline)
        .with(
            checkpoints,
            (window, end, gap) -> {
              monitor.reached(Wording.reach(horizon, end), (double) end / horizon.steps());
              monitor.finishedWindow(window, layout.windows(horizon.steps()), gap);
            },
            ROLLING_SHARE * deadline.remainingSeconds());
  }

  /** A level that was chosen beforehand may be what leaves no schedule. */
  private Outcome failed(Roller.Failure failure, List<Schedule> start) {
    if (failure.status() == Status.INFEASIBLE && CyclicLevels.exist(problem)) {
      return Solve.inOnePiece(
          problem, settings.withLimitSeconds(deadline.remainingSeconds()), start, monitor);
    }
    return Outcome.blank(problem, warnings, deadline.elapsedSeconds())
        .withoutSchedule(
            failure.status(),
            failure.status() == Status.INFEASIBLE
                ? Double.POSITIVE_INFINITY
                : Double.NEGATIVE_INFINITY,
            failure.reasons());
  }

  /** Takes the kept steps as the schedule, and returns true, if the whole of it is valid. */
  private boolean adopt(Rolled rolled) {
    List<Schedule> joined =
        CyclicLevels.restore(problem, rolled.kept.whole, rolled.kept.schedules());
    Audit checked = verifier.check(joined);
    if (checked.violations().isEmpty() && checked.cost() < cost) {
      schedules = joined;
      audit = checked;
      cost = checked.cost();
      note();
    }
    return checked.violations().isEmpty();
  }

  private void note() {
    var now = new Milestone(deadline.elapsedSeconds(), Math.min(bound, cost), cost);
    history.add(now);
    monitor.improved(now);
  }

  /** Returns the dollars by which the gap is too wide. */
  private double missing() {
    return cost - bound - Math.max(settings.gap(), 2e-8) * Math.abs(cost);
  }

  private boolean goesOn() {
    return missing() > 0 && !deadline.hasPassed();
  }

  private void closeGap(Rolled rolled, Course course) {
    try (var whole =
        new WholeBound(problem, multipliers(rolled, course), settings.threads(), deadline)) {
      raise(whole);
      for (int effort = 1;
          layout.isAutomatic() && goesOn();
          effort = Math.min(MOST_EFFORT, 2 * effort)) {
        double before = missing();
        boolean isSound = improve(rolled, effort);
        raise(whole);
        if (!isSound || !(before - missing() > WORTHWHILE * before)) {
          break;
        }
      }
    }
  }

  /** A budget that outlasts the windows has the course's price. */
  private Map<RowKey, Double> multipliers(Rolled rolled, Course course) {
    Map<RowKey, Double> multipliers = rolled.multipliers();
    for (int s = 0; s < problem.cases().size(); s++) {
      List<Constraint> rules = problem.cases().get(s).constraints();
      for (int c = 0; c < rules.size(); c++) {
        Course.Route route = course.of(s, rules.get(c)).orElse(null);
        int[] edges = rules.get(c).period().edges(problem.horizon());
        for (int k = 1; route != null && k < edges.length; k++) {
          double price =
              problem.probability(s) * route.price().applyAsDouble((edges[k - 1] + edges[k]) / 2);
          if (edges[k] - edges[k - 1] > layout.windowSteps()) {
            multipliers.put(new RowKey(RowKind.CONSTRAINT, s, edges[k] - 1, c, 0, true), price);
            multipliers.put(new RowKey(RowKind.CONSTRAINT, s, edges[k] - 1, c, 0, false), -price);
          }
        }
      }
    }
    return multipliers;
  }

  private void raise(WholeBound whole) {
    for (int slow = 0; slow < 3 && goesOn() && !whole.isSpent(); ) {
      double gain = whole.raise();
      bound = whole.value();
      if (gain > 0) {
        note();
      }
      slow = gain > WORTHWHILE_FOR_BOUND * missing() || Double.isInfinite(gain) ? 0 : slow + 1;
    }
  }

  /**
   * Solves stretches again, those with the widest gaps of their own first. Each pass lays them
   * across the edges of the pass before. Returns whether the kept steps are still valid as a whole.
   */
  private boolean improve(Rolled rolled, int effort) {
    int length = layout.windowSteps();
    int steps = problem.horizon().steps();
    ToDoubleFunction<Integer> regret =
        from -> Arrays.stream(rolled.regret, from, Math.min(steps, from + length)).sum();
    int offset = Integer.numberOfTrailingZeros(effort) % 2 == 0 ? length / 2 : 0;
    List<Integer> waiting =
        IntStream.iterate(offset, from -> from < steps, from -> from + length)
            .boxed()
            .sorted(Comparator.comparingDouble(regret).reversed())
            .collect(Collectors.toCollection(ArrayList::new));
    var mender = new Mender(rolled, settings.threads(), deadline);
    double saved = 0;
    for (int all = waiting.size();
        !waiting.isEmpty()
            && saved < missing()
            && deadline.remainingSeconds() > 0.03 * deadline.elapsedSeconds(); ) {
      List<Integer> batch = new ArrayList<>();
      for (int from : waiting) {
        if (batch.size() < STRETCHES_AT_ONCE
            && batch.stream().allMatch(other -> Math.abs(other - from) > length)) {
          batch.add(from);
        }
      }
      waiting.removeAll(batch);
      double gain = mender.improve(batch, length, solver(effort), deadline.remainingSeconds() / 2);
      saved += gain;
      monitor.reached("improving windows", 1 - (double) waiting.size() / all);
      if (saved + gain * waiting.size() / batch.size() < WORTHWHILE * missing()
          && all - waiting.size() > STRETCHES_AT_ONCE) {
        break;
      }
    }
    return saved == 0 || adopt(rolled);
  }

  private Outcome conclude() {
    if (bound > cost + 0.01 + 1e-6 * Math.abs(cost)) {
      warnings.add(
          "The bound of %s is above the verified cost, so it was dropped; please report this case."
              .formatted(Wording.number(bound)));
      bound = Double.NEGATIVE_INFINITY;
      history.clear();
    }
    if (proves && layout.isAutomatic() && goesOn()) {
      warnings.add(
          "The gap stopped closing before it met the target, so the run has ended. A wider --gap ends it sooner.");
    }
    warnings.addAll(StorageTies.warnings(problem, schedules));
    note();
    return Outcome.blank(problem, warnings, deadline.elapsedSeconds())
        .withSchedules(
            missing() <= 1e-6 ? Status.OPTIMAL : Status.FEASIBLE,
            schedules,
            requireNonNull(audit),
            Math.min(bound, cost))
        .withHistory(history);
  }
}
