package io.gridhull.model;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** A number that is the same throughout a {@link Horizon}, or has one value for each node. */
public final class Series {
  static final Series ZERO = of(0);
  static final Series UNLIMITED = of(Double.POSITIVE_INFINITY);
  static final Series NO_MINIMUM = of(Double.NEGATIVE_INFINITY);

  private final double[] values;

  private Series(double[] values) {
    this.values = values;
  }

  /** Returns the series with one value for every node, or with a single value for all. */
  public static Series of(double... values) {
    if (values.length == 0) {
      throw new IllegalArgumentException("A series is empty; give at least one value.");
    }
    return new Series(values.clone());
  }

  /** Returns the value at a node, which on a plain horizon is the step counted from 0. */
  public double at(int node) {
    return values[values.length == 1 ? 0 : node];
  }

  /** Returns the number of values held: 1, or the number of nodes. */
  public int size() {
    return values.length;
  }

  /** Returns whether some value passes a test. */
  public boolean anyMatch(DoublePredicate test) {
    for (double value : values) {
      if (test.test(value)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Series that && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.toString(values);
  }
}
