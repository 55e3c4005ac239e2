package io.gridhull.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class TreeCutsTest {
  private static final String UNIT =
      """
      "g%d": {"Type": "Thermal", "Minimum power (MW)": 20, "Maximum power (MW)": %d,
        "Production cost coefficients ($)": [90, %d, 0.01], "Minimum uptime (h)": 3,
        "Minimum downtime (h)": 3, "Startup costs ($)": [50], "Startup delays (h)": [3]}
      """;

  @TempDir Path folder;

  @Test
  void eachStrongerModelLeavesLessOfTheGap() throws IOException {
    String units =
        IntStream.range(0, 4)
            .mapToObj(g -> UNIT.formatted(g, 120 - 20 * g, 12 + 5 * g))
            .collect(Collectors.joining(",", "{\"Generators\": {", "}}"));
    Path cases = Files.createDirectories(folder.resolve("cases/ieee118"));
    try (var zip =
        new GZIPOutputStream(Files.newOutputStream(cases.resolve("regulation-load100.json.gz")))) {
      zip.write(units.getBytes(StandardCharsets.UTF_8));
    }
    var out = new StringWriter();
    int status =
        new CommandLine(new TreeCuts())
            .setOut(new PrintWriter(out))
            .execute(
                folder.toString(),
                "slow_ramps",
                "--units=4",
                "--seeds=1",
                "--steps=3",
                "--work=" + folder);
    assertThat(status).isZero();
    String row = out.toString().lines().toList().get(2);
    double[] gaps =
        Arrays.stream(row.split("%? \\| ", -1), 1, 6).mapToDouble(Double::parseDouble).toArray();
    assertThat(gaps[0]).as("pairwise").isGreaterThanOrEqualTo(gaps[1]);
    assertThat(gaps[1]).as("basic").isGreaterThan(gaps[2]);
    assertThat(gaps[2]).as("tight").isGreaterThanOrEqualTo(gaps[3]);
    assertThat(gaps[3]).as("strong").isGreaterThanOrEqualTo(0);
  }
}
