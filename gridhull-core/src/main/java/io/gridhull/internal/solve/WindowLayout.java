package io.gridhull.internal.solve;

import io.gridhull.InputException;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.planning.CoarsePass;
import io.gridhull.model.Case;
import io.gridhull.model.Constraint;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import io.gridhull.model.StorageUnit;
import java.io.Serializable;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How a horizon is cut into windows and pieces.
 *
 * @param windowSteps the steps that a window keeps
 * @param isAutomatic whether the user left the windows open, and so wants the whole gap closed
 */
public record WindowLayout(int windowSteps, int lookaheadSteps, int pieces, boolean isAutomatic)
    implements Serializable {
  /** A horizon beyond the first length is rolled if it is large, and beyond the second always. */
  private static final double LONG_HOURS = 15 * 24;

  private static final double VERY_LONG_HOURS = 62 * 24;
  private static final long LARGE_UNIT_STEPS = 20_000;

  /** A window's time grows faster than its length, and its lookahead is solved twice. */
  private static final double WINDOW_HOURS = 48;

  private static final double LOOKAHEAD_HOURS = 24;

  /** On fine steps, a window keeps fewer hours. */
  private static final int MOST_WINDOW_STEPS = 96;

  /** A seam costs about one more window, and many pieces keep many cores busy to the end. */
  private static final double PIECE_HOURS = 10 * 24;

  private static final int MOST_PIECES = 24;

  /** Returns the layout, unless the problem is solved whole. */
  public static Optional<WindowLayout> of(Scenarios problem, Settings settings) {
    Horizon horizon = problem.horizon();
    boolean given = Double.isFinite(settings.windowHours());
    if (given
        && 60 * (settings.windowHours() + settings.lookaheadHours())
            >= (horizon.steps() - 1e-6) * horizon.stepMinutes()) {
      return Optional.empty();
    }
    if (!horizon.isChain() && (given || settings.pieces() > 1)) {
      throw new InputException(
          "A scenario tree cannot be solved in windows; leave the window and the pieces out.");
    }
    if (given) {
      return Optional.of(
          new WindowLayout(
                  steps(settings.windowHours(), "window", horizon),
                  steps(settings.lookaheadHours(), "lookahead", horizon),
                  Math.max(1, settings.pieces()),
                  false)
              .fitted(horizon));
    }
    if (settings.pieces() <= 1 && !isLong(problem, settings)) {
      return Optional.empty();
    }
    int window = Math.min(MOST_WINDOW_STEPS, covering(WINDOW_HOURS, horizon));
    return Optional.of(automatic(problem, settings, window))
        .filter(layout -> layout.seenSteps() < horizon.steps());
  }

  static WindowLayout automatic(Scenarios problem, Settings settings, int windowSteps) {
    Horizon horizon = problem.horizon();
    var layout = new WindowLayout(windowSteps, covering(LOOKAHEAD_HOURS, horizon), 1, true);
    int chosen =
        layout.hasLongBudget(problem)
            ? 1
            : 2 * (int) Math.min(MOST_PIECES / 2, hours(horizon) / PIECE_HOURS / 2);
    return new WindowLayout(
            windowSteps,
            layout.lookaheadSteps,
            settings.pieces() > 0 ? settings.pieces() : chosen,
            true)
        .fitted(horizon);
  }

  private static boolean isLong(Scenarios problem, Settings settings) {
    Case first = problem.cases().get(0);
    double hours = hours(problem.horizon());
    long size =
        (long) problem.horizon().steps()
            * problem.cases().size()
            * (first.thermalUnits().size() + first.combinedCyclePlants().size());
    return problem.horizon().isChain()
        && first.marketPrice().isEmpty()
        && Methods.decomposes(settings)
        && size > 0
        && (hours > VERY_LONG_HOURS || (hours > LONG_HOURS && size > LARGE_UNIT_STEPS));
  }

  private static double hours(Horizon horizon) {
    return horizon.steps() * horizon.stepMinutes() / 60;
  }

  static int covering(double hours, Horizon horizon) {
    return (int) Math.ceil(60 * hours / horizon.stepMinutes() - 1e-6);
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

  /** A piece must be longer than the window that mends its seam. */
  private WindowLayout fitted(Horizon horizon) {
    int most = horizon.steps() / windowSteps / (seenSteps() / windowSteps + 1);
    return new WindowLayout(
        windowSteps, lookaheadSteps, Math.max(1, Math.min(pieces, most)), isAutomatic);
  }

  int seenSteps() {
    return windowSteps + lookaheadSteps;
  }

  /** Returns the windows of so many steps. The first that sees their end is kept whole. */
  int windows(int steps) {
    return 1 + Math.max(0, steps - lookaheadSteps - 1) / windowSteps;
  }

  /** Returns the first step of each piece, and then the number of steps. */
  int[] cuts(int steps) {
    return IntStream.rangeClosed(0, pieces)
        .map(
            p ->
                p == pieces
                    ? steps
                    : (int) ((long) p * (steps / windowSteps) / pieces) * windowSteps)
        .toArray();
  }

  /** Returns whether some window keeps a step of a period whose end it does not see. */
  boolean hasLongBudget(Scenarios problem) {
    Horizon horizon = problem.horizon();
    for (Constraint rule :
        problem.cases().stream().flatMap(c -> c.constraints().stream()).toList()) {
      int[] edges = rule.period().edges(horizon);
      if (IntStream.range(1, edges.length)
          .anyMatch(k -> edges[k] > edges[k - 1] / windowSteps * windowSteps + seenSteps())) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns whether the lookahead is too short to tell what a unit's stored energy is worth. In a
   * market, windows stand for not knowing later prices, so no plan may use them.
   */
  boolean steers(StorageUnit unit, Scenarios problem) {
    return problem.cases().get(0).marketPrice().isEmpty()
        && CoarsePass.outlasts(unit, problem.horizon(), lookaheadSteps);
  }

  boolean needsCourse(Scenarios problem) {
    return hasLongBudget(problem)
        || problem.cases().stream()
            .flatMap(c -> c.storageUnits().stream())
            .anyMatch(unit -> steers(unit, problem));
  }
}
