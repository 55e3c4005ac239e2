package io.gridhull;

import io.gridhull.internal.io.solution.ShadowPrices;
import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.internal.results.ResultKeys;
import io.gridhull.internal.results.Solved;
import io.gridhull.internal.results.SolvedCase;
import io.gridhull.model.Case;
import io.gridhull.model.Series;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The prices of a schedule, and each party's gain and loss at them. A price is that which holds if
 * its node is reached: per MWh if {@link Case#pricesPerMwh}, and otherwise per MW and step. Amounts
 * are expected values, in the case's currency. A solution file of release 0.1.0 holds no prices of
 * limits, so those maps are then empty.
 */
public final class Prices {
  private final SolutionPrices prices;

  private final Solved solved;

  Prices(SolutionPrices prices, Solved solved) {
    this.prices = prices;
    this.solved = solved;
  }

  /** Returns false if anything here is approximate; {@link Result#warnings} then says why. */
  public boolean isExact() {
    return prices.exact();
  }

  /** Returns the price of energy by bus, in a scenario counted from 0. */
  public Map<String, Series> energy(int scenario) {
    return Collections.unmodifiableMap(prices.energy().get(scenario));
  }

  /** Returns the price of reserve by product, in a scenario counted from 0. */
  public Map<String, Series> reserve(int scenario) {
    return Collections.unmodifiableMap(prices.reserve().get(scenario));
  }

  /** Returns by bus the load-weighted mean price of its island. */
  public Map<String, Series> energyComponent(int scenario) {
    return Collections.unmodifiableMap(
        ResultKeys.byBus(in(scenario), in(scenario).prices::energyComponent));
  }

  /** Returns by bus its price less its {@link #energyComponent}. */
  public Map<String, Series> congestionComponent(int scenario) {
    return Collections.unmodifiableMap(
        ResultKeys.byBus(in(scenario), in(scenario).prices::congestionComponent));
  }

  /** Returns by line what one more MW of its limits would save. */
  public Map<String, Series> line(int scenario) {
    return limits(scenario, ShadowPrices.Kind.LINE);
  }

  /** Returns by line and then node the contingency after which it binds, where one does. */
  public Map<String, Map<Integer, String>> bindingOutages(int scenario) {
    return Collections.unmodifiableMap(in(scenario).prices.bindingOutages());
  }

  /** Returns by link what one more MW of its limits would save. */
  public Map<String, Series> link(int scenario) {
    return limits(scenario, ShadowPrices.Kind.LINK);
  }

  /** Returns by interface what one more MW of its limits would save. */
  public Map<String, Series> flowInterface(int scenario) {
    return limits(scenario, ShadowPrices.Kind.INTERFACE);
  }

  /** Returns by constraint what one unit of room would save in each period. */
  public Map<String, List<Double>> constraint(int scenario) {
    return in(scenario).prices.haveLimits()
        ? Collections.unmodifiableMap(ResultKeys.constraintPrices(in(scenario)))
        : Map.of();
  }

  /** Returns by storage unit the value of one more MWh held after the step. */
  public Map<String, Series> storedEnergyPerMwh(int scenario) {
    return Collections.unmodifiableMap(in(scenario).prices.limits.storedEnergy());
  }

  /** Returns the congestion rent by line and link. */
  public Map<String, Double> congestionRent() {
    return in(0).prices.haveLimits()
        ? Collections.unmodifiableMap(ResultKeys.branchRents(solved))
        : Map.of();
  }

  /** Returns the congestion rent by interface. */
  public Map<String, Double> interfaceCongestionRent() {
    return in(0).prices.haveLimits()
        ? Collections.unmodifiableMap(
            ResultKeys.expected(solved, each -> each.prices.rents(ShadowPrices.Kind.INTERFACE)))
        : Map.of();
  }

  /** Returns by bus what its load pays for energy. */
  public Map<String, Double> loadPayment() {
    return Collections.unmodifiableMap(ResultKeys.expected(solved, SolvedCase::payments));
  }

  private SolvedCase in(int scenario) {
    return solved.cases.get(scenario);
  }

  private Map<String, Series> limits(int scenario, ShadowPrices.Kind kind) {
    ShadowPrices limits = prices.limits().get(scenario);
    return limits.known()
        ? Collections.unmodifiableMap(limits.byNode(kind, in(scenario).system))
        : Map.of();
  }

  /** Returns the settlement of each generator and storage unit, by name. */
  public Map<String, Settlement> settlements() {
    Map<String, Settlement> byUnit = new LinkedHashMap<>();
    prices.accounts().forEach((name, account) -> byUnit.put(name, new Settlement(account)));
    return Collections.unmodifiableMap(byUnit);
  }

  /** Returns the congestion rent that the schedule leaves uncollected. */
  public double networkLostOpportunity() {
    return prices.networkLost();
  }

  /** Returns the payments and penalties for reserve, less the price of the requirements. */
  public double reserveLostOpportunity() {
    return prices.reservesLost();
  }

  /** Returns the loss from load that is shed or served against its own interest. */
  public double loadLostOpportunity() {
    return prices.loadsLost();
  }

  /** Returns the price of the room that is left in the user's constraints, and their penalties. */
  public double constraintLostOpportunity() {
    return prices.constraintsLost();
  }

  /**
   * Returns the cost less all lost opportunity, which no schedule is below. At exact convex-hull
   * prices it is the convex-hull bound.
   */
  public double bound() {
    return prices.bound();
  }
}
