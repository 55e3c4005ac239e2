package io.gridhull.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What all commands share. */
class MainTest {
  @TempDir Path folder;

  @Test
  void namesAnUnknownCommandAndTheNearest() {
    Cli run = Cli.run("solv", "day.json");
    assertThat(run.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(run.err()).contains("Unknown command: 'solv'", "Did you mean solve");
  }

  @Test
  void namesAreReadInAnyCaseAndCompletedAsTheManualSpellsThem() throws IOException {
    Path day = SmallCase.write(folder.resolve("day.json"), 130);
    assertThat(Cli.run("solve", day, "--method", "MIP", "--prices", "Convex-Hull").status())
        .isZero();
    assertThat(Completion.script())
        .contains("decomposition", "convex-hull", "hull")
        .doesNotContain("DECOMPOSITION", "CONVEX_HULL");
  }

  /** The process began a minute ago, so a limit of 30 s has passed before any work. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve ../examples/day-ahead.json",
        "bound ../examples/day-ahead.json",
        "self-schedule ../examples/plant.json --price-file=../examples/prices.csv --price-column=N"
      })
  void theTimeLimitCountsFromTheStartOfTheProcess(String command) {
    var err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(Writer.nullWriter()),
            new PrintWriter(err, true),
            System.nanoTime() - Duration.ofMinutes(1).toNanos(),
            (command + " --time-limit=30").split(" "));
    assertThat(status).as(err.toString()).isEqualTo(ExitStatus.NO_SCHEDULE);
  }
}
