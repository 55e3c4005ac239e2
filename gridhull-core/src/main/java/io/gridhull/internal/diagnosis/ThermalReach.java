package io.gridhull.internal.diagnosis;

import static io.gridhull.internal.diagnosis.Reasons.exceeds;
import static io.gridhull.internal.diagnosis.Reasons.mw;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.unit.UnitLimits;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.List;

/** Follows what a thermal unit can reach from its initial state, always in its favour. */
final class ThermalReach {
  /**
   * What is possible at one node.
   *
   * @param on the outputs if on
   * @param stepsOn the longest that it can have been on
   * @param stepsOff the longest that it can have been off; 0 if it cannot be off
   * @param initial whether it has had no choice but to keep its initial status
   */
  private record State(OutputRange on, int stepsOn, int stepsOff, boolean initial) {}

  private final ThermalUnit unit;
  private final UnitLimits limits;
  private final double stepMinutes;
  private final Envelope envelope;

  private ThermalReach(ThermalUnit unit, Horizon horizon) {
    this.unit = unit;
    limits = new UnitLimits(horizon, unit);
    stepMinutes = horizon.stepMinutes();
    envelope = new Envelope(unit.name(), unit.bus(), unit.reserveOffers(), horizon.nodes());
  }

  static Envelope of(ThermalUnit unit, Horizon horizon) {
    var reach = new ThermalReach(unit, horizon);
    State[] states = new State[horizon.nodes()];
    for (int n = 0; n < states.length; n++) {
      State before = n == 0 ? reach.initialState() : states[horizon.parent(n)];
      states[n] = reach.step(before, n);
      if (states[n].on.isEmpty() && states[n].stepsOff == 0) {
        return reach.envelope.endingAt(n, reach.whyNeither(before, n));
      }
    }
    return reach.envelope;
  }

  /** With no history, it may have been off, or on at any output, for as long as needed. */
  private State initialState() {
    InitialStatus status = unit.initialStatus();
    if (status.isFree()) {
      return new State(new OutputRange(0, Double.POSITIVE_INFINITY), owed(), owed(), false);
    }
    return status.isOn()
        ? new State(new OutputRange(unit.initialMw(), unit.initialMw()), status.steps(), 0, true)
        : new State(OutputRange.EMPTY, 0, status.steps(), true);
  }

  private int owed() {
    return Math.max(unit.minUpSteps(), unit.minDownSteps());
  }

  private static int older(int steps) {
    return steps == Integer.MAX_VALUE ? steps : steps + 1;
  }

  static double stopCapMw(ThermalUnit unit, int n) {
    return Math.min(unit.stopCapMw().at(n), unit.stopCapWithSpinningMw().at(n));
  }

  private State step(State before, int n) {
    boolean mayRun = limits.fixedStatus(n) != FixedStatus.OFF;
    boolean mayRest = limits.fixedStatus(n) != FixedStatus.ON;
    OutputRange stays =
        mayRun
            ? before
                .on
                .ramped(unit.curve(n), limits.rampUpMw(n), limits.rampDownMw(n))
                .upTo(limits.maxMw(n))
            : OutputRange.EMPTY;
    OutputRange starts =
        mayRun && before.stepsOff >= unit.minDownSteps()
            ? OutputRange.within(unit.curve(n), 0, limits.startCapMw(n)).upTo(limits.maxMw(n))
            : OutputRange.EMPTY;
    boolean rests = mayRest && before.stepsOff > 0;
    boolean stops =
        mayRest
            && before.stepsOn >= (unit.isOut(n) ? 1 : unit.minUpSteps())
            && !exceeds(before.on.lowMw(), limits.stopCapMw(n));
    var state =
        new State(
            stays.hull(starts),
            !stays.isEmpty() ? older(before.stepsOn) : starts.isEmpty() ? 0 : 1,
            rests ? older(before.stepsOff) : stops ? 1 : 0,
            before.initial && starts.isEmpty() && !stops);
    if (!limits.hasTrajectory()) {
      envelope.riseMw[n] = Math.max(stays.isEmpty() ? 0 : limits.rampUpMw(n), starts.highMw());
      envelope.fallMw[n] =
          Math.max(stays.isEmpty() ? 0 : limits.rampDownMw(n), stops ? limits.stopCapMw(n) : 0);
    }
    boundFromAbove(before, state, stays, n);
    boundFromBelow(before, state, n);
    return state;
  }

  private void boundFromAbove(State before, State state, OutputRange stays, int n) {
    if (!state.on.isEmpty()) {
      envelope.highestMw[n] = state.on.highMw();
      envelope.spareMw[n] = state.on.highMw() - state.on.lowMw();
      envelope.capacityMw[n] = limits.maxMw(n);
    }
    if (state.stepsOff > 0) {
      envelope.standbyMw[n] = unit.nonSpinningMw(n);
      UnitLimits.Leg raise =
          (at, mw) -> envelope.highestMw[n] = Math.max(envelope.highestMw[n], mw);
      limits.startsThrough(n, raise);
      limits.stopsThrough(n, raise);
    }
    if (envelope.highestMw[n] < unit.maxMw(n)) {
      Cause cause;
      if (unit.isOut(n) || state.on.highMw() == limits.maxMw(n)) {
        cause = Cause.AVAILABILITY;
      } else if (unit.fixedStatus(n) == FixedStatus.OFF) {
        cause = Cause.FIXED_STATUS;
      } else if (before.stepsOff == 0
          || (!stays.isEmpty() && stays.highMw() == state.on.highMw())) {
        cause = Cause.RAMP_UP;
      } else {
        cause = before.stepsOff < unit.minDownSteps() ? Cause.MINIMUM_DOWN_TIME : Cause.START_LIMIT;
      }
      envelope.heldDownBy[n] = cause.label(before.initial);
    }
  }

  private void boundFromBelow(State before, State state, int n) {
    if (state.stepsOff == 0 && state.on.lowMw() > 0) {
      Cause cause;
      if (state.on.lowMw() > unit.minMw(n)) {
        cause = Cause.RAMP_DOWN;
      } else if (unit.fixedStatus(n) == FixedStatus.ON) {
        cause = Cause.FIXED_STATUS;
      } else {
        cause = before.stepsOn < unit.minUpSteps() ? Cause.MINIMUM_UP_TIME : Cause.STOP_LIMIT;
      }
      envelope.lowestMw[n] = state.on.lowMw();
      envelope.heldUpBy[n] = cause.label(before.initial);
    }
  }

  private String whyNeither(State before, int n) {
    return "thermal unit %s can be neither on (%s) nor off (%s)%s"
        .formatted(
            Text.quote(unit.name()),
            whyNotOn(before, n),
            whyNotOff(before, n),
            before.initial ? ", given its initial state" : "");
  }

  private String whyNotOn(State before, int n) {
    if (unit.fixedStatus(n) == FixedStatus.OFF) {
      return "its fixed status is off";
    }
    List<String> reasons = new ArrayList<>();
    if (!before.on.isEmpty()) {
      reasons.add(
          before.on.highMw() < unit.minMw(n)
              ? "from %s its ramp-up limit of %s does not reach its minimum output of %s"
                  .formatted(mw(before.on.highMw()), rate(unit.rampUpMw()), mw(unit.minMw(n)))
              : "from %s its ramp-down limit of %s does not reach its maximum output of %s"
                  .formatted(
                      mw(before.on.lowMw()), rate(limits.rampDownMw(n)), mw(limits.maxMw(n))));
    }
    if (before.stepsOff >= unit.minDownSteps() && limits.startCapMw(n) < 0) {
      reasons.add(
          "its start-up trajectory does not fit between the beginning, or an outage, and this step");
    } else if (before.stepsOff >= unit.minDownSteps()) {
      reasons.add(
          "its start-up limit of %s is below its minimum output of %s"
              .formatted(mw(unit.startCapMw().at(n)), mw(unit.minMw(n))));
    } else if (before.stepsOff > 0) {
      reasons.add(
          "it has been off for at most %d of the %d steps%s of its minimum down time"
              .formatted(before.stepsOff, unit.minDownSteps(), inHours(unit.minDownSteps())));
    }
    return String.join(", and ", reasons);
  }

  private String whyNotOff(State before, int n) {
    if (unit.fixedStatus(n) == FixedStatus.ON) {
      return "it must run, by its fixed status";
    }
    if (before.stepsOn < unit.minUpSteps()) {
      return "it has been on for at most %d of the %d steps%s of its minimum up time"
          .formatted(before.stepsOn, unit.minUpSteps(), inHours(unit.minUpSteps()));
    }
    // A file's ramp limit also caps a stop, whether or not it gives a shut-down limit.
    double capMw = stopCapMw(unit, n);
    boolean fromRamp =
        capMw < unit.stopCapWithSpinningMw().at(n) && capMw == unit.minMw(n) + unit.rampDownMw();
    return "its last output of at least %s is above ".formatted(mw(before.on.lowMw()))
        + (fromRamp
            ? "its minimum output of %s plus its ramp-down limit of %s"
                .formatted(mw(unit.minMw(n)), rate(unit.rampDownMw()))
            : "its shut-down limit of " + mw(capMw));
  }

  /** A file gives a ramp limit by the step or by the hour, so a message has both. */
  private String rate(double stepMw) {
    return stepMinutes == 60
        ? mw(stepMw)
        : "%s an hour (%s a step)".formatted(mw(stepMw * 60 / stepMinutes), mw(stepMw));
  }

  private String inHours(int steps) {
    return stepMinutes == 60 ? "" : " (" + Reasons.number(steps * stepMinutes / 60) + " h)";
  }
}
