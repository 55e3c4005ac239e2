package io.gridhull.internal.mip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.lp.MpsFiles;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.Scenarios;
import io.gridhull.testing.Feature;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.RandomSystems;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExportTest {
  @TempDir Path folder;

  static IntStream seeds() {
    return Problems.seeds(4);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aSolverThatReadsTheFileFindsTheOptimum(int seed) throws IOException {
    var systems = RandomSystems.mixed(seed).units(3).steps(3).and(Feature.NETWORK);
    Scenarios scenarios = systems.build();
    var plan = new MipPlan().formulation(List.of(UnitFormulation.values()).get(seed % 4));
    double found =
        MpsFiles.optimum(
            Export.of(scenarios, plan, Deadline.none()).program(), folder.resolve("case.mps"));
    assertThat(found).isCloseTo(PlainModel.solve(scenarios).cost(), within(0.05));
  }
}
