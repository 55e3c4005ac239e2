package io.gridhull.internal.search;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.mip.IdenticalUnits;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.mip.MipSearch;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.run.Workers;
import io.gridhull.internal.search.branch.MasterSearch;
import io.gridhull.internal.search.core.CoreLoop;
import io.gridhull.internal.search.dual.Ascent;
import io.gridhull.internal.search.dual.Blocks;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.dual.StartingPrices;
import io.gridhull.internal.search.fragments.TreeSearch;
import io.gridhull.internal.search.master.ColumnGeneration;
import io.gridhull.internal.search.master.PriceLoop;
import io.gridhull.internal.search.master.Relaxation;
import io.gridhull.internal.search.prices.HullPricing;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.RowKey;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The Dantzig-Wolfe method from end to end: the stages of a {@link Strategy}, then a closing MIP.
 */
public final class Decomposition implements AutoCloseable {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final Incumbent incumbent;
  private final Deadline deadline;
  private final Workers workers;
  private final Coupling coupling;
  private final Lagrangian lagrangian;

  /** The best multipliers that are known for the problem's own rows. */
  private Map<RowKey, Double> multipliers = Map.of();

  private Decomposition(Scenarios problem, int threads, Incumbent incumbent, Deadline deadline) {
    this.incumbent = incumbent;
    this.deadline = deadline;
    coupling = new Coupling(problem);
    workers = new Workers(threads);
    lagrangian = new Lagrangian(coupling, Blocks.of(coupling, deadline), workers);
  }

  /** Does some work, and returns the multipliers that it leaves. */
  private static Map<RowKey, Double> with(
      Scenarios problem,
      int threads,
      Incumbent incumbent,
      Deadline deadline,
      Consumer<Decomposition> work) {
    try (var decomposition = new Decomposition(problem, threads, incumbent, deadline)) {
      work.accept(decomposition);
      return decomposition.multipliers;
    } catch (Block.Unpriced unpriced) {
      // Time is up, or one device's own LP failed. What was found until then stands.
      return Map.of();
    }
  }

  static void solve(
      Scenarios problem, SearchSettings settings, Incumbent incumbent, Deadline deadline) {
    solve(problem, settings, Strategy::route, incumbent, deadline);
  }

  /** Takes the route from the caller. */
  static void solve(
      Scenarios problem,
      SearchSettings settings,
      Function<Lagrangian, Strategy.Choice> route,
      Incumbent incumbent,
      Deadline deadline) {
    var plan = settings.mipPlan(UnitFormulation.TIGHT);
    with(
        problem,
        settings.threads(),
        incumbent,
        deadline,
        it ->
            it.search(
                route.apply(it.lagrangian),
                plan,
                (search, branches) -> search.narrowGap(plan, branches)));
    if (isOpen(incumbent, deadline) && Strategy.countsByClass(problem)) {
      incumbent.stage(
          "MIP by class",
          "many units repeat another",
          () ->
              IdenticalUnits.solve(
                  problem, settings.mipPlan(UnitFormulation.STRONG), incumbent, deadline));
    }
    if (isOpen(incumbent, deadline)) {
      incumbent.stage(
          "MIP",
          "prices left the gap open",
          () -> MipSearch.solve(problem, plan, incumbent, deadline));
    }
  }

  private static boolean isOpen(Incumbent incumbent, Deadline deadline) {
    return !incumbent.isSettled() && !deadline.hasPassed();
  }

  /** See {@link Search#dive}. */
  static Map<RowKey, Double> dive(
      Scenarios problem, int threads, int effort, Incumbent incumbent, Deadline deadline) {
    return with(
        problem,
        threads,
        incumbent,
        deadline,
        it ->
            it.search(
                Strategy.route(it.lagrangian),
                new MipPlan(),
                (search, unused) -> search.findSchedule(effort)));
  }

  /** See {@link Search#redispatch}. */
  static void redispatch(
      Scenarios problem, List<Schedule> committed, Incumbent incumbent, Deadline deadline) {
    with(
        problem,
        1,
        incumbent,
        deadline,
        it -> {
          for (int b = 0; b < it.lagrangian.blocks.size(); b++) {
            Block block = it.lagrangian.blocks.get(b);
            if (it.coupling.roster.members.get(b).kind() != Member.Kind.STORAGE) {
              Block.hold(block.switches(committed), block.forced());
            }
          }
          it.solveLinear();
        });
  }

  /**
   * Returns the convex-hull bound: infinite if not even that relaxation is feasible. It is the best
   * bound so far if time runs out, and a little lower unless the problem {@link #hasExactHull}.
   */
  public static double hullBound(Scenarios problem, int threads, Deadline deadline) {
    var bounds = new Incumbent(schedules -> NONE, 0, (bound, cost) -> {});
    with(
        problem,
        threads,
        bounds,
        deadline,
        hasExactHull(problem) ? Decomposition::converge : Decomposition::ascend);
    return bounds.bound();
  }

  /** Returns whether the problem is small enough for a master to converge on it. */
  public static boolean hasExactHull(Scenarios problem) {
    return !HullPricing.isTooLarge(new Coupling(problem));
  }

  /** Hands each master's search to the caller, with whether it is worth branching on. */
  private void search(
      Strategy.Choice choice, MipPlan plan, BiConsumer<MasterSearch, Boolean> work) {
    switch (choice.route()) {
      case MIP -> incumbent.stage("no prices", choice.why(), () -> {});
      case FRAGMENTS ->
          incumbent.stage(
              "tree search",
              choice.why(),
              () -> TreeSearch.search(lagrangian, workers, incumbent, plan, deadline));
      case LINEAR -> incumbent.stage("linear program", choice.why(), this::solveLinear);
      case PLANS, CORE -> {
        var start =
            incumbent.stage(
                "starting prices",
                choice.why(),
                () -> new StartingPrices(lagrangian, incumbent::raiseBound, deadline),
                () -> "");
        String why = choice.why();
        if (choice.route() == Strategy.Route.PLANS && isOpen(incumbent, deadline)) {
          if (mixPlans(start, work)) {
            return;
          }
          why = "mixing plans became slow";
        }
        searchCore(why, start.typicalPrice(), work);
      }
    }
  }

  /** Returns false if the master gave up, and then takes back all that it assumed. */
  private boolean mixPlans(StartingPrices start, BiConsumer<MasterSearch, Boolean> work) {
    List<FixedStatus[]> own =
        lagrangian.blocks.stream().map(block -> block.forced().clone()).toList();
    var loop = new ColumnGeneration(lagrangian, start, deadline);
    var search = new MasterSearch(loop, incumbent, deadline);
    double patience = Strategy.patienceWithPlans(lagrangian);
    loop.giveUpWhen(
        (rounds, spent) ->
            spent
                    > (Tuning.PLAN_WORK + Tuning.PLAN_WORK_PER_ROUND * rounds)
                        * patience
                        * (incumbent.schedules().isEmpty() ? 1 : Tuning.PLAN_WORK_WITH_SCHEDULE)
                || (rounds > Tuning.PLAN_ROUNDS_WITHOUT_SCHEDULE && incumbent.schedules().isEmpty())
                || (search.multipliers().isEmpty()
                    && incumbent.isLate(deadline, Tuning.LATE_SHARE)));
    loop.hurryWhen(() -> incumbent.isLate(deadline, Tuning.HURRY_SHARE));
    work.accept(search, Strategy.branches(lagrangian, Strategy.Route.PLANS, incumbent.targetGap()));
    multipliers = search.multipliers();
    if (!loop.isExhausted()) {
      return true;
    }
    for (int b = 0; b < own.size(); b++) {
      System.arraycopy(own.get(b), 0, lagrangian.blocks.get(b).forced(), 0, own.get(b).length);
    }
    coupling.remove(coupling.rows.stream().filter(row -> !row.kind().isRule()).toList());
    if (!multipliers.isEmpty()) {
      coupling.setCenters(multipliers);
    }
    return false;
  }

  private void searchCore(String why, double typicalPrice, BiConsumer<MasterSearch, Boolean> work) {
    var ascent = new Ascent(lagrangian, typicalPrice, deadline);
    if (isOpen(incumbent, deadline)
        && incumbent.stage(
            "ascent",
            why,
            () ->
                ascent.approach(
                    Tuning.ASCENT_RUNS, Tuning.ASCENT_ROUNDS, incumbent, Tuning.LATE_SHARE),
            () -> "")) {
      var loop =
          new CoreLoop(
              lagrangian,
              ascent.centerOnBest(),
              b -> List.of(ascent.latest(b), ascent.mean(b)),
              deadline);
      loop.hurryWhen(() -> incumbent.isLate(deadline, Tuning.HURRY_SHARE));
      var search = new MasterSearch(loop, incumbent, deadline);
      work.accept(
          search, Strategy.branches(lagrangian, Strategy.Route.CORE, incumbent.targetGap()));
      multipliers = search.multipliers();
    }
  }

  private void solveLinear() {
    var start = new StartingPrices(lagrangian, incumbent::raiseBound, deadline);
    if (isOpen(incumbent, deadline)) {
      var loop = new CoreLoop(lagrangian, start.bound(), b -> List.of(), deadline);
      var search = new MasterSearch(loop, incumbent, deadline);
      for (boolean exact : List.of(false, true)) {
        loop.perturb(!exact);
        search.solveWhole();
      }
      multipliers = coupling.byKey(coupling.centers());
    }
  }

  private void ascend() {
    TreeSearch.ascend(lagrangian, workers, incumbent, deadline);
  }

  private void converge() {
    var start = new StartingPrices(lagrangian, incumbent::raiseBound, deadline);
    if (start.bound() < NONE) {
      var loop = new ColumnGeneration(lagrangian, start, deadline);
      double tolerance = HullPricing.CONVERGED * loop.scale();
      new Relaxation(loop).solve(PriceLoop.Scope.ALL, tolerance, NONE, incumbent::raiseBound);
      if (loop.hasDiverged()) {
        incumbent.raiseBound(NONE);
      }
    }
  }

  @Override
  public void close() {
    workers.close();
    lagrangian.blocks.forEach(Block::close);
  }
}
