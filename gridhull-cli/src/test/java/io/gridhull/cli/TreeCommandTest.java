package io.gridhull.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridhull.Gridhull;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TreeCommandTest {
  private static final String DAY = "../examples/day-ahead.json";
  private static final String PATHS = "../examples/wind-paths.csv";

  @TempDir Path folder;

  @Test
  void writesTheSameCaseToAFileAndToStandardOutput() {
    Path file = folder.resolve("tree.json");
    Cli run = Cli.run("tree", DAY, "--branching", "3,2", "--at", "23,24", "-o", file);
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("Scenarios: 6. Nodes: 31.");
    assertThat(Gridhull.read(file).horizon().nodes()).isEqualTo(22 + 3 + 6);
    assertThat(file).hasContent(Cli.run("tree", DAY, "--branching", "3,2", "--at", "23,24").out());
  }

  @Test
  void reducesPaths() {
    Cli run = Cli.run("tree", DAY, "--paths", PATHS, "--vary", "High Fell wind", "--scenarios", 5);
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("Scenarios: 5.");
  }

  @Test
  void refusesMixedWaysAndATreeTooLarge() {
    assertRefused(Cli.run("tree", DAY), "Give either --branching");
    assertRefused(
        Cli.run("tree", DAY, "--paths", PATHS, "--scenarios", 2, "--seed", 3), "--seed goes with");
    assertRefused(
        Cli.run("tree", DAY, "--branching", "2000,2000", "--at", "23,24"), "4002022 nodes");
  }

  private static void assertRefused(Cli run, String message) {
    assertThat(run.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(run.err()).contains(message);
  }
}
