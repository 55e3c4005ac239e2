package io.gridhull.internal.device.thermal;

import static io.gridhull.internal.lp.Expr.ONE;
import static io.gridhull.internal.lp.Expr.ZERO;

import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.SwitchingCost;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The on, start and stop variables u, v and w of a machine (Garver, 1962), with its minimum times
 * (Rajan and Takriti, 2005) and the costs of switching.
 *
 * <pre>
 * u[n] - u[parent] = v[n] - w[n]
 * the sum of v over the last minUp steps ≤ u[n]
 * the sum of w over the last minDown steps ≤ 1 - u[n]
 * </pre>
 *
 * <p>A variable whose value is known is {@link Expr#ZERO} or {@link Expr#ONE}, and has no column.
 * For several identical machines the variables are their means, which satisfy every row that is
 * valid for one of them, and the integer columns are the counts.
 */
public final class Commitment {
  /**
   * What restricts and prices a machine's switching; the functions take a node.
   *
   * @param fixed the dictated status, which is off where it is out
   * @param isOut where a stop is free of cost and of the minimum up time
   * @param fuelMayPay whether burning more fuel at a start can lower the objective
   */
  public record Rules(
      int minUpSteps,
      int minDownSteps,
      InitialStatus initial,
      SwitchingCost startupCost,
      SwitchingCost shutdownCost,
      IntFunction<FixedStatus> fixed,
      IntPredicate mayStart,
      IntPredicate mayStop,
      IntPredicate isOut,
      boolean fuelMayPay) {}

  private final LinearProgram lp;
  private final Horizon horizon;
  private final Rules rules;
  private final int copies;
  private final int[] on;
  private final int[] start;
  private final int[] stop;
  private final int[] integers;
  private final SwitchingCosts startCosts;

  /** By node: whether it has been out there, or on the way there. */
  private final boolean[] interrupted;

  /** Adds the columns, rows and costs for so many identical machines. */
  public Commitment(LinearProgram lp, Horizon horizon, Rules rules, int copies) {
    this.lp = lp;
    this.horizon = horizon;
    this.rules = rules;
    this.copies = copies;
    on = new int[horizon.nodes()];
    start = new int[on.length];
    stop = new int[on.length];
    interrupted = new boolean[on.length];
    int first = lp.columns();
    for (int n = 0; n < on.length; n++) {
      interrupted[n] = rules.isOut().test(n) || (n > 0 && interrupted[horizon.parent(n)]);
      on[n] = status(n);
      addSwitches(n);
    }
    integers = IntStream.range(first, lp.columns()).filter(lp::isInteger).toArray();
    boolean hasOutage = IntStream.range(0, on.length).anyMatch(rules.isOut());
    for (int n = 0; n < on.length; n++) {
      if (hasOutage || hasFullWindow(n, rules.minUpSteps())) {
        addMinimumTime("min_up", n, start, rules.minUpSteps(), rules.isOut(), Expr.of(on[n]));
      }
      if (hasFullWindow(n, rules.minDownSteps())) {
        addMinimumTime("min_down", n, stop, rules.minDownSteps(), k -> false, off(n));
      }
    }
    InitialStatus initial = rules.initial();
    startCosts =
        new SwitchingCosts(
            lp,
            horizon,
            "start",
            start,
            stop,
            rules.minDownSteps(),
            initial.isOff() ? initial.steps() : 0);
    startCosts.add(rules.startupCost(), rules.fuelMayPay(), copies, n -> false, this::off);
    new SwitchingCosts(
            lp,
            horizon,
            "stop",
            stop,
            start,
            rules.minUpSteps(),
            initial.isOn() ? initial.steps() : 0)
        .add(
            rules.shutdownCost(),
            /* fuelMayPay= */ false,
            copies,
            rules.isOut(),
            n -> Expr.of(on[n]));
  }

  private Expr off(int node) {
    return Expr.of(ONE).add(on[node], -1);
  }

  private boolean hasPast(int node) {
    return node > 0 || !rules.initial().isFree();
  }

  private int status(int n) {
    InitialStatus initial = rules.initial();
    int age = initial.steps() + horizon.step(n);
    boolean mustBeOn =
        rules.fixed().apply(n) == FixedStatus.ON
            || (initial.isOn() && age < rules.minUpSteps() && !interrupted[n])
            || (hasPast(n) && before(n) == ONE && !rules.mayStop().test(n));
    boolean mustBeOff =
        rules.fixed().apply(n) == FixedStatus.OFF
            || (initial.isOff() && age < rules.minDownSteps())
            || (hasPast(n) && before(n) == ZERO && !rules.mayStart().test(n));
    if (mustBeOn && mustBeOff) {
      lp.addRow("on_and_off", n, 1, Expr.zero(), 1);
    }
    return mustBeOn ? ONE : mustBeOff ? ZERO : binary("on", n);
  }

  private void addSwitches(int n) {
    start[n] = ZERO;
    stop[n] = ZERO;
    if (!hasPast(n)) {
      return;
    }
    int before = before(n);
    if (on[n] != ZERO && before != ONE && rules.mayStart().test(n)) {
      start[n] = before == ZERO ? on[n] : binary("start", n);
    }
    if (on[n] != ONE && before != ZERO && rules.mayStop().test(n)) {
      stop[n] = on[n] == ZERO ? before : binary("stop", n);
    }
    lp.require("switch", n, 0, Expr.of(on[n]).add(before, -1).add(start[n], -1).add(stop[n], 1), 0);
  }

  /** With several copies, the count's column is the one after the mean's. */
  private int binary(String kind, int n) {
    if (copies == 1) {
      return lp.addInteger(kind, n, 0, 1, 0);
    }
    int mean = lp.addColumn(kind, n, 0, 1, 0);
    int count = lp.addInteger(kind + "_count", n, 0, copies, 0);
    lp.addRow(kind + "_mean", n, 0, Expr.of(mean, copies).add(count, -1), 0);
    return mean;
  }

  /** The first row with a full window implies the earlier ones. */
  private boolean hasFullWindow(int n, int steps) {
    return horizon.step(n) + 1 >= Math.min(steps, horizon.steps());
  }

  private void addMinimumTime(
      String kind, int n, int[] switches, int steps, IntPredicate releases, Expr state) {
    Expr row = Expr.zero().add(state, -1);
    for (int k = n, j = 0; k >= 0 && j < steps && !releases.test(k); k = horizon.parent(k), j++) {
      row.add(switches[k], 1);
    }
    lp.requireAtMost(kind, n, row, 0);
  }

  public int on(int node) {
    return on[node];
  }

  /**
   * Returns the status one step earlier. At the root it is the initial one, or 0 if that is free.
   */
  public int before(int node) {
    return node > 0 ? on[horizon.parent(node)] : rules.initial().isOn() ? ONE : ZERO;
  }

  public int start(int node) {
    return start[node];
  }

  /** Returns the MMBtu that a start at a node burns, which the objective does not yet pay for. */
  public Expr startFuel(int node) {
    return startCosts.fuel(node);
  }

  /** Returns the variable that is 1 at the first node off. */
  public int stop(int node) {
    return stop[node];
  }

  public int[] integerColumns() {
    return integers.clone();
  }

  /** Returns the columns of u, of a single machine. */
  public IntStream statusColumns() {
    return IntStream.of(on).filter(column -> column >= 0);
  }

  /** Adds one machine's statuses to the integer columns in {@code values}, which start at 0. */
  public void count(IntPredicate isOn, double[] values) {
    int offset = copies == 1 ? 0 : 1;
    for (int n = 0; n < on.length; n++) {
      boolean now = isOn.test(n);
      boolean before = n > 0 ? isOn.test(horizon.parent(n)) : rules.initial().isOn();
      if (on[n] >= 0 && now) {
        values[on[n] + offset]++;
      }
      if (start[n] >= 0 && start[n] != on[n] && now && !before) {
        values[start[n] + offset]++;
      }
      if (stop[n] >= 0 && stop[n] != before(n) && before && !now) {
        values[stop[n] + offset]++;
      }
    }
  }
}
