package io.gridhull.internal.io.pypsa;

import io.gridhull.internal.io.draft.DraftObject;
import io.gridhull.internal.io.draft.Trees;
import io.gridhull.internal.io.pypsa.PypsaNetwork.Component;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Storage units, and stores, which have no limit on their power and no losses in conversion. */
final class PypsaStorage {
  private PypsaStorage() {}

  static void read(PypsaNetwork network) {
    network.list("storage_units").forEach(PypsaStorage::unit);
    Set<String> units = network.byName("storage_units").keySet();
    network.list("stores").forEach(store -> store(store, store.nameBeside(units), network.hours));
  }

  private static void unit(Component source) {
    double power = source.capacity("p_nom");
    refuseSetPoints(source, "p_dispatch_set");
    refuseSetPoints(source, "p_store_set");
    source.refuseIf(source.any("inflow", 0, mw -> mw < 0), "inflow below 0", "make it a load");
    DraftObject unit =
        shared(source, source.name, "cyclic_state_of_charge", "state_of_charge_initial")
            .series("Maximum discharge rate (MW)", source.series("p_max_pu", 1, power))
            .series("Maximum charge rate (MW)", source.series("p_min_pu", -1, -power))
            .put("Charge cost ($/MW)", 0)
            .series("Inflow (MW)", source.series("inflow", 0))
            .series("Spill cost ($/MW)", source.cost("spill_cost", 1));
    efficiency(
        unit,
        "Charge efficiency",
        "Maximum charge rate (MW)",
        source.series("efficiency_store", 1),
        source);
    efficiency(
        unit,
        "Discharge efficiency",
        "Maximum discharge rate (MW)",
        source.series("efficiency_dispatch", 1),
        source);
    double[] set = source.series("state_of_charge_set", Double.NaN);
    double[] maximum = new double[set.length];
    Arrays.fill(maximum, power * source.number("max_hours", 1));
    levels(unit, new double[set.length], maximum, set);
  }

  /** A reservoir that cannot pump is often given an efficiency of 0, which then has no effect. */
  private static void efficiency(
      DraftObject unit, String key, String rateKey, double[] shares, Component source) {
    boolean idle = Trees.number(unit.json(), rateKey, 1) == 0;
    if (idle && Arrays.stream(shares).allMatch(share -> share == 0)) {
      return;
    }
    source.refuseIf(
        Arrays.stream(shares).anyMatch(share -> share == 0),
        "efficiency of 0",
        "set p_min_pu or p_max_pu to 0 instead");
    unit.series(key, shares);
  }

  private static void store(Component source, String name, double hours) {
    double energy = source.number("e_nom", 0);
    source.refuseIf(
        Double.isInfinite(energy), "e_nom of inf", "give the store a size that it cannot fill");
    source.refuseIf(
        source.any("e_min_pu", 0, share -> share < 0),
        "e_min_pu below 0",
        "raise e_initial and e_nom by as much instead");
    double[] maximum = source.series("e_max_pu", 1, energy);
    double rate =
        Math.max(Arrays.stream(maximum).max().orElse(0), source.number("e_initial", 0)) / hours;
    DraftObject unit =
        shared(source, name, "e_cyclic", "e_initial")
            .put("Maximum discharge rate (MW)", rate)
            .put("Maximum charge rate (MW)", rate)
            .series("Charge cost ($/MW)", source.cost("marginal_cost", -1));
    levels(unit, source.series("e_min_pu", 0, energy), maximum, source.series("e_set", Double.NaN));
  }

  private static DraftObject shared(Component source, String name, String cyclic, String initial) {
    source.refuseIf(source.number("sign", 1) != 1, "sign", "use 1");
    for (String cost : List.of("marginal_cost_storage", "marginal_cost_quadratic")) {
      source.refuseIf(source.any(cost, 0, value -> value != 0), cost, "set it to 0");
    }
    refuseSetPoints(source, "p_set");
    DraftObject unit =
        source
            .addDevice("Storage units", name)
            .series("Discharge cost ($/MW)", source.cost("marginal_cost", 1));
    double[] loss = source.series("standing_loss", 0);
    if (source.flag(cyclic)) {
      unit.put("Cyclic level?", true);
    } else {
      unit.put("Initial level (MWh)", source.number(initial, 0));
      loss[0] = 0; // PyPSA's initial level does not decay.
    }
    return unit.series("Loss factor", loss);
  }

  private static void refuseSetPoints(Component source, String attribute) {
    source.refuseIf(
        !Arrays.stream(source.setPoints(attribute)).allMatch(Double::isNaN),
        attribute,
        "remove it, or fix the level instead");
  }

  private static void levels(DraftObject unit, double[] minimum, double[] maximum, double[] set) {
    for (int t = 0; t < set.length; t++) {
      if (!Double.isNaN(set[t])) {
        minimum[t] = Math.max(minimum[t], set[t]);
        maximum[t] = Math.min(maximum[t], set[t]);
      }
    }
    unit.series("Minimum level (MWh)", minimum).series("Maximum level (MWh)", maximum);
  }
}
