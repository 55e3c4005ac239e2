package io.gridhull.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridhull.Gridhull;
import io.gridhull.cli.Main;
import io.gridhull.model.Case;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class BenchTest {
  @TempDir Path folder;

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void tablesRunsMadeApartAndFlagsAContradictedAnswer() throws IOException {
    GeneratedCases.write("fleet-6x3", Files.createDirectories(folder.resolve("cases/small")));
    Files.writeString(
        folder.resolve("launcher"),
        "#!/bin/sh\nexec '%s/bin/java' -XX:TieredStopAtLevel=1 -cp '%s' %s \"$@\"\n"
            .formatted(
                System.getProperty("java.home"),
                System.getProperty("java.class.path"),
                Main.class.getName()));
    assertThat(folder.resolve("launcher").toFile().setExecutable(true)).isTrue();

    assertThat(bench(0, "default"))
        .contains("cases/small/fleet-6x3", "| ok |")
        .doesNotContain("Speed-up");
    Files.writeString(
        folder.resolve("expected.json"), "{\"cases/small/fleet-6x3.json\": {\"best_known\": 1}}");
    assertThat(bench(1, "baseline")).contains("Speed-up", "baseline: bound above best_known");
  }

  private String bench(int status, String way) {
    var out = new StringWriter();
    List<String> words = new ArrayList<>(List.of(folder.toString(), "small", "--methods", way));
    words.addAll(List.of("--work", folder + "/work", "--launcher", folder + "/launcher"));
    assertThat(
            Bench.commandLine().setOut(new PrintWriter(out)).execute(words.toArray(String[]::new)))
        .as(out::toString)
        .isEqualTo(status);
    return out.toString();
  }

  @Test
  void aStoppedBaselineGivesOnlyALeastSpeedUpAndAStoppedRunNone() {
    var table = new BenchTable();
    table.add(run("optimal", 2), run("feasible", 600));
    table.add(run("optimal", 2), run("optimal", 50));
    table.add(run("feasible", 2), run("optimal", 50));
    List<String> lines = table.markdown().lines().toList();
    assertThat(lines.get(2)).endsWith("| at least 300.0 | ok |");
    assertThat(lines.get(3)).endsWith("| 25.0 | ok |");
    assertThat(lines.get(4)).endsWith("| - | ok |");
  }

  private static Optional<BenchRow> run(String status, double seconds) {
    return Optional.of(
        new BenchRow("a.json", 0.001, "solve", status, seconds, 1, 1, 1, 9, 9, 0, List.of()));
  }

  @Test
  void generatedCasesReadWithoutWarnings() throws IOException {
    Case grid = Gridhull.read(GeneratedCases.write("grid-400", folder));
    assertThat(grid.buses()).hasSize(400);
    assertThat(grid.contingencies()).hasSameSizeAs(grid.lines());
    assertThat(grid.warnings()).isEmpty();
    Case fleet = Gridhull.read(GeneratedCases.write("fleet-70x168", folder));
    assertThat(fleet.thermalUnits()).hasSize(70);
    assertThat(fleet.warnings()).isEmpty();
  }
}
