package io.gridhull.internal.solve;

import static io.gridhull.testing.Parts.oneBus;
import static io.gridhull.testing.Parts.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.Method;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Which of several equally cheap schedules is written. */
class TiesTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final ThermalUnit GAS =
      unit("gas", "b", 0, 200).curve(CostCurve.quadratic(0, 200, 0, 30, 0)).build();

  private static StorageUnit.Builder store() {
    return StorageUnit.builder("store", "b")
        .maxLevelMwh(Series.of(30))
        .maxChargeMw(Series.of(15))
        .maxDischargeMw(Series.of(15));
  }

  private static Outcome solve(Case.Builder system, Method method, double windowHours) {
    var settings = new Settings(0, NONE, 1, method, null, null, windowHours, 0);
    return Solve.run(
        Scenarios.of(system.build()), settings, List.of(), Checkpoints.NONE, () -> false);
  }

  @ParameterizedTest
  @EnumSource
  void aStoreWithNothingToGainStaysIdle(Method method) {
    StorageUnit store = store().initialLevelMwh(15).finalMinLevelMwh(15).build();
    Outcome outcome =
        solve(
            oneBus(70, 70, 70).thermalUnits(List.of(GAS)).storageUnits(List.of(store)),
            method,
            NONE);
    for (Quantity flow : List.of(Quantity.CHARGE_MW, Quantity.DISCHARGE_MW)) {
      Series mw = outcome.schedules().get(0).get(flow, "store");
      assertThat(IntStream.range(0, 3).mapToDouble(mw::at).sum()).isCloseTo(0, within(1e-6));
    }
    assertThat(outcome.warnings()).isEmpty();
  }

  @Test
  void aWindowFillsTheStoreFromWindThatItWouldSpill() {
    ProfiledUnit wind = ProfiledUnit.builder("wind", "b").maxMw(Series.of(90, 90, 0, 0)).build();
    Case.Builder system =
        oneBus(40, 40, 40, 40)
            .thermalUnits(List.of(GAS))
            .profiledUnits(List.of(wind))
            .storageUnits(List.of(store().build()));
    assertThat(solve(system, Method.AUTO, 2).cost()).isCloseTo(30 * (80 - 30), within(1e-4));
  }

  @Test
  void aStoreThatMustBurnASurplusIsNamed() {
    ThermalUnit coal = unit("coal", "b", 50, 90).fixedStatuses(List.of(FixedStatus.ON)).build();
    StorageUnit full = store().initialLevelMwh(30).chargeEfficiency(Series.of(0.5)).build();
    Outcome outcome =
        solve(
            oneBus(47).thermalUnits(List.of(coal)).storageUnits(List.of(full)), Method.AUTO, NONE);
    assertThat(outcome.warnings()).singleElement().asString().contains("\"store\"", "at once");
  }

  @Test
  void spareReserveDoesNotKeepAUnitOnInTheNextWindow() {
    ThermalUnit peak =
        unit("peak", "b", 20, 100)
            .curve(CostCurve.quadratic(20, 100, 900, 50, 0))
            .stopCapWithSpinningMw(Series.of(40))
            .reserveOffers(List.of(ReserveOffer.of("r")))
            .build();
    Reserve reserve = Reserve.builder("r", ReserveType.SPINNING).amountMw(Series.of(8, 0)).build();
    Case.Builder system =
        oneBus(20, 20).thermalUnits(List.of(peak, GAS)).reserves(List.of(reserve));
    var schedule = solve(system, Method.AUTO, 1).schedules().get(0);
    assertThat(schedule.reserveMw("r", "peak").at(0)).isCloseTo(8, within(1e-6));
    assertThat(schedule.isOn("peak", 1)).isFalse();
  }

  @Test
  void aWarmStartIsRepairedThoughAUnitLimitsTwoProducts() {
    ThermalUnit limited =
        GAS.toBuilder()
            .rampUpMw(30)
            .rampDownMw(30)
            .reserveOffers(
                List.of(ReserveOffer.of("a").withLimitMw(40), ReserveOffer.of("b").withLimitMw(40)))
            .build();
    List<Reserve> products =
        List.of(
            Reserve.builder("a", ReserveType.SPINNING).amountMw(Series.of(2)).build(),
            Reserve.builder("b", ReserveType.REGULATION_UP).amountMw(Series.of(2)).build());
    Case.Builder before = oneBus(20, 20).thermalUnits(List.of(limited)).reserves(products);
    Case after = oneBus(20, 25).thermalUnits(List.of(limited)).reserves(products).build();
    var start = solve(before, Method.AUTO, NONE).schedules();
    Outcome outcome =
        Solve.inOnePiece(Scenarios.of(after), LateFaultsTest.SETTINGS, start, () -> false);
    assertThat(outcome.cost()).isCloseTo(30 * 45, within(1e-4));
    assertThat(outcome.warnings()).singleElement().asString().contains("was repaired");
  }
}
