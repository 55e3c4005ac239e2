package io.gridhull.internal.search.branch;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.run.Workers;
import io.gridhull.internal.search.dual.Blocks;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.Fixing;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.dual.PricedRow;
import io.gridhull.internal.search.master.PriceLoop;
import io.gridhull.internal.search.master.Relaxation;
import io.gridhull.internal.search.master.Root;
import io.gridhull.internal.system.RowKey;
import io.gridhull.internal.system.RowKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The order of the stages that work with a master: bound, dive, cut, improve, branch. */
public final class MasterSearch {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /**
   * A dive without cuts seldom loses less than this share of the cost, per share of load in a unit.
   */
  private static final double LOSS_PER_SHARE = 0.0125;

  private static final long FIRST_SPELL_ROUNDS = 300;

  /** A spell is slow if it leaves this share of what the bound lacked. */
  private static final double SLOW = 0.85;

  /** The MIP takes over after this many slow spells in a row. */
  private static final int SLOW_SPELLS = 3;

  /**
   * The MIP's first relaxation grows with the switches: it waits for a round to so many of them.
   */
  private static final int SWITCHES_PER_ROUND = 8;

  private final Effort effort;
  private final PriceLoop loop;
  private final Incumbent incumbent;
  private final List<Block> blocks;
  private Map<RowKey, Double> multipliers = Map.of();

  public MasterSearch(PriceLoop loop, Incumbent incumbent, Deadline deadline) {
    this.loop = loop;
    this.incumbent = incumbent;
    effort = new Effort(new Relaxation(loop), incumbent, deadline);
    blocks = loop.lagrangian.blocks;
  }

  /** Returns the multipliers of the relaxation before any cut, or none if it was not solved. */
  public Map<RowKey, Double> multipliers() {
    return multipliers;
  }

  /** Solves the relaxation closely and offers it, after a dive if a few switches are split. */
  public void solveWhole() {
    double tolerance = Math.min(1e-7, incumbent.targetGap() / 10) * loop.scale();
    if (effort.relaxation.solve(PriceLoop.Scope.ALL, tolerance, NONE, incumbent::raiseBound)) {
      var root = new Root(loop);
      new BatchDive(effort, 0, false).run();
      root.restore();
    }
  }

  /** Dives, and then improves the schedule for one turn less than the effort. */
  public void findSchedule(int turns) {
    Optional<Root> root = dive(effort.allowance() / 2);
    if (root.isPresent() && turns > 1) {
      var neighbourhoods = new Neighbourhoods(effort, root.get());
      run(
          "neighbourhoods",
          "more effort was asked for",
          () -> neighbourhoods.search((turns - 1) * FIRST_SPELL_ROUNDS));
    }
  }

  /** Does all that prices can do, and leaves in the plan what the closing MIP may assume. */
  public void narrowGap(MipPlan plan, boolean branches) {
    Optional<Root> root = dive(0);
    if (branches) {
      root.ifPresent(this::takeTurns);
    }
    root.ifPresent(Root::restore);
    if (!effort.isOver()) {
      loop.priceAtCenters();
      Fixing.prove(loop.lagrangian, incumbent, plan, effort.deadline);
      plan.rows(
          loop.lagrangian.coupling.rows.stream()
              .filter(row -> row.kind().isLazy() || (row.kind() == RowKind.CUT && row.center > 0))
              .map(row -> row.rule)
              .toList());
    }
  }

  /**
   * Dives for a schedule. Returns the root with cuts, if the search should go on.
   *
   * @param bearable what the bound may lack after a dive without cuts for that to be enough
   */
  private Optional<Root> dive(double bearable) {
    Optional<Root> root =
        stage(loop.name(), "its duals bound the cost", () -> effort.solveRoot(false));
    if (root.isEmpty()) {
      return root;
    }
    multipliers = loop.lagrangian.coupling.byKey(loop.lagrangian.coupling.centers());
    if (loop.hasQuickRounds() ? !hasLargeSplitUnit() : loop.hasSlowRounds() || loop.isHurried()) {
      if (loop.hasQuickRounds()) {
        run(
            "dive",
            "the split units are small against the gap",
            () -> Dive.quick(effort).run(Dive.FIRST_BACKTRACKS));
      } else {
        run("batch dive", "cuts would take long", () -> new BatchDive(effort, 0, false).run());
      }
      root.get().restore();
      if (effort.lacking() <= bearable) {
        return Optional.empty();
      }
    }
    root =
        stage(
            "cover cuts", "whole units must meet each step's needs", () -> effort.solveRoot(true));
    if (root.isPresent() && loop.hasQuickRounds()) {
      run("count dive", "the gap is open", () -> new CountDive(effort).run(0));
    } else if (root.isPresent()) {
      run(
          "batch dive",
          "each solve of the LP should settle much",
          () -> new BatchDive(effort, 0, true).run());
    }
    if (root.isPresent() && incumbent.schedules().isEmpty() && !effort.isOver()) {
      root.get().restore();
      if (effort.relaxation.solve(
          PriceLoop.Scope.MARGINAL, effort.diveTolerance(), NONE, unused -> {})) {
        run(
            "dive",
            "there is no schedule yet",
            () -> Dive.quick(effort).run(Dive.FIRST_BACKTRACKS));
      }
    }
    return root;
  }

  private Optional<Root> stage(String name, String why, Supplier<Optional<Root>> work) {
    return effort.isOver() ? Optional.empty() : incumbent.stage(name, why, work, loop::work);
  }

  private void run(String name, String why, Runnable work) {
    if (!effort.isOver()) {
      incumbent.stage(name, why, work, loop::work);
    }
  }

  /** Returns whether a split unit is so large against the load that a dive needs cuts first. */
  private boolean hasLargeSplitUnit() {
    double largestMw = 0;
    double runningMw = 0;
    for (int b = 0; b < blocks.size(); b++) {
      Plan mean = loop.meanPlan(b);
      runningMw += Arrays.stream(mean.outputMw).average().orElse(0);
      if (Arrays.stream(mean.switches).anyMatch(on -> on > 0.01 && on < 0.99)) {
        largestMw = Math.max(largestMw, blocks.get(b).sizeMw());
      }
    }
    return LOSS_PER_SHARE * largestMw > effort.aim() * runningMw;
  }

  /**
   * Runs the lanes in spells of doubling length, for as long as their course promises to end sooner
   * than a MIP would.
   */
  private void takeTurns(Root root) {
    int switches = blocks.stream().mapToInt(block -> block.forced().length).sum();
    Lagrangian lagrangian = loop.lagrangian;
    root.restore();
    List<Block> twins = new ArrayList<>();
    var lanes = new Lanes(new Lanes.Lane(effort, root), secondLane(root, twins));
    lagrangian.isOnOneThread = lagrangian.workers.threads() <= 2;
    try (var workers = new Workers(lagrangian.workers.threads())) {
      int slowSpells = 0;
      for (long rounds = FIRST_SPELL_ROUNDS;
          slowSpells < SLOW_SPELLS && !effort.isOver();
          rounds *= 2) {
        long spell = rounds;
        double lacked = effort.lacking();
        if (!incumbent.stage(
            "branch and improve",
            "the gap is open",
            () -> lanes.search(spell, workers),
            loop::work)) {
          return;
        }
        if (rounds >= switches / SWITCHES_PER_ROUND || incumbent.schedules().isEmpty()) {
          slowSpells = effort.lacking() < SLOW * lacked ? 0 : slowSpells + 1;
        }
      }
    } finally {
      lagrangian.isOnOneThread = false;
      twins.forEach(Block::close);
    }
  }

  /** Notes the present rows and prices, from which a second lane can start on any thread. */
  private Supplier<Optional<Lanes.Lane>> secondLane(Root root, List<Block> twins) {
    Coupling own = loop.lagrangian.coupling;
    Map<RowKey, Double> prices = own.byKey(own.centers());
    Map<PricedRow, Double> cuts = new LinkedHashMap<>();
    own.rows.stream()
        .filter(row -> row.kind() == RowKind.CUT)
        .forEach(row -> cuts.put(row, row.center));
    Incumbent fork = incumbent.fork();
    return () -> {
      var coupling = new Coupling(own.problem);
      coupling.setCenters(prices);
      cuts.forEach(
          (cut, center) -> {
            PricedRow copy = coupling.copyOf(cut);
            copy.center = center;
            coupling.add(copy);
          });
      twins.addAll(Blocks.of(coupling, effort.deadline));
      PriceLoop twin = loop.twin(new Lagrangian(coupling, twins, new Workers(1)), root.means);
      var second = new Effort(new Relaxation(twin), fork, effort.deadline);
      return second.solveRoot(false).map(solved -> new Lanes.Lane(second, solved));
    };
  }
}
