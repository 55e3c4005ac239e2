package io.gridhull.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridhull.Gridhull;
import io.gridhull.internal.io.solution.SolutionSummary;
import io.gridhull.internal.io.solution.SolutionWriter;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.Scenarios;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.RealSystems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CaseWriterTest {
  @TempDir Path folder;

  private Case copy(Case system) {
    Path file = folder.resolve("copy.json.gz");
    Gridhull.write(system, file);
    return Gridhull.read(file);
  }

  @Test
  void everyRandomCaseComesBackEqual() {
    for (int seed = 0; seed < Integer.getInteger("seeds", 300); seed++) {
      Case system =
          RealSystems.mixed(seed, 5).cases().get(0).toBuilder().pricesPerMwh(seed % 2 == 0).build();
      Case copy = copy(system);
      // Compounding a loss over another period cannot be undone to the last bit.
      assertThat(copy)
          .as("seed " + seed)
          .usingRecursiveComparison()
          .ignoringFields("warnings", "source", "storageUnits.lossFactor")
          .isEqualTo(system);
      assertThat(copy(copy)).as("seed " + seed).isEqualTo(copy);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"day-ahead", "network", "combined-cycle", "scenario-tree"})
  void anExampleComesBackEqualWithoutTheKeysForExactCopies(String name) throws IOException {
    Case system = Gridhull.read(Path.of("../examples", name + ".json"));
    Gridhull.write(system, folder.resolve("copy.json"));
    assertThat(Gridhull.read(folder.resolve("copy.json"))).isEqualTo(system);
    // A plant's transitions do need caps: they carry its turbines' start-up and shut-down limits.
    assertThat(Files.readString(folder.resolve("copy.json")).contains(" cap "))
        .isEqualTo(name.equals("combined-cycle"));
  }

  @Test
  void aSolutionWithEveryKeyVerifiesFromItsFile() {
    for (int seed = 0; seed < 25; seed++) {
      Scenarios problem = RealSystems.mixed(seed, 3);
      PlainModel.Optimum optimum = PlainModel.solve(problem);
      if (optimum.isFeasible()) {
        Path file = folder.resolve("solution.json");
        new SolutionWriter(
                problem,
                new SolutionSummary("optimal", optimum.cost(), Double.NaN, 0, 0, List.of()))
            .schedules(optimum.schedules(), new Verifier(problem).check(optimum.schedules()))
            .write(file);
        assertThat(Gridhull.verify(problem, file).violations()).as("seed " + seed).isEmpty();
      }
    }
  }
}
