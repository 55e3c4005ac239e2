package io.gridhull;

import io.gridhull.internal.compare.SideBySide;
import io.gridhull.internal.compare.SidePage;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** A second solution set against a first. Each figure is the second's less the first's. */
public final class Difference {
  private final SideBySide sides;

  private Difference(SideBySide sides) {
    this.sides = sides;
  }

  /**
   * Compares two results, which may be of different cases.
   *
   * @throws InputException if one has no schedule
   */
  public static Difference between(Result first, Result second) {
    return new Difference(new SideBySide(first.solved(), second.solved()));
  }

  /** Returns the difference in cost between the two schedules. */
  public double cost() {
    return sides.second.audit.cost() - sides.first.audit.cost();
  }

  /** Returns the least that the two cases' true optima can differ by, if the second has a bound. */
  public OptionalDouble leastCost() {
    return Result.finite(sides.range.least());
  }

  /** Returns the most that they can differ by, if the first has a bound. */
  public OptionalDouble greatestCost() {
    return Result.finite(sides.range.most());
  }

  /** Returns whether the bounds prove that one case is cheaper than the other. */
  public boolean isProven() {
    return !sides.range.includesZero();
  }

  /** Returns the changes that {@code gridhull diff} prints, by table and row; NaN where unknown. */
  public Map<String, Map<String, Double>> changes() {
    Map<String, Map<String, Double>> changes = new LinkedHashMap<>();
    sides
        .tables()
        .forEach(
            (title, rows) ->
                rows.forEach(
                    row ->
                        changes
                            .computeIfAbsent(title, unused -> new LinkedHashMap<>())
                            .put(row.name(), row.change())));
    return changes;
  }

  /** Writes both solutions side by side under their names, as one HTML file that opens offline. */
  public void writeReport(Path file, String firstName, String secondName) {
    new SidePage(sides, firstName, secondName).write(file);
  }

  @Override
  public String toString() {
    return sides.range.verdict();
  }
}
