package io.gridhull.internal.io;

import static io.gridhull.internal.io.Samples.parameters;
import static io.gridhull.internal.io.Samples.unit;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BadInputTest {
  @TempDir Path folder;
  private Samples samples;

  @BeforeEach
  void createSamples() {
    samples = new Samples(folder, Samples.CASE);
  }

  private static String line(String target, int susceptance) {
    return "'Buses': {'c': {'Load (MW)': 0}}, 'Transmission lines': {'l': {'Source bus': 'b', 'Target bus': '%s', 'Susceptance (S)': %d}}"
        .formatted(target, susceptance);
  }

  private static String tree(String parents, String probabilities) {
    return "'Scenario tree': {'Parent': [null, %s], 'Probability': [1, %s]}"
        .formatted(parents, probabilities);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(parameters("'Version': '0.6'"), "\"Version\" is \"0.6\", which is not supported"),
        arguments(
            parameters("'Time horizon (h)': 2e9"),
            "is 2000000000, which is more than the limit of 1000000 steps"),
        arguments(
            parameters("'Time horizon (h)': 2.5"), "is 2.5, which is not a whole number of steps"),
        arguments(
            parameters("'Time step (min)': 0"), "\"Time step (min)\" is 0; use a number above 0"),
        arguments(
            "'Reserves': {'r': {'Type': 'inertia'}}",
            "Reserve \"r\": \"Type\" is \"inertia\", which is not supported"),
        arguments(
            unit("'Investment cost ($)': 5"), "is investment planning, which is not supported"),
        arguments(unit("'Fuel': 'coal'"), "\"Fuel\" names the unknown fuel \"coal\""),
        arguments(unit("'Fuel curve (GJ)': [500, 1500]"), "but no fuel; name one"),
        arguments(
            parameters("'Start time': '1 May'"), "\"Start time\" is \"1 May\", which is no date"),
        arguments(parameters("'Time zone': 'Mars'"), "\"Mars\", which is no time zone"),
        arguments(
            unit(
                "'Available capacity (MW)': {'Value': 9, 'Except': [{'From': '2026-01-01', 'Value': 0}]}"),
            "dates need a calendar"),
        arguments(unit("'Available capacity (MW)': {'Value': 9, 'Scale': -1}"), "it comes to -9"),
        arguments(
            "'Buses': {'b': {'Load (MW)': {'File': 'none.csv', 'Column': 'x'}}}",
            "none.csv: there is no such file"),
        arguments(
            "'Constraints': {'c': {'Terms': [{'Quantity': 'heat'}], 'Maximum': 1}}",
            "Constraint \"c\": Term \"1\": \"Quantity\" is \"heat\"; use one of output, on"),
        arguments(
            "'Constraints': {'c': {'Terms': [{'Quantity': 'on'}], 'Period': 1.5, 'Maximum': 1}}",
            "is 1.5 hours, which is not a whole number of steps"),
        arguments(
            "'Buses': {'b': {'Load (MW)': [1, 2]}}",
            "Bus \"b\": \"Load (MW)\" has 2 values; give a single value, or 3"),
        arguments(
            "'Buses': {'b': {'Load (MW)': [1, '2,5', 3]}}",
            "value 2 of \"Load (MW)\" is \"2,5\"; use a number"),
        arguments("'Buses': {'b': {'Load (MW)': 1e300}}", "at most 1e15 in size"),
        arguments("'Buses': {'b': 7}", "Bus \"b\": this is 7; use an object"),
        arguments(unit("'Type': null"), "Generator \"g\": \"Type\" is missing"),
        arguments(
            unit("'Bus': 'bb'"),
            "unknown bus \"bb\"; add it or correct the name (the nearest is \"b\")"),
        arguments(unit("'Reserve eligibility': ['x']"), "unknown reserve \"x\""),
        arguments(
            unit("'Ramp up limit (MW)': -1"), "Thermal unit \"g\": \"Ramp up limit (MW)\" is -1"),
        arguments(
            unit("'Production cost curve (MW)': [90, 50]"),
            "has 50 after 90; list the outputs in increasing order"),
        arguments(unit("'Production cost curve ($)': [9]"), "has 1 points but"),
        arguments(unit("'Initial status (h)': 0"), "\"Initial status (h)\" is 0"),
        arguments(unit("'Initial power (MW)': 60"), "is 60 but the unit is not initially on"),
        arguments(unit("'Startup delays (h)': [1, 2]"), "has 1 costs for 2 delays"),
        arguments(
            unit("'Must run?': true, 'Commitment status': [null, false, null]"),
            "false as value 2 but the unit must run"),
        arguments(unit("'bus': 'b'"), "\"Bus\" is repeated as \"bus\""),
        arguments(line("x", 1), "Line \"l\": \"Target bus\" names the unknown bus \"x\""),
        arguments(
            line("c", 1).replace("'Source", "'Reactance (ohms)': 'NaN', 'Source"),
            "\"Reactance (ohms)\" is \"NaN\""),
        arguments(line("c", 0), "Line \"l\": the susceptance is 0"),
        arguments(
            "'Contingencies': {'c': {'Affected lines': ['x']}}",
            "Contingency \"c\": \"Affected lines\" names the unknown line \"x\""),
        arguments(
            line("c", 1)
                + ", 'Contingencies': {'c': {'Affected lines': ['l'], 'Affected generators': ['g']}}",
            "a generator outage, which is not supported"),
        arguments(
            """
            'Storage units': {'s': {'Bus': 'b', 'Maximum level (MWh)': 9, 'Initial level (MWh)': 10,
              'Maximum charge rate (MW)': 2, 'Maximum discharge rate (MW)': 2,
              'Charge cost ($/MW)': 0, 'Discharge cost ($/MW)': 0}}""",
            "Storage unit \"s\": the initial level is 10, above the maximum level of 9"),
        arguments(
            tree("0, 1, 1", "1, 0.5, 0.4"),
            "Node 1 of the scenario tree: its children's probabilities sum to 0.9"),
        arguments(tree("2, 0", "1, 1"), "Node 1 of the scenario tree: the parent is 2"),
        arguments(
            tree("0, 0, 1", "0.5, 0.5, 1"),
            "Node 2 of the scenario tree: it is a leaf in step 2 of 3"),
        arguments(tree("0", "1"), "node 1 is a leaf in step 2, but the horizon has 3 steps"),
        arguments(tree("0, 1.5", "1, 1"), "the parent of node 2 is 1.5; use a whole number"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsNamedOnceWithItsFileAndLine(String patch, String message) {
    assertThat(samples.refusal(patch))
        .hasLineCount(1)
        .containsPattern("case\\.json, line \\d+: ")
        .contains(message);
  }

  @Test
  void allFaultsComeAtOnceInTheOrderOfTheFile() {
    String message =
        samples.refusal(
            unit("'Bus': 'x', 'Minimum uptime (h)': 'long'"),
            "'Reserves': {'r': {'Amount (MW)': null, 'Amount': 5}}",
            "'Buses': {'b': {'Load (MW)': []}}");
    assertThat(message)
        .hasLineCount(5)
        .containsSubsequence(
            "has 0 values",
            "\"Amount (MW)\" is missing",
            "unknown bus",
            "\"long\"",
            "the nearest known key is \"Amount (MW)\"");
  }

  @Test
  void aFaultyHorizonHidesNoOtherFaultAndCausesNone() {
    assertThat(samples.refusal(parameters("'Time horizon (h)': 2.5"), unit("'Bus': 'x'")))
        .hasLineCount(2)
        .contains("not a whole number of steps", "unknown bus");
    assertThat(
            new Samples(folder, Samples.PGLIB)
                .refusal("'time_periods': 2.5", "'thermal_generators': {'g': {'time_up_t0': 0.5}}"))
        .hasLineCount(2)
        .contains("\"time_periods\" is 2.5", "\"time_up_t0\" is 0.5");
  }

  @Test
  void aMisspeltKeyGetsAWarningThatIsSafeToPrint() {
    assertThat(samples.read(unit("'Minimum upime (h)\\u001b': 3")).warnings())
        .containsExactly(
            "Thermal unit \"g\": the key \"Minimum upime (h)\\u001b\" is unknown and ignored; the nearest known key is \"Minimum uptime (h)\".");
  }

  private String refusalOfText(String text) throws IOException {
    return Samples.refusal(Files.writeString(folder.resolve("text.json"), text.replace('\'', '"')));
  }

  @Test
  void brokenJsonIsRefusedWithItsPlace() throws IOException {
    String text = Samples.CASE;
    assertThat(refusalOfText(text.replace("120, 90", "NaN, 90")))
        .contains("line 2: Bus \"b\": value 2 of \"Load (MW)\" is NaN");
    assertThat(refusalOfText(text.replace("'Bus': 'b',", "'Bus': 'b',\n'Bus': 'b',")))
        .contains("line 5: the key \"Bus\" is repeated in \"Generators\" > \"g\", first on line 4");
    assertThat(refusalOfText(text.replace("'b': {", "'b': {}, 'b': {")))
        .contains("the key \"b\" is repeated in \"Buses\",");
    assertThat(refusalOfText(text.replace("'Bus': 'b',", "'Bus': 'b'")))
        .contains("line 5: this is not valid JSON at column");
    assertThat(refusalOfText(text.replace("90]}},", "90]}}},")))
        .contains("line 2: the outermost object ends here");
    assertThat(refusalOfText("{'a': " + "[".repeat(100_000)))
        .contains("deeper than the limit of 32");
    assertThat(refusalOfText("{'a': [" + "0,".repeat(Limits.NODES + 1)))
        .contains("limit of 1000000 entries");
    assertThat(refusalOfText(text.replace("120, 90", "\n120,\n-Infinity")))
        .contains("line 4: Bus \"b\": value 3 of");
    assertThat(refusalOfText(text.replace(" 'Buses'", "\u00a0'Buses'"))).contains("plain space");
    assertThat(refusalOfText(text.replace("'Buses'", "“Buses”"))).contains("straight double");
    assertThat(refusalOfText(text + " ".repeat(1 << 20) + "'x': 1}")).contains("data follows");
    assertThat(refusalOfText(" ")).contains("the file is empty");
    assertThat(refusalOfText("{'a': 1}")).contains("this is not a case");
    assertThat(Samples.refusal(folder.resolve("absent.json")))
        .contains("absent.json: there is no such file");
  }

  @Test
  void aFileCutAnywhereIsCalledCutOff() throws IOException {
    String text = Samples.CASE.strip();
    for (int length = 1; length < text.length(); length += 3) {
      assertThat(refusalOfText(text.substring(0, length))).contains("the file is cut off");
    }
  }

  @Test
  void aCaseTooLargeToScheduleIsRefusedBeforeItIsBuilt() {
    String[] patches = new String[100];
    Arrays.setAll(patches, i -> "'Buses': {'b" + i + "': {'Load (MW)': 1}}");
    patches[0] = parameters("'Time horizon (h)': 1000000");
    assertThat(samples.refusal(patches))
        .contains("102 objects over 1000000 steps exceed the limit");
  }

  @Test
  void aGzipBombAndACutArchiveAreRefused() throws IOException {
    var member = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(member)) {
      out.write(" ".repeat(1 << 20).getBytes(UTF_8));
    }
    Path bomb = folder.resolve("bomb.json.gz");
    try (OutputStream out = Files.newOutputStream(bomb)) {
      for (int megabytes = 0; megabytes < 4096; megabytes++) {
        member.writeTo(out);
      }
    }
    assertThat(Samples.refusal(bomb)).contains("limit of 512 MB");
    assertThat(Samples.refusal(Files.write(bomb, Arrays.copyOf(member.toByteArray(), 99))))
        .contains("archive is cut off");
  }
}
