package io.gridhull.testing;

import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Transition;
import io.gridhull.model.Turbine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The oracle for {@link RandomPlants}: every choice of a configuration at each node, and every
 * whole output. With whole data and piecewise-linear costs, some best dispatch is whole.
 */
public final class EnumeratedPlant {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** A feasible choice of configurations by node, and its least expected cost less revenue. */
  public record Walk(List<Integer> configurations, double value) {}

  private final Scenarios problem;
  private final CombinedCyclePlant plant;
  private final List<Integer> chosen = new ArrayList<>();
  private final List<Walk> walks = new ArrayList<>();

  private EnumeratedPlant(Scenarios problem) {
    this.problem = problem;
    plant = problem.cases().get(0).combinedCyclePlants().get(0);
  }

  public static List<Walk> walks(Scenarios problem) {
    var enumeration = new EnumeratedPlant(problem);
    enumeration.extend(0);
    return enumeration.walks;
  }

  /** Returns infinity if the plant has no schedule. */
  public static double optimum(Scenarios problem) {
    return walks(problem).stream().mapToDouble(Walk::value).min().orElse(NONE);
  }

  private void extend(double switching) {
    int n = chosen.size();
    if (n == problem.horizon().nodes()) {
      double value = switching;
      for (int s = 0; s < problem.cases().size(); s++) {
        Case market = problem.cases().get(s);
        double initialMw = market.combinedCyclePlants().get(0).initialMw();
        value += problem.probability(s) * dispatch(market, 0, initialMw, new HashMap<>());
      }
      if (value < NONE) {
        walks.add(new Walk(List.copyOf(chosen), value));
      }
      return;
    }
    for (int k = 0; k < plant.configurations().size(); k++) {
      chosen.add(k);
      double cost = plant.turbines().stream().mapToDouble(t -> switchCost(t, n)).sum();
      if (cost < NONE && ramps(plant, n).length > 0 && keepsStatus(n) && keepsTimes(n)) {
        extend(switching + problem.horizon().probability(n) * cost);
      }
      chosen.remove(n);
    }
  }

  private boolean isOut(Configuration configuration, int node) {
    return plant.turbines().stream()
        .anyMatch(t -> t.isOut(node) && configuration.turbines().contains(t.name()));
  }

  private boolean keepsStatus(int n) {
    if (chosen.get(n) > 0) {
      return plant.fixedStatus(n) != FixedStatus.OFF && !isOut(at(plant, n), n);
    }
    return plant.fixedStatus(n) != FixedStatus.ON
        || plant.configurations().stream().skip(1).allMatch(c -> isOut(c, n));
  }

  private boolean keepsTimes(int n) {
    Configuration now = at(plant, n);
    Configuration left = at(plant, problem.horizon().parent(n));
    int initially =
        plant.turbines().stream().mapToInt(t -> t.initialStatus().steps()).min().orElseThrow();
    return now.equals(left)
        || ((isOut(left, n) || stepsBefore(n, left::equals, initially) >= left.minUpSteps())
            && stepsBefore(n, c -> !c.equals(now), now.initialStepsUnused()) >= now.minDownSteps());
  }

  /** Counts the steps just before a node whose configurations pass a test. */
  private int stepsBefore(int node, Predicate<Configuration> test, int initially) {
    int earlier = problem.horizon().parent(node);
    if (!test.test(at(plant, earlier))) {
      return 0;
    }
    return earlier < 0 ? initially : 1 + stepsBefore(earlier, test, initially);
  }

  private Configuration at(CombinedCyclePlant version, int node) {
    return version.configurations().get(node < 0 ? plant.initialConfiguration() : chosen.get(node));
  }

  private boolean runs(Turbine turbine, int node) {
    return at(plant, node).turbines().contains(turbine.name());
  }

  private double switchCost(Turbine turbine, int node) {
    boolean on = runs(turbine, node);
    int earlier = problem.horizon().parent(node);
    int steps = 0;
    for (; earlier >= 0 && runs(turbine, earlier) != on; steps++) {
      earlier = problem.horizon().parent(earlier);
    }
    steps += runs(turbine, earlier) != on ? turbine.initialStatus().steps() : 0;
    if (steps == 0 || turbine.isOut(node)) {
      return 0;
    }
    if (steps < (on ? turbine.minDownSteps() : turbine.minUpSteps())) {
      return NONE;
    }
    return (on ? turbine.startupCost() : turbine.shutdownCost()).after(steps);
  }

  /**
   * Returns the ramps and then the caps, up and down, on the way to a node, or nothing if there is
   * no such move.
   */
  private double[] ramps(CombinedCyclePlant version, int node) {
    Configuration from = at(version, problem.horizon().parent(node));
    Configuration to = at(version, node);
    if (isOut(from, node) && from.turbines().containsAll(to.turbines())) {
      return new double[] {NONE, NONE, NONE, NONE};
    }
    for (Transition move : version.transitions()) {
      if (move.from().equals(from.name()) && move.to().equals(to.name())) {
        return new double[] {
          move.rampUpMw(), move.rampDownMw(), move.startCapMw().at(node), move.stopCapMw().at(node)
        };
      }
    }
    return from.equals(to)
        ? new double[] {to.rampUpMw(), to.rampDownMw(), NONE, NONE}
        : new double[0];
  }

  /** Returns the best expected value of a node and its descendants. */
  private double dispatch(Case market, int n, double previousMw, Map<Integer, Double> known) {
    int key = 1000 * n + (int) previousMw;
    if (known.containsKey(key)) {
      return known.get(key);
    }
    CombinedCyclePlant version = market.combinedCyclePlants().get(0);
    CostCurve curve = at(version, n).curve(n);
    double[] ramps = ramps(version, n);
    double top = Math.min(Math.min(curve.maxMw(), ramps[2]), previousMw + ramps[0]);
    double floor = Math.max(curve.minMw(), previousMw - ramps[1]);
    double best = NONE;
    for (double mw = floor; mw <= top && previousMw <= ramps[3]; mw++) {
      double value = curve.costAt(mw) - market.marketPrice().orElseThrow().at(n) * mw;
      value -= margin(market, n, false) * (top - mw) + margin(market, n, true) * (mw - floor);
      value *= market.horizon().probability(n);
      for (int i = 0; i < market.horizon().childCount(n); i++) {
        value += dispatch(market, market.horizon().child(n, i), mw, known);
      }
      best = Math.min(best, value);
    }
    known.put(key, best);
    return best;
  }

  private static double margin(Case market, int node, boolean downward) {
    double best = 0;
    for (Reserve product : market.reserves()) {
      for (ReserveOffer offer : market.combinedCyclePlants().get(0).reserveOffers()) {
        if (offer.product().equals(product.name())
            && (product.type() == ReserveType.REGULATION_DOWN) == downward) {
          best = Math.max(best, product.pricePerMw().at(node) - offer.costPerMw());
        }
      }
    }
    return best;
  }
}
