package io.gridhull.internal.run;

import io.gridhull.model.Schedule;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The best schedule and the best bound of one solve. Safe from any thread.
 *
 * <p>A method never states a cost: an appraiser that shares nothing with it checks and prices every
 * schedule that it offers.
 */
public final class Incumbent {
  /** The relative gap that counts as 0, given the tolerances of the solvers. */
  private static final double CLOSED_GAP = 2e-8;

  /** The gap in dollars that counts as 0, for objectives near 0. */
  private static final double CLOSED_DOLLARS = 1e-6;

  /** How far the solvers' tolerances may put a bound above a verified cost. */
  private static final double ROUNDING_SHARE = 1e-6;

  private static final double ROUNDING_DOLLARS = 0.01;

  private final ToDoubleFunction<List<Schedule>> appraiser;
  private final double targetGap;
  private final Listener listener;
  private @Nullable List<Schedule> schedules;
  private double cost = Double.POSITIVE_INFINITY;
  private double bound = Double.NEGATIVE_INFINITY;
  private boolean droppedBound;

  /** Hears of each improvement, on the thread that made it. Either figure may be infinite. */
  public interface Listener {
    void improved(double bound, double cost);

    default void finished(StageReport stage) {}
  }

  /**
   * Starts with no schedule and no bound.
   *
   * @param appraiser gives the expected cost of one schedule per scenario, or infinity if they
   *     break a rule
   * @param targetGap the gap to reach, as a share of the cost
   */
  public Incumbent(
      ToDoubleFunction<List<Schedule>> appraiser, double targetGap, Listener listener) {
    this.appraiser = appraiser;
    this.targetGap = Math.max(targetGap, CLOSED_GAP);
    this.listener = listener;
  }

  /** Runs a stage of the search, and reports it with the work that it describes at its end. */
  public <T> T stage(String name, String why, Supplier<T> stage, Supplier<String> work) {
    long start = System.nanoTime();
    T result = stage.get();
    double seconds = (System.nanoTime() - start) / 1e9;
    listener.finished(
        new StageReport(name, why, work.get(), seconds, Math.min(bound(), cost()), cost()));
    return result;
  }

  public void stage(String name, String why, Runnable stage) {
    stage(name, why, stage, () -> "");
  }

  public void stage(String name, String why, Runnable stage, Supplier<String> work) {
    boolean unused =
        stage(
            name,
            why,
            () -> {
              stage.run();
              return true;
            },
            work);
  }

  /** Returns whether a share of the time limit has gone by without a schedule. */
  public boolean isLate(Deadline deadline, double share) {
    return deadline.usedShare() > share && schedules().isEmpty();
  }

  /** Returns an incumbent that knows as much as this one, and tells nobody. */
  public Incumbent fork() {
    var copy = new Incumbent(appraiser, targetGap, (lower, upper) -> {});
    copy.absorb(this);
    return copy;
  }

  /** Takes the schedule and the bound of a fork, or of its origin, where they are better. */
  public void absorb(Incumbent other) {
    Optional<List<Schedule>> found = other.schedules();
    double appraised = other.cost();
    synchronized (this) {
      if (appraised < cost) {
        cost = appraised;
        schedules = found.orElseThrow();
        listener.improved(Math.min(bound, cost), cost);
      }
    }
    raiseBound(other.bound());
  }

  /** Keeps the schedules if they are the best so far. Returns their cost, infinite if invalid. */
  public double offer(List<Schedule> candidate) {
    double appraised = appraiser.applyAsDouble(candidate);
    synchronized (this) {
      if (appraised < cost) {
        cost = appraised;
        schedules = List.copyOf(candidate);
        listener.improved(Math.min(bound, cost), cost);
      }
    }
    return appraised;
  }

  /** Records that no schedule costs less. Infinity says that the problem is infeasible. */
  public synchronized void raiseBound(double proven) {
    if (proven > bound) {
      bound = proven;
      listener.improved(Math.min(bound, cost), cost);
    }
  }

  /** Forgets the bound if a schedule costs less, which proves it false, and returns it. */
  public synchronized OptionalDouble dropFalseBound() {
    double claimed = bound;
    if (!(claimed > cost + ROUNDING_DOLLARS + ROUNDING_SHARE * Math.abs(cost))) {
      return OptionalDouble.empty();
    }
    bound = Double.NEGATIVE_INFINITY;
    droppedBound = true;
    return OptionalDouble.of(claimed);
  }

  /** Returns whether a bound has proved false, after which solvers must do without presolve. */
  public synchronized boolean hasDroppedBound() {
    return droppedBound;
  }

  /** Takes schedules in place of the best, if they are valid and cost no more but for rounding. */
  public void replace(List<Schedule> candidate) {
    double appraised = appraiser.applyAsDouble(candidate);
    synchronized (this) {
      if (appraised <= cost + 1e-10 * Math.abs(cost) + CLOSED_DOLLARS) {
        boolean cheaper = appraised < cost;
        cost = Math.min(cost, appraised);
        schedules = List.copyOf(candidate);
        if (cheaper) {
          listener.improved(Math.min(bound, cost), cost);
        }
      }
    }
  }

  public synchronized Optional<List<Schedule>> schedules() {
    return Optional.ofNullable(schedules);
  }

  /** Returns the cost of the best schedule, or infinity. */
  public synchronized double cost() {
    return cost;
  }

  /** Returns the bound as it was proven, so that the caller can tell if it exceeds the cost. */
  public synchronized double bound() {
    return bound;
  }

  /** Returns the gap to reach, which is never quite 0. */
  public double targetGap() {
    return targetGap;
  }

  /** Returns the least bound that would end the solve: infinite while there is no schedule. */
  public synchronized double sufficientBound() {
    return schedules == null ? cost : cost - Math.max(targetGap * Math.abs(cost), CLOSED_DOLLARS);
  }

  /** Returns whether the target gap is reached, or the problem is proven infeasible. */
  public synchronized boolean isSettled() {
    return bound >= sufficientBound();
  }

  /** Returns whether a cost, up to its rounding, is within the target gap of the bound. */
  public synchronized boolean isWithinGap(double audited) {
    return audited - bound <= (targetGap + 1e-9) * Math.abs(audited) + 3 * CLOSED_DOLLARS;
  }
}
