package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Limits;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.model.Horizon;
import io.gridhull.model.Series;

/**
 * Fits a file's series, rates and hours to the nodes and steps of a horizon.
 *
 * @param rateScale the length of a step, in the periods that the file's rates refer to
 * @param fileSteps the steps that the file's series count, each a whole number of the horizon's
 */
public record Timing(Horizon horizon, double rateScale, int fileSteps) {
  private static final double WHOLE_TOLERANCE = 1e-6;

  /** Longer than any horizon, and short enough to add to one within an {@code int}. */
  private static final int LONGEST_STEPS = 100_000_000;

  /**
   * Stands in for a faulty horizon, so that reading goes on to the file's other faults. A series
   * may then have any length, and its first value stands for all.
   */
  public static final Timing UNKNOWN = new Timing(Horizon.chain(1, 60), 1, 0);

  /**
   * Returns one value for all nodes, or one for each, from one number or a list by step or node.
   */
  public double[] values(Fields owner, String label, Json json, NumberRange range) {
    double[] given = owner.numbers(label, json, range);
    if (!json.isList()) {
      return given;
    }
    if (!fits(owner, label, json, given.length)) {
      return new double[] {given.length == 0 ? 1 : given[0]};
    }
    if (given.length == horizon.nodes()) {
      return given;
    }
    double[] byNode = new double[horizon.nodes()];
    for (int n = 0; n < byNode.length; n++) {
      byNode[n] = given[index(given.length, n)];
    }
    return byNode;
  }

  /** Returns the position of a node's value in a list that {@link #fits}, or that holds one. */
  public int index(int length, int node) {
    return length == horizon.nodes() ? node : horizon.step(node) / (horizon.steps() / length);
  }

  /** Returns whether a list has one value for each step or node, and records it if not. */
  public boolean fits(Fields owner, String label, Json list, int length) {
    if (length == horizon.nodes() || length == horizon.steps() || length == fileSteps) {
      return true;
    }
    if (equals(UNKNOWN)) {
      return false;
    }
    String perNode = horizon.isChain() ? "" : ", or " + horizon.nodes() + ", one for each node";
    owner.fault(
        list.line(),
        "%s has %d values; give a single value, or %d, one for each step%s"
            .formatted(label, length, horizon.steps(), perNode));
    return false;
  }

  /** Returns the values of a key that must be given. */
  public double[] values(Fields owner, String key, NumberRange range) {
    Json json = owner.required(key);
    return json == null ? new double[] {1} : values(owner, Text.quote(key), json, range);
  }

  public double[] values(Fields owner, String key, NumberRange range, double fallback) {
    return owner.has(key) ? values(owner, key, range) : new double[] {fallback};
  }

  public Series series(Fields owner, String key, NumberRange range) {
    return Series.of(values(owner, key, range));
  }

  public Series series(Fields owner, String key, NumberRange range, double fallback) {
    return Series.of(values(owner, key, range, fallback));
  }

  /** Returns costs or prices per step, from the file's rates. */
  public Series perStep(double[] rates) {
    double[] scaled = new double[rates.length];
    for (int n = 0; n < scaled.length; n++) {
      scaled[n] = rates[n] * rateScale;
    }
    return Series.of(scaled);
  }

  /** Returns a penalty per step, which is infinite where the file's is negative. */
  public Series penalty(Fields owner, String key, double fallback) {
    double[] rates = values(owner, key, NumberRange.ANY, fallback);
    for (int n = 0; n < rates.length; n++) {
      rates[n] = rates[n] < 0 ? Double.POSITIVE_INFINITY : rates[n];
    }
    return perStep(rates);
  }

  /** Returns a ramp limit per step, which is infinite if it is left out. */
  public double ramp(Fields owner, String key) {
    return rateScale * owner.number(key, NumberRange.LIMIT, Double.POSITIVE_INFINITY);
  }

  /** Returns the whole steps that cover a time, with a warning if a given time is rounded. */
  public int stepsCovering(Fields owner, String key, double hours) {
    double steps = steps(hours);
    if (steps != Math.ceil(steps) && owner.has(key)) {
      owner.warn(Text.quote(key) + " is not a whole number of steps and is rounded up");
    }
    return (int) Math.ceil(steps);
  }

  /** Returns a time in steps, exactly whole if it is nearly so. */
  public double steps(double hours) {
    double steps = Math.min(hours * 60 / horizon.stepMinutes(), LONGEST_STEPS);
    return Math.abs(steps - Math.rint(steps)) < WHOLE_TOLERANCE ? Math.rint(steps) : steps;
  }

  /** Returns where a node is, to follow a subject. Steps count from 1 and nodes from 0. */
  public static String describe(Horizon horizon, int node) {
    return horizon.isChain() ? " in step " + (node + 1) : " at node " + node;
  }

  /** Refuses a case whose schedule would not fit in memory, before any of it is built. */
  public void checkSize(long objects, Findings findings) {
    if (objects * horizon.nodes() > Limits.OBJECT_NODES) {
      throw findings.fatal(
          0,
          "%d objects over %d %s exceed the limit of %d for their product; use a shorter horizon"
              .formatted(
                  objects,
                  horizon.nodes(),
                  horizon.isChain() ? "steps" : "nodes",
                  Limits.OBJECT_NODES));
    }
  }
}
