package io.gridhull.internal.search.dual;

import io.gridhull.internal.device.Plan;
import io.gridhull.internal.search.master.simplex.GroupSimplex;
import io.gridhull.internal.system.DeviceSum;
import io.gridhull.internal.system.Roster;
import io.gridhull.internal.system.RowKind;
import io.gridhull.internal.system.SystemRow;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A system row on the blocks and the resources, with the state of its price. */
public final class PricedRow {
  /** A row violated by less than this, in MW, is met. */
  public static final double MET_MW = 1e-7;

  public final SystemRow rule;

  /** The slot of the rule's key. */
  public final int slot;

  /** The rule's own, less what the fixed load and the levers' minimum amounts give. */
  public final double rightSide;

  /** The price of a unit of the row that goes with an energy price of 1 $/MW. */
  public final double weight;

  /** The slots whose resources may contribute. */
  public final int[] slots;

  /** The resources that it counts singly, with their weights. */
  final Map<Resource, Double> own;

  public final GroupSimplex.Box box = new GroupSimplex.Box();

  /** Whether the row is only kept ready, with no price and no force. */
  public boolean dormant;

  /** How many times more than its {@link #weight} says its price is apt to be. */
  public double priceScale = 1;

  /** The position in {@link Coupling#rows}. */
  public int index;

  /** The best price known. */
  public double center;

  /** How far from the center the master may set the price. */
  public double width;

  /** How far the center last moved, if its box held it back. */
  public double lastMove;

  /** The price at which every block last responded. */
  public double lastFullPrice;

  /** How far the master's solution exceeds the right side. */
  public double surplus;

  PricedRow(SystemRow rule, int slot, double rightSide, double weight, Map<Resource, Double> own) {
    this.rule = rule;
    this.slot = slot;
    this.rightSide = rightSide;
    this.weight = weight;
    this.own = own;
    Set<Integer> touched = new LinkedHashSet<>(List.of(slot));
    for (SystemRow.Injection term : rule.injections) {
      touched.add(term.slot());
    }
    for (SystemRow.Total term : rule.totals) {
      touched.add(term.slot());
    }
    own.keySet().forEach(resource -> touched.add(resource.slot));
    slots = touched.stream().mapToInt(Integer::intValue).toArray();
  }

  public RowKind kind() {
    return rule.key.kind();
  }

  public boolean isEquality() {
    return rule.isEquality;
  }

  /** Returns by how much the master's solution breaks the row. */
  public double miss() {
    return admissible(box.shortage());
  }

  /** Returns whether the box, and not the master's plans, stopped the price. */
  public boolean isHeld() {
    return Math.abs(center > width ? box.shortage() : miss()) > MET_MW;
  }

  /** Returns whether the row has room in the master's solution, and no price. */
  public boolean isSlack() {
    return center == 0 && surplus > 1;
  }

  /** Returns the price if the row's sense allows it, and otherwise 0. */
  public double admissible(double price) {
    return isEquality() || (price > 0 && !dormant) ? price : 0;
  }

  double weightOf(Resource resource) {
    return own.isEmpty() ? 0 : own.getOrDefault(resource, 0.0);
  }

  /** Returns what a plan of a block gives to the row. */
  public double contribution(Roster roster, int block, Plan plan) {
    int bus = roster.bus(block, rule.key.scenario());
    if (bus == Roster.NOWHERE) {
      return 0;
    }
    double sum = 0;
    for (SystemRow.Injection term : rule.injections) {
      sum += term.weight() * term.byBus()[bus] * plan.outputMw[term.slot()];
    }
    for (SystemRow.Total term : rule.totals) {
      sum += plan.at(term.channel(), term.slot());
    }
    DeviceSum uses = rule.uses;
    for (int i = uses.begin(block), end = uses.begin(block + 1); i < end; i++) {
      sum += uses.weight(i) * plan.at(uses.channel(i), uses.index(i));
    }
    return sum;
  }
}
