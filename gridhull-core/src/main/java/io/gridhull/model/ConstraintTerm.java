package io.gridhull.model;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One quantity of a {@link Constraint}, summed over objects. They are picked by name, or by zone,
 * category and fuel, all of which must match; with neither, all that have the quantity.
 */
public final class ConstraintTerm {
  private final TermQuantity quantity;
  private final Series coefficient;
  private final List<String> names;
  private final @Nullable String zone;
  private final @Nullable String category;
  private final @Nullable String fuel;
  private final @Nullable String pollutant;
  private final @Nullable String product;

  private ConstraintTerm(Builder builder) {
    var require = new Require("The term", builder.quantity.word());
    quantity = builder.quantity;
    coefficient = require.finite(builder.coefficient, "coefficient");
    names = builder.names;
    zone = builder.zone;
    category = builder.category;
    fuel = builder.fuel;
    pollutant = builder.pollutant;
    product = builder.product;
    require.distinct(names, name -> name, "objects");
    if (!names.isEmpty() && (zone != null || category != null || fuel != null)) {
      throw require.fault(
          "it picks both by name and by zone, category or fuel; use one of the two");
    }
    if (quantity == TermQuantity.FLOW && names.isEmpty()) {
      throw require.fault("it names no line or link; name those whose flow counts");
    }
    if ((quantity == TermQuantity.EMISSIONS) != (pollutant != null)) {
      throw require.fault(
          "a pollutant belongs to emissions, and only to them; "
              + (pollutant == null ? "give one" : "remove it"));
    }
    if ((quantity == TermQuantity.RESERVE) != (product != null)) {
      throw require.fault(
          "a product belongs to reserve, and only to it; "
              + (product == null ? "give one" : "remove it"));
    }
  }

  /** Starts a term that takes all objects with this quantity. */
  public static Builder builder(TermQuantity quantity) {
    return new Builder(quantity);
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    return builder(quantity)
        .coefficient(coefficient)
        .names(names)
        .zone(zone)
        .category(category)
        .fuel(fuel)
        .pollutant(pollutant)
        .product(product);
  }

  /** Returns what is counted. */
  public TermQuantity quantity() {
    return quantity;
  }

  /** Returns the factor at each node; 1 by default. */
  public Series coefficient() {
    return coefficient;
  }

  /** Returns the objects that it names; none by default. */
  public List<String> names() {
    return names;
  }

  /** Returns the zone at whose buses the objects stand. */
  public Optional<String> zone() {
    return Optional.ofNullable(zone);
  }

  /** Returns the category that the objects have. */
  public Optional<String> category() {
    return Optional.ofNullable(category);
  }

  /** Returns the fuel that the objects burn. */
  public Optional<String> fuel() {
    return Optional.ofNullable(fuel);
  }

  /** Returns the pollutant of {@link TermQuantity#EMISSIONS}. */
  public Optional<String> pollutant() {
    return Optional.ofNullable(pollutant);
  }

  /** Returns the product of {@link TermQuantity#RESERVE}, whose children do not count. */
  public Optional<String> product() {
    return Optional.ofNullable(product);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ConstraintTerm && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return Objects.hash(quantity.name(), names);
  }

  /** Collects the data of a {@link ConstraintTerm}, whose accessors describe each value. */
  public static final class Builder {
    private final TermQuantity quantity;
    private Series coefficient = Series.of(1);
    private List<String> names = List.of();
    private @Nullable String zone;
    private @Nullable String category;
    private @Nullable String fuel;
    private @Nullable String pollutant;
    private @Nullable String product;

    private Builder(TermQuantity quantity) {
      this.quantity = quantity;
    }

    public Builder coefficient(Series coefficient) {
      this.coefficient = coefficient;
      return this;
    }

    public Builder names(List<String> names) {
      this.names = List.copyOf(names);
      return this;
    }

    public Builder zone(@Nullable String zone) {
      this.zone = zone;
      return this;
    }

    public Builder category(@Nullable String category) {
      this.category = category;
      return this;
    }

    public Builder fuel(@Nullable String fuel) {
      this.fuel = fuel;
      return this;
    }

    public Builder pollutant(@Nullable String pollutant) {
      this.pollutant = pollutant;
      return this;
    }

    public Builder product(@Nullable String product) {
      this.product = product;
      return this;
    }

    public ConstraintTerm build() {
      return new ConstraintTerm(this);
    }
  }
}
