package io.gridhull.model;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link Constraint} divides the horizon. A first or last, shorter period has its full bound.
 */
public final class ConstraintPeriod {
  /** Each step by itself, with rates in MW. */
  public static final ConstraintPeriod STEP = new ConstraintPeriod("step", List.of());

  /** Local days, or 24 hours each on a horizon with no start time. */
  public static final ConstraintPeriod DAY = new ConstraintPeriod("day", List.of());

  /** Local weeks from Monday, or 168 hours each on a horizon with no start time. */
  public static final ConstraintPeriod WEEK = new ConstraintPeriod("week", List.of());

  /** Local months, which need a start time. */
  public static final ConstraintPeriod MONTH = new ConstraintPeriod("month", List.of());

  /** All steps together. */
  public static final ConstraintPeriod HORIZON = new ConstraintPeriod("horizon", List.of());

  private final String word;
  private final List<Integer> lengths;

  private ConstraintPeriod(String word, List<Integer> lengths) {
    this.word = word;
    this.lengths = lengths;
  }

  /** Returns periods of so many steps each, counted from the start. The last length repeats. */
  public static ConstraintPeriod ofSteps(int... lengths) {
    var require = new Require("The period");
    if (lengths.length == 0) {
      throw require.fault("there is no length; give at least one");
    }
    return new ConstraintPeriod(
        "steps", Arrays.stream(lengths).mapToObj(n -> require.steps(n, "length")).toList());
  }

  /** Returns the lengths given to {@link #ofSteps}, or none for one of the constants. */
  public List<Integer> lengthsInSteps() {
    return lengths;
  }

  /**
   * Returns the first step of each period, and then the number of steps: period {@code k} runs from
   * {@code edges[k]} up to, but not including, {@code edges[k + 1]}.
   */
  public int[] edges(Horizon horizon) {
    IntStream.Builder edges = IntStream.builder();
    if (lengths.isEmpty()) {
      long previous = Long.MIN_VALUE;
      for (int t = 0; t < horizon.steps(); t++) {
        long current = serial(horizon, t);
        if (current > previous) {
          edges.add(t);
          previous = current;
        }
      }
    } else {
      int k = 0;
      for (long t = 0; t < horizon.steps(); t += lengths.get(Math.min(k++, lengths.size() - 1))) {
        edges.add((int) t);
      }
    }
    return edges.add(horizon.steps()).build().toArray();
  }

  /** Returns a number that rises with each period. */
  private long serial(Horizon horizon, int step) {
    if (equals(STEP) || equals(HORIZON)) {
      return equals(STEP) ? step : 0;
    }
    if (horizon.start().isEmpty()) {
      if (equals(MONTH)) {
        throw new Require("The period").fault("months need a calendar; give a start time");
      }
      return (long) (step * horizon.stepMinutes() / 60 / (equals(DAY) ? 24 : 168) + 1e-9);
    }
    LocalDate date = horizon.time(step).toLocalDate();
    if (equals(MONTH)) {
      return date.withDayOfMonth(1).toEpochDay();
    }
    return (equals(WEEK) ? date.with(DayOfWeek.MONDAY) : date).toEpochDay();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ConstraintPeriod && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return Objects.hash(word, lengths);
  }

  @Override
  public String toString() {
    return lengths.isEmpty() ? word : lengths + " " + word;
  }
}
