package io.gridhull;

import io.gridhull.internal.io.CaseReader;
import io.gridhull.internal.io.solution.Solution;
import io.gridhull.internal.io.solution.SolutionReader;
import io.gridhull.internal.io.ucjl.CaseWriter;
import io.gridhull.internal.solve.Checkpoints;
import io.gridhull.internal.solve.PricedSolve;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads, solves and verifies unit-commitment cases. Any number of threads may call at once.
 *
 * <p>A file or option that cannot be used throws an {@link InputException}. An infeasible case does
 * not throw: see {@link Result#status}.
 */
public final class Gridhull {
  private Gridhull() {}

  /** Reads a case of PGLib-UC, UnitCommitment.jl or Gridhull, plain or gzipped. */
  public static Case read(Path file) {
    return CaseReader.read(file);
  }

  /** Reads the scenarios of a two-stage problem, one from each file. */
  public static Scenarios readScenarios(List<Path> files) {
    return CaseReader.read(files);
  }

  /**
   * Writes a case so that {@link #read} gives an equal one. An existing file is replaced whole or
   * not at all.
   *
   * @throws InputException if the file cannot be written
   */
  public static void write(Case system, Path file) {
    CaseWriter.write(system, file);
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
