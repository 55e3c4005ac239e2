package io.gridhull.internal.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gridhull.PricingRule;
import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.search.Decomposition;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.PlainModel.Optimum;
import io.gridhull.testing.RandomSystems;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Prices of random systems, against the costs that a plain MIP finds. */
class PricingPropertyTest {
  private static final double STEP_MW = 0.25;

  /** Twice the error of the plain model's costs, and as much again for the prices. */
  private static final double DOLLARS = 5e-4;

  static LongStream seeds() {
    return LongStream.range(0, 16);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aFixedPriceLiesBetweenTheCostsOfLessAndMoreLoad(long seed) {
    Scenarios free = each(RandomSystems.mixed(seed).build(), PricingPropertyTest::withoutModes);
    Optimum best = PlainModel.solve(free);
    assumeTrue(best.isFeasible());
    SolutionPrices prices = price(PricingRule.FIXED, free, best);
    Scenarios held = each(free, system -> committed(system, best.schedules().get(0)));

    var random = new Random(seed);
    int s = random.nextInt(held.cases().size());
    int node = random.nextInt(held.horizon().nodes());
    Case system = held.cases().get(s);
    Bus bus = system.buses().get(random.nextInt(system.buses().size()));
    double price = prices.energy().get(s).get(bus.name()).at(node);
    for (Reserve product : system.reserves()) {
      boolean growsWithLoad = product.type() == ReserveType.CAPACITY;
      price += growsWithLoad ? prices.reserve().get(s).get(product.name()).at(node) : 0;
    }
    double hours = system.pricesPerMwh() ? held.horizon().stepMinutes() / 60 : 1;
    double perMw = price * hours * held.probability(s) * held.horizon().probability(node);

    for (double changeMw : new double[] {-STEP_MW, STEP_MW}) {
      List<Case> cases = new ArrayList<>(held.cases());
      cases.set(s, withMoreLoad(system, bus, node, changeMw));
      Optimum changed = PlainModel.solve(Scenarios.of(cases));
      // A case cannot fix its plants, so a change that moves one says nothing.
      if (changed.isFeasible()
          && configurations(system, changed).equals(configurations(system, best))) {
        assertThat(changed.cost() - best.cost()).isGreaterThan(perMw * changeMw - DOLLARS);
      }
    }
    assertThat(prices.exact()).isTrue();
    assertThat(prices.lost()).isCloseTo(best.cost() - prices.bound(), within(tolerance(best)));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void lostOpportunityAddsUpToTheCostLessTheHullBound(long seed) {
    Scenarios problem = RandomSystems.mixed(1000 + seed).build();
    Optimum best = PlainModel.solve(problem);
    assumeTrue(best.isFeasible());
    SolutionPrices prices = price(PricingRule.CONVEX_HULL, problem, best);
    double hullBound = Decomposition.hullBound(problem, 1, Deadline.none());

    assertThat(prices.exact()).as("%s", prices.notes()).isTrue();
    assertThat(prices.lost()).isCloseTo(best.cost() - hullBound, within(tolerance(best)));
    assertThat(prices.bound()).isCloseTo(hullBound, within(tolerance(best)));
    assertThat(price(PricingRule.FIXED, problem, best).lost())
        .isGreaterThan(prices.lost() - tolerance(best));
  }

  private static double tolerance(Optimum best) {
    return 0.01 + 1e-7 * Math.abs(best.cost());
  }

  private static SolutionPrices price(PricingRule rule, Scenarios problem, Optimum best) {
    var audit = new Verifier(problem).check(best.schedules());
    return Pricing.of(rule, problem, best.schedules(), audit, 1, Deadline.none());
  }

  private static Scenarios each(Scenarios problem, UnaryOperator<Case> change) {
    return Scenarios.of(problem.cases().stream().map(change).toList());
  }

  /** A case cannot fix a storage unit's mode, so here it has none. */
  private static Case withoutModes(Case system) {
    List<StorageUnit> units = new ArrayList<>();
    for (StorageUnit unit : system.storageUnits()) {
      units.add(
          unit.toBuilder()
              .minChargeMw(Series.of(0))
              .minDischargeMw(Series.of(0))
              .simultaneous(Series.of(1))
              .build());
    }
    return system.toBuilder().storageUnits(units).build();
  }

  static Case committed(Case system, Schedule schedule) {
    List<ThermalUnit> units = new ArrayList<>();
    for (ThermalUnit unit : system.thermalUnits()) {
      List<FixedStatus> statuses =
          IntStream.range(0, system.horizon().nodes())
              .mapToObj(n -> schedule.isOn(unit.name(), n) ? FixedStatus.ON : FixedStatus.OFF)
              .toList();
      units.add(unit.toBuilder().fixedStatuses(statuses).build());
    }
    return system.toBuilder().thermalUnits(units).build();
  }

  private static Case withMoreLoad(Case system, Bus bus, int node, double changeMw) {
    double[] loadMw =
        IntStream.range(0, system.horizon().nodes()).mapToDouble(bus.loadMw()::at).toArray();
    loadMw[node] += changeMw;
    List<Bus> buses = new ArrayList<>(system.buses());
    buses.set(buses.indexOf(bus), bus.toBuilder().loadMw(Series.of(loadMw)).build());
    return system.toBuilder().buses(buses).build();
  }

  private static List<Series> configurations(Case system, Optimum optimum) {
    return system.combinedCyclePlants().stream()
        .map(plant -> optimum.schedules().get(0).get(Quantity.CONFIGURATION, plant.name()))
        .toList();
  }
}
