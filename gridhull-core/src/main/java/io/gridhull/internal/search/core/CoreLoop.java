package io.gridhull.internal.search.core;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.simplex.SavedBasis;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.master.PriceLoop;
import io.gridhull.internal.system.Roster;
import io.gridhull.model.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Solves the relaxation with the core LP as its master. A response that beats a block's part of the
 * LP's solution gives the block its rows, or frees the statuses on which it differs.
 *
 * <p>The LP leaves out most of what the blocks can do, so its own value is no bound. The Lagrangian
 * value at its duals is one.
 */
public final class CoreLoop extends PriceLoop {
  private static final int MOST_ROUNDS = 400;

  /** So many simplex iterations count as one round of pricing. */
  private static final int ITERATIONS_PER_ROUND = 10;

  /** With more rows than this, a solve takes long even if it needs few pivots. */
  private static final int LARGE_ROWS = 25_000;

  /** The share by which the LP goes past a cutoff, as its perturbed costs are a little high. */
  private static final double EARLY_MARGIN = 1e-5;

  /** The share of the cost to which a hurried loop converges. */
  private static final double HURRIED_GAP = 0.005;

  /** Caps beyond this multiple of the typical price, and beyond any penalty, have diverged. */
  private static final double HIGHEST_CAP = 1e5;

  /**
   * Prices spike where the LP lacks a few units, and then all idle ones would start. So when the
   * responses gain this share of the cost, only a quota is admitted, which doubles each round.
   */
  private static final double SPIKE = 0.002;

  private static final int FIRST_QUOTA = 4;

  private final List<Block> blocks;
  private final Roster roster;
  private final Seating seating;

  private final CoreProgram program;
  private final double highestCap;

  /** By block, in the last solution. */
  private final Seat[] solved;

  private final @Nullable Plan[] plans;

  private final boolean[] split;
  private double cost = Double.POSITIVE_INFINITY;
  private boolean diverged;

  /** Whether the last solve found the solution as it was. */
  private boolean idle;

  private long solves;
  private long iterations;

  /**
   * Starts from the centers of the rows, with nothing forced.
   *
   * @param samples by block, responses at prices near the centers; with none it gets all its rows
   */
  public CoreLoop(
      Lagrangian lagrangian, double bound, IntFunction<List<Plan>> samples, Deadline deadline) {
    super(lagrangian, bound, lagrangian.coupling.typicalPrice(), deadline);
    blocks = lagrangian.blocks;
    roster = coupling.roster;

    highestCap = Math.max(HIGHEST_CAP * coupling.typicalPrice(), 100 * coupling.highestPenalty());
    seating = new Seating(lagrangian, samples);
    program = seating.program;
    plans = new Plan[blocks.size()];
    solved = new Seat[blocks.size()];
    split = new boolean[blocks.size()];
  }

  @Override
  protected void restrict(int block, Plan allowed) {
    if (!(program.seat(block) instanceof PlanSeat seat
        && seat.plan.keeps(blocks.get(block).forced()))) {
      seating.admit(block, allowed);
    }
  }

  @Override
  public boolean converge(Scope scope, double asked, double cutoff, DoubleConsumer bounds) {
    int quota = FIRST_QUOTA;
    boolean stopsEarly = true;
    for (int round = 0; round < MOST_ROUNDS && value < cutoff; round++) {
      double goal = isHurried() ? Math.max(asked, HURRIED_GAP * scale()) : asked;
      LpOutcome.Status status = solve(stopsEarly ? cutoff : Double.POSITIVE_INFINITY);
      if (status == LpOutcome.Status.STOPPED && stopsEarly && !deadline.hasPassed()) {
        // The LP has passed the cutoff. So has the relaxation, if the blocks agree at these duals.
        stopsEarly = false;
        takeDuals(scope, bounds);
        continue;
      }
      if (status != LpOutcome.Status.OPTIMAL) {
        return false;
      }
      double[] duals = coupling.rows.stream().mapToDouble(program::dual).toArray();
      boolean isClose = cost - value <= goal && (scope == Scope.MARGINAL || idle || isHurried());
      if (isClose && meetsRows()) {
        coupling.rows.forEach(
            row -> row.center = scope == Scope.MARGINAL ? duals[row.index] : row.center);
        if (!refine(goal)) {
          return value < cutoff;
        }
        continue;
      }
      int resources = coupling.resources.size();
      var better = new Seating.Gain[blocks.size()];
      double bound = price(duals, scope, 0.1 * goal / (blocks.size() + 1), better);
      boolean grew = coupling.resources.size() > resources;

      if (scope == Scope.ALL) {
        bounds.accept(bound);
      }
      if (bound > value || scope == Scope.MARGINAL) {
        coupling.rows.forEach(row -> row.center = duals[row.index]);
      }
      value = Math.max(value, bound);
      grew |= refine(goal);
      if (cost - value > goal && value < cutoff) {
        boolean spiking = cost - bound > SPIKE * scale();
        grew |= seating.admit(better, spiking ? quota : better.length);
        quota = spiking ? Math.min(2 * quota, better.length + 1) : quota;
      }
      if (!grew && meetsRows()) {
        return value < cutoff;
      }
      if (!grew && program.raiseCaps() > highestCap) {
        diverged = true;
        return false;
      }
    }
    return false;
  }

  private void takeDuals(Scope scope, DoubleConsumer bounds) {
    double[] duals = coupling.rows.stream().mapToDouble(program::dual).toArray();
    lagrangian.setDuals(duals);
    double bound = lagrangian.bound();
    if (scope == Scope.ALL) {
      bounds.accept(bound);
    }
    if (bound > value) {
      value = bound;
      coupling.rows.forEach(row -> row.center = duals[row.index]);
    }
  }

  private LpOutcome.Status solve(double cutoff) {
    for (int b = 0; b < blocks.size(); b++) {
      program.seat(b).follow(blocks.get(b).forced());
    }
    LpOutcome outcome = program.solve(cutoff + EARLY_MARGIN * scale(), deadline);
    solves++;
    idle = outcome.nodes() == 0 && solves > 1;
    iterations += outcome.nodes();
    rounds += 1 + outcome.nodes() / ITERATIONS_PER_ROUND;
    if (!outcome.isOptimal()) {
      return outcome.status();
    }
    cost = outcome.objective();
    for (int b = 0; b < plans.length; b++) {
      split[b] = false;
      if (program.seat(b) instanceof RowsSeat seat) {
        seat.settle(outcome.values());
        split[b] = seat.isSplit(outcome.values());
      }
      solved[b] = program.seat(b);
      plans[b] = null;
    }
    coupling.rows.forEach(
        row -> row.surplus = program.dual(row) == 0 ? Double.POSITIVE_INFINITY : 0);
    return outcome.status();
  }

  private boolean refine(double goal) {
    int added = 0;
    for (int b = 0; b < plans.length; b++) {
      added += program.seat(b).refine(program.values(), 0.5 * goal / scale());
    }
    return added > 0;
  }

  /** Returns the bound, and fills in the responses that gain at least so much on the solution. */
  private double price(double[] duals, Scope scope, double leastGain, Seating.Gain[] better) {
    lagrangian.setDuals(duals);
    double[] least = new double[blocks.size()];
    lagrangian.forEachBlock(
        (b, tariff) -> {
          boolean settled = scope == Scope.MARGINAL && program.seat(b).isComplete();
          least[b] = settled ? meanPlan(b).netCost(tariff) : blocks.get(b).respond(tariff);
          double gain = program.seat(b).isComplete() ? 0 : meanPlan(b).netCost(tariff) - least[b];
          if (gain > leastGain) {
            better[b] =
                new Seating.Gain(b, blocks.get(b).plan(), gain / (1 + blocks.get(b).sizeMw()));
          }
        });
    return lagrangian.systemValue() + Arrays.stream(least).sum();
  }

  @Override
  public Mark mark() {
    SavedBasis basis = program.solver.save();
    return mark(() -> program.solver.restore(basis));
  }

  @Override
  public double prove(double tolerance) {
    priceAtCenters();
    value = lagrangian.bound();
    rounds++;
    return value;
  }

  @Override
  public boolean meetsRows() {
    return program.meetsRows();
  }

  @Override
  public boolean meetRows(double tolerance, double cutoff) {
    return meetsRows() || converge(Scope.MARGINAL, tolerance, cutoff, unused -> {});
  }

  @Override
  public boolean hasDiverged() {
    return diverged;
  }

  @Override
  public void rebuild() {}

  @Override
  public double cost() {
    return cost;
  }

  @Override
  public Plan meanPlan(int block) {
    Plan plan = plans[block];
    if (plan == null) {
      plan = solved[block].planAt(program.values());
      plans[block] = plan;
    }
    return plan;
  }

  @Override
  public boolean isSplit(int block) {
    return split[block];
  }

  @Override
  public double amountMw(int resource) {
    return program.amountMw(resource);
  }

  @Override
  public List<Schedule> schedules() {
    var builders = Stream.generate(Schedule::builder).limit(roster.scenarios()).toList();
    for (int b = 0; b < plans.length; b++) {
      program.seat(b).write(program.values(), builders);
    }
    coupling.write(this::amountMw, builders);
    return builders.stream().map(Schedule.Builder::build).toList();
  }

  @Override
  public PriceLoop twin(Lagrangian other, List<Plan> means) {
    List<Plan> responses = new ArrayList<>();
    double bound = respond(other, responses);
    return new CoreLoop(other, bound, b -> List.of(responses.get(b), means.get(b)), deadline);
  }

  /**
   * Holds each split block as a mean of plans from now on, so that nothing may be forced any more.
   * Returns how many there were; with none, the solution lies in every block's convex hull.
   */
  public int holdSplitBlocksAsMeans() {
    int[] chosen = IntStream.range(0, split.length).filter(b -> split[b]).toArray();
    seating.holdAsMeans(chosen);
    return chosen.length;
  }

  @Override
  public String name() {
    return "core LP";
  }

  @Override
  public boolean hasQuickRounds() {
    return false;
  }

  @Override
  public boolean hasSlowRounds() {
    return program.lp.rows() > LARGE_ROWS;
  }

  /**
   * Chooses whether ties between costs are broken, which saves pivots but costs a little accuracy.
   */
  public void perturb(boolean breaksTies) {
    program.solver.perturb(breaksTies);
  }

  @Override
  public String work() {
    return "%d rows priced, %d in the LP, %d solves, %d pivots"
        .formatted(coupling.rows.size(), program.lp.size().rows(), solves, iterations);
  }
}
