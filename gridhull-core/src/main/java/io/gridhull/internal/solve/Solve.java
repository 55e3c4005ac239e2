package io.gridhull.internal.solve;

import io.gridhull.Status;
import io.gridhull.internal.diagnosis.Diagnosis;
import io.gridhull.internal.io.Milestone;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.run.StageReport;
import io.gridhull.internal.search.Search;
import io.gridhull.internal.system.RowKey;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.internal.verify.Wording;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * One solve of a whole horizon. The search runs on another thread, so that the deadline holds
 * whatever the search does; every schedule is appraised as it is found, and the best is audited.
 */
public final class Solve {
  /** How long the search may take, after its deadline, to finish the schedule that it holds. */
  private static final double GRACE_SECONDS = 0.5;

  /** What rounding may add to the cost when spare reserve is released. */
  private static final double TRIM_DOLLARS = 1e-6;

  private final Scenarios problem;
  private final Settings settings;
  private final Monitor monitor;
  private final Deadline deadline;
  private final Incumbent incumbent;
  private final Queue<Milestone> unreported = new ConcurrentLinkedQueue<>();
  private final List<Milestone> history = new ArrayList<>();
  private final Queue<String> warnings = new ConcurrentLinkedQueue<>();
  private final Queue<Integer> sweptSteps = new ConcurrentLinkedQueue<>();
  private final Queue<StageReport> stages = new ConcurrentLinkedQueue<>();
  private volatile boolean cancelled;
  private volatile double trustedFromSeconds;
  private boolean isWindow;
  private volatile Map<RowKey, Double> multipliers = Map.of();
  private double giveUpSeconds = Double.POSITIVE_INFINITY;
  private @Nullable Verifier verifier;

  Solve(Scenarios problem, Settings settings, Monitor monitor) {
    this.problem = problem;
    this.settings = settings;
    this.monitor = monitor;
    deadline = new Deadline(settings.limitSeconds(), () -> cancelled);
    incumbent =
        new Incumbent(
            schedules -> verifier().appraise(schedules),
            settings.gap(),
            new Incumbent.Listener() {
              @Override
              public void improved(double bound, double cost) {
                unreported.add(new Milestone(deadline.elapsedSeconds(), bound, cost));
              }

              @Override
              public void finished(StageReport stage) {
                stages.add(stage);
              }
            });
  }

  /**
   * Solves a problem, in windows if the settings or its length ask for them.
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
    return WindowLayout.of(problem, settings)
        .map(layout -> new LongSolve(problem, settings, layout, checkpoints, monitor).solve(start))
        .orElseGet(() -> inOnePiece(problem, settings, start, monitor));
  }

  static Outcome inOnePiece(
      Scenarios problem, Settings settings, List<Schedule> start, Monitor monitor) {
    return new Solve(problem, settings, monitor).await(start);
  }

  /**
   * Returns a solve of steps after which the horizon goes on, so that stored energy is worth
   * keeping.
   */
  static Solve ofWindow(Scenarios problem, Settings settings, Monitor monitor) {
    var solve = new Solve(problem, settings, monitor);
    solve.isWindow = true;
    return solve;
  }

  /** Looks for a schedule at a fixed effort, which may leave the gap open or find none. */
  Outcome dive(List<Schedule> start, int effort) {
    return await(
        () -> {
          if (!start.isEmpty()) {
            incumbent.offer(start);
          }
          multipliers = Search.dive(problem, settings.threads(), effort, incumbent, deadline);
          return List.of();
        });
  }

  /** Returns the multipliers of the relaxation that a dive has solved. */
  Map<RowKey, Double> multipliers() {
    return multipliers;
  }

  /** Returns the audit of schedules that were appraised, whole or in parts. */
  public static Audit mustPass(Verifier verifier, List<Schedule> schedules) {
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
    history.replaceAll(
        at ->
            at.seconds() < trustedFromSeconds
                ? new Milestone(at.seconds(), Double.NEGATIVE_INFINITY, at.cost())
                : at);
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
    searchUntilTrue(() -> Methods.run(problem, settings, incumbent, deadline, sweptSteps::add));
    if (incumbent.schedules().isPresent()) {
      new StorageTies(problem, isWindow)
          .settle(incumbent.schedules().get(), deadline)
          .ifPresent(incumbent::replace);
    }
    return incumbent.bound() == Double.POSITIVE_INFINITY && incumbent.schedules().isEmpty()
        ? Diagnosis.explain(problem, deadline)
        : List.of();
  }

  /** Runs a method, and once more without presolve if a schedule shows its bound to be false. */
  void searchUntilTrue(Runnable method) {
    method.run();
    if (dropFalseBound("The search was repeated without presolve.")) {
      method.run();
    }
  }

  private boolean dropFalseBound(String consequence) {
    OptionalDouble claimed = incumbent.dropFalseBound();
    if (claimed.isPresent()) {
      trustedFromSeconds = deadline.elapsedSeconds();
      warnings.add(
          "A solver claimed %s, but a verified schedule costs %s, so the claim was dropped. %s"
              .formatted(
                  Double.isFinite(claimed.getAsDouble())
                      ? "a bound of " + Wording.number(claimed.getAsDouble())
                      : "that there is no schedule",
                  Wording.number(incumbent.cost()),
                  consequence));
    }
    return claimed.isPresent();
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
    for (StageReport stage = stages.poll(); stage != null; stage = stages.poll()) {
      monitor.finished(stage);
    }
    for (Integer done = sweptSteps.poll(); done != null; done = sweptSteps.poll()) {
      monitor.swept(done, problem.horizon().steps());
    }
    for (Milestone next = unreported.poll(); next != null; next = unreported.poll()) {
      history.add(next);
      monitor.improved(next);
    }
  }

  private synchronized Verifier verifier() {
    if (verifier == null) {
      verifier = new Verifier(problem);
    }
    return verifier;
  }

  private Outcome conclude(List<String> reasons) {
    dropFalseBound("No bound is proven; please report this case.");
    double bound = incumbent.bound();
    List<Schedule> found = incumbent.schedules().orElse(null);
    if (found == null) {
      Outcome blank = Outcome.blank(problem, warnings, deadline.elapsedSeconds());
      return bound == Double.POSITIVE_INFINITY
          ? blank.withoutSchedule(Status.INFEASIBLE, bound, reasons)
          : blank.withoutSchedule(Status.UNKNOWN, bound, List.of());
    }
    List<Schedule> trimmed = SpareReserve.release(problem, found);
    Audit audit = verifier().check(trimmed);
    if (audit.violations().isEmpty() && audit.cost() <= incumbent.cost() + TRIM_DOLLARS) {
      found = trimmed;
    } else {
      audit = mustPass(verifier(), found);
    }
    warnings.addAll(StorageTies.warnings(problem, found));
    return Outcome.blank(problem, warnings, deadline.elapsedSeconds())
        .withSchedules(
            incumbent.isWithinGap(audit.cost()) ? Status.OPTIMAL : Status.FEASIBLE,
            found,
            audit,
            Math.min(bound, audit.cost()));
  }
}
