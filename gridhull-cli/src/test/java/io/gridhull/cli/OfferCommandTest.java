package io.gridhull.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OfferCommandTest {
  private static final String PLANT =
      """
    {"Parameters": {"Version": "0.4", "Time horizon (h)": 2, "Rates are hourly?": true},
     "Generators": {"g": {"Type": "Thermal", "Minimum uptime (h)": 2,
       "Production cost curve (MW)": [10, 100], "Production cost curve ($)": [500, 5000],
       "Initial status (h)": -5, "Initial power (MW)": 0}}}
    """;

  @TempDir Path folder;

  private Cli offer(String paths, String... options) throws IOException {
    Stream<Object> start =
        Stream.of(
            "offer",
            Files.writeString(folder.resolve("plant.json"), PLANT),
            "--paths",
            Files.writeString(folder.resolve("paths.csv"), paths));
    return Cli.run(Stream.concat(start, Stream.of(options)).toArray());
  }

  /** Each MWh costs 50. A start at 80 commits the unit to its minimum at 20, and so at 40 too. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "hour,a,b\n1,80,30\n2,20,40\n",
        "path,h1,h2\na,80,20\nb,30,40\n",
        "path,probability,h1,h2\na,2,80,20\nb,2,30,40\n",
        "hour,a,b\nprobability,0.5,0.5\n1,80,30\n2,20,40\n"
      })
  void writesCurvesThatTheUnitCanDeliverInEveryScenario(String paths) throws IOException {
    Cli run = offer(paths);
    assertThat(run.out().lines())
        .containsExactly(
            "step,time,price_per_mwh,quantity_mw",
            "1,0,30,0",
            "1,0,80,100",
            "2,1,20,10",
            "2,1,40,10");
    assertThat(run.err())
        .containsPattern("Offer curves +1,300.00 +-100.00")
        .containsPattern("One fixed schedule +300.00 +-2,100.00")
        .containsPattern("Perfect foresight +1,350.00 +0.00");
  }

  @Test
  void anOwnerWhoFearsAnyLossStaysOff() throws IOException {
    assertThat(offer("hour,a,b\n1,80,30\n2,20,40\n", "--risk-weight", "1").err())
        .containsPattern("Offer curves +0.00 +0.00");
  }

  @Test
  void takesFinerStepsAndRefusesOtherLengths() throws IOException {
    assertThat(offer("step,a\n1,60\n2,60\n3,60\n4,60\n").err())
        .contains("4 steps of 30 min")
        .containsPattern("Offer curves +2,000.00");
    Cli refused = offer("step,a\n1,60\n2,60\n3,60\n");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("the case has 2 steps");
    assertThat(offer("step,a\n1,60\n2,60\n", "--risk-level", "1").err())
        .contains("The risk level is 1");
  }
}
