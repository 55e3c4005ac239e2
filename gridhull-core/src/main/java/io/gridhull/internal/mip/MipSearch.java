package io.gridhull.internal.mip;

import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpOutcome.Status;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.lp.MipOptions;
import io.gridhull.internal.mip.MipPlan.Fixings;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.model.Scenarios;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Branch and bound on the whole problem.
 *
 * <p>The program is a relaxation, as line limits and tangents enter only when a solution calls for
 * them: first in rounds of LPs, then around MIP solves. Each bound of it is therefore valid, and
 * each of its solutions is a schedule, whose true cost the incumbent finds.
 */
public final class MipSearch {
  /** The solvers' own tolerance on rows and whole numbers, and the one to fall back on. */
  private static final double USUAL_TOLERANCE = 1e-6;

  private static final double FINE_TOLERANCE = 1e-9;

  /** A solution further from the bound, as a share, says little about the rows that will matter. */
  private static final double PROMISING = 0.02;

  private final MipPlan plan;
  private final Incumbent incumbent;
  private final Deadline deadline;
  private final Program program;
  private final Proof proof;
  private long nodes;

  private MipSearch(
      Scenarios restricted, Proof proof, MipPlan plan, Incumbent incumbent, Deadline deadline) {
    this.plan = plan;
    this.proof = proof;
    this.incumbent = incumbent;
    this.deadline = deadline;
    program = new Program(new LinearProgram(), restricted, plan);
  }

  /**
   * Searches until the incumbent is settled, the plan's gap or node limit is reached, or time is
   * up.
   *
   * @throws io.gridhull.InputException if the formulation cannot fit in memory
   */
  public static MipReport solve(
      Scenarios scenarios, MipPlan plan, Incumbent incumbent, Deadline deadline) {
    return within(
        scenarios,
        plan,
        incumbent,
        deadline,
        (restricted, proof) -> new MipSearch(restricted, proof, plan, incumbent, deadline).run());
  }

  /**
   * Runs a search on the problem with the plan's statuses fixed, if there is anything to search.
   */
  static MipReport within(
      Scenarios scenarios,
      MipPlan plan,
      Incumbent incumbent,
      Deadline deadline,
      BiFunction<Scenarios, Proof, MipReport> search) {
    var proof = new Proof(scenarios, plan, incumbent);
    if (!incumbent.isSettled() && !deadline.hasPassed()) {
      var restricted = Restriction.of(scenarios, plan.fixed);
      if (restricted.isPresent()) {
        return search.apply(restricted.get(), proof);
      }
      proof.raise(Double.POSITIVE_INFINITY);
    }
    return new MipReport(0, Map.of());
  }

  /**
   * Adds the line limits known, and then the rows that the LP calls for, if it can call for any or
   * is often integral. Returns the last LP, if one was solved.
   */
  static Optional<LpOutcome> prepare(
      Program program, MipPlan plan, Proof proof, Deadline deadline) {
    plan.rows.forEach(program.system::add);
    if ((program.isLazy()
            || !program.cuts.isEmpty()
            || plan.formulation == UnitFormulation.EXTENDED)
        && program.lp.integerColumns().length > 0) {
      double leastGain = Math.max(proof.gap() / 50, 2e-6);
      return Optional.of(
          program.solveRoot(
              Math.max(proof.tangentTolerance(), 1e-6), leastGain, deadline, proof::raise));
    }
    return Optional.empty();
  }

  private MipReport run() {
    prepare(program, plan, proof, deadline)
        .filter(root -> root.isOptimal() && program.lp.isIntegral(root.values(), USUAL_TOLERANCE))
        .ifPresent(root -> consider(root.values(), root.objective()));
    branch();
    return new MipReport(nodes, program.cuts.counts());
  }

  private void branch() {
    double solverGap = proof.gap() * (program.isLazy() ? 0.8 : 0.99);
    double tolerance = USUAL_TOLERANCE;
    while (!proof.isDone() && !deadline.hasPassed()) {
      int rows = program.lp.rows();
      LpOutcome outcome = solveOnce(proof.options(program).gap(solverGap).tolerance(tolerance));
      if (proof.isDone() || outcome.status() == Status.STOPPED) {
        return;
      }
      if (outcome.hasSolution()) {
        program.system.tighten(outcome.values(), proof.tangentTolerance());
        redispatch(outcome.values(), Integer.MAX_VALUE);
      }
      if (proof.isDone() || program.lp.rows() > rows) {
        continue;
      }
      // No row is missing, so only the solver's gap and tolerance keep the bound from the cost.
      if (solverGap > Proof.NOISE) {
        solverGap = solverGap > 1e-5 ? solverGap / 4 : 0;
      } else if (tolerance > FINE_TOLERANCE) {
        solverGap = 0;
        tolerance = FINE_TOLERANCE;
      } else {
        giveUp(outcome);
        return;
      }
    }
  }

  private void giveUp(LpOutcome outcome) {
    double cost = incumbent.cost();
    if (outcome.isOptimal() && proof.bound() >= cost - Proof.noise(cost)) {
      proof.raise(cost);
    } else if (incumbent.schedules().isEmpty()
        && plan.fixings == Fixings.PROVEN
        && !deadline.hasPassed()) {
      throw new IllegalStateException(
          "The solver %s ended as %s without a schedule that keeps every rule."
              .formatted(plan.solver, outcome.status()));
    }
  }

  private LpOutcome solveOnce(MipOptions options) {
    try (LpSolver solver = plan.solver.open(program.lp)) {
      LpOutcome outcome = solver.solveMip(options.onSolution(this::consider), deadline);
      nodes += outcome.nodes();

      proof.raise(outcome.bound());
      return outcome;
    }
  }

  /**
   * Offers a solution as it is, and dispatched anew if it breaks a rule or is dearer than it looks.
   */
  private void consider(double[] values, double objective) {
    if (objective >= incumbent.cost()) {
      return;
    }
    double cost = incumbent.offer(program.system.schedules(values));
    double size = Math.abs(objective);
    if (proof.isDone() || cost <= objective + Math.max(proof.tangentTolerance() * size, 1e-7)) {
      return;
    }
    if (objective - proof.bound() <= Math.max(PROMISING, proof.gap()) * size) {
      redispatch(values, Integer.MAX_VALUE);
    } else if (cost == Double.POSITIVE_INFINITY) {
      redispatch(values, 1);
    }
  }

  private void redispatch(double[] values, int rounds) {
    program.redispatch(
        values,
        proof.tangentTolerance(),
        rounds,
        deadline,
        dispatch -> incumbent.offer(program.system.schedules(dispatch)));
  }
}
