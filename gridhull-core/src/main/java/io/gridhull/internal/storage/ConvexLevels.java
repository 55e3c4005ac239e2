package io.gridhull.internal.storage;

import io.gridhull.internal.unit.ConvexFunction;
import io.gridhull.model.FixedStatus;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The recursion of a storage unit whose rates may be anywhere in a range, from the leaves to the
 * root. The cost to go is convex in the level, and a step merges in one slope for each segment of
 * its {@link LevelStep}. It is a lower bound for a unit with free switches.
 */
final class ConvexLevels {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final int SEGMENTS = 4;

  private final StoreData data;
  private final LevelStep step;

  /** At {@code node × SEGMENTS + segment}: the level up to which that segment is worth using. */
  private final double[] targetMwh;

  /** By node: the cost to go of the children done so far. Few exist at a time. */
  private final @Nullable ConvexFunction[] ahead;

  private final Deque<ConvexFunction> spare = new ArrayDeque<>();

  ConvexLevels(StoreData data) {
    this.data = data;
    step = new LevelStep(data);
    targetMwh = new double[SEGMENTS * data.horizon().nodes()];
    ahead = new ConvexFunction[data.horizon().nodes()];
  }

  /**
   * Fills the plan, and returns its cost less revenue, without start costs; infinity if there is
   * none.
   */
  double run(StorePrices prices, FixedStatus[] forced, StorePlan plan) {
    Arrays.fill(ahead, null);
    for (int n = ahead.length - 1; ; n--) {
      ConvexFunction value = afterStep(n);
      if (value.isEmpty() || !describe(n, prices, forced)) {
        return NONE;
      }
      value.setTilted(value, step.baseCost, -prices.level[n] - data.finalValue(n));
      for (int i = step.segments - 1; i >= 0; i--) {
        value.setTilted(value, 0, step.slope[i]);
        value.spread(0, step.widthMwh[i]);
        targetMwh[n * SEGMENTS + i] = value.argmin();
        value.setTilted(value, 0, -step.slope[i]);
      }
      if (step.kept > 0) {
        value.compose(step.kept, step.baseMwh);
      } else if (value.contains(step.baseMwh)) {
        value.setConstant(0, data.maxLevelBeforeMwh(n), value.at(step.baseMwh));
      } else {
        return NONE;
      }
      if (n == 0) {
        return begin(value, prices, forced, plan);
      }
      int parent = data.horizon().parent(n);
      ahead[parent] = sum(value, afterStep(parent));
    }
  }

  private double begin(
      ConvexFunction value, StorePrices prices, FixedStatus[] forced, StorePlan plan) {
    ConvexFunction range = blank();
    range.setConstant(data.minInitialMwh(), data.maxInitialMwh(), 0);
    ConvexFunction whole = sum(value, range);
    whole.setTilted(whole, 0, -prices.initialLevel);
    double least = whole.minimum(NONE);
    plan.initialLevelMwh =
        Math.max(data.minInitialMwh(), Math.min(data.maxInitialMwh(), whole.argmin()));
    spare.push(whole);
    if (least < NONE) {
      follow(prices, forced, plan);
    }
    return least;
  }

  private ConvexFunction afterStep(int node) {
    ConvexFunction known = ahead[node];
    ahead[node] = null;
    if (known != null) {
      return known;
    }
    ConvexFunction range = blank();
    range.setConstant(data.minLevelMwh(node), data.maxLevelMwh(node), 0);
    return range;
  }

  private ConvexFunction sum(ConvexFunction f, ConvexFunction g) {
    ConvexFunction sum = blank();
    sum.setSum(f, g, NONE);
    spare.push(f);
    spare.push(g);
    return sum;
  }

  private ConvexFunction blank() {
    return spare.isEmpty() ? new ConvexFunction() : spare.pop();
  }

  /** Sets the step, and returns false if its switches are forced against the ban. */
  private boolean describe(int n, StorePrices prices, FixedStatus[] forced) {
    FixedStatus charging = status(data.chargeSwitch(n), forced);
    FixedStatus discharging = status(data.dischargeSwitch(n), forced);
    boolean bansCharge = data.isOneWay(n) && discharging == FixedStatus.ON;
    boolean bansDischarge = data.isOneWay(n) && charging == FixedStatus.ON;
    step.set(
        n,
        bansCharge ? FixedStatus.OFF : charging,
        bansDischarge ? FixedStatus.OFF : discharging,
        prices);
    return !(bansCharge && bansDischarge);
  }

  private static FixedStatus status(int number, FixedStatus[] forced) {
    return number == StoreData.NO_SWITCH ? FixedStatus.FREE : forced[number];
  }

  private void follow(StorePrices prices, FixedStatus[] forced, StorePlan plan) {
    for (int n = 0; n < ahead.length; n++) {
      describe(n, prices, forced);
      double before = n == 0 ? plan.initialLevelMwh : plan.levelMwh[data.horizon().parent(n)];
      double lowest = step.kept * before + step.baseMwh;
      double level = lowest;
      for (int i = 0; i < step.segments; i++) {
        level = Math.max(level, Math.min(level + step.widthMwh[i], targetMwh[n * SEGMENTS + i]));
      }
      plan.levelMwh[n] = level;
      step.take(level - lowest, plan);
    }
  }
}
