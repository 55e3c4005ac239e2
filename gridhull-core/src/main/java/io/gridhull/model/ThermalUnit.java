package io.gridhull.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A generator that is on or off at each node. Limits do not bind unless they are set. */
public final class ThermalUnit {
  private final String name;
  private final String bus;
  private final List<CostCurve> curves;
  private final double rampUpMw;
  private final double rampDownMw;
  private final Series startCapMw;
  private final Series stopCapMw;
  private final Series stopCapWithSpinningMw;
  private final int minUpSteps;
  private final int minDownSteps;
  private final SwitchingCost startupCost;
  private final SwitchingCost shutdownCost;
  private final InitialStatus initialStatus;
  private final double initialMw;
  private final List<FixedStatus> fixedStatuses;
  private final List<ReserveOffer> reserveOffers;
  private final @Nullable String fuel;
  private final Map<String, Double> emissionsPerMmbtu;
  private final Series variableCostPerMw;
  private final @Nullable Series availableCapacityMw;
  private final boolean initialPowerFree;
  private final List<Double> startupTrajectoryMw;
  private final List<Double> shutdownTrajectoryMw;
  private final double nonSpinningCapacityMw;
  private final @Nullable String category;
  private final ForcedOutages forcedOutages;

  private ThermalUnit(Builder builder) {
    var require = new Require("Thermal unit", builder.name);
    name = builder.name;
    bus = builder.bus;
    curves = require.given(builder.curves, "cost curve");
    rampUpMw = require.limit(builder.rampUpMw, "ramp-up limit");
    rampDownMw = require.limit(builder.rampDownMw, "ramp-down limit");
    startCapMw = require.limit(builder.startCapMw, "start-up limit");
    stopCapMw = require.limit(builder.stopCapMw, "shut-down limit");
    stopCapWithSpinningMw =
        require.limit(builder.stopCapWithSpinningMw, "shut-down limit with spinning reserve");
    minUpSteps = require.steps(builder.minUpSteps, "minimum up time");
    startupCost = builder.startupCost;
    shutdownCost = builder.shutdownCost;
    initialStatus = builder.initialStatus;
    initialMw = require.amount(builder.initialMw, "initial power");
    fixedStatuses = builder.fixedStatuses;
    reserveOffers = builder.reserveOffers;
    require.distinct(reserveOffers, ReserveOffer::product, "reserve offers");
    if (!initialStatus.isOn() && initialMw != 0) {
      throw require.fault(
          "the initial power is "
              + Require.text(initialMw)
              + " MW but the unit is not initially on; use 0 or change the initial status");
    }
    fuel = builder.fuel;
    emissionsPerMmbtu = require.amounts(builder.emissionsPerMmbtu, "emission rate");
    variableCostPerMw = require.finite(builder.variableCostPerMw, "variable cost");
    availableCapacityMw =
        builder.availableCapacityMw == null
            ? null
            : require.limit(builder.availableCapacityMw, "available capacity");
    initialPowerFree = builder.initialPowerFree;
    startupTrajectoryMw = require.amounts(builder.startupTrajectoryMw, "start-up trajectory");
    shutdownTrajectoryMw = require.amounts(builder.shutdownTrajectoryMw, "shut-down trajectory");
    nonSpinningCapacityMw =
        require.amount(builder.nonSpinningCapacityMw, "non-spinning reserve capacity");
    category = builder.category;
    forcedOutages = builder.forcedOutages;
    minDownSteps =
        Math.max(
            require.steps(builder.minDownSteps, "minimum down time"),
            startupTrajectoryMw.size() + shutdownTrajectoryMw.size());
    require.fuelIfBurnt(
        fuel,
        !emissionsPerMmbtu.isEmpty()
            || startupCost.burnsFuel()
            || curves.stream().anyMatch(CostCurve::burnsFuel));
    require.noFuelToStop(shutdownCost);
    if (initialPowerFree && (!initialStatus.isOn() || initialMw != 0)) {
      throw require.fault(
          "the initial power is free; use that only on a unit that is initially on, and give no number beside it");
    }
  }

  /** Starts a unit at the named bus. It needs a cost curve. */
  public static Builder builder(String name, String bus) {
    return new Builder(name, bus);
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    return builder(name, bus)
        .curves(curves)
        .rampUpMw(rampUpMw)
        .rampDownMw(rampDownMw)
        .startCapMw(startCapMw)
        .stopCapMw(stopCapMw)
        .stopCapWithSpinningMw(stopCapWithSpinningMw)
        .minUpSteps(minUpSteps)
        .minDownSteps(minDownSteps)
        .startupCost(startupCost)
        .shutdownCost(shutdownCost)
        .initialStatus(initialStatus)
        .initialMw(initialMw)
        .fixedStatuses(fixedStatuses)
        .reserveOffers(reserveOffers)
        .fuel(fuel)
        .emissionsPerMmbtu(emissionsPerMmbtu)
        .variableCostPerMw(variableCostPerMw)
        .availableCapacityMw(availableCapacityMw)
        .initialPowerFree(initialPowerFree)
        .startupTrajectoryMw(startupTrajectoryMw)
        .shutdownTrajectoryMw(shutdownTrajectoryMw)
        .nonSpinningCapacityMw(nonSpinningCapacityMw)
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

  /** Returns the output range and cost: one curve, or one for each node. */
  public List<CostCurve> curves() {
    return curves;
  }

  /**
   * Returns the most that output plus upward reserve may exceed the previous output while the unit
   * stays on.
   */
  public double rampUpMw() {
    return rampUpMw;
  }

  /**
   * Returns the most that output less downward reserve may fall below the previous output while the
   * unit stays on.
   */
  public double rampDownMw() {
    return rampDownMw;
  }

  /**
   * Returns the cap on output plus upward reserve at a node where the unit starts. Ramp limits do
   * not apply to a start. Below the minimum output, it rules the start out.
   */
  public Series startCapMw() {
    return startCapMw;
  }

  /**
   * Returns the cap on the last output before a stop, by the node at which the unit is first off.
   * Ramp limits do not apply to a stop. Below the minimum output, it rules the stop out.
   */
  public Series stopCapMw() {
    return stopCapMw;
  }

  /**
   * Returns the cap on that last output plus its spinning reserve, indexed like {@link #stopCapMw}.
   */
  public Series stopCapWithSpinningMw() {
    return stopCapWithSpinningMw;
  }

  /** Returns how long it stays on after a start, that step included; 1 by default. */
  public int minUpSteps() {
    return minUpSteps;
  }

  /**
   * Returns how long it stays off after a stop, that step included; 1 by default, and at least the
   * two trajectories together.
   */
  public int minDownSteps() {
    return minDownSteps;
  }

  /** Returns the cost of a start, by the time off; 0 by default. */
  public SwitchingCost startupCost() {
    return startupCost;
  }

  /** Returns the cost of a stop, by the time on; 0 by default. */
  public SwitchingCost shutdownCost() {
    return shutdownCost;
  }

  /** Returns the history before the first step; free by default. */
  public InitialStatus initialStatus() {
    return initialStatus;
  }

  /** Returns the total output in the step before the first. */
  public double initialMw() {
    return initialMw;
  }

  /**
   * Returns the dictated status: one for all nodes, or one for each. Must-run is a single {@code
   * ON}.
   */
  public List<FixedStatus> fixedStatuses() {
    return fixedStatuses;
  }

  /** Returns the reserve products that it may hold; none by default. */
  public List<ReserveOffer> reserveOffers() {
    return reserveOffers;
  }

  /** Returns the output range and cost at a node. */
  public CostCurve curve(int node) {
    return curves.get(curves.size() == 1 ? 0 : node);
  }

  /** Returns the least output at a node, if the unit is on. */
  public double minMw(int node) {
    return curve(node).minMw();
  }

  /** Returns the greatest output at a node. */
  public double maxMw(int node) {
    return curve(node).maxMw();
  }

  /** Returns the dictated status at a node. */
  public FixedStatus fixedStatus(int node) {
    return fixedStatuses.get(fixedStatuses.size() == 1 ? 0 : node);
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
   * Returns the outages and deratings as given; {@link #availableMw} and {@link #isOut} apply them.
   */
  public Optional<Series> availableCapacityMw() {
    return Optional.ofNullable(availableCapacityMw);
  }

  /**
   * Returns whether it is initially on at an unknown output. Its minimum time then holds, but the
   * first step has no ramp or shut-down limit.
   */
  public boolean initialPowerFree() {
    return initialPowerFree;
  }

  /**
   * Returns the output in the steps just before a start, in which it is off and free of cost. They
   * lie within the horizon, and none of them is out.
   */
  public List<Double> startupTrajectoryMw() {
    return startupTrajectoryMw;
  }

  /**
   * Returns the output in the steps just after the last one on, in which it is off and free of
   * cost. An outage or the end of the horizon cuts them short.
   */
  public List<Double> shutdownTrajectoryMw() {
    return shutdownTrajectoryMw;
  }

  /** Returns what its non-spinning products share while it is off; 0 by default. */
  public double nonSpinningCapacityMw() {
    return nonSpinningCapacityMw;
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

  /**
   * Returns whether its available capacity is 0 or below the minimum output. It is then off
   * whatever its dictated status, and holds no reserve. A stop into such a node is free of every
   * limit, of the minimum up time and of cost.
   */
  public boolean isOut(int node) {
    return availableCapacityMw != null
        && (availableCapacityMw.at(node) == 0 || availableCapacityMw.at(node) < minMw(node));
  }

  /** Returns the cap on output plus upward reserve: the derated maximum, or 0 if it is out. */
  public double availableMw(int node) {
    if (availableCapacityMw == null) {
      return maxMw(node);
    }
    return isOut(node) ? 0 : Math.min(availableCapacityMw.at(node), maxMw(node));
  }

  /** Returns the downward ramp limit into a node, which grows by any fall in available capacity. */
  public double rampDownMw(Horizon horizon, int node) {
    if (availableCapacityMw == null) {
      return rampDownMw;
    }
    double beforeMw = node == 0 ? initialMw : availableMw(horizon.parent(node));
    return rampDownMw + Math.max(0, beforeMw - availableMw(node));
  }

  /** Returns the non-spinning reserve that it can hold at a node, if off and on no trajectory. */
  public double nonSpinningMw(int node) {
    return availableCapacityMw == null
        ? nonSpinningCapacityMw
        : Math.min(nonSpinningCapacityMw, availableMw(node));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ThermalUnit && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  void checkFits(Horizon horizon) {
    var require = new Require("Thermal unit", name);
    require.fits(horizon, curves.size());
    require.fits(horizon, fixedStatuses.size());
    require.fits(horizon, startCapMw, stopCapMw, stopCapWithSpinningMw, variableCostPerMw);
    availableCapacityMw().ifPresent(series -> require.fits(horizon, series));
    if (!horizon.isChain() && !startupTrajectoryMw.isEmpty()) {
      throw require.fault(
          "a start-up trajectory cannot be used on a scenario tree; remove one of the two");
    }
  }

  /** Collects the data of a {@link ThermalUnit}, whose accessors describe each value. */
  public static final class Builder {
    private final String name;
    private final String bus;
    private @Nullable List<CostCurve> curves;
    private double rampUpMw = Double.POSITIVE_INFINITY;
    private double rampDownMw = Double.POSITIVE_INFINITY;
    private Series startCapMw = Series.UNLIMITED;
    private Series stopCapMw = Series.UNLIMITED;
    private Series stopCapWithSpinningMw = Series.UNLIMITED;
    private int minUpSteps = 1;
    private int minDownSteps = 1;
    private SwitchingCost startupCost = SwitchingCost.NONE;
    private SwitchingCost shutdownCost = SwitchingCost.NONE;
    private InitialStatus initialStatus = InitialStatus.free();
    private double initialMw;
    private List<FixedStatus> fixedStatuses = List.of(FixedStatus.FREE);
    private List<ReserveOffer> reserveOffers = List.of();
    private @Nullable String fuel;
    private Map<String, Double> emissionsPerMmbtu = Map.of();
    private Series variableCostPerMw = Series.ZERO;
    private @Nullable Series availableCapacityMw;
    private boolean initialPowerFree;
    private List<Double> startupTrajectoryMw = List.of();
    private List<Double> shutdownTrajectoryMw = List.of();
    private double nonSpinningCapacityMw;
    private @Nullable String category;
    private ForcedOutages forcedOutages = ForcedOutages.NONE;

    private Builder(String name, String bus) {
      this.name = name;
      this.bus = bus;
    }

    public Builder curves(List<CostCurve> curves) {
      this.curves = List.copyOf(curves);
      return this;
    }

    public Builder rampUpMw(double rampUpMw) {
      this.rampUpMw = rampUpMw;
      return this;
    }

    public Builder rampDownMw(double rampDownMw) {
      this.rampDownMw = rampDownMw;
      return this;
    }

    public Builder startCapMw(Series startCapMw) {
      this.startCapMw = startCapMw;
      return this;
    }

    public Builder stopCapMw(Series stopCapMw) {
      this.stopCapMw = stopCapMw;
      return this;
    }

    public Builder stopCapWithSpinningMw(Series stopCapWithSpinningMw) {
      this.stopCapWithSpinningMw = stopCapWithSpinningMw;
      return this;
    }

    public Builder minUpSteps(int minUpSteps) {
      this.minUpSteps = minUpSteps;
      return this;
    }

    public Builder minDownSteps(int minDownSteps) {
      this.minDownSteps = minDownSteps;
      return this;
    }

    public Builder startupCost(SwitchingCost startupCost) {
      this.startupCost = startupCost;
      return this;
    }

    public Builder shutdownCost(SwitchingCost shutdownCost) {
      this.shutdownCost = shutdownCost;
      return this;
    }

    public Builder initialStatus(InitialStatus initialStatus) {
      this.initialStatus = initialStatus;
      return this;
    }

    public Builder initialMw(double initialMw) {
      this.initialMw = initialMw;
      return this;
    }

    public Builder fixedStatuses(List<FixedStatus> fixedStatuses) {
      this.fixedStatuses = List.copyOf(fixedStatuses);
      return this;
    }

    public Builder reserveOffers(List<ReserveOffer> reserveOffers) {
      this.reserveOffers = List.copyOf(reserveOffers);
      return this;
    }

    /** Sets one curve for all nodes. */
    public Builder curve(CostCurve curve) {
      return curves(List.of(curve));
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

    public Builder availableCapacityMw(@Nullable Series availableCapacityMw) {
      this.availableCapacityMw = availableCapacityMw;
      return this;
    }

    public Builder initialPowerFree(boolean initialPowerFree) {
      this.initialPowerFree = initialPowerFree;
      return this;
    }

    public Builder startupTrajectoryMw(List<Double> startupTrajectoryMw) {
      this.startupTrajectoryMw = List.copyOf(startupTrajectoryMw);
      return this;
    }

    public Builder shutdownTrajectoryMw(List<Double> shutdownTrajectoryMw) {
      this.shutdownTrajectoryMw = List.copyOf(shutdownTrajectoryMw);
      return this;
    }

    public Builder nonSpinningCapacityMw(double nonSpinningCapacityMw) {
      this.nonSpinningCapacityMw = nonSpinningCapacityMw;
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

    public ThermalUnit build() {
      return new ThermalUnit(this);
    }
  }
}
