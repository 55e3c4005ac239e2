package io.gridhull.internal.mip;

import io.gridhull.internal.lp.MipOptions;
import io.gridhull.internal.mip.MipPlan.Fixings;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.ThermalUnit;
import java.util.List;
import java.util.stream.IntStream;

/** The bound on the schedules within a plan's fixings, and what it proves about all schedules. */
final class Proof {
  /** Costs and bounds that differ by a smaller share are equal but for the solvers' tolerances. */
  static final double NOISE = 2e-7;

  private final List<ThermalUnit> units;
  private final MipPlan plan;
  private final Incumbent incumbent;
  private final double costAtEntry;
  private double bound = Double.NEGATIVE_INFINITY;

  Proof(Scenarios problem, MipPlan plan, Incumbent incumbent) {
    units = problem.cases().get(0).thermalUnits();
    this.plan = plan;
    this.incumbent = incumbent;
    costAtEntry = incumbent.cost();
  }

  static double noise(double cost) {
    return NOISE * Math.max(10, Math.abs(cost));
  }

  /** Returns the relative gap at which to stop. */
  double gap() {
    return Double.isNaN(plan.gap) ? incumbent.targetGap() : plan.gap;
  }

  /** Returns the share of a step's cost that tangents may miss. */
  double tangentTolerance() {
    return gap() / 10;
  }

  double bound() {
    return bound;
  }

  /** Records that no schedule within the fixings costs less. */
  void raise(double restrictedBound) {
    double cost = incumbent.cost();
    boolean equalsCost = restrictedBound > cost && restrictedBound <= cost + 2 * noise(cost);
    bound = Math.max(bound, equalsCost ? cost : restrictedBound);
    if (plan.fixings == Fixings.PROVEN) {
      incumbent.raiseBound(Math.min(bound, Math.min(costAtEntry, plan.provenBelow)));
    }
  }

  boolean isDone() {
    double cost = incumbent.cost();
    return incumbent.isSettled() || bound >= cost || bound >= cost - gap() * Math.abs(cost);
  }

  /** Returns options that discard what cannot beat the incumbent, and stop when this is done. */
  MipOptions options(Program program) {
    var options =
        new MipOptions()
            .threads(plan.threads)
            .nodeLimit(plan.nodeLimit)
            .cutoff(incumbent.cost() + noise(incumbent.cost()))
            .onBound(this::raise)
            .stopWhen(unused -> isDone());
    if (incumbent.hasDroppedBound()) {
      options.withoutPresolve();
    }
    if (incumbent.schedules().filter(best -> keepsFixings(best.get(0))).isPresent()) {
      options.solvable();
    }
    if (plan.startsFromIncumbent || incumbent.cost() < costAtEntry) {
      incumbent.schedules().map(program.system::integersOf).ifPresent(options::start);
    }
    return program.cuts.isEmpty() ? options : options.separator(program.cuts::separateInTree);
  }

  /** A schedule within the fixings refutes any claim that nothing there is as cheap. */
  private boolean keepsFixings(Schedule schedule) {
    if (plan.fixed.length > 0 && plan.fixings != Fixings.PROVEN) {
      return false; // A heuristic proves nothing, so no claim of it needs a second solve.
    }
    return IntStream.range(0, plan.fixed.length)
        .allMatch(
            g ->
                IntStream.range(0, plan.fixed[g].length)
                    .allMatch(
                        n ->
                            plan.fixed[g][n]
                                != (schedule.isOn(units.get(g).name(), n)
                                    ? FixedStatus.OFF
                                    : FixedStatus.ON)));
  }
}
