package io.gridhull;

import io.gridhull.internal.io.solution.SolutionPrices.Account;

/** What one generator or storage unit makes at the {@link Prices}, in expected dollars. */
public final class Settlement {
  private final Account account;

  Settlement(Account account) {
    this.account = account;
  }

  /** Returns the payment for energy and reserve, less what a storage unit pays for its charge. */
  public double revenue() {
    return account.revenue();
  }

  /** Returns the cost of production, starts, stops and reserve. */
  public double cost() {
    return account.cost();
  }

  /** Returns the cost that the revenue leaves uncovered over the whole horizon, or 0. */
  public double makeWholePayment() {
    return account.makeWhole();
  }

  /** Returns how much more the unit could make by scheduling itself at these prices. */
  public double lostOpportunity() {
    return account.lostOpportunity();
  }

  @Override
  public String toString() {
    return "revenue %s, cost %s, lost opportunity %s"
        .formatted(revenue(), cost(), lostOpportunity());
  }
}
