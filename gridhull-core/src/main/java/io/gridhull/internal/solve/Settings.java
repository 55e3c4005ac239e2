package io.gridhull.internal.solve;

import io.gridhull.Formulation;
import io.gridhull.InputException;
import io.gridhull.Method;
import io.gridhull.Solver;
import io.gridhull.internal.io.Text;
import java.io.Serializable;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * The options of a solve that are plain data, and so can be sent to another machine.
 *
 * @param limitSeconds may be infinite
 * @param formulation null to leave the choice to the method
 * @param solver null likewise
 * @param windowHours infinite to leave any windows to the length of the horizon
 * @param pieces the stretches to solve at once, or 0 to leave that to the length too
 * @param master the URL of a Spark cluster for them, or null
 */
public record Settings(
    double gap,
    double limitSeconds,
    int threads,
    Method method,
    @Nullable Formulation formulation,
    @Nullable Solver solver,
    double windowHours,
    double lookaheadHours,
    int pieces,
    @Nullable String master)
    implements Serializable {

  public static final double DEFAULT_GAP = 0.001;

  public Settings {
    require(gap, v -> v >= 0 && v < 1, "gap", "a fraction from 0 to below 1, as 0.001 for 0.1%");
    require(limitSeconds, v -> v >= 0, "time limit", "0 seconds or more");
    require(threads, v -> v >= 1, "number of threads", "1 or more");
    require(windowHours, v -> v > 0, "window", "more than 0 hours");
    require(lookaheadHours, v -> v >= 0 && Double.isFinite(v), "lookahead", "0 hours or more");
    require(pieces, v -> v >= 0 && v <= 1000, "number of pieces", "1 to 1000");
    threads = Math.min(threads, Runtime.getRuntime().availableProcessors());
  }

  public Settings(
      double gap,
      double limitSeconds,
      int threads,
      Method method,
      @Nullable Formulation formulation,
      @Nullable Solver solver,
      double windowHours,
      double lookaheadHours) {
    this(
        gap,
        limitSeconds,
        threads,
        method,
        formulation,
        solver,
        windowHours,
        lookaheadHours,
        0,
        null);
  }

  public Settings withGap(double share) {
    return new Settings(
        share,
        limitSeconds,
        threads,
        method,
        formulation,
        solver,
        windowHours,
        lookaheadHours,
        pieces,
        master);
  }

  public Settings withPieces(int count, @Nullable String masterUrl) {
    return new Settings(
        gap,
        limitSeconds,
        threads,
        method,
        formulation,
        solver,
        windowHours,
        lookaheadHours,
        count,
        masterUrl);
  }

  private static void require(double value, DoublePredicate valid, String name, String remedy) {
    if (!valid.test(value)) {
      throw new InputException("The %s is %s; use %s.".formatted(name, Text.number(value), remedy));
    }
  }

  public Settings withLimitSeconds(double seconds) {
    return new Settings(
        gap,
        seconds,
        threads,
        method,
        formulation,
        solver,
        windowHours,
        lookaheadHours,
        pieces,
        master);
  }

  public Settings withThreads(int count) {
    return new Settings(
        gap,
        limitSeconds,
        count,
        method,
        formulation,
        solver,
        windowHours,
        lookaheadHours,
        pieces,
        master);
  }

  /** Returns, as text, the options that decide the schedule of a solve that is not cut short. */
  public String identity() {
    return "%s %s %s %s %s %s"
            .formatted(gap, method, formulation, solver, windowHours, lookaheadHours)
        + (pieces == 0 ? "" : " " + pieces);
  }
}
