package io.gridhull.internal.unit;

import io.gridhull.internal.feature.Fuelling;
import io.gridhull.internal.feature.Trait;
import io.gridhull.model.Case;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** One thermal unit in every scenario, with its reserve offers tied to their products. */
public final class UnitData {
  private final Scenarios problem;
  private final List<ThermalUnit> byScenario;
  private final List<List<Offer>> offers = new ArrayList<>();

  private final List<UnitLimits> limits = new ArrayList<>();
  private final List<Fuelling> fuellings = new ArrayList<>();

  /**
   * An offer of the product at that position in {@link #products}.
   *
   * @param responseSteps the product's response time, which may be infinite
   */
  public record Offer(
      int product, ReserveType type, double costPerMw, double limitMw, double responseSteps) {
    /** Returns the most that a generator with these ramps may hold. */
    public double limitMw(double rampUpMw, double rampDownMw) {
      double rampMw = type == ReserveType.REGULATION_DOWN ? rampDownMw : rampUpMw;
      return Double.isInfinite(responseSteps) || Double.isInfinite(rampMw)
          ? limitMw
          : Math.min(limitMw, rampMw * responseSteps);
    }

    private Offer within(ThermalUnit unit) {
      double mw = limitMw(unit.rampUpMw(), unit.rampDownMw());
      return new Offer(product, type, costPerMw, mw, responseSteps);
    }
  }

  /** Takes the unit at that position in each case's list. */
  public UnitData(Scenarios problem, int unit) {
    this.problem = problem;
    byScenario = problem.cases().stream().map(system -> system.thermalUnits().get(unit)).toList();
    for (int s = 0; s < byScenario.size(); s++) {
      ThermalUnit own = byScenario.get(s);
      offers.add(offers(problem, s, own.reserveOffers()).stream().map(o -> o.within(own)).toList());
      limits.add(new UnitLimits(problem.horizon(), own));
      fuellings.add(Fuelling.of(problem.cases().get(s), own));
    }
  }

  /**
   * Returns the names of the reserve products of all scenarios, in the order of {@link
   * DevicePrices}.
   */
  public static List<String> products(Scenarios problem) {
    List<String> names = new ArrayList<>();
    for (Case system : problem.cases()) {
      for (Reserve reserve : system.reserves()) {
        if (!names.contains(reserve.name())) {
          names.add(reserve.name());
        }
      }
    }
    return names;
  }

  public Scenarios problem() {
    return problem;
  }

  public Horizon horizon() {
    return problem.horizon();
  }

  public int scenarios() {
    return byScenario.size();
  }

  public double probability(int scenario) {
    return problem.probability(scenario);
  }

  /** Returns the unit in one scenario. Its commitment data is the same in all. */
  public ThermalUnit unit(int scenario) {
    return byScenario.get(scenario);
  }

  public UnitLimits limits(int scenario) {
    return limits.get(scenario);
  }

  public Fuelling fuelling(int scenario) {
    return fuellings.get(scenario);
  }

  /** Returns whether it has a fuel or a variable cost in a scenario. */
  public boolean isFuelled(int scenario) {
    ThermalUnit unit = unit(scenario);
    return unit.fuel().isPresent() || unit.variableCostPerMw().anyMatch(cost -> cost != 0);
  }

  /** Returns the weighted cost of one MMBtu: the case's price, less what the prices pay for it. */
  public double fuelCharge(int scenario, int node, DevicePrices prices) {
    double weight = probability(scenario) * horizon().probability(node);
    return weight * fuelling(scenario).pricePerMmbtu().at(node)
        - prices.fuel[scenario * horizon().nodes() + node];
  }

  /** Returns the traits that it has in any scenario. */
  public Set<Trait> traits() {
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    for (int s = 0; s < scenarios(); s++) {
      traits.addAll(Trait.of(problem.cases().get(s), unit(s)));
    }
    return traits;
  }

  /** Returns all its offers, each limited to what it can ramp in the response time. */
  public List<Offer> offers(int scenario) {
    return offers.get(scenario);
  }

  /** Returns the same as the model has them. */
  public List<ReserveOffer> timedOffers(int scenario) {
    List<String> products = products(problem);
    return offers(scenario).stream()
        .map(
            o ->
                ReserveOffer.of(products.get(o.product()))
                    .withCostPerMw(o.costPerMw())
                    .withLimitMw(o.limitMw()))
        .toList();
  }

  public Case system(int scenario) {
    return problem.cases().get(scenario);
  }

  /** Returns the offers that it can hold while on. */
  public List<Offer> runningOffers(int scenario) {
    return offers(scenario).stream().filter(o -> o.type() != ReserveType.NON_SPINNING).toList();
  }

  /** Returns the offers that it can hold while off. */
  public List<Offer> standbyOffers(int scenario) {
    return offers(scenario).stream().filter(o -> o.type() == ReserveType.NON_SPINNING).toList();
  }

  /** Ties a device's offers to a scenario's products, leaving out those of 0 MW. */
  public static List<Offer> offers(Scenarios problem, int scenario, List<ReserveOffer> own) {
    List<String> products = products(problem);
    List<Offer> tied = new ArrayList<>();
    for (ReserveOffer offer : own) {
      for (Reserve reserve : problem.cases().get(scenario).reserves()) {
        if (reserve.name().equals(offer.product()) && offer.limitMw() > 0) {
          int product = products.indexOf(reserve.name());
          double steps =
              reserve.type() == ReserveType.NON_SPINNING
                  ? Double.POSITIVE_INFINITY
                  : reserve.responseMinutes() / problem.horizon().stepMinutes();
          tied.add(new Offer(product, reserve.type(), offer.costPerMw(), offer.limitMw(), steps));
        }
      }
    }
    return tied;
  }

  /** Returns a new array of the statuses that the case dictates, by node. */
  public FixedStatus[] fixedStatuses() {
    var statuses = new FixedStatus[horizon().nodes()];
    Arrays.setAll(statuses, limits(0)::fixedStatus);
    return statuses;
  }

  /**
   * Returns whether a per-unit reserve limit can bind. The best reserve is then not a term in this
   * step's output plus a term in the one before.
   */
  public boolean hasBindingReserveLimit() {
    for (int s = 0; s < scenarios(); s++) {
      double range = widestRangeMw(s);
      if (runningOffers(s).stream().anyMatch(offer -> offer.limitMw() < range)) {
        return true;
      }
    }
    return false;
  }

  private double widestRangeMw(int scenario) {
    return unit(scenario).curves().stream()
        .mapToDouble(c -> c.maxMw() - c.minMw())
        .max()
        .orElseThrow();
  }
}
