package io.gridhull.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.Search;
import io.gridhull.internal.search.SearchSettings;
import io.gridhull.internal.verify.Derived;
import io.gridhull.internal.verify.Ledger;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.Line;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.ThermalUnit;
import io.gridhull.testing.Feature;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.RandomSystems;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The order and the names of the buses choose the reference bus, and must change nothing else. */
class BusOrderTest {
  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void shufflingAndRenamingBusesChangesNoCostOrFlow(int seed) {
    Case system =
        RandomSystems.with(
                seed, Feature.NETWORK, Feature.ISLANDS, Feature.SHEDDING, Feature.SWITCHING_COSTS)
            .steps(3)
            .build()
            .cases()
            .get(0);
    Case disguised = disguised(system, new Random(seed));
    double optimum = PlainModel.solve(Scenarios.of(system)).cost();

    for (SearchSettings.Method method :
        List.of(SearchSettings.Method.MIP, SearchSettings.Method.DECOMPOSITION)) {
      assertThat(solve(system, method).cost()).isCloseTo(optimum, within(1e-2));
      assertThat(solve(disguised, method).cost()).isCloseTo(optimum, within(1e-2));
    }

    // Optima need not be unique, so flows are compared for one and the same dispatch.
    List<Schedule> schedule = solve(system, SearchSettings.Method.MIP).schedules().orElseThrow();
    Ledger before = new Verifier(Scenarios.of(system)).check(schedule).ledger(0);
    for (int n = 0; n < 3; n++) {
      int node = n;
      double[] injection =
          disguised.buses().stream()
              .mapToDouble(
                  bus -> before.get(Derived.NET_INJECTION_MW, bus.name().substring(1)).at(node))
              .toArray();
      assertThat(Grid.of(disguised).flows(injection))
          .containsExactly(
              system.lines().stream()
                  .mapToDouble(l -> before.get(Derived.FLOW_MW, l.name()).at(node))
                  .toArray(),
              within(1e-5));
    }
  }

  private static Incumbent solve(Case system, SearchSettings.Method method) {
    var scenarios = Scenarios.of(system);
    var incumbent = new Incumbent(new Verifier(scenarios)::appraise, 0, (bound, cost) -> {});
    Search.solve(scenarios, new SearchSettings(method, null, null, 1), incumbent, Deadline.none());
    return incumbent;
  }

  /** Shuffles the buses, and puts a random letter before each name. */
  private static Case disguised(Case system, Random random) {
    int salt = 1 + random.nextInt(25);
    UnaryOperator<String> name =
        old -> (char) ('a' + Math.floorMod(salt * old.hashCode(), 26)) + old;
    List<Bus> buses = new ArrayList<>();
    system
        .buses()
        .forEach(b -> buses.add(Bus.builder(name.apply(b.name())).loadMw(b.loadMw()).build()));
    Collections.shuffle(buses, random);
    return system.toBuilder()
        .buses(buses)
        .lines(
            system.lines().stream()
                .map(
                    line ->
                        Line.builder(
                                line.name(), name.apply(line.source()), name.apply(line.target()))
                            .susceptance(line.susceptance())
                            .normalLimitMw(line.normalLimitMw())
                            .emergencyLimitMw(line.emergencyLimitMw())
                            .overloadPenalty(line.overloadPenalty())
                            .build())
                .toList())
        .thermalUnits(
            system.thermalUnits().stream()
                .map(
                    unit ->
                        ThermalUnit.builder(unit.name(), name.apply(unit.bus()))
                            .curves(unit.curves())
                            .startupCost(unit.startupCost())
                            .shutdownCost(unit.shutdownCost())
                            .initialStatus(unit.initialStatus())
                            .initialMw(unit.initialMw())
                            .build())
                .toList())
        .profiledUnits(
            system.profiledUnits().stream()
                .map(
                    unit ->
                        ProfiledUnit.builder(unit.name(), name.apply(unit.bus()))
                            .maxMw(unit.maxMw())
                            .costPerMw(unit.costPerMw())
                            .build())
                .toList())
        .build();
  }
}
