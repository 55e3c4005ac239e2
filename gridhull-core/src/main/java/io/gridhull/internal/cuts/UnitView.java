package io.gridhull.internal.cuts;

import io.gridhull.model.Case;
import io.gridhull.model.ThermalUnit;

/**
 * Translates between a unit's variables and the papers' notation.
 *
 * @param unit the position among the case's thermal units
 * @param initialOn y[1], if period 1 is the initial state
 * @param initialAboveMinMw p[1] in that case. An initial output outside the unit's range is moved
 *     to the nearer end, from where every ramp and stop that it allows is allowed too.
 */
record UnitView(
    int unit, CutLimits limits, Periods periods, double initialOn, double initialAboveMinMw) {

  /** The papers' variables. Z(s,e) = y[e] - u[s+1] - ... - u[e], so Z(e,e) is y[e]. */
  enum Symbol {
    Z,
    U,
    P,
    RP,
    RM
  }

  static UnitView of(Case system, int position, CutLimits limits) {
    ThermalUnit unit = system.thermalUnits().get(position);
    boolean on = unit.initialStatus().isOn() && !unit.initialPowerFree();
    return new UnitView(
        position,
        limits,
        new Periods(system.horizon(), on || unit.initialStatus().isOff()),
        on ? 1 : 0,
        on ? CutLimits.clip(unit.initialMw() - limits.minMw(), limits.K()) : 0);
  }

  /** Returns a symbol's value in period i, where Z stands for y. */
  double value(Point point, Symbol symbol, int i) {
    int node = periods.node(i);
    if (node < 0) {
      return initial(symbol);
    }
    return switch (symbol) {
      case Z -> point.value(unit, Variable.ON, node);
      case U -> i == 1 ? 0 : point.value(unit, Variable.START, node);
      case P ->
          point.value(unit, Variable.OUTPUT, node)
              - limits.minMw() * point.value(unit, Variable.ON, node);
      case RP -> {
        double sum = 0;
        for (Variable reserve : limits.upward()) {
          sum += point.value(unit, reserve, node);
        }
        yield sum;
      }
      case RM -> limits.downward() ? point.value(unit, Variable.REGULATION_DOWN, node) : 0;
    };
  }

  /** Adds a multiple of a symbol in period i to a cut, where Z stands for y. */
  void add(CutBuilder cut, double coefficient, Symbol symbol, int i) {
    int node = periods.node(i);
    if (node < 0) {
      cut.add(coefficient * initial(symbol));
      return;
    }
    switch (symbol) {
      case Z -> cut.add(coefficient, unit, Variable.ON, node);
      case U -> cut.add(i == 1 ? 0 : coefficient, unit, Variable.START, node);
      case P -> {
        cut.add(coefficient, unit, Variable.OUTPUT, node);
        cut.add(-coefficient * limits.minMw(), unit, Variable.ON, node);
      }
      case RP -> limits.upward().forEach(reserve -> cut.add(coefficient, unit, reserve, node));
      case RM -> cut.add(limits.downward() ? coefficient : 0, unit, Variable.REGULATION_DOWN, node);
    }
  }

  private double initial(Symbol symbol) {
    return switch (symbol) {
      case Z -> initialOn;
      case P -> initialAboveMinMw;
      case U, RP, RM -> 0;
    };
  }
}
