package io.gridhull.internal.io.pglib;

import io.gridhull.internal.io.Limits;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.Layout;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.internal.io.ucjl.CurveReader;
import io.gridhull.internal.io.ucjl.GivenPrices;
import io.gridhull.internal.io.ucjl.ReserveReader;
import io.gridhull.internal.io.ucjl.ThermalReader;
import io.gridhull.internal.io.ucjl.Timing;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Series;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the format of PGLib-UC, with the meaning that its reference model gives it. */
public final class PglibReader {
  /** The name of the bus of a case without a network. */
  public static final String ONLY_BUS = "system";

  /** The published curves miss their units' limits by rounding. */
  private static final double END_TOLERANCE_MW = 1e-4;

  private static final List<ReserveOffer> OFFERS =
      List.of(ReserveOffer.of(ReserveReader.ONLY_PRODUCT));

  private final Fields root;
  private final @Nullable GivenPrices prices;
  private final Timing timing;

  public PglibReader(Json.Members document, @Nullable GivenPrices prices, Findings findings) {
    this.prices = prices;
    root = Fields.root(document, Layout.PGLIB, findings);
    timing = prices == null ? timing(root, findings) : hourlyRates(prices.horizon());
  }

  private static Timing hourlyRates(Horizon horizon) {
    return new Timing(horizon, horizon.stepMinutes() / 60, horizon.steps());
  }

  private static Timing timing(Fields root, Findings findings) {
    int faultsBefore = findings.faultCount();
    double periods = root.number("time_periods", NumberRange.COUNT);
    if (periods < 1 || periods > Limits.NODES) {
      root.fault(
          "time_periods",
          "is %s; use from 1 to the limit of %d steps"
              .formatted(Text.number(periods), Limits.NODES));
    }
    return findings.faultCount() > faultsBefore
        ? Timing.UNKNOWN
        : hourlyRates(Horizon.chain((int) periods, 60));
  }

  /** Returns the case, without its warnings. After a fault, it lacks the faulty objects. */
  public Case.Builder read() {
    root.required("thermal_generators");
    Map<String, Json> thermal = root.members("thermal_generators");
    Map<String, Json> renewable = root.members("renewable_generators");
    timing.checkSize((long) thermal.size() + renewable.size(), root.findings());
    Case.Builder system = prices == null ? balanced() : selling(prices);
    List<ThermalUnit> thermalUnits = new ArrayList<>();
    for (Map.Entry<String, Json> member : thermal.entrySet()) {
      Fields unit = root.child(member.getValue(), Layout.PGLIB_THERMAL, member.getKey());
      unit.buildInto(thermalUnits, thermalUnit(unit)::build);
    }
    List<ProfiledUnit> profiledUnits = new ArrayList<>();
    for (Map.Entry<String, Json> member : renewable.entrySet()) {
      Fields unit = root.child(member.getValue(), Layout.PGLIB_RENEWABLE, member.getKey());
      ProfiledUnit.Builder profiled =
          ProfiledUnit.builder(unit.name(), ONLY_BUS)
              .minMw(timing.series(unit, "power_output_minimum", NumberRange.ANY))
              .maxMw(timing.series(unit, "power_output_maximum", NumberRange.ANY));
      unit.buildInto(profiledUnits, profiled::build);
    }
    return system.thermalUnits(thermalUnits).profiledUnits(profiledUnits);
  }

  private Case.Builder balanced() {
    if (!root.has("reserves")) {
      root.warn("\"reserves\" is missing, so no reserve is required");
    }
    Bus bus = Bus.builder(ONLY_BUS).loadMw(timing.series(root, "demand", NumberRange.ANY)).build();
    Reserve reserve =
        spinning().amountMw(timing.series(root, "reserves", NumberRange.AMOUNT, 0)).build();
    return Case.builder(timing.horizon()).buses(List.of(bus)).reserves(List.of(reserve));
  }

  private Case.Builder selling(GivenPrices market) {
    root.warn("\"demand\" and \"reserves\" are ignored, since plants sell at given prices");
    return Case.builder(timing.horizon())
        .marketPrice(market.perStep())
        .pricesPerMwh(true)
        .reserves(List.of(spinning().build()));
  }

  private static Reserve.Builder spinning() {
    return Reserve.builder(ReserveReader.ONLY_PRODUCT, ReserveType.SPINNING);
  }

  private ThermalUnit.Builder thermalUnit(Fields unit) {
    double minMw = unit.number("power_output_minimum", NumberRange.AMOUNT);
    double maxMw = unit.number("power_output_maximum", NumberRange.AMOUNT);
    CostCurve curve = curve(unit, minMw, maxMw);
    double rampUpMw = timing.rateScale() * unit.number("ramp_up_limit", NumberRange.LIMIT);
    double rampDownMw = timing.rateScale() * unit.number("ramp_down_limit", NumberRange.LIMIT);
    double startupMw = unit.number("ramp_startup_limit", NumberRange.LIMIT);
    double shutdownMw = unit.number("ramp_shutdown_limit", NumberRange.LIMIT);
    if (startupMw < minMw) {
      unit.warn("the start-up limit is below the minimum output, which rules out a start");
    }

    int minUp = periods(unit, "time_up_minimum");
    int minDown = periods(unit, "time_down_minimum");
    boolean on = unit.number("unit_on_t0", NumberRange.FLAG) == 1;
    int history = periods(unit, on ? "time_up_t0" : "time_down_t0");
    String otherHistory = on ? "time_down_t0" : "time_up_t0";
    if (unit.number(otherHistory, NumberRange.COUNT, 0) > 0 && !unit.isFaulty()) {
      unit.warn(Text.quote(otherHistory) + " is ignored, since \"unit_on_t0\" is " + (on ? 1 : 0));
    }
    double initialMw = on ? unit.number("power_output_t0", NumberRange.AMOUNT) : 0;
    if (!on && unit.number("power_output_t0", NumberRange.ANY, 0) != 0) {
      unit.warn("\"power_output_t0\" is ignored, since the unit is initially off");
    }
    ThermalUnit.Builder builder =
        ThermalUnit.builder(unit.name(), ONLY_BUS)
            .rampUpMw(rampUpMw)
            .rampDownMw(rampDownMw)
            .startCapMw(Series.of(Math.min(startupMw, minMw + rampUpMw)))
            .stopCapMw(Series.of(Math.min(shutdownMw, minMw + rampDownMw)))
            .stopCapWithSpinningMw(Series.of(shutdownMw))
            .minUpSteps(Math.max(1, minUp))
            .minDownSteps(Math.max(1, minDown))
            .startupCost(startupCost(unit))
            .initialStatus(
                on
                    ? InitialStatus.onFor(Math.max(1, history))
                    : InitialStatus.offFor(Math.max(1, history)))
            .initialMw(initialMw)
            .reserveOffers(OFFERS);
    if (unit.number("must_run", NumberRange.FLAG) == 1) {
      builder.fixedStatuses(List.of(FixedStatus.ON));
    } else if (history == 0) {
      builder.fixedStatuses(
          on ? heldFor(minUp, FixedStatus.ON) : heldFor(minDown, FixedStatus.OFF));
    }
    if (!on && history == 0) {
      unit.warn(
          "\"time_down_t0\" is 0 for a unit that is off; it counts as 1 for the start-up cost");
    }
    if (curve != null) {
      builder.curve(curve);
      if (on) {
        ThermalReader.warnIfOutsideRange(unit, initialMw, curve);
      }
    }
    return builder;
  }

  /** A unit with a history of 0 hours owes its whole minimum time, but the model counts from 1. */
  private List<FixedStatus> heldFor(int steps, FixedStatus status) {
    FixedStatus[] statuses = new FixedStatus[timing.horizon().steps()];
    Arrays.setAll(statuses, step -> step < steps ? status : FixedStatus.FREE);
    return List.of(statuses);
  }

  private int periods(Fields fields, String key) {
    return timing.stepsCovering(fields, key, fields.number(key, NumberRange.COUNT));
  }

  private static List<Json> entries(Fields unit, String key) {
    Json list = unit.required(key);
    return list == null ? List.of() : list.items();
  }

  /** The reference model may always choose the last entry, so none costs more than that. */
  private SwitchingCost startupCost(Fields unit) {
    List<Json> entries = entries(unit, "startup");
    int[] lags = new int[entries.size()];
    double[] costs = new double[lags.length];
    for (int i = 0; i < lags.length; i++) {
      Fields entry = unit.child(entries.get(i), Layout.PGLIB_START, Integer.toString(i + 1));
      lags[i] = periods(entry, "lag");
      costs[i] = entry.number("cost", NumberRange.AMOUNT);
    }
    for (int i = 0; i < lags.length; i++) {
      if (costs[i] > costs[lags.length - 1]) {
        unit.warn("a start-up cost is above the last one and is lowered to it");
        costs[i] = costs[lags.length - 1];
      }
    }
    SwitchingCost cost = lags.length == 0 ? null : unit.build(() -> SwitchingCost.of(lags, costs));
    return cost == null ? SwitchingCost.of(0) : cost;
  }

  private @Nullable CostCurve curve(Fields unit, double minMw, double maxMw) {
    String key = "piecewise_production";
    List<Json> entries = entries(unit, key);
    double[] mw = new double[entries.size()];
    double[] cost = new double[mw.length];
    for (int i = 0; i < mw.length; i++) {
      Fields point = unit.child(entries.get(i), Layout.PGLIB_POINT, Integer.toString(i + 1));
      mw[i] = point.number("mw", NumberRange.AMOUNT);
      cost[i] = timing.rateScale() * point.number("cost", NumberRange.ANY);
      if (i > 0 && mw[i] < mw[i - 1] - CurveReader.SAME_MW && !unit.isFaulty()) {
        point.fault("mw", "is below that of the point before; list the points in increasing order");
      }
    }
    if (unit.isFaulty()) {
      return null;
    }
    if (minMw > maxMw) {
      unit.fault(
          "power_output_minimum",
          "is %s, above the maximum of %s; lower the one or raise the other"
              .formatted(Text.number(minMw), Text.number(maxMw)));
    } else if (mw.length == 0) {
      unit.fault(key, "is empty; give at least one point");
    } else if (Math.abs(mw[0] - minMw) > END_TOLERANCE_MW
        || mw[mw.length - 1] < maxMw - END_TOLERANCE_MW) {
      unit.fault(
          key,
          "runs from %s to %s MW; make it run from the minimum of %s to the maximum of %s MW"
              .formatted(
                  Text.number(mw[0]),
                  Text.number(mw[mw.length - 1]),
                  Text.number(minMw),
                  Text.number(maxMw)));
    } else if (mw[mw.length - 1] > maxMw + END_TOLERANCE_MW) {
      unit.warn("the cost curve runs past the maximum output and is cut there");
    }
    return unit.build(() -> fitted(lowerEnvelope(unit, mw, cost), minMw, maxMw));
  }

  /** The reference model takes any weighted average of the points, and so their convex hull. */
  private static CostCurve lowerEnvelope(Fields unit, double[] mw, double[] cost) {
    int kept = 0;
    for (int i = 0; i < mw.length; i++) {
      if (kept > 0 && mw[i] - mw[kept - 1] <= CurveReader.SAME_MW) {
        cost[i] = Math.min(cost[i], cost[--kept]);
      }
      while (kept > 1) {
        double before = (cost[kept - 1] - cost[kept - 2]) / (mw[kept - 1] - mw[kept - 2]);
        double after = (cost[i] - cost[kept - 1]) / (mw[i] - mw[kept - 1]);
        if (after >= before) {
          break;
        }
        if (after < before - CurveReader.SLOPE_NOISE) {
          unit.warn("the cost curve is not convex and is replaced by its lower convex envelope");
        }
        kept--;
      }
      mw[kept] = mw[i];
      cost[kept++] = cost[i];
    }
    return CostCurve.piecewise(Arrays.copyOf(mw, kept), Arrays.copyOf(cost, kept));
  }

  /** Returns the curve with its ends moved along it, to the unit's limits. */
  private static CostCurve fitted(CostCurve curve, double minMw, double maxMw) {
    if (curve.minMw() == minMw && curve.maxMw() == maxMw) {
      return curve;
    }
    double[] mw = new double[curve.points() + 2];
    int count = 0;
    mw[count++] = minMw;
    for (int i = 0; i < curve.points(); i++) {
      if (curve.pointMw(i) > minMw + END_TOLERANCE_MW
          && curve.pointMw(i) < maxMw - END_TOLERANCE_MW) {
        mw[count++] = curve.pointMw(i);
      }
    }
    if (maxMw > minMw) {
      mw[count++] = maxMw;
    }
    double[] cost = new double[count];
    for (int i = 0; i < count; i++) {
      cost[i] = curve.costAt(mw[i]);
    }
    return CostCurve.piecewise(Arrays.copyOf(mw, count), cost);
  }
}
