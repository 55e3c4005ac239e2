package io.gridhull.internal.mip;

import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.MipOptions;
import io.gridhull.internal.lp.Outcome;
import io.gridhull.internal.lp.Outcome.Status;
import io.gridhull.internal.lp.Solver;
import io.gridhull.internal.mip.MipPlan.Fixings;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.model.Scenarios;
import java.util.Map;
import java.util.Optional;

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

  /** Costs and bounds that differ by a smaller share are equal but for those tolerances. */
  private static final double NOISE = 2e-7;

  /** A solution further from the bound, as a share, says little about the rows that will matter. */
  private static final double PROMISING = 0.02;

  private final MipPlan plan;
  private final Incumbent incumbent;
  private final Deadline deadline;
  private final Program program;
  private final double gap;
  private final double costAtEntry;
  private double bound = Double.NEGATIVE_INFINITY;
  private long nodes;

  private MipSearch(Scenarios restricted, MipPlan plan, Incumbent incumbent, Deadline deadline) {
    this.plan = plan;
    this.incumbent = incumbent;
    this.deadline = deadline;
    gap = Double.isNaN(plan.gap) ? incumbent.targetGap() : plan.gap;
    costAtEntry = incumbent.cost();
    program = new Program(new LinearProgram(), restricted, plan.formulation);
    plan.lineLimits.forEach(program.system::add);
  }

  /**
   * Searches until the incumbent is settled, the plan's gap or node limit is reached, or time is
   * up.
   */
  public static MipReport solve(
      Scenarios scenarios, MipPlan plan, Incumbent incumbent, Deadline deadline) {
    if (incumbent.isSettled() || deadline.hasPassed()) {
      return new MipReport(Double.NEGATIVE_INFINITY, 0, plan.lineLimits, Map.of());
    }
    Optional<Scenarios> restricted = Restriction.of(scenarios, plan.fixed);
    if (restricted.isEmpty()) {
      if (plan.fixings == Fixings.PROVEN) {
        incumbent.raiseBound(incumbent.cost());
      }
      return new MipReport(Double.POSITIVE_INFINITY, 0, plan.lineLimits, Map.of());
    }
    var search = new MipSearch(restricted.get(), plan, incumbent, deadline);
    search.solveRoot();
    search.branch();
    return new MipReport(search.bound, search.nodes, search.program.system.lineLimits(), Map.of());
  }

  /** Returns the share of a step's cost that tangents may miss. */
  private double tangentTolerance() {
    return gap / 10;
  }

  private void solveRoot() {
    if (program.isLazy()) {
      try (Solver solver = Solver.highs(program.lp)) {
        double tolerance = Math.max(tangentTolerance(), 1e-6);
        prove(program.converge(solver, tolerance, deadline, lp -> prove(lp.bound())).bound());
      }
    }
  }

  private void branch() {
    double solverGap = program.isLazy() ? 0.8 * gap : 0.99 * gap;
    double tolerance = USUAL_TOLERANCE;
    while (!isDone() && !deadline.hasPassed()) {
      int rows = program.lp.rows();
      Outcome outcome = solveOnce(solverGap, tolerance);
      if (isDone() || outcome.status() == Status.STOPPED) {
        return;
      }
      if (outcome.hasSolution()) {
        program.system.tighten(outcome.values(), tangentTolerance());
        redispatch(outcome.values());
      }
      if (isDone() || program.lp.rows() > rows) {
        continue;
      }
      // No row is missing, so only the solver's gap and tolerance keep the bound from the cost.
      if (solverGap > NOISE) {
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

  private void giveUp(Outcome outcome) {
    if (outcome.isOptimal() && bound >= incumbent.cost() - noise(incumbent.cost())) {
      prove(incumbent.cost());
    } else if (incumbent.schedules().isEmpty()
        && plan.fixings == Fixings.PROVEN
        && !deadline.hasPassed()) {
      throw new IllegalStateException(
          "The solver %s ended as %s without a schedule that keeps every rule."
              .formatted(plan.solver, outcome.status()));
    }
  }

  private Outcome solveOnce(double solverGap, double tolerance) {
    var options =
        new MipOptions()
            .gap(solverGap)
            .tolerance(tolerance)
            .threads(plan.threads)
            .nodeLimit(plan.nodeLimit)
            .cutoff(incumbent.cost() + noise(incumbent.cost()))
            .onSolution(this::consider)
            .onBound(this::prove)
            .stopWhen(unused -> isDone());
    if (plan.startsFromIncumbent || incumbent.cost() < costAtEntry) {
      incumbent.schedules().map(program.system::integersOf).ifPresent(options::start);
    }
    try (Solver solver = plan.solver.open(program.lp)) {
      Outcome outcome = solver.solveMip(options, deadline);
      nodes += outcome.nodes();
      prove(outcome.bound());
      return outcome;
    }
  }

  private static double noise(double cost) {
    return NOISE * Math.max(10, Math.abs(cost));
  }

  /**
   * Offers a solution as it is, and dispatched anew if it breaks a rule or is dearer than it looks.
   */
  private void consider(double[] values, double objective) {
    if (objective >= incumbent.cost()) {
      return;
    }
    double cost = incumbent.offer(program.system.schedules(values));
    boolean promising = objective - bound <= Math.max(PROMISING, gap) * Math.abs(objective);
    if (isDone() || cost <= objective + Math.max(gap / 10 * Math.abs(objective), 1e-7)) {
      return;
    }
    if (promising) {
      redispatch(values);
    } else if (cost == Double.POSITIVE_INFINITY) {
      program.withIntegersAt(values, solver -> offer(solver.solveLp(deadline)));
    }
  }

  private void redispatch(double[] values) {
    program.withIntegersAt(
        values, solver -> offer(program.converge(solver, tangentTolerance(), deadline, lp -> {})));
  }

  private void offer(Outcome dispatch) {
    if (dispatch.isOptimal()) {
      incumbent.offer(program.system.schedules(dispatch.values()));
    }
  }

  /**
   * Records a bound on the schedules within the fixings. Those outside cost what it cost at entry.
   */
  private void prove(double restrictedBound) {
    double cost = incumbent.cost();
    boolean equalsCost = restrictedBound > cost && restrictedBound <= cost + 2 * noise(cost);
    bound = Math.max(bound, equalsCost ? cost : restrictedBound);
    if (plan.fixings == Fixings.PROVEN) {
      incumbent.raiseBound(Math.min(bound, costAtEntry));
    }
  }

  private boolean isDone() {
    double cost = incumbent.cost();
    return incumbent.isSettled() || bound >= cost || bound >= cost - gap * Math.abs(cost);
  }
}
