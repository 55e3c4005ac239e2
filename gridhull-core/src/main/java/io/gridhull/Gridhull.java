package io.gridhull;

import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.io.CaseReader;
import io.gridhull.internal.io.cases.CaseOutput;
import io.gridhull.internal.io.solution.Solution;
import io.gridhull.internal.io.solution.SolutionReader;
import io.gridhull.internal.mip.Export;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.mip.RootBound;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.search.Decomposition;
import io.gridhull.internal.solve.Attempt;
import io.gridhull.internal.solve.CheckedSolution;
import io.gridhull.internal.solve.Checkpoints;
import io.gridhull.internal.solve.PricedSolve;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/**
 * Reads, solves and verifies unit-commitment cases. Any number of threads may call at once.
 *
 * <p>A file or option that cannot be used throws an {@link InputException}. An infeasible case does
 * not throw: see {@link Result#status}.
 */
public final class Gridhull {
  private Gridhull() {}

  /**
   * Reads a case in any format, told from its content: JSON of Gridhull, UnitCommitment.jl or
   * PGLib-UC; Gridhull's tables; RTS-GMLC; PyPSA; or MATPOWER. {@link CaseFile} takes a stretch and
   * patches.
   */
  public static Case read(Path file) {
    return CaseReader.read(file);
  }

  /**
   * Writes a case whole or not at all: as JSON if the name ends in {@code .json} or {@code
   * .json.gz}, as a workbook for {@code .xlsx}, and as a folder of tables if it has no ending.
   */
  public static void write(Case system, Path file) {
    CaseOutput.write(system, file);
  }

  /** Reads the scenarios of a two-stage problem, one from each file. */
  public static Scenarios readScenarios(List<Path> files) {
    return CaseReader.read(files);
  }

  /** Solves a case to a gap of 0.1%, on all cores. */
  public static Result solve(Case system) {
    return solve(system, SolveOptions.builder().build());
  }

  /**
   * Solves a case. The same case and options give the same schedule unless there is a time limit or
   * the solve is cancelled.
   */
  public static Result solve(Case system, SolveOptions options) {
    return solve(Scenarios.of(system), options);
  }

  /** Solves scenarios that share one commitment, for the least expected cost. */
  public static Result solve(Scenarios scenarios, SolveOptions options) {
    return new Result(
        PricedSolve.run(
            options.pricing,
            scenarios,
            options.settings,
            options.warmStart,
            Checkpoints.NONE,
            options.monitor));
  }

  /**
   * Finds the most profitable schedule, exactly, of plants that sell at the case's market prices.
   * The result's cost is the profit, negated. To set a gap or a time limit, pass the case to {@link
   * #solve(Case, SolveOptions)}.
   *
   * @throws InputException if the case has no market prices
   */
  public static Result selfSchedule(Case market) {
    if (market.marketPrice().isEmpty()) {
      throw new InputException("The case has no market prices; set them, or use solve.");
    }
    return solve(market, SolveOptions.builder().gap(0).build());
  }

  /**
   * Reads a solution file of this case as a result, with any prices that it holds.
   *
   * @throws InputException if it breaks a rule of the case or misstates a cost
   */
  public static Result readResult(Case system, Path solution) {
    return readResult(Scenarios.of(system), solution);
  }

  /** Reads a solution file of several scenarios, like {@link #readResult(Case, Path)}. */
  public static Result readResult(Scenarios scenarios, Path solution) {
    return new Result(CheckedSolution.outcome(scenarios, SolutionReader.open(solution), solution));
  }

  /**
   * Returns the bound of a formulation's linear relaxation, with its cuts. Of the options, only the
   * time limit and the cancellation count.
   *
   * @throws InputException if the formulation cannot fit in memory
   */
  public static LowerBound bound(
      Scenarios scenarios, Formulation formulation, SolveOptions options) {
    return bound(
        options,
        deadline -> {
          RootBound root = RootBound.of(scenarios, plan(formulation), deadline);
          return new LowerBound(root.dollars(), root.converged(), root.notes());
        });
  }

  /**
   * Returns the bound from each device's convex hull, which no formulation of single devices beats.
   */
  public static LowerBound hullBound(Scenarios scenarios, SolveOptions options) {
    return bound(
        options,
        deadline -> {
          double cost = Decomposition.hullBound(scenarios, options.settings.threads(), deadline);
          return new LowerBound(
              cost, !deadline.hasPassed() && Decomposition.hasExactHull(scenarios), List.of());
        });
  }

  private static LowerBound bound(SolveOptions options, Function<Deadline, LowerBound> work) {
    return Attempt.within(options.settings.limitSeconds(), options.monitor, work)
        .orElseGet(() -> new LowerBound(Double.NEGATIVE_INFINITY, false, List.of()));
  }

  /**
   * Returns a formulation for another solver, with the cuts that bind at its root.
   *
   * @throws InputException if it cannot fit in memory
   */
  public static MpsModel export(Scenarios scenarios, Formulation formulation) {
    return new MpsModel(Export.of(scenarios, plan(formulation), Deadline.none()));
  }

  /** Like {@link #export} in the extended formulation, with flows on each unit's states. */
  public static MpsModel exportStateGraphs(Scenarios scenarios) {
    return new MpsModel(
        Export.of(scenarios, plan(Formulation.EXTENDED).withStateGraphs(), Deadline.none()));
  }

  private static MipPlan plan(Formulation formulation) {
    return new MipPlan().formulation(UnitFormulation.valueOf(formulation.name()));
  }

  /** Reads the schedule in a solution file of this case. */
  public static Schedule readSchedule(Case system, Path solution) {
    return readSchedules(Scenarios.of(system), solution).get(0);
  }

  /** Reads the schedules in a solution file of these scenarios, one for each. */
  public static List<Schedule> readSchedules(Scenarios scenarios, Path solution) {
    return SolutionReader.open(solution).read(scenarios).schedules();
  }

  /** Checks a schedule against every rule of its case, and works out its cost. */
  public static Verification verify(Case system, Schedule schedule) {
    return verify(Scenarios.of(system), List.of(schedule));
  }

  /**
   * Checks one schedule for each scenario, and works out their expected cost.
   *
   * @throws IllegalArgumentException if there are more or fewer schedules than scenarios
   */
  public static Verification verify(Scenarios scenarios, List<Schedule> schedules) {
    return new Verification(scenarios, new Verifier(scenarios).check(schedules), List.of());
  }

  /**
   * Checks a solution file, as {@code gridhull verify} does: its schedule, within the tolerance of
   * the program that wrote it, and every cost and flow that it states.
   */
  public static Verification verify(Case system, Path solution) {
    return verify(Scenarios.of(system), solution);
  }

  /** Checks a solution file of several scenarios, like {@link #verify(Case, Path)}. */
  public static Verification verify(Scenarios scenarios, Path solution) {
    Solution stated = SolutionReader.open(solution).read(scenarios);
    Audit audit = new Verifier(scenarios, stated.toleranceMw()).check(stated.schedules());
    return new Verification(scenarios, audit, stated.untrueClaims(audit));
  }
}
