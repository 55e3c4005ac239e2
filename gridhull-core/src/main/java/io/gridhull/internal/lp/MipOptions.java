package io.gridhull.internal.lp;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one branch-and-bound solve; by default to optimality, on one thread.
 *
 * <p>Callbacks run one at a time, while the caller waits, and never after the solve has returned.
 * What they throw ends the solve and is thrown to its caller. Only the two listeners may use
 * another solver.
 */
public final class MipOptions {
  double gap;
  double cutoff = Double.POSITIVE_INFINITY;
  double tolerance = 1e-6;
  long nodeLimit = Long.MAX_VALUE;
  boolean plain;
  boolean presolve = true;
  boolean solvable;
  int threads = 1;
  double[] start = new double[0];
  SolutionListener onSolution = (values, objective) -> {};
  DoubleConsumer onBound = bound -> {};
  DoublePredicate stopWhen = bound -> false;
  @Nullable Function<double[], List<Expr>> separator;

  /** Hears of each solution that is better than the ones before. */
  public interface SolutionListener {
    void found(double[] values, double objective);
  }

  /** Sets the relative gap at which to stop. */
  public MipOptions gap(double relativeGap) {
    gap = relativeGap;
    return this;
  }

  /** Lets the solver discard whatever costs at least this much. */
  public MipOptions cutoff(double cost) {
    cutoff = cost;
    return this;
  }

  /** Sets how far a solution may be from whole numbers and from its rows; 1e-6 by default. */
  public MipOptions tolerance(double feasibilityTolerance) {
    tolerance = feasibilityTolerance;
    return this;
  }

  public MipOptions nodeLimit(long nodes) {
    nodeLimit = nodes;
    return this;
  }

  public MipOptions threads(int count) {
    threads = count;
    return this;
  }

  /**
   * Gives a value for every column. The solver takes the integer ones, and completes them to a
   * first solution if it can.
   */
  public MipOptions start(double[] values) {
    start = values;
    return this;
  }

  public MipOptions onSolution(SolutionListener listener) {
    onSolution = listener;
    return this;
  }

  /** Sets who hears of each rise of the proven bound. */
  public MipOptions onBound(DoubleConsumer listener) {
    onBound = listener;
    return this;
  }

  /** Sets a test of the proven bound, asked often, that ends the solve. */
  public MipOptions stopWhen(DoublePredicate test) {
    stopWhen = test;
    return this;
  }

  /**
   * Sets a source of cuts {@code expr <= 0} that a fractional point violates and no optimal
   * solution does. Only a solver that takes cuts inside its tree asks it.
   */
  public MipOptions separator(Function<double[], List<Expr>> cuts) {
    separator = cuts;
    return this;
  }

  /** Spares HiGHS its restarts and sub-MIPs, which take most of a small program's time. */
  public MipOptions plain() {
    plain = true;
    return this;
  }

  public MipOptions withoutPresolve() {
    presolve = false;
    return this;
  }

  /** Says that a solution below the cutoff is known, so that a claim to the contrary is false. */
  public MipOptions solvable() {
    solvable = true;
    return this;
  }

  /** Returns whether a claim that nothing lies below the cutoff must stand without presolve. */
  boolean doubtsInfeasibility() {
    return solvable || cutoff == Double.POSITIVE_INFINITY;
  }
}
