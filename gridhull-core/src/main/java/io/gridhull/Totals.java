package io.gridhull;

import io.gridhull.internal.results.GroupTotals;
import io.gridhull.internal.results.Sums.Sum;
import java.util.OptionalDouble;

/**
 * The expected totals of one group of units, buses and steps. A label is empty unless the totals
 * are grouped by it. Money is in the case's currency.
 */
public final class Totals {
  private final GroupTotals.Group group;

  Totals(GroupTotals.Group group) {
    this.group = group;
  }

  /** Returns the zone, which is also empty for buses that have none. */
  public String zone() {
    return group.zone();
  }

  /** Returns the units' category. */
  public String category() {
    return group.category();
  }

  /** Returns the month, as in {@code 2020-07}. */
  public String month() {
    return group.month();
  }

  /** Returns the generators' output and the discharge of storage. */
  public double energyMwh() {
    return group.sums().get(Sum.ENERGY_MWH);
  }

  /** Returns what storage took. */
  public double chargeMwh() {
    return group.sums().get(Sum.CHARGE_MWH);
  }

  /** Returns what profiled units could have given besides. */
  public double curtailmentMwh() {
    return group.sums().get(Sum.CURTAILED_MWH);
  }

  /** Returns the energy as a share of what the units' highest capacities would give throughout. */
  public OptionalDouble capacityFactor() {
    return Result.finite(group.sums().capacityFactor());
  }

  /** Returns the units' costs, which leave out penalties and links. */
  public double cost() {
    return group.sums().get(Sum.COST);
  }

  /** Returns what the units earn for energy and reserve, if there are prices. */
  public OptionalDouble revenue() {
    return Result.finite(group.sums().get(Sum.REVENUE));
  }

  /** Returns the fuel burnt, starts included. */
  public double fuelMmbtu() {
    return group.sums().get(Sum.FUEL_MMBTU);
  }

  /** Returns the emissions of a pollutant. */
  public double emissionsTonnes(String pollutant) {
    return group.sums().emissionsT(pollutant);
  }

  /**
   * Returns the price weighted by load, or by output if the group has none; if there are prices.
   */
  public OptionalDouble meanPricePerMwh() {
    return Result.finite(group.sums().meanPricePerMwh());
  }

  /** Returns the load that is served, unless the totals are grouped by category. */
  public OptionalDouble loadMwh() {
    return Result.finite(group.ofLoad(Sum.LOAD_MWH));
  }

  /** Returns what that load pays for energy, if there are prices. */
  public OptionalDouble loadPayment() {
    return Result.finite(group.ofLoad(Sum.LOAD_PAYMENT));
  }

  /** Returns energy less charge and load, unless the totals are grouped by category. */
  public OptionalDouble netExportMwh() {
    return Result.finite(group.netExportMwh());
  }

  @Override
  public String toString() {
    return "%s: %s MWh, cost %s"
        .formatted(String.join(" ", zone(), category(), month()).strip(), energyMwh(), cost());
  }
}
