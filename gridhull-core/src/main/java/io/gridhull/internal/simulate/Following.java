package io.gridhull.internal.simulate;

import io.gridhull.internal.rolling.Joint;
import io.gridhull.internal.rolling.Span;
import io.gridhull.internal.rolling.Window;
import io.gridhull.model.Case;
import io.gridhull.model.Constraint;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Series;
import io.gridhull.model.TermQuantity;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Holds the units of a short window to the day-ahead commitment, as far as they can follow it. */
final class Following {
  /**
   * What a MW costs by which the last output misses the planned one's reach, as a share of its
   * price.
   */
  private static final double RAMP_SHARE = 1;

  private static final double LEAST_PRICE_PER_MWH = 10;

  /** What a MW costs by which it is too high for the unit to stop as planned. */
  private static final double LATE_STOP_PER_MWH = 300;

  /** Makes a step off the plan dearer than any fuel, and cheaper than shedding load. */
  private static final double DISOBEDIENCE_PER_MWH = 150;

  private final Case actual;
  private final Orders orders;
  private final DispatchRules rules;
  private final Span span;
  private final int from;
  private final int steps;
  private final double hours;

  Following(Case actual, Orders orders, DispatchRules rules, Span span, int from) {
    this.actual = actual;
    this.orders = orders;
    this.rules = rules;
    this.span = span;
    this.from = from;
    steps = span.horizon().steps();
    hours = span.horizon().stepMinutes() / 60;
  }

  /**
   * Returns the window with every status dictated, but for the quick units that are not committed.
   */
  Case strictly(Case window) {
    return follow(
        window, (whole, unit) -> unit.toBuilder().fixedStatuses(statuses(whole, unit)).build());
  }

  /** Returns the window with every status free, and a price on leaving the plan. */
  Case loosely(Case window) {
    return follow(
        window,
        (whole, unit) -> {
          IntToDoubleFunction planned = orders.status(unit.name());
          double price = DISOBEDIENCE_PER_MWH * hours * unit.maxMw(0);
          return unit.toBuilder()
              .curves(
                  IntStream.range(0, steps)
                      .mapToObj(
                          t ->
                              Joint.shifted(
                                  unit.curve(t),
                                  planned.applyAsDouble(from + t) > 0.5
                                      ? -price
                                      : rules.isQuick(whole, actual.horizon()) ? 0 : price))
                      .toList())
              .build();
        });
  }

  private Case follow(Case window, BiFunction<ThermalUnit, ThermalUnit, ThermalUnit> change) {
    List<ThermalUnit> units = new ArrayList<>();
    List<Constraint> constraints = new ArrayList<>(window.constraints());
    for (ThermalUnit unit : window.thermalUnits()) {
      ThermalUnit whole = actual.thermalUnits().get(units.size());
      units.add(change.apply(whole, unit));
      if (from + steps < actual.horizon().steps() && !unit.isOut(steps - 1)) {
        aim(whole, constraints);
      }
    }
    return window.toBuilder()
        .thermalUnits(units)
        .constraints(constraints)
        .combinedCyclePlants(
            Span.each(
                window.combinedCyclePlants(),
                plant -> {
                  IntToDoubleFunction planned = orders.status(plant.name());
                  return Joint.drawnTo(
                      plant, span, t -> (int) Math.round(planned.applyAsDouble(from + t)));
                }))
        .build();
  }

  /** Walks through the steps, and switches where the plan does or as soon after as the unit can. */
  private List<FixedStatus> statuses(ThermalUnit whole, ThermalUnit unit) {
    IntToDoubleFunction planned = orders.status(unit.name());
    boolean isQuick = rules.isQuick(whole, actual.horizon());
    InitialStatus initial = unit.initialStatus();
    boolean on = initial.isFree() ? planned.applyAsDouble(from) > 0.5 : initial.isOn();
    int run = initial.steps();
    double leastMw = unit.initialMw();
    List<FixedStatus> statuses = new ArrayList<>();
    for (int t = 0; t < steps; t++) {
      FixedStatus own = unit.fixedStatus(t);
      boolean wanted =
          own == FixedStatus.FREE ? planned.applyAsDouble(from + t) > 0.5 : own == FixedStatus.ON;
      boolean switches =
          wanted != on && (own != FixedStatus.FREE || canSwitch(unit, t, on, run, leastMw));
      boolean next = !unit.isOut(t) && on != switches;
      statuses.add(isQuick && !(wanted && next) ? own : next ? FixedStatus.ON : FixedStatus.OFF);
      leastMw =
          !next
              ? 0
              : on
                  ? Math.max(unit.minMw(t), leastMw - unit.rampDownMw(span.horizon(), t))
                  : unit.minMw(t);
      run = next == on ? run + 1 : 1;
      on = next;
    }
    return statuses;
  }

  private static boolean canSwitch(ThermalUnit unit, int t, boolean on, int run, double leastMw) {
    if (on) {
      return run >= unit.minUpSteps()
          && leastMw <= Math.min(unit.stopCapMw().at(t), unit.stopCapWithSpinningMw().at(t)) + 1e-6;
    }
    int rising = unit.startupTrajectoryMw().size();
    return run >= unit.minDownSteps()
        && unit.startCapMw().at(t) >= unit.minMw(t)
        && t >= rising
        && IntStream.range(t - rising, t).noneMatch(unit::isOut);
  }

  /** Keeps the last output within a ramp of the plan's next, and low enough for its next stop. */
  private void aim(ThermalUnit unit, List<Constraint> constraints) {
    int end = from + steps;
    IntToDoubleFunction planned = orders.status(unit.name());
    if (planned.applyAsDouble(end - 1) < 0.5) {
      return;
    }
    double mostMw = unit.maxMw(end - 1);
    double leastMw = unit.minMw(end - 1);
    for (int t = end; t < actual.horizon().steps() && !unit.isOut(t); t++) {
      double fallMw = t == end ? 0 : (t - end) * unit.rampDownMw();
      if (fallMw >= mostMw) {
        break;
      }
      if (planned.applyAsDouble(t) < 0.5) {
        double capMw =
            Math.min(unit.stopCapMw().at(t), unit.stopCapWithSpinningMw().at(t)) + fallMw;
        if (capMw < mostMw) {
          constraints.add(
              Window.atEnd(span, unit.name() + " stops in time", TermQuantity.OUTPUT, unit.name())
                  .maximum(Series.of(capMw))
                  .penalty(LATE_STOP_PER_MWH * hours * steps)
                  .build());
        }
        break;
      }
    }
    int next =
        Math.min(
                actual.horizon().steps(),
                (end + 2 * orders.ratio - 1) / orders.ratio * orders.ratio)
            - 1;
    double nextMw = orders.outputMw(unit.name()).applyAsDouble(next);
    double lowMw = nextMw - (next - end + 1) * unit.rampUpMw();
    double highMw = nextMw + (next - end + 1) * unit.rampDownMw();
    if (planned.applyAsDouble(next) > 0.5 && (lowMw > leastMw || highMw < mostMw)) {
      double price =
          Math.max(
              LEAST_PRICE_PER_MWH, Math.abs(orders.pricePerMwh(unit.name()).applyAsDouble(next)));
      constraints.add(
          Window.atEnd(span, unit.name() + " ramps in time", TermQuantity.OUTPUT, unit.name())
              .minimum(Series.of(lowMw))
              .maximum(Series.of(highMw))
              .penalty(RAMP_SHARE * price * hours)
              .build());
    }
  }
}
