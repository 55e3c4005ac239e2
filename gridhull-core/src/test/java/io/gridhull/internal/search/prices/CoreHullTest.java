package io.gridhull.internal.search.prices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.mip.RootBound;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Workers;
import io.gridhull.internal.search.dual.Blocks;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.dual.StartingPrices;
import io.gridhull.model.Scenarios;
import io.gridhull.testing.Feature;
import io.gridhull.testing.RandomSystems;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoreHullTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void itsPricesReachTheLinearBoundOfTheExtendedFormulation(int seed) {
    Scenarios problem =
        RandomSystems.with(
                seed,
                Feature.MINIMUM_TIMES,
                Feature.RAMPS,
                Feature.START_STOP_LIMITS,
                Feature.SHEDDING,
                Feature.NETWORK)
            .steps(6)
            .build();
    Deadline deadline = Deadline.none();
    double hull =
        RootBound.of(problem, new MipPlan().formulation(UnitFormulation.EXTENDED), deadline)
            .dollars();
    var coupling = new Coupling(problem);
    try (var workers = new Workers(1)) {
      var lagrangian = new Lagrangian(coupling, Blocks.of(coupling, deadline), workers);
      var start = new StartingPrices(lagrangian, unused -> {}, deadline);
      assertThat(CoreHull.converge(lagrangian, start.typicalPrice(), deadline)).isTrue();
      lagrangian.setDuals(coupling.centers());
      assertThat(lagrangian.bound()).isCloseTo(hull, within(0.02 + 1e-6 * hull));
    }
  }
}
