package io.gridhull.internal.plant;

import io.gridhull.internal.plant.PlantGraph.Arc;
import io.gridhull.internal.unit.ConvexFunction;
import io.gridhull.internal.unit.LowerHull;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A walk so far: its configuration, its turbines' ages, and a convex value function of its output
 * in each scenario.
 */
final class WalkLabel {
  /** A walk's arcs, from the last to the first. */
  static final class Trail {
    final Arc arc;
    final @Nullable Trail earlier;

    Trail(Arc arc, @Nullable Trail earlier) {
      this.arc = arc;
      this.earlier = earlier;
    }
  }

  /** As {@link Turbines} holds them. */
  final int[] ages;

  final ConvexFunction[] values;
  @Nullable Trail trail;
  int configuration;

  /** What the switches cost, less the prices on being on and on starting. */
  double constant;

  /** The configuration and ages in the standard form of {@link Twins}. */
  int standard;

  final int[] standardAges;

  /** The walk's value at its best outputs. */
  double least;

  /** That plus the most optimistic future. */
  double promise;

  WalkLabel(int turbines, int scenarios) {
    ages = new int[2 * turbines];
    standardAges = new int[ages.length];
    values = new ConvexFunction[scenarios];
    Arrays.setAll(values, s -> new ConvexFunction());
  }

  /**
   * Becomes a label that is as good as both itself and a dearer one of its standard configuration,
   * and so may stand for no walk.
   */
  void absorb(WalkLabel other, LowerHull hull) {
    for (int j = 0; j < ages.length; j += 2) {
      standardAges[j] = Math.min(standardAges[j], other.standardAges[j]);
      standardAges[j + 1] = Math.max(standardAges[j + 1], other.standardAges[j + 1]);
    }
    configuration = standard;
    System.arraycopy(standardAges, 0, ages, 0, ages.length);
    double shift = other.constant - constant;
    for (int s = values.length - 1; s >= 0; s--) {
      // The scenarios share one constant, so all but the first are compared at equal minima.
      double own =
          s == 0
              ? shift
              : values[s].minimum(Double.POSITIVE_INFINITY)
                  - other.values[s].minimum(Double.POSITIVE_INFINITY);
      hull.lower(values[s], other.values[s], own);
      shift -= own;
    }
  }
}
