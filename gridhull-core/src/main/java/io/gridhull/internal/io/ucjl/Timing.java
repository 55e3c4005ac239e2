package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Limits;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.model.Horizon;
import io.gridhull.model.Series;
import java.util.Arrays;
import java.util.List;

/**
 * Fits a file's series, rates and hours to the nodes and steps of a horizon.
 *
 * @param rateScale the length of a step, in the periods that the file's rates refer to
 * @param fileSteps the steps that the file's series count, each a whole number of the horizon's
 * @param fileMinutes the length of those steps
 */
public record Timing(
    Horizon horizon, double rateScale, int fileSteps, double fileMinutes, SeriesForms forms) {
  private static final double WHOLE_TOLERANCE = 1e-6;

  /** Longer than any horizon, and short enough to add to one within an {@code int}. */
  private static final int LONGEST_STEPS = 100_000_000;

  /**
   * Stands in for a faulty horizon, so that reading goes on to the file's other faults. A series
   * may then have any length, and its first value stands for all.
   */
  public static final Timing UNKNOWN = new Timing(Horizon.chain(1, 60), 1, 0);

  public Timing(Horizon horizon, double rateScale, int fileSteps) {
    this(horizon, rateScale, fileSteps, horizon.stepMinutes(), new SeriesForms());
  }

  /** Returns one value for all nodes, or one for each, from a series in any of its forms. */
  public double[] values(Fields owner, String label, Json json, NumberRange range) {
    return values(owner, label, json, range, Double.NaN);
  }

  /** The same, where a null stands for the value {@code blank}, unless that is NaN. */
  double[] values(Fields owner, String label, Json json, NumberRange range, double blank) {
    if (json instanceof Json.Members) {
      return forms.read(this, owner, label, json, range, blank);
    }
    return byNode(owner, label, json, numbers(owner, label, json, range, blank));
  }

  /** Returns a number or a list, in which a null stands for {@code blank}, unless that is NaN. */
  static double[] numbers(Fields owner, String label, Json json, NumberRange range, double blank) {
    if (Double.isNaN(blank) || !(json instanceof Json.Items list)) {
      return owner.numbers(label, json, range);
    }
    List<Json> filled =
        list.items().stream()
            .map(item -> item instanceof Json.Null ? new Json.Real(1, item.line()) : item)
            .toList();
    double[] given = owner.numbers(label, new Json.Items(filled, json.line()), range);
    Arrays.setAll(given, i -> list.items().get(i) instanceof Json.Null ? blank : given[i]);
    return given;
  }

  /** Returns a bound, which is {@code none} where it is left out or null. */
  Series bound(Fields owner, String key, NumberRange range, double none) {
    Json json = owner.get(key);
    return json == null
        ? Series.of(none)
        : Series.of(values(owner, Text.quote(key), json, range, none));
  }

  /** Returns a limit of 0 or more, which is infinite where it is left out or null. */
  Series limit(Fields owner, String key) {
    return bound(owner, key, NumberRange.LIMIT, Double.POSITIVE_INFINITY);
  }

  /** Returns a cost per step, which is 0 if it is left out. */
  Series cost(Fields owner, String key) {
    return perStep(values(owner, key, NumberRange.ANY, 0));
  }

  /** Returns a time that must be a whole number of steps. */
  int wholeSteps(Fields owner, String key, double hours) {
    double steps = steps(hours);
    if (steps != Math.rint(steps) && !equals(UNKNOWN)) {
      owner.fault(
          key,
          "is %s hours, which is not a whole number of steps of %s minutes; use a multiple"
              .formatted(Text.number(hours), Text.number(horizon.stepMinutes())));
    }
    return (int) Math.ceil(steps);
  }

  double[] byNode(Fields owner, String label, Json json, double[] given) {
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
  private int index(int length, int node) {
    return length == horizon.nodes() ? node : horizon.step(node) / (horizon.steps() / length);
  }

  /** Returns whether a list has one value for each step or node, and records it if not. */
  private boolean fits(Fields owner, String label, Json list, int length) {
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
