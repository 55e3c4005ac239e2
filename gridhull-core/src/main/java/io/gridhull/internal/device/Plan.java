package io.gridhull.internal.device;

import io.gridhull.internal.system.Measure;
import io.gridhull.internal.unit.Response;
import io.gridhull.model.FixedStatus;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One device's schedule, or a weighted mean of several, as the system sees it. It spends no memory
 * on a measure that is 0 throughout.
 */
public final class Plan {
  private static final double[] NOTHING = {};

  /** Net injection, by slot. */
  public final double[] outputMw;

  /** The maximum output that is committed, by slot. */
  public final double[] capacityMw;

  /** The device's on/off decisions. A thermal unit has its status at each node. */
  public final double[] switches;

  /** Whatever else describes the schedule. */
  public final double[] detail;

  /** The device's own expected cost. */
  public double cost;

  private final double[][] byChannel;

  public Plan(int slots, int products, int switches, int details) {
    outputMw = new double[slots];
    capacityMw = new double[slots];
    this.switches = new double[switches];
    detail = new double[details];
    byChannel = new double[Measure.reserve(products)][];
    Arrays.fill(byChannel, NOTHING);
    byChannel[Measure.OUTPUT.channel()] = outputMw;
    byChannel[Measure.CAPACITY.channel()] = capacityMw;
  }

  /** Returns a plan with a response's cost, output and reserve, and one detail for each node. */
  public static Plan of(Response response, int switches) {
    int slots = response.outputMw.length;
    var plan = new Plan(slots, response.reserveMw.length, switches, response.on.length);
    plan.cost = response.cost;
    System.arraycopy(response.outputMw, 0, plan.outputMw, 0, slots);
    for (int k = 0; k < response.reserveMw.length; k++) {
      plan.set(Measure.reserve(k), response.reserveMw[k]);
    }
    return plan;
  }

  /** Makes the switches the measure of being on, and the details that of starts. */
  public Plan withStatusSwitches() {
    byChannel[Measure.ON.channel()] = switches;
    byChannel[Measure.START.channel()] = detail;
    return this;
  }

  /** Returns a measure by slot or node: an empty array if it is 0 throughout. */
  public double[] of(int channel) {
    return byChannel[channel];
  }

  public double at(int channel, int index) {
    double[] amounts = byChannel[channel];
    return amounts.length == 0 ? 0 : amounts[index];
  }

  /** Returns a measure's array, to be written. */
  public double[] make(int channel) {
    if (byChannel[channel].length == 0) {
      byChannel[channel] = new double[outputMw.length];
    }
    return byChannel[channel];
  }

  /** Copies a measure into a new plan. */
  public void set(int channel, double[] amounts) {
    for (double amount : amounts) {
      if (amount != 0) {
        System.arraycopy(amounts, 0, make(channel), 0, amounts.length);
        return;
      }
    }
  }

  /** Returns what it holds, by product and slot. */
  public double[][] reserveMw() {
    double[][] held = Arrays.copyOfRange(byChannel, Measure.reserve(0), byChannel.length);
    double[] none = new double[outputMw.length];
    Arrays.setAll(held, k -> held[k].length == 0 ? none : held[k]);
    return held;
  }

  /** Returns a plan of this shape that is 0 throughout. */
  public Plan blank() {
    var blank =
        new Plan(
            outputMw.length, Measure.product(byChannel.length), switches.length, detail.length);
    return hasStatusSwitches() ? blank.withStatusSwitches() : blank;
  }

  @SuppressWarnings("ArrayEquals") // The question is whether they are one array.
  private boolean hasStatusSwitches() {
    return byChannel[Measure.ON.channel()] == switches;
  }

  public void add(double weight, Plan other) {
    cost += weight * other.cost;
    if (!hasStatusSwitches()) {
      add(switches, weight, other.switches);
      add(detail, weight, other.detail);
    }
    for (int channel = 0; channel < byChannel.length; channel++) {
      if (other.byChannel[channel].length > 0) {
        add(make(channel), weight, other.byChannel[channel]);
      }
    }
  }

  /** Returns the cost less the revenue from every measure. */
  public double netCost(Tariff tariff) {
    double net = cost;
    for (int channel = 0; channel < byChannel.length; channel++) {
      double[] amounts = byChannel[channel];
      double[] prices = tariff.of(channel);
      double revenue = 0;
      for (int i = 0, end = Math.min(amounts.length, prices.length); i < end; i++) {
        revenue += prices[i] * amounts[i];
      }
      net -= revenue;
    }
    return net;
  }

  /** Returns whether its switches, rounded, are as some are forced. */
  public boolean keeps(FixedStatus[] forced) {
    for (int j = 0; j < forced.length; j++) {
      if (forced[j] == (switches[j] > 0.5 ? FixedStatus.OFF : FixedStatus.ON)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether it differs from another by rounding at most. */
  public boolean isNear(Plan other) {
    for (int channel = 0; channel < byChannel.length; channel++) {
      for (int i = Math.max(byChannel[channel].length, other.byChannel[channel].length) - 1;
          i >= 0;
          i--) {
        if (Math.abs(at(channel, i) - other.at(channel, i)) > 1e-6) {
          return false;
        }
      }
    }
    return IntStream.range(0, switches.length)
        .allMatch(j -> Math.abs(switches[j] - other.switches[j]) < 1e-9);
  }

  public boolean isSameAs(Plan other) {
    return cost == other.cost
        && Arrays.equals(switches, other.switches)
        && Arrays.deepEquals(byChannel, other.byChannel);
  }

  private static void add(double[] target, double weight, double[] source) {
    for (int i = 0; i < source.length; i++) {
      target[i] += weight * source[i];
    }
  }
}
