package io.gridhull.model;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A power system over a horizon: everything that a solve needs.
 *
 * <p>Each island of the network balances by itself, at every node. With {@link #marketPrice market
 * prices} there is no balance, network or requirement, and the objective is cost less revenue.
 */
public final class Case {
  private final Horizon horizon;
  private final List<Bus> buses;
  private final List<ThermalUnit> thermalUnits;
  private final List<ProfiledUnit> profiledUnits;
  private final List<CombinedCyclePlant> combinedCyclePlants;
  private final List<StorageUnit> storageUnits;
  private final List<PriceSensitiveLoad> priceSensitiveLoads;
  private final List<Reserve> reserves;
  private final List<Line> lines;
  private final List<Contingency> contingencies;
  private final Series sheddingPenalty;
  private final @Nullable Series marketPrice;
  private final boolean pricesPerMwh;
  private final String scenarioName;
  private final double scenarioWeight;
  private final List<String> warnings;
  private final List<Link> links;
  private final List<FlowInterface> interfaces;
  private final List<Fuel> fuels;
  private final List<Pollutant> pollutants;
  private final List<Constraint> constraints;
  private final @Nullable String currency;
  private final @Nullable String source;

  private Case(Builder builder) {
    var require = new Require("The case");
    horizon = builder.horizon;
    buses = builder.buses;
    thermalUnits = builder.thermalUnits;
    profiledUnits = builder.profiledUnits;
    combinedCyclePlants = builder.combinedCyclePlants;
    storageUnits = builder.storageUnits;
    priceSensitiveLoads = builder.priceSensitiveLoads;
    reserves = builder.reserves;
    lines = builder.lines;
    contingencies = builder.contingencies;
    sheddingPenalty = require.limit(builder.sheddingPenalty, "power balance penalty");
    marketPrice = builder.marketPrice;
    pricesPerMwh = builder.pricesPerMwh;
    scenarioName = builder.scenarioName;
    scenarioWeight =
        require.check(
            builder.scenarioWeight,
            "scenario weight",
            v -> v > 0 && Double.isFinite(v),
            "more than 0");
    warnings = builder.warnings;
    links = builder.links;
    interfaces = builder.interfaces;
    fuels = builder.fuels;
    pollutants = builder.pollutants;
    constraints = builder.constraints;
    currency = builder.currency;
    source = builder.source;
    CaseCheck.check(this);
  }

  /** Starts a case with no buses and no devices. */
  public static Builder builder(Horizon horizon) {
    return new Builder(horizon);
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    return builder(horizon)
        .buses(buses)
        .thermalUnits(thermalUnits)
        .profiledUnits(profiledUnits)
        .combinedCyclePlants(combinedCyclePlants)
        .storageUnits(storageUnits)
        .priceSensitiveLoads(priceSensitiveLoads)
        .reserves(reserves)
        .lines(lines)
        .contingencies(contingencies)
        .sheddingPenalty(sheddingPenalty)
        .marketPrice(marketPrice)
        .pricesPerMwh(pricesPerMwh)
        .scenarioName(scenarioName)
        .scenarioWeight(scenarioWeight)
        .warnings(warnings)
        .links(links)
        .interfaces(interfaces)
        .fuels(fuels)
        .pollutants(pollutants)
        .constraints(constraints)
        .currency(currency)
        .source(source);
  }

  /** Returns the steps or nodes, which every series of the case must fit. */
  public Horizon horizon() {
    return horizon;
  }

  /** Returns the buses. Every device stands at one, unless there are market prices. */
  public List<Bus> buses() {
    return buses;
  }

  /** Returns the generators that are on or off. */
  public List<ThermalUnit> thermalUnits() {
    return thermalUnits;
  }

  /** Returns the generators that follow a profile. */
  public List<ProfiledUnit> profiledUnits() {
    return profiledUnits;
  }

  /** Returns the generators that run in configurations. */
  public List<CombinedCyclePlant> combinedCyclePlants() {
    return combinedCyclePlants;
  }

  /** Returns the batteries and reservoirs. */
  public List<StorageUnit> storageUnits() {
    return storageUnits;
  }

  /** Returns the demand on top of the buses' fixed load. */
  public List<PriceSensitiveLoad> priceSensitiveLoads() {
    return priceSensitiveLoads;
  }

  /** Returns the reserve products. */
  public List<Reserve> reserves() {
    return reserves;
  }

  /** Returns the lines. Buses that none connect balance separately. */
  public List<Line> lines() {
    return lines;
  }

  /** Returns the outages after which the emergency limits hold. */
  public List<Contingency> contingencies() {
    return contingencies;
  }

  /**
   * Returns the cost of one MW of fixed load not served for one step; infinite, and so hard, by
   * default. A surplus is never allowed.
   */
  public Series sheddingPenalty() {
    return sheddingPenalty;
  }

  /** Returns what one MW for one step earns, if the plants sell at given prices. */
  public Optional<Series> marketPrice() {
    return Optional.ofNullable(marketPrice);
  }

  /**
   * Returns whether the prices that a solve finds are given per MWh, and not per MW and step as by
   * default. The case's own data is per step either way.
   */
  public boolean pricesPerMwh() {
    return pricesPerMwh;
  }

  /** Returns the name of this case among {@link Scenarios}; {@code s1} by default. */
  public String scenarioName() {
    return scenarioName;
  }

  /** Returns the relative weight of this case among {@link Scenarios}; 1 by default. */
  public double scenarioWeight() {
    return scenarioWeight;
  }

  /** Returns what was changed, skipped or doubted on reading the case. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the controllable connections between buses. */
  public List<Link> links() {
    return links;
  }

  /** Returns the limits on sums of flows. */
  public List<FlowInterface> interfaces() {
    return interfaces;
  }

  /** Returns the fuels that thermal units and plants name. */
  public List<Fuel> fuels() {
    return fuels;
  }

  /** Returns the pollutants that have a price. Others need no entry. */
  public List<Pollutant> pollutants() {
    return pollutants;
  }

  /** Returns the user's own linear rules. */
  public List<Constraint> constraints() {
    return constraints;
  }

  /** Returns the currency that reports name, such as {@code EUR}. */
  public Optional<String> currency() {
    return Optional.ofNullable(currency);
  }

  /**
   * Returns the files, stretch and patches from which the case was read, as the JSON text that its
   * solution records. It takes no part in equality.
   */
  public Optional<String> source() {
    return Optional.ofNullable(source);
  }

  /**
   * Returns the names of the objects that a term picks and that have its quantity. Generators come
   * in the order thermal, profiled, combined-cycle, then storage units; lines come before links.
   */
  public List<String> picked(ConstraintTerm term) {
    return Selection.of(this, term);
  }

  /** Cases are equal if all their data is, whatever the warnings from reading them. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Case that
        && horizon.start().equals(that.horizon.start())
        && horizon.timestamps().equals(that.horizon.timestamps())
        && Attributes.equal(this, other, "warnings", "source");
  }

  @Override
  public int hashCode() {
    return Objects.hash(scenarioName, horizon);
  }

  /** Collects the data of a {@link Case}, whose accessors describe each value. */
  public static final class Builder {
    private Horizon horizon;
    private List<Bus> buses = List.of();
    private List<ThermalUnit> thermalUnits = List.of();
    private List<ProfiledUnit> profiledUnits = List.of();
    private List<CombinedCyclePlant> combinedCyclePlants = List.of();
    private List<StorageUnit> storageUnits = List.of();
    private List<PriceSensitiveLoad> priceSensitiveLoads = List.of();
    private List<Reserve> reserves = List.of();
    private List<Line> lines = List.of();
    private List<Contingency> contingencies = List.of();
    private Series sheddingPenalty = Series.UNLIMITED;
    private @Nullable Series marketPrice;
    private boolean pricesPerMwh;
    private String scenarioName = "s1";
    private double scenarioWeight = 1;
    private List<String> warnings = List.of();
    private List<Link> links = List.of();
    private List<FlowInterface> interfaces = List.of();
    private List<Fuel> fuels = List.of();
    private List<Pollutant> pollutants = List.of();
    private List<Constraint> constraints = List.of();
    private @Nullable String currency;
    private @Nullable String source;

    private Builder(Horizon horizon) {
      this.horizon = horizon;
    }

    public Builder horizon(Horizon horizon) {
      this.horizon = horizon;
      return this;
    }

    public Builder buses(List<Bus> buses) {
      this.buses = List.copyOf(buses);
      return this;
    }

    public Builder thermalUnits(List<ThermalUnit> thermalUnits) {
      this.thermalUnits = List.copyOf(thermalUnits);
      return this;
    }

    public Builder profiledUnits(List<ProfiledUnit> profiledUnits) {
      this.profiledUnits = List.copyOf(profiledUnits);
      return this;
    }

    public Builder combinedCyclePlants(List<CombinedCyclePlant> combinedCyclePlants) {
      this.combinedCyclePlants = List.copyOf(combinedCyclePlants);
      return this;
    }

    public Builder storageUnits(List<StorageUnit> storageUnits) {
      this.storageUnits = List.copyOf(storageUnits);
      return this;
    }

    public Builder priceSensitiveLoads(List<PriceSensitiveLoad> priceSensitiveLoads) {
      this.priceSensitiveLoads = List.copyOf(priceSensitiveLoads);
      return this;
    }

    public Builder reserves(List<Reserve> reserves) {
      this.reserves = List.copyOf(reserves);
      return this;
    }

    public Builder lines(List<Line> lines) {
      this.lines = List.copyOf(lines);
      return this;
    }

    public Builder contingencies(List<Contingency> contingencies) {
      this.contingencies = List.copyOf(contingencies);
      return this;
    }

    public Builder sheddingPenalty(Series sheddingPenalty) {
      this.sheddingPenalty = sheddingPenalty;
      return this;
    }

    public Builder marketPrice(@Nullable Series marketPrice) {
      this.marketPrice = marketPrice;
      return this;
    }

    public Builder pricesPerMwh(boolean pricesPerMwh) {
      this.pricesPerMwh = pricesPerMwh;
      return this;
    }

    public Builder scenarioName(String scenarioName) {
      this.scenarioName = scenarioName;
      return this;
    }

    public Builder scenarioWeight(double scenarioWeight) {
      this.scenarioWeight = scenarioWeight;
      return this;
    }

    public Builder warnings(List<String> warnings) {
      this.warnings = List.copyOf(warnings);
      return this;
    }

    public Builder links(List<Link> links) {
      this.links = List.copyOf(links);
      return this;
    }

    public Builder interfaces(List<FlowInterface> interfaces) {
      this.interfaces = List.copyOf(interfaces);
      return this;
    }

    public Builder fuels(List<Fuel> fuels) {
      this.fuels = List.copyOf(fuels);
      return this;
    }

    public Builder pollutants(List<Pollutant> pollutants) {
      this.pollutants = List.copyOf(pollutants);
      return this;
    }

    public Builder constraints(List<Constraint> constraints) {
      this.constraints = List.copyOf(constraints);
      return this;
    }

    public Builder currency(@Nullable String currency) {
      this.currency = currency;
      return this;
    }

    public Builder source(@Nullable String source) {
      this.source = source;
      return this;
    }

    public Case build() {
      return new Case(this);
    }
  }
}
