package io.gridhull;

import io.gridhull.internal.solve.Outcome;
import io.gridhull.model.Schedule;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a solve found. Its schedules have passed the verifier, which also gave their cost. */
public final class Result {
  private final Outcome outcome;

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
    return Optional.ofNullable(outcome.prices()).map(Prices::new);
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

  @Override
  public String toString() {
    return "%s: cost %s, bound %s".formatted(status(), outcome.cost(), outcome.bound());
  }
}
