package io.gridhull.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A battery or reservoir. With the step length h in hours, the level at the end of a step is
 *
 * <pre>
 * (1 - loss) × previous level
 *   + h × (charge × chargeEfficiency - discharge / dischargeEfficiency + inflow + arrivals - spill)
 * </pre>
 *
 * <p>Charge and discharge are each 0, or between their minimum and maximum.
 */
public final class StorageUnit {
  private final String name;
  private final String bus;
  private final Series minLevelMwh;
  private final Series maxLevelMwh;
  private final Series minChargeMw;
  private final Series maxChargeMw;
  private final Series minDischargeMw;
  private final Series maxDischargeMw;
  private final Series chargeCostPerMw;
  private final Series dischargeCostPerMw;
  private final Series chargeEfficiency;
  private final Series dischargeEfficiency;
  private final Series lossFactor;
  private final Series simultaneous;
  private final double initialLevelMwh;
  private final double finalMinLevelMwh;
  private final double finalMaxLevelMwh;
  private final Series inflowMw;
  private final Series spillCostPerMw;
  private final @Nullable Downstream downstream;
  private final double chargeStartupCost;
  private final double dischargeStartupCost;
  private final boolean cyclic;
  private final double finalValuePerMwh;
  private final List<ReserveOffer> reserveOffers;
  private final @Nullable String category;
  private final ForcedOutages forcedOutages;

  private StorageUnit(Builder builder) {
    var require = new Require("Storage unit", builder.name);
    name = builder.name;
    bus = builder.bus;
    minLevelMwh = require.amount(builder.minLevelMwh, "minimum level");
    maxLevelMwh =
        require.amount(require.given(builder.maxLevelMwh, "maximum level"), "maximum level");
    minChargeMw = require.amount(builder.minChargeMw, "minimum charge rate");
    maxChargeMw = require.amount(builder.maxChargeMw, "maximum charge rate");
    minDischargeMw = require.amount(builder.minDischargeMw, "minimum discharge rate");
    maxDischargeMw =
        require.amount(
            require.given(builder.maxDischargeMw, "maximum discharge rate"),
            "maximum discharge rate");
    chargeCostPerMw = require.finite(builder.chargeCostPerMw, "charge cost");
    dischargeCostPerMw = require.finite(builder.dischargeCostPerMw, "discharge cost");
    chargeEfficiency =
        require.check(
            builder.chargeEfficiency,
            "charge efficiency",
            v -> v > 0 && v <= 1,
            "more than 0 and at most 1");
    dischargeEfficiency =
        require.check(
            builder.dischargeEfficiency,
            "discharge efficiency",
            v -> v > 0 && v <= 1,
            "more than 0 and at most 1");
    lossFactor =
        require.check(
            builder.lossFactor, "loss factor", v -> v >= 0 && v <= 1, "a share from 0 to 1");
    simultaneous =
        require.check(
            builder.simultaneous,
            "flag for simultaneous charging and discharging",
            v -> v == 0 || v == 1,
            "0 or 1");
    initialLevelMwh = require.amount(builder.initialLevelMwh, "initial level");
    finalMinLevelMwh = require.amount(builder.finalMinLevelMwh, "last period minimum level");
    finalMaxLevelMwh = require.limit(builder.finalMaxLevelMwh, "last period maximum level");
    require.ordered(minLevelMwh, "minimum level", maxLevelMwh, "maximum level");
    require.ordered(minChargeMw, "minimum charge rate", maxChargeMw, "maximum charge rate");
    require.ordered(
        minDischargeMw, "minimum discharge rate", maxDischargeMw, "maximum discharge rate");
    Series finalMin = Series.of(finalMinLevelMwh);
    Series finalMax = Series.of(finalMaxLevelMwh);
    require.ordered(finalMin, "last period minimum level", finalMax, "last period maximum level");
    require.ordered(
        finalMin,
        "last period minimum level",
        Series.of(maxLevelMwh.at(maxLevelMwh.size() - 1)),
        "maximum level");
    require.ordered(
        Series.of(minLevelMwh.at(minLevelMwh.size() - 1)),
        "minimum level",
        finalMax,
        "last period maximum level");
    double largest =
        IntStream.range(0, maxLevelMwh.size()).mapToDouble(maxLevelMwh::at).max().orElseThrow();
    require.ordered(
        Series.of(initialLevelMwh), "initial level", Series.of(largest), "maximum level");
    inflowMw = require.amount(builder.inflowMw, "inflow");
    spillCostPerMw = require.finite(builder.spillCostPerMw, "spill cost");
    downstream = builder.downstream;
    chargeStartupCost =
        require.modeCost(builder.chargeStartupCost, minChargeMw, maxChargeMw, "charge");
    dischargeStartupCost =
        require.modeCost(builder.dischargeStartupCost, minDischargeMw, maxDischargeMw, "discharge");
    cyclic = builder.cyclic;
    finalValuePerMwh = require.finite(builder.finalValuePerMwh, "final value");
    reserveOffers = builder.reserveOffers;
    category = builder.category;
    forcedOutages = builder.forcedOutages;
    require.distinct(reserveOffers, ReserveOffer::product, "reserve offers");
  }

  /** Starts a unit at the named bus. It needs a maximum level and discharge. */
  public static Builder builder(String name, String bus) {
    return new Builder(name, bus);
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    return builder(name, bus)
        .minLevelMwh(minLevelMwh)
        .maxLevelMwh(maxLevelMwh)
        .minChargeMw(minChargeMw)
        .maxChargeMw(maxChargeMw)
        .minDischargeMw(minDischargeMw)
        .maxDischargeMw(maxDischargeMw)
        .chargeCostPerMw(chargeCostPerMw)
        .dischargeCostPerMw(dischargeCostPerMw)
        .chargeEfficiency(chargeEfficiency)
        .dischargeEfficiency(dischargeEfficiency)
        .lossFactor(lossFactor)
        .simultaneous(simultaneous)
        .initialLevelMwh(initialLevelMwh)
        .finalMinLevelMwh(finalMinLevelMwh)
        .finalMaxLevelMwh(finalMaxLevelMwh)
        .inflowMw(inflowMw)
        .spillCostPerMw(spillCostPerMw)
        .downstream(downstream)
        .chargeStartupCost(chargeStartupCost)
        .dischargeStartupCost(dischargeStartupCost)
        .cyclic(cyclic)
        .finalValuePerMwh(finalValuePerMwh)
        .reserveOffers(reserveOffers)
        .category(category)
        .forcedOutages(forcedOutages);
  }

  /** Returns the name, which no other storage unit has. */
  public String name() {
    return name;
  }

  /** Returns the name of the bus. */
  public String bus() {
    return bus;
  }

  /** Returns the least level at the end of a step; 0 by default. */
  public Series minLevelMwh() {
    return minLevelMwh;
  }

  /** Returns the greatest level at the end of a step. */
  public Series maxLevelMwh() {
    return maxLevelMwh;
  }

  /** Returns the least that it draws from the bus while it charges; 0 by default. */
  public Series minChargeMw() {
    return minChargeMw;
  }

  /** Returns the most that it draws from the bus; 0 by default. */
  public Series maxChargeMw() {
    return maxChargeMw;
  }

  /** Returns the least that it feeds into the bus while it discharges; 0 by default. */
  public Series minDischargeMw() {
    return minDischargeMw;
  }

  /** Returns the most that it feeds into the bus. */
  public Series maxDischargeMw() {
    return maxDischargeMw;
  }

  /** Returns the cost of charging one MW for one step; 0 by default. */
  public Series chargeCostPerMw() {
    return chargeCostPerMw;
  }

  /** Returns the cost of discharging one MW for one step; 0 by default. */
  public Series dischargeCostPerMw() {
    return dischargeCostPerMw;
  }

  /** Returns the share of the energy drawn that is stored; 1 by default. */
  public Series chargeEfficiency() {
    return chargeEfficiency;
  }

  /** Returns the share of the energy released that reaches the bus; 1 by default. */
  public Series dischargeEfficiency() {
    return dischargeEfficiency;
  }

  /** Returns the share of the level that is lost in one step; 0 by default. */
  public Series lossFactor() {
    return lossFactor;
  }

  /** Returns 1, the default, where it may charge and discharge at once, and 0 where it may not. */
  public Series simultaneous() {
    return simultaneous;
  }

  /** Returns the level before the first step; 0 by default. */
  public double initialLevelMwh() {
    return initialLevelMwh;
  }

  /** Returns a further lower bound on the level in the last step. */
  public double finalMinLevelMwh() {
    return finalMinLevelMwh;
  }

  /** Returns a further upper bound on the level in the last step. */
  public double finalMaxLevelMwh() {
    return finalMaxLevelMwh;
  }

  /** Returns what flows in by itself, without loss; 0 by default. */
  public Series inflowMw() {
    return inflowMw;
  }

  /**
   * Returns the cost of spilling one MW for one step. Spill is at most the step's inflow and
   * arrivals.
   */
  public Series spillCostPerMw() {
    return spillCostPerMw;
  }

  /** Returns where its release, discharge / dischargeEfficiency + spill, arrives. */
  public Optional<Downstream> downstream() {
    return Optional.ofNullable(downstream);
  }

  /** Returns the cost of each step in which charging begins; 0 by default. */
  public double chargeStartupCost() {
    return chargeStartupCost;
  }

  /** Returns the cost of each step in which discharging begins; 0 by default. */
  public double dischargeStartupCost() {
    return dischargeStartupCost;
  }

  /** Returns whether the initial level is a decision, equal to the last level. */
  public boolean cyclic() {
    return cyclic;
  }

  /** Returns the credit for each MWh left after the last step; 0 by default. */
  public double finalValuePerMwh() {
    return finalValuePerMwh;
  }

  /** Returns the spinning and regulation products that it may hold; none by default. */
  public List<ReserveOffer> reserveOffers() {
    return reserveOffers;
  }

  /**
   * Returns the label by which reports and constraints group it. Without one, that is its fuel, or
   * else its kind.
   */
  public Optional<String> category() {
    return Optional.ofNullable(category);
  }

  /** Returns how often it fails, which only a simulation draws on; never by default. */
  public ForcedOutages forcedOutages() {
    return forcedOutages;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StorageUnit && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  void checkFits(Horizon horizon) {
    new Require("Storage unit", name)
        .fits(
            horizon,
            minLevelMwh,
            maxLevelMwh,
            minChargeMw,
            maxChargeMw,
            minDischargeMw,
            maxDischargeMw,
            chargeCostPerMw,
            dischargeCostPerMw,
            chargeEfficiency,
            dischargeEfficiency,
            lossFactor,
            simultaneous,
            inflowMw,
            spillCostPerMw);
    if (cyclic && !horizon.isChain()) {
      throw new Require("Storage unit", name)
          .fault("a cyclic level cannot be used on a scenario tree; give an initial level instead");
    }
  }

  /** Collects the data of a {@link StorageUnit}, whose accessors describe each value. */
  public static final class Builder {
    private final String name;
    private final String bus;
    private Series minLevelMwh = Series.ZERO;
    private @Nullable Series maxLevelMwh;
    private Series minChargeMw = Series.ZERO;
    private Series maxChargeMw = Series.ZERO;
    private Series minDischargeMw = Series.ZERO;
    private @Nullable Series maxDischargeMw;
    private Series chargeCostPerMw = Series.ZERO;
    private Series dischargeCostPerMw = Series.ZERO;
    private Series chargeEfficiency = Series.of(1);
    private Series dischargeEfficiency = Series.of(1);
    private Series lossFactor = Series.ZERO;
    private Series simultaneous = Series.of(1);
    private double initialLevelMwh;
    private double finalMinLevelMwh;
    private double finalMaxLevelMwh = Double.POSITIVE_INFINITY;
    private Series inflowMw = Series.ZERO;
    private Series spillCostPerMw = Series.ZERO;
    private @Nullable Downstream downstream;
    private double chargeStartupCost;
    private double dischargeStartupCost;
    private boolean cyclic;
    private double finalValuePerMwh;
    private List<ReserveOffer> reserveOffers = List.of();
    private @Nullable String category;
    private ForcedOutages forcedOutages = ForcedOutages.NONE;

    private Builder(String name, String bus) {
      this.name = name;
      this.bus = bus;
    }

    public Builder minLevelMwh(Series minLevelMwh) {
      this.minLevelMwh = minLevelMwh;
      return this;
    }

    public Builder maxLevelMwh(Series maxLevelMwh) {
      this.maxLevelMwh = maxLevelMwh;
      return this;
    }

    public Builder minChargeMw(Series minChargeMw) {
      this.minChargeMw = minChargeMw;
      return this;
    }

    public Builder maxChargeMw(Series maxChargeMw) {
      this.maxChargeMw = maxChargeMw;
      return this;
    }

    public Builder minDischargeMw(Series minDischargeMw) {
      this.minDischargeMw = minDischargeMw;
      return this;
    }

    public Builder maxDischargeMw(Series maxDischargeMw) {
      this.maxDischargeMw = maxDischargeMw;
      return this;
    }

    public Builder chargeCostPerMw(Series chargeCostPerMw) {
      this.chargeCostPerMw = chargeCostPerMw;
      return this;
    }

    public Builder dischargeCostPerMw(Series dischargeCostPerMw) {
      this.dischargeCostPerMw = dischargeCostPerMw;
      return this;
    }

    public Builder chargeEfficiency(Series chargeEfficiency) {
      this.chargeEfficiency = chargeEfficiency;
      return this;
    }

    public Builder dischargeEfficiency(Series dischargeEfficiency) {
      this.dischargeEfficiency = dischargeEfficiency;
      return this;
    }

    public Builder lossFactor(Series lossFactor) {
      this.lossFactor = lossFactor;
      return this;
    }

    public Builder simultaneous(Series simultaneous) {
      this.simultaneous = simultaneous;
      return this;
    }

    public Builder initialLevelMwh(double initialLevelMwh) {
      this.initialLevelMwh = initialLevelMwh;
      return this;
    }

    public Builder finalMinLevelMwh(double finalMinLevelMwh) {
      this.finalMinLevelMwh = finalMinLevelMwh;
      return this;
    }

    public Builder finalMaxLevelMwh(double finalMaxLevelMwh) {
      this.finalMaxLevelMwh = finalMaxLevelMwh;
      return this;
    }

    public Builder inflowMw(Series inflowMw) {
      this.inflowMw = inflowMw;
      return this;
    }

    public Builder spillCostPerMw(Series spillCostPerMw) {
      this.spillCostPerMw = spillCostPerMw;
      return this;
    }

    public Builder downstream(@Nullable Downstream downstream) {
      this.downstream = downstream;
      return this;
    }

    public Builder chargeStartupCost(double chargeStartupCost) {
      this.chargeStartupCost = chargeStartupCost;
      return this;
    }

    public Builder dischargeStartupCost(double dischargeStartupCost) {
      this.dischargeStartupCost = dischargeStartupCost;
      return this;
    }

    public Builder cyclic(boolean cyclic) {
      this.cyclic = cyclic;
      return this;
    }

    public Builder finalValuePerMwh(double finalValuePerMwh) {
      this.finalValuePerMwh = finalValuePerMwh;
      return this;
    }

    public Builder reserveOffers(List<ReserveOffer> reserveOffers) {
      this.reserveOffers = List.copyOf(reserveOffers);
      return this;
    }

    public Builder category(@Nullable String category) {
      this.category = category;
      return this;
    }

    public Builder forcedOutages(ForcedOutages forcedOutages) {
      this.forcedOutages = forcedOutages;
      return this;
    }

    public StorageUnit build() {
      return new StorageUnit(this);
    }
  }
}
