package io.gridhull.internal.unit;

import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.ThermalUnit;
import java.util.function.IntPredicate;

/**
 * A thermal unit's limits in one scenario, with its derating, outages, trajectories and a free
 * initial power applied. A limit that does not hold at a node is infinite there.
 */
public record UnitLimits(Horizon horizon, ThermalUnit unit) {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  /** A ramp that falls this little short of the range was meant to equal it. */
  private static final double ROUNDING_MW = 1e-11;

  public double minMw(int node) {
    return unit.minMw(node);
  }

  /** Returns the derated maximum; the minimum where the unit is out. */
  public double maxMw(int node) {
    return Math.max(unit.minMw(node), unit.availableMw(node));
  }

  /** Returns the highest output at any node or before the first, which as a ramp is no limit. */
  public double highestMw() {
    return unit.curves().stream().mapToDouble(c -> c.maxMw()).reduce(unit.initialMw(), Math::max);
  }

  /** Returns the ramp limit on the way to a node. */
  public double rampUpMw(int node) {
    return hasUnknownPast(node) ? NO_LIMIT : unit.rampUpMw();
  }

  public double rampDownMw(int node) {
    return hasUnknownPast(node) ? NO_LIMIT : unit.rampDownMw(horizon, node);
  }

  /** Returns the cap at a start, which is negative if its trajectory does not fit before it. */
  public double startCapMw(int node) {
    int before = node;
    for (int j = unit.startupTrajectoryMw().size(); j > 0; j--) {
      before = horizon.parent(before);
      if (before < 0 || unit.isOut(before)) {
        return -1;
      }
    }
    return unit.startCapMw().at(node);
  }

  /** Returns the cap on the last output before a stop at a node. */
  public double stopCapMw(int node) {
    return stopsFreely(node)
        ? NO_LIMIT
        : Math.min(unit.stopCapMw().at(node), unit.stopCapWithSpinningMw().at(node));
  }

  /** Returns the cap on that output plus its spinning reserve. */
  public double stopCapWithSpinningMw(int node) {
    return stopsFreely(node) ? NO_LIMIT : unit.stopCapWithSpinningMw().at(node);
  }

  /** Returns whether a ramp can limit the output or the reserve at some node. */
  public boolean hasBindingRamp() {
    for (int n = 0; n < horizon.nodes(); n++) {
      int parent = horizon.parent(n);
      double low = n == 0 ? unit.initialMw() : minMw(parent);
      double high = n == 0 ? unit.initialMw() : maxMw(parent);
      if ((n > 0 ? !unit.isOut(parent) : unit.initialStatus().isOn())
          && !unit.isOut(n)
          && (low + rampUpMw(n) < maxMw(n) - ROUNDING_MW
              || high - rampDownMw(n) > minMw(n) + ROUNDING_MW)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the dictated status, which an outage overrules. */
  public FixedStatus fixedStatus(int node) {
    return unit.isOut(node) ? FixedStatus.OFF : unit.fixedStatus(node);
  }

  /** Takes a switch, by the node of its start or stop, and the output that it gives at a node. */
  @FunctionalInterface
  public interface Leg {
    void accept(int switchNode, double outputMw);
  }

  /** Visits the starts whose trajectory passes through a node. */
  public void startsThrough(int node, Leg leg) {
    var path = unit.startupTrajectoryMw();
    for (int j = 1; j <= path.size() && node + j < horizon.nodes(); j++) {
      leg.accept(node + j, path.get(path.size() - j));
    }
  }

  /** Visits the stops whose trajectory passes through a node. */
  public void stopsThrough(int node, Leg leg) {
    var path = unit.shutdownTrajectoryMw();
    for (int j = 0, k = node; j < path.size() && k >= 0 && !unit.isOut(k); j++) {
      leg.accept(k, path.get(j));
      k = horizon.parent(k);
    }
  }

  /**
   * Returns the output of the trajectory that a unit is on at a node where it is off, or else -1.
   */
  public double trajectoryMw(int node, IntPredicate isOn) {
    if (!hasTrajectory()) {
      return -1;
    }
    double[] found = {-1};
    startsThrough(node, (at, mw) -> found[0] = isOn.test(at) && !wasOn(at, isOn) ? mw : found[0]);
    stopsThrough(node, (at, mw) -> found[0] = !isOn.test(at) && wasOn(at, isOn) ? mw : found[0]);
    return found[0];
  }

  /** Returns the status one step before a node. With no history, the root continues itself. */
  public boolean wasOn(int node, IntPredicate isOn) {
    if (node > 0) {
      return isOn.test(horizon.parent(node));
    }
    return unit.initialStatus().isFree() ? isOn.test(0) : unit.initialStatus().isOn();
  }

  /**
   * Returns the output to report at a node: within the range if on, and else that of a trajectory.
   */
  public double outputMw(int node, IntPredicate isOn, double solvedMw) {
    return isOn.test(node)
        ? Math.max(minMw(node), Math.min(maxMw(node), solvedMw))
        : Math.max(0, trajectoryMw(node, isOn));
  }

  public boolean hasTrajectory() {
    return !unit.startupTrajectoryMw().isEmpty() || !unit.shutdownTrajectoryMw().isEmpty();
  }

  private boolean stopsFreely(int node) {
    return hasUnknownPast(node) || unit.isOut(node);
  }

  private boolean hasUnknownPast(int node) {
    return node == 0 && unit.initialPowerFree();
  }
}
