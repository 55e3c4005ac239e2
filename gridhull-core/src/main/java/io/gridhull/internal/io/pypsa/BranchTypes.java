package io.gridhull.internal.io.pypsa;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.pypsa.PypsaNetwork.Component;
import java.util.Map;

/** The types of lines and transformers: a file's own, and PyPSA's standard ones from 110 kV up. */
final class BranchTypes {
  /** Ohms per km. */
  private static final Map<String, Double> REACTANCE =
      Map.ofEntries(
          Map.entry("Al/St 240/40 2-bundle 220.0", 0.301),
          Map.entry("Al/St 240/40 3-bundle 300.0", 0.265),
          Map.entry("Al/St 240/40 4-bundle 380.0", 0.246),
          Map.entry("Al/St 490/64 4-bundle 380.0", 0.16),
          Map.entry("Al/St 560/50 4-bundle 750.0", 0.276),
          Map.entry("HTLS 4-bundle 380.0", 0.26),
          Map.entry("490-AL1/64-ST1A 110.0", 0.37),
          Map.entry("490-AL1/64-ST1A 220.0", 0.285),
          Map.entry("490-AL1/64-ST1A 380.0", 0.253),
          Map.entry("679-AL1/86-ST1A 110.0", 0.36),
          Map.entry("679-AL1/86-ST1A 220.0", 0.275),
          Map.entry("679-AL1/86-ST1A 380.0", 0.25),
          Map.entry("48-AL1/8-ST1A 110.0", 0.46),
          Map.entry("70-AL1/11-ST1A 110.0", 0.45),
          Map.entry("94-AL1/15-ST1A 110.0", 0.44),
          Map.entry("122-AL1/20-ST1A 110.0", 0.43),
          Map.entry("149-AL1/24-ST1A 110.0", 0.41),
          Map.entry("184-AL1/30-ST1A 110.0", 0.4),
          Map.entry("243-AL1/39-ST1A 110.0", 0.39),
          Map.entry("305-AL1/39-ST1A 110.0", 0.38),
          Map.entry("N2XS(FL)2Y 1x120 RM/35 64/110 kV", 0.166),
          Map.entry("N2XS(FL)2Y 1x185 RM/35 64/110 kV", 0.156),
          Map.entry("N2XS(FL)2Y 1x240 RM/35 64/110 kV", 0.149),
          Map.entry("N2XS(FL)2Y 1x300 RM/35 64/110 kV", 0.144));

  private static final Map<String, Double> RESISTANCE =
      Map.of("HVDC XLPE 1000", 0.0022, "HVDC Oil filled 1400", 0.00264);

  private static final Map<String, Map<String, Double>> TRANSFORMERS =
      Map.of(
          "100 MVA 220/110 kV", Map.of("s_nom", 100.0, "vsc", 12.0, "vscr", 0.26, "tap_step", 1.5),
          "160 MVA 380/110 kV", Map.of("s_nom", 160.0, "vsc", 12.2, "vscr", 0.25, "tap_step", 1.5));

  private final Map<String, Component> lines;
  private final Map<String, Component> transformers;

  BranchTypes(PypsaNetwork network) {
    lines = network.byName("line_types");
    transformers = network.byName("transformer_types");
  }

  /** Returns {@code x_per_length} or {@code r_per_length}; NaN after refusing an unknown type. */
  double line(Component line, String attribute) {
    String type = line.text("type", "");
    Component own = lines.get(type);
    Double standard = (attribute.startsWith("x") ? REACTANCE : RESISTANCE).get(type);
    return own != null
        ? own.number(attribute, 0)
        : standard != null ? standard : unknown(line, type);
  }

  double transformer(Component transformer, String attribute) {
    String type = transformer.text("type", "");
    Component own = transformers.get(type);
    Map<String, Double> standard = TRANSFORMERS.get(type);
    return own != null
        ? own.number(attribute, 0)
        : standard != null ? standard.getOrDefault(attribute, 0.0) : unknown(transformer, type);
  }

  private static double unknown(Component branch, String type) {
    branch.fault(
        "the type "
            + Text.quote(type)
            + " is not known; in PyPSA, call n.calculate_dependent_values(), empty the column \"type\" and save again");
    return Double.NaN;
  }
}
