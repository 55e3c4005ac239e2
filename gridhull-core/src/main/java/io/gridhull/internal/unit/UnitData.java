package io.gridhull.internal.unit;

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
import java.util.List;

/** One thermal unit in every scenario, with its reserve offers tied to their products. */
public final class UnitData {
  private final Scenarios problem;
  private final List<ThermalUnit> byScenario;
  private final List<List<Offer>> offers = new ArrayList<>();

  /** An offer of the product at that position in {@link #products}. */
  public record Offer(int product, ReserveType type, double costPerMw, double limitMw) {}

  /** Takes the unit at that position in each case's list. */
  public UnitData(Scenarios problem, int unit) {
    this.problem = problem;
    byScenario = problem.cases().stream().map(system -> system.thermalUnits().get(unit)).toList();
    for (int s = 0; s < byScenario.size(); s++) {
      offers.add(offers(problem, s, byScenario.get(s).reserveOffers()));
    }
  }

  /** Returns the names of the reserve products of all scenarios, in the order of {@link Prices}. */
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

  public List<Offer> offers(int scenario) {
    return offers.get(scenario);
  }

  /** Ties a device's offers to a scenario's products, leaving out those of 0 MW. */
  public static List<Offer> offers(Scenarios problem, int scenario, List<ReserveOffer> own) {
    List<String> products = products(problem);
    List<Offer> tied = new ArrayList<>();
    for (ReserveOffer offer : own) {
      for (Reserve reserve : problem.cases().get(scenario).reserves()) {
        if (reserve.name().equals(offer.product()) && offer.limitMw() > 0) {
          int product = products.indexOf(reserve.name());
          tied.add(new Offer(product, reserve.type(), offer.costPerMw(), offer.limitMw()));
        }
      }
    }
    return tied;
  }

  /** Returns a new array of the statuses that the case dictates, by node. */
  public FixedStatus[] fixedStatuses() {
    var statuses = new FixedStatus[horizon().nodes()];
    Arrays.setAll(statuses, unit(0)::fixedStatus);
    return statuses;
  }

  /**
   * Returns whether a per-unit reserve limit can bind. The best reserve is then not a term in this
   * step's output plus a term in the one before.
   */
  public boolean hasBindingReserveLimit() {
    for (int s = 0; s < scenarios(); s++) {
      double range = widestRangeMw(s);
      if (offers(s).stream().anyMatch(offer -> offer.limitMw() < range)) {
        return true;
      }
    }
    return false;
  }

  double widestRangeMw(int scenario) {
    return unit(scenario).curves().stream()
        .mapToDouble(c -> c.maxMw() - c.minMw())
        .max()
        .orElseThrow();
  }
}
