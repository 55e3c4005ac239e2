package io.gridhull.internal.search;

import io.gridhull.internal.search.simplex.GroupSimplex;

/**
 * A rule that ties devices together in one slot, with the state of its price:
 *
 * <pre>sign × Σ byBus × injection + reserve + capacity + own resources  ≥ or =  rightSide</pre>
 */
final class SystemRow {
  private static final double[] NO_BUSES = {};

  enum Kind {
    BALANCE,
    RESERVE,
    CAPACITY,
    LINE
  }

  final Kind kind;
  final int slot;
  final double rightSide;

  /** Shared between rows; empty if injections do not count. */
  final double[] byBus;

  final double sign;

  /** The position of the reserve product, or -1. */
  final int product;

  final GroupSimplex.Box box = new GroupSimplex.Box();

  /** The position in {@link Coupling#rows}. */
  int index;

  /** The best price known. */
  double center;

  /** How far from the center the master may set the price. */
  double width;

  /** The price at which every block last responded. */
  double lastFullPrice;

  private SystemRow(
      Kind kind, int slot, double rightSide, double[] byBus, double sign, int product) {
    this.kind = kind;
    this.slot = slot;
    this.rightSide = rightSide;
    this.byBus = byBus;
    this.sign = sign;
    this.product = product;
  }

  static SystemRow onInjections(
      Kind kind, int slot, double sign, double[] byBus, double rightSide) {
    return new SystemRow(kind, slot, rightSide, byBus, sign, -1);
  }

  static SystemRow onProduct(Kind kind, int slot, int product, double rightSide) {
    return new SystemRow(kind, slot, rightSide, NO_BUSES, 0, product);
  }

  boolean isEquality() {
    return kind == Kind.BALANCE;
  }

  /** Returns the price if the row's sense allows it, and otherwise 0. */
  double admissible(double price) {
    return isEquality() ? price : Math.max(0, price);
  }

  double perMwInjected(int bus) {
    return byBus.length == 0 ? 0 : sign * byBus[bus];
  }

  /** Returns what a plan of a device at that bus gives to the row. */
  double contribution(int bus, Plan plan) {
    return switch (kind) {
      case BALANCE, LINE -> sign * byBus[bus] * plan.outputMw[slot];
      case RESERVE -> plan.reserveMw[product][slot];
      case CAPACITY -> plan.capacityMw[slot];
    };
  }
}
