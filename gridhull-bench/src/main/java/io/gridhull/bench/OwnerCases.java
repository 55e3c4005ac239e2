package io.gridhull.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Random;

/**
 * One plant of each kind that sells for a year, at seeded prices with a daily shape, spells of wind
 * and some negative hours.
 */
final class OwnerCases {
  static final List<String> NAMES =
      List.of("owner-battery", "owner-pumped", "owner-2x1", "owner-6x2", "owner-capped");

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int HOURS = 8760;

  private static final String BATTERY =
      """
    {"Storage units": {"battery": {
       "Maximum level (MWh)": 200, "Maximum charge rate (MW)": 100, "Maximum discharge rate (MW)": 100,
       "Charge efficiency": 0.92, "Discharge efficiency": 0.92, "Reserve eligibility": ["up", "down"],
       "Allow simultaneous charging and discharging": false}},
     "Reserves": {"up": {"Type": "regulation-up"}, "down": {"Type": "regulation-down"}},
     "Constraints": {"cycles": {"Terms": [{"Quantity": "discharge"}], "Period": "day", "Maximum": 270}}}
    """;

  private static final String PUMPED =
      """
    {"Storage units": {"lake": {
       "Maximum level (MWh)": 4000, "Initial level (MWh)": 2000, "Last period minimum level (MWh)": 2000,
       "Minimum charge rate (MW)": 245, "Maximum charge rate (MW)": 245, "Charge efficiency": 0.87,
       "Minimum discharge rate (MW)": 130, "Maximum discharge rate (MW)": 275, "Discharge efficiency": 0.893,
       "Charge startup cost ($)": 900, "Discharge startup cost ($)": 600,
       "Allow simultaneous charging and discharging": false}}}
    """;

  private static final String CAPPED =
      """
    {"Generators": {"peaker": {"Type": "Thermal", "Initial status (h)": -8, "Initial power (MW)": 0,
       "Production cost curve (MW)": [40, 75, 100], "Production cost curve ($)": [2700, 4500, 6000],
       "Ramp up limit (MW)": 30, "Ramp down limit (MW)": 30, "Minimum uptime (h)": 3, "Startup costs ($)": [1500]}},
     "Constraints": {"starts": {"Terms": [{"Quantity": "starts"}], "Period": "horizon", "Maximum": 120},
                     "hours": {"Terms": [{"Quantity": "on"}], "Period": "horizon", "Maximum": 2500}}}
    """;

  private static final String GAS =
      """
    {"Type": "Gas", "Initial status (h)": -24, "Minimum uptime (h)": 3, "Minimum downtime (h)": 2,
     "Production cost curve (MW)": [60, 110, 150], "Production cost curve ($)": [%d, %d, %d],
     "Ramp up limit (MW)": 160, "Ramp down limit (MW)": 160,
     "Startup costs ($)": [4000, 6000], "Startup delays (h)": [2, 6]}
    """;

  private static final String STEAM =
      """
    {"Type": "Steam", "Initial status (h)": -24, "Minimum uptime (h)": 4, "Minimum downtime (h)": 4,
     "Production cost curve (MW)": [40, %d], "Production cost curve ($)": [80, 500],
     "Ramp up limit (MW)": 240, "Ramp down limit (MW)": 240,
     "Startup costs ($)": [7000, 11000, 16000], "Startup delays (h)": [4, 10, 24]}
    """;

  private OwnerCases() {}

  static ObjectNode of(String name) throws IOException {
    return switch (name) {
      case "owner-battery" -> sold(parse(BATTERY), 15);
      case "owner-pumped" -> sold(parse(PUMPED), 60);
      case "owner-2x1" -> sold(plant(2, 1), 15);
      case "owner-6x2" -> sold(plant(6, 2), 60);
      default -> sold(parse(CAPPED), 60);
    };
  }

  private static ObjectNode parse(String text) throws IOException {
    return (ObjectNode) JSON.readTree(text);
  }

  /** No two gas turbines have the same cost, so none can trade places. */
  private static ObjectNode plant(int gas, int steam) throws IOException {
    ObjectNode root = JSON.createObjectNode();
    ObjectNode turbines =
        root.putObject("Generators")
            .putObject("plant")
            .put("Type", "Combined cycle")
            .putObject("Turbines");
    for (int i = 0; i < gas; i++) {
      turbines.set("GT" + i, parse(GAS.formatted(8100 + 32 * i, 12600 + 50 * i, 16600 + 66 * i)));
    }
    for (int i = 0; i < steam; i++) {
      turbines.set("ST" + i, parse(STEAM.formatted(80 * gas / steam)));
    }
    return root;
  }

  private static ObjectNode sold(ObjectNode root, int stepMinutes) {
    root.putObject("Parameters")
        .put("Version", "0.4")
        .put("Time horizon (h)", HOURS)
        .put("Time step (min)", stepMinutes)
        .put("Rates are hourly?", true);
    root.withObjectProperty("Generators");
    ObjectNode market = root.putObject("Market");
    ArrayNode energy = market.putArray("Energy price ($/MW)");
    var random = new Random(1);
    double weather = 0;
    for (int hour = 0; hour < HOURS; hour++) {
      weather = 0.98 * weather + 6 * random.nextGaussian();
      double sun = 35 * (1 - Math.cos(2 * Math.PI * hour / HOURS)) * bump(hour % 24, 13, 3);
      double level =
          68 + weather + 22 * bump(hour % 24, 8, 2) + 42 * bump(hour % 24, 19, 2.5) - sun;
      for (int part = 0; part < 60 / stepMinutes; part++) {
        energy.add(Math.rint(100 * (level + 10 * random.nextGaussian())) / 100);
      }
    }
    for (var product : root.path("Reserves").properties()) {
      ArrayNode prices =
          market.withObjectProperty("Reserve price ($/MW)").putArray(product.getKey());
      energy.forEach(unused -> prices.add(Math.rint(random.nextDouble(200, 1600)) / 100));
    }
    return root;
  }

  private static double bump(double hour, double peak, double width) {
    return Math.exp(-Math.pow((hour - peak) / width, 2));
  }
}
