package io.gridhull.testing;

import io.gridhull.internal.lp.Expr;
import io.gridhull.model.Constraint;
import io.gridhull.model.ConstraintPeriod;
import io.gridhull.model.ConstraintTerm;
import io.gridhull.model.Quantity;
import io.gridhull.model.TermQuantity;
import java.util.Set;

/** A user's rule in the {@link PlainModel}. */
final class PlainConstraint {
  private static final Set<TermQuantity> AMOUNTS =
      Set.of(TermQuantity.STARTS, TermQuantity.FUEL, TermQuantity.EMISSIONS, TermQuantity.LEVEL);

  private PlainConstraint() {}

  static void add(PlainScenario at, Constraint rule) {
    int[] edges = rule.period().edges(at.horizon);
    double hours = rule.period().equals(ConstraintPeriod.STEP) ? 1 : at.horizon.stepMinutes() / 60;
    for (int k = 0; k + 1 < edges.length; k++) {
      for (int last = 0; last < at.horizon.nodes(); last++) {
        if (at.horizon.step(last) != edges[k + 1] - 1) {
          continue;
        }
        Expr sum = Expr.zero();
        for (int n = last; n >= 0 && at.horizon.step(n) >= edges[k]; n = at.horizon.parent(n)) {
          for (ConstraintTerm term : rule.terms()) {
            for (String name : at.system.picked(term)) {
              sum.add(
                  amount(at, term, name, n),
                  term.coefficient().at(n) * (AMOUNTS.contains(term.quantity()) ? 1 : hours));
            }
          }
        }
        at.addSoft(last, rule.minimum().at(k), sum, rule.maximum().at(k), rule.penalty());
      }
    }
  }

  private static Expr amount(PlainScenario at, ConstraintTerm term, String name, int n) {
    return switch (term.quantity()) {
      case OUTPUT -> at.decision(Quantity.OUTPUT_MW, name, n);
      case CHARGE -> at.decision(Quantity.CHARGE_MW, name, n);
      case DISCHARGE -> at.decision(Quantity.DISCHARGE_MW, name, n);
      case RESERVE -> at.decision(term.product().orElseThrow(), name, n);
      case EMISSIONS ->
          Expr.zero()
              .add(
                  at.sum(TermQuantity.FUEL, name, n),
                  at.emissionRates.get(name).getOrDefault(term.pollutant().orElseThrow(), 0.0));
      case ON, STARTS, FUEL, LEVEL, FLOW -> at.sum(term.quantity(), name, n);
    };
  }
}
