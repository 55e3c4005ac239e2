package io.gridhull.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.Decomposition;
import io.gridhull.internal.search.Search;
import io.gridhull.internal.search.SearchSettings;
import io.gridhull.internal.search.SearchSettings.Method;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SweepTest {
  private static final int STEPS = 130;

  @Test
  void sweepsALongHorizonToAScheduleThatTheSearchThenProves() {
    Scenarios problem = week();
    var settings = new SearchSettings(Method.AUTO, 2);
    var incumbent = new Incumbent(new Verifier(problem)::appraise, 0.01, (bound, cost) -> {});
    double hull = Decomposition.hullBound(problem, 2, Deadline.none());

    Sweep.offer(problem, 2, incumbent, Deadline.none(), steps -> {});
    double swept = incumbent.cost();
    assertThat(incumbent.bound()).isEqualTo(Double.NEGATIVE_INFINITY);
    Search.solve(problem, settings, incumbent, Deadline.none());

    assertThat(Search.wantsSweep(problem, settings)).isTrue();
    assertThat(swept).isBetween(hull, 1.01 * hull);
    assertThat(incumbent.isSettled()).isTrue();
    assertThat(incumbent.bound()).isLessThanOrEqualTo(hull + 0.1);
  }

  @Test
  void theMonitorHearsOfEachWindow() {
    List<Integer> heard = new ArrayList<>();
    var monitor =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return false;
          }

          @Override
          public void swept(int stepsDone, int steps) {
            heard.add(steps - stepsDone);
          }
        };
    Solve.inOnePiece(week(), LateFaultsTest.SETTINGS, List.of(), monitor);
    assertThat(heard).containsExactly(98, 66, 34, 0);
  }

  private static Scenarios week() {
    double[] loadMw =
        IntStream.range(0, STEPS)
            .mapToDouble(t -> 600 + 300 * Math.sin(t * Math.PI / 12))
            .toArray();
    List<ThermalUnit> units =
        IntStream.range(0, 12)
            .mapToObj(
                g ->
                    ThermalUnit.builder("g" + g, "b")
                        .curve(CostCurve.quadratic(30, 100, 100, 15 + 2 * g, 0))
                        .minUpSteps(1 + g % 4)
                        .startupCost(SwitchingCost.of(200))
                        .build())
            .toList();
    Bus bus = Bus.builder("b").loadMw(Series.of(loadMw)).build();
    return Scenarios.of(
        Case.builder(Horizon.chain(STEPS, 60)).buses(List.of(bus)).thermalUnits(units).build());
  }
}
