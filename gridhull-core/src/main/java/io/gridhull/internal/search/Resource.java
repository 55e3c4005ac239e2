package io.gridhull.internal.search;

import java.util.ArrayList;
import java.util.List;

/** An amount from 0 to an upper bound, in one slot, at a linear cost. */
final class Resource {
  enum Kind {
    /** Output above the minimum. */
    PROFILED,
    SERVED_LOAD,
    SHED_LOAD,
    /** A reserve shortfall or a line overload, which eases its own rows only. */
    RELIEF
  }

  final Kind kind;
  final int slot;

  /** The position of the profiled unit, load or bus in its case's list. */
  final int owner;

  final int bus;
  final double cost;
  final double upperMw;

  /** The present system rows that list this among their reliefs. */
  final List<SystemRow> ownRows = new ArrayList<>(0);

  /** The position in {@link Coupling#resources}. */
  int index;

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
  double contribution(SystemRow row) {
    if (kind == Kind.RELIEF) {
      return ownRows.contains(row) ? 1 : 0;
    }
    boolean capacity = kind == Kind.PROFILED && row.kind == SystemRow.Kind.CAPACITY;
    boolean supply = kind == Kind.SHED_LOAD && row.kind == SystemRow.Kind.SUPPLY;
    return capacity || supply ? 1 : injection() * row.perMwInjected(bus);
  }
}
