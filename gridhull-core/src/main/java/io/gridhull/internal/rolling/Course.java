package io.gridhull.internal.rolling;

import io.gridhull.model.Constraint;
import io.gridhull.model.StorageUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The paths that a plan over a long horizon sets for reservoirs and budgets, with their prices. */
public final class Course {
  /** No plan. */
  public static final Course NONE = new Course(0);

  /**
   * One path, by step of the whole horizon.
   *
   * @param amount a storage unit's level after the step, or what the step adds to a constraint
   * @param price the value of a further MWh stored, or the cost of a further unit of the sum
   */
  public record Route(IntToDoubleFunction amount, IntToDoubleFunction price) {
    double sum(int from, int to) {
      return IntStream.range(from, to).mapToDouble(amount).sum();
    }
  }

  private record Key(int scenario, boolean isLevel, String name) {}

  /** The step from which it was planned. */
  final int from;

  private final Map<Key, Route> routes = new HashMap<>();

  public Course(int from) {
    this.from = from;
  }

  public void put(int scenario, StorageUnit unit, Route route) {
    routes.put(new Key(scenario, true, unit.name()), route);
  }

  public void put(int scenario, Constraint rule, Route route) {
    routes.put(new Key(scenario, false, rule.name()), route);
  }

  public Optional<Route> of(int scenario, StorageUnit unit) {
    return Optional.ofNullable(routes.get(new Key(scenario, true, unit.name())));
  }

  public Optional<Route> of(int scenario, Constraint rule) {
    return Optional.ofNullable(routes.get(new Key(scenario, false, rule.name())));
  }
}
