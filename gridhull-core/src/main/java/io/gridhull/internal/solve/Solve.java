package io.gridhull.internal.solve;

import io.gridhull.Status;
import io.gridhull.internal.diagnosis.Diagnosis;
import io.gridhull.internal.io.Milestone;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * One solve of a whole horizon. The search runs on another thread, so that the deadline holds
 * whatever the search does; every schedule is audited as it is found, so none is left to check.
 */
public final class Solve {
  /** How long the search may take, after its deadline, to finish the schedule that it holds. */
  private static final double GRACE_SECONDS = 0.5;

  /** How far the solvers' tolerances may put a bound above a verified cost. */
  private static final double ROUNDING_SHARE = 1e-6;

  private static final double ROUNDING_DOLLARS = 0.01;

  private final Scenarios problem;
  private final Settings settings;
  private final Monitor monitor;
  private final Deadline deadline;
  private final Incumbent incumbent;
  private final Queue<Milestone> unreported = new ConcurrentLinkedQueue<>();
  private final List<Milestone> history = new ArrayList<>();
  private final Queue<String> warnings = new ConcurrentLinkedQueue<>();
  private final Queue<Integer> sweptSteps = new ConcurrentLinkedQueue<>();
  private volatile boolean cancelled;
  private double giveUpSeconds = Double.POSITIVE_INFINITY;
  private @Nullable Verifier verifier;
  private @Nullable Audited best;

  private record Audited(List<Schedule> schedules, Audit audit) {}

  Solve(Scenarios problem, Settings settings, Monitor monitor) {
    this.problem = problem;
    this.settings = settings;
    this.monitor = monitor;
    deadline = new Deadline(settings.limitSeconds(), () -> cancelled);
    incumbent =
        new Incumbent(
            this::appraise,
            settings.gap(),
            (bound, cost) -> unreported.add(new Milestone(deadline.elapsedSeconds(), bound, cost)));
  }

  /**
   * Solves a problem, in windows if the settings ask for them.
   *
   * @param start earlier schedules to begin from, or none
   */
  public static Outcome run(
      Scenarios problem,
      Settings settings,
      List<Schedule> start,
      Checkpoints checkpoints,
      Monitor monitor) {
    WarmStart.checkCount(problem, start);
    return Windows.areNeeded(problem, settings)
        ? new Windows(problem, settings, checkpoints, monitor).solve(start)
        : inOnePiece(problem, settings, start, monitor);
  }

  static Outcome inOnePiece(
      Scenarios problem, Settings settings, List<Schedule> start, Monitor monitor) {
    return new Solve(problem, settings, monitor).await(start);
  }

  /** Returns the audit of schedules that were put together from verified parts. */
  static Audit mustPass(Verifier verifier, List<Schedule> schedules) {
    Audit audit = verifier.check(schedules);
    if (!audit.violations().isEmpty()) {
      throw new IllegalStateException(
          "The schedule breaks a rule. " + audit.violations().get(0).message());
    }
    return audit;
  }

  Incumbent incumbent() {
    return incumbent;
  }

  Outcome await(List<Schedule> start) {
    return await(() -> search(start));
  }

  /** Waits for a search, which returns the reasons if the problem is infeasible. */
  Outcome await(Callable<List<String>> search) {
    List<String> reasons = List.of();
    try {
      cancelled = monitor.wantsEnd();
      var attempt = Attempt.start(search);
      if (attempt.await(this::poll)) {
        Optional<String> failure = attempt.failure();
        if (failure.isPresent() && incumbent.schedules().isPresent()) {
          warnings.add("The schedule is the best found until the search " + failure.get());
        } else {
          reasons = attempt.result();
        }
      }
    } finally {
      cancelled = true;
    }
    Outcome outcome = conclude(reasons);
    report();
    return outcome.withHistory(history);
  }

  private List<String> search(List<Schedule> start) {
    warnings.addAll(verifier().warnings());
    warnings.addAll(Diagnosis.warnings(problem));
    List<String> evident = Diagnosis.quick(problem);
    if (!evident.isEmpty()) {
      incumbent.raiseBound(Double.POSITIVE_INFINITY);
      return evident;
    }
    if (!start.isEmpty()) {
      new WarmStart(problem, settings, incumbent, deadline).offer(start).ifPresent(warnings::add);
    }
    Methods.run(problem, settings, incumbent, deadline, sweptSteps::add);
    return incumbent.bound() == Double.POSITIVE_INFINITY && incumbent.schedules().isEmpty()
        ? Diagnosis.explain(problem, deadline)
        : List.of();
  }

  /** Passes on the news, and returns whether to stop waiting for the search. */
  private boolean poll() {
    report();
    if (monitor.wantsEnd()) {
      cancelled = true;
    }
    if (deadline.hasPassed()) {
      giveUpSeconds = Math.min(giveUpSeconds, deadline.elapsedSeconds() + GRACE_SECONDS);
    }
    return deadline.elapsedSeconds() > giveUpSeconds;
  }

  private void report() {
    for (Integer done = sweptSteps.poll(); done != null; done = sweptSteps.poll()) {
      monitor.swept(done, problem.horizon().steps());
    }
    for (Milestone next = unreported.poll(); next != null; next = unreported.poll()) {
      history.add(next);
      monitor.improved(next);
    }
  }

  /** Only the searching side asks, and first of all from one thread. */
  private Verifier verifier() {
    if (verifier == null) {
      verifier = new Verifier(problem);
    }
    return verifier;
  }

  private double appraise(List<Schedule> schedules) {
    Audit audit = verifier().check(schedules);
    if (!audit.violations().isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    synchronized (this) {
      if (best == null || audit.cost() < best.audit().cost()) {
        best = new Audited(List.copyOf(schedules), audit);
      }
    }
    return audit.cost();
  }

  private Outcome conclude(List<String> reasons) {
    boolean settled = incumbent.isSettled();
    double bound = incumbent.bound();
    Audited found;
    synchronized (this) {
      found = best;
    }
    Outcome blank = Outcome.blank(problem, warnings, deadline.elapsedSeconds());
    if (found == null) {
      return bound == Double.POSITIVE_INFINITY
          ? blank.withoutSchedule(Status.INFEASIBLE, bound, reasons)
          : blank.withoutSchedule(Status.UNKNOWN, bound, List.of());
    }
    double cost = found.audit().cost();
    if (bound > cost + ROUNDING_DOLLARS + ROUNDING_SHARE * Math.abs(cost)) {
      throw new IllegalStateException(
          "The bound of %s is above the verified cost of %s.".formatted(bound, cost));
    }
    return blank.withSchedules(
        settled ? Status.OPTIMAL : Status.FEASIBLE,
        found.schedules(),
        found.audit(),
        Math.min(bound, cost));
  }
}
