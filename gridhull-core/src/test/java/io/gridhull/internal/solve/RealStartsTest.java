package io.gridhull.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.Formulation;
import io.gridhull.Method;
import io.gridhull.internal.io.solution.SolutionReader;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.testing.Feature;
import io.gridhull.testing.RandomSystems;
import io.gridhull.testing.RealSystems;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Warm starts and single scenarios of cases with every feature. */
class RealStartsTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  @Test
  void aSolutionFileStartsTheSameCaseAsItIsAndAChangedOneAfterRepair(@TempDir Path folder) {
    int started = 0;
    for (int seed = 0; seed < Integer.getInteger("seeds", 12); seed++) {
      Scenarios problem = RealSystems.mixed(seed, 4);
      var settings =
          new Settings(
              1e-6,
              NONE,
              1,
              Method.MIP,
              seed % 2 == 0 ? List.of(Formulation.values()).get(seed / 2 % 4) : null,
              null,
              NONE,
              0);
      Outcome first = Solve.inOnePiece(problem, settings, List.of(), () -> false);
      if (first.audit() == null) {
        continue;
      }
      started++;
      first.solution().write(folder.resolve("first.json"));
      List<Schedule> start = SolutionReader.open(folder.resolve("first.json")).readStart(problem);
      assertThat(new Verifier(problem).appraise(start))
          .as("seed " + seed)
          .isCloseTo(first.cost(), within(1e-6));
      Scenarios other =
          RealSystems.add(
              seed + 100,
              RandomSystems.mixed(seed).steps(4).and(Feature.SHEDDING).build(),
              RealSystems.someTraits(seed));
      if (other.cases().size() == problem.cases().size()) {
        Outcome cold = Solve.inOnePiece(other, settings, List.of(), () -> false);
        Outcome warm =
            Solve.inOnePiece(
                other,
                settings,
                SolutionReader.open(folder.resolve("first.json")).readStart(other),
                () -> false);
        assertThat(warm.cost())
            .as("seed " + seed)
            .isCloseTo(cold.cost(), within(0.01 + 1e-5 * Math.abs(first.cost())));
      }
      assertThat(Foresight.of(problem, settings, Deadline.none()).orElseThrow().bound())
          .as("seed " + seed)
          .isLessThanOrEqualTo(first.cost() + 0.01);
    }
    assertThat(started).isGreaterThan(5);
  }
}
