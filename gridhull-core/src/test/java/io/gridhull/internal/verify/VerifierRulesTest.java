package io.gridhull.internal.verify;

import static io.gridhull.model.Quantity.CHARGE_MW;
import static io.gridhull.model.Quantity.CONFIGURATION;
import static io.gridhull.model.Quantity.DISCHARGE_MW;
import static io.gridhull.model.Quantity.IS_ON;
import static io.gridhull.model.Quantity.LOAD_SERVED_MW;
import static io.gridhull.model.Quantity.LOAD_SHED_MW;
import static io.gridhull.model.Quantity.OUTPUT_MW;
import static io.gridhull.testing.Parts.oneBus;
import static io.gridhull.testing.Parts.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.PriceSensitiveLoad;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import io.gridhull.model.Transition;
import io.gridhull.model.Turbine;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** For each rule, a schedule that just keeps it and one that breaks it and nothing else. */
class VerifierRulesTest {
  private record Example(
      Rule rule, int step, Case system, DoubleFunction<Plan> plan, double keeps, double breaks) {
    @Override
    public String toString() {
      return rule + " in step " + step;
    }
  }

  /** A schedule of the device "x". */
  private static final class Plan {
    final Schedule.Builder schedule = Schedule.builder();

    Plan set(Quantity quantity, double... values) {
      schedule.set(quantity, quantity == LOAD_SHED_MW ? "b" : "x", Series.of(values));
      return this;
    }

    Plan hold(String product, double... mw) {
      schedule.reserveMw(product, "x", Series.of(mw));
      return this;
    }
  }

  /** Runs the unit wherever its output is above 0. */
  private static Plan run(double... mw) {
    return set(OUTPUT_MW, mw).set(IS_ON, Arrays.stream(mw).map(Math::signum).toArray());
  }

  private static Plan set(Quantity quantity, double... values) {
    return new Plan().set(quantity, values);
  }

  /** Three steps with no balance to keep. */
  private static Case.Builder market() {
    return Case.builder(Horizon.chain(3, 60))
        .marketPrice(Series.of(0))
        .reserves(
            List.of(
                Reserve.builder("spin", ReserveType.SPINNING).build(),
                Reserve.builder("up", ReserveType.REGULATION_UP).build(),
                Reserve.builder("down", ReserveType.REGULATION_DOWN).build()));
  }

  private static List<ReserveOffer> offers() {
    return Stream.of("spin", "up", "down").map(ReserveOffer::of).toList();
  }

  /** A unit of 10 to 100 MW. */
  private static Case thermal(UnaryOperator<ThermalUnit.Builder> change) {
    return market()
        .thermalUnits(
            List.of(change.apply(unit("x", "b", 10, 100).reserveOffers(offers())).build()))
        .build();
  }

  private static Stream<Example> thermalExamples() {
    Case plain = thermal(u -> u);
    InitialStatus on = InitialStatus.onFor(1);
    Series cap = Series.of(30);
    return Stream.of(
        new Example(Rule.SERIES_LENGTH, 1, plain, v -> set(OUTPUT_MW, new double[(int) v]), 3, 2),
        new Example(Rule.FINITE_NUMBER, 2, plain, v -> set(OUTPUT_MW, 0, v, 0), 0, Double.NaN),
        new Example(Rule.FINITE_NUMBER, 2, plain, v -> set(IS_ON, 0, v, 0), 0, Double.NaN),
        new Example(
            Rule.FINITE_NUMBER,
            3,
            plain,
            v -> run(50).hold("up", 0, 0, v),
            1,
            Double.POSITIVE_INFINITY),
        new Example(Rule.WHOLE_STATUS, 2, plain, v -> run(50).set(IS_ON, 1, v, 1), 1 - 1e-7, 0.9),
        new Example(
            Rule.FIXED_ON,
            2,
            thermal(u -> u.fixedStatuses(List.of(FixedStatus.ON))),
            v -> run(50, v, 50),
            50,
            0),
        new Example(
            Rule.FIXED_OFF,
            2,
            thermal(u -> u.fixedStatuses(List.of(FixedStatus.OFF))),
            v -> run(0, v, 0),
            0,
            50),
        new Example(
            Rule.MINIMUM_UP_TIME, 3, thermal(u -> u.minUpSteps(9)), v -> run(v, 50, 0), 50, 0),
        new Example(
            Rule.MINIMUM_UP_TIME,
            2,
            thermal(u -> u.minUpSteps(3).initialStatus(on)),
            v -> run(50, v, 0),
            50,
            0),
        new Example(
            Rule.MINIMUM_DOWN_TIME,
            3,
            thermal(u -> u.minDownSteps(2).initialStatus(on)),
            v -> run(v, 0, 50),
            0,
            50),
        new Example(Rule.IDLE_WHEN_OFF, 2, plain, v -> set(OUTPUT_MW, 0, v, 0), 0, -1),
        new Example(Rule.IDLE_WHEN_OFF, 2, plain, v -> run(0).hold("down", 0, v, 0), 0, 1),
        new Example(Rule.MINIMUM_OUTPUT, 2, plain, v -> run(20).hold("down", 0, v, 0), 10, 10.001),
        new Example(
            Rule.MAXIMUM_OUTPUT,
            2,
            plain,
            v -> run(80).hold("spin", 15).hold("up", 0, v, 0),
            5,
            5.001),
        new Example(
            Rule.RAMP_UP,
            2,
            thermal(u -> u.rampUpMw(9)),
            v -> run(50, 55, 0).hold("spin", 0, v, 0),
            4,
            5),
        new Example(
            Rule.RAMP_UP,
            1,
            thermal(u -> u.rampUpMw(9).initialStatus(on).initialMw(40)),
            v -> run(v),
            49,
            50),
        new Example(
            Rule.RAMP_DOWN,
            3,
            thermal(u -> u.rampDownMw(9)),
            v -> run(0, 55, 50).hold("down", 0, 0, v),
            4,
            5),
        new Example(
            Rule.START_LIMIT,
            3,
            thermal(u -> u.startCapMw(cap)),
            v -> run(90, 0, 25).hold("up", 0, 0, v),
            5,
            6),
        new Example(
            Rule.STOP_LIMIT,
            2,
            thermal(u -> u.stopCapMw(cap)),
            v -> run(v, 0, 90).hold("spin", 9, 0, 0),
            30,
            31),
        new Example(
            Rule.STOP_LIMIT,
            1,
            thermal(u -> u.stopCapMw(cap).initialStatus(on).initialMw(40)),
            v -> run(v, 0, 0),
            30,
            0),
        new Example(
            Rule.STOP_LIMIT_WITH_SPINNING,
            2,
            thermal(u -> u.stopCapWithSpinningMw(cap)),
            v -> run(25, 0, 0).hold("up", 20, 0, 0).hold("spin", v, 0, 0),
            5,
            6),
        new Example(Rule.RESERVE_SIGN, 1, plain, v -> run(50).hold("up", v, 0, 0), 0, -1),
        new Example(
            Rule.RESERVE_ELIGIBILITY,
            1,
            thermal(u -> u.reserveOffers(List.of())),
            v -> run(50).hold("up", v, 0, 0),
            0,
            1),
        new Example(
            Rule.RESERVE_LIMIT,
            1,
            thermal(u -> u.reserveOffers(List.of(ReserveOffer.of("up").withLimitMw(7)))),
            v -> run(50).hold("up", v, 0, 0),
            7,
            8));
  }

  private static Stream<Example> plantExamples() {
    InitialStatus off = InitialStatus.offFor(1);
    CombinedCyclePlant plant =
        CombinedCyclePlant.builder("x", "b")
            .turbines(
                List.of(
                    Turbine.builder("gas").initialStatus(off).minUpSteps(2).build(),
                    Turbine.builder("steam").initialStatus(off).minDownSteps(3).build()))
            .configurations(
                List.of(
                    Configuration.builder("simple")
                        .turbines(List.of("gas"))
                        .curve(CostCurve.quadratic(10, 50, 0, 1, 0))
                        .rampUpMw(5)
                        .build(),
                    Configuration.builder("combined")
                        .turbines(List.of("gas", "steam"))
                        .curve(CostCurve.quadratic(40, 90, 0, 1, 0))
                        .build()))
            .transitions(
                List.of(
                    Transition.builder("off", "simple").build(),
                    Transition.builder("simple", "off").rampDownMw(20).build(),
                    Transition.builder("simple", "combined").rampUpMw(30).build()))
            .reserveOffers(offers())
            .build();
    Case system = market().combinedCyclePlants(List.of(plant)).build();
    return Stream.of(
        new Example(Rule.CONFIGURATION, 3, system, v -> set(CONFIGURATION, 0, 0, v), 0, -1),
        new Example(
            Rule.TRANSITION,
            3,
            system,
            v -> set(CONFIGURATION, 0, 0, v).set(OUTPUT_MW, 0, 0, 45),
            1,
            2),
        new Example(Rule.IDLE_WHEN_OFF, 1, system, v -> set(OUTPUT_MW, v, 0, 0), 0, 1),
        new Example(
            Rule.MAXIMUM_OUTPUT,
            3,
            system,
            v -> set(CONFIGURATION, 0, 0, 1).set(OUTPUT_MW, 0, 0, 45).hold("up", 0, 0, v),
            5,
            6),
        new Example(
            Rule.RAMP_UP, 3, system, v -> set(CONFIGURATION, 1).set(OUTPUT_MW, 20, 20, v), 25, 26),
        new Example(
            Rule.RAMP_UP,
            3,
            system,
            v -> set(CONFIGURATION, 1, 1, 2).set(OUTPUT_MW, 20, 20, v),
            50,
            51),
        new Example(
            Rule.RAMP_DOWN,
            3,
            system,
            v -> set(CONFIGURATION, 1, 1, 0).set(OUTPUT_MW, 20, v, 0),
            20,
            21),
        new Example(
            Rule.MINIMUM_UP_TIME,
            3,
            system,
            v -> set(CONFIGURATION, v, 1, 0).set(OUTPUT_MW, 20 * v, 20, 0),
            1,
            0),
        new Example(
            Rule.MINIMUM_DOWN_TIME,
            2,
            system,
            v -> set(CONFIGURATION, 1, v, 2).set(OUTPUT_MW, 45),
            1,
            2));
  }

  /** A store of 50 MWh in 100, and 30 MW each way. */
  private static Case storage(UnaryOperator<StorageUnit.Builder> change) {
    StorageUnit.Builder unit =
        StorageUnit.builder("x", "b")
            .initialLevelMwh(50)
            .maxLevelMwh(Series.of(100))
            .maxChargeMw(Series.of(30))
            .maxDischargeMw(Series.of(30));
    return market().storageUnits(List.of(change.apply(unit).build())).build();
  }

  private static Stream<Example> storageExamples() {
    Series half = Series.of(0.5);
    return Stream.of(
        new Example(Rule.NEGATIVE_AMOUNT, 1, storage(u -> u), v -> set(CHARGE_MW, v, 0, 0), 0, -1),
        new Example(Rule.MAXIMUM_RATE, 1, storage(u -> u), v -> set(DISCHARGE_MW, v, 0, 0), 30, 31),
        new Example(
            Rule.MINIMUM_RATE,
            1,
            storage(u -> u.minChargeMw(Series.of(5))),
            v -> set(CHARGE_MW, v, 0, 0),
            5,
            4),
        new Example(
            Rule.SIMULTANEOUS,
            2,
            storage(u -> u.simultaneous(Series.of(1, 0, 1))),
            v -> set(CHARGE_MW, 5).set(DISCHARGE_MW, 5, v, 5),
            0,
            1),
        new Example(
            Rule.MINIMUM_LEVEL,
            3,
            storage(u -> u.dischargeEfficiency(half)),
            v -> set(DISCHARGE_MW, 10, 10, v),
            5,
            6),
        new Example(
            Rule.MAXIMUM_LEVEL,
            3,
            storage(u -> u.chargeEfficiency(Series.of(0.5, 1, 1))),
            v -> set(CHARGE_MW, 30, 30, v),
            5,
            6),
        new Example(
            Rule.FINAL_MINIMUM_LEVEL,
            3,
            storage(u -> u.lossFactor(half).finalMinLevelMwh(10)),
            v -> set(CHARGE_MW, 0, 0, v),
            3.75,
            3.7),
        new Example(
            Rule.FINAL_MAXIMUM_LEVEL,
            3,
            storage(u -> u.finalMaxLevelMwh(40)),
            v -> set(DISCHARGE_MW, 0, 0, v),
            10,
            9));
  }

  private static Stream<Example> systemExamples() {
    var wind =
        List.of(ProfiledUnit.builder("x", "b").minMw(Series.of(5)).maxMw(Series.of(50)).build());
    var load =
        List.of(
            PriceSensitiveLoad.builder("x", "b")
                .demandMw(Series.of(9))
                .revenuePerMw(Series.of(1))
                .build());
    Case hard = oneBus(20, 30).profiledUnits(wind).build();
    var pump = List.of(wind.get(0).toBuilder().minMw(Series.of(-50)).build());
    Case soft = oneBus(20, 30).profiledUnits(pump).sheddingPenalty(Series.of(9)).build();
    var spinning =
        List.of(unit("x", "b", 0, 100).reserveOffers(List.of(ReserveOffer.of("r"))).build());
    return Stream.of(
        new Example(
            Rule.MINIMUM_OUTPUT,
            2,
            market().profiledUnits(wind).build(),
            v -> set(OUTPUT_MW, 5, v, 5),
            5,
            4),
        new Example(
            Rule.MAXIMUM_OUTPUT,
            2,
            market().profiledUnits(wind).build(),
            v -> set(OUTPUT_MW, 5, v, 5),
            50,
            51),
        new Example(
            Rule.DEMAND,
            1,
            market().priceSensitiveLoads(load).build(),
            v -> set(LOAD_SERVED_MW, v, 0, 0),
            9,
            10),
        new Example(
            Rule.NEGATIVE_AMOUNT,
            1,
            market().priceSensitiveLoads(load).build(),
            v -> set(LOAD_SERVED_MW, v, 0, 0),
            0,
            -1),
        new Example(Rule.BALANCE, 2, hard, v -> set(OUTPUT_MW, 20, v), 30, 29.999),
        new Example(Rule.BALANCE, 2, soft, v -> set(OUTPUT_MW, 20, v), 30, 30.001),
        new Example(
            Rule.SHEDDING, 2, hard, v -> set(OUTPUT_MW, 20, 30 - v).set(LOAD_SHED_MW, 0, v), 0, 1),
        new Example(
            Rule.SHEDDING,
            2,
            soft,
            v -> set(OUTPUT_MW, 20, 30 - v).set(LOAD_SHED_MW, 0, v),
            30,
            31),
        new Example(
            Rule.NEGATIVE_AMOUNT,
            2,
            soft,
            v -> set(OUTPUT_MW, 20, 30 - v).set(LOAD_SHED_MW, 0, v),
            0,
            -1),
        new Example(
            Rule.RESERVE_REQUIREMENT,
            2,
            oneBus(0, 0).thermalUnits(spinning).reserves(required(ReserveType.SPINNING)).build(),
            v -> set(IS_ON, 1).hold("r", 0, v),
            80,
            79),
        new Example(
            Rule.RESERVE_REQUIREMENT,
            2,
            oneBus(0, 0)
                .thermalUnits(List.of(unit("x", "b", 0, 100).build()))
                .reserves(required(ReserveType.CAPACITY))
                .build(),
            v -> set(IS_ON, 0, v),
            1,
            0));
  }

  private static List<Reserve> required(ReserveType type) {
    return List.of(Reserve.builder("r", type).amountMw(Series.of(0, 80)).build());
  }

  static Stream<Example> examples() {
    return Stream.of(thermalExamples(), plantExamples(), storageExamples(), systemExamples())
        .flatMap(examples -> examples);
  }

  @ParameterizedTest
  @MethodSource("examples")
  void findsTheBrokenRuleAndNoOther(Example example) {
    var verifier = new Verifier(Scenarios.of(example.system));
    List<Schedule> kept = List.of(example.plan.apply(example.keeps).schedule.build());
    List<Schedule> broken = List.of(example.plan.apply(example.breaks).schedule.build());

    assertThat(verifier.check(kept).violations()).isEmpty();
    assertThat(verifier.appraise(kept)).isFinite();
    Audit audit = verifier.check(broken);
    assertThat(audit.violations())
        .extracting(Violation::rule, violation -> violation.node() + 1)
        .containsExactly(tuple(example.rule, example.step));
    assertThat(audit.violations().get(0).message())
        .contains("step " + example.step, example.rule.label());
    assertThat(audit.cost()).isFinite();
    assertThat(verifier.appraise(broken)).isInfinite();
  }

  @Test
  void everyRuleOfOneCaseHasAnExample() {
    assertThat(
            Stream.concat(
                examples().map(Example::rule),
                Stream.concat(
                    Stream.of(Rule.FIRST_STAGE),
                    RealRulesTest.examples().map(RealRulesTest.Example::rule))))
        .contains(Rule.values());
  }
}
