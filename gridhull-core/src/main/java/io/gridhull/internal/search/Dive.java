package io.gridhull.internal.search;

import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.ColumnGeneration.Mark;
import io.gridhull.internal.search.ColumnGeneration.Scope;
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
final class Dive {
  static final int FIRST_BACKTRACKS = 30;

  private static final double WHOLE = 1e-9;
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** A fraction below this is first tried as 0. */
  private static final double SLIGHT = 0.05;

  /** The share of the allowance above which a rise in cost is dear. */
  private static final double DEAR = 0.3;

  /** The share of the allowance to which each step converges. */
  private static final double PRECISION = 0.03;

  private static final int STEPS_BETWEEN_SCREENS = 10;

  private final Relaxation relaxation;
  private final ColumnGeneration columns;
  private final Master master;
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

  /** Prepares a dive that aims to lose less than the allowance, in dollars. */
  Dive(Relaxation relaxation, Incumbent incumbent, double allowance) {
    this.relaxation = relaxation;
    this.incumbent = incumbent;
    columns = relaxation.columns;
    master = columns.master;
    blocks = columns.lagrangian.blocks;
    tolerance = PRECISION * allowance;
    dearRise = DEAR * allowance;
  }

  /**
   * Dives from a converged master to a schedule that beats the incumbent, and leaves its switches
   * forced. Returns whether it found one before it had backed out that many times.
   */
  boolean run(int backtracks) {
    int left = backtracks;
    for (int step = 1; ; step++) {
      Fraction fraction = weightiest();
      boolean alive;
      if (fraction == null || step % STEPS_BETWEEN_SCREENS == 0) {
        boolean secure = !relaxation.addViolatedLimits();
        if (secure && fraction == null) {
          return arrive();
        }
        alive = secure || converge();
      } else {
        alive = branch(fraction);
      }
      while (!alive) {
        if (left-- == 0 || path.isEmpty()) {
          return false;
        }
        alive = backtrack();
      }
    }
  }

  private boolean converge() {
    return columns.converge(Scope.MARGINAL, tolerance, cutoff(), unused -> {});
  }

  private double cutoff() {
    return incumbent.cost() - tolerance;
  }

  /** Offers the mix, and then, if that is not enough, its commitment with the best dispatch. */
  private boolean arrive() {
    double before = incumbent.cost();
    incumbent.offer(master.schedules());
    if (!incumbent.isSettled()) {
      columns.priceAtCenters();
      columns.forceAll((b, forced) -> Block.hold(master.mix(b).switches, forced));
      if (relaxation.solve(Scope.ALL, tolerance / 10, incumbent.cost(), unused -> {})) {
        incumbent.offer(master.schedules());
      }
    }
    return incumbent.cost() < before;
  }

  private @Nullable Fraction weightiest() {
    Fraction chosen = null;
    double most = 0;
    for (int b = 0; b < blocks.size(); b++) {
      if (master.isMixed(b)) {
        double[] switches = master.mix(b).switches;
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
    FixedStatus first = fraction.value >= SLIGHT ? FixedStatus.ON : FixedStatus.OFF;
    FixedStatus second = first == FixedStatus.ON ? FixedStatus.OFF : FixedStatus.ON;
    Mark before = columns.mark();
    double base = master.cost();
    double firstCost = attempt(fraction, first, cutoff());
    if (firstCost - base <= dearRise) {
      path.push(new Decision(fraction, second, before));
      return true;
    }
    Mark afterFirst = columns.mark();
    columns.restore(before);
    // Forcing off often just passes the fraction on, so it must be clearly the cheaper.
    double worthwhile = Math.min(base + 0.5 * (firstCost - base), cutoff());
    if (attempt(fraction, second, worthwhile) < NONE) {
      path.push(new Decision(fraction, firstCost < NONE ? first : FixedStatus.FREE, before));
      return true;
    }
    path.push(new Decision(fraction, firstCost < NONE ? second : FixedStatus.FREE, before));
    columns.restore(afterFirst);
    return firstCost < NONE && attempt(fraction, first, cutoff()) < NONE;
  }

  /** Takes back decisions up to the last that has another value, and tries that. */
  private boolean backtrack() {
    while (!path.isEmpty()) {
      Decision last = path.pop();
      blocks.get(last.fraction.block).forced()[last.fraction.index] = FixedStatus.FREE;
      if (last.untried != FixedStatus.FREE) {
        columns.restore(last.before);
        path.push(new Decision(last.fraction, FixedStatus.FREE, last.before));
        return attempt(last.fraction, last.untried, cutoff()) < NONE;
      }
    }
    return false;
  }

  /** Forces a switch and returns the master's new cost, or infinity if that reaches the cutoff. */
  private double attempt(Fraction fraction, FixedStatus status, double cutoff) {
    columns.priceAtCenters();
    return columns.force(fraction.block, fraction.index, status)
            && columns.converge(Scope.MARGINAL, tolerance, cutoff, unused -> {})
        ? master.cost()
        : NONE;
  }
}
