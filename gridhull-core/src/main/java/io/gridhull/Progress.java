package io.gridhull;

import io.gridhull.internal.io.Milestone;
import java.util.OptionalDouble;

/** The best bound and cost at one moment of a solve. */
public final class Progress {
  private final Milestone milestone;

  Progress(Milestone milestone) {
    this.milestone = milestone;
  }

  /** Returns the time since the solve began. */
  public double seconds() {
    return milestone.seconds();
  }

  /** Returns the cost of the best schedule so far, if there is one. */
  public OptionalDouble cost() {
    return Result.finite(milestone.cost());
  }

  /** Returns a cost that no schedule is below, if one is proven. */
  public OptionalDouble bound() {
    return Result.finite(milestone.bound());
  }

  /** Returns cost less bound, as a share of the cost, if both are known. */
  public OptionalDouble gap() {
    return Result.finite(milestone.gap());
  }

  @Override
  public String toString() {
    return "bound %s, cost %s at %s s".formatted(milestone.bound(), milestone.cost(), seconds());
  }
}
