package io.gridhull.internal.extended;

import io.gridhull.internal.device.thermal.Commitment;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.InitialStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A run or a gap: the steps from {@code first} to before {@code end}, with a switch at {@code end}
 * unless the horizon ends there.
 *
 * @param inherited whether it continues the initial status, in which case it may have no step
 */
record Spell(boolean on, int first, int end, boolean inherited) {

  /** Returns every spell that the minimum times, fixed statuses and switching caps admit. */
  static List<Spell> admissible(Commitment.Rules rules, int steps) {
    InitialStatus initial = rules.initial();
    var spells = new ArrayList<Spell>();
    for (boolean on : new boolean[] {true, false}) {
      FixedStatus forbidden = on ? FixedStatus.OFF : FixedStatus.ON;
      int shortest = on ? rules.minUpSteps() : rules.minDownSteps();
      IntPredicate mayBegin = on ? rules.mayStart() : rules.mayStop();
      IntPredicate mayEnd = on ? rules.mayStop() : rules.mayStart();
      for (int first = 0; first < steps; first++) {
        boolean inherited = first == 0 && (initial.isFree() || initial.isOn() == on);
        if (!inherited && !mayBegin.test(first)) {
          continue;
        }
        for (int end = inherited && !initial.isFree() ? 0 : first + 1; end <= steps; end++) {
          if (end > first && rules.fixed().apply(end - 1) == forbidden) {
            break;
          }
          var spell = new Spell(on, first, end, inherited);
          if (end == steps
              || (on && rules.isOut().test(end))
              || (spell.length(initial) >= shortest && mayEnd.test(end))) {
            spells.add(spell);
          }
        }
      }
    }
    return spells;
  }

  private int length(InitialStatus initial) {
    return end - first + (inherited ? initial.steps() : 0);
  }

  /** Returns the cost of the switch that ends it. */
  double switchingCost(Commitment.Rules rules, int steps) {
    return end == steps || (on && rules.isOut().test(end))
        ? 0
        : (on ? rules.shutdownCost() : rules.startupCost()).after(length(rules.initial()));
  }

  /** Returns the MMBtu of the start that ends a gap. */
  double startFuel(Commitment.Rules rules) {
    return rules.startupCost().fuelMmbtu(rules.startupCost().entryAfter(length(rules.initial())));
  }

  /** Returns the junction that it leaves: 0 for the initial state, else its own switch. */
  int tail() {
    return inherited ? 0 : junction(on, first);
  }

  /** Returns the junction of the switch that ends it. */
  int head() {
    return junction(!on, end);
  }

  /** Numbers the switches in order of time, from 1. */
  static int junction(boolean toOn, int step) {
    return 2 * step + (toOn ? 1 : 2);
  }

  /** Returns whether it is one of the spells of a sequence of statuses. */
  boolean occursIn(IntPredicate isOn, int steps) {
    for (int n = Math.max(0, first - 1); n <= Math.min(end, steps - 1); n++) {
      if ((isOn.test(n) == on) != (first <= n && n < end)) {
        return false;
      }
    }
    return true;
  }
}
