package io.gridhull.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** Seeded cases in Gridhull's format. The same name always gives the same file. */
final class GeneratedCases {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern NAME = Pattern.compile("(grid|fleet|days)-(\\d+)(?:x(\\d+))?");

  private static final Kind[] KINDS = {
    new Kind(400, 0.5, 14, 12, 0.25),
    new Kind(350, 0.45, 22, 6, 0.5),
    new Kind(155, 0.4, 26, 5, 0.4),
    new Kind(80, 0.3, 34, 3, 0.7),
    new Kind(55, 0.4, 48, 2, 1),
    new Kind(20, 0.4, 90, 1, 1)
  };

  /** A technology, from base load to peaking. Shares are of the maximum output. */
  private record Kind(
      double maxMw, double minShare, double price, int minHours, double rampShare) {}

  private GeneratedCases() {}

  /**
   * Writes {@code grid-BUSES} (one step, every line limited), {@code fleet-UNITSxHOURS}, or the
   * folder {@code days-COUNT} of 70-unit cases, and returns its path.
   */
  static Path write(String name, Path folder) throws IOException {
    if (OwnerCases.NAMES.contains(name)) {
      return save(OwnerCases.of(name), folder.resolve(name + ".json"));
    }
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      throw new IllegalArgumentException("No generated case is named " + name);
    }
    int size = Integer.parseInt(parts.group(2));
    if (parts.group(1).equals("days")) {
      Path days = Files.createDirectories(folder.resolve(name));
      for (int day = 0; day < size; day++) {
        save(fleet(70, 48, day), days.resolve("day-" + day + ".json"));
      }
      return days;
    }
    return save(
        parts.group(1).equals("grid")
            ? grid(size)
            : fleet(size, Integer.parseInt(parts.group(3)), 1),
        folder.resolve(name + ".json"));
  }

  /** Writes a copy of a gzipped case in which each unit's running cost moves by up to 1%. */
  static Path disturb(Path original, Path folder) throws IOException {
    JsonNode root;
    try (InputStream in = new GZIPInputStream(Files.newInputStream(original))) {
      root = JSON.readTree(in);
    }
    String name = original.getFileName().toString().replaceFirst("\\.gz$", "");
    var random = new Random(name.hashCode());
    for (JsonNode unit : root.path("Generators")) {
      double factor = random.nextDouble(0.99, 1.01);
      ArrayNode costs = unit.withArrayProperty("Production cost coefficients ($)");
      for (int i = 0; i < costs.size(); i++) {
        costs.set(i, factor * costs.get(i).asDouble());
      }
    }
    return save(root, folder.resolve("disturbed-" + name));
  }

  private static Path save(JsonNode system, Path file) throws IOException {
    JSON.writeValue(file.toFile(), system);
    return file;
  }

  private static ObjectNode empty(int hours) {
    ObjectNode root = JSON.createObjectNode();
    root.putObject("Parameters").put("Version", "0.4").put("Time horizon (h)", hours);
    return root;
  }

  /** Load has a daily, a weekly and a yearly cycle; wind is a first-order random process. */
  private static ObjectNode fleet(int units, int hours, long seed) {
    var random = new Random(seed);
    ObjectNode root = empty(hours);
    double capacityMw = 0;
    for (int g = 0; g < units; g++) {
      ObjectNode unit = addUnit(root, g, "b", random);
      unit.putArray("Reserve eligibility").add("spinning");
      capacityMw += unit.path("Production cost curve (MW)").get(2).asDouble();
    }
    ArrayNode load = root.putObject("Buses").putObject("b").putArray("Load (MW)");
    ObjectNode spinning = root.putObject("Reserves").putObject("spinning").put("Type", "spinning");
    ArrayNode reserve = spinning.putArray("Amount (MW)");
    ObjectNode farm = root.withObjectProperty("Generators").putObject("wind");
    farm.put("Type", "Profiled").put("Bus", "b").put("Cost ($/MW)", 0);
    ArrayNode available = farm.putArray("Maximum power (MW)");
    double wind = 0.4;
    for (int t = 0; t < hours; t++) {
      double daily = -0.14 * Math.cos(2 * Math.PI * (t - 3) / 24);
      double yearly = 0.06 * Math.cos(4 * Math.PI * t / 8760);
      double weekend = t / 24 % 7 >= 5 ? -0.06 : 0;
      double mw = capacityMw * (0.62 + daily + yearly + weekend + 0.01 * random.nextGaussian());
      wind = Math.min(1, Math.max(0, 0.02 + 0.95 * wind + 0.06 * random.nextGaussian()));
      load.add(round(mw));
      reserve.add(round(0.04 * mw));
      available.add(round(0.2 * capacityMw * wind));
    }
    return root;
  }

  /** Rows of buses in a line, with a third of the links between rows: 1.3 lines per bus. */
  private static ObjectNode grid(int buses) {
    var random = new Random(buses);
    ObjectNode root = empty(1);
    int width = (int) Math.sqrt(buses);
    for (int b = 0; b < buses; b++) {
      ObjectNode bus = root.withObjectProperty("Buses").putObject("b" + b);
      bus.put("Load (MW)", round(random.nextDouble(2, 20)));
      if (b % 8 == 0) {
        addUnit(root, b / 8, "b" + b, random)
            .put("Initial status (h)", "free")
            .remove("Initial power (MW)");
      }
      if (b % width > 0) {
        addLine(root, b - 1, b, random);
      }
      if (b >= width && (b % width == 0 || random.nextInt(3) == 0)) {
        addLine(root, b - width, b, random);
      }
    }
    return root;
  }

  private static void addLine(ObjectNode root, int source, int target, Random random) {
    String name = "l" + source + "-" + target;
    double limitMw = round(random.nextDouble(300, 700));
    root.withObjectProperty("Transmission lines")
        .putObject(name)
        .put("Source bus", "b" + source)
        .put("Target bus", "b" + target)
        .put("Susceptance (S)", round(random.nextDouble(10, 40)))
        .put("Normal flow limit (MW)", limitMw)
        .put("Emergency flow limit (MW)", round(1.25 * limitMw));
    root.withObjectProperty("Contingencies").putObject(name).putArray("Affected lines").add(name);
  }

  private static ObjectNode addUnit(ObjectNode root, int index, String bus, Random random) {
    Kind kind = KINDS[index % KINDS.length];
    double maxMw = round(kind.maxMw() * random.nextDouble(0.8, 1.2));
    double minMw = round(kind.minShare() * maxMw);
    double price = kind.price() * random.nextDouble(0.85, 1.15);
    double rampMw = round(kind.rampShare() * maxMw);
    boolean on = kind.minHours() >= 5;
    ObjectNode unit = root.withObjectProperty("Generators").putObject("g" + index);
    unit.put("Type", "Thermal")
        .put("Bus", bus)
        .put("Minimum uptime (h)", kind.minHours())
        .put("Minimum downtime (h)", kind.minHours())
        .put("Ramp up limit (MW)", rampMw)
        .put("Ramp down limit (MW)", rampMw)
        .put("Startup limit (MW)", Math.max(minMw, rampMw))
        .put("Shutdown limit (MW)", Math.max(minMw, rampMw))
        .put("Initial status (h)", on ? 24 : -24)
        .put("Initial power (MW)", on ? round(0.7 * maxMw) : 0);
    ArrayNode outputs = unit.putArray("Production cost curve (MW)");
    ArrayNode costs = unit.putArray("Production cost curve ($)");
    for (double mw : new double[] {minMw, round((minMw + maxMw) / 2), maxMw}) {
      outputs.add(mw);
      costs.add(round(price * (0.12 * maxMw + 0.8 * mw + 0.1 * mw * mw / maxMw)));
    }
    double hotStart = round(4 * maxMw * kind.minHours());
    unit.putArray("Startup delays (h)").add(kind.minHours()).add(3 * kind.minHours());
    unit.putArray("Startup costs ($)").add(hotStart).add(2 * hotStart);
    return unit;
  }

  private static double round(double value) {
    return Math.round(100 * value) / 100.0;
  }
}
