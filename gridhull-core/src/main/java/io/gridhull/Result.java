package io.gridhull;

import io.gridhull.internal.explain.Explanation;
import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.internal.report.Annex;
import io.gridhull.internal.report.CsvTables;
import io.gridhull.internal.report.HtmlReport;
import io.gridhull.internal.results.ResultKeys;
import io.gridhull.internal.results.Solved;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.solve.PricedSolve;
import io.gridhull.internal.solve.ResultAccess;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a solve found. Its schedules have passed the verifier, which also gave their cost. */
public final class Result {
  static {
    ResultAccess.register(Result::new);
  }

  private final Outcome outcome;
  private @Nullable Solved solved;

  Result(Outcome outcome) {
    this.outcome = outcome;
  }

  static OptionalDouble finite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** Returns how the solve ended. */
  public Status status() {
    return outcome.status();
  }

  /** Returns the expected cost, less any revenue, if there is a schedule. */
  public OptionalDouble cost() {
    return finite(outcome.cost());
  }

  /** Returns a cost that no schedule is below, if one is proven. */
  public OptionalDouble bound() {
    return finite(outcome.bound());
  }

  /** Returns cost less bound, as a share of the cost, if both are known. */
  public OptionalDouble gap() {
    return finite(outcome.gap());
  }

  /** Returns how long the solve took. */
  public double seconds() {
    return outcome.seconds();
  }

  /** Returns one schedule for each scenario, or none at all. */
  public List<Schedule> schedules() {
    return outcome.schedules();
  }

  /**
   * Returns the schedule of a solve of one case.
   *
   * @throws IllegalStateException if there is none, or there are several scenarios
   */
  public Schedule schedule() {
    if (schedules().size() != 1) {
      throw new IllegalStateException(
          "The status is %s and there are %d schedules; use schedules()."
              .formatted(status(), schedules().size()));
    }
    return schedules().get(0);
  }

  /** Returns the flows, overloads, shortfalls and storage levels, if there is a schedule. */
  public Optional<Verification> verification() {
    return Optional.ofNullable(outcome.audit())
        .map(audit -> new Verification(outcome.problem(), audit, List.of()));
  }

  /**
   * Returns the prices, if the options asked for them and there is a schedule. If none could be
   * found in time, a warning says so.
   */
  public Optional<Prices> prices() {
    return Optional.ofNullable(outcome.prices()).map(found -> new Prices(found, solved()));
  }

  /** Returns what was changed, skipped or doubted, from reading the case onwards. */
  public List<String> warnings() {
    return outcome.warnings();
  }

  /** Returns why there is no schedule, as far as is known; empty if there is one. */
  public List<String> reasons() {
    return outcome.reasons();
  }

  /** Returns each improvement of the bound or the cost, in order. */
  public List<Progress> history() {
    return outcome.history().stream().map(Progress::new).toList();
  }

  /**
   * Writes the solution file, gzipped if its name ends in {@code .gz}. An existing file is replaced
   * whole or not at all, even if there is no schedule.
   *
   * @throws InputException if the file cannot be written
   */
  public void write(Path file) {
    outcome.solution().write(file);
  }

  /**
   * Writes the CSV tables into a folder, which is created if need be. All are replaced, or none.
   *
   * @throws IllegalStateException if there is no schedule
   * @throws InputException if they cannot be written
   */
  public void writeTables(Path folder) {
    CsvTables.write(folder, solved());
  }

  /**
   * Writes the report, as one HTML file that opens offline.
   *
   * @throws IllegalStateException if there is no schedule
   * @throws InputException if it cannot be written
   */
  public void writeReport(Path file, String title) {
    HtmlReport.write(file, solved(), title, new Annex());
  }

  /**
   * Returns what each profiled unit could have given besides, in a scenario counted from 0.
   *
   * @throws IllegalStateException if there is no schedule
   */
  public Map<String, Series> curtailmentMw(int scenario) {
    return Collections.unmodifiableMap(ResultKeys.curtailmentMw(solved().cases.get(scenario)));
  }

  /**
   * Returns the totals of each group, or with no grouping those of the whole.
   *
   * @throws IllegalStateException if there is no schedule
   */
  public List<Totals> totals(Grouping... groupings) {
    return solved().totals().by(Set.copyOf(List.of(groupings))).stream().map(Totals::new).toList();
  }

  /**
   * Returns this result with new prices, without solving again. Of the options, only the time
   * limit, the threads and the cancellation count.
   *
   * @throws InputException if the case sells at given prices
   */
  public Result priced(PricingRule rule, SolveOptions options) {
    return new Result(PricedSolve.price(outcome, rule, options.settings, options.monitor));
  }

  /**
   * Says in plain words what sets the price in one step, and why a unit does what it does. It
   * explains {@link PricingRule#FIXED fixed} prices, and finds them first if the result has none.
   *
   * @return lines for a person, whose wording may change
   * @throws IllegalStateException if there is no schedule
   * @throws InputException if the case has no such step, bus, unit or scenario
   */
  public List<String> explain(Question question) {
    Solved known = solved();
    Explanation.check(known, question.topic);
    SolutionPrices stated = outcome.prices();
    if (known.isMarket()
        || (stated != null && stated.rule().equals("fixed") && stated.limits().get(0).known())) {

      return Explanation.of(known, question.topic);
    }
    Result fixed = priced(PricingRule.FIXED, SolveOptions.builder().build());
    if (fixed.prices().isEmpty()) {
      throw new IllegalStateException(fixed.warnings().get(fixed.warnings().size() - 1));
    }
    List<String> lines = new ArrayList<>(Explanation.of(fixed.solved(), question.topic));
    if (stated != null && !stated.rule().equals("fixed")) {
      lines.addAll(
          List.of(
              "",
              "These are the prices with the commitment fixed. The solution's own convex-hull prices also carry start-up and no-load costs."));
    }
    return List.copyOf(lines);
  }

  synchronized Solved solved() {
    if (solved == null) {
      solved = outcome.solved();
    }
    return solved;
  }

  @Override
  public String toString() {
    return "%s: cost %s, bound %s".formatted(status(), outcome.cost(), outcome.bound());
  }
}
