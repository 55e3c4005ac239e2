package io.gridhull.internal.device.thermal;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.Owners;
import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.internal.unit.UnitLimits;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A thermal unit: one commitment, and a dispatch in each scenario. */
public final class ThermalDevice implements Device {
  /** A cap this little below the minimum output is rounding, and does not rule a switch out. */
  private static final double ROUNDING_MW = 1e-7;

  private final Horizon horizon;
  private final List<String> names;
  private final Commitment commitment;
  private final List<ThermalDispatch> dispatches = new ArrayList<>();
  private final List<ProductionCost> costs = new ArrayList<>();
  private final List<OffDuty> offDuties = new ArrayList<>();

  /** Adds the unit at a position in the cases' lists, in the tight formulation. */
  public ThermalDevice(LinearProgram lp, Scenarios scenarios, int unit) {
    this(lp, scenarios, List.of(unit), UnitFormulation.TIGHT);
  }

  /**
   * Adds one unit, or the relaxation of several that are identical: the columns then describe their
   * mean, the expressions their sum, and there is no schedule to write.
   */
  public ThermalDevice(
      LinearProgram lp, Scenarios scenarios, List<Integer> units, UnitFormulation formulation) {
    this(
        lp,
        new UnitData(scenarios, units.get(0)),
        n -> FixedStatus.FREE,
        units.stream()
            .map(scenarios.cases().get(0).thermalUnits()::get)
            .map(ThermalUnit::name)
            .toList(),
        formulation);
  }

  /** Takes statuses to fix, by node, where the unit's own is free. */
  ThermalDevice(
      LinearProgram lp,
      UnitData data,
      IntFunction<FixedStatus> held,
      List<String> names,
      UnitFormulation formulation) {
    this.names = names;
    Scenarios scenarios = data.problem();
    horizon = scenarios.horizon();
    lp.owner(names.get(0));
    commitment = new Commitment(lp, horizon, rules(data, held), names.size());
    var statuses =
        new OffDuty.Statuses(
            n -> Expr.of(commitment.on(n)),
            n -> Expr.of(commitment.start(n)),
            n -> Expr.of(commitment.stop(n)));
    for (int s = 0; s < data.scenarios(); s++) {
      lp.owner(Owners.of(scenarios, s, names.get(0)));
      double weight = names.size() * scenarios.probability(s);
      var dispatch = new ThermalDispatch(lp, data, s, commitment, weight);
      dispatch.addInitialRamps();
      if (formulation == UnitFormulation.BASIC) {
        BasicRows.add(dispatch);
      } else {
        TightRows.add(dispatch);
      }
      int reachSteps =
          switch (formulation) {
            case BASIC -> 0;
            case TIGHT -> 1;
            case STRONG, EXTENDED -> Integer.MAX_VALUE;
          };
      dispatches.add(dispatch);
      costs.add(new ProductionCost(dispatch, data.fuelling(s), reachSteps));
      offDuties.add(new OffDuty(lp, data.limits(s), statuses, dispatch.reserves, weight));
    }
  }

  /** Returns the switching rules of a unit, which all scenarios share. */
  public static Commitment.Rules rules(UnitData data) {
    return rules(data, n -> FixedStatus.FREE);
  }

  private static Commitment.Rules rules(UnitData data, IntFunction<FixedStatus> held) {
    ThermalUnit unit = data.unit(0);
    List<UnitLimits> versions =
        IntStream.range(0, data.scenarios()).mapToObj(data::limits).toList();
    return new Commitment.Rules(
        unit.minUpSteps(),
        unit.minDownSteps(),
        unit.initialStatus(),
        unit.startupCost(),
        unit.shutdownCost(),
        n ->
            data.limits(0).fixedStatus(n) == FixedStatus.FREE
                ? held.apply(n)
                : data.limits(0).fixedStatus(n),
        n -> versions.stream().allMatch(v -> v.startCapMw(n) >= v.minMw(n) - ROUNDING_MW),
        n -> versions.stream().allMatch(v -> mayStop(v, n)),
        unit::isOut,
        IntStream.range(0, data.scenarios()).anyMatch(s -> data.fuelling(s).mayPay()));
  }

  private static boolean mayStop(UnitLimits limits, int node) {
    double lowestMw =
        node == 0 ? limits.unit().initialMw() : limits.minMw(limits.horizon().parent(node));
    return limits.stopCapMw(node) >= lowestMw - ROUNDING_MW;
  }

  public Commitment commitment() {
    return commitment;
  }

  public ThermalDispatch dispatch(int scenario) {
    return dispatches.get(scenario);
  }

  /** Returns the columns of the output in each segment of the cost curve, from the lowest. */
  public int[] segments(int scenario, int node) {
    return costs.get(scenario).segments(node);
  }

  /** Returns the name of the first of its units. */
  public String name() {
    return names.get(0);
  }

  @Override
  public Expr injection(int scenario, int node) {
    Expr own = dispatch(scenario).output(node).add(offDuties.get(scenario).outputMw(node), 1);
    return names.size() == 1 ? own : Expr.zero().add(own, names.size());
  }

  @Override
  public Expr reserve(int scenario, String product, int node) {
    return Expr.of(dispatch(scenario).reserves.column(product, node), names.size());
  }

  @Override
  public Expr capacity(int scenario, int node) {
    return Expr.of(commitment.on(node), names.size() * dispatch(scenario).limits.maxMw(node));
  }

  @Override
  public Expr measure(Measure measure, int scenario, int node) {
    return switch (measure) {
      case ON -> Expr.of(commitment.on(node), names.size());
      case START -> Expr.of(commitment.start(node), names.size());
      case FUEL -> Expr.zero().add(costs.get(scenario).fuel(node), names.size());
      default -> Device.super.measure(measure, scenario, node);
    };
  }

  @Override
  public int[] integerColumns() {
    return commitment.integerColumns();
  }

  @Override
  public int[] statusColumns() {
    return names.size() == 1 ? commitment.statusColumns().toArray() : integerColumns();
  }

  @Override
  public void readIntegers(List<Schedule> schedules, double[] values) {
    Arrays.stream(integerColumns()).forEach(column -> values[column] = 0);
    names.forEach(name -> commitment.count(n -> schedules.get(0).isOn(name, n), values));
  }

  @Override
  public int refine(double[] values, double tolerance) {
    dispatch(0).lp.owner(name());
    return costs.stream().mapToInt(cost -> cost.refine(values, tolerance)).sum();
  }

  @Override
  public void write(double[] values, List<Schedule.Builder> schedules) {
    if (names.size() > 1) {
      throw new IllegalStateException("The counts of " + names + " must be split first.");
    }
    IntPredicate runs = n -> Expr.valueOf(commitment.on(n), values) > 0.5;
    double[] status = new double[horizon.nodes()];
    Arrays.setAll(status, n -> runs.test(n) ? 1 : 0);
    for (int s = 0; s < dispatches.size(); s++) {
      ThermalDispatch x = dispatch(s);
      double[] output = new double[status.length];
      for (int n = 0; n < output.length; n++) {
        double mw = x.unit.minMw(n) + Math.max(0, Expr.valueOf(x.aboveMin(n), values));
        output[n] = x.limits.outputMw(n, runs, mw);
      }
      schedules
          .get(s)
          .set(Quantity.IS_ON, name(), Series.of(status))
          .set(Quantity.OUTPUT_MW, name(), Series.of(output));
      x.reserves.write(name(), runs, values, schedules.get(s));
    }
  }
}
