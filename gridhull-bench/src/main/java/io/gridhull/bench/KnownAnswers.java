package io.gridhull.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What the data folder's {@code expected.json}, if it has one, knows of each file. */
final class KnownAnswers {
  private static final double RELATIVE_TOLERANCE = 1e-6;
  private static final double PUBLISHED_TOLERANCE = 1e-3;
  private static final double CENT = 0.01;

  private final JsonNode answers;

  KnownAnswers(Path data) throws IOException {
    Path file = data.resolve("expected.json");
    var json = new ObjectMapper();
    answers = Files.exists(file) ? json.readTree(file.toFile()) : json.createObjectNode();
  }

  /** Returns the known values that contradict a result. NaN contradicts nothing. */
  List<String> contradictions(String file, double cost, double bound) {
    List<String> faults = new ArrayList<>();
    JsonNode known = answers.path(file);
    for (String key : List.of("optimum", "best_known")) {
      double attained = known.path(key).asDouble(Double.NaN);
      if (bound > attained + slack(attained)) {
        faults.add("bound above " + key);
      }
    }
    for (String key : List.of("optimum", "lp_bound", "tight_lp", "hull_bound")) {
      double least = known.path(key).asDouble(Double.NaN);
      if (cost < least - slack(least)) {
        faults.add("cost below " + key);
      }
    }
    double published = known.path("published").asDouble(Double.NaN);
    if (Math.abs(cost - published) > PUBLISHED_TOLERANCE * published) {
      faults.add("cost not within 0.1% of published");
    }
    return faults;
  }

  private static double slack(double value) {
    return CENT + RELATIVE_TOLERANCE * Math.abs(value);
  }
}
