package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Burners that give further output once the turbines are at full load: one more segment at the top
 * of a cost curve.
 *
 * @param mmbtuPerMw in one step, like the cost
 */
record DuctFiring(Series capacityMw, Series costPerMw, double mmbtuPerMw) {
  static final String KEY = "Duct firing (MW)";
  private static final String COST = "Duct firing cost ($/MW)";

  static Optional<DuctFiring> read(Fields owner, Timing timing) {
    FuelKey fuel = FuelKey.of(owner, "Duct firing fuel (MMBtu)");
    boolean isPriced = owner.has(COST) || owner.has(fuel.key());
    if (owner.has(KEY) != isPriced) {
      owner.fault(
          "duct firing needs %s, and %s or %s; give what is missing"
              .formatted(Text.quote(KEY), Text.quote(COST), Text.quote(fuel.key())));
    }
    if (!owner.has(KEY)) {
      return Optional.empty();
    }
    double[] capacityMw = timing.values(owner, KEY, NumberRange.AMOUNT);
    double fullMw = Arrays.stream(capacityMw).max().orElseThrow();
    double mmbtu =
        timing.rateScale() * owner.number(fuel.key(), NumberRange.AMOUNT, 0) / fuel.perMmbtu();
    return Optional.of(
        new DuctFiring(
            Series.of(capacityMw), timing.cost(owner, COST), fullMw == 0 ? 0 : mmbtu / fullMw));
  }

  /**
   * Returns curves, one for all nodes or one for each, with some burners added, the cheapest first.
   */
  static List<CostCurve> onTop(List<CostCurve> curves, List<DuctFiring> burners) {
    int nodes =
        burners.stream()
            .mapToInt(b -> Math.max(b.capacityMw.size(), b.costPerMw.size()))
            .reduce(curves.size(), Math::max);
    List<CostCurve> fired = new ArrayList<>();
    for (int n = 0; n < nodes; n++) {
      int node = n;
      CostCurve curve = curves.get(curves.size() == 1 ? 0 : n);
      for (DuctFiring burner :
          burners.stream()
              .sorted(
                  Comparator.comparingDouble(DuctFiring::mmbtuPerMw)
                      .thenComparingDouble(b -> b.costPerMw.at(node)))
              .toList()) {
        curve = burner.onTop(curve, n);
      }
      fired.add(curve);
    }
    return fired;
  }

  private CostCurve onTop(CostCurve curve, int node) {
    double widthMw = capacityMw.at(node);
    if (widthMw < CurveReader.SAME_MW || curve.maxMw() == 0) {
      return curve;
    }
    int last = curve.points();
    double topMw = curve.maxMw() + widthMw;
    double[] mw =
        IntStream.rangeClosed(0, last)
            .mapToDouble(i -> i < last ? curve.pointMw(i) : topMw)
            .toArray();
    double topCost =
        curve.costAt(curve.maxMw())
            + costPerMw.at(node) * widthMw
            - curve.quadraticCoefficient() * topMw * topMw;
    double[] cost =
        IntStream.rangeClosed(0, last)
            .mapToDouble(i -> i < last ? curve.pointCost(i) : topCost)
            .toArray();
    double[] fuel = Arrays.copyOf(CurveReader.fuelMmbtu(curve), last + 1);
    fuel[last] = fuel[last - 1] + mmbtuPerMw * widthMw;
    try {
      return CostCurve.piecewise(mw, cost)
          .withQuadraticCoefficient(curve.quadraticCoefficient())
          .withFuelMmbtu(fuel);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "Duct firing takes less money or less fuel for each MW than the last MW below %s MW does; raise its cost or its fuel."
              .formatted(Text.number(curve.maxMw())),
          e);
    }
  }
}
