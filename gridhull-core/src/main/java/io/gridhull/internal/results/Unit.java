package io.gridhull.internal.results;

import io.gridhull.internal.feature.Fuelling;
import io.gridhull.internal.verify.Derived;
import io.gridhull.internal.verify.Ledger;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Quantity;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** A generator or storage unit of any kind, with its schedule by node. */
public final class Unit {
  private static final double IDLE_MW = 1e-6;

  private static final List<Derived> STORAGE_COSTS =
      List.of(
          Derived.CHARGE_COST,
          Derived.DISCHARGE_COST,
          Derived.RESERVOIR_COST,
          Derived.RESERVE_COST);
  private static final List<Derived> GENERATOR_COSTS =
      List.of(
          Derived.PRODUCTION_COST,
          Derived.STARTUP_COST,
          Derived.SHUTDOWN_COST,
          Derived.RESERVE_COST);

  /** A kind of device, with its word in tables and its default category. */
  public enum Kind {
    THERMAL("thermal", "Thermal"),
    PLANT("combined cycle", "Combined cycle"),
    PROFILED("profiled", "Profiled"),
    STORAGE("storage", "Storage");

    public final String label;
    private final String category;

    Kind(String label, String category) {
      this.label = label;
      this.category = category;
    }
  }

  public final String name;
  public final Kind kind;

  /** The position among the case's devices of its kind. */
  public final int index;

  public final String bus;
  public final String category;
  public final List<ReserveOffer> reserveOffers;

  /** The most it can give when on; for a plant, in its largest configuration. */
  public final IntToDoubleFunction capacityMw;

  /** For storage, discharge less charge. */
  public final IntToDoubleFunction outputMw;

  /** 1 where committed or, if it has no commitment, where not idle. */
  public final IntToDoubleFunction on;

  public final IntToDoubleFunction starts;

  /** All that it costs at the node. */
  public final IntToDoubleFunction cost;

  public final IntToDoubleFunction chargeMw;

  /** What a profiled unit could have given besides. */
  public final IntToDoubleFunction curtailedMw;

  public final String fuel;
  public final IntToDoubleFunction fuelMmbtu;
  public final Map<String, Double> emissionsPerMmbtu;

  Unit(Kind kind, int index, Case system, Schedule schedule, Ledger ledger) {
    this.kind = kind;
    this.index = index;
    Facts facts = facts(kind, index, system);
    name = facts.name;
    bus = facts.bus;
    category = facts.category.or(facts::fuel).orElse(kind.category);
    reserveOffers = facts.offers;
    capacityMw = facts.capacityMw;
    fuel = facts.fuel.orElse("");
    emissionsPerMmbtu = facts.emissions;
    fuelMmbtu = fuel.isEmpty() ? n -> 0 : ledger.get(Derived.FUEL_MMBTU, name)::at;
    boolean stores = kind == Kind.STORAGE;
    Series given = schedule.get(stores ? Quantity.DISCHARGE_MW : Quantity.OUTPUT_MW, name);
    IntToDoubleFunction taken = stores ? schedule.get(Quantity.CHARGE_MW, name)::at : n -> 0;
    chargeMw = taken;
    outputMw = n -> given.at(n) - taken.applyAsDouble(n);
    curtailedMw =
        kind == Kind.PROFILED
            ? n -> Math.max(0, facts.capacityMw.applyAsDouble(n) - given.at(n))
            : n -> 0;
    Series status =
        schedule.get(kind == Kind.PLANT ? Quantity.CONFIGURATION : Quantity.IS_ON, name);
    on =
        isCommitted()
            ? n -> status.at(n) > 0.5 ? 1 : 0
            : n -> Math.abs(given.at(n)) + taken.applyAsDouble(n) > IDLE_MW ? 1 : 0;
    starts =
        switch (kind) {
          case THERMAL -> ledger.get(Derived.SWITCH_ON, name)::at;
          case PLANT -> {
            int first = system.combinedCyclePlants().get(index).initialConfiguration();
            yield n ->
                status.at(n) > 0.5 && (n == 0 ? first : status.at(system.horizon().parent(n))) < 0.5
                    ? 1
                    : 0;
          }
          case PROFILED, STORAGE -> n -> 0;
        };
    cost =
        SolvedCase.total(
            (stores ? STORAGE_COSTS : GENERATOR_COSTS)
                .stream().map(part -> ledger.get(part, facts.name)));
  }

  private record Facts(
      String name,
      String bus,
      Optional<String> category,
      List<ReserveOffer> offers,
      IntToDoubleFunction capacityMw,
      Optional<String> fuel,
      Map<String, Double> emissions) {}

  private static Facts facts(Kind kind, int index, Case system) {
    return switch (kind) {
      case THERMAL -> {
        ThermalUnit u = system.thermalUnits().get(index);
        yield new Facts(
            u.name(),
            u.bus(),
            u.category(),
            u.reserveOffers(),
            u::availableMw,
            u.fuel(),
            Fuelling.of(system, u).emissionsPerMmbtu());
      }
      case PLANT -> {
        CombinedCyclePlant p = system.combinedCyclePlants().get(index);
        yield new Facts(
            p.name(),
            p.bus(),
            p.category(),
            p.reserveOffers(),
            n -> p.configurations().stream().mapToDouble(c -> c.curve(n).maxMw()).max().orElse(0),
            p.fuel(),
            Fuelling.of(system, p).emissionsPerMmbtu());
      }
      case PROFILED -> {
        ProfiledUnit u = system.profiledUnits().get(index);
        yield new Facts(
            u.name(),
            u.bus(),
            u.category(),
            u.reserveOffers(),
            u.maxMw()::at,
            Optional.empty(),
            Map.of());
      }
      case STORAGE -> {
        StorageUnit u = system.storageUnits().get(index);
        yield new Facts(
            u.name(),
            u.bus(),
            u.category(),
            u.reserveOffers(),
            u.maxDischargeMw()::at,
            Optional.empty(),
            Map.of());
      }
    };
  }

  /** Returns what tells this unit from all others: a store may share a generator's name. */
  public List<Object> key() {
    return List.of(kind, name);
  }

  /** Returns whether it is switched on and off. */
  public boolean isCommitted() {
    return kind == Kind.THERMAL || kind == Kind.PLANT;
  }

  /** Returns its output; for storage, the discharge. */
  public double generationMw(int node) {
    return outputMw.applyAsDouble(node) + chargeMw.applyAsDouble(node);
  }
}
