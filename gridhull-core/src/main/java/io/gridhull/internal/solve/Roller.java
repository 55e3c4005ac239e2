package io.gridhull.internal.solve;

import io.gridhull.Status;
import io.gridhull.internal.planning.CoarsePass;
import io.gridhull.internal.rolling.Course;
import io.gridhull.internal.rolling.KeptSteps;
import io.gridhull.internal.rolling.Window;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Rolls through a problem. Each window is solved together with its lookahead, and its own steps are
 * kept; the first that sees the end of the horizon is kept whole.
 *
 * <p>A window that would miss a status fixed beyond its lookahead is solved again as far as that
 * status. One that has no schedule is solved together with 1, 2, 4, ... of the windows before it.
 */
final class Roller {
  private static final Pattern STEP = Pattern.compile("^(hour|step) (\\d+)");

  /** The course is planned again after this share of what was left, or after so many hours. */
  private static final double REPLAN_SHARE = 0.25;

  private static final double REPLAN_HOURS = 61 * 24;

  /** Why there is no schedule. */
  record Failure(Status status, List<String> reasons) {}

  /**
   * Hears that the steps before {@code end} are kept; the gap is NaN if an earlier run kept them.
   */
  interface Listener {
    void finished(int window, int end, double gap);
  }

  final Rolled rolled;

  /** The windows, from 1, that stopped short of the gap. */
  final BitSet cutShort = new BitSet();

  private final Scenarios whole;
  private final WindowLayout layout;
  private final WindowSolver solver;
  private final Deadline deadline;
  private final KeptSteps kept;
  private final int windows;
  private final boolean needsCourse;
  private Checkpoints checkpoints = Checkpoints.NONE;
  private Listener listener = (window, end, gap) -> {};
  private Deadline aim;
  private Course course = Course.NONE;
  private int plannedAt;

  /** The problem has no cyclic level. */
  Roller(Scenarios whole, WindowLayout layout, WindowSolver solver, Deadline deadline) {
    this.whole = whole;
    this.layout = layout;
    this.solver = solver;
    this.deadline = deadline;
    aim = deadline;
    rolled = new Rolled(whole);
    kept = rolled.kept;
    windows = layout.windows(whole.horizon().steps());
    needsCourse = layout.needsCourse(whole);
  }

  /** Sets where windows are saved, who hears of them, and within how long they should all end. */
  Roller with(Checkpoints saved, Listener heard, double seconds) {
    checkpoints = saved;
    listener = heard;
    aim = new Deadline(seconds, () -> false);
    return this;
  }

  /** Takes a course that was planned from the first step. */
  Roller along(Course planned) {
    course = planned;
    plannedAt = 1;
    return this;
  }

  Optional<Failure> roll(List<Schedule> start) {
    boolean resuming = true;
    for (int window = 1; window <= windows; window++) {
      Optional<byte[]> saved = resuming ? checkpoints.load(window) : Optional.empty();
      resuming = saved.isPresent();
      if (saved.isPresent()) {
        rolled.load(saved.get(), begin(window), end(window) - begin(window));
        listener.finished(window, end(window), Double.NaN);
        continue;
      }
      Optional<Failure> failure = advance(window, start);
      if (failure.isPresent()) {
        return failure;
      }
    }
    return Optional.empty();
  }

  private int begin(int window) {
    return (window - 1) * layout.windowSteps();
  }

  private int end(int window) {
    return window == windows ? whole.horizon().steps() : window * layout.windowSteps();
  }

  /** Returns the course for a window. When it is planned depends on the window's number alone. */
  private Course course(int window) {
    int due = 1;
    for (int next = 1; next <= window && needsCourse; ) {
      due = next;
      int left = whole.horizon().steps() - begin(due);
      double steps =
          Math.min(REPLAN_SHARE * left, WindowLayout.covering(REPLAN_HOURS, whole.horizon()));
      next +=
          CoarsePass.isQuick(whole, left) && left <= 30 * layout.windowSteps()
              ? 1
              : Math.max(1, (int) (steps / layout.windowSteps()));
    }
    if (needsCourse && due != plannedAt && window < windows) {
      course = plan(kept, begin(due), layout, deadline);
      plannedAt = due;
    }
    return course;
  }

  /**
   * Plans all that is left after some kept steps, while the calling thread watches the deadline.
   */
  static Course plan(KeptSteps kept, int from, WindowLayout layout, Deadline deadline) {
    return Window.open(kept, from, kept.whole.horizon().steps(), Course.NONE)
        .flatMap(
            rest ->
                Attempt.within(
                    deadline,
                    own ->
                        CoarsePass.plan(
                            rest.problem(), from, unit -> layout.steers(unit, kept.whole), own)))
        .orElse(Course.NONE);
  }

  /** Keeps one more window, or returns why it cannot. */
  private Optional<Failure> advance(int window, List<Schedule> start) {
    int steps = whole.horizon().steps();
    int first = window;
    int seenEnd = Math.min(steps, begin(window) + layout.seenSteps());
    while (true) {
      int from = begin(first);
      Window cut = Window.open(kept, from, seenEnd, course(first)).orElse(null);
      double share = 2 * aim.remainingSeconds() / (windows - window + 2);
      WindowSolver.Part part =
          cut == null
              ? null
              : solver.solve(cut.problem(), kept.slice(start, from, seenEnd), share, deadline);
      if (cut == null || part == null || part.outcome().status() == Status.INFEASIBLE) {
        List<String> reasons = part == null ? List.of() : part.outcome().reasons();
        if (!solver.insists()) {
          return Optional.of(new Failure(Status.UNKNOWN, reasons));
        }
        if (first == 1 && seenEnd < steps && hasStartTrajectories()) {
          seenEnd = Math.min(steps, 2 * seenEnd);
          continue;
        }
        Optional<List<String>> proof =
            first == 1
                ? Optional.of(reasons)
                : first == window ? reasonsFromAnyState(from, seenEnd) : Optional.empty();
        if (proof.isPresent()) {
          return Optional.of(infeasibleAt(window, from, seenEnd, proof.get()));
        }
        first = Math.max(1, first - Math.max(1, window - first));
      } else if (part.outcome().status() == Status.UNKNOWN
          || (part.outcome().status() == Status.FEASIBLE
              && window < windows
              && deadline.hasPassed())) {
        return Optional.of(
            new Failure(
                Status.UNKNOWN, List.of("The run ended in %s.".formatted(name(window, seenEnd)))));
      } else {
        rolled.keep(part, cut, from, end(window) - from);
        int missed = window == windows ? -1 : kept.missedStatus(end(window)).orElse(-1);
        if (missed < seenEnd) {
          save(first, window, part.outcome(), share);
          return Optional.empty();
        }
        seenEnd = missed + 1;
      }
    }
  }

  /**
   * A window lacks the trajectories of starts after it, so its having no schedule proves nothing.
   */
  private boolean hasStartTrajectories() {
    return whole.cases().get(0).thermalUnits().stream()
        .anyMatch(unit -> !unit.startupTrajectoryMw().isEmpty());
  }

  /** Nothing from a window that was cut short onwards is saved, so that another run redoes it. */
  private void save(int first, int last, Outcome part, double shareSeconds) {
    cutShort.set(
        first,
        last + 1,
        part.status() == Status.FEASIBLE
            && (solver.effort() == 0 || part.seconds() >= shareSeconds));
    for (int window = first; window <= last && cutShort.isEmpty(); window++) {
      checkpoints.save(window, rolled.save(begin(window), end(window) - begin(window)));
    }
    listener.finished(last, end(last), part.gap());
  }

  /** Returns why some steps have no schedule whatever comes before them, if that is so. */
  private Optional<List<String>> reasonsFromAnyState(int from, int to) {
    return Window.fromAnyState(kept, from, to)
        .map(
            relaxed ->
                new WindowSolver(solver.settings(), 0, true)
                    .solve(relaxed, List.of(), 0, deadline)
                    .outcome())
        .filter(outcome -> outcome.status() == Status.INFEASIBLE)
        .map(Outcome::reasons);
  }

  private Failure infeasibleAt(int window, int from, int seenEnd, List<String> reasons) {
    List<String> all = new ArrayList<>();
    all.add(
        "No schedule exists for %s, whatever comes before it.".formatted(name(window, seenEnd)));
    for (String reason : reasons) {
      all.add(
          STEP.matcher(reason).replaceFirst(at -> "$1 " + (from + Integer.parseInt(at.group(2)))));
    }
    return new Failure(Status.INFEASIBLE, all);
  }

  private String name(int window, int seenEnd) {
    return "window %d of %d (steps %d to %d)"
        .formatted(window, windows, begin(window) + 1, seenEnd);
  }
}
