package io.gridhull.internal.device.thermal;

import io.gridhull.internal.device.ReserveColumns;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.unit.UnitLimits;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;

/**
 * What a thermal unit gives while it is off, in one scenario of any formulation: the output of its
 * trajectories, and non-spinning reserve in the other steps.
 */
public final class OffDuty {
  /** The share of a formulation's units that are on, that start and that stop at a node. */
  public record Statuses(IntFunction<Expr> on, IntFunction<Expr> start, IntFunction<Expr> stop) {}

  private final UnitLimits limits;
  private final Statuses statuses;

  /** Adds the non-spinning products to the reserve columns. */
  public OffDuty(
      LinearProgram lp,
      UnitLimits limits,
      Statuses statuses,
      ReserveColumns reserves,
      double weight) {
    this.limits = limits;
    this.statuses = statuses;
    for (int n = 0; n < limits.horizon().nodes(); n++) {
      double capacityMw = limits.unit().nonSpinningMw(n);
      if (capacityMw > 0) {
        reserves.addStandby(lp, n, idle(n), capacityMw, weight * limits.horizon().probability(n));
      }
    }
  }

  /** Returns the share of the units that are off, and on no trajectory. */
  public Expr idle(int node) {
    return Expr.of(Expr.ONE).add(statuses.on.apply(node), -1).add(trajectories(node, mw -> 1), -1);
  }

  public Expr outputMw(int node) {
    return trajectories(node, mw -> mw);
  }

  private Expr trajectories(int node, DoubleUnaryOperator factor) {
    Expr sum = Expr.zero();
    if (limits.hasTrajectory()) {
      limits.startsThrough(
          node, (at, mw) -> sum.add(statuses.start.apply(at), factor.applyAsDouble(mw)));
      limits.stopsThrough(
          node, (at, mw) -> sum.add(statuses.stop.apply(at), factor.applyAsDouble(mw)));
    }
    return sum;
  }
}
