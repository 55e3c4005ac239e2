package io.gridhull.internal.device;

import io.gridhull.internal.unit.DevicePrices;
import io.gridhull.internal.unit.Response;
import java.util.Arrays;

/** One device's schedule, or a weighted mean of several, as the system sees it. */
public final class Plan {
  /** Net injection, by slot. */
  public final double[] outputMw;

  /** By product and slot. */
  public final double[][] reserveMw;

  /** The maximum output that is committed, by slot. */
  public final double[] capacityMw;

  /** The device's on/off decisions. A thermal unit has its status at each node. */
  public final double[] switches;

  /** Whatever else describes the schedule. A {@link UnitBlock} has its start at each node. */
  public final double[] detail;

  /** The device's own expected cost. */
  public double cost;

  public Plan(int slots, int products, int switches, int details) {
    outputMw = new double[slots];
    reserveMw = new double[products][slots];
    capacityMw = new double[slots];
    this.switches = new double[switches];
    detail = new double[details];
  }

  /** Returns a plan with a response's cost, output and reserve, and one detail for each node. */
  public static Plan of(Response response, int switches) {
    int slots = response.outputMw.length;
    var plan = new Plan(slots, response.reserveMw.length, switches, response.on.length);
    plan.cost = response.cost;
    System.arraycopy(response.outputMw, 0, plan.outputMw, 0, slots);
    for (int k = 0; k < plan.reserveMw.length; k++) {
      System.arraycopy(response.reserveMw[k], 0, plan.reserveMw[k], 0, slots);
    }
    return plan;
  }

  /** Returns a plan of this shape that is 0 throughout. */
  public Plan blank() {
    return new Plan(outputMw.length, reserveMw.length, switches.length, detail.length);
  }

  public void add(double weight, Plan other) {
    cost += weight * other.cost;
    add(outputMw, weight, other.outputMw);
    add(capacityMw, weight, other.capacityMw);
    add(switches, weight, other.switches);
    add(detail, weight, other.detail);
    for (int k = 0; k < reserveMw.length; k++) {
      add(reserveMw[k], weight, other.reserveMw[k]);
    }
  }

  /** Returns the cost less the revenue from energy, reserve and capacity. */
  public double netCost(DevicePrices prices) {
    double net = cost - dot(prices.energy, outputMw) - dot(prices.capacity, capacityMw);
    for (int k = 0; k < reserveMw.length; k++) {
      net -= dot(prices.reserve[k], reserveMw[k]);
    }
    return net;
  }

  public boolean isSameAs(Plan other) {
    return cost == other.cost
        && Arrays.equals(outputMw, other.outputMw)
        && Arrays.equals(switches, other.switches)
        && Arrays.deepEquals(reserveMw, other.reserveMw);
  }

  private static void add(double[] target, double weight, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += weight * source[i];
    }
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
