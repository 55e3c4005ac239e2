package io.gridhull.internal.search.prices;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Workers;
import io.gridhull.internal.search.dual.Ascent;
import io.gridhull.internal.search.dual.Blocks;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.dual.PricedRow;
import io.gridhull.internal.search.dual.StartingPrices;
import io.gridhull.internal.search.master.ColumnGeneration;
import io.gridhull.internal.search.master.PriceLoop.Scope;
import io.gridhull.internal.search.master.Relaxation;
import io.gridhull.internal.search.prices.HullPrices.Accuracy;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Roster;
import io.gridhull.internal.system.RowKey;
import io.gridhull.internal.system.RowKind;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Prices the system rows as the case states them. A folded line would hide its congestion in a
 * unit's cost, and a cut across units would take a share of the price, so neither is used here.
 *
 * <p>Past the deadline the prices are the best so far, and every device answers them once more.
 */
public final class HullPricing implements AutoCloseable {
  /** The share of the objective to which the master converges. */
  public static final double CONVERGED = 1e-9;

  /** The share of an amount within which it counts as exact. */
  private static final double EXACT = 1e-7;

  /** The master's dense basis makes it too slow beyond this many rows, lines apart. */
  private static final int MOST_ROWS = 700;

  /** A unit has far more plans on a tree, so the master needs far more rounds there. */
  private static final int MOST_TREE_NODES = 50;

  /** From this many rows on the core LP is tried first, on one branch of up to so many steps. */
  private static final int PLAN_ROWS = 300;

  private static final int MOST_CORE_NODES = 200;

  /** The ascent's runs, over which its step shrinks evenly in ratio. */
  private static final int RUNS = 16;

  private static final int ROUNDS_PER_RUN = 40;
  private static final double FIRST_STEP = 0.03;
  private static final double LAST_STEP = 5e-5;

  private final Coupling coupling;
  private final List<Block> blocks;
  private final Workers workers;
  private final Lagrangian lagrangian;
  private final Deadline deadline;

  private HullPricing(Scenarios problem, int threads, Deadline deadline) {
    this.deadline = deadline;
    coupling = new Coupling(problem);
    blocks = Blocks.of(coupling, Deadline.none());
    workers = new Workers(threads);
    lagrangian = new Lagrangian(coupling, blocks, workers);
  }

  /** Returns the marginal costs of the dispatch, with the switches of valid schedules fixed. */
  public static HullPrices fixed(
      Scenarios problem, List<Schedule> schedules, int threads, Deadline deadline) {
    try (var pricing = new HullPricing(problem, threads, deadline)) {
      return pricing.atCenters(pricing.dispatch(schedules));
    }
  }

  /** Returns the prices that maximise the Lagrangian bound of a feasible problem. */
  public static HullPrices convexHull(Scenarios problem, int threads, Deadline deadline) {
    try (var pricing = new HullPricing(problem, threads, deadline)) {
      var start = new StartingPrices(pricing.lagrangian, unused -> {}, deadline);

      Coupling coupling = pricing.coupling;
      boolean fitsCore = coupling.rows.size() > PLAN_ROWS && problem.horizon().isChain();
      if (fitsCore
          && coupling.nodes <= MOST_CORE_NODES
          && CoreHull.converge(pricing.lagrangian, start.typicalPrice(), deadline)) {
        return pricing.atCenters(Accuracy.EXACT);
      }
      if (deadline.hasPassed() && fitsCore) {
        return pricing.atCenters(Accuracy.OUT_OF_TIME);
      }
      return isTooLarge(coupling) ? pricing.ascend(start) : pricing.converge(start);
    }
  }

  /** Returns what can be made at multipliers that windows have found. */
  public static HullPrices given(Scenarios problem, Map<RowKey, Double> multipliers, int threads) {
    try (var pricing = new HullPricing(problem, threads, Deadline.none())) {
      pricing.coupling.setCenters(multipliers);
      return pricing.atCenters(Accuracy.BY_WINDOW);
    }
  }

  public static boolean isTooLarge(Coupling coupling) {
    boolean largeTree = !coupling.problem.horizon().isChain() && coupling.nodes > MOST_TREE_NODES;
    return largeTree || coupling.rows.size() > MOST_ROWS;
  }

  private Accuracy dispatch(List<Schedule> schedules) {
    var dispatch = new HullDispatch(lagrangian, schedules);
    if (dispatch.solve(deadline)) {
      return Accuracy.EXACT;
    }
    if (!dispatch.hasPrices()) {
      var unused = new StartingPrices(lagrangian, bound -> {}, deadline);
    }
    return failure();
  }

  private HullPrices converge(StartingPrices start) {
    var columns = new ColumnGeneration(lagrangian, start, deadline);
    double tolerance = CONVERGED * columns.scale();
    if (!new Relaxation(columns)
        .solve(Scope.ALL, tolerance, Double.POSITIVE_INFINITY, unused -> {})) {
      return atCenters(failure());
    }
    // The centers are within the tolerance of the peak. The master's prices may be the peak itself.
    HullPrices prices =
        at(columns.master.solve(tolerance / (blocks.size() + 1), deadline), Accuracy.EXACT);
    return prices.bound() >= columns.value() ? prices : atCenters(Accuracy.EXACT);
  }

  private HullPrices ascend(StartingPrices start) {
    var ascent = new Ascent(lagrangian, start.typicalPrice(), deadline);
    for (int run = 0; run < RUNS && !deadline.hasPassed(); run++) {
      double step = FIRST_STEP * Math.pow(LAST_STEP / FIRST_STEP, run / (RUNS - 1.0));
      ascent.run(ROUNDS_PER_RUN, step, unused -> {});
    }
    return at(Arrays.copyOf(ascent.save(), coupling.rows.size()), Accuracy.TOO_LARGE);
  }

  private Accuracy failure() {
    return deadline.hasPassed() ? Accuracy.OUT_OF_TIME : Accuracy.STALLED;
  }

  private HullPrices atCenters(Accuracy accuracy) {
    return at(coupling.centers(), accuracy);
  }

  private HullPrices at(double[] duals, Accuracy accuracy) {
    lagrangian.setDuals(duals);
    double[] bestProfit = new double[blocks.size()];
    boolean[] estimated = new boolean[blocks.size()];
    lagrangian.forEachBlock(
        (b, prices) -> {
          double least = blocks.get(b).respond(prices);
          Plan plan = blocks.get(b).plan();
          bestProfit[b] = -least;
          estimated[b] =
              plan.netCost(prices) - least > EXACT * (1e3 + Math.abs(plan.cost) + Math.abs(least));
        });
    double[][] energy = new double[coupling.slots][];
    for (int slot = 0; slot < energy.length; slot++) {
      energy[slot] = new double[coupling.system(slot).buses().size()];
      for (int bus = 0; bus < energy[slot].length; bus++) {
        energy[slot][bus] = lagrangian.busPrice(slot, bus);
      }
    }
    return new HullPrices(
        energy,
        reservePrices(duals),
        coupling.rows.stream()
            .filter(row -> duals[row.index] != 0)
            .map(row -> new HullPrices.RowPrice(row.rule, duals[row.index]))
            .toList(),
        bestProfit,
        IntStream.range(0, blocks.size()).filter(b -> estimated[b]).boxed().toList(),
        lagrangian.systemValue() - Arrays.stream(bestProfit).sum(),
        accuracy);
  }

  private Map<String, double[]> reservePrices(double[] duals) {
    Roster roster = coupling.roster;
    Map<String, double[]> byName = new HashMap<>();
    for (int k = 0; k < roster.products.size(); k++) {
      byName.put(roster.products.get(k), lagrangian.totalPrice(Measure.reserve(k)));
    }
    for (PricedRow row : coupling.rows) {
      if (row.kind() == RowKind.RESERVE
          && row.rule.totals[0].channel() == Measure.CAPACITY.channel()) {
        Objects.requireNonNull(byName.get(row.rule.owner))[row.slot] = duals[row.index];
      }
    }
    return byName;
  }

  @Override
  public void close() {
    workers.close();
    blocks.forEach(Block::close);
  }
}
