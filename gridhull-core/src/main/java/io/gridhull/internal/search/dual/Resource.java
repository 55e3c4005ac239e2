package io.gridhull.internal.search.dual;

import io.gridhull.internal.device.Lever;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Roster;
import io.gridhull.internal.system.Slack;
import io.gridhull.internal.system.SystemRow;
import java.util.ArrayList;
import java.util.List;

/** An amount from 0 to an upper bound, in one slot, at a linear cost. */
public final class Resource {
  public enum Kind {
    /** A {@link Lever} above its minimum. */
    LEVER,
    SHED_LOAD,
    /** A {@link Slack}, which has no upper bound. */
    SLACK
  }

  public final Kind kind;
  public final int slot;
  public final double cost;
  public final double upperMw;

  /** What one MW injects at up to two buses, and counts towards capacity reserve. */
  public int bus = Roster.NOWHERE;

  public double injection;
  public int farBus = Roster.NOWHERE;
  public double farInjection;
  public double capacity;

  /** The present rows that count it singly. */
  final List<PricedRow> ownRows = new ArrayList<>(0);

  /** The position in {@link Coupling#resources}. */
  public int index;

  Resource(Kind kind, int slot, double cost, double upperMw) {
    this.kind = kind;
    this.slot = slot;
    this.cost = cost;
    this.upperMw = upperMw;
  }

  /** Returns what one MW gives to a row of {@link Coupling#rowsAt} its slot. */
  public double contribution(PricedRow row) {
    double sum = besidesInjection(row);
    for (SystemRow.Injection term : row.rule.injections) {
      sum += term.slot() == slot ? term.weight() * worth(term.byBus()) : 0;
    }
    return sum;
  }

  /** Returns the part of that which does not pass through a bus. */
  public double besidesInjection(PricedRow row) {
    double sum = row.weightOf(this);
    for (SystemRow.Total term : row.rule.totals) {
      sum += term.slot() == slot && term.channel() == Measure.CAPACITY.channel() ? capacity : 0;
    }
    return kind == Kind.SHED_LOAD && row.rule.easedByShedding && row.slot == slot ? sum + 1 : sum;
  }

  /** Returns what one MW's injections earn at prices by bus. */
  public double worth(double[] byBus) {
    return (bus == Roster.NOWHERE ? 0 : injection * byBus[bus])
        + (farBus == Roster.NOWHERE ? 0 : farInjection * byBus[farBus]);
  }
}
