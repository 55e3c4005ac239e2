package io.gridhull.cli;

import java.util.stream.IntStream;

/**
 * Cheap coal and wind in the west, and dear gas and the load in the east. The lines "north" and
 * "south" run between them, and a storm may take the second; "spur" feeds a village.
 */
final class Triangle {
  private Triangle() {}

  /** Returns the case for some hours from the start of 2026. The load peaks at 18:00. */
  static String text(int hours, double emergencyLimitMw) {
    return """
        {"Parameters": {"Version": "0.4", "Time horizon (h)": %d, "Start time": "2026-01-01T00:00", "Currency": "EUR"},
         "Buses": {
          "west": {"Load (MW)": 0, "Zone": "W", "Latitude": 50, "Longitude": 4},
          "east": {"Load (MW)": %s, "Zone": "E", "Latitude": 50.5, "Longitude": 6},
          "village": {"Load (MW)": 10, "Zone": "E", "Latitude": 51, "Longitude": 6.5}},
         "Generators": {
          "coal": {"Type": "Thermal", "Bus": "west", "Category": "Coal", "Initial status (h)": "free",
            "Production cost curve (MW)": [0, 200], "Production cost curve ($)": [0, 4000]},
          "gas": {"Type": "Thermal", "Bus": "east", "Category": "Gas CT", "Initial status (h)": "free", "Must run?": true,
            "Production cost curve (MW)": [0, 200], "Production cost curve ($)": [0, 10000]},
          "wind": {"Type": "Profiled", "Bus": "west", "Category": "Wind", "Cost ($/MW)": 0, "Maximum power (MW)": %s}},
         "Transmission lines": {
          "north": {"Source bus": "west", "Target bus": "east", "Susceptance (S)": 10,
            "Normal flow limit (MW)": 500, "Emergency flow limit (MW)": %4$s},
          "south": {"Source bus": "west", "Target bus": "east", "Susceptance (S)": 10},
          "spur": {"Source bus": "east", "Target bus": "village", "Susceptance (S)": 10, "Normal flow limit (MW)": 20}},
         "Contingencies": {"storm": {"Affected lines": ["south"]}}}
        """
        .formatted(
            hours,
            IntStream.range(0, hours).mapToObj(t -> t % 24 == 18 ? 162 : 60).toList(),
            IntStream.range(0, hours).mapToObj(t -> t % 24 == 3 ? 100 : 20).toList(),
            emergencyLimitMw);
  }

  /** Adds a battery in the east, which stores 80% of what it takes. */
  static String withBattery(String text) {
    return text.replace(
        "\"Contingencies\"",
        """
        "Storage units": {"battery": {"Bus": "east", "Maximum level (MWh)": 8, "Charge efficiency": 0.8,
          "Maximum charge rate (MW)": 10, "Maximum discharge rate (MW)": 10}},
        "Contingencies"\
        """);
  }
}
