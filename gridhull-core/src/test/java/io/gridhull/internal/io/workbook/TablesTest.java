package io.gridhull.internal.io.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.CaseFile;
import io.gridhull.Gridhull;
import io.gridhull.InputException;
import io.gridhull.PriceFile;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.testing.Damage;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.RealSystems;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
  @TempDir Path folder;

  private Case copy(Case system, String name) {
    Path file = folder.resolve(name);
    Gridhull.write(system, file);
    return Gridhull.read(file);
  }

  private Path starter() {
    Path tables = folder.resolve("starter");
    Starter.write(tables);
    return tables;
  }

  private static void edit(Path file, String text, String other) throws IOException {
    assertThat(Files.readString(file)).contains(text);
    Files.writeString(file, Files.readString(file).replace(text, other));
  }

  @Test
  void everyRandomCaseComesBackAsItDoesFromJson() {
    for (int seed = 0; seed < Integer.getInteger("seeds", 30); seed++) {
      Case system =
          RealSystems.mixed(seed, 5).cases().get(0).toBuilder().pricesPerMwh(seed % 2 == 0).build();
      Case expected = copy(system, "copy.json.gz");
      assertThat(copy(system, "tables-" + seed)).as("seed " + seed).isEqualTo(expected);
      if (seed % 3 == 0) {
        assertThat(copy(system, "copy.xlsx")).as("seed " + seed).isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"day-ahead", "network", "combined-cycle", "scenario-tree", "plant"})
  void anExampleComesBackEqual(String name) {
    CaseFile source = CaseFile.of(Path.of("../examples", name + ".json"));
    Case system =
        (name.equals("plant")
                ? source.prices(PriceFile.of(Path.of("../examples/prices.csv")).column("North"))
                : source)
            .read();
    Case expected = copy(system, "copy.json");
    assertThat(copy(system, "tables")).isEqualTo(expected);
    assertThat(copy(system, "copy.xlsx")).isEqualTo(expected);
  }

  @Test
  void namesStayTextWhateverTheyLookLike() throws IOException {
    List<String> names =
        List.of(
            "=1+1",
            "+x",
            "-5",
            "@a",
            "007",
            "1.234",
            "1,5",
            "'q'",
            "'s-Hertogenbosch",
            " pad ",
            "a;b|c",
            "\"z\"",
            "[1]",
            "{}",
            "Time",
            "true",
            "a!b*2",
            "#N/A",
            "Åre 東京",
            "x: y",
            "2026-01-12",
            "NA",
            "a\nb");
    Case system =
        Case.builder(Horizon.chain(2, 60).withStart(LocalDateTime.of(2026, 1, 2, 0, 0)))
            .buses(
                names.stream()
                    .map(
                        name ->
                            Bus.builder(name)
                                .zone(name)
                                .loadMw(Series.of(25_000, name.length() + 0.125))
                                .build())
                    .toList())
            .reserves(
                names.stream()
                    .map(name -> Reserve.builder(name, ReserveType.SPINNING).build())
                    .toList())
            .profiledUnits(
                names.stream()
                    .map(
                        name ->
                            ProfiledUnit.builder(name, name)
                                .maxMw(Series.of(1))
                                .reserveOffers(List.of(ReserveOffer.of(name).withCostPerMw(2)))
                                .build())
                    .toList())
            .build();
    assertThat(copy(system, "tables")).isEqualTo(system);
    assertThat(copy(system, "copy.xlsx")).isEqualTo(system);
    assertThat(Files.readString(folder.resolve("tables/buses.csv")))
        .doesNotContainPattern("(?m)(^|,)\"?[=+@]");
    try (var zip = new java.util.zip.ZipFile(folder.resolve("copy.xlsx").toFile())) {
      for (var entry : Collections.list(zip.entries())) {
        assertThat(new String(zip.getInputStream(entry).readAllBytes(), UTF_8))
            .doesNotContain("<f>");
      }
    }
  }

  @Test
  void theStarterIsTheSameAsAWorkbookAndAsAnotherLocaleSavesIt() throws IOException {
    Path tables = starter();
    Case expected = Gridhull.read(tables);
    assertThat(expected.warnings()).isEmpty();
    assertThat(expected.buses().get(0).loadMw().at(0)).isEqualTo(430 * 0.3);
    Starter.write(folder.resolve("starter.xlsx"));
    assertThat(Gridhull.read(folder.resolve("starter.xlsx"))).isEqualTo(expected);
    for (Path file : Damage.files(tables)) {
      List<String> lines =
          new ArrayList<>(
              Files.readString(file)
                  .replace(',', ';')
                  .replaceAll("(\\d)\\.(\\d)", "$1,$2")
                  .replaceAll("2026-03-(\\d\\d)", "$1.03.2026")
                  .lines()
                  .toList());
      lines.set(0, lines.get(0).toUpperCase(Locale.ROOT));
      lines.addAll(0, List.of("Übersicht", ""));
      lines.add(3, ";;");
      Files.delete(file);
      Files.writeString(
          file.resolveSibling(
              file.getFileName().toString().toUpperCase(Locale.ROOT).replace('_', ' ')),
          String.join("\r\n", lines),
          Charset.forName("windows-1252"));
    }
    assertThat(Gridhull.read(tables)).isEqualTo(expected);
  }

  @Test
  void theTimeMayStandInAnyColumnAboveALineOfUnits() throws IOException {
    Path tables = starter();
    Case expected = Gridhull.read(tables);
    Path series = tables.resolve("series.csv");
    Files.writeString(
        series,
        Files.readString(series)
            .replaceAll("(?m)^([^,]+),(.+)$", "$2,$1")
            .replace("Time", "Time\nMW,share,share,"));
    assertThat(Gridhull.read(tables)).isEqualTo(expected);
  }

  @Test
  void aRepeatedHourIsAStepAndCoarserRowsRepeat() throws IOException {
    Files.writeString(folder.resolve("buses.csv"), "Name,Load (MW)\ntown,load\n");
    Files.writeString(
        folder.resolve("load.csv"),
        "Time,town\n25.10.2026 01:00,1\n25.10.2026 02:00,2\n25.10.2026 02:00,3\n25.10.2026 03:00,4\n");
    Files.writeString(folder.resolve("daily.csv"), "Date,cost\n2026-10-24,5\n2026-10-25,6\n");
    Files.writeString(
        folder.resolve("thermal_units.csv"),
        "Name,Minimum power (MW),Maximum power (MW),Variable cost ($/MW),Must run?\ngas,1,9,cost,yes\n");
    Case system = Gridhull.read(folder);
    assertThat(system.horizon().timestamps())
        .containsExactly(
            "2026-10-25T01:00:00+02:00",
            "2026-10-25T02:00:00+02:00",
            "2026-10-25T02:00:00+01:00",
            "2026-10-25T03:00:00+01:00");
    assertThat(PlainModel.solve(Scenarios.of(system)).cost()).isCloseTo(60, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      thermal_units | Coal,north | Coal,nort    | thermal_units.csv, line 2, column "Bus": Thermal unit "Coal"
      thermal_units | 18000      | #DIV/0!      | line 2, column "Startup costs ($)": it holds the error
      thermal_units | coal,120   | coal,        | line 2, column "Production cost curve (MW) 2": an earlier cell
      thermal_units | Diesel     | Coal         | line 5: the name "Coal" is taken by
      buses         | demand *   | demnd *      | buses.csv, line 2, column "Load (MW)": "demnd * 0.3" is neither a number nor
      buses         | Zone       | load (mw)    | is repeated
      series        | ,430,      | ,,           | series.csv, line 2: column "demand" is empty
      series        | 03-02 05   | 03-02 04     | it repeats the time of line 6
      """)
  void aFaultNamesTheFileRowAndColumn(String table, String text, String other, String words)
      throws IOException {
    Path tables = starter();
    edit(tables.resolve(table + ".csv"), text, other);
    assertThatThrownBy(() -> Gridhull.read(tables))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void nothingIsDroppedOrReplacedInSilence() throws IOException {
    Path tables = starter();
    Files.move(tables.resolve("storage_units.csv"), tables.resolve("storage_unit.csv"));
    edit(tables.resolve("profiled_units.csv"), "sun * 200", "200");
    Case system = Gridhull.read(tables);
    assertThat(String.join("\n", system.warnings()))
        .contains(
            "the nearest known table is \"storage_units\"", "no cell names the series \"sun\"");
    assertThatThrownBy(() -> Gridhull.write(system, tables))
        .hasMessageContaining("storage_unit.csv");
    assertThatThrownBy(() -> Starter.write(tables)).hasMessageContaining("there already");
  }

  @Test
  void aWorkbookThatUnpacksPastTheLimitIsRefused() throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("buses.csv"));
      zip.write(new byte[100]);
    }
    // The directory's record of the unpacked size.
    ByteBuffer archive =
        ByteBuffer.wrap(bytes.toByteArray()).order(java.nio.ByteOrder.LITTLE_ENDIAN);
    archive.putInt(
        new String(archive.array(), StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 24, 600 << 20);
    Path file = Files.write(folder.resolve("bomb.xlsx"), archive.array());
    assertThatThrownBy(() -> Gridhull.read(file)).hasMessageContaining("512 MB, unpacked");
  }

  @Test
  void damagedTablesAreRefusedInPlainWords() throws IOException {
    Path tables = starter();
    Damage.fuzz(Damage.files(tables), 100, () -> Gridhull.read(tables));
    Path plant = folder.resolve("plant");
    Gridhull.write(RealSystems.mixed(3, 4).cases().get(0), plant);
    Damage.fuzz(Damage.files(plant), 40, () -> Gridhull.read(plant));
    Path book = folder.resolve("starter.xlsx");
    Starter.write(book);
    Damage.fuzz(List.of(book), 20, () -> Gridhull.read(book));
  }
}
