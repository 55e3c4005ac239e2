package io.gridhull.internal.mip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Horizon;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.List;
import org.junit.jupiter.api.Test;

class SequentialTest {
  /** Coal is cheapest for 100 MW, but holds no reserve. */
  private static Sequential clear(double coalMinMw) {
    var coal =
        ThermalUnit.builder("coal", "b").curve(CostCurve.quadratic(coalMinMw, 100, 900, 10, 0));
    var gas =
        ThermalUnit.builder("gas", "b")
            .curve(CostCurve.quadratic(50, 150, 0, 20, 0))
            .reserveOffers(List.of(ReserveOffer.of("spin")));
    Case system =
        Case.builder(Horizon.chain(1, 60))
            .buses(List.of(Bus.builder("b").loadMw(Series.of(100)).build()))
            .reserves(
                List.of(
                    Reserve.builder("spin", ReserveType.SPINNING).amountMw(Series.of(20)).build()))
            .thermalUnits(List.of(coal.build(), gas.build()))
            .build();
    return Sequential.clear(
        Scenarios.of(system),
        (stage, problem) -> {
          Incumbent incumbent = Problems.exact(problem);
          MipSearch.solve(problem, new MipPlan(), incumbent, Deadline.none());
          return incumbent;
        });
  }

  @Test
  void keepsTheUnitsCommittedForEnergy() {
    Sequential result = clear(40);
    assertThat(result.energy().cost()).isCloseTo(1900, within(1e-6));
    assertThat(result.isInfeasible()).isFalse();
    assertThat(result.verdict()).contains("costs $2,400.00", "together $2,000.00", "saves $400.00");
  }

  @Test
  void isInfeasibleIfThoseUnitsLeaveNoRoom() {
    Sequential result = clear(60);
    assertThat(result.isInfeasible()).isTrue();
    assertThat(result.verdict()).contains("infeasible", "together costs $2,000.00");
  }
}
