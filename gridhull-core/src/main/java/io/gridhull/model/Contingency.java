package io.gridhull.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An outage of one or more lines together, which the same injections must survive. */
public final class Contingency {
  private final String name;
  private final List<String> lines;

  private Contingency(Builder builder) {
    var require = new Require("Contingency", builder.name);
    name = builder.name;
    lines = builder.lines.stream().distinct().toList();
    if (lines.isEmpty()) {
      throw require.fault("no line is affected; name one or remove the contingency");
    }
  }

  /** Starts a contingency, which needs at least one line. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    return builder(name).lines(lines);
  }

  /** Returns the name, for messages. */
  public String name() {
    return name;
  }

  /** Returns the names of the lines that go out. */
  public List<String> lines() {
    return lines;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Contingency && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  /** Collects the data of a {@link Contingency}, whose accessors describe each value. */
  public static final class Builder {
    private final String name;
    private List<String> lines = List.of();

    private Builder(String name) {
      this.name = name;
    }

    public Builder lines(List<String> lines) {
      this.lines = List.copyOf(lines);
      return this;
    }

    public Contingency build() {
      return new Contingency(this);
    }
  }
}
