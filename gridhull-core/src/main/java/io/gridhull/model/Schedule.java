package io.gridhull.model;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The decisions for one {@link Case}, by node. Starts, costs, flows, storage levels and shortfalls
 * follow from them. Whatever was not set is 0.
 */
public final class Schedule {
  private final Map<Quantity, Map<String, Series>> quantities = new EnumMap<>(Quantity.class);
  private final Map<String, Map<String, Series>> reserves = new HashMap<>();

  private Schedule(Builder builder) {
    copy(builder.quantities, quantities);
    copy(builder.reserves, reserves);
  }

  private static <K> void copy(Map<K, Map<String, Series>> from, Map<K, Map<String, Series>> to) {
    from.forEach((key, byName) -> to.put(key, new HashMap<>(byName)));
  }

  /** Starts a schedule in which everything is off and 0. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    var builder = new Builder();
    copy(quantities, builder.quantities);
    copy(reserves, builder.reserves);
    return builder;
  }

  /**
   * Returns a quantity for the named unit, plant, bus, load, link or storage unit. A schedule does
   * not know its case, so an unknown name gives 0 too.
   */
  public Series get(Quantity quantity, String name) {
    return quantities.getOrDefault(quantity, Map.of()).getOrDefault(name, Series.ZERO);
  }

  /** Returns whether a thermal unit runs at a node. */
  public boolean isOn(String unit, int node) {
    return get(Quantity.IS_ON, unit).at(node) > 0.5;
  }

  /** Returns what a generator or storage unit holds of a reserve product. */
  public Series reserveMw(String product, String unit) {
    return reserves.getOrDefault(product, Map.of()).getOrDefault(unit, Series.ZERO);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Schedule && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return reserves.keySet().hashCode();
  }

  /** Collects a schedule's decisions. */
  public static final class Builder {
    private final Map<Quantity, Map<String, Series>> quantities = new EnumMap<>(Quantity.class);
    private final Map<String, Map<String, Series>> reserves = new HashMap<>();

    private Builder() {}

    /** Sets a quantity for the named unit, plant, bus, load, link or storage unit. */
    public Builder set(Quantity quantity, String name, Series values) {
      quantities.computeIfAbsent(quantity, unused -> new HashMap<>()).put(name, values);
      return this;
    }

    /** Sets what a generator or storage unit holds of a reserve product. */
    public Builder reserveMw(String product, String unit, Series values) {
      reserves.computeIfAbsent(product, unused -> new HashMap<>()).put(unit, values);
      return this;
    }

    /** Returns the schedule, which only the verifier checks. */
    public Schedule build() {
      return new Schedule(this);
    }
  }
}
