package io.gridhull.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show: signals, and running out of memory or disk. */
@Timeout(180)
@DisabledOnOs(OS.WINDOWS)
class ProcessTest {
  @TempDir Path folder;

  /** Units of fixed output and nearly equal price make each hour a subset sum, slow to prove. */
  private Path hardCase(int hours) throws IOException {
    var random = new Random(1);
    var units = new StringJoiner(",");
    for (int g = 0; g < 40; g++) {
      double mw = random.nextDouble(20, 200);
      units.add(
          """
          "g%d": {"Type": "Thermal", "Bus": "b", "Initial status (h)": "free", "Minimum uptime (h)": 3,
           "Production cost curve (MW)": [%s], "Production cost curve ($)": [%s]}"""
              .formatted(g, mw, mw * random.nextDouble(20, 20.1)));
    }
    return Files.writeString(
        folder.resolve("hard.json"),
        """
        {"Parameters": {"Version": "0.4", "Time horizon (h)": %d},
         "Buses": {"b": {"Load (MW)": %s}}, "Generators": {%s}}"""
            .formatted(hours, random.doubles(hours, 1500, 2500).boxed().toList(), units));
  }

  private static void awaitLog(Jvm run, String regex) throws InterruptedException {
    while (!Pattern.compile(regex).matcher(run.log()).find()) {
      assertThat(run.process.isAlive()).as(run::log).isTrue();
      Thread.sleep(20);
    }
  }

  @Test
  void aSignalWritesTheBestScheduleSoFar() throws Exception {
    Path hard = hardCase(24);
    try (Jvm solve =
        Jvm.gridhull(
            folder,
            List.of("solve", "hard.json", "--gap", "0", "--method", "mip", "-o", "out.json"))) {
      awaitLog(solve, "cost +\\d");
      solve.process.destroy();
      assertThat(solve.process.waitFor()).as(solve::log).isZero();
      assertThat(solve.log()).contains("feasible (");
    }
    assertThat(Cli.run("verify", hard, folder.resolve("out.json")).status()).isZero();
  }

  @Test
  void aTerminalGetsOneLineOfProgressAndNoJson() throws Exception {
    SmallCase.write(folder.resolve("day.json"), 130);
    var command =
        List.of(
            "-Dgridhull.stdout.terminal=true",
            "-Dgridhull.stderr.terminal=true",
            Main.class.getName(),
            "solve",
            "day.json");
    try (var solve = new Jvm(folder, command)) {
      assertThat(solve.process.waitFor()).as(solve::log).isZero();
      String redrawn = "\r\033\\[K\033\\[\\?7l%s\033\\[\\?7h";
      assertThat(solve.log())
          .containsPattern(
              "3 steps\n(%s)+%sStatus"
                  .formatted(redrawn.formatted(" +[\\d.]+ s [^\n\033]+"), redrawn.formatted("")))
          .contains("Add -o")
          .doesNotContain("{");
    }
  }

  @Test
  void aKilledRunInWindowsResumes() throws Exception {
    String loads = new Random(1).ints(300, 45, 180).boxed().toList().toString();
    Path year =
        Files.writeString(
            folder.resolve("long.json"),
            SmallCase.text(1).replace("[50, 1.0, 50]", loads).replace("(h)\": 3", "(h)\": 300"));
    Path out = folder.resolve("out.json");
    var command = List.of("solve", year.toString(), "--window", "3", "-o", out.toString());
    try (Jvm solve = Jvm.gridhull(folder, command)) {
      awaitLog(solve, "window 2 of");
      solve.process.destroyForcibly().waitFor();
    }
    assertThat(out).doesNotExist();
    assertThat(Cli.run(command.toArray()).err()).containsPattern("window 2 of \\d+ +resumed");
    assertThat(Cli.run("verify", year, out).status()).isZero();
  }

  @Test
  void runningOutOfMemoryGivesAPlainMessage() throws Exception {
    hardCase(20_000);
    var command = List.of("-Xmx24m", Main.class.getName(), "solve", "hard.json", "--method", "mip");
    try (var solve = new Jvm(folder, command)) {
      assertThat(solve.process.waitFor()).as(solve::log).isEqualTo(70);
      assertThat(solve.log()).contains("Out of memory", "-Xmx").doesNotContain("\tat ");
    }
  }

  @Test
  void aFullDiskGivesAPlainMessage() throws IOException {
    Path full = Path.of("/dev/full");
    assumeThat(full).exists();
    Cli solve = Cli.run("solve", SmallCase.write(folder.resolve("day.json"), 130), "-o", full);
    assertThat(solve.status()).isEqualTo(2);
    assertThat(solve.err()).contains("/dev/full cannot be written").doesNotContain("Exception");
  }

  @Test
  void aLibraryInTheWorkingFolderIsNotLoaded() throws Exception {
    SmallCase.write(folder.resolve("day.json"), 130);
    for (String name :
        List.of("libstdc++.so.6", "libpthread.so.0", "libz.so.1", "libm.so.6", "libgcc_s.so.1")) {
      Files.writeString(folder.resolve(name), "Not a library.");
    }
    for (String solver : List.of("highs", "scip")) {
      try (Jvm solve = Jvm.gridhull(folder, List.of("solve", "day.json", "--solver", solver))) {
        assertThat(solve.process.waitFor()).as(solve::log).isZero();
      }
    }
  }
}
