package io.gridhull.internal.results;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** Expected sums over some units, buses and steps. One that needs prices is NaN without them. */
@SuppressWarnings("EnumOrdinal") // Every unit and node adds to the sums.
public final class Sums {
  /** What is summed. */
  public enum Sum {
    /** Output, and the discharge of storage. */
    ENERGY_MWH,
    CHARGE_MWH,
    CURTAILED_MWH,
    /** What the units would give at their highest capacity in every step. */
    CAPACITY_MWH,
    HOURS_ON,
    STARTS,
    COST,
    FUEL_MMBTU,
    REVENUE,
    /** Price times ENERGY_MWH. */
    ENERGY_VALUE,
    LOAD_MWH,
    LOAD_PAYMENT
  }

  private final double[] amounts = new double[Sum.values().length];
  private final Map<String, double[]> emissions = new TreeMap<>();

  /** Adds a unit's figures to the sums of each node, and returns its highest capacity. */
  static double add(SolvedCase solved, Unit unit, IntFunction<Sums> byNode) {
    int nodes = solved.horizon.nodes();
    double capacityMw = Double.NEGATIVE_INFINITY;
    for (int n = 0; n < nodes; n++) {
      capacityMw = Math.max(capacityMw, unit.capacityMw.applyAsDouble(n));
    }
    IntToDoubleFunction price = solved.prices.energy(unit.bus);
    IntToDoubleFunction revenue =
        Double.isNaN(price.applyAsDouble(0)) ? price : solved.revenue(unit);
    for (int n = 0; n < nodes; n++) {
      Sums sums = byNode.apply(n);
      double weight = solved.probability * solved.horizon.probability(n);
      double hours = weight * solved.stepHours;
      double mwh = hours * unit.generationMw(n);
      sums.add(Sum.ENERGY_MWH, mwh);
      sums.add(Sum.CAPACITY_MWH, hours * Math.max(0, capacityMw));
      sums.add(Sum.HOURS_ON, hours * unit.on.applyAsDouble(n));
      sums.add(Sum.COST, weight * unit.cost.applyAsDouble(n));
      sums.add(Sum.REVENUE, weight * revenue.applyAsDouble(n));
      sums.add(Sum.ENERGY_VALUE, mwh * price.applyAsDouble(n));
      if (unit.isCommitted()) {
        sums.add(Sum.STARTS, weight * unit.starts.applyAsDouble(n));
        sums.burn(weight * unit.fuelMmbtu.applyAsDouble(n), unit);
      } else {
        sums.add(Sum.CHARGE_MWH, hours * unit.chargeMw.applyAsDouble(n));
        sums.add(Sum.CURTAILED_MWH, hours * unit.curtailedMw.applyAsDouble(n));
      }
    }
    return capacityMw;
  }

  private void burn(double mmbtu, Unit unit) {
    if (mmbtu != 0) {
      add(Sum.FUEL_MMBTU, mmbtu);
      unit.emissionsPerMmbtu.forEach((pollutant, rate) -> emit(pollutant, rate * mmbtu));
    }
  }

  void add(Sum sum, double amount) {
    amounts[sum.ordinal()] += amount;
  }

  private void emit(String pollutant, double tonnes) {
    emissions.computeIfAbsent(pollutant, unused -> new double[1])[0] += tonnes;
  }

  void add(Sums other) {
    Arrays.setAll(amounts, i -> amounts[i] + other.amounts[i]);
    other.emissions.forEach((pollutant, tonnes) -> emit(pollutant, tonnes[0]));
  }

  public double get(Sum sum) {
    return amounts[sum.ordinal()];
  }

  public double emissionsT(String pollutant) {
    return emissions.getOrDefault(pollutant, new double[1])[0];
  }

  public double capacityFactor() {
    return get(Sum.ENERGY_MWH) / get(Sum.CAPACITY_MWH);
  }

  /** Returns the price weighted by load, or where there is none by output. */
  public double meanPricePerMwh() {
    return get(Sum.LOAD_MWH) > 1e-9
        ? get(Sum.LOAD_PAYMENT) / get(Sum.LOAD_MWH)
        : get(Sum.ENERGY_VALUE) / get(Sum.ENERGY_MWH);
  }
}
