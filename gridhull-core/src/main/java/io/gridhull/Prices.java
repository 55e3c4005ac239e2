package io.gridhull;

import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.model.Case;
import io.gridhull.model.Series;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The prices of a schedule, and each party's gain and loss at them. A price is that which holds if
 * its node is reached: per MWh if {@link Case#pricesPerMwh}, and otherwise per MW and step. Amounts
 * are expected dollars.
 */
public final class Prices {
  private final SolutionPrices prices;

  Prices(SolutionPrices prices) {
    this.prices = prices;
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

  /**
   * Returns the cost less all lost opportunity, which no schedule is below. At exact convex-hull
   * prices it is the convex-hull bound.
   */
  public double bound() {
    return prices.bound();
  }
}
