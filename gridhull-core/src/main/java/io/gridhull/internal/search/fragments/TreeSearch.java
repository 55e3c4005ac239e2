package io.gridhull.internal.search.fragments;

import io.gridhull.internal.device.Plan;
import io.gridhull.internal.device.RowsBlock;
import io.gridhull.internal.device.thermal.UnitBlock;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.run.Workers;
import io.gridhull.internal.search.dual.Ascent;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.Fixing;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.dual.StartingPrices;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The decomposition for problems with too many system rows for a simplex master, such as scenario
 * trees. Passes of rising effort each move the prices, dive, and dispatch; the later ones also
 * improve the best schedule fragment by fragment.
 */
public final class TreeSearch {

  /** The runs of pricing before each dive, over which the step shrinks evenly in ratio. */
  private static final int RUNS = 8;

  /** The most slots in a fragment that is dispatched. */
  private static final int DISPATCH_SLOTS = 45;

  private static final List<Pass> PASSES =
      List.of(
          new Pass(10, 0.03, 0.002, new TreeDive.Pace(3, 12, 0.1), 0),
          new Pass(25, 0.008, 0.0003, new TreeDive.Pace(8, 30, 0.03), 21),
          new Pass(60, 0.003, 0.00005, new TreeDive.Pace(10, 60, 0.015), 45));

  private final Lagrangian lagrangian;
  private final Coupling coupling;
  private final Workers workers;
  private final Incumbent incumbent;
  private final Deadline deadline;
  private final Ascent prices;

  /** The positions of the thermal units that have a dynamic program. */
  private final int[] units;

  /** By thermal unit and node: whether the status has ever been fractional, or is not dived. */
  private final boolean[][] doubtful;

  private @Nullable TreeSchedule schedule;

  /**
   * One level of effort.
   *
   * @param rounds in each run of pricing
   * @param polishSlots the most slots in a fragment that is solved as a MIP, or 0 for none
   */
  private record Pass(
      int rounds, double firstStep, double lastStep, TreeDive.Pace dive, int polishSlots) {}

  private TreeSearch(
      Lagrangian lagrangian,
      Workers workers,
      Ascent prices,
      Incumbent incumbent,
      Deadline deadline) {
    this.lagrangian = lagrangian;
    this.workers = workers;
    this.prices = prices;
    this.incumbent = incumbent;
    this.deadline = deadline;
    coupling = lagrangian.coupling;
    units = programmed(lagrangian);
    doubtful = new boolean[thermalUnits(coupling)][coupling.nodes];
    for (int g = 0; g < doubtful.length; g++) {
      Arrays.fill(doubtful[g], Arrays.binarySearch(units, g) < 0);
    }
  }

  /** Does all that prices can do, and leaves in the plan what the closing MIP may assume. */
  public static void search(
      Lagrangian lagrangian,
      Workers workers,
      Incumbent incumbent,
      MipPlan plan,
      Deadline deadline) {

    var start = new StartingPrices(lagrangian, incumbent::raiseBound, deadline);
    var prices = new Ascent(lagrangian, start.typicalPrice(), deadline);
    new TreeSearch(lagrangian, workers, prices, incumbent, deadline).run(plan);
  }

  /** Only raises the bound, with the prices of every pass, until it settles the incumbent. */
  public static void ascend(
      Lagrangian lagrangian, Workers workers, Incumbent incumbent, Deadline deadline) {
    var start = new StartingPrices(lagrangian, incumbent::raiseBound, deadline);
    var prices = new Ascent(lagrangian, start.typicalPrice(), deadline);
    PASSES.forEach(new TreeSearch(lagrangian, workers, prices, incumbent, deadline)::raiseBound);
  }

  /**
   * Thousands of rounds take longer than the MIP does if most units answer by LP, or if a plant
   * does, whose rows need much branching.
   */
  public static boolean isQuickToPrice(Lagrangian lagrangian) {
    int thermal = thermalUnits(lagrangian.coupling);
    int plants = lagrangian.coupling.problem.cases().get(0).combinedCyclePlants().size();
    return 2 * programmed(lagrangian).length > thermal
        && lagrangian.blocks.subList(thermal, thermal + plants).stream()
            .noneMatch(RowsBlock.class::isInstance);
  }

  private static int thermalUnits(Coupling coupling) {
    return coupling.problem.cases().get(0).thermalUnits().size();
  }

  private static int[] programmed(Lagrangian lagrangian) {
    return IntStream.range(0, thermalUnits(lagrangian.coupling))
        .filter(g -> lagrangian.blocks.get(g) instanceof UnitBlock)
        .toArray();
  }

  private boolean isOver() {
    return incumbent.isSettled() || deadline.hasPassed();
  }

  /** Returns whether a share of the time limit has gone by without a schedule. */
  private boolean isLate(double share) {
    double elapsed = deadline.elapsedSeconds();
    return incumbent.schedules().isEmpty()
        && elapsed > share * (elapsed + deadline.remainingSeconds());
  }

  private void run(MipPlan plan) {
    for (Pass pass : PASSES) {
      if (!raiseBound(pass)) {
        return;
      }
      double[] rootPrices = prices.save();
      dive(pass.dive());
      prices.restore(rootPrices);
      if (schedule != null && pass.polishSlots() > 0) {
        schedule.improve(nodesFor(pass.polishSlots()), doubtful);
      }
    }
    if (!isOver()) {
      Fixing.prove(lagrangian, incumbent, plan, deadline);
      plan.rows(schedule == null ? prices.pricedLazyRows() : schedule.lazyRows());
    }
  }

  /** Moves the prices with nothing forced, and returns whether there is reason to go on. */
  private boolean raiseBound(Pass pass) {
    for (int run = 0; run < RUNS && !isOver() && (run == 0 || !isLate(0.15)); run++) {
      double shrinkage = Math.pow(pass.lastStep() / pass.firstStep(), run / (RUNS - 1.0));
      prices.run(pass.rounds(), pass.firstStep() * shrinkage, incumbent::raiseBound);
    }
    return !isOver();
  }

  private void dive(TreeDive.Pace pace) {
    List<FixedStatus[]> own = prices.blocks.stream().map(block -> block.forced().clone()).toList();
    List<Plan> plans = new ArrayList<>();
    try {
      if (new TreeDive(prices, lagrangian, units, doubtful).run(pace, () -> isLate(0.4))) {
        lagrangian.evaluate(plans);
      }
    } finally {
      for (int b = 0; b < own.size(); b++) {
        System.arraycopy(own.get(b), 0, prices.blocks.get(b).forced(), 0, own.get(b).length);
      }
    }
    if (plans.isEmpty() || isOver()) {
      return;
    }
    List<Schedule.Builder> statuses =
        coupling.problem.cases().stream().map(unused -> Schedule.builder()).toList();
    for (int b = 0; b < plans.size(); b++) {
      prices.blocks.get(b).write(plans.get(b), statuses);
    }
    if (schedule == null) {
      schedule = new TreeSchedule(coupling, units, workers, incumbent, deadline);
    }
    schedule.dispatch(
        statuses.stream().map(Schedule.Builder::build).toList(), prices, nodesFor(DISPATCH_SLOTS));
  }

  private int nodesFor(int slots) {
    return Math.max(4, slots / coupling.problem.cases().size());
  }
}
