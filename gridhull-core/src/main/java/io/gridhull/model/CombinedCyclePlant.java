package io.gridhull.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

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
  private final List<FixedStatus> fixedStatuses;
  private final @Nullable String fuel;
  private final Map<String, Double> emissionsPerMmbtu;
  private final Series variableCostPerMw;
  private final @Nullable String category;
  private final ForcedOutages forcedOutages;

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
    fixedStatuses = builder.fixedStatuses;
    fuel = builder.fuel;
    emissionsPerMmbtu = require.amounts(builder.emissionsPerMmbtu, "emission rate");
    variableCostPerMw = require.finite(builder.variableCostPerMw, "variable cost");
    category = builder.category;
    forcedOutages = builder.forcedOutages;
    require.fuelIfBurnt(
        fuel,
        !emissionsPerMmbtu.isEmpty()
            || configurations.stream()
                .flatMap(c -> c.curves().stream())
                .anyMatch(CostCurve::burnsFuel)
            || turbines.stream().anyMatch(turbine -> turbine.startupCost().burnsFuel()));
    turbines.forEach(turbine -> require.noFuelToStop(turbine.shutdownCost()));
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
        .reserveOffers(reserveOffers)
        .fixedStatuses(fixedStatuses)
        .fuel(fuel)
        .emissionsPerMmbtu(emissionsPerMmbtu)
        .variableCostPerMw(variableCostPerMw)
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

  /**
   * Returns the dictated status: one for all nodes, or one for each. On is any configuration but
   * {@link #OFF}.
   */
  public List<FixedStatus> fixedStatuses() {
    return fixedStatuses;
  }

  /** Returns the name of the {@link Fuel} that its curves and starts burn. */
  public Optional<String> fuel() {
    return Optional.ofNullable(fuel);
  }

  /**
   * Returns the tonnes emitted per MMBtu of those pollutants for which the fuel's figure does not
   * apply.
   */
  public Map<String, Double> emissionsPerMmbtu() {
    return emissionsPerMmbtu;
  }

  /** Returns a cost of one MW for one step, on top of the curve; 0 by default. */
  public Series variableCostPerMw() {
    return variableCostPerMw;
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

  /** Returns the dictated status at a node. */
  public FixedStatus fixedStatus(int node) {
    return fixedStatuses.get(fixedStatuses.size() == 1 ? 0 : node);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CombinedCyclePlant && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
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
    turbines.forEach(turbine -> require.fits(horizon, turbine.available()));
    transitions.forEach(move -> require.fits(horizon, move.startCapMw(), move.stopCapMw()));
    require.fits(horizon, fixedStatuses.size());
    require.fits(horizon, variableCostPerMw);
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
    private List<FixedStatus> fixedStatuses = List.of(FixedStatus.FREE);
    private @Nullable String fuel;
    private Map<String, Double> emissionsPerMmbtu = Map.of();
    private Series variableCostPerMw = Series.ZERO;
    private @Nullable String category;
    private ForcedOutages forcedOutages = ForcedOutages.NONE;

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

    public Builder fixedStatuses(List<FixedStatus> fixedStatuses) {
      this.fixedStatuses = List.copyOf(fixedStatuses);
      return this;
    }

    public Builder fuel(@Nullable String fuel) {
      this.fuel = fuel;
      return this;
    }

    public Builder emissionsPerMmbtu(Map<String, Double> emissionsPerMmbtu) {
      this.emissionsPerMmbtu = Attributes.inOrder(emissionsPerMmbtu);
      return this;
    }

    public Builder variableCostPerMw(Series variableCostPerMw) {
      this.variableCostPerMw = variableCostPerMw;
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

    public CombinedCyclePlant build() {
      return new CombinedCyclePlant(this);
    }
  }
}
