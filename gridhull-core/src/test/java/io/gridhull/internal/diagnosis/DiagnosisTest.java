package io.gridhull.internal.diagnosis;

import static io.gridhull.model.FixedStatus.FREE;
import static io.gridhull.model.FixedStatus.OFF;
import static io.gridhull.model.FixedStatus.ON;
import static io.gridhull.testing.Parts.bus;
import static io.gridhull.testing.Parts.line;
import static io.gridhull.testing.Parts.oneBus;
import static io.gridhull.testing.Parts.unit;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridhull.internal.run.Deadline;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import io.gridhull.testing.Feature;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.RandomSystems;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DiagnosisTest {
  private static Scenarios with(Case.Builder system, ThermalUnit.Builder... units) {
    return Scenarios.of(
        system.thermalUnits(Stream.of(units).map(ThermalUnit.Builder::build).toList()).build());
  }

  private static List<String> quick(Case.Builder system, ThermalUnit.Builder... units) {
    return Diagnosis.quick(with(system, units));
  }

  /** Explains a case that the quick checks let through. */
  private static List<String> elastic(Case.Builder system, ThermalUnit.Builder... units) {
    assertThat(quick(system, units)).isEmpty();
    return Diagnosis.explain(with(system, units), Deadline.none());
  }

  private static ThermalUnit.Builder coal() {
    return unit("coal", "b", 50, 200);
  }

  private static ThermalUnit.Builder coalOnAt(double mw) {
    return coal().initialStatus(InitialStatus.onFor(1)).initialMw(mw);
  }

  private static ThermalUnit.Builder coalWithReserve() {
    return coal().reserveOffers(List.of(ReserveOffer.of("r")));
  }

  private static List<Reserve> reserve(ReserveType type, double mw) {
    return List.of(Reserve.builder("r", type).amountMw(Series.of(mw)).build());
  }

  private static StorageUnit.Builder battery() {
    return StorageUnit.builder("battery", "b")
        .maxLevelMwh(Series.of(100))
        .maxChargeMw(Series.of(20))
        .maxDischargeMw(Series.of(20));
  }

  @Test
  void buildsNoProgramThatCannotFitInMemory() {
    double[] loadMw = new double[50_000];
    loadMw[0] = 100;
    assertThat(
            elastic(
                oneBus(loadMw),
                coal().initialStatus(InitialStatus.offFor(1)).minUpSteps(loadMw.length)))
        .singleElement()
        .asString()
        .contains("the rules conflict", "memory");
  }

  @Test
  void capacity() {
    assertThat(quick(oneBus(100, 200, 937), coal()))
        .containsExactly("hour 3: load is 937 MW, at most 200 MW can run: 737 MW short");
  }

  @Test
  void aPenaltyMakesAShortageFeasible() {
    assertThat(quick(oneBus(937).sheddingPenalty(Series.of(1000)), coal())).isEmpty();
  }

  @Test
  void minimumOutputOfAMustRunUnit() {
    assertThat(quick(oneBus(100, 30), coal().fixedStatuses(List.of(ON))))
        .containsExactly(
            "hour 2: load is 30 MW, the minimum output is 50 MW: 20 MW too much; held up by fixed status: \"coal\"");
  }

  @Test
  void minimumOutputAboveTheLoad() {
    assertThat(
            elastic(
                oneBus(100, 40),
                coal(),
                unit("big", "b", 90, 300).fixedStatuses(List.of(FREE, OFF))))
        .containsExactly(
            "hour 2: load is 40 MW, and the nearest schedule gives 10 MW too much",
            "there would be a schedule without the minimum output of \"coal\"");
  }

  @Test
  void rampFromTheInitialOutput() {
    assertThat(quick(oneBus(100), coalOnAt(60).rampUpMw(25)))
        .containsExactly(
            "hour 1: load is 100 MW, at most 85 MW can run: 15 MW short; held back by initial state and ramp-up limit: \"coal\"");
  }

  @Test
  void rampBetweenSteps() {
    assertThat(quick(oneBus(190, 100), coal().rampDownMw(30).stopCapMw(Series.of(50))))
        .containsExactly(
            "hour 2: load falls by 90 MW, output can fall by at most 50 MW: 40 MW short; held back by ramp, start and stop limits: \"coal\"");
  }

  @Test
  void rampThatAStartWouldAvoid() {
    assertThat(elastic(oneBus(100, 140), coal().rampUpMw(30)))
        .contains(
            "hour 2: load is 140 MW, and the nearest schedule gives 10 MW too little",
            "there would be a schedule without the ramp limits of \"coal\"");
  }

  @Test
  void reserveOnTopOfLoad() {
    assertThat(quick(oneBus(180).reserves(reserve(ReserveType.SPINNING, 35)), coalWithReserve()))
        .containsExactly(
            "hour 1: load is 180 MW and reserve \"r\" needs 35 MW more, at most 200 MW can run: 15 MW short");
  }

  @Test
  void reserveWithNoEligibleUnit() {
    assertThat(quick(oneBus(100).reserves(reserve(ReserveType.REGULATION_UP, 5)), coal()))
        .containsExactly("hour 1: reserve \"r\" needs 5 MW, no unit is eligible: 5 MW short");
  }

  @Test
  void capacityReserve() {
    assertThat(quick(oneBus(180).reserves(reserve(ReserveType.CAPACITY, 35)), coal()))
        .singleElement()
        .asString()
        .contains("hour 1", "\"r\" needs 215 MW of capacity", "\"coal\"", "15 MW short");
  }

  @Test
  void downwardReserve() {
    Case.Builder system = oneBus(60).reserves(reserve(ReserveType.REGULATION_DOWN, 25));

    assertThat(quick(system, coalWithReserve().fixedStatuses(List.of(ON))))
        .singleElement()
        .asString()
        .contains("hour 1", "\"r\" needs 25 MW below", "15 MW short", "\"coal\"");
    assertThat(elastic(system, coalWithReserve()))
        .contains("hour 1: reserve \"r\" needs 25 MW, and the nearest schedule is 15 MW short");
  }

  @Test
  void minimumDownTimeOwed() {
    assertThat(quick(oneBus(0, 80), coal().initialStatus(InitialStatus.offFor(1)).minDownSteps(4)))
        .containsExactly(
            "hour 2: load is 80 MW, at most 0 MW can run: 80 MW short; held back by initial state and minimum down time: \"coal\"");
  }

  @Test
  void minimumUpTimeWithinTheHorizon() {
    assertThat(elastic(oneBus(0, 200, 0), coal().minUpSteps(3), unit("gas", "b", 10, 20)))
        .startsWith("hour 3: load is 0 MW, and the nearest schedule gives 50 MW too much")
        .contains("there would be a schedule without the minimum up and down times of \"coal\"");
  }

  @Test
  void fixedStatusAgainstTheInitialState() {
    assertThat(quick(oneBus(100, 0), coalOnAt(100).minUpSteps(4).fixedStatuses(List.of(FREE, OFF))))
        .containsExactly(
            "hour 2: thermal unit \"coal\" can be neither on (its fixed status is off) nor off (it has been on for at most 2 of the 4 steps of its minimum up time), given its initial state");
  }

  @Test
  void initialOutputOutOfReach() {
    assertThat(quick(oneBus(100), coalOnAt(300).rampDownMw(40).stopCapMw(Series.of(90))))
        .singleElement()
        .asString()
        .contains(
            "hour 1",
            "\"coal\"",
            "from 300 MW its ramp-down limit of 40 MW",
            "minimum output of 50 MW plus its ramp-down limit of 40 MW",
            "initial state");
  }

  @Test
  void unitThatContradictsItselfOnlyAcrossBranches() {
    // On at the root, it cannot be off in node 1. Off at the root, it cannot be on in node 2.
    Case.Builder system =
        Case.builder(Horizon.tree(new int[] {-1, 0, 0}, new double[] {1, 0.5, 0.5}, 60))
            .buses(List.of(bus("b", 60)));
    ThermalUnit.Builder torn =
        coal()
            .fixedStatuses(List.of(FREE, OFF, ON))
            .startCapMw(Series.of(0))
            .stopCapMw(Series.of(0));

    assertThat(String.join("\n", elastic(system, unit("gas", "b", 0, 100), torn)))
        .contains(
            "the rules of \"coal\" contradict each other",
            "without its fixed status",
            "step 2 (node");
  }

  @Test
  void storageThatCannotReachItsLastLevel() {
    assertThat(
            quick(
                oneBus(100, 100).storageUnits(List.of(battery().finalMinLevelMwh(70).build())),
                coal()))
        .containsExactly(
            "hour 2: storage unit \"battery\" must hold at least 70 MWh, and can reach at most 40 MWh: 30 MWh short");
  }

  @Test
  void storageThatRunsEmpty() {
    assertThat(
            elastic(
                oneBus(215, 215).storageUnits(List.of(battery().initialLevelMwh(20).build())),
                coal()))
        .containsExactly(
            "hour 2: load is 215 MW, and the nearest schedule gives 10 MW too little",
            "there would be a schedule without the limits on the storage level of \"battery\"");
  }

  @Test
  void islandWithoutSupply() {
    Case.Builder system =
        oneBus(100)
            .buses(List.of(bus("b", 100), bus("x", 7), bus("y", 5)))
            .lines(List.of(line("l", "x", "y", 1).build()));

    assertThat(quick(system, coal()))
        .containsExactly(
            "hour 1: in the island of buses \"x\", \"y\", load is 12 MW, at most 0 MW can run: 12 MW short");
  }

  @Test
  void scenariosThatNeedDifferentCommitments() {
    List<ThermalUnit> units = List.of(coal().build());
    var scenarios =
        Scenarios.of(
            oneBus(150).thermalUnits(units).scenarioName("cold").build(),
            oneBus(0).thermalUnits(units).scenarioName("mild").build());

    assertThat(Diagnosis.explain(scenarios, Deadline.none()))
        .startsWith(
            "hour 1 of scenario \"mild\": load is 0 MW, and the nearest schedule gives 50 MW too much");
  }

  @Test
  void countsRepeatsAfterTheFirstFew() {
    assertThat(quick(oneBus(300, 300, 300, 300, 300), coal()))
        .hasSize(4)
        .endsWith("further steps that are short of power: 2");
  }

  @Test
  void givesAdviceWhenThereIsNoTimeToExplain() {
    assertThat(Diagnosis.explain(with(oneBus(40), coal()), new Deadline(0, () -> false)))
        .singleElement()
        .asString()
        .contains("penalty");
  }

  @Test
  void warnsOfUnitsThatCanNeverStartOrStop() {
    Series low = Series.of(10);
    Scenarios scenarios =
        with(
            oneBus(100, 100),
            coal().startCapMw(low).stopCapMw(low),
            unit("oil", "b", 20, 30).stopCapWithSpinningMw(low),
            unit("gas", "b", 10, 30).startCapMw(low).stopCapMw(low),
            unit("nuclear", "b", 20, 30).stopCapMw(low).fixedStatuses(List.of(ON)));

    assertThat(Diagnosis.warnings(scenarios))
        .containsExactly(
            "Thermal unit \"coal\" can never start: its start-up limit is below its minimum output.",
            "2 thermal units can never stop, as their shut-down limit is below their minimum output: \"coal\", \"oil\".");
  }

  @Test
  void quickChecksCondemnOnlyInfeasibleCases() {
    int condemned = 0;
    for (int seed = 0; seed < 400; seed++) {
      Scenarios scenarios = strained(seed);
      List<String> reasons = Diagnosis.quick(scenarios);
      if (!reasons.isEmpty()) {
        condemned++;
        assertThat(PlainModel.solve(scenarios).isFeasible())
            .as("seed %d: %s", seed, reasons)
            .isFalse();
      }
    }
    assertThat(condemned).isGreaterThan(50);
  }

  /** A random system whose load jumps about at one node. */
  private static Scenarios strained(int seed) {
    Case system =
        RandomSystems.mixed(seed).without(Feature.TWO_STAGE).units(2).build().cases().get(0);
    var random = new Random(31L * seed);
    int nodes = system.horizon().nodes();
    int odd = random.nextInt(nodes);
    double factor = 2.5 * random.nextDouble();
    List<Bus> buses =
        system.buses().stream()
            .map(
                bus ->
                    bus(
                        bus.name(),
                        IntStream.range(0, nodes)
                            .mapToDouble(n -> bus.loadMw().at(n) * (n == odd ? factor : 1))
                            .toArray()))
            .toList();
    return Scenarios.of(system.toBuilder().buses(buses).build());
  }
}
