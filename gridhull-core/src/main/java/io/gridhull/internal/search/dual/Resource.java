package io.gridhull.internal.search.dual;

import java.util.ArrayList;
import java.util.List;

/** An amount from 0 to an upper bound, in one slot, at a linear cost. */
public final class Resource {
  public enum Kind {
    /** Output above the minimum. */
    PROFILED,
    SERVED_LOAD,
    SHED_LOAD,
    /** A reserve shortfall or a line overload, which eases its own rows only. */
    RELIEF
  }

  public final Kind kind;
  public final int slot;

  /** The position of the profiled unit, load or bus in its case's list. */
  final int owner;

  final int bus;
  public final double cost;
  public final double upperMw;

  /** The present system rows that list this among their reliefs. */
  final List<PricedRow> ownRows = new ArrayList<>(0);

  /** The position in {@link Coupling#resources}. */
  public int index;

  Resource(Kind kind, int slot, int owner, int bus, double cost, double upperMw) {
    this.kind = kind;
    this.slot = slot;
    this.owner = owner;
    this.bus = bus;
    this.cost = cost;
    this.upperMw = upperMw;
  }

  static Resource relief(int slot, double cost, double upperMw) {
    return new Resource(Kind.RELIEF, slot, -1, -1, cost, upperMw);
  }

  /** Returns the injection at the bus per MW of this resource. */
  double injection() {
    return switch (kind) {
      case PROFILED, SHED_LOAD -> 1;
      case SERVED_LOAD -> -1;
      case RELIEF -> 0;
    };
  }

  /** Returns what one MW gives to a row of the same slot. */
  public double contribution(PricedRow row) {
    if (kind == Kind.RELIEF) {
      return ownRows.contains(row) ? 1 : 0;
    }
    boolean capacity = kind == Kind.PROFILED && row.kind == PricedRow.Kind.CAPACITY;
    boolean supply = kind == Kind.SHED_LOAD && row.kind == PricedRow.Kind.SUPPLY;
    return capacity || supply ? 1 : injection() * row.perMwInjected(bus);
  }
}
