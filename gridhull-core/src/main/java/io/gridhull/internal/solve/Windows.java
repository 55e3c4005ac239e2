package io.gridhull.internal.solve;

import io.gridhull.InputException;
import io.gridhull.Status;
import io.gridhull.internal.diagnosis.Diagnosis;
import io.gridhull.internal.io.Milestone;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.rolling.KeptSteps;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A solve in rolling windows. Each is solved together with its lookahead, and its own steps are
 * kept; the first that sees the end of the horizon is kept whole. No bound is claimed.
 */
final class Windows {
  private final Scenarios whole;
  private final Settings settings;
  private final Checkpoints checkpoints;
  private final Monitor monitor;
  private final Deadline deadline;
  private final KeptSteps kept;
  private final Verifier verifier;
  private final int windowSteps;
  private final int seenSteps;
  private final int windows;

  Windows(Scenarios whole, Settings settings, Checkpoints checkpoints, Monitor monitor) {
    this.whole = whole;
    this.settings = settings;
    this.checkpoints = checkpoints;
    this.monitor = monitor;
    deadline = new Deadline(settings.limitSeconds(), monitor::wantsEnd);
    kept = new KeptSteps(whole);
    verifier = new Verifier(whole);
    windowSteps = steps(settings.windowHours(), "window", whole.horizon());
    seenSteps = windowSteps + steps(settings.lookaheadHours(), "lookahead", whole.horizon());
    windows = 1 + (whole.horizon().steps() - seenSteps + windowSteps - 1) / windowSteps;
  }

  /** Returns whether the first window and its lookahead end before the horizon does. */
  static boolean areNeeded(Scenarios problem, Settings settings) {
    Horizon horizon = problem.horizon();
    double seenMinutes = 60 * (settings.windowHours() + settings.lookaheadHours());
    if (seenMinutes >= (horizon.steps() - 1e-6) * horizon.stepMinutes()) {
      return false;
    }
    if (!horizon.isChain()) {
      throw new InputException(
          "A scenario tree cannot be solved in windows; leave the window out.");
    }
    return true;
  }

  private static int steps(double hours, String name, Horizon horizon) {
    double steps = 60 * hours / horizon.stepMinutes();
    if (Math.abs(steps - Math.rint(steps)) > 1e-7 * steps) {
      throw new InputException(
          "The %s of %s hours is not a whole number of the case's %s-minute steps; use a multiple."
              .formatted(name, Text.number(hours), Text.number(horizon.stepMinutes())));
    }
    return (int) Math.rint(steps);
  }

  Outcome solve(List<Schedule> start) {
    boolean resuming = true;
    int cutShort = 0;
    for (int window = 1; window <= windows; window++) {
      int seen = Math.min(seenSteps, whole.horizon().steps() - kept.steps());
      int own = window == windows ? seen : windowSteps;
      Optional<byte[]> saved = resuming ? checkpoints.load(window) : Optional.empty();
      resuming = saved.isPresent();
      if (saved.isPresent()) {
        kept.keep(saved.get(), own);
        monitor.finishedWindow(window, windows, Double.NaN);
        continue;
      }
      Optional<Scenarios> next = kept.next(seen);
      if (next.isEmpty()) {
        return infeasibleAt(window, seen, List.of());
      }
      Outcome part = solve(next.get(), kept.next(start, seen), windows - window + 1);
      if (part.status() == Status.INFEASIBLE) {
        return infeasibleAt(window, seen, part.reasons());
      }
      if (part.status() == Status.UNKNOWN
          || (part.status() == Status.FEASIBLE && monitor.wantsEnd())) {
        String reason = "The run ended in %s.".formatted(name(window, seen));
        return blank().withoutSchedule(Status.UNKNOWN, Double.NEGATIVE_INFINITY, List.of(reason));
      }
      cutShort += part.status() == Status.FEASIBLE ? 1 : 0;
      byte[] decisions = kept.pack(part.schedules(), own);
      checkpoints.save(window, decisions);
      kept.keep(decisions, own);
      monitor.finishedWindow(window, windows, part.gap());
    }
    return join(cutShort);
  }

  /** A window that holds a schedule stops at about twice its even share of the time left. */
  private Outcome solve(Scenarios part, List<Schedule> start, int windowsLeft) {
    double remaining = deadline.remainingSeconds();
    var share = new Deadline(2 * remaining / (windowsLeft + 1), () -> false);
    return Solve.inOnePiece(
        part,
        settings.withLimitSeconds(remaining),
        start,
        new Monitor() {
          private boolean hasSchedule;

          @Override
          public void improved(Milestone milestone) {
            hasSchedule = Double.isFinite(milestone.cost());
          }

          @Override
          public boolean isCancelled() {
            return monitor.isCancelled() || (hasSchedule && share.hasPassed());
          }
        });
  }

  /** The case is infeasible only if the window is so whatever came before it. */
  private Outcome infeasibleAt(int window, int seen, List<String> reasons) {
    Optional<List<String>> regardless =
        window == 1
            ? Optional.of(reasons)
            : kept.nextFromAnyState(seen)
                .map(relaxed -> solve(relaxed, List.of(), Integer.MAX_VALUE - 1))
                .filter(outcome -> outcome.status() == Status.INFEASIBLE)
                .map(Outcome::reasons);
    String headline =
        regardless.isPresent()
            ? "No schedule exists for %s, whatever comes before it."
            : "No schedule exists for %s from the state that the earlier windows left; try a longer"
                + " lookahead.";
    List<String> all = new ArrayList<>(List.of(headline.formatted(name(window, seen))));
    regardless.orElse(reasons).forEach(reason -> all.add("Counting from its start: " + reason));
    return regardless.isPresent()
        ? blank().withoutSchedule(Status.INFEASIBLE, Double.POSITIVE_INFINITY, all)
        : blank().withoutSchedule(Status.UNKNOWN, Double.NEGATIVE_INFINITY, all);
  }

  private String name(int window, int seen) {
    return "window %d of %d (steps %d to %d)"
        .formatted(window, windows, kept.steps() + 1, kept.steps() + seen);
  }

  private Outcome join(int cutShort) {
    List<Schedule> schedules = kept.schedules();
    Audit audit = Solve.mustPass(verifier, schedules);
    List<String> warnings = new ArrayList<>(verifier.warnings());
    warnings.addAll(Diagnosis.warnings(whole));
    if (cutShort > 0) {
      warnings.add("%d of %d windows stopped short of the gap.".formatted(cutShort, windows));
    }
    Outcome outcome =
        Outcome.blank(whole, warnings, deadline.elapsedSeconds())
            .withSchedules(Status.FEASIBLE, schedules, audit, Double.NEGATIVE_INFINITY);
    var end = new Milestone(outcome.seconds(), outcome.bound(), outcome.cost());
    monitor.improved(end);
    return outcome.withHistory(List.of(end));
  }

  private Outcome blank() {
    return Outcome.blank(whole, verifier.warnings(), deadline.elapsedSeconds());
  }
}
