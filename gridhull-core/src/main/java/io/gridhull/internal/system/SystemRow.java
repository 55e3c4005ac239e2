package io.gridhull.internal.system;

import io.gridhull.internal.network.LineSum;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule that ties devices together within one scenario, over any of its nodes:
 *
 * <pre>injections + totals + uses + slacks  ≥ or =  rightSide</pre>
 */
public final class SystemRow {
  /**
   * A weighted sum of what the buses put into the network.
   *
   * @param byBus shared between rows
   * @param flow the lines whose flows it sums, unless it is a balance
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Injection(int slot, double weight, double[] byBus, @Nullable LineSum flow) {}

  /** The sum of a measure over all devices. */
  public record Total(int slot, int channel) {}

  public final RowKey key;

  /** The object's name, and the rule's, for programs and messages. */
  public final String owner;

  public final String label;
  public final Injection[] injections;
  public final Total[] totals;
  public final DeviceSum uses;

  /** Each eases the row, unit for unit. An equality has none. */
  public final List<Slack> slacks;

  /** Whether load that is shed at the key's node eases the row, wherever it is. */
  public final boolean easedByShedding;

  public final double rightSide;
  public final boolean isEquality;

  /** About how many of the row's units a MW stands for in one step. It scales the row's price. */
  public final double unitsPerMw;

  private SystemRow(Builder builder, double rightSide, boolean isEquality) {
    key = builder.key;
    owner = builder.owner;
    label = builder.label;
    injections = builder.injections.toArray(new Injection[0]);
    totals = builder.totals.toArray(new Total[0]);
    uses = builder.uses.isEmpty() ? DeviceSum.EMPTY : new DeviceSum(builder.uses);
    slacks = List.copyOf(builder.slacks);
    easedByShedding = builder.easedByShedding;
    unitsPerMw = builder.unitsPerMw;
    this.rightSide = rightSide - builder.constant;
    this.isEquality = isEquality;
  }

  /** Returns whether no penalty can buy a way round it. */
  public boolean isHard() {
    return slacks.isEmpty();
  }

  /** Returns the sum of the injections, totals and uses. */
  public double valueAt(Activity point) {
    double sum = 0;
    for (Injection term : injections) {
      double[] injectionMw = point.injectionMw(term.slot);
      double flow = 0;
      for (int bus = 0; bus < injectionMw.length; bus++) {
        flow += term.byBus[bus] * injectionMw[bus];
      }
      sum += term.weight * flow;
    }
    for (Total term : totals) {
      sum += point.total(term.channel, term.slot);
    }
    for (int i = 0; i < uses.size(); i++) {
      sum += uses.weight(i) * point.amount(uses.device(i), uses.channel(i), uses.index(i));
    }
    return sum;
  }

  /** Collects the terms of a row. */
  public static final class Builder {
    private final RowKey key;
    private final String owner;
    private final String label;
    private final List<Injection> injections = new ArrayList<>();
    private final List<Total> totals = new ArrayList<>();
    private final List<DeviceSum.Use> uses = new ArrayList<>();
    private final List<Slack> slacks = new ArrayList<>();
    private boolean easedByShedding;
    private double constant;
    private double unitsPerMw = 1;

    public Builder(RowKey key, String owner, String label) {
      this.key = key;
      this.owner = owner;
      this.label = label;
    }

    Builder injection(int slot, double[] byBus) {
      injections.add(new Injection(slot, 1, byBus, null));
      return this;
    }

    Builder flow(int slot, double weight, LineSum flow) {
      injections.add(new Injection(slot, weight, flow.byBus, flow));
      constant += weight * flow.fixedMw;
      return this;
    }

    Builder total(int slot, int channel) {
      totals.add(new Total(slot, channel));
      return this;
    }

    /** Adds a device's measure at a slot, or at a node if it {@link Measure#isByNode}. */
    public Builder use(int device, int channel, int index, double weight) {
      if (weight != 0) {
        uses.add(new DeviceSum.Use(device, channel, index, weight));
      }
      return this;
    }

    public Builder on(int device, int node, double weight) {
      return use(device, Measure.ON.channel(), node, weight);
    }

    public Builder start(int device, int node, double weight) {
      return use(device, Measure.START.channel(), node, weight);
    }

    /** Adds a term for being on at the parent of a node, and off at the node. */
    public Builder stop(int device, int parent, int node, double weight) {
      return on(device, parent, weight).on(device, node, -weight).start(device, node, weight);
    }

    public Builder slacks(List<Slack> more) {
      slacks.addAll(more);
      return this;
    }

    public Builder easedByShedding(boolean eased) {
      easedByShedding = eased;
      return this;
    }

    Builder unitsPerMw(double units) {
      unitsPerMw = units;
      return this;
    }

    public SystemRow atLeast(double rightSide) {
      return new SystemRow(this, rightSide, false);
    }

    SystemRow equalTo(double rightSide) {
      return new SystemRow(this, rightSide, true);
    }
  }
}
