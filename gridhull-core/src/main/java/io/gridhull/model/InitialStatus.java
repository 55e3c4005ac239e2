package io.gridhull.model;

import org.jspecify.annotations.Nullable;

/** How long a unit or turbine has been on or off before the first step. */
public final class InitialStatus {
  /** Keeps the sum of this time and a horizon's length within an {@code int}. */
  private static final int LONGEST_STEPS = 1_000_000_000;

  private static final InitialStatus FREE = new InitialStatus(0);

  /** Positive if on, negative if off, 0 if free. */
  private final int signedSteps;

  private InitialStatus(int signedSteps) {
    this.signedSteps = signedSteps;
  }

  /**
   * Returns the status with no history. In the first step the unit is on at any output, or off,
   * with no start, no ramp limit and no minimum time owed.
   */
  public static InitialStatus free() {
    return FREE;
  }

  /** Returns the status of having been on for so many steps, at least 1. */
  public static InitialStatus onFor(int steps) {
    return new InitialStatus(checked(steps));
  }

  /** Returns the status of having been off for so many steps, at least 1. */
  public static InitialStatus offFor(int steps) {
    return new InitialStatus(-checked(steps));
  }

  private static int checked(int steps) {
    return Math.min(new Require("The initial status").steps(steps, "time"), LONGEST_STEPS);
  }

  /** Returns whether there is no history. */
  public boolean isFree() {
    return signedSteps == 0;
  }

  /** Returns whether it was on in the step before the first; false if free. */
  public boolean isOn() {
    return signedSteps > 0;
  }

  /** Returns whether it was off in the step before the first; false if free. */
  public boolean isOff() {
    return signedSteps < 0;
  }

  /** Returns the steps on or off so far. A free status counts as longer than any delay. */
  public int steps() {
    return isFree() ? LONGEST_STEPS : Math.abs(signedSteps);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof InitialStatus that && signedSteps == that.signedSteps;
  }

  @Override
  public int hashCode() {
    return signedSteps;
  }
}
