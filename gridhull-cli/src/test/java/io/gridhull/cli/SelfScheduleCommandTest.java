package io.gridhull.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.gridhull.Gridhull;
import io.gridhull.PriceFile;
import io.gridhull.model.Case;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SelfScheduleCommandTest {
  private static final Path PLANT = Path.of("../examples/plant.json");
  private static final Path PRICES = Path.of("../examples/prices.csv");

  @TempDir Path folder;

  @Test
  void theExamplePrintsWhatTheManualShowsAndPassesVerify() throws IOException {
    Path solution = folder.resolve("schedule.json");
    Cli run =
        Cli.run(
            "self-schedule",
            PLANT,
            "--price-file",
            PRICES,
            "--price-column",
            "north",
            "-o",
            solution);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).contains("Profit");
    assertThat(Files.readString(Path.of("../docs/guides/self-scheduling.md")).lines())
        .containsSequence(run.out().lines().toList());
    assertThat(Cli.run("verify", PLANT, solution).status()).isZero();

    JsonNode written = new ObjectMapper().readTree(solution.toFile());
    assertThat(written.get("Timestamps")).hasSize(4 * (24 + 25 + 24));
    assertThat(written.get("Timestamps").get(1).asText()).isEqualTo("25.10.2025 00:15");
    Case market = PriceFile.of(PRICES).column("North").readCase(PLANT);
    assertThat(Gridhull.selfSchedule(market).cost().orElseThrow())
        .isCloseTo(written.get("Summary").get("Objective ($)").asDouble(), within(0.01));
  }

  /** From 10 MW, 40 MW an hour reaches 20 and 30 MW in two quarters; each MWh costs 20. */
  @Test
  void rescalesRatesToTheStepOfThePrices() throws IOException {
    Path plant =
        Files.writeString(
            folder.resolve("plant.json"),
            """
            {"Parameters": {"Version": "0.4", "Time horizon (h)": 1},
             "Generators": {"g": {"Type": "Thermal", "Ramp up limit (MW)": 40,
               "Production cost curve (MW)": [10, 100], "Production cost curve ($)": [200, 2000],
               "Initial status (h)": 5, "Initial power (MW)": 10}}}
            """);
    Path prices =
        Files.writeString(
            folder.resolve("p.csv"), "Time,Price\n2025-01-01 00:00,60\n2025-01-01 00:15,100\n");
    Cli run = Cli.run("self-schedule", plant, "--price-file", prices);
    assertThat(run.err())
        .containsPattern("Profit +800.00")
        .containsPattern("Revenue +1,050.00")
        .containsPattern("Costs +250.00")
        .containsPattern("Hours on +0.5");
  }

  @Test
  void refusesBadOptionsAndAmbiguousPrices() {
    assertRefused("\"North [EUR/MWh]\", \"South [EUR/MWh]\"", "--price-file", PRICES);
    assertRefused("COLUMN=VALUE", "--price-file", PRICES, "--where", "North");
    assertRefused("need --price-file", "--price-column", "North");
    assertRefused("is also an input", "--price-file", PRICES, "-o", PRICES);
    assertRefused("--price-file");
  }

  private static void assertRefused(String message, Object... options) {
    Object[] arguments = new Object[options.length + 2];
    arguments[0] = "self-schedule";
    arguments[1] = PLANT;
    System.arraycopy(options, 0, arguments, 2, options.length);
    Cli run = Cli.run(arguments);
    assertThat(run.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(run.err()).contains(message);
  }
}
