package io.gridhull.internal.solve;

import io.gridhull.Status;
import io.gridhull.internal.io.Milestone;
import io.gridhull.internal.io.solution.PriceKeys;
import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.internal.io.solution.SolutionSummary;
import io.gridhull.internal.io.solution.SolutionWriter;
import io.gridhull.internal.results.ResultKeys;
import io.gridhull.internal.results.Solved;
import io.gridhull.internal.verify.Audit;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a solve found.
 *
 * @param schedules one for each scenario, or none
 * @param audit of those schedules, with no violation; null if there are none
 * @param bound infinite if none is proven, or the problem is infeasible
 * @param warnings those of reading the cases first
 * @param reasons why there is no schedule
 * @param prices of the schedules, if any were asked for
 */
public record Outcome(
    Scenarios problem,
    Status status,
    List<Schedule> schedules,
    @Nullable Audit audit,
    double bound,
    double seconds,
    List<String> warnings,
    List<String> reasons,
    List<Milestone> history,
    @Nullable SolutionPrices prices) {

  /** Returns an outcome that knows nothing yet, with warnings besides those of the cases. */
  public static Outcome blank(Scenarios problem, Collection<String> warnings, double seconds) {
    return new Outcome(
        problem,
        Status.UNKNOWN,
        List.of(),
        null,
        Double.NEGATIVE_INFINITY,
        seconds,
        Stream.concat(warningsOf(problem).stream(), warnings.stream()).distinct().toList(),
        List.of(),
        List.of(),
        null);
  }

  /** Returns the warnings from reading the cases, each once. */
  public static List<String> warningsOf(Scenarios problem) {
    return problem.cases().stream().flatMap(c -> c.warnings().stream()).distinct().toList();
  }

  public Outcome withSchedules(Status found, List<Schedule> valid, Audit audited, double proven) {
    return new Outcome(
        problem, found, valid, audited, proven, seconds, warnings, reasons, history, null);
  }

  public Outcome withoutSchedule(Status found, double proven, List<String> why) {
    return new Outcome(
        problem,
        found,
        List.of(),
        null,
        proven,
        seconds,
        warnings,
        List.copyOf(why),
        history,
        null);
  }

  Outcome withHistory(List<Milestone> all) {
    return new Outcome(
        problem,
        status,
        schedules,
        audit,
        bound,
        seconds,
        warnings,
        reasons,
        List.copyOf(all),
        prices);
  }

  /** Returns this outcome with its prices, or with none, and what a reader must know of that. */
  public Outcome withPrices(@Nullable SolutionPrices found, List<String> notes) {
    List<String> outdated = prices == null ? List.of() : prices.notes();
    List<String> all =
        Stream.concat(
                warnings.stream()
                    .filter(w -> !outdated.contains(w) && !w.startsWith(PricedSolve.NO_PRICES)),
                notes.stream())
            .toList();
    return new Outcome(
        problem, status, schedules, audit, bound, seconds, all, reasons, history, found);
  }

  /** Returns the expected cost, or infinity if there is no schedule. */
  public double cost() {
    return audit == null ? Double.POSITIVE_INFINITY : audit.cost();
  }

  public double gap() {
    return new Milestone(seconds, bound, cost()).gap();
  }

  public SolutionSummary summary() {
    String label = status.name().toLowerCase(Locale.ROOT);
    return new SolutionSummary(label, cost(), bound, gap(), seconds, warnings);
  }

  /**
   * Returns the schedules with all that follows from them.
   *
   * @throws IllegalStateException if there are none
   */
  public Solved solved() {
    if (audit == null) {
      throw new IllegalStateException("There is no schedule; the status is " + status + ".");
    }
    return new Solved(problem, schedules, audit, summary(), history, prices);
  }

  /** Returns the solution file, to which a caller may add before writing it. */
  public SolutionWriter solution() {
    var writer = new SolutionWriter(problem, summary()).history(history);
    if (!reasons.isEmpty()) {
      writer.addToSummary("Reasons", reasons);
    }
    if (audit != null) {
      writer.schedules(schedules, audit);
    }
    if (prices != null) {
      PriceKeys.write(prices, writer);
    }
    if (audit != null) {
      ResultKeys.write(solved(), writer);
    }
    return writer;
  }
}
