package io.gridhull.internal.run;

import java.util.function.BooleanSupplier;

/**
 * The time limit of one solve, which a cancellation brings forward to now. Safe from any thread.
 */
public final class Deadline {
  private final long startNanos = System.nanoTime();
  private final double limitSeconds;
  private final BooleanSupplier cancelled;

  /** Starts the clock; the limit may be infinite. */
  public Deadline(double limitSeconds, BooleanSupplier cancelled) {
    this.limitSeconds = limitSeconds;
    this.cancelled = cancelled;
  }

  public static Deadline none() {
    return new Deadline(Double.POSITIVE_INFINITY, () -> false);
  }

  public double elapsedSeconds() {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  public double remainingSeconds() {
    return cancelled.getAsBoolean() ? 0 : Math.max(0, limitSeconds - elapsedSeconds());
  }

  /** Returns the share of the limit that has gone, which stays 0 if there is no limit. */
  public double usedShare() {
    return elapsedSeconds() / limitSeconds;
  }

  public boolean hasPassed() {
    return remainingSeconds() <= 0;
  }
}
