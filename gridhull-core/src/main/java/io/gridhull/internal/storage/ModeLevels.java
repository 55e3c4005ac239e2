package io.gridhull.internal.storage;

import static io.gridhull.internal.unit.Piecewise.STRIDE;

import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.unit.ConvexFunction;
import io.gridhull.internal.unit.Piecewise;
import io.gridhull.model.FixedStatus;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The recursion of a storage unit with switches, from the leaves to the root. A <em>mode</em> says
 * whether it charges and whether it discharges.
 *
 * <pre>
 * V(n, previous mode, l) = min over modes of start costs + step(l to l') + F(n, mode, l')
 * F(n, mode, l')         = the sum of V(c, mode, l') over the children c
 * </pre>
 *
 * <p>F is piecewise linear, but not convex. It is exact while it has few enough pieces. Beyond that
 * it is simplified from below, on the same domain: the value stays a lower bound, and the schedule
 * that follows F stays feasible.
 */
final class ModeLevels {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final int CHARGES = 1;
  private static final int DISCHARGES = 2;
  private static final int MODES = 4;

  /** How far the way forward may miss a level that the way back has counted on. */
  private static final double REACH_MWH = 4 * ConvexFunction.TOUCH;

  /** Gaps cannot be simplified, so a domain may have so many times the pieces asked for. */
  private static final int GAP_ALLOWANCE = 8;

  private final StoreData data;
  private final LevelStep step;
  private final LevelFunctions functions = new LevelFunctions();

  /** The bits of a mode that have a start cost, and so make a state. */
  private final int remembered;

  /** F by node and state, as the ends, slope and intercept of each piece. */
  private final double[][][] future;

  private final Piecewise[] after = blanks();
  private final Piecewise[] byMode = blanks();
  private final Piecewise term = new Piecewise();
  private Piecewise value = new Piecewise();
  private Piecewise other = new Piecewise();
  private double tolerance;

  /** The best level found so far at the node that the way forward has reached, and its value. */
  private double bestLevel;

  private double bestValue;

  ModeLevels(StoreData data) {
    this.data = data;
    step = new LevelStep(data);
    remembered =
        (data.unit().chargeStartupCost() > 0 ? CHARGES : 0)
            | (data.unit().dischargeStartupCost() > 0 ? DISCHARGES : 0);
    future = new double[data.horizon().nodes()][MODES][];
  }

  private static Piecewise[] blanks() {
    return Stream.generate(Piecewise::new).limit(MODES).toArray(Piecewise[]::new);
  }

  /**
   * Fills the plan, and returns a lower bound on cost less revenue: infinity if there is no
   * schedule, and minus infinity if it gives up.
   */
  double run(
      StorePrices prices, FixedStatus[] forced, int mostPieces, Deadline deadline, StorePlan plan) {
    tolerance = 0;
    for (double[][] byState : future) {
      Arrays.fill(byState, null);
    }
    for (int n = future.length - 1; n >= 0; n--) {
      int parent = data.horizon().parent(n);
      int done = 0;
      for (int mode = 0; mode < MODES; mode++) {
        byMode[mode].clear();
        if (allows(n, mode, forced)) {
          int state = mode & remembered;
          if ((done >> state & 1) == 0 && !settle(n, state, prices, mostPieces)) {
            return Double.NEGATIVE_INFINITY;
          }
          done |= 1 << state;
          stepBack(n, mode, prices);
        }
      }
      done = 0;
      for (int mode = 0; mode < MODES && n > 0; mode++) {
        int state = mode & remembered;
        if (allows(parent, mode, forced) && (done >> state & 1) == 0) {
          done |= 1 << state;
          chooseMode(n, state);
          load(parent, state, prices);
          other.setSum(value, term);
          future[parent][state] = packed(other);
        }
      }
      if (n % 256 == 255 && deadline.hasPassed()) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    chooseMode(0, 0);
    term.clear();
    term.append(data.minInitialMwh(), data.maxInitialMwh(), 0, -prices.initialLevel, 0, 0);
    other.setSum(value, term);
    int piece = other.lowestPiece(NONE);
    if (piece < 0) {
      return NONE;
    }
    plan.initialLevelMwh =
        Math.max(data.minInitialMwh(), Math.min(data.maxInitialMwh(), other.argmin(piece, NONE)));
    double bound = other.value(piece, plan.initialLevelMwh);
    return follow(prices, forced, plan) ? bound : Double.NEGATIVE_INFINITY;
  }

  private boolean allows(int n, int mode, FixedStatus[] forced) {
    return allows(data.chargeSwitch(n), (mode & CHARGES) != 0, forced)
        && allows(data.dischargeSwitch(n), (mode & DISCHARGES) != 0, forced)
        && !(mode == (CHARGES | DISCHARGES) && data.isOneWay(n));
  }

  /** A direction without a switch counts as off, and is free. */
  private static boolean allows(int number, boolean on, FixedStatus[] forced) {
    return number == StoreData.NO_SWITCH
        ? !on
        : forced[number] != (on ? FixedStatus.OFF : FixedStatus.ON);
  }

  private void describe(int n, int mode, StorePrices prices) {
    step.set(
        n,
        status(data.chargeSwitch(n), mode & CHARGES),
        status(data.dischargeSwitch(n), mode & DISCHARGES),
        prices);
  }

  private static FixedStatus status(int number, int bit) {
    return number == StoreData.NO_SWITCH
        ? FixedStatus.FREE
        : bit == 0 ? FixedStatus.OFF : FixedStatus.ON;
  }

  /** Sets {@link #term} to F as far as the children are done. */
  private void load(int n, int state, StorePrices prices) {
    double[] pieces = future[n][state];
    term.clear();
    if (pieces == null && data.minLevelMwh(n) <= data.maxLevelMwh(n)) {
      term.append(
          data.minLevelMwh(n), data.maxLevelMwh(n), 0, -prices.level[n] - data.finalValue(n), 0, 0);
    }
    for (int i = 0; pieces != null && i < pieces.length; i += 4) {
      term.append(pieces[i], pieces[i + 1], 0, pieces[i + 2], pieces[i + 3], 0);
    }
  }

  private static double[] packed(Piecewise f) {
    double[] pieces = new double[4 * (f.end() / STRIDE)];
    for (int i = 0, k = 0; i < f.end(); i += STRIDE) {
      pieces[k++] = f.from(i);
      pieces[k++] = f.to(i);
      pieces[k++] = f.slope(i, 0);
      pieces[k++] = f.value(i, 0);
    }
    return pieces;
  }

  /**
   * Simplifies a finished F, by no more than its size calls for. Returns false if its gaps are too
   * many.
   */
  private boolean settle(int n, int state, StorePrices prices, int mostPieces) {
    load(n, state, prices);
    tolerance *= 0.95;
    LevelFunctions.simplify(term, term.end() > mostPieces * STRIDE ? tolerance : 0, after[state]);
    double raised = tolerance;
    for (int tries = 0; after[state].end() > mostPieces * STRIDE; tries++) {
      if (tries == 64) {
        LevelFunctions.simplify(term, tolerance, after[state]);
        raised = tolerance;
        break;
      }
      raised = Math.max(1.5 * raised, 1e-6);
      LevelFunctions.simplify(term, raised, after[state]);
    }
    tolerance = raised;
    future[n][state] = packed(after[state]);
    return after[state].end() <= GAP_ALLOWANCE * mostPieces * STRIDE;
  }

  /** Sets the value of a mode at a node, by the level before it. */
  private void stepBack(int n, int mode, StorePrices prices) {
    describe(n, mode, prices);
    Piecewise reached = after[mode & remembered];
    for (int i = 0; i < step.segments; i++) {
      functions.slide(reached, step.slope[i], step.widthMwh[i], other);
      reached = swap();
    }
    if (step.kept > 0) {
      LevelFunctions.compose(reached, step.kept, step.baseMwh, step.baseCost, byMode[mode]);
    } else if (LevelFunctions.at(reached, step.baseMwh) < NONE) {
      byMode[mode].append(
          0,
          data.maxLevelBeforeMwh(n),
          0,
          0,
          step.baseCost + LevelFunctions.at(reached, step.baseMwh),
          0);
    }
  }

  private Piecewise swap() {
    Piecewise filled = other;
    other = value;
    value = filled;
    return value;
  }

  /** Sets {@link #value} to V. */
  private void chooseMode(int n, int before) {
    value.clear();
    for (int mode = 0; mode < MODES; mode++) {
      if (byMode[mode].end() > 0) {
        double cost = startCost(n, before, mode);
        if (cost > 0) {
          LevelFunctions.compose(byMode[mode], 1, 0, cost, term);
        }
        other.setMinimum(value, cost > 0 ? term : byMode[mode]);
        swap();
      }
    }
  }

  private double startCost(int n, int before, int mode) {
    int begun = mode & ~before;
    return data.weight(n)
        * (((begun & CHARGES) != 0 ? data.unit().chargeStartupCost() : 0)
            + ((begun & DISCHARGES) != 0 ? data.unit().dischargeStartupCost() : 0));
  }

  /**
   * Takes at each node the mode and level that F makes best. Returns false if rounding has led to a
   * dead end.
   */
  private boolean follow(StorePrices prices, FixedStatus[] forced, StorePlan plan) {
    int[] modes = new int[future.length];
    for (int n = 0; n < future.length; n++) {
      int parent = data.horizon().parent(n);
      double before = n == 0 ? plan.initialLevelMwh : plan.levelMwh[parent];
      bestValue = NONE;
      for (int mode = 0; mode < MODES; mode++) {
        if (allows(n, mode, forced)) {
          describe(n, mode, prices);
          double lowest = step.kept * before + step.baseMwh;
          if (improves(
              future[n][mode & remembered],
              lowest,
              step.baseCost + startCost(n, n == 0 ? 0 : modes[parent], mode))) {
            modes[n] = mode;
            plan.levelMwh[n] = bestLevel;
            step.take(bestLevel - lowest, plan);
          }
        }
      }
      if (bestValue == NONE) {
        return false;
      }
    }
    return true;
  }

  /** Tries the step's segments, which begin at a level and a cost, against each piece of F. */
  private boolean improves(double[] pieces, double lowest, double baseCost) {
    double known = bestValue;
    double from = lowest;
    double cost = baseCost;
    for (int k = 0; k == 0 || k < step.segments; k++) {
      double to = from + (k < step.segments ? step.widthMwh[k] : 0);
      double slope = k < step.segments ? step.slope[k] : 0;
      for (int i = 0; i < pieces.length && pieces[i] <= to + REACH_MWH; i += 4) {
        if (pieces[i + 1] >= from - REACH_MWH) {
          double level =
              Math.max(from, Math.min(to, pieces[pieces[i + 2] + slope >= 0 ? i : i + 1]));
          double total = cost + slope * (level - from) + pieces[i + 2] * level + pieces[i + 3];
          if (total < bestValue - 1e-13 * Math.abs(total)) {
            bestValue = total;
            bestLevel = level;
          }
        }
      }
      cost += slope * (to - from);
      from = to;
    }
    return bestValue < known;
  }
}
