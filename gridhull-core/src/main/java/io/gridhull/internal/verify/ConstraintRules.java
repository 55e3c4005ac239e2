package io.gridhull.internal.verify;

import io.gridhull.model.Constraint;
import io.gridhull.model.ConstraintPeriod;
import io.gridhull.model.ConstraintTerm;
import io.gridhull.model.Quantity;
import io.gridhull.model.TermQuantity;
import java.util.Arrays;

/** The user's own rules, checked once every device has been added. */
final class ConstraintRules {
  /** A violation up to this is a solver's rounding, and is neither shown nor paid. */
  private static final double NEGLIGIBLE = 1e-6;

  /** A sum of many rounded decisions may miss its bound by so many times the tolerance of one. */
  private static final double LENIENCY = 5;

  private ConstraintRules() {}

  static void check(Inspection at, Constraint rule) {
    double[] sum = new double[at.nodes];
    double scale = 1;
    for (ConstraintTerm term : rule.terms()) {
      double hours =
          isRate(term.quantity()) && !rule.period().equals(ConstraintPeriod.STEP)
              ? at.horizon.stepMinutes() / 60
              : 1;
      for (String name : at.system.picked(term)) {
        double[] amount = amount(at, term, name);
        for (int n = 0; n < at.nodes; n++) {
          sum[n] += term.coefficient().at(n) * hours * amount[n];
        }
      }
      for (int n = 0; n < term.coefficient().size(); n++) {
        scale = Math.max(scale, Math.abs(term.coefficient().at(n)));
      }
    }
    at.ledger.put(Derived.CONSTRAINT_USE, rule.name(), sum.clone());
    int[] edges = rule.period().edges(at.horizon);
    for (int n = 0; n < at.nodes; n++) {
      int step = at.horizon.step(n);
      sum[n] += Arrays.binarySearch(edges, step) < 0 ? sum[at.horizon.parent(n)] : 0;
      int next = Arrays.binarySearch(edges, step + 1);
      if (next > 0) {
        settle(at, rule, n, next - 1, sum[n], LENIENCY * scale);
      }
    }
  }

  private static void settle(
      Inspection at, Constraint rule, int node, int period, double value, double leniency) {
    at.ledger.open(Derived.CONSTRAINT_VALUE, rule.name())[node] = value;
    boolean high = value > rule.maximum().at(period);
    double bound = (high ? rule.maximum() : rule.minimum()).at(period);
    double violation = high ? value - bound : bound - value;
    if (violation <= NEGLIGIBLE) {
      return;
    }
    if (Double.isFinite(rule.penalty())) {
      at.ledger.pay(CostKind.CONSTRAINT, node, rule.penalty() * violation);
    } else if (at.exceeds(Math.abs(bound) + violation / leniency, Math.abs(bound))) {
      at.report(
          high ? Rule.CONSTRAINT_MAXIMUM : Rule.CONSTRAINT_MINIMUM,
          new Subject("Constraint", rule.name()),
          node,
          value,
          bound);
    } else {
      return;
    }
    at.ledger.open(Derived.CONSTRAINT_VIOLATION, rule.name())[node] = violation;
  }

  private static boolean isRate(TermQuantity quantity) {
    return switch (quantity) {
      case OUTPUT, ON, RESERVE, CHARGE, DISCHARGE, FLOW -> true;
      case STARTS, FUEL, EMISSIONS, LEVEL -> false;
    };
  }

  private static double[] amount(Inspection at, ConstraintTerm term, String name) {
    return switch (term.quantity()) {
      case OUTPUT -> at.checked(at.schedule.get(Quantity.OUTPUT_MW, name));
      case ON -> isOn(at, name);
      case STARTS -> at.checked(at.ledger.get(Derived.SWITCH_ON, name));
      case FUEL -> at.checked(at.ledger.get(Derived.FUEL_MMBTU, name));
      case EMISSIONS -> at.checked(at.ledger.emissions(term.pollutant().orElseThrow(), name));
      case RESERVE -> at.checked(at.schedule.reserveMw(term.product().orElseThrow(), name));
      case CHARGE -> at.checked(at.schedule.get(Quantity.CHARGE_MW, name));
      case DISCHARGE -> at.checked(at.schedule.get(Quantity.DISCHARGE_MW, name));
      case LEVEL -> at.checked(at.ledger.get(Derived.LEVEL_MWH, name));
      case FLOW -> at.branchMw(name);
    };
  }

  private static double[] isOn(Inspection at, String name) {
    boolean isPlant =
        at.system.combinedCyclePlants().stream().anyMatch(plant -> plant.name().equals(name));
    return Arrays.stream(
            at.checked(at.schedule.get(isPlant ? Quantity.CONFIGURATION : Quantity.IS_ON, name)))
        .map(state -> state > 0.5 ? 1 : 0)
        .toArray();
  }
}
