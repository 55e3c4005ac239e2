package io.gridhull.internal.io;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridhull.InputException;
import io.gridhull.model.Case;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Small case files, changed by patches that are written with single quotes. */
final class Samples {
  static final JsonMapper JSON =
      JsonMapper.builder().enable(JsonReadFeature.ALLOW_SINGLE_QUOTES).build();

  /** A case with every section but the tree and the market, and its solution. */
  static final Path KEPT = Path.of("src/test/resources/format-1");

  static final String CASE =
      """
      {'Parameters': {'Version': '0.4', 'Time horizon (h)': 3},
       'Buses': {'b': {'Load (MW)': [60, 120, 90]}},
       'Reserves': {'r': {'Type': 'spinning', 'Amount (MW)': 5}},
       'Generators': {'g': {'Type': 'Thermal', 'Bus': 'b',
         'Production cost curve (MW)': [50, 200], 'Production cost curve ($)': [1000, 4000],
         'Ramp up limit (MW)': 30, 'Ramp down limit (MW)': 40,
         'Startup limit (MW)': 120, 'Shutdown limit (MW)': 110,
         'Initial status (h)': -2, 'Initial power (MW)': 0, 'Reserve eligibility': ['r']}}}
      """;

  static final String PGLIB =
      """
      {'time_periods': 3, 'demand': [60, 120, 90], 'reserves': [1, 2, 3],
       'renewable_generators': {'w': {'name': 'w',
         'power_output_minimum': [0, 5, 0], 'power_output_maximum': [9, 50, 7]}},
       'thermal_generators': {'g': {'name': 'g', 'must_run': 0,
         'power_output_minimum': 50, 'power_output_maximum': 200,
         'ramp_up_limit': 30, 'ramp_down_limit': 40,
         'ramp_startup_limit': 120, 'ramp_shutdown_limit': 110,
         'time_up_minimum': 2, 'time_down_minimum': 3, 'unit_on_t0': 0,
         'time_up_t0': 0, 'time_down_t0': 4, 'power_output_t0': 0,
         'startup': [{'lag': 3, 'cost': 100}, {'lag': 5, 'cost': 300}],
         'piecewise_production': [{'mw': 50, 'cost': 1000}, {'mw': 200, 'cost': 4000}]}}}
      """;

  private final Path folder;
  private final String base;

  Samples(Path folder, String base) {
    this.folder = folder;
    this.base = base;
  }

  static String unit(String keys) {
    return "'Generators': {'g': {" + keys + "}}";
  }

  static String parameters(String keys) {
    return "'Parameters': {" + keys + "}";
  }

  /** Writes the base with each patch merged in; a null removes its key. */
  Path write(String name, String... patches) {
    try {
      ObjectNode document = (ObjectNode) JSON.readTree(base);
      for (String patch : patches) {
        merge(document, JSON.readTree("{" + patch + "}"));
      }
      return Files.writeString(folder.resolve(name), document.toPrettyString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void merge(ObjectNode target, JsonNode patch) {
    for (var member : patch.properties()) {
      if (member.getValue().isNull()) {
        target.remove(member.getKey());
      } else if (member.getValue().isObject()
          && target.get(member.getKey()) instanceof ObjectNode inner) {
        merge(inner, member.getValue());
      } else {
        target.set(member.getKey(), member.getValue());
      }
    }
  }

  Case read(String... patches) {
    return CaseReader.read(write("case.json", patches));
  }

  String refusal(String... patches) {
    return refusal(write("case.json", patches));
  }

  static String refusal(Path file) {
    var refusal = catchThrowableOfType(InputException.class, () -> CaseReader.read(file));
    return Objects.requireNonNull(refusal, "The file was not refused.").getMessage();
  }
}
