package io.gridhull.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.io.AtomicFile;
import io.gridhull.internal.io.CaseReader;
import io.gridhull.internal.io.cases.CaseQuery;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreeMakerTest {
  private static final Path NETWORK = Path.of("../examples/network.json");

  @TempDir Path folder;

  private Case written(TreeMaker maker) {
    Path file = folder.resolve("tree.json");
    AtomicFile.write(file, maker::writeTo);
    return CaseReader.read(file);
  }

  private Case branched(long seed, String... names) {
    var maker = new TreeMaker(CaseQuery.of(NETWORK), List.of(names));
    maker.branch(List.of(3, 1, 2), List.of(), 0.1, seed);
    return written(maker);
  }

  private static double mean(Horizon tree, int step, IntToDoubleFunction value) {
    return IntStream.range(0, tree.nodes())
        .filter(n -> tree.step(n) == step)
        .mapToDouble(n -> tree.probability(n) * value.applyAsDouble(n))
        .sum();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void errorsKeepTheForecastAndReachTheirDeviation(long seed) {
    Series forecast = CaseReader.read(NETWORK).buses().get(3).loadMw();
    Case system = branched(seed);
    Horizon tree = system.horizon();
    Series load = system.buses().get(3).loadMw();
    assertThat(TreeMaker.scenarios(tree)).isEqualTo(6);
    for (int step = 0; step < 24; step++) {
      double expected = forecast.at(step);
      assertThat(mean(tree, step, load::at)).isCloseTo(expected, within(1e-5));
      assertThat(mean(tree, step, n -> Math.pow(load.at(n) / expected - 1, 2)))
          .isCloseTo(0.01 * step / 23, within(1e-7));
    }
  }

  @Test
  void theSeedDecidesAndOnlyTheNamedSeriesVaries() {
    Case system = branched(1, "Hills wind");
    Series wind = system.profiledUnits().get(0).maxMw();
    assertThat(branched(1, "Hills wind").profiledUnits().get(0).maxMw()).isEqualTo(wind);
    assertThat(branched(2, "Hills wind").profiledUnits().get(0).maxMw()).isNotEqualTo(wind);
    assertThat(wind.at(1)).isNotEqualTo(wind.at(2));
    assertThat(system.buses().get(3).loadMw().at(1))
        .isEqualTo(system.buses().get(3).loadMw().at(2));
  }

  @Test
  void badRequestsAreRefusedAtOnce() {
    var maker = new TreeMaker(CaseQuery.of(NETWORK), List.of());
    assertThatThrownBy(() -> maker.branch(Collections.nCopies(23, 2), List.of(), 0.1, 1))
        .hasMessageContaining("16777215 nodes");
    assertThatThrownBy(() -> maker.branch(Collections.nCopies(23, 1000), List.of(), 0.1, 1))
        .hasMessageContaining("1.0e+69 nodes");
    assertThatThrownBy(() -> maker.branch(List.of(2, 2), List.of(5, 5), 0.1, 1))
        .hasMessageContaining("increasing steps from 2 to 24");
    assertThatThrownBy(() -> maker.branch(List.of(2), List.of(), 5, 1))
        .hasMessageContaining("0.05 for 5%");
    assertThatThrownBy(() -> new TreeMaker(CaseQuery.of(NETWORK), List.of("Hill wind")))
        .hasMessageContaining("the nearest is \"Hills wind\"");
    assertThatThrownBy(
            () -> new TreeMaker(CaseQuery.of(Path.of("../examples/scenario-tree.json")), List.of()))
        .hasMessageContaining("tree already");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 40})
  void reductionHasTheSizeAskedForAndKeepsEveryMean(int scenarios) {
    var random = new Random(scenarios);
    double[][] paths = new double[8][40];
    for (int step = 1; step < paths.length; step++) {
      for (int path = 0; path < 40; path++) {
        paths[step][path] = paths[step - 1][path] + random.nextGaussian();
      }
    }
    var reduction = new PathReduction(paths, scenarios);
    Horizon tree = reduction.tree(60);
    double[] values = reduction.values();
    assertThat(TreeMaker.scenarios(tree)).isEqualTo(scenarios);
    for (int step = 0; step < paths.length; step++) {
      assertThat(mean(tree, step, n -> values[n]))
          .isCloseTo(Arrays.stream(paths[step]).average().orElseThrow(), within(1e-9));
    }
  }

  private Path threeSteps() throws IOException {
    return Files.writeString(
        folder.resolve("case.json"),
        """
        {"parameters": {"Time horizon (h)": 3}, "Generators": {},
         "BUSES": {"a": {"load (mw)": 10}, "b": {"Load (MW)": 30}}}""");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "40,40,40,40\n20,20,20,60\n8,8,32,80\n",
        "Load samples\n\nhour;p1;p2;p3;p4\r\n1;40;40;40;40,0\r\n2;20;20;20;60\r\n3;8;8;32;80\r\n",
        "a,b,c,d,hour,note\n40,40,40,40,7,x\n20,20,20,60,8,y\n8,8,32,80,9,z\n",
        ",0,1,2\n0,40,20,8\n1,40,20,8\n2,40,20,32\n3,40,60,80\n",
        "path\tt1\tt2\tt3\nw\t40\t20\t8\nx\t40\t20\t8\ny\t40\t20\t32\nz\t40\t60\t80\n"
      })
  void pathsThatFormATreeGiveThatTree(String csv) throws IOException {
    var maker = new TreeMaker(CaseQuery.of(threeSteps()), List.of());
    maker.reduce(Files.writeString(folder.resolve("paths.csv"), csv), 4);
    Case system = written(maker);
    assertThat(system.horizon())
        .isEqualTo(
            Horizon.tree(
                new int[] {-1, 0, 0, 1, 1, 2},
                new double[] {1, 0.75, 0.25, 2.0 / 3, 1.0 / 3, 1},
                60));
    assertThat(system.buses().get(0).loadMw()).isEqualTo(Series.of(10, 5, 15, 2, 8, 20));
    assertThat(maker.warnings())
        .containsExactly("The 4 paths make only 3 different scenarios, not 4.");
  }

  private void assertRefused(String csv, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("paths.csv"), csv);
    assertThatThrownBy(() -> PathFile.read(file, 3)).hasMessageContainingAll("paths.csv", message);
  }

  @Test
  void unclearPathFilesAreRefused() throws IOException {
    assertRefused("5,6\n7,x\n9,9\n", "line 2: column 2 holds \"x\"");
    assertRefused("5,6\n7\n9,9\n", "line 2: there are 1 cells");
    assertRefused("5,6\n7,8\n", "2 rows of 2 values, but the case has 3 steps");
    assertRefused("5,6,9\n7,8,9\n4,4,4\n", "both the rows and the columns may be the steps");
    assertRefused("1,200;5\n7;8\n4;4\n", "\"1,200\" may mark decimals or thousands");
    assertRefused("", "there are no numbers");
  }
}
