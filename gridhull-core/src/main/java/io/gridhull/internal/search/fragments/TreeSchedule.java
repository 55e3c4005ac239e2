package io.gridhull.internal.search.fragments;

import io.gridhull.internal.device.thermal.ThermalDevice;
import io.gridhull.internal.formulation.SystemModel;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.lp.MipOptions;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.run.Workers;
import io.gridhull.internal.search.dual.Ascent;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.system.SystemRow;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A point of the whole program, which is never solved whole: fragments of the tree are solved one
 * layer at a time, with the rest held, and those of one layer on all threads.
 */
final class TreeSchedule {
  /** The levels below a fragment that its first dispatch sees, and then forgets. */
  private static final int LOOKAHEAD = 2;

  /** A penalty below the price of this many MW is less than one more unit would cost. */
  private static final double BEARABLE_MW = 3;

  /** Of the branch-and-bound tree of one fragment. */
  private static final int NODE_LIMIT = 30;

  /** The most times that new line limits have their fragments dispatched again. */
  private static final int LINE_ROUNDS = 8;

  private final Horizon horizon;
  private final LinearProgram program = new LinearProgram();
  private final List<ThermalDevice> units = new ArrayList<>();
  private final SystemModel system;
  private final TreeMatrix matrix;
  private final Workers workers;
  private final Incumbent incumbent;
  private final Deadline deadline;

  private final TreeGuides guides;

  /** The columns of the units whose statuses a dive fixes. */
  private final BitSet dived = new BitSet();

  /** The columns of the statuses, as against starts and stops, which follow from them. */
  private final BitSet statuses = new BitSet();

  /** From here on, a column with a cost is shedding, a shortfall, an overload or a guide's. */
  private final int firstSystemColumn;

  /** By column; NaN until dispatched. */
  private double[] values = {};

  /** The cheapest point so far, which may lack the newest columns. */
  private double[] best = {};

  private double bearablePenalty;
  private double bestCost = Double.POSITIVE_INFINITY;

  /** Solves a fragment into a copy of the point, and returns whether it has a solution. */
  private interface Step {
    boolean solve(TreeFragment fragment, double[] next);
  }

  /** Writes the program; {@code divedUnits} are positions of thermal units, in order. */
  TreeSchedule(
      Coupling coupling,
      int[] divedUnits,
      Workers workers,
      Incumbent incumbent,
      Deadline deadline) {
    this.workers = workers;
    this.incumbent = incumbent;
    this.deadline = deadline;
    Scenarios problem = coupling.problem;
    horizon = problem.horizon();
    for (int g = 0; g < problem.cases().get(0).thermalUnits().size(); g++) {
      int first = program.columns();
      units.add(new ThermalDevice(program, problem, g));
      dived.set(first, program.columns(), Arrays.binarySearch(divedUnits, g) >= 0);
    }
    units.stream()
        .flatMapToInt(unit -> IntStream.range(0, horizon.nodes()).map(unit.commitment()::on))
        .filter(column -> column >= 0)
        .forEach(statuses::set);
    system = new SystemModel(program, problem, units);
    firstSystemColumn = system.firstSystemColumn;
    guides = new TreeGuides(program, coupling.roster, system.devices);
    matrix = new TreeMatrix(program, horizon.nodes());
  }

  List<SystemRow> lazyRows() {
    return system.lazyRows();
  }

  /**
   * Dispatches the statuses of some schedules from the root down, and offers the result. A fragment
   * that has no dispatch may change its statuses; if that fails too, nothing is offered.
   *
   * @param prices as the dive to these statuses left them
   * @param size the most nodes in a fragment
   */
  void dispatch(List<Schedule> committed, Ascent prices, int size) {
    prices.pricedLazyRows().forEach(system::add);
    matrix.update();
    values = system.integersOf(committed);
    List<List<TreeFragment>> layers = TreeFragment.layers(horizon, size, false);
    bearablePenalty = BEARABLE_MW * prices.typicalPrice;
    guides.follow(prices);
    for (List<TreeFragment> layer : layers) {
      forget(horizon.step(layer.get(0).root()));
      if (layer.get(0).below().isEmpty()) {
        guides.release();
      }
      if (!solveAll(layer, this::firstDispatch)) {
        guides.release();
        return;
      }
    }
    settle(layers);
  }

  /** Drops the dispatch from a step on. */
  private void forget(int step) {
    for (int j = 0; j < values.length; j++) {
      if (!program.isInteger(j) && horizon.step(program.index(j)) >= step) {
        values[j] = Double.NaN;
      }
    }
  }

  private boolean firstDispatch(TreeFragment fragment, double[] next) {
    List<Integer> seen = new ArrayList<>(fragment.nodes());
    fragment.below().forEach(n -> seen.addAll(TreeFragment.of(horizon, n, LOOKAHEAD).nodes()));
    if (!solve(seen, j -> !dived.get(j), next)) {
      // More units usually mend a hard balance or reserve, and a MIP is the last resort.
      return addUnits(seen, unused -> true, next) || solve(seen, unused -> true, next);
    }
    // The dive takes a sliver of a unit for none, which can leave a node a few dear MW short.
    var penalised = new BitSet();
    fragment.nodes().stream()
        .filter(n -> penalty(n, next) > bearablePenalty)
        .forEach(penalised::set);
    if (!penalised.isEmpty()) {
      addUnits(seen, penalised::get, next);
    }
    return true;
  }

  /**
   * Lets more units run at some nodes, and returns whether that gives a first or better dispatch.
   */
  private boolean addUnits(List<Integer> nodes, IntPredicate at, double[] next) {
    IntPredicate moves = j -> !statuses.get(j) || (values[j] == 0 && at.test(program.index(j)));
    TreeMatrix.Part part = matrix.cut(nodes, values, moves);
    double present = part.cost(next);
    if (Double.isNaN(present)) {
      TreeRepair.discourage(part, statuses);
    }
    Optional<double[]> found = TreeRepair.roundUp(part, statuses, deadline);
    found = found.filter(own -> Double.isNaN(present) || part.program().objectiveAt(own) < present);
    found.ifPresent(own -> part.scatter(own, next));
    return found.isPresent();
  }

  /** Returns what a node pays for shedding, shortfalls and overloads, if it is reached. */
  private double penalty(int node, double[] point) {
    IntStream columns = matrix.columnsAt(node).filter(j -> j >= firstSystemColumn);
    return columns.mapToDouble(j -> program.cost(j) * point[j]).sum() / horizon.probability(node);
  }

  /**
   * Solves each fragment of the best point as a MIP, twice with different cuts between fragments.
   *
   * @param free by unit and node, the statuses that may change
   */
  void improve(int size, boolean[][] free) {
    var held = new BitSet();
    for (int g = 0; g < units.size(); g++) {
      for (int n = 0; n < horizon.nodes(); n++) {
        int on = units.get(g).commitment().on(n);
        if (on >= 0 && !free[g][n]) {
          held.set(on);
        }
      }
    }
    for (boolean shifted : List.of(false, true)) {
      List<List<TreeFragment>> layers = TreeFragment.layers(horizon, size, shifted);
      for (int i = layers.size() - 1; i >= 0 && best.length > 0 && !isOver(); i--) {
        values = Arrays.copyOf(best, program.columns());
        solveAll(layers.get(i), (part, next) -> solve(part.nodes(), j -> !held.get(j), next));
        settle(layers);
      }
    }
  }

  private boolean isOver() {
    return incumbent.isSettled() || deadline.hasPassed();
  }

  /** Offers the point, and mends it for as long as it breaks line limits that it did not know. */
  private void settle(List<List<TreeFragment>> layers) {
    for (int round = 0; ; round++) {
      double cost = incumbent.offer(system.schedules(values));
      if (cost < bestCost) {
        bestCost = cost;
        best = values.clone();
      }
      if (round == LINE_ROUNDS || isOver()) {
        return;
      }
      var overloaded = new BitSet();
      int known = system.lazyRows().size();
      system.tighten(values, incumbent.targetGap() / 20);
      system.lazyRows().stream().skip(known).forEach(row -> overloaded.set(row.key.node()));
      matrix.update();
      values = Arrays.copyOf(values, program.columns());
      if (overloaded.isEmpty()) {
        return;
      }
      for (List<TreeFragment> layer : layers) {
        solveAll(
            layer.stream().filter(f -> f.nodes().stream().anyMatch(overloaded::get)).toList(),
            (fragment, next) -> solve(fragment.nodes(), unused -> false, next));
      }
    }
  }

  private boolean solveAll(List<TreeFragment> layer, Step step) {
    double[] next = values.clone();
    var failed = new AtomicBoolean();
    workers.forEach(
        layer.size(),
        (worker, i) -> {
          if (deadline.hasPassed() || !step.solve(layer.get(i), next)) {
            failed.set(true);
          }
        });
    values = next;
    return !failed.get();
  }

  private boolean solve(List<Integer> nodes, IntPredicate moves, double[] next) {
    TreeMatrix.Part part = matrix.cut(nodes, values, moves);
    var options =
        new MipOptions()
            .gap(incumbent.targetGap() / 4)
            .nodeLimit(NODE_LIMIT)
            .plain()
            .start(part.gather(values));
    try (LpSolver solver = LpSolver.highs(part.program())) {
      LpOutcome outcome = solver.solveMip(options, deadline);
      if (!outcome.hasSolution()) {
        return false;
      }
      part.scatter(outcome.values(), next);
      return true;
    }
  }
}
