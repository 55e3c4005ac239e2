package io.gridhull.internal.search.branch;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.master.PriceLoop;
import io.gridhull.internal.search.master.PriceLoop.Mark;
import io.gridhull.internal.search.master.PriceLoop.Scope;
import io.gridhull.internal.search.master.Relaxation;
import io.gridhull.internal.search.master.Root;
import io.gridhull.model.FixedStatus;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Goes from the relaxation to a schedule: force on the switch whose fraction stands for the most
 * MW, price again, and repeat. Forcing off would only move the fraction to the next unit or step,
 * so it is tried where forcing on turns out dear, and when the dive backs out of a dead end.
 */
public final class Dive {
  public static final int FIRST_BACKTRACKS = 30;

  private static final double WHOLE = 1e-9;
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** A fraction below this is first tried as 0. A careful dive adds up to a half, at random. */
  private static final double SLIGHT = 0.05;

  /** The share of the allowance above which a rise in cost is dear. */
  private static final double DEAR = 0.3;

  /** So is a rise above this share of what the dive can gain on the incumbent. */
  private static final double DEAR_OF_GAIN = 0.1;

  private static final int STEPS_BETWEEN_CUTS = 4;
  private static final int STEPS_BETWEEN_SCREENS = 10;

  private final Effort effort;
  private final boolean careful;
  private final Relaxation relaxation;
  private final PriceLoop loop;
  private final List<Block> blocks;
  private final Incumbent incumbent;
  private final double tolerance;
  private final double dearRise;
  private final Deque<Decision> path = new ArrayDeque<>();

  private record Fraction(int block, int index, double value) {}

  /**
   * A forced switch.
   *
   * @param untried the other value, or FREE if that is known to lead nowhere
   */
  private record Decision(Fraction fraction, FixedStatus untried, Mark before) {}

  private Dive(Effort effort, boolean careful) {
    this.effort = effort;
    this.careful = careful;
    relaxation = effort.relaxation;
    incumbent = effort.incumbent;
    loop = relaxation.loop;
    blocks = loop.lagrangian.blocks;
    tolerance = effort.diveTolerance();
    double mostGain = incumbent.cost() - loop.value();
    dearRise = Math.min(DEAR * effort.allowance(), Math.max(tolerance, DEAR_OF_GAIN * mostGain));
  }

  public static Dive quick(Effort effort) {
    return new Dive(effort, false);
  }

  /** Returns a dive that adds local cuts, and so can trust the cost of forcing a switch off. */
  static Dive careful(Effort effort) {
    return new Dive(effort, true);
  }

  /**
   * Dives from a converged master to a schedule that beats the incumbent, and leaves its switches
   * forced. Gives up once it has backed out that many times.
   */
  public void run(int backtracks) {
    int left = backtracks;
    for (int step = 1; ; step++) {
      if (loop.isHurried()) {
        new BatchDive(effort, 0, false).run();
        return;
      }
      Fraction fraction = weightiest();
      boolean alive;
      if (addRows(step, fraction == null)) {
        alive = loop.converge(Scope.MARGINAL, tolerance, cutoff(), unused -> {});
      } else if (fraction != null) {
        alive = branch(fraction);
      } else if (loop.meetsRows()) {
        arrive();
        return;
      } else if (dispatch()) {
        return;
      } else {
        alive = loop.meetRows(tolerance, cutoff());
      }
      while (!alive) {
        if (left-- == 0 || path.isEmpty()) {
          return;
        }
        alive = backtrack();
      }
    }
  }

  /** Adds the line limits or the cuts that are due at a step. Returns whether there were any. */
  private boolean addRows(int step, boolean whole) {
    if ((whole || step % STEPS_BETWEEN_SCREENS == 0) && relaxation.addViolatedLimits()) {
      return true;
    }
    return careful && !whole && step % STEPS_BETWEEN_CUTS == 1 && relaxation.addCuts();
  }

  private double cutoff() {
    return incumbent.cost() - tolerance;
  }

  private void arrive() {
    incumbent.offer(loop.schedules());
    if (!incumbent.isSettled()) {
      dispatch();
    }
  }

  /**
   * Holds the solution's whole switches and offers their best dispatch. Returns whether it beats
   * the incumbent. Either way, the switches are let go again.
   */
  private boolean dispatch() {
    double before = incumbent.cost();
    var start = new Root(loop);
    double limit = Math.min(before, loop.cost() + dearRise + tolerance);
    loop.priceAtCenters();
    loop.forceAll((b, forced) -> Block.hold(loop.meanPlan(b).switches, forced));
    for (double goal = tolerance; goal >= tolerance / 20 && !incumbent.isSettled(); goal /= 10) {
      if (!relaxation.solveExactly(goal, limit)) {
        break;
      }
      incumbent.offer(loop.schedules());
    }
    start.restore();
    return incumbent.cost() < before;
  }

  private @Nullable Fraction weightiest() {
    Fraction chosen = null;
    double most = 0;
    for (int b = 0; b < blocks.size(); b++) {
      if (loop.isSplit(b)) {
        double[] switches = loop.meanPlan(b).switches;
        for (int j = 0; j < switches.length; j++) {
          double distance = Math.min(switches[j], 1 - switches[j]);
          double score = distance * (1 + blocks.get(b).sizeMw());
          if (distance > WHOLE && score > most && blocks.get(b).forced()[j] == FixedStatus.FREE) {
            most = score;
            chosen = new Fraction(b, j, switches[j]);
          }
        }
      }
    }
    return chosen;
  }

  private boolean branch(Fraction fraction) {
    double slight = SLIGHT + (careful ? effort.random.nextDouble() / 2 : 0);
    FixedStatus first = fraction.value >= slight ? FixedStatus.ON : FixedStatus.OFF;
    FixedStatus second = first == FixedStatus.ON ? FixedStatus.OFF : FixedStatus.ON;
    Mark before = loop.mark();
    double base = loop.cost();
    double firstCost = attempt(fraction, first, cutoff());
    if (firstCost - base <= dearRise) {
      path.push(new Decision(fraction, second, before));
      return true;
    }
    Mark afterFirst = loop.mark();
    loop.restore(before);
    // Without cuts, forcing off often just passes the fraction on, so it must be far the cheaper.
    double worthwhile = Math.min(base + (firstCost - base) * (careful ? 0.9 : 0.5), cutoff());
    if (attempt(fraction, second, worthwhile) < NONE) {
      path.push(new Decision(fraction, firstCost < NONE ? first : FixedStatus.FREE, before));
      return true;
    }
    path.push(new Decision(fraction, firstCost < NONE ? second : FixedStatus.FREE, before));
    loop.restore(afterFirst);
    return firstCost < NONE && attempt(fraction, first, cutoff()) < NONE;
  }

  /** Takes back decisions up to the last that has another value, and tries that. */
  private boolean backtrack() {
    while (!path.isEmpty()) {
      Decision last = path.pop();
      blocks.get(last.fraction.block).forced()[last.fraction.index] = FixedStatus.FREE;
      if (last.untried != FixedStatus.FREE) {
        loop.restore(last.before);
        path.push(new Decision(last.fraction, FixedStatus.FREE, last.before));
        return attempt(last.fraction, last.untried, cutoff()) < NONE;
      }
    }
    return false;
  }

  /** Forces a switch and returns the master's new cost, or infinity if that reaches the cutoff. */
  private double attempt(Fraction fraction, FixedStatus status, double cutoff) {
    loop.priceAtCenters();
    return loop.force(fraction.block, fraction.index, status)
            && loop.converge(Scope.MARGINAL, tolerance, cutoff, unused -> {})
        ? loop.cost()
        : NONE;
  }
}
