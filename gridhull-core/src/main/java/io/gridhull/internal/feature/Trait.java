package io.gridhull.internal.feature;

import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Line;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * An optional feature that a device or a case uses. An algorithm lists the traits that it handles,
 * and declines whatever has another.
 */
public enum Trait {
  FUEL("a thermal unit's fuel"),
  VARIABLE_COST("a thermal unit's variable cost"),
  /** Derating, outages or both. */
  AVAILABILITY("available capacity"),
  FREE_INITIAL_POWER("a free initial power"),
  TRAJECTORY("start-up and shut-down trajectories"),
  NON_SPINNING("non-spinning reserve"),
  RESPONSE_TIME("a thermal unit's response time"),
  PLANT_FUEL("a plant's fuel or variable cost"),
  PLANT_RESPONSE_TIME("a plant's response time"),
  PLANT_STATUS("a plant's dictated status"),
  TURBINE_OUTAGE("turbine outages"),
  PROFILED_RESERVE("reserve from profiled units"),
  STORAGE_RESERVE("reserve from storage"),
  /** Inflow, and so spill. */
  INFLOW("inflow"),
  /** Releases to another storage unit, or receives from one. */
  CASCADE("cascades"),
  STORAGE_START_COST("a storage unit's start-up costs"),
  CYCLIC_LEVEL("cyclic levels"),
  FINAL_VALUE("a final value"),
  LINK("links"),
  HARD_LINE("hard line limits"),
  PHASE_SHIFT("phase shifts"),
  INTERFACE("interfaces"),
  NESTED_RESERVE("nested reserves"),
  LARGEST_LOSS("cover for the largest loss"),
  CONSTRAINT("constraints");

  private final String words;

  Trait(String words) {
    this.words = words;
  }

  /** Returns the feature's name in a message. */
  public String words() {
    return words;
  }

  /** Returns the traits of a case and of all its devices. */
  public static Set<Trait> of(Case system) {
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    system.thermalUnits().forEach(unit -> traits.addAll(of(system, unit)));
    system.combinedCyclePlants().forEach(plant -> traits.addAll(of(system, plant)));
    system.storageUnits().forEach(unit -> traits.addAll(of(system, unit)));
    system.profiledUnits().forEach(unit -> traits.addAll(of(unit)));
    for (Line line : system.lines()) {
      HARD_LINE.addIf(line.overloadPenalty().anyMatch(Double::isInfinite), traits);
      PHASE_SHIFT.addIf(line.phaseShiftMw() != 0, traits);
    }
    for (Reserve product : system.reserves()) {
      NON_SPINNING.addIf(product.type() == ReserveType.NON_SPINNING, traits);
      NESTED_RESERVE.addIf(product.parent().isPresent(), traits);
      LARGEST_LOSS.addIf(product.coversLargestLoss(), traits);
    }
    LINK.addIf(!system.links().isEmpty(), traits);
    INTERFACE.addIf(!system.interfaces().isEmpty(), traits);
    CONSTRAINT.addIf(!system.constraints().isEmpty(), traits);
    return traits;
  }

  public static Set<Trait> of(Case system, ThermalUnit unit) {
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    List<ReserveOffer> offers = unit.reserveOffers();
    FUEL.addIf(unit.fuel().isPresent(), traits);
    VARIABLE_COST.addIf(isUsed(unit.variableCostPerMw()), traits);
    AVAILABILITY.addIf(unit.availableCapacityMw().isPresent(), traits);
    FREE_INITIAL_POWER.addIf(unit.initialPowerFree(), traits);
    TRAJECTORY.addIf(
        !unit.startupTrajectoryMw().isEmpty() || !unit.shutdownTrajectoryMw().isEmpty(), traits);
    NON_SPINNING.addIf(offers(system, offers, p -> p.type() == ReserveType.NON_SPINNING), traits);
    RESPONSE_TIME.addIf(offers(system, offers, Trait::isTimed), traits);
    return traits;
  }

  public static Set<Trait> of(Case system, CombinedCyclePlant plant) {
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    PLANT_FUEL.addIf(plant.fuel().isPresent() || isUsed(plant.variableCostPerMw()), traits);
    PLANT_RESPONSE_TIME.addIf(offers(system, plant.reserveOffers(), Trait::isTimed), traits);
    PLANT_STATUS.addIf(plant.fixedStatuses().stream().anyMatch(s -> s != FixedStatus.FREE), traits);
    TURBINE_OUTAGE.addIf(
        plant.turbines().stream().anyMatch(t -> t.available().anyMatch(v -> v == 0)), traits);
    return traits;
  }

  public static Set<Trait> of(Case system, StorageUnit unit) {
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    STORAGE_RESERVE.addIf(!unit.reserveOffers().isEmpty(), traits);
    INFLOW.addIf(isUsed(unit.inflowMw()), traits);
    CASCADE.addIf(
        unit.downstream().isPresent()
            || system.storageUnits().stream()
                .flatMap(other -> other.downstream().stream())
                .anyMatch(release -> release.storageUnit().equals(unit.name())),
        traits);
    STORAGE_START_COST.addIf(unit.chargeStartupCost() + unit.dischargeStartupCost() > 0, traits);
    CYCLIC_LEVEL.addIf(unit.cyclic(), traits);
    FINAL_VALUE.addIf(unit.finalValuePerMwh() != 0, traits);
    return traits;
  }

  public static Set<Trait> of(ProfiledUnit unit) {
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    PROFILED_RESERVE.addIf(!unit.reserveOffers().isEmpty(), traits);
    return traits;
  }

  private void addIf(boolean used, Set<Trait> traits) {
    if (used) {
      traits.add(this);
    }
  }

  private static boolean isUsed(Series series) {
    return series.anyMatch(value -> value != 0);
  }

  private static boolean isTimed(Reserve product) {
    return Double.isFinite(product.responseMinutes()) && product.type() != ReserveType.NON_SPINNING;
  }

  private static boolean offers(Case system, List<ReserveOffer> offers, Predicate<Reserve> test) {
    return system.reserves().stream()
        .filter(test)
        .anyMatch(p -> offers.stream().anyMatch(offer -> offer.product().equals(p.name())));
  }
}
