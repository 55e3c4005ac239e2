package io.gridhull.internal.io.pypsa;

import io.gridhull.internal.io.draft.DraftObject;
import io.gridhull.internal.io.pypsa.PypsaNetwork.Component;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lines, transformers and links. */
final class PypsaBranches {
  private static final Pattern FURTHER_BUS = Pattern.compile("bus([2-9]|[1-9]\\d+)");

  private final PypsaNetwork network;
  private final Map<String, Component> buses;
  private final BranchTypes types;

  private PypsaBranches(PypsaNetwork network) {
    this.network = network;
    buses = network.byName("buses");
    types = new BranchTypes(network);
  }

  static void read(PypsaNetwork network) {
    var branches = new PypsaBranches(network);
    network.list("lines").forEach(branches::line);
    Set<String> taken = new HashSet<>(network.byName("lines").keySet());
    network
        .list("transformers")
        .forEach(source -> branches.transformer(source, source.nameBeside(taken)));
    taken.addAll(network.byName("transformers").keySet());
    network.list("links").forEach(source -> branches.link(source, source.nameBeside(taken)));
  }

  private void line(Component source) {
    Component bus = buses.get(source.text("bus0", ""));
    double voltage = bus == null ? 1 : bus.number("v_nom", 1);
    String attribute = bus == null || bus.text("carrier", "AC").equals("AC") ? "x" : "r";
    double ohms =
        source.text("type", "").isEmpty()
            ? source.number(attribute, 0)
            : types.line(source, attribute + "_per_length")
                * source.number("length", 0)
                / source.number("num_parallel", 1);
    source.refuseIf(ohms == 0, attribute + " of 0", "give it an impedance, or a type and a length");
    add(source, source.name, voltage * voltage / ohms, source.number("s_nom", 0));
  }

  private void transformer(Component source, String name) {
    boolean typed = !source.text("type", "").isEmpty();
    ToDoubleFunction<String> type = attribute -> types.transformer(source, attribute);
    double nominal = typed ? type.applyAsDouble("s_nom") : source.number("s_nom", 0);
    double reactance =
        typed
            ? Math.sqrt(
                    Math.pow(type.applyAsDouble("vsc"), 2)
                        - Math.pow(type.applyAsDouble("vscr"), 2))
                / 100
                / source.number("num_parallel", 1)
            : source.number("x", 0);
    double tap =
        typed
            ? 1
                + (source.number("tap_position", 0) - type.applyAsDouble("tap_neutral"))
                    * type.applyAsDouble("tap_step")
                    / 100
            : source.number("tap_ratio", 1);
    double shift = typed ? type.applyAsDouble("phase_shift") : source.number("phase_shift", 0);
    source.refuseIf(reactance == 0, "x of 0", "give it a reactance, or a type");
    source.refuseIf(
        source.hasSeries("phase_shift"), "phase_shift as a series", "give it one value");
    source.refuseIf(
        source.number("phase_shift_min", 0) < source.number("phase_shift_max", 0),
        "phase_shift_min",
        "fix the shift, or use a link");
    double susceptance = nominal / (reactance * tap);
    DraftObject line = add(source, name, susceptance, nominal);
    if (shift != 0 && network.isBefore(1, 3, 0)) {
      source.ignored("its phase_shift");
    } else if (shift != 0 && line != null) {
      line.put("Phase shift (MW)", -susceptance * Math.toRadians(shift));
    }
  }

  private @Nullable DraftObject add(
      Component source, String name, double susceptance, double nominal) {
    if (susceptance == 0) {
      source.warn("it has no circuits or no rating, and is left out");
      return null;
    }
    DraftObject line =
        ends(source, "Transmission lines", name)
            .put("Susceptance (S)", susceptance)
            .put("Flow limit penalty ($/MW)", -1);
    return Double.isInfinite(nominal)
        ? line
        : line.series("Normal flow limit (MW)", source.series("s_max_pu", 1, nominal));
  }

  private static DraftObject ends(Component source, String section, String name) {
    return source
        .addTo(section, name)
        .put("Source bus", source.text("bus0", ""))
        .put("Target bus", source.text("bus1", ""));
  }

  private void link(Component source, String name) {
    for (String attribute : network.attributes("links")) {
      source.refuseIf(
          FURTHER_BUS.matcher(attribute).matches() && !source.text(attribute, "").isEmpty(),
          attribute,
          "a link joins two buses, so make each output a link or a generator of its own");
    }
    source.refuseIf(
        source.flag("committable"), "committable", "model the plant as a committable generator");
    source.refuseIf(
        source.flag("maintainable"), "maintainable", "fix the maintenance with p_max_pu");
    for (String attribute : List.of("ramp_limit_up", "ramp_limit_down")) {
      source.refuseIf(
          source.any(attribute, Double.NaN, Double::isFinite),
          attribute,
          "remove it, or model the plant as a generator");
    }
    for (String attribute : List.of("marginal_cost_quadratic", "delay")) {
      source.refuseIf(source.any(attribute, 0, value -> value != 0), attribute, "set it to 0");
    }
    double nominal = source.capacity("p_nom");
    double[] minimum = source.series("p_min_pu", 0, nominal);
    double[] maximum = source.series("p_max_pu", 1, nominal);
    double[] set = source.setPoints("p_set");
    for (int t = 0; t < set.length; t++) {
      if (!Double.isNaN(set[t])) {
        minimum[t] = Math.max(minimum[t], set[t]);
        maximum[t] = Math.min(maximum[t], set[t]);
      }
    }
    DraftObject link =
        ends(source, "Links", name)
            .series("Maximum flow (MW)", maximum)
            .series("Efficiency", source.series("efficiency", 1))
            .series("Cost ($/MW)", source.cost("marginal_cost", 1));
    // PyPSA has one signed flow, which two directions match only if they are free and lossless.
    boolean plain =
        !source.any("efficiency", 1, share -> share != 1)
            && !source.any("marginal_cost", 0, cost -> cost != 0);
    if (plain
        && Arrays.stream(minimum).allMatch(mw -> mw <= 0)
        && Arrays.stream(maximum).allMatch(mw -> mw >= 0)) {
      link.series("Maximum reverse flow (MW)", Arrays.stream(minimum).map(mw -> 0 - mw).toArray());
    } else {
      link.series("Minimum flow (MW)", minimum);
    }
  }
}
