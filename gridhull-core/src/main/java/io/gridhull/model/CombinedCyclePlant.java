package io.gridhull.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A plant that is in one configuration at each node, and stays in it or follows a transition. */
public final class CombinedCyclePlant {
  /** The name of the configuration in which no turbine runs. */
  public static final String OFF = "off";

  private static final Configuration ALL_OFF =
      Configuration.builder(OFF).curve(CostCurve.piecewise(new double[1], new double[1])).build();

  private final int initialConfiguration;
  private final String name;
  private final String bus;
  private final List<Turbine> turbines;
  private final List<Configuration> configurations;
  private final List<Transition> transitions;
  private final double initialMw;
  private final List<ReserveOffer> reserveOffers;

  private CombinedCyclePlant(Builder builder) {
    var require = new Require("Combined-cycle plant", builder.name);
    name = builder.name;
    bus = builder.bus;
    turbines = builder.turbines;
    configurations = withOff(builder.configurations);
    transitions = builder.transitions;
    initialMw = require.amount(builder.initialMw, "initial power");
    reserveOffers = builder.reserveOffers;
    require.distinct(reserveOffers, ReserveOffer::product, "reserve offers");
    checkGraph(require);
    initialConfiguration = findInitialConfiguration(require);
  }

  /** Starts a plant at the named bus. */
  public static Builder builder(String name, String bus) {
    return new Builder(name, bus);
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    return builder(name, bus)
        .turbines(turbines)
        .configurations(configurations)
        .transitions(transitions)
        .initialMw(initialMw)
        .reserveOffers(reserveOffers);
  }

  /** Returns the name, which no other generator of any kind has. */
  public String name() {
    return name;
  }

  /** Returns the name of the bus. */
  public String bus() {
    return bus;
  }

  /** Returns the turbines. Those that are initially on form a configuration. */
  public List<Turbine> turbines() {
    return turbines;
  }

  /** Returns the configurations. The first is always {@link #OFF}, which the plant adds itself. */
  public List<Configuration> configurations() {
    return configurations;
  }

  /** Returns the moves between different configurations; staying is always allowed. */
  public List<Transition> transitions() {
    return transitions;
  }

  /** Returns the total output in the step before the first. */
  public double initialMw() {
    return initialMw;
  }

  /** Returns the reserve products that it may hold; none by default. */
  public List<ReserveOffer> reserveOffers() {
    return reserveOffers;
  }

  /** Returns the position in {@link #configurations} of the one that runs before the first step. */
  public int initialConfiguration() {
    return initialConfiguration;
  }

  private static List<Configuration> withOff(List<Configuration> given) {
    if (!given.isEmpty() && given.get(0).equals(ALL_OFF)) {
      return given;
    }
    List<Configuration> all = new ArrayList<>(given);
    all.add(0, ALL_OFF);
    return List.copyOf(all);
  }

  private void checkGraph(Require require) {
    require.distinct(turbines, Turbine::name, "turbines");
    require.distinct(configurations, Configuration::name, "configurations");
    Set<String> turbineNames = turbines.stream().map(Turbine::name).collect(Collectors.toSet());
    Set<String> names = new HashSet<>();
    Set<Set<String>> turbineSets = new HashSet<>();
    for (Configuration configuration : configurations) {
      names.add(configuration.name());
      configuration.turbines().forEach(turbine -> require.known(turbine, turbineNames, "turbine"));
      if (!turbineSets.add(Set.copyOf(configuration.turbines()))) {
        throw require.fault(
            "configuration \"%s\" runs the turbines %s, as another does; remove one"
                .formatted(configuration.name(), configuration.turbines()));
      }
    }
    Set<List<String>> arcs = new HashSet<>();
    for (Transition transition : transitions) {
      require.known(transition.from(), names, "configuration");
      require.known(transition.to(), names, "configuration");
      if (transition.from().equals(transition.to())
          || !arcs.add(List.of(transition.from(), transition.to()))) {
        throw require.fault(
            "the move from \"%s\" to \"%s\" is already allowed; remove the transition"
                .formatted(transition.from(), transition.to()));
      }
    }
  }

  private int findInitialConfiguration(Require require) {
    List<String> running =
        turbines.stream().filter(t -> t.initialStatus().isOn()).map(Turbine::name).toList();
    if (running.isEmpty() && initialMw != 0) {
      throw require.fault(
          "the initial power is " + Require.text(initialMw) + " MW but no turbine is on; use 0");
    }
    for (int k = 0; k < configurations.size(); k++) {
      if (Set.copyOf(configurations.get(k).turbines()).equals(Set.copyOf(running))) {
        return k;
      }
    }
    throw require.fault(
        "the turbines that are initially on, "
            + running
            + ", form no configuration; add one or change their initial status");
  }

  void checkFits(Horizon horizon) {
    var require = new Require("Combined-cycle plant", name);
    configurations.forEach(configuration -> require.fits(horizon, configuration.curves().size()));
  }

  /** Collects the data of a {@link CombinedCyclePlant}, whose accessors describe each value. */
  public static final class Builder {
    private final String name;
    private final String bus;
    private List<Turbine> turbines = List.of();
    private List<Configuration> configurations = List.of();
    private List<Transition> transitions = List.of();
    private double initialMw;
    private List<ReserveOffer> reserveOffers = List.of();

    private Builder(String name, String bus) {
      this.name = name;
      this.bus = bus;
    }

    public Builder turbines(List<Turbine> turbines) {
      this.turbines = List.copyOf(turbines);
      return this;
    }

    public Builder configurations(List<Configuration> configurations) {
      this.configurations = List.copyOf(configurations);
      return this;
    }

    public Builder transitions(List<Transition> transitions) {
      this.transitions = List.copyOf(transitions);
      return this;
    }

    public Builder initialMw(double initialMw) {
      this.initialMw = initialMw;
      return this;
    }

    public Builder reserveOffers(List<ReserveOffer> reserveOffers) {
      this.reserveOffers = List.copyOf(reserveOffers);
      return this;
    }

    public CombinedCyclePlant build() {
      return new CombinedCyclePlant(this);
    }
  }
}
