package io.gridhull.internal.io.pypsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.Gridhull;
import io.gridhull.model.Case;
import io.gridhull.model.Line;
import io.gridhull.model.Scenarios;
import io.gridhull.testing.Damage;
import io.gridhull.testing.PlainModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The files come from {@code make.py} beside them. The Python package's tests meet PyPSA itself.
 */
class PypsaReaderTest {
  private static final Path SAVED = Path.of("src/test/resources/pypsa");

  /** By PyPSA 1.1.2 with HiGHS. */
  private static final double OPTIMUM = 18_625.895746;

  @TempDir Path folder;

  private Path copy() throws IOException {
    for (Path file : Damage.files(SAVED.resolve("network"))) {
      Files.copy(file, folder.resolve(file.getFileName().toString()));
    }
    return folder;
  }

  private void addColumn(String list, String heading, String value) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve(list + ".csv"));
    Files.write(
        folder.resolve(list + ".csv"),
        IntStream.range(0, lines.size())
            .mapToObj(i -> lines.get(i) + "," + (i == 0 ? heading : value))
            .toList());
  }

  @Test
  void bothLayoutsGiveOneCaseWithPypsasOptimum() {
    Case system = Gridhull.read(SAVED.resolve("network.nc"));
    assertThat(Gridhull.read(SAVED.resolve("network"))).isEqualTo(system);
    assertThat(system.horizon().timestamps())
        .startsWith("2031-05-01T00:00:00", "2031-05-01T02:00:00");
    assertThat(system.lines()).extracting(Line::name).containsExactly("1", "1 (transformer)", "2");
    assertThat(PlainModel.solve(Scenarios.of(system)).cost()).isCloseTo(OPTIMUM, within(1e-3));
  }

  @Test
  void aPhaseShiftCountsOnlyFromTheVersionThatAppliesIt() throws IOException {
    copy();
    addColumn("transformers", "phase_shift", "1");
    Case old = Gridhull.read(folder);
    assertThat(old.lines()).allMatch(line -> line.phaseShiftMw() == 0);
    assertThat(old.warnings()).anyMatch(line -> line.contains("phase_shift"));
    Files.writeString(folder.resolve("network.csv"), "name,pypsa_version\nn,1.3.0\n");
    assertThat(Gridhull.read(folder).lines().get(2).phaseShiftMw())
        .isCloseTo(-300 * Math.toRadians(1), within(1e-9));
  }

  @Test
  void whatIsNotModelledIsRefusedAllTogether() throws IOException {
    copy();
    addColumn("generators", "p_nom_extendable", "True");
    addColumn("links", "bus2", "b");
    addColumn("stores", "marginal_cost_storage", "1");
    assertThatThrownBy(() -> Gridhull.read(folder))
        .hasMessageContainingAll(
            "generators.csv, line 2: Generator \"wind\": \"p_nom_extendable\"",
            "fix_optimal_capacities",
            "Link \"fill\": \"bus2\"",
            "Store \"tank\": \"marginal_cost_storage\"");
  }

  @Test
  void damagedFilesAreRefusedInPlainWords() throws IOException {
    Damage.fuzz(Damage.files(copy()), 200, () -> Gridhull.read(folder));
    Path file = Files.copy(SAVED.resolve("network.nc"), folder.resolve("network.nc"));
    Damage.fuzz(List.of(file), 40, () -> Gridhull.read(file));
  }
}
