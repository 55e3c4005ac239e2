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
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A solve in rolling windows. Each is solved together with its lookahead, and its own steps are
 * kept; the first that sees the end of the horizon is kept whole. No bound is claimed.
 *
 * <p>A window that would miss a status fixed beyond its lookahead is solved again as far as that
 * status. One that has no schedule is solved together with 1, 2, 4, ... of the windows before it.
 */
final class Windows {
  private static final Pattern STEP = Pattern.compile("^(hour|step) (\\d+)");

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

  /** The windows, from 1, that stopped short of the gap. */
  private final BitSet cutShort = new BitSet();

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
    for (int window = 1; window <= windows; window++) {
      Optional<byte[]> saved = resuming ? checkpoints.load(window) : Optional.empty();
      resuming = saved.isPresent();
      if (saved.isPresent()) {
        kept.keep(saved.get(), end(window) - begin(window));
        monitor.finishedWindow(window, windows, Double.NaN);
        continue;
      }
      Optional<Outcome> failure = advance(window, start);
      if (failure.isPresent()) {
        return failure.get();
      }
    }
    return join();
  }

  private int begin(int window) {
    return (window - 1) * windowSteps;
  }

  private int end(int window) {
    return window == windows ? whole.horizon().steps() : window * windowSteps;
  }

  /** Keeps one more window, or returns the outcome of a run that cannot. */
  private Optional<Outcome> advance(int window, List<Schedule> start) {
    int first = window;
    int seenEnd = Math.min(whole.horizon().steps(), begin(window) + seenSteps);
    while (true) {
      kept.rewind(begin(first));
      int seen = seenEnd - begin(first);
      Outcome part =
          kept.next(seen)
              .map(next -> solve(next, kept.next(start, seen), windows - window + 1))
              .orElseGet(() -> infeasible(List.of()));
      if (part.status() == Status.INFEASIBLE) {
        Optional<List<String>> proof =
            first == 1 ? Optional.of(part.reasons()) : reasonsFromAnyState(first, window, seen);
        if (proof.isPresent()) {
          return Optional.of(infeasibleAt(window, seenEnd, proof.get()));
        }
        first = Math.max(1, first - Math.max(1, window - first));
      } else if (part.status() == Status.UNKNOWN
          || (part.status() == Status.FEASIBLE && monitor.wantsEnd())) {
        String reason = "The run ended in %s.".formatted(name(window, seenEnd));
        return Optional.of(
            blank().withoutSchedule(Status.UNKNOWN, Double.NEGATIVE_INFINITY, List.of(reason)));
      } else {
        int own = end(window) - begin(first);
        kept.keep(kept.pack(part.schedules(), own), own);
        int missed = window == windows ? -1 : kept.missedStatus().orElse(-1);
        if (missed < seenEnd) {
          save(first, window, part);
          return Optional.empty();
        }
        seenEnd = missed + 1;
      }
    }
  }

  /** Nothing from a window that was cut short onwards is saved, so that another run redoes it. */
  private void save(int first, int last, Outcome part) {
    cutShort.set(first, last + 1, part.status() == Status.FEASIBLE);
    for (int window = first; window <= last && cutShort.isEmpty(); window++) {
      int from = begin(window) - begin(first);
      checkpoints.save(window, kept.pack(part.schedules(), from, end(window) - begin(window)));
    }
    monitor.finishedWindow(last, windows, part.gap());
  }

  /** A window that holds a schedule stops at about twice its even share of the time left. */
  private Outcome solve(Scenarios part, List<Schedule> start, int windowsLeft) {
    double remaining = deadline.remainingSeconds();
    var share = new Deadline(2 * remaining / (windowsLeft + 1), () -> false);
    var watch =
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
        };
    Settings timed = settings.withLimitSeconds(remaining);
    return windowsLeft > 1
        ? Solve.window(part, timed, start, watch)
        : Solve.inOnePiece(part, timed, start, watch);
  }

  /** Returns why a window has no schedule whatever comes before it, if that is so. */
  private Optional<List<String>> reasonsFromAnyState(int first, int window, int seen) {
    return (first < window ? Optional.<Scenarios>empty() : kept.nextFromAnyState(seen))
        .map(relaxed -> solve(relaxed, List.of(), Integer.MAX_VALUE - 1))
        .filter(outcome -> outcome.status() == Status.INFEASIBLE)
        .map(Outcome::reasons);
  }

  private Outcome infeasibleAt(int window, int seenEnd, List<String> reasons) {
    List<String> all = new ArrayList<>();
    all.add(
        "No schedule exists for %s, whatever comes before it.".formatted(name(window, seenEnd)));
    for (String reason : reasons) {
      all.add(
          STEP.matcher(reason)
              .replaceFirst(at -> "$1 " + (kept.steps() + Integer.parseInt(at.group(2)))));
    }
    return infeasible(all);
  }

  private Outcome infeasible(List<String> reasons) {
    return blank().withoutSchedule(Status.INFEASIBLE, Double.POSITIVE_INFINITY, reasons);
  }

  private String name(int window, int seenEnd) {
    return "window %d of %d (steps %d to %d)"
        .formatted(window, windows, begin(window) + 1, seenEnd);
  }

  private Outcome join() {
    List<Schedule> schedules = kept.schedules();
    Audit audit = Solve.mustPass(verifier, schedules);
    List<String> warnings = new ArrayList<>(verifier.warnings());
    warnings.addAll(Diagnosis.warnings(whole));
    warnings.addAll(StorageTies.warnings(whole, schedules));
    if (!cutShort.isEmpty()) {
      warnings.add(
          "%d of %d windows stopped short of the gap.".formatted(cutShort.cardinality(), windows));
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
