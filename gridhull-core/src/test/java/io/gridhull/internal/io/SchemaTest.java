package io.gridhull.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.gridhull.internal.io.json.Layout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The schema and the manual describe what the reader reads. */
class SchemaTest {
  private static final Path MANUAL = Path.of("../docs/reference/formats.md");

  private static JsonNode definition;
  private static Schema schema;

  @TempDir Path folder;

  @BeforeAll
  static void loadSchema() throws IOException {
    definition = Samples.JSON.readTree(Path.of("../schema/case.schema.json").toFile());
    schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12).getSchema(definition);
  }

  private static List<?> complaints(Path file) throws IOException {
    return schema.validate(Samples.JSON.readTree(file.toFile()));
  }

  @ParameterizedTest
  @EnumSource
  void schemaAndManualHaveTheReadersKeys(Layout layout) throws IOException {
    JsonNode properties =
        definition.get("$defs").get(layout.name().toLowerCase(Locale.ROOT)).get("properties");
    assertThat(properties.fieldNames())
        .toIterable()
        .containsExactlyInAnyOrderElementsOf(layout.keys());
    assertThat(Files.readString(MANUAL) + Files.readString(MANUAL.resolveSibling("system-keys.md")))
        .contains(
            layout.keys().stream()
                .filter(
                    key -> !key.matches("(Price|Emissions|Fuel curve|Startup fuel) .*(GJ|MWh)\\)"))
                .toList());
  }

  @Test
  void examplesSatisfyTheSchemaAndReadWithoutAWarning() throws IOException {
    List<Path> files = new ArrayList<>();
    files.add(Samples.KEPT.resolve("case.json"));
    files.add(new Samples(folder, Samples.PGLIB).write("pglib.json"));
    files.add(
        Files.writeString(
            folder.resolve("manual.json"), Files.readString(MANUAL).split("```(json)?", -1)[1]));
    for (String name :
        List.of("day-ahead", "network", "combined-cycle", "scenario-tree", "valley")) {
      files.add(Path.of("../examples", name + ".json"));
    }
    for (Path file : files) {
      assertThat(complaints(file)).as(file.toString()).isEmpty();
      assertThat(CaseReader.read(file).warnings()).as(file.toString()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'Ramp up limit (MW)': -1",
        "'Initial status (h)': 0",
        "'Initial status (h)': 'on'",
        "'Type': 'Nuclear'",
        "'Production cost curve ($)': null",
        "'Production cost curve (MW)': []",
        "'Startup costs ($)': [-5]",
        "'Must run?': 'perhaps'"
      })
  void schemaAndReaderRefuseAlike(String keys) throws IOException {
    Path file = new Samples(folder, Samples.CASE).write("case.json", Samples.unit(keys));
    assertThat(complaints(file)).isNotEmpty();
    assertThat(Samples.refusal(file)).contains(keys.split("'", -1)[1]);
  }
}
