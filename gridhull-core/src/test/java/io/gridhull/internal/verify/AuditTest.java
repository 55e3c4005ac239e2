package io.gridhull.internal.verify;

import static io.gridhull.model.Quantity.IS_ON;
import static io.gridhull.model.Quantity.LOAD_SHED_MW;
import static io.gridhull.model.Quantity.OUTPUT_MW;
import static io.gridhull.testing.Parts.bus;
import static io.gridhull.testing.Parts.line;
import static io.gridhull.testing.Parts.oneBus;
import static io.gridhull.testing.Parts.outage;
import static io.gridhull.testing.Parts.unit;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class AuditTest {
  private static final List<ThermalUnit> UNIT = List.of(unit("g", "b", 0, 100).build());

  private static Schedule.Builder run(double... mw) {
    return Schedule.builder()
        .set(IS_ON, "g", Series.of(Arrays.stream(mw).map(Math::signum).toArray()))
        .set(OUTPUT_MW, "g", Series.of(mw));
  }

  private static Audit check(Case.Builder system, Schedule.Builder schedule) {
    return new Verifier(Scenarios.of(system.build())).check(List.of(schedule.build()));
  }

  @Test
  void chargesEachSwitchByTheTrueTimeSinceTheLast() {
    ThermalUnit unit =
        unit("g", "b", 0, 100)
            .initialStatus(InitialStatus.offFor(2))
            .startupCost(SwitchingCost.of(new int[] {1, 3}, new double[] {70, 500}))
            .shutdownCost(SwitchingCost.of(4))
            .build();

    Ledger ledger =
        check(oneBus(0, 5, 0, 5).thermalUnits(List.of(unit)), run(0, 5, 0, 5)).ledger(0);

    assertThat(ledger.get(Derived.STARTUP_COST, "g")).isEqualTo(Series.of(0, 500, 0, 70));
    assertThat(ledger.get(Derived.SWITCH_ON, "g")).isEqualTo(Series.of(0, 1, 0, 1));
    assertThat(ledger.get(Derived.SWITCH_OFF, "g")).isEqualTo(Series.of(0, 0, 1, 0));
    assertThat(ledger.generatorCost("g")).isEqualTo(674);
    assertThat(ledger.nodeCost(1)).isEqualTo(550);
  }

  @Test
  void paysForTheWorstOverloadOnceAndForSheddingAndShortfall() {
    Case.Builder system =
        oneBus(0)
            .buses(List.of(bus("b", 0), bus("town", 90)))
            .thermalUnits(UNIT)
            .lines(
                List.of(
                    line("l1", "b", "town", 1)
                        .normalLimitMw(Series.of(35))
                        .emergencyLimitMw(Series.of(60))
                        .build(),
                    line("l2", "town", "b", 1).build()))
            .contingencies(List.of(outage("l2")))
            .sheddingPenalty(Series.of(1000))
            .reserves(
                List.of(
                    Reserve.builder("r", ReserveType.CAPACITY)
                        .amountMw(Series.of(13))
                        .shortfallPenalty(Series.of(7))
                        .build()));

    Audit audit = check(system, run(80).set(LOAD_SHED_MW, "town", Series.of(10)));

    assertThat(audit.violations()).isEmpty();
    assertThat(audit.ledger(0).get(Derived.FLOW_MW, "l2")).isEqualTo(Series.of(-40));
    assertThat(audit.ledger(0).get(Derived.NET_INJECTION_MW, "town")).isEqualTo(Series.of(-80));
    assertThat(audit.ledger(0).get(Derived.OVERLOAD_MW, "l1")).isEqualTo(Series.of(20));
    assertThat(audit.ledger(0).get(Derived.SHORTFALL_MW, "r")).isEqualTo(Series.of(3));
    assertThat(audit.cost(CostKind.OVERLOAD)).isEqualTo(20 * 5000);
    assertThat(audit.cost()).isEqualTo(800 + 10 * 1000 + 3 * 7 + 20 * 5000);
  }

  @Test
  void balancesEachIslandByItself() {
    Case.Builder system = oneBus(0).buses(List.of(bus("b", 30), bus("far", 20))).thermalUnits(UNIT);

    assertThat(check(system, run(50)).violations())
        .extracting(Violation::message)
        .containsExactly(
            "The island of bus \"b\", step 1: power balance: supply is 50 MW and demand is 30 MW.",
            "The island of bus \"far\", step 1: power balance: supply is 0 MW and demand is 20 MW.");
  }

  @Test
  void rampsFromTheParentOnATree() {
    Case.Builder system =
        Case.builder(Horizon.tree(new int[] {-1, 0, 0}, new double[] {1, 0.25, 0.75}, 60))
            .buses(List.of(bus("b", 50, 58, 62)))
            .thermalUnits(List.of(unit("g", "b", 0, 100).rampUpMw(10).build()));

    Audit audit = check(system, run(50, 58, 62));

    assertThat(audit.violations())
        .extracting(Violation::message)
        .containsExactly(
            "Thermal unit \"g\", step 2 (node 2): ramp-up limit: output plus any upward reserve rises by 12 MW, more than 10 MW.");
    assertThat(audit.cost()).isEqualTo(500 + 0.25 * 580 + 0.75 * 620);
  }

  @Test
  void wantsTheSameCommitmentInEveryScenario() {
    var verifier =
        new Verifier(
            Scenarios.of(
                oneBus(40).thermalUnits(UNIT).scenarioName("cold").build(),
                oneBus(0).thermalUnits(UNIT).scenarioName("mild").scenarioWeight(3).build()));
    Schedule cold = run(40).build();

    assertThat(verifier.appraise(List.of(cold, run(0).set(IS_ON, "g", Series.of(1)).build())))
        .isEqualTo(100);
    assertThat(verifier.check(List.of(cold, run(0).build())).violations())
        .singleElement()
        .satisfies(
            violation -> {
              assertThat(violation.rule()).isEqualTo(Rule.FIRST_STAGE);
              assertThat(violation.message()).contains("\"g\"", "step 1 of scenario \"mild\"");
            });
  }

  @Test
  void acceptsCoarserRoundingOnRequest() {
    var scenarios = Scenarios.of(oneBus(40).thermalUnits(UNIT).build());
    List<Schedule> rounded = List.of(run(40.004).build());

    assertThat(new Verifier(scenarios).appraise(rounded)).isInfinite();
    assertThat(new Verifier(scenarios, Verifier.COARSE_TOLERANCE_MW).appraise(rounded)).isFinite();
  }
}
