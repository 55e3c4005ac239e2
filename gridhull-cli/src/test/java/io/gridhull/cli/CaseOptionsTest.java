package io.gridhull.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CaseOptionsTest {
  private static final Path CASE = Path.of("../examples/day-ahead.json");

  @TempDir Path folder;

  private static Cli ok(Object... arguments) {
    Cli run = Cli.run(arguments);
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('\'', '"'));
  }

  @Test
  void aSolutionRecordsItsCaseStretchAndPatchesAndMovesWithThem() throws IOException {
    Path project = Files.createDirectory(folder.resolve("project"));
    Path tables = project.resolve("tables");
    ok("convert", CASE, "-o", tables);
    Path patch = write("less.json", "{'Buses': {'*': {'Load (MW)': {'Scale': 0.9}}}}");
    ok(
        "solve",
        tables,
        "--from",
        "7",
        "--hours",
        "3",
        "--with",
        patch,
        "-o",
        project.resolve("out.json"));
    ok(
        "convert",
        tables,
        "--from",
        "7",
        "--hours",
        "3",
        "--with",
        patch,
        "-o",
        folder.resolve("cut.xlsx"));
    Files.delete(patch);
    Path moved = Files.move(project, folder.resolve("moved"));
    Path solution = moved.resolve("out.json");

    assertThat(ok("verify", solution).out()).startsWith("Valid");
    ok("report", solution);
    ok("verify", Files.move(moved.resolve("tables"), moved.resolve("renamed")), solution);
    assertThat(ok("verify", folder.resolve("cut.xlsx"), solution).err()).contains("taken as it is");
    assertThat(
            Cli.run("verify", moved.resolve("renamed"), solution, "--from", "7", "--hours", "3")
                .status())
        .isEqualTo(ExitStatus.VIOLATION);
  }

  @Test
  void describeGivesTheFiguresOfTheStarter() {
    ok("init", folder.resolve("first"));
    assertThat(ok("describe", folder.resolve("first"), "--to", "2026-03-02").out())
        .contains(
            "24 steps of 60 minutes, from 2026-03-02 00:00",
            "2 buses, 1 line",
            "peak of 850.0 MW at 2026-03-02 17:00",
            "Assumed")
        .containsPattern("gas +2 +550.0");
  }

  @Test
  void convertReplacesNoInputAndWritesNoUnknownFormat() {
    Path tables = folder.resolve("first");
    ok("init", tables);
    assertThat(Cli.run("convert", tables, "-o", tables).err()).contains("also an input");
    assertThat(Cli.run("convert", tables, "-o", folder.resolve("out.nc")).err())
        .contains("use .json");
    assertThat(Cli.run("solve", tables, "-o", tables.resolve("buses.csv")).err())
        .contains("also an input");
  }
}
