package io.gridhull.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A point of the grid, with its fixed load. */
public final class Bus {
  private final String name;
  private final Series loadMw;
  private final @Nullable String zone;
  private final @Nullable Double latitude;
  private final @Nullable Double longitude;

  private Bus(Builder builder) {
    var require = new Require("Bus", builder.name);
    name = builder.name;
    loadMw = require.finite(builder.loadMw, "load");
    zone = builder.zone;
    latitude = builder.latitude;
    longitude = builder.longitude;
    if (latitude != null) {
      require.check(latitude, "latitude", v -> Math.abs(v) <= 90, "degrees from -90 to 90");
    }
    if (longitude != null) {
      require.check(longitude, "longitude", v -> Math.abs(v) <= 360, "degrees from -180 to 180");
    }
  }

  /** Starts a bus with no load. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    return builder(name).loadMw(loadMw).zone(zone).latitude(latitude).longitude(longitude);
  }

  /** Returns the name, which no other bus has. */
  public String name() {
    return name;
  }

  /** Returns the fixed load; 0 by default. A negative load is an injection that cannot be shed. */
  public Series loadMw() {
    return loadMw;
  }

  /** Returns the label by which reports and constraints group what stands here. */
  public Optional<String> zone() {
    return Optional.ofNullable(zone);
  }

  /** Returns the degrees north, for maps. */
  public Optional<Double> latitude() {
    return Optional.ofNullable(latitude);
  }

  /** Returns the degrees east, for maps. */
  public Optional<Double> longitude() {
    return Optional.ofNullable(longitude);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bus && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  void checkFits(Horizon horizon) {
    new Require("Bus", name).fits(horizon, loadMw);
  }

  /** Collects the data of a {@link Bus}, whose accessors describe each value. */
  public static final class Builder {
    private final String name;
    private Series loadMw = Series.ZERO;
    private @Nullable String zone;
    private @Nullable Double latitude;
    private @Nullable Double longitude;

    private Builder(String name) {
      this.name = name;
    }

    public Builder loadMw(Series loadMw) {
      this.loadMw = loadMw;
      return this;
    }

    public Builder zone(@Nullable String zone) {
      this.zone = zone;
      return this;
    }

    public Builder latitude(@Nullable Double latitude) {
      this.latitude = latitude;
      return this;
    }

    public Builder longitude(@Nullable Double longitude) {
      this.longitude = longitude;
      return this;
    }

    public Bus build() {
      return new Bus(this);
    }
  }
}
