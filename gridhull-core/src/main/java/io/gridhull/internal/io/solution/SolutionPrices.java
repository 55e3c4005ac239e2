package io.gridhull.internal.io.solution;

import io.gridhull.model.Series;
import java.util.List;
import java.util.Map;

/**
 * The prices of a schedule, and who gains and loses at them. A price is that of its node, per MWh
 * or per MW and step as the case says; an amount of money is an expected value, in dollars.
 *
 * @param rule {@code fixed} or {@code convex-hull}
 * @param exact false if the prices or some lost opportunity are only approximate
 * @param notes why that is so, and whatever else a reader of the prices must know
 * @param energy by scenario and bus
 * @param reserve by scenario and product
 * @param limits by scenario
 * @param accounts by generator or storage unit
 * @param networkLost the congestion rent that the schedule leaves uncollected
 * @param reservesLost what is paid for reserve beyond the price of the requirement
 * @param loadsLost the loss from load that is shed, or served, against its own interest
 * @param constraintsLost the price of the room that is left in constraints, and their penalties
 * @param bound the Lagrangian bound at these prices: the cost less all lost opportunity
 */
public record SolutionPrices(
    String rule,
    boolean exact,
    List<String> notes,
    List<Map<String, Series>> energy,
    List<Map<String, Series>> reserve,
    List<ShadowPrices> limits,
    Map<String, Account> accounts,
    double networkLost,
    double reservesLost,
    double loadsLost,
    double constraintsLost,
    double bound) {

  /**
   * What one unit makes.
   *
   * @param lostOpportunity the most that it could make at the prices, less its profit
   */
  public record Account(double revenue, double cost, double lostOpportunity) {
    /** Returns the payment that covers its loss over the whole horizon. */
    public double makeWhole() {
      return Math.max(0, cost - revenue);
    }
  }

  public double makeWhole() {
    return accounts.values().stream().mapToDouble(Account::makeWhole).sum();
  }

  public double unitsLost() {
    return accounts.values().stream().mapToDouble(Account::lostOpportunity).sum();
  }

  /** Returns all lost opportunity. */
  public double lost() {
    return unitsLost() + networkLost + reservesLost + loadsLost + constraintsLost;
  }
}
