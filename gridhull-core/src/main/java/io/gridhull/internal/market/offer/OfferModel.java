package io.gridhull.internal.market.offer;

import io.gridhull.internal.formulation.SystemModel;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.lp.MipOptions;
import io.gridhull.internal.lp.Rounding;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The program behind offer curves. Each path has a schedule of its own, and in each step the net
 * sales q follow the order of the prices:
 *
 * <pre>
 * q[s] ≤ q[r]   if price[s] &lt; price[r],   and equal if the prices are
 * maximise  (1 - w) Σ prob[s] profit[s]  +  w (z - Σ prob[s] max(0, z - profit[s]) / (1 - level))
 * </pre>
 *
 * <p>With a single schedule for all paths, it gives the best fixed schedule.
 */
final class OfferModel {
  /** Keeps the profits outside the tail from being arbitrary when only the tail counts. */
  private static final double LEAST_WEIGHT = 1e-6;

  private static final double NONE = Double.POSITIVE_INFINITY;

  private static final int NEAR_NODES = 200;

  /**
   * Curves that are proven within this share of the best are good. A dive that loses more is given
   * up.
   */
  private static final double GOOD = 0.03;

  private final PricePaths paths;
  private final LinearProgram lp = new LinearProgram();
  private final List<SystemModel> copies = new ArrayList<>();
  private final List<Expr> costs = new ArrayList<>();
  private double bound = NONE;
  private double[] best = {};
  private double bestCost = NONE;

  /** The share of a step's quadratic cost that tangents may miss. */
  private double tolerance;

  /** Takes the number of schedules: one, or one for each path. */
  OfferModel(PricePaths paths, Risk risk, int schedules) {
    this.paths = paths;
    Scenarios unpriced = paths.at(Series.of(0));
    for (int copy = 0; copy < schedules; copy++) {
      int first = lp.columns();
      copies.add(new SystemModel(lp, unpriced, List.of()));
      Expr cost = Expr.of(Expr.ONE, lp.offset());
      for (int j = first; j < lp.columns(); j++) {
        cost.add(j, lp.cost(j));
        lp.setCost(j, 0);
      }
      lp.setOffset(0);
      costs.add(cost);
    }
    for (int t = 0; t < steps() && schedules > 1; t++) {
      addOrder(t);
    }
    addObjective(risk);
  }

  private int steps() {
    return paths.portfolio().horizon().steps();
  }

  private SystemModel copy(int path) {
    return copies.get(path % copies.size());
  }

  private Expr salesMw(int path, int step) {
    Expr sum = Expr.zero();
    copy(path).devices.forEach(device -> sum.add(device.injection(0, step), 1));
    return sum;
  }

  private void addOrder(int t) {
    List<Integer> order = paths.byPrice(t);
    for (int i = 1; i < order.size(); i++) {
      int low = order.get(i - 1);
      int high = order.get(i);
      List<Expr> below = Layers.of(paths.portfolio(), copy(low).devices, t);
      List<Expr> above = Layers.of(paths.portfolio(), copy(high).devices, t);
      for (int k = 0; k < below.size(); k++) {
        lp.require(
            "order",
            t,
            0,
            above.get(k).add(below.get(k), -1),
            paths.perMwh()[low][t] == paths.perMwh()[high][t] ? 0 : NONE);
      }
    }
  }

  private void addObjective(Risk risk) {
    int threshold =
        risk.weight() == 0
            ? Expr.ZERO
            : lp.addColumn("value_at_risk", 0, -NONE, NONE, -risk.weight());
    for (int s = 0; s < paths.count(); s++) {
      Expr loss = costs.get(s % costs.size()).copy();
      for (int t = 0; t < steps(); t++) {
        loss.add(salesMw(s, t), -paths.perStep(s, t));
      }
      double probability = paths.probabilities()[s];
      lp.addCost(loss, Math.max(LEAST_WEIGHT, 1 - risk.weight()) * probability);
      if (risk.weight() > 0) {
        int shortfall =
            lp.addColumn("shortfall", s, 0, NONE, risk.weight() * probability / (1 - risk.level()));
        lp.addRow("tail", s, -NONE, loss.add(threshold, 1).add(shortfall, -1), 0);
      }
    }
  }

  /**
   * Returns a schedule for each path, or none if no schedule was found.
   *
   * @param proofSeconds the most time to spend once the curves are good
   */
  List<Schedule> solve(double gap, double proofSeconds, Deadline deadline) {
    tolerance = Math.max(1e-8, gap / 50);
    try (LpSolver solver = LpSolver.highs(lp)) {
      LpOutcome root = solveWithTangents(solver, deadline);
      bound = -root.bound();
      if (root.isOptimal()) {
        searchNear(root, solver, gap, deadline);
      }
      branch(solver, Math.max(gap, GOOD), deadline);
      branch(
          solver,
          gap,
          new Deadline(Math.min(proofSeconds, deadline.remainingSeconds()), deadline::hasPassed));
    }
    return IntStream.range(0, best.length == 0 ? 0 : paths.count())
        .mapToObj(s -> copy(s).schedules(best).get(0))
        .toList();
  }

  /** Solves the whole MIP, and again while new tangents keep the gap open. */
  private void branch(LpSolver solver, double gap, Deadline deadline) {
    for (int rows = -1; rows < lp.rows() && !isWithin(gap) && !deadline.hasPassed(); ) {
      rows = lp.rows();
      LpOutcome whole = solver.solveMip(new MipOptions().gap(0.9 * gap).start(best), deadline);
      bound = Math.min(bound, -whole.bound());
      dispatch(whole, solver, deadline);
    }
  }

  private boolean isWithin(double gap) {
    return bound == -NONE
        || (best.length > 0 && bound + bestCost <= gap * Math.abs(bestCost) + 1e-6);
  }

  /**
   * Dives for a first solution, and then solves the MIP with the statuses held on which that and
   * the LP agree.
   */
  private void searchNear(LpOutcome root, LpSolver solver, double gap, Deadline deadline) {
    dive(root, solver, deadline).ifPresent(found -> dispatch(found, solver, deadline));
    if (best.length > 0 && !isWithin(gap)) {
      hold(best);
      IntStream.of(lp.integerColumns())
          .filter(j -> Math.abs(root.values()[j] - best[j]) > 1e-6)
          .forEach(j -> lp.setBounds(j, 0, 1));
      LpOutcome near =
          solver.solveMip(
              new MipOptions().gap(gap / 4).nodeLimit(NEAR_NODES).start(best).plain(), deadline);
      release();
      dispatch(near, solver, deadline);
    }
  }

  /**
   * Forces on the highest fractions, one at a time. Being on is the choice that seldom leads to a
   * dead end.
   */
  private Optional<LpOutcome> dive(LpOutcome root, LpSolver solver, Deadline deadline) {
    var rounding = new Rounding(lp);
    var isStatus = new BitSet();
    copies.forEach(
        copy ->
            copy.devices.forEach(
                device -> IntStream.of(device.statusColumns()).forEach(isStatus::set)));
    double worst = root.objective() + GOOD * Math.abs(root.objective());
    LpOutcome outcome = root;
    while (outcome.objective() <= worst) {
      double[] values = outcome.values();
      List<Integer> open =
          IntStream.of(rounding.round(values))
              .boxed()
              .sorted(Comparator.comparingDouble(j -> isStatus.get(j) ? -values[j] : 1))
              .toList();
      if (open.isEmpty()) {
        break;
      }
      int highest = open.get(0);
      lp.setBounds(highest, 1, 1);
      outcome = solver.solveLp(deadline);
      if (!outcome.isOptimal()) {
        lp.setBounds(highest, 0, 0);
        outcome = solver.solveLp(deadline);
      }
    }
    release();
    return Optional.of(outcome).filter(last -> last.objective() <= worst);
  }

  /**
   * Keeps a MIP's statuses if they are the best, with their outputs and quadratic costs made exact.
   */
  private void dispatch(LpOutcome found, LpSolver solver, Deadline deadline) {
    if (found.hasSolution()) {
      hold(found.values());
      LpOutcome exact = solveWithTangents(solver, deadline);
      release();
      LpOutcome kept = exact.isOptimal() ? exact : found;
      if (kept.objective() < bestCost) {
        bestCost = kept.objective();
        best = kept.values();
      }
    }
  }

  private void hold(double[] values) {
    IntStream.of(lp.integerColumns())
        .forEach(j -> lp.setBounds(j, Math.rint(values[j]), Math.rint(values[j])));
  }

  private void release() {
    IntStream.of(lp.integerColumns()).forEach(j -> lp.setBounds(j, 0, 1));
  }

  private LpOutcome solveWithTangents(LpSolver solver, Deadline deadline) {
    while (true) {
      LpOutcome outcome = solver.solveLp(deadline);

      if (!outcome.isOptimal()
          || copies.stream().mapToInt(copy -> copy.tighten(outcome.values(), tolerance)).sum()
              == 0) {
        return outcome;
      }
    }
  }

  /** Returns a value that the objective cannot exceed; minus infinity if there is no schedule. */
  double bound() {
    return bound;
  }
}
