package io.gridhull.internal.search.master;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.dual.PricedRow;
import io.gridhull.internal.search.dual.StartingPrices;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Solves the convex-hull relaxation under the blocks' forced switches. Each round solves the master
 * with its prices in a box around the best ones known, and adds the responses that beat its plans.
 */
public final class ColumnGeneration extends PriceLoop {
  private static final int MOST_ROUNDS = 2000;

  /** A block counts as marginal for this many rounds after it gained a plan. */
  private static final int MARGINAL_ROUNDS = 20;

  /** Prices keep their promise if they gain this share of what the master expected of them. */
  private static final double PROMISE_KEPT = 0.25;

  public final Master master;
  private final TrustRegion boxes;
  private final double typicalPrice;
  private final long[] lastChange;

  private Patience patience = (rounds, spent) -> false;
  private boolean exhausted;

  /** The pivots so far, each times the square of the rows. */
  private double spent;

  /** Says when the loop has become too slow. */
  public interface Patience {
    boolean isOver(long rounds, double spent);
  }

  public ColumnGeneration(Lagrangian lagrangian, StartingPrices start, Deadline deadline) {
    this(lagrangian, start.bound(), start.typicalPrice(), start.master(), deadline);
  }

  private ColumnGeneration(
      Lagrangian lagrangian, double bound, double typicalPrice, Master master, Deadline deadline) {
    super(lagrangian, bound, typicalPrice, deadline);
    this.master = master;
    this.typicalPrice = typicalPrice;
    lastChange = new long[lagrangian.blocks.size()];
    Arrays.fill(lastChange, -MARGINAL_ROUNDS);

    boxes = new TrustRegion(coupling, typicalPrice);
  }

  @Override
  public boolean converge(Scope scope, double tolerance, double cutoff, DoubleConsumer bounds) {
    boxes.reopen();
    for (int round = 0; round < MOST_ROUNDS && value < cutoff && !hasDiverged(); round++) {

      double[] duals = solveMaster(tolerance);
      if (deadline.hasPassed() || isExhausted()) {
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

  @Override
  public boolean meetsRows() {
    return master.violationMw() <= PricedRow.MET_MW;
  }

  @Override
  public boolean meetRows(double tolerance, double cutoff) {
    solveMaster(tolerance);
    for (int round = 0;
        round < MOST_ROUNDS && !deadline.hasPassed() && !isExhausted() && !hasDiverged();
        round++) {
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
    return Math.max(1e-13 * scale(), 0.1 * tolerance / (lagrangian.blocks.size() + 1));
  }

  private double[] solveMaster(double tolerance) {
    long before = master.pivots;
    double[] duals = master.solve(negligible(tolerance), deadline);
    spent += (master.pivots - before) * Math.pow(coupling.rows.size(), 2);
    exhausted |= patience.isOver(rounds, spent);
    return duals;
  }

  @Override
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

  @Override
  public void restorePrices(Mark mark) {
    super.restorePrices(mark);
    coupling.rows.forEach(row -> row.width = 0);
    boxes.reopen();
  }

  @Override
  public double prove(double tolerance) {
    double[] centers = coupling.centers();
    value = price(centers, Scope.ALL, tolerance).value;
    return value;
  }

  @Override
  public boolean force(int b, int index, FixedStatus status) {
    boolean possible = super.force(b, index, status);
    lastChange[b] = possible ? rounds : lastChange[b];
    return possible;
  }

  @Override
  public boolean forceAll(Forcing forcing) {
    boolean possible = super.forceAll(forcing);
    if (possible) {
      coupling.rows.forEach(row -> row.lastFullPrice = row.center);
    }
    return possible;
  }

  public void giveUpWhen(Patience limit) {
    patience = limit;
  }

  @Override
  public PriceLoop twin(Lagrangian other, List<Plan> means) {
    List<Plan> responses = new ArrayList<>();
    double bound = respond(other, responses);
    return new ColumnGeneration(
        other, bound, typicalPrice, new Master(other.coupling, other.blocks, responses), deadline);
  }

  @Override
  public String name() {
    return "mixed plans";
  }

  @Override
  public boolean hasQuickRounds() {
    return true;
  }

  @Override
  public boolean isExhausted() {
    return exhausted;
  }

  @Override
  protected void restrict(int block, Plan allowed) {
    master.restrict(block, allowed);
  }

  @Override
  public void rebuild() {
    master.rebuild();
  }

  @Override
  public double cost() {
    return master.cost();
  }

  @Override
  public Plan meanPlan(int block) {
    return master.meanPlan(block);
  }

  @Override
  public boolean isSplit(int block) {
    return master.isSplit(block);
  }

  @Override
  public double amountMw(int resource) {
    return master.amountMw(resource);
  }

  @Override
  public List<Schedule> schedules() {
    return master.schedules();
  }

  @Override
  public String work() {
    return "%d rows priced, %d rounds, %d pivots"
        .formatted(coupling.rows.size(), rounds, master.pivots);
  }
}
