package io.gridhull.internal.feature;

import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Fuel;
import io.gridhull.model.Pollutant;
import io.gridhull.model.Series;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What a generator pays beside its cost curve, with fuels and pollutants looked up.
 *
 * @param pricePerMmbtu the fuel's price plus that of its emissions; 0 without a fuel
 * @param emissionsPerMmbtu tonnes by pollutant: the generator's own rate, or else its fuel's
 */
public record Fuelling(
    Series pricePerMmbtu, Map<String, Double> emissionsPerMmbtu, Series variableCostPerMw) {

  public static Fuelling of(Case system, ThermalUnit unit) {
    return of(system, unit.fuel(), unit.emissionsPerMmbtu(), unit.variableCostPerMw());
  }

  public static Fuelling of(Case system, CombinedCyclePlant plant) {
    return of(system, plant.fuel(), plant.emissionsPerMmbtu(), plant.variableCostPerMw());
  }

  private static Fuelling of(
      Case system, Optional<String> name, Map<String, Double> own, Series variable) {
    if (name.isEmpty()) {
      return new Fuelling(Series.of(0), Map.of(), variable);
    }
    Fuel fuel =
        system.fuels().stream().filter(f -> f.name().equals(name.get())).findAny().orElseThrow();
    Map<String, Double> rates = new LinkedHashMap<>(fuel.emissionsPerMmbtu());
    rates.putAll(own);
    Series price = fuel.pricePerMmbtu();
    for (Pollutant pollutant : system.pollutants()) {
      double rate = rates.getOrDefault(pollutant.name(), 0.0);
      if (rate != 0) {
        double[] sum = new double[Math.max(price.size(), pollutant.pricePerTonne().size())];
        for (int n = 0; n < sum.length; n++) {
          sum[n] = price.at(n) + rate * pollutant.pricePerTonne().at(n);
        }
        price = Series.of(sum);
      }
    }
    return new Fuelling(price, rates, variable);
  }

  /** Returns the tonnes of a pollutant per MMBtu. */
  public double rate(String pollutant) {
    return emissionsPerMmbtu.getOrDefault(pollutant, 0.0);
  }

  /** Returns the fuel of a further MW, from a point of a curve to the next. */
  public static double mmbtuPerMw(CostCurve curve, int point) {
    return (curve.pointFuelMmbtu(point + 1) - curve.pointFuelMmbtu(point))
        / (curve.pointMw(point + 1) - curve.pointMw(point));
  }

  /** Returns whether burning more fuel earns money at some node. */
  public boolean mayPay() {
    return pricePerMmbtu.anyMatch(price -> price < 0);
  }

  /** Returns a curve with all running costs of a node. */
  public CostCurve fullCurve(CostCurve curve, int node) {
    return curve.priced(pricePerMmbtu.at(node), variableCostPerMw.at(node));
  }

  /** Returns the whole cost of a start of one category at a node. */
  public double startCost(SwitchingCost cost, int entry, int node) {
    return cost.cost(entry) + pricePerMmbtu.at(node) * cost.fuelMmbtu(entry);
  }
}
