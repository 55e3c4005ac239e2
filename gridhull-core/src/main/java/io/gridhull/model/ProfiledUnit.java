package io.gridhull.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A generator with no commitment or ramp, such as wind or solar. */
public final class ProfiledUnit {
  private final String name;
  private final String bus;
  private final Series minMw;
  private final Series maxMw;
  private final Series costPerMw;
  private final List<ReserveOffer> reserveOffers;
  private final @Nullable String category;
  private final ForcedOutages forcedOutages;

  private ProfiledUnit(Builder builder) {
    var require = new Require("Profiled unit", builder.name);
    name = builder.name;
    bus = builder.bus;
    minMw = require.finite(builder.minMw, "minimum power");
    maxMw = require.finite(require.given(builder.maxMw, "maximum power"), "maximum power");
    costPerMw = require.finite(builder.costPerMw, "cost");
    require.ordered(minMw, "minimum power", maxMw, "maximum power");
    reserveOffers = builder.reserveOffers;
    category = builder.category;
    forcedOutages = builder.forcedOutages;
    require.distinct(reserveOffers, ReserveOffer::product, "reserve offers");
  }

  /** Starts a unit at the named bus. It needs a maximum output. */
  public static Builder builder(String name, String bus) {
    return new Builder(name, bus);
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    return builder(name, bus)
        .minMw(minMw)
        .maxMw(maxMw)
        .costPerMw(costPerMw)
        .reserveOffers(reserveOffers)
        .category(category)
        .forcedOutages(forcedOutages);
  }

  /** Returns the name, which no other generator of any kind has. */
  public String name() {
    return name;
  }

  /** Returns the name of the bus. */
  public String bus() {
    return bus;
  }

  /**
   * Returns the output that must be taken, or if negative the most that it may draw; 0 by default.
   */
  public Series minMw() {
    return minMw;
  }

  /** Returns the output available. */
  public Series maxMw() {
    return maxMw;
  }

  /** Returns the cost of one MW for one step; 0 by default. */
  public Series costPerMw() {
    return costPerMw;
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
    return other instanceof ProfiledUnit && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  void checkFits(Horizon horizon) {
    new Require("Profiled unit", name).fits(horizon, minMw, maxMw, costPerMw);
  }

  /** Collects the data of a {@link ProfiledUnit}, whose accessors describe each value. */
  public static final class Builder {
    private final String name;
    private final String bus;
    private Series minMw = Series.ZERO;
    private @Nullable Series maxMw;
    private Series costPerMw = Series.ZERO;
    private List<ReserveOffer> reserveOffers = List.of();
    private @Nullable String category;
    private ForcedOutages forcedOutages = ForcedOutages.NONE;

    private Builder(String name, String bus) {
      this.name = name;
      this.bus = bus;
    }

    public Builder minMw(Series minMw) {
      this.minMw = minMw;
      return this;
    }

    public Builder maxMw(Series maxMw) {
      this.maxMw = maxMw;
      return this;
    }

    public Builder costPerMw(Series costPerMw) {
      this.costPerMw = costPerMw;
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

    public ProfiledUnit build() {
      return new ProfiledUnit(this);
    }
  }
}
