package io.gridhull.internal.results;

import io.gridhull.internal.verify.Derived;
import io.gridhull.internal.verify.Ledger;
import io.gridhull.model.Constraint;
import io.gridhull.model.Series;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A constraint in one period.
 *
 * @param node the last of the period
 * @param price what one unit of room would save; NaN if the solution has no prices
 */
public record ConstraintFigures(
    int firstStep,
    int node,
    double value,
    double minimum,
    double maximum,
    double violation,
    double price) {
  /** Returns the figures of each period; on a tree, of each node that ends one. */
  public static List<ConstraintFigures> of(SolvedCase solved, Constraint rule) {
    int[] edges = rule.period().edges(solved.horizon);
    Series value = solved.ledger.get(Derived.CONSTRAINT_VALUE, rule.name());
    Series violation = solved.ledger.get(Derived.CONSTRAINT_VIOLATION, rule.name());
    IntToDoubleFunction price = solved.prices.constraint(rule.name());
    return IntStream.of(Ledger.periodEnds(rule, solved.horizon))
        .mapToObj(
            n -> {
              int period = Arrays.binarySearch(edges, solved.horizon.step(n) + 1) - 1;
              return new ConstraintFigures(
                  edges[period],
                  n,
                  value.at(n),
                  rule.minimum().at(period),
                  rule.maximum().at(period),
                  violation.at(n),
                  price.applyAsDouble(n));
            })
        .toList();
  }
}
