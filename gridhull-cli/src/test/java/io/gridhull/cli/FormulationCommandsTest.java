package io.gridhull.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With a peak of 145 MW the optimum is 6,350 $; relaxed, gas runs half and saves 50 $. */
class FormulationCommandsTest {
  @TempDir Path folder;

  private Path small(double peakMw) throws IOException {
    return SmallCase.write(folder.resolve("case.json"), peakMw);
  }

  @ParameterizedTest
  @ValueSource(strings = {"basic", "tight", "strong", "extended", "hull"})
  void boundPrintsJson(String formulation) throws IOException {
    Cli bound = Cli.run("bound", small(145), "--formulation", formulation);
    assertThat(bound.status()).isZero();
    assertThat(bound.out().strip()).matches("\\{\"Bound \\(\\$\\)\": (6300\\.000|6299\\.999)\\d*}");
    assertThat(Cli.run("bound", small(500), "--formulation", formulation).status()).isEqualTo(3);
  }

  @Test
  void compareShowsEveryFormulation() throws IOException {
    Cli compare = Cli.run("compare", small(145), "--gap", 0);
    assertThat(compare.status()).isZero();
    assertThat(compare.out())
        .containsPattern("basic +tight +strong +extended")
        .containsPattern("Root bound \\(\\$\\)( +6,300.00){4}")
        .containsPattern("Cost \\(\\$\\)( +6,350.00){4}");
  }

  @Test
  void exportWritesReadableNamesAndSparesTheCase() throws IOException {
    Path file = folder.resolve("case.mps");
    assertThat(Cli.run("export", small(145), "-o", file).status()).isZero();
    assertThat(Files.readString(file))
        .contains("on(gas,2)", "balance(system,3)")
        .endsWith("ENDATA\n");
    assertThat(Cli.run("export", small(145)).out()).isEqualTo(Files.readString(file));
    assertThat(Cli.run("export", small(145), "-o", small(145)).status()).isEqualTo(2);
    assertThat(Cli.run("export", small(145), "--state-graph").status()).isEqualTo(2);
  }
}
