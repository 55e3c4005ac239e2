package io.gridhull.internal.report;

import io.gridhull.internal.verify.Derived;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Quantity;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * A generator or storage unit of any kind, with its schedule by node.
 *
 * @param capacityMw the most it can give when on; for a plant, in its largest configuration
 * @param outputMw for storage, discharge less charge
 * @param on 1 where committed or, if it has no commitment, where not idle
 * @param cost all that it costs at the node
 */
record Unit(
    String name,
    Kind kind,
    String bus,
    IntToDoubleFunction capacityMw,
    IntToDoubleFunction outputMw,
    IntToDoubleFunction on,
    IntToDoubleFunction starts,
    IntToDoubleFunction cost) {
  private static final double IDLE_MW = 1e-6;

  enum Kind {
    THERMAL("thermal"),
    PLANT("combined cycle"),
    PROFILED("profiled"),
    STORAGE("storage");

    final String label;

    Kind(String label) {
      this.label = label;
    }
  }

  /** Returns what tells this unit from all others: a store may share a generator's name. */
  List<Object> key() {
    return List.of(kind, name);
  }

  static Unit of(ThermalUnit unit, SolvedCase solved) {
    String name = unit.name();
    return new Unit(
        name,
        Kind.THERMAL,
        unit.bus(),
        unit::maxMw,
        solved.schedule.get(Quantity.OUTPUT_MW, name)::at,
        n -> solved.schedule.isOn(name, n) ? 1 : 0,
        solved.ledger.get(Derived.SWITCH_ON, name)::at,
        generatorCost(name, solved));
  }

  /** A plant starts when it leaves the configuration {@code off}. */
  static Unit of(CombinedCyclePlant plant, SolvedCase solved) {
    IntFunction<Configuration> configuration = solved.configuration(plant);
    IntToDoubleFunction on =
        n ->
            n < 0
                ? Math.signum((double) plant.initialConfiguration())
                : configuration.apply(n).name().equals(CombinedCyclePlant.OFF) ? 0 : 1;
    return new Unit(
        plant.name(),
        Kind.PLANT,
        plant.bus(),
        n -> plant.configurations().stream().mapToDouble(c -> c.curve(n).maxMw()).max().orElse(0),
        solved.schedule.get(Quantity.OUTPUT_MW, plant.name())::at,
        on,
        n -> Math.max(0, on.applyAsDouble(n) - on.applyAsDouble(solved.horizon.parent(n))),
        generatorCost(plant.name(), solved));
  }

  static Unit of(ProfiledUnit unit, SolvedCase solved) {
    Series output = solved.schedule.get(Quantity.OUTPUT_MW, unit.name());
    return new Unit(
        unit.name(),
        Kind.PROFILED,
        unit.bus(),
        unit.maxMw()::at,
        output::at,
        n -> Math.abs(output.at(n)) > IDLE_MW ? 1 : 0,
        n -> 0,
        generatorCost(unit.name(), solved));
  }

  static Unit of(StorageUnit unit, SolvedCase solved) {
    Series charge = solved.schedule.get(Quantity.CHARGE_MW, unit.name());
    Series discharge = solved.schedule.get(Quantity.DISCHARGE_MW, unit.name());
    return new Unit(
        unit.name(),
        Kind.STORAGE,
        unit.bus(),
        unit.maxDischargeMw()::at,
        n -> discharge.at(n) - charge.at(n),
        n -> charge.at(n) + discharge.at(n) > IDLE_MW ? 1 : 0,
        n -> 0,
        sum(unit.name(), solved, Derived.CHARGE_COST, Derived.DISCHARGE_COST));
  }

  private static IntToDoubleFunction generatorCost(String name, SolvedCase solved) {
    return sum(
        name,
        solved,
        Derived.PRODUCTION_COST,
        Derived.STARTUP_COST,
        Derived.SHUTDOWN_COST,
        Derived.RESERVE_COST);
  }

  private static IntToDoubleFunction sum(String name, SolvedCase solved, Derived... parts) {
    List<Series> all = Arrays.stream(parts).map(part -> solved.ledger.get(part, name)).toList();
    return n -> SolvedCase.total(all, n);
  }
}
