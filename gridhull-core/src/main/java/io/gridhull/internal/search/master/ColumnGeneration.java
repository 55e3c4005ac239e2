package io.gridhull.internal.search.master;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.dual.PricedRow;
import io.gridhull.internal.search.dual.StartingPrices;
import io.gridhull.model.FixedStatus;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * Solves the convex-hull relaxation under the blocks' forced switches. Each round solves the master
 * with its prices in a box around the best ones known, and adds the responses that beat its plans.
 */
public final class ColumnGeneration {
  private static final int MOST_ROUNDS = 2000;

  /** A block counts as marginal for this many rounds after it gained a plan. */
  private static final int MARGINAL_ROUNDS = 20;

  /** Prices keep their promise if they gain this share of what the master expected of them. */
  private static final double PROMISE_KEPT = 0.25;

  /** Which blocks a round prices. */
  public enum Scope {
    /** All, so that each round's value is a bound. */
    ALL,
    /** Those near the margin, with several plans in the master. The value is an estimate. */
    MARGINAL
  }

  public final Master master;
  public final Lagrangian lagrangian;

  /** How many times rougher than asked the prices may be, because time is short. */
  public DoubleSupplier haste = () -> 1;

  private final Coupling coupling;
  private final Deadline deadline;
  private final TrustRegion boxes;
  private final double scale;
  private final long[] lastChange;
  private double value;
  private long rounds;

  public ColumnGeneration(Lagrangian lagrangian, StartingPrices start, Deadline deadline) {
    this.lagrangian = lagrangian;
    this.deadline = deadline;
    coupling = lagrangian.coupling;
    master = start.master();
    lastChange = new long[lagrangian.blocks.size()];
    Arrays.fill(lastChange, -MARGINAL_ROUNDS);
    value = start.bound();
    boxes = new TrustRegion(coupling, start.typicalPrice());
    scale = Math.max(Math.abs(value), start.typicalPrice());
  }

  /** Returns the size of the objective, in dollars, to which tolerances are relative. */
  public double scale() {
    return scale;
  }

  /** Returns the rounds of pricing so far: a measure of work that is the same on every machine. */
  public long rounds() {
    return rounds;
  }

  /** Returns the Lagrangian value at the centers, or at the last prices that raised it. */
  public double value() {
    return value;
  }

  /**
   * Runs rounds until the master's cost is within the goal of {@link #value}, and what its mix
   * misses of the rows is worth less than that too; then returns true. Gives up at the cutoff or
   * the deadline.
   *
   * @param bounds hears of each bound under the forced switches
   */
  public boolean converge(Scope scope, double goal, double cutoff, DoubleConsumer bounds) {
    boxes.reopen();
    for (int round = 0; round < MOST_ROUNDS && value < cutoff && !hasDiverged(); round++) {
      double tolerance = goal * haste.getAsDouble();
      double[] duals = solveMaster(tolerance);
      if (deadline.hasPassed()) {
        return false;
      }
      double promised = master.cost();
      boolean nearlyMet = boxes.worthHeldBack() <= tolerance;
      if (nearlyMet && promised - value <= tolerance) {
        return true;
      }
      Round result = price(duals, scope, tolerance);
      if (scope == Scope.ALL) {
        bounds.accept(result.value);
      }
      moveBoxes(duals, result, promised, tolerance);
      if (nearlyMet && (!result.grew || promised - value <= tolerance)) {
        return value < cutoff;
      }
    }
    return false;
  }

  public boolean meetsRows() {
    return master.violationMw() <= PricedRow.MET_MW;
  }

  /** Widens the boxes until the master's mix meets every row. Returns whether it does. */
  public boolean meetRows(double tolerance, double cutoff) {
    solveMaster(tolerance);
    for (int round = 0; round < MOST_ROUNDS && !deadline.hasPassed() && !hasDiverged(); round++) {
      if (meetsRows()) {
        return true;
      }
      boxes.widenMissed();
      double[] duals = solveMaster(tolerance);
      if (!meetsRows() && price(duals, Scope.MARGINAL, tolerance).value > cutoff) {
        return false;
      }
    }
    return false;
  }

  /** Returns a gain so small that all blocks together could forgo it. */
  private double negligible(double tolerance) {
    return Math.max(1e-13 * scale, 0.1 * tolerance / (lagrangian.blocks.size() + 1));
  }

  private double[] solveMaster(double tolerance) {
    return master.solve(negligible(tolerance), deadline);
  }

  /** Returns whether the prices have run off, as they do when no mix can meet the rows. */
  public boolean hasDiverged() {
    return boxes.hasDiverged();
  }

  /**
   * The outcome of pricing.
   *
   * @param grew whether the master gained a plan or a resource
   */
  private record Round(double value, boolean grew) {}

  private Round price(double[] duals, Scope scope, double tolerance) {
    int count = lagrangian.blocks.size();
    double[] best = new double[count];
    var better = new Plan[count];
    double worthAdding = negligible(tolerance);
    boolean all = scope == Scope.ALL || boxes.hasDrifted(duals);
    if (all) {
      coupling.rows.forEach(row -> row.lastFullPrice = duals[row.index]);
    }
    lagrangian.setDuals(duals);
    // A bound takes nothing from the master. An estimate takes all that the priced blocks keep.
    double kept = all ? 0 : master.netCostOfKeys(duals);
    lagrangian.forBlocks(
        IntStream.range(0, count).filter(b -> all || isMarginal(b)).toArray(),
        (b, prices) -> {
          Block block = lagrangian.blocks.get(b);
          double known = master.keyPlan(b).netCost(prices);
          double least = block.respond(prices);
          best[b] = all ? least : least - known;
          if (least < known - worthAdding) {
            lastChange[b] = rounds;
            better[b] = block.plan();
          }
        });
    int resources = coupling.resources.size();
    double system = lagrangian.systemValue();
    boolean grew = coupling.resources.size() > resources;
    for (int b = 0; b < count; b++) {
      grew |= better[b] != null && master.add(b, better[b]);
    }
    rounds++;
    return new Round(system + kept + Arrays.stream(best).sum(), grew);
  }

  private boolean isMarginal(int block) {
    return master.hasChoice(block) || rounds - lastChange[block] < MARGINAL_ROUNDS;
  }

  private void moveBoxes(double[] duals, Round round, double promised, double tolerance) {
    boolean exhausted = !round.grew || promised - round.value <= tolerance;
    if (exhausted || round.value > value) {
      boxes.advance(duals, exhausted || round.value - value >= PROMISE_KEPT * (promised - value));
    } else {
      boxes.narrow();
    }
    value = Math.max(value, round.value);
  }

  /** The prices to return to when a forced switch is taken back. */
  public static final class Mark {
    private final double value;
    private final PricedRow[] rows;
    private final double[] centers;

    private Mark(double value, List<PricedRow> rows) {
      this.value = value;
      this.rows = rows.toArray(new PricedRow[0]);
      centers = rows.stream().mapToDouble(row -> row.center).toArray();
    }
  }

  public Mark mark() {
    return new Mark(value, coupling.rows);
  }

  public void restore(Mark mark) {
    value = mark.value;
    coupling.rows.forEach(row -> row.center = 0);
    for (int i = 0; i < mark.rows.length; i++) {
      mark.rows[i].center = mark.centers[i];
    }
    coupling.rows.forEach(row -> row.width = 0);
    boxes.reopen();
  }

  /** Returns the bound that the centers prove under the forced switches. */
  public double prove(double tolerance) {
    double[] centers = coupling.centers();
    value = price(centers, Scope.ALL, tolerance).value;
    return value;
  }

  /** Makes the centers the prices of the Lagrangian. */
  public void priceAtCenters() {
    lagrangian.setDuals(coupling.centers());
  }

  /**
   * Forces a switch, at the Lagrangian's present prices. Returns false, and changes nothing, if the
   * block then has no schedule.
   */
  public boolean force(int b, int index, FixedStatus status) {
    Block block = lagrangian.blocks.get(b);
    FixedStatus before = block.forced()[index];
    block.forced()[index] = status;
    if (block.respond(lagrangian.pricesOf(b)) == Double.POSITIVE_INFINITY) {
      block.forced()[index] = before;
      return false;
    }
    lastChange[b] = rounds;
    master.restrict(b, block.plan());
    return true;
  }

  /** Sets one block's forced switches in place. */
  public interface Restriction {
    void apply(int block, FixedStatus[] forced);
  }

  /**
   * Restricts every block, at the Lagrangian's present prices. Returns false if one then has no
   * schedule, and the caller must take the restriction back.
   */
  public boolean forceAll(Restriction restriction) {
    var plans = new Plan[lagrangian.blocks.size()];
    lagrangian.forEachBlock(
        (b, prices) -> {
          Block block = lagrangian.blocks.get(b);
          restriction.apply(b, block.forced());
          if (block.respond(prices) < Double.POSITIVE_INFINITY) {
            plans[b] = block.plan();
          }
        });
    if (Arrays.asList(plans).contains(null)) {
      return false;
    }
    for (int b = 0; b < plans.length; b++) {
      master.restrict(b, plans[b]);
    }
    coupling.rows.forEach(row -> row.lastFullPrice = row.center);
    return true;
  }
}
