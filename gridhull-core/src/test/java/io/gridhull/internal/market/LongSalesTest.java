package io.gridhull.internal.market;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.mip.MipSearch;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.storage.StoreData;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.Constraint;
import io.gridhull.model.ConstraintPeriod;
import io.gridhull.model.ConstraintTerm;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.TermQuantity;
import io.gridhull.model.ThermalUnit;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways to schedule a long horizon, against the recursions or one MIP of the whole. */
class LongSalesTest {
  private static final int STEPS = 24 * 17;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void stretchesBracketTheOptimumClosely(int seed) {
    Case.Builder market = market(seed);
    var store =
        StorageUnit.builder("store", "")
            .maxLevelMwh(Series.of(200))
            .maxChargeMw(Series.of(100))
            .maxDischargeMw(Series.of(100))
            .chargeEfficiency(Series.of(0.9))
            .simultaneous(Series.of(seed == 0 ? 1 : 0))
            .finalMinLevelMwh(50);
    if (seed < 2) {
      market
          .reserves(
              List.of(Reserve.builder("up", ReserveType.SPINNING).pricePerMw(Series.of(3)).build()))
          .storageUnits(List.of(store.reserveOffers(List.of(ReserveOffer.of("up"))).build()))
          .constraints(List.of(cap(TermQuantity.DISCHARGE, ConstraintPeriod.DAY, 300)));
    } else {
      market
          .thermalUnits(List.of(unit()))
          .constraints(List.of(cap(TermQuantity.STARTS, ConstraintPeriod.DAY, 1)));
    }
    assertBrackets(
        Scenarios.of(market.build()), (alone, best) -> new StretchSale(alone, best, 2), 0.003);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void pricesOnYearlyCapsBracketTheOptimum(int seed) {
    Case market =
        market(seed)
            .thermalUnits(List.of(unit()))
            .constraints(
                List.of(
                    cap(TermQuantity.STARTS, ConstraintPeriod.HORIZON, 9),
                    cap(TermQuantity.ON, ConstraintPeriod.HORIZON, 70)))
            .build();
    assertBrackets(Scenarios.of(market), PricedSale::new, 0.01);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aCyclicLevelIsPricedAndThenMet(int seed) {
    var store =
        StorageUnit.builder("store", "")
            .maxLevelMwh(Series.of(600))
            .maxChargeMw(Series.of(100))
            .maxDischargeMw(Series.of(100))
            .chargeEfficiency(Series.of(0.9))
            .lossFactor(Series.of(0.001 * seed))
            .simultaneous(Series.of(seed == 1 ? 0 : 1))
            .cyclic(true);
    Scenarios problem = Scenarios.of(market(seed).storageUnits(List.of(store.build())).build());
    assertBrackets(
        problem,
        (alone, best) -> new StoreSale(new StoreData(alone, 0, store.build()), best),
        0.001);
  }

  private static void assertBrackets(
      Scenarios problem, BiFunction<Scenarios, Incumbent, Sale> way, double gap) {
    Incumbent found = incumbent(problem, 0);
    way.apply(problem, found).improve(1e-4, Deadline.none());
    Incumbent whole = incumbent(problem, 1e-4);
    MipSearch.solve(problem, new MipPlan(), whole, Deadline.none());
    assertThat(found.bound()).isLessThanOrEqualTo(whole.cost() + 1e-4);
    assertThat(found.cost())
        .isBetween(whole.bound() - 1e-4, found.bound() + gap * Math.abs(found.bound()));
  }

  private static Incumbent incumbent(Scenarios problem, double gap) {
    return new Incumbent(new Verifier(problem)::appraise, gap, (bound, cost) -> {});
  }

  private static Case.Builder market(int seed) {
    var random = new Random(seed);
    double[] prices =
        IntStream.range(0, STEPS)
            .mapToDouble(t -> 40 + 35 * Math.sin(t * Math.PI / 6) + 15 * random.nextGaussian())
            .toArray();
    return Case.builder(Horizon.chain(STEPS, 60)).marketPrice(Series.of(prices));
  }

  private static ThermalUnit unit() {
    return ThermalUnit.builder("g", "")
        .curve(CostCurve.quadratic(40, 100, 300, 45, 0))
        .minUpSteps(3)
        .startupCost(SwitchingCost.of(500))
        .initialStatus(InitialStatus.offFor(5))
        .build();
  }

  private static Constraint cap(TermQuantity quantity, ConstraintPeriod period, double most) {
    return Constraint.builder(quantity.name())
        .terms(List.of(ConstraintTerm.builder(quantity).build()))
        .period(period)
        .maximum(Series.of(most))
        .build();
  }
}
