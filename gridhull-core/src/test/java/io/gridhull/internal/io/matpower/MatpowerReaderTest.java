package io.gridhull.internal.io.matpower;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.CaseFile;
import io.gridhull.Gridhull;
import io.gridhull.InputException;
import io.gridhull.model.Case;
import io.gridhull.model.Contingency;
import io.gridhull.testing.Damage;
import io.gridhull.testing.PlainModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatpowerReaderTest {
  /** A triangle of equal reactances, once the tap counts, whose line 1-3 carries at most 50 MW. */
  private static final String CASE =
      """
      % A comment comes first.
      function mpc = triangle
      mpc.version = '2';
      mpc.baseMVA = 100;
      %{
      mpc.baseMVA = 7 * 3;
      %}
      mpc.bus = [
        1 3 0  0 0 0 1;
        20 1 0 0 0 0 1   % numbers need not be in order
        3, 1, 85, 0, 5, 0, ...
          2;
        4 4 99 0 0 0 2;
      ];
      mpc.gen = [1 0 0 0 0 1 100 1 200 0; 20 0 0 0 0 1 100 0 200 0; 3 0 0 Inf -Inf 1 100 1 60 10];
      mpc.gencost = [
        2 0 0 2 10 7 0 0;
        2 0 0 2 1 0 0 0;
        1 500 0 2 20 700 40 1300;
      ];
      mpc.branch = [
        1 20 0 0.1  0 0  0 0 0 0 1 -360 360;
        20 3 0 0.05 0 0  0 0 2 0 1 0 0;
        1 3  0 1e-1 0 50 0 0 0 0 1 -360 360;
      ];
      mpc.genfuel = {'coal'; 'it''s 100% idle'; 'ng'};
      """;

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static double cost(CaseFile file) {
    return PlainModel.solve(file.readScenarios()).cost();
  }

  private double cost(String text, String other) throws IOException {
    assertThat(CASE).contains(text);
    return cost(CaseFile.of(write("case.txt", CASE.replace(text, other))));
  }

  @Test
  void oneHourHasTheDcOptimum() throws IOException {
    // The line takes two thirds of unit 1's 75 MW; unit 3 gives 15 on its extended first segment.
    assertThat(cost("", "")).isCloseTo(757 + 550, within(1e-6));
    assertThat(Gridhull.read(folder.resolve("case.txt")).thermalUnits())
        .extracting(unit -> unit.name() + " " + unit.category().orElseThrow())
        .containsExactly("g1 coal", "g3 ng");
    // An angle of 0.04 rad over 0.1 p.u. is 40 MW.
    assertThat(cost("50 0 0 0 0 1 -360 360", "50 0 0 0 0 1 -360 " + Math.toDegrees(0.04)))
        .isCloseTo(607 + 1000, within(1e-6));
    // A shift of 0.006 rad drives 2 MW around the loop, against the line's flow.
    assertThat(cost("50 0 0 0 0 1", "50 0 0 0 " + Math.toDegrees(0.006) + " 1"))
        .isCloseTo(787 + 460, within(1e-6));
    // The DC line delivers 4 - 1 MW for 5.
    assertThat(
            cost("mpc.genfuel", "mpc.dcline = [1 3 1 0 0 0 0 1 1 0 5 0 0 0 0 1 0.2];\nmpc.genfuel"))
        .isCloseTo(807 + 460, within(1e-6));
  }

  @Test
  void bothKindsOfLoadTableLetUnitsStart() throws IOException {
    CaseFile file = CaseFile.of(write("case.m", CASE));
    Path changes =
        write(
            "loads.m",
            "function chgtab = t\ndefine_constants;\nchgtab = [1 0 CT_TAREALOAD 2 CT_LOAD_ALL_P CT_REP 15\n2 0 CT_TAREALOAD 2 CT_LOAD_ALL_P CT_REL 1];\n");
    assertThat(file.loads(changes).read())
        .isEqualTo(file.loads(write("loads.csv", "hour;total\n1;15,0\n2;85\n")).read());
    // Running unit 3 at its minimum in hour 1 costs 300 more, and a start 500.
    assertThat(cost(file.loads(changes))).isCloseTo(207 + 300 + 1307, within(1e-6));
    assertThat(cost(file.loads(changes).to("1"))).isCloseTo(207, within(1e-6));
  }

  @Test
  void outagesOfBranchesAreReadAndThoseOfGeneratorsCounted() throws IOException {
    Path table =
        write(
            "outages.m",
            "chgtab = [1 0 CT_TBRCH 2 BR_STATUS CT_REP 0; 2 0 CT_TGEN 1 GEN_STATUS CT_REP 0];");
    Case system = CaseFile.of(write("case.m", CASE)).contingencies(table).read();
    assertThat(system.contingencies())
        .extracting(Contingency::lines)
        .containsExactly(List.of("l2"));
    assertThat(system.warnings()).anyMatch(line -> line.contains("1 outages of generators"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      mpc.version = '2'; | mpc.bus(:, 3) = 2;   | line 3: "mpc.bus(:, 3) = 2;" is code
      mpc.version = '2'; | system('echo');      | savecase
      1e-1               | 1/10                 | line 24
      1e-1               | 0                    | reactance of branch l3
      2 0 0 2 10 7 0 0   | 2 0 0 4 1 0 10 7     | higher power
      mpc.gencost        | mpc.other            | no gencost
      1 3 0  0 0 0 1;    | 1 3 0 0 0 0 1 9;     | line 10: this row of bus has 7 columns
      """)
  void refusesCodeAndWhatItCannotModel(String text, String other, String words) {
    assertThatThrownBy(() -> cost(text, other))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void damagedFilesAreRefusedInPlainWords() throws IOException {
    Path file =
        write(
            "case.m",
            CASE
                + "mpc.dcline = [1 3 1 0 0 0 0 1 1 0 5 0 0 0 0 1 0.2];\nmpc.dclinecost = [2 0 0 2 1 0];\n");
    Path loads = write("loads.m", "chgtab = [\n1 0 8 2 4 1 15\n2 0 8 2 4 2 1\n];\n");
    Path outages = write("outages.m", "chgtab = [\n1 0 CT_TBRCH 2 BR_STATUS CT_REP 0\n];\n");
    Damage.fuzz(
        List.of(file, file, file, loads, outages),
        400,
        () -> CaseFile.of(file).loads(loads).contingencies(outages).read());
  }
}
