package io.gridhull.internal.io.pypsa;

import static java.util.Objects.requireNonNull;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.draft.DraftObject;
import io.gridhull.internal.io.pypsa.PypsaNetwork.Component;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Global constraints and generators' energy budgets, as hard constraints over the horizon. */
final class PypsaConstraints {
  private final PypsaNetwork network;
  private final double[] weights;
  private final Map<String, Component> carriers;

  private PypsaConstraints(PypsaNetwork network) {
    this.network = network;
    weights = network.perHour("generators");
    carriers = network.byName("carriers");
  }

  static void read(PypsaNetwork network) {
    var constraints = new PypsaConstraints(network);
    network.list("global_constraints").forEach(constraints::global);
    network.list("generators").forEach(constraints::budget);
  }

  private void budget(Component generator) {
    double least = generator.number("e_sum_min", Double.NEGATIVE_INFINITY);
    double most = generator.number("e_sum_max", Double.POSITIVE_INFINITY);
    if (Double.isFinite(least) || Double.isFinite(most)) {
      DraftObject rule = generator.addTo("Constraints", generator.name + " e_sum");
      output(rule, generator, t -> 1);
      bounds(rule, least, most);
    }
  }

  private void global(Component source) {
    String type = source.text("type", "primary_energy");
    String attribute = source.text("carrier_attribute", "co2_emissions");
    boolean primary = type.equals("primary_energy");
    if (!primary && !type.equals("operational_limit")) {
      source.warn(
          "its type " + Text.quote(type) + " is not a limit on operation, so it is skipped");
      return;
    }
    ToDoubleFunction<String> valueOf =
        carrier ->
            primary
                ? (carriers.containsKey(carrier) ? carriers.get(carrier).number(attribute, 0) : 0)
                : carrier.equals(attribute) ? 1 : 0;
    var rule = new DraftObject(0);
    for (Component generator : network.list("generators")) {
      double value = valueOf.applyAsDouble(generator.text("carrier", ""));
      if (value != 0) {
        double[] efficiency = generator.series("efficiency", 1);
        output(rule, generator, t -> primary ? value / efficiency[t] : value);
      }
    }
    double constant = source.number("constant", 0) - stored(rule, valueOf);
    String sense = source.text("sense", "==");
    source.refuseIf(
        !List.of("==", "=", "<=", ">=").contains(sense), "sense " + sense, "use <=, >= or ==");
    if (!rule.has("Terms")) {
      source.warn("no generator or storage counts in it, so it is skipped");
    } else if (Double.isFinite(constant)) {
      bounds(
          source
              .addTo("Constraints", source.name)
              .put("Terms", requireNonNull(rule.json().find("Terms"))),
          sense.equals("<=") ? Double.NEGATIVE_INFINITY : constant,
          sense.equals(">=") ? Double.POSITIVE_INFINITY : constant);
    }
  }

  /** Storage that is not cyclic counts with the fall of its level. Returns the initial part. */
  private double stored(DraftObject rule, ToDoubleFunction<String> valueOf) {
    double initial = 0;
    for (Component unit : network.list("storage_units")) {
      double value =
          unit.flag("cyclic_state_of_charge") ? 0 : valueOf.applyAsDouble(unit.text("carrier", ""));
      initial += value * unit.number("state_of_charge_initial", 0);
      lastLevel(rule, unit.name, -value);
    }
    Map<String, Component> buses = network.byName("buses");
    Set<String> units = network.byName("storage_units").keySet();
    for (Component store : network.list("stores")) {
      Component bus = buses.get(store.text("bus", ""));
      double value =
          store.flag("e_cyclic")
              ? 0
              : valueOf.applyAsDouble(
                  store.text("carrier", bus == null ? "" : bus.text("carrier", "AC")));
      initial += value * store.number("e_initial", 0);
      lastLevel(rule, store.nameBeside(units), -value);
    }
    return initial;
  }

  private void lastLevel(DraftObject rule, String name, double coefficient) {
    if (coefficient != 0) {
      term(rule, "level", name, t -> t == network.steps - 1 ? coefficient : 0);
    }
  }

  private void output(DraftObject rule, Component generator, IntToDoubleFunction factor) {
    double sign = generator.number("sign", 1);
    term(rule, "output", generator.name, t -> sign * weights[t] * factor.applyAsDouble(t));
  }

  private void term(
      DraftObject rule, String quantity, String name, IntToDoubleFunction coefficient) {
    rule.append("Terms", rule.json().line())
        .put("Quantity", quantity)
        .names("Names", List.of(name))
        .series(
            "Coefficient", IntStream.range(0, network.steps).mapToDouble(coefficient).toArray());
  }

  private static void bounds(DraftObject rule, double least, double most) {
    rule.put("Period", "horizon");
    if (Double.isFinite(least)) {
      rule.put("Minimum", least);
    }
    if (Double.isFinite(most)) {
      rule.put("Maximum", most);
    }
  }
}
