package io.gridhull.internal.io.pypsa;

import io.gridhull.internal.io.draft.DraftObject;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.pypsa.PypsaNetwork.Component;
import java.util.Arrays;

/**
 * A generator is thermal if it has a status, a ramp limit or a quadratic cost, and else profiled.
 */
final class PypsaGenerator {
  private static final double NONE = Double.NaN;
  private static final double LONG_AGO_HOURS = 1e6;

  private final Component source;
  private final double hours;
  private final DraftObject unit;
  private final double nominal;
  private final double[] minimum;
  private final double[] maximum;

  /** The status that each step is held at: 1, 0 or NaN. */
  private final double[] held;

  private PypsaGenerator(Component source, PypsaNetwork network) {
    this.source = source;
    hours = network.hours;
    unit = source.addDevice("Generators", source.name);
    nominal = source.capacity("p_nom");
    minimum = source.series("p_min_pu", 0, nominal);
    maximum = source.series("p_max_pu", 1, nominal);
    held = new double[network.steps];
    Arrays.fill(held, NONE);
  }

  static void read(Component source, PypsaNetwork network) {
    new PypsaGenerator(source, network).read();
  }

  private void read() {
    double sign = source.number("sign", 1);
    boolean committable = source.flag("committable");
    source.refuseIf(
        Math.abs(sign) != 1, "sign", "use 1 or -1, and scale p_nom and the costs instead");
    source.refuseIf(
        source.flag("maintainable"), "maintainable", "fix the maintenance with p_max_pu");
    source.refuseIf(
        committable && source.number("p_nom_mod", 0) > 0,
        "p_nom_mod",
        "make each module a generator");
    fixOutput(committable);
    boolean ramps = !Double.isNaN(ramp("ramp_limit_up")) || !Double.isNaN(ramp("ramp_limit_down"));
    if (!committable && !ramps && !source.any("marginal_cost_quadratic", 0, cost -> cost != 0)) {
      unit.put("Type", "Profiled")
          .series("Minimum power (MW)", sign > 0 ? minimum : negated(maximum))
          .series("Maximum power (MW)", sign > 0 ? maximum : negated(minimum))
          .series("Cost ($/MW)", source.cost("marginal_cost", sign));
      return;
    }
    source.refuseIf(
        sign < 0 || Arrays.stream(minimum).anyMatch(mw -> mw < 0),
        sign < 0 ? "sign" : "p_min_pu",
        "a generator that is committable, or has ramp limits or a quadratic cost, cannot consume, so split off a generator that does");
    unit.put("Type", "Thermal");
    limit("Ramp up limit (MW)", ramp("ramp_limit_up") / hours);
    limit("Ramp down limit (MW)", ramp("ramp_limit_down") / hours);
    if (committable) {
      commitment();
    } else if (Double.isNaN(source.number("p_init", NONE))) {
      unit.put("Must run?", true).put("Initial status (h)", "free");
    } else {
      unit.put("Must run?", true)
          .put("Initial status (h)", hours * Math.ceil(1 / hours))
          .put("Initial power (MW)", source.number("p_init", 0));
    }
    unit.series("Minimum power (MW)", minimum)
        .series("Maximum power (MW)", maximum)
        .seriesList(
            "Production cost coefficients ($)",
            source.cost("stand_by_cost", committable ? 1 : 0),
            source.cost("marginal_cost", 1),
            source.cost("marginal_cost_quadratic", 1));
  }

  private void fixOutput(boolean committable) {
    double[] set = source.setPoints("p_set");
    boolean beyond = false;
    for (int t = 0; t < set.length; t++) {
      if (Double.isNaN(set[t])) {
        continue;
      }
      boolean within = set[t] >= minimum[t] - 1e-6 && set[t] <= maximum[t] + 1e-6;
      if (committable && set[t] == 0 && !within) {
        held[t] = 0;
      } else {
        beyond |= !within;
        held[t] = set[t] == 0 ? NONE : 1;
        minimum[t] = set[t];
        maximum[t] = set[t];
      }
    }
    if (beyond) {
      source.fault(
          "\"p_set\" lies outside the limits that p_nom, p_min_pu and p_max_pu give; change one of them");
    }
  }

  /** Returns MW for each snapshot, or NaN. */
  private double ramp(String attribute) {
    if (!source.hasSeries(attribute)) {
      return nominal * source.number(attribute, NONE);
    }
    double[] limits = source.series(attribute, NONE, nominal);
    source.refuseIf(
        Arrays.stream(limits).distinct().count() > 1,
        attribute + " as a series",
        "give it one value");
    return limits[0];
  }

  private void limit(String key, double mw) {
    if (Double.isFinite(mw)) {
      unit.put(key, mw);
    }
  }

  private void commitment() {
    double start = ramp("ramp_limit_start_up");
    double stop = ramp("ramp_limit_shut_down");
    // A cap is never raised to the minimum output, as a limit would be.
    limit(
        Arrays.stream(minimum).anyMatch(mw -> mw > start)
            ? "Startup cap (MW)"
            : "Startup limit (MW)",
        start);
    limit("Shutdown limit (MW)", stop);
    double floor =
        Math.max(
            orNominal(start) - orNominal(ramp("ramp_limit_up")),
            orNominal(stop) - orNominal(ramp("ramp_limit_down")));
    if (Arrays.stream(minimum).anyMatch(mw -> floor > mw + 1e-6)) {
      source.warn(
          "PyPSA's ramp rows also put a floor under its output at a start or before a stop, which is not copied; the cost may come out below PyPSA's");
    }
    double down = source.number("min_down_time", 0);
    unit.list("Startup costs ($)", source.number("start_up_cost", 0))
        .put("Shutdown cost ($)", source.number("shut_down_cost", 0))
        .put("Minimum uptime (h)", hours * Math.max(1, source.number("min_up_time", 0)))
        .put("Minimum downtime (h)", hours * Math.max(1, down));
    history(down);
    for (int t = 0; t < held.length; t++) {
      if (maximum[t] < minimum[t]) {
        held[t] = 0;
        maximum[t] = minimum[t];
      }
    }
    if (!Arrays.stream(held).allMatch(Double::isNaN)) {
      int line = unit.json().line();
      unit.put(
          "Commitment status",
          new Json.Items(
              Arrays.stream(held)
                  .<Json>mapToObj(
                      status ->
                          Double.isNaN(status)
                              ? new Json.Null(line)
                              : new Json.Flag(status == 1, line))
                  .toList(),
              line));
    }
  }

  private void history(double minimumDown) {
    double up = source.number("up_time_before", 1);
    double down = source.number("down_time_before", 0);
    if (up <= 0) {
      unit.put(
              "Initial status (h)",
              -Math.min(LONG_AGO_HOURS, hours * (down > 0 ? down : Math.max(1, minimumDown))))
          .put("Initial power (MW)", 0);
      return;
    }
    unit.put("Initial status (h)", Math.min(LONG_AGO_HOURS, hours * up));
    double power = source.number("p_init", NONE);
    if (Double.isNaN(power)) {
      unit.put("Initial power (MW)", "free");
    } else {
      unit.put("Initial power (MW)", power);
    }
    if (down > 0 && minimumDown > down) {
      Arrays.fill(held, 0, (int) Math.min(held.length, minimumDown - down), 0);
    }
  }

  private double orNominal(double mw) {
    return Double.isNaN(mw) ? nominal : mw;
  }

  private static double[] negated(double[] values) {
    return Arrays.stream(values).map(value -> 0 - value).toArray();
  }
}
