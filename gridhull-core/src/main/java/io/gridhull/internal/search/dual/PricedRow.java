package io.gridhull.internal.search.dual;

import io.gridhull.internal.device.Plan;
import io.gridhull.internal.search.master.simplex.GroupSimplex;
import java.util.ArrayList;
import java.util.List;

/**
 * A rule that ties devices together in one slot, with the state of its price:
 *
 * <pre>injections, reserve, capacity or statuses + own resources  ≥ or =  rightSide</pre>
 */
public final class PricedRow {
  /** A row violated by less than this, in MW, is met. */
  public static final double MET_MW = 1e-7;

  private static final double[] NO_BUSES = {};
  private static final StatusSum NO_STATUSES = new StatusSum();

  public enum Kind {
    BALANCE,
    RESERVE,
    CAPACITY,
    LINE,
    /** A branch or a cut, on the statuses of units. */
    STATUS,
    /** A cut on statuses, which load that is shed in the slot eases too. */
    SUPPLY
  }

  public final Kind kind;
  public final int slot;
  public final double rightSide;

  /** Injections count with these factors, times the sign. Shared between rows; may be empty. */
  public final double[] byBus;

  public final double sign;

  /** The position of the reserve product, or -1. */
  public final int product;

  final StatusSum statuses;
  public final GroupSimplex.Box box = new GroupSimplex.Box();

  /** The shortfalls and overloads that ease the row, MW for MW. */
  public final List<Resource> reliefs = new ArrayList<>(0);

  /** Whether every schedule keeps the row anyway, so that it may be dropped. */
  public boolean isCut;

  /** Whether the mix may break the row, at about its present price, because time is short. */
  public boolean waived;

  /** Whether the row is only kept ready, with no price and no force. */
  public boolean dormant;

  /** How many times dearer than a MW of energy a unit of this row is apt to be. */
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

  private PricedRow(
      Kind kind,
      int slot,
      double rightSide,
      double[] byBus,
      double sign,
      int product,
      StatusSum statuses) {
    this.kind = kind;
    this.slot = slot;
    this.rightSide = rightSide;
    this.byBus = byBus;
    this.sign = sign;
    this.product = product;
    this.statuses = statuses;
  }

  static PricedRow onInjections(
      Kind kind, int slot, double sign, double[] byBus, double rightSide) {
    return new PricedRow(kind, slot, rightSide, byBus, sign, -1, NO_STATUSES);
  }

  static PricedRow onProduct(Kind kind, int slot, int product, double rightSide) {
    return new PricedRow(kind, slot, rightSide, NO_BUSES, 0, product, NO_STATUSES);
  }

  public static PricedRow onStatuses(Kind kind, int slot, StatusSum statuses, double rightSide) {
    return new PricedRow(kind, slot, rightSide, NO_BUSES, 0, -1, statuses);
  }

  public boolean isEquality() {
    return kind == Kind.BALANCE;
  }

  /** Returns by how much the master's mix breaks the row. */
  public double miss() {
    return waived ? 0 : admissible(box.shortage());
  }

  /** Returns whether the box, and not the master's plans, stopped the price. */
  public boolean isHeld() {
    return !waived && Math.abs(center > width ? box.shortage() : miss()) > MET_MW;
  }

  /** Returns whether the row has room in the master's mix, and no price. */
  public boolean isSlack() {
    return center == 0 && box.shortage() < -1;
  }

  /** Returns the price if the row's sense allows it, and otherwise 0. */
  public double admissible(double price) {
    return isEquality() || (price > 0 && !dormant) ? price : 0;
  }

  public double perMwInjected(int bus) {
    return byBus.length == 0 ? 0 : sign * byBus[bus];
  }

  /** Returns what a plan of a block at that bus gives to the row. */
  public double contribution(int block, int bus, Plan plan) {
    return switch (kind) {
      case BALANCE, LINE -> sign * byBus[bus] * plan.outputMw[slot];
      case RESERVE -> plan.reserveMw[product][slot];
      case CAPACITY -> plan.capacityMw[slot];
      case STATUS, SUPPLY -> statuses.valueAt(block, plan);
    };
  }
}
