package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads an output range and its cost, as points or as coefficients, each of which is a series. */
public final class CurveReader {
  private static final String MW = "Production cost curve (MW)";
  private static final String COST = "Production cost curve ($)";
  private static final String MIN = "Minimum power (MW)";
  private static final String MAX = "Maximum power (MW)";
  private static final String COEFFICIENTS = "Production cost coefficients ($)";

  private static final String QUADRATIC = "Quadratic cost ($/MW^2)";
  static final String VARIABLE = "Variable cost ($/MW)";

  /** A fuel curve's slope may fall by this share, as that of rounded data does. */
  private static final double FUEL_ROUNDING = 1e-3;

  /** A cost that is too low by this share is the rounding of a straight line, and is left alone. */
  private static final double COST_ROUNDING = 1e-12;

  /** Points closer than this are one point. */
  public static final double SAME_MW = 1e-9;

  /** A slope that falls by less is rounding, and is raised without a word. */
  public static final double SLOPE_NOISE = 1e-5;

  /** Stands in for the curves of a faulty object. */
  private static final List<CostCurve> PLACEHOLDER =
      List.of(CostCurve.piecewise(new double[1], new double[1]));

  private final Fields owner;
  private final Timing timing;
  private final int faultsBefore;
  private final FuelKey fuel;

  private CurveReader(Fields owner, Timing timing) {
    this.owner = owner;
    this.timing = timing;
    faultsBefore = owner.findings().faultCount();
    fuel = FuelKey.of(owner, "Fuel curve (MMBtu)");
  }

  /** Returns one curve for all nodes, or one for each, with the cost of one step. */
  static List<CostCurve> read(Fields owner, Timing timing) {
    var reader = new CurveReader(owner, timing);
    List<CostCurve> curves = owner.has(COEFFICIENTS) ? reader.polynomials() : reader.pointCurves();
    if (reader.failed()) {
      return PLACEHOLDER;
    }
    for (CostCurve curve : curves) {
      if (!curve.equals(curves.get(0))) {
        return curves;
      }
    }
    return List.of(curves.get(0));
  }

  /** Like {@link #read}, for a part of a plant, whose variable cost goes into its curves. */
  static List<CostCurve> withVariableCost(Fields owner, Timing timing) {
    List<CostCurve> curves = read(owner, timing);
    Series perMw = timing.cost(owner, VARIABLE);
    if (!owner.has(VARIABLE)) {
      return curves;
    }
    return IntStream.range(0, Math.max(curves.size(), perMw.size()))
        .mapToObj(
            n -> {
              CostCurve curve = curves.get(curves.size() == 1 ? 0 : n);
              return curve.priced(0, perMw.at(n)).withFuelMmbtu(fuelMmbtu(curve));
            })
        .toList();
  }

  static double[] fuelMmbtu(CostCurve curve) {
    return IntStream.range(0, curve.points()).mapToDouble(curve::pointFuelMmbtu).toArray();
  }

  private boolean failed() {
    return owner.findings().faultCount() > faultsBefore;
  }

  private List<CostCurve> polynomials() {
    if (owner.has(MW) || owner.has(COST) || owner.has(QUADRATIC)) {
      owner.fault(COEFFICIENTS, "is given beside a production cost curve; keep one of the two");
    }
    if (owner.has(fuel.key())) {
      owner.fault(
          fuel.key(),
          "needs the points of " + Text.quote(MW) + "; give those in place of the coefficients");
    }
    double[][] range = {
      timing.values(owner, MIN, NumberRange.AMOUNT), timing.values(owner, MAX, NumberRange.AMOUNT)
    };
    double[][] terms = seriesList(COEFFICIENTS, NumberRange.ANY, "term");
    if (terms.length > 3) {
      owner.fault(
          COEFFICIENTS, "has " + terms.length + " terms; give [c, b, a] for c + b*P + a*P^2");
    }
    List<CostCurve> curves = new ArrayList<>();
    int count = Math.max(longest(range), longest(terms));
    for (int n = 0; n < count && !failed(); n++) {
      double[] mw = at(range, n, 1);
      double[] c = Arrays.copyOf(at(terms, n, timing.rateScale()), 3);
      if (mw[0] > mw[1]) {
        owner.fault(
            MIN,
            "is %s%s, above the maximum of %s; lower the one or raise the other"
                .formatted(Text.number(mw[0]), place(n, count), Text.number(mw[1])));
      } else if (c[2] < 0) {
        owner.fault(
            COEFFICIENTS,
            "has the quadratic term %s%s; use 0 or more, so that the cost is convex"
                .formatted(Text.number(c[2] / timing.rateScale()), place(n, count)));
      } else {
        curves.add(CostCurve.quadratic(mw[0], mw[1], c[0], c[1], c[2]));
      }
    }
    return curves;
  }

  private List<CostCurve> pointCurves() {
    for (String key : List.of(MIN, MAX)) {
      if (owner.has(key)) {
        owner.warn(Text.quote(key) + " is ignored, since the cost curve sets the output range");
      }
    }
    double[][] mw = seriesList(MW, NumberRange.AMOUNT, "point");
    double[][] none = new double[mw.length][1];
    double[][] cost =
        owner.has(fuel.key()) && !owner.has(COST)
            ? none
            : seriesList(COST, NumberRange.ANY, "point");
    double[][] burnt =
        owner.has(fuel.key()) ? seriesList(fuel.key(), NumberRange.AMOUNT, "point") : none;
    Series quadratic = timing.perStep(timing.values(owner, QUADRATIC, NumberRange.AMOUNT, 0));
    if (!failed() && mw.length != burnt.length) {
      owner.fault(
          fuel.key(),
          "has %d points but %s has %d; give one amount for each output"
              .formatted(burnt.length, Text.quote(MW), mw.length));
    }
    if (!failed() && mw.length != cost.length) {
      owner.fault(
          COST,
          "has %d points but %s has %d; give one cost for each output"
              .formatted(cost.length, Text.quote(MW), mw.length));
    }
    List<CostCurve> curves = new ArrayList<>();
    int count =
        Math.max(Math.max(longest(mw), longest(cost)), Math.max(longest(burnt), quadratic.size()));
    for (int n = 0; n < count && !failed(); n++) {
      CostCurve curve = convex(at(mw, n, 1), at(cost, n, timing.rateScale()), place(n, count));
      if (curve != null) {
        if (owner.has(fuel.key())) {
          curve =
              burning(
                  curve,
                  at(mw, n, 1),
                  fuel.amounts(at(burnt, n, timing.rateScale())),
                  place(n, count));
        }
        curves.add(quadratic.at(n) == 0 ? curve : curve.withQuadraticCoefficient(quadratic.at(n)));
      }
    }
    return curves;
  }

  /** Adds the fuel at those points that the curve has kept. */
  private CostCurve burning(CostCurve curve, double[] mw, double[] mmbtu, String place) {
    double[] kept = new double[curve.points()];
    double slope = Double.NEGATIVE_INFINITY;
    for (int i = 0, point = 0; point < kept.length; point++) {
      while (mw[i] < curve.pointMw(point)) {
        i++;
      }
      kept[point] = mmbtu[i];
      if (point == 0) {
        continue;
      }
      double width = mw[i] - curve.pointMw(point - 1);
      double own = (kept[point] - kept[point - 1]) / width;
      if (own < slope - FUEL_ROUNDING * Math.abs(slope)) {
        owner.fault(
            fuel.key(),
            "is not convex at %s MW%s; make the fuel for each further MW rise with output"
                .formatted(Text.number(curve.pointMw(point - 1)), place));
        return curve;
      }
      if ((slope - own) * width > COST_ROUNDING * kept[point - 1]) {
        kept[point] = kept[point - 1] + slope * width;
      }
      slope = Math.max(slope, own);
    }
    return Objects.requireNonNullElse(owner.build(() -> curve.withFuelMmbtu(kept)), curve);
  }

  /** Raises each slope to the one before, as UnitCommitment.jl does: the curve only gets dearer. */
  private @Nullable CostCurve convex(double[] mw, double[] cost, String place) {
    double[] keptMw = mw.clone();
    double[] keptCost = cost.clone();
    int kept = 1;
    double slope = Double.NEGATIVE_INFINITY;
    double raisedBy = 0;
    for (int i = 1; i < mw.length; i++) {
      double width = mw[i] - keptMw[kept - 1];
      double rise = cost[i] - cost[i - 1];
      if (width > SAME_MW) {
        if (rise / width < slope - SLOPE_NOISE * timing.rateScale()) {
          owner.warn(
              "the cost curve is not convex, so each falling slope is raised to the one before");
        }
        double lack = slope * width - rise;
        raisedBy += lack > COST_ROUNDING * Math.abs(cost[i - 1]) / 2 ? lack : 0;
        slope = Math.max(slope, rise / width);
        keptMw[kept] = mw[i];
        keptCost[kept++] = cost[i] + raisedBy;
      } else if (width < -SAME_MW) {
        owner.fault(
            MW,
            "has %s after %s%s; list the outputs in increasing order"
                .formatted(Text.number(mw[i]), Text.number(mw[i - 1]), place));
        return null;
      } else if (Math.abs(rise) > SLOPE_NOISE && mw[mw.length - 1] > mw[i] + SAME_MW) {
        owner.fault(
            COST,
            "has two costs at %s MW%s; remove one of the points"
                .formatted(Text.number(mw[i]), place));
        return null;
      } else if (Math.abs(rise) > SLOPE_NOISE) {
        owner.warn("the cost curve has several costs at its maximum, of which the first is used");
      } else {
        raisedBy -= rise;
      }
    }
    double[] outputs = Arrays.copyOf(keptMw, kept);
    double[] costs = Arrays.copyOf(keptCost, kept);
    try {
      return CostCurve.piecewise(outputs, costs);
    } catch (IllegalArgumentException e) {
      owner.fault(COST, "is too steep or has points too close together" + place + "; simplify it");
      return null;
    }
  }

  private double[][] seriesList(String key, NumberRange range, String item) {
    Json list = owner.required(key);
    List<Json> items = list == null ? List.of() : list.items();
    if (list != null && items.isEmpty()) {
      owner.fault(key, "is empty; give at least one " + item);
    }
    double[][] all = new double[items.size()][];
    for (int i = 0; i < all.length; i++) {
      all[i] =
          timing.values(owner, item + " " + (i + 1) + " of \"" + key + '"', items.get(i), range);
    }
    return all;
  }

  private static int longest(double[][] seriesList) {
    int longest = 1;
    for (double[] series : seriesList) {
      longest = Math.max(longest, series.length);
    }
    return longest;
  }

  private static double[] at(double[][] seriesList, int node, double scale) {
    double[] values = new double[seriesList.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = scale * seriesList[i][seriesList[i].length == 1 ? 0 : node];
    }
    return values;
  }

  private String place(int node, int count) {
    return count == 1 ? "" : Timing.describe(timing.horizon(), node);
  }
}
