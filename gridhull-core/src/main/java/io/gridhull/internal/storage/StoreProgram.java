package io.gridhull.internal.storage;

import io.gridhull.internal.feature.Trait;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.FixedStatus;
import java.util.EnumSet;
import java.util.Set;

/**
 * A storage unit's best response to prices, on a chain or a tree. An instance serves one thread at
 * a time.
 *
 * <p>The convex recursion comes first, and is the answer if its schedule keeps the modes' rules.
 * Otherwise the recursion with modes follows.
 */
public final class StoreProgram {
  private static final Set<Trait> HANDLED =
      EnumSet.of(
          Trait.INFLOW,
          Trait.CASCADE,
          Trait.STORAGE_START_COST,
          Trait.FINAL_VALUE,
          Trait.CYCLIC_LEVEL);

  private final boolean paysToStart;
  private final ConvexLevels convex;
  private final ModeLevels modes;
  private final StorePlan plan;

  /** Prepares the program of a unit that it {@link #bounds}. */
  public StoreProgram(StoreData data) {
    if (!bounds(data)) {
      throw new IllegalArgumentException("The program does not cover this storage unit.");
    }
    paysToStart = data.unit().chargeStartupCost() + data.unit().dischargeStartupCost() > 0;
    convex = new ConvexLevels(data);
    modes = new ModeLevels(data);
    plan = new StorePlan(data);
  }

  /** Returns whether the unit has neither reserve nor a cyclic level. */
  public static boolean covers(StoreData data) {
    return bounds(data) && !data.unit().cyclic();
  }

  /** Returns whether it covers the unit but for a cyclic level, whose two ends it leaves apart. */
  public static boolean bounds(StoreData data) {
    return HANDLED.containsAll(Trait.of(data.system(), data.unit()));
  }

  /**
   * Responds as if the unit had no minimum rates, start costs or ban on doing both at once, which
   * is quick.
   */
  public double relax(StorePrices prices, FixedStatus[] forced) {
    return convex.run(prices, forced, plan);
  }

  /**
   * Minimises expected cost less revenue.
   *
   * @param forced by switch
   * @param mostPieces the size of a value function beyond which it is no longer exact
   * @return the minimum, or a lower bound on it; infinity if the unit has no schedule, and minus
   *     infinity if none was found
   */
  public double respond(
      StorePrices prices, FixedStatus[] forced, int mostPieces, Deadline deadline) {
    if (!paysToStart) {
      double relaxed = convex.run(prices, forced, plan);
      if (relaxed == Double.POSITIVE_INFINITY || plan.keepsModes()) {
        return relaxed;
      }
    }
    return modes.run(prices, forced, mostPieces, deadline, plan);
  }

  /** Returns the schedule behind the last finite response, which the next one overwrites. */
  public StorePlan plan() {
    return plan;
  }
}
