package io.gridhull.internal.mip;

import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.mip.MipPlan.Fixings;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Scenarios;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Branch and bound on how many units of each class run, start and stop, which spares the solver all
 * the ways of saying which (Knueven, Ostrowski and Watson, "Exploiting identical generators in unit
 * commitment").
 *
 * <p>A class has one set of columns, for its units' mean, and {@link Surcharges} if their costs
 * differ a little. That is a relaxation, so the bound is valid. Counts are split into statuses,
 * which are dispatched, and repaired by a small MIP if they cost more than the counts promised.
 *
 * <p>The relaxation may leave a gap. A {@link MipSearch} then has to close it.
 */
public final class IdenticalUnits {
  /** Only a smaller gap than this is kept open by the tangents that the root leaves out. */
  private static final double FINE_GAP = 1e-4;

  private static final int REPAIR_NODES = 100;
  private static final int REPAIR_LEVELS = 2;

  private final Scenarios scenarios;
  private final MipPlan plan;
  private final Incumbent incumbent;
  private final Deadline deadline;
  private final Proof proof;

  /** How many levels of repair may still follow a split. */
  private final int repairs;

  private final List<List<Integer>> classes;
  private final Program program;

  /** The best solution of the relaxation, and its cost; infinite once it has been split. */
  private double[] counts = new double[0];

  private double promised = Double.POSITIVE_INFINITY;

  private IdenticalUnits(
      Scenarios restricted,
      Proof proof,
      MipPlan plan,
      int repairs,
      Incumbent incumbent,
      Deadline deadline) {
    scenarios = restricted;
    this.plan = plan;
    this.repairs = repairs;
    this.proof = proof;
    this.incumbent = incumbent;
    this.deadline = deadline;
    classes = UnitClasses.similar(restricted);
    UnitFormulation formulation =
        plan.formulation == UnitFormulation.EXTENDED ? UnitFormulation.STRONG : plan.formulation;
    program =
        new Program(
            new LinearProgram(),
            Surcharges.levelled(restricted, classes),
            new MipPlan().formulation(formulation),
            classes);
    for (List<Integer> members : classes) {
      Surcharges.add(
          program.lp,
          restricted,
          members,
          Objects.requireNonNull(program.compactUnits.get(members.get(0))));
    }
  }

  /**
   * Returns the share of the thermal units that counting by class makes superfluous, from 0 to 1.
   */
  public static double redundancy(Scenarios scenarios) {
    int units = scenarios.cases().get(0).thermalUnits().size();
    return units == 0 ? 0 : 1 - (double) UnitClasses.similar(scenarios).size() / units;
  }

  /** Searches as {@link MipSearch#solve} does, but may also end with the relaxation solved. */
  public static MipReport solve(
      Scenarios scenarios, MipPlan plan, Incumbent incumbent, Deadline deadline) {
    return solve(scenarios, plan, REPAIR_LEVELS, incumbent, deadline);
  }

  private static MipReport solve(
      Scenarios scenarios, MipPlan plan, int repairs, Incumbent incumbent, Deadline deadline) {
    return MipSearch.within(
        scenarios,
        plan,
        incumbent,
        deadline,
        (restricted, proof) ->
            new IdenticalUnits(restricted, proof, plan, repairs, incumbent, deadline).run());
  }

  private MipReport run() {
    MipSearch.prepare(program, plan, proof, deadline);
    long nodes = 0;
    boolean tightened = true;
    while (tightened && !proof.isDone() && !deadline.hasPassed()) {
      var options =
          proof.options(program).gap(proof.gap() / 20).onSolution(this::found).onBound(this::raise);
      LpOutcome outcome;
      try (LpSolver solver = plan.solver.open(program.lp)) {
        outcome = solver.solveMip(options, deadline);
      }
      nodes += outcome.nodes();
      proof.raise(outcome.bound());
      realise();
      tightened =
          !proof.isDone()
              && outcome.isOptimal()
              && outcome.hasSolution()
              && tighten(outcome.values());
    }
    return new MipReport(nodes, program.cuts.counts());
  }

  /** Adds the rows that counts call for, and returns whether they are worth another solve. */
  private boolean tighten(double[] values) {
    int rows = program.lp.rows();
    int lines = program.system.lazyRows().size();
    program.system.tighten(values, proof.tangentTolerance());
    program.redispatch(values, proof.tangentTolerance(), Integer.MAX_VALUE, deadline, unused -> {});
    boolean needsTangents = proof.gap() < FINE_GAP && repairs == REPAIR_LEVELS;
    return needsTangents ? program.lp.rows() > rows : program.system.lazyRows().size() > lines;
  }

  private void found(double[] values, double objective) {
    counts = values;
    promised = objective;
    raise(proof.bound());
  }

  /**
   * Splitting takes time, so it waits for counts that may end the search, or give a first schedule.
   */
  private void raise(double bound) {
    proof.raise(bound);
    if (promised - proof.bound() <= 0.9 * proof.gap() * Math.abs(promised)
        || incumbent.schedules().isEmpty()) {
      realise();
    }
  }

  private void realise() {
    if (isKept()) {
      return;
    }
    var split = new Split(scenarios, classes, program, counts, Split.Stop.DEAREST);
    MipSearch.solve(scenarios, within(split.statuses(0)), incumbent, deadline);
    FixedStatus[][] other =
        new Split(scenarios, classes, program, counts, Split.Stop.OLDEST).statuses(0);
    if (!isKept() && !Arrays.deepEquals(other, split.statuses(0))) {
      MipSearch.solve(scenarios, within(other), incumbent, deadline);
    }
    if (!isKept() && repairs > 0 && promised - proof.bound() <= proof.gap() * Math.abs(promised)) {
      solve(
          scenarios,
          within(split.statuses(1)).formulation(plan.formulation),
          repairs - 1,
          incumbent,
          deadline);
    }
    promised = Double.POSITIVE_INFINITY;
  }

  /** Returns whether the counts hold nothing more to gain. */
  private boolean isKept() {
    return promised == Double.POSITIVE_INFINITY
        || proof.isDone()
        || incumbent.cost() <= promised + proof.tangentTolerance() * Math.abs(promised);
  }

  private MipPlan within(FixedStatus[][] statuses) {
    return new MipPlan()
        .fixed(statuses, Fixings.HEURISTIC)
        .rows(program.system.lazyRows())
        .nodeLimit(REPAIR_NODES)
        .gap(proof.gap() / 4)
        .startsFromIncumbent(false);
  }
}
