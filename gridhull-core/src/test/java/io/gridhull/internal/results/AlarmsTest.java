package io.gridhull.internal.results;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridhull.internal.io.solution.SolutionSummary;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.testing.Parts;
import java.util.List;
import org.junit.jupiter.api.Test;

class AlarmsTest {
  @Test
  void aRunFarFromItsGapSaysSoAndOneNearItDoesNot() {
    Case system = Parts.oneBus(50).sheddingPenalty(Series.of(100)).build();
    Schedule shed = Schedule.builder().set(Quantity.LOAD_SHED_MW, "b", Series.of(50)).build();
    Audit audit = new Verifier(Scenarios.of(system)).check(List.of(shed));
    assertThat(
            Alarms.verdicts(
                new SolutionSummary("feasible", 5000, 1000, 0.8, 1, List.of()), audit, 0.001))
        .satisfiesExactly(
            first -> assertThat(first).contains("FAR FROM THE GAP", "80%", "allow more time"),
            second -> assertThat(second).contains("100% of the cost", "may avoid them"));
    assertThat(
            Alarms.verdicts(
                new SolutionSummary("feasible", 5000, 4900, 0.02, 1, List.of()), audit, 0.01))
        .singleElement()
        .asString()
        .contains("the case itself is short");
  }
}
