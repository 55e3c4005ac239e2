package io.gridhull.internal.extended;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.ReserveColumns;
import io.gridhull.internal.device.thermal.Commitment;
import io.gridhull.internal.device.thermal.OffDuty;
import io.gridhull.internal.device.thermal.ThermalDevice;
import io.gridhull.internal.feature.Fuelling;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.internal.unit.UnitLimits;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Quantity;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The convex hull of a thermal unit on a chain: formulation (23) of Huang, Pan and Guan, "Cutting
 * Planes for Security-Constrained Unit Commitment with Regulation Reserve", corrected, and (9) of
 * Guan, Pan and Zhou, "Polynomial Time Algorithms and Extended Formulations for Unit Commitment
 * Problems".
 *
 * <p>One unit of flow goes from the initial state to the end of the horizon through runs and gaps
 * in turn. Each pays for the switch that ends it, and each run has a dispatch of its own in every
 * scenario. The size grows with the cube of the number of steps.
 *
 * <p>Identical units share one network, whose flows are their means. With whole counts on its arcs
 * this is exact: the flow splits into one path for each unit.
 */
public final class RunFormulation implements Device {
  /**
   * A spell with its columns.
   *
   * @param count the number of units that use it, or {@link Expr#ZERO} if there is only one unit
   * @param dispatches by scenario; none in a gap
   */
  private record Arc(Spell spell, int flow, int count, List<RunDispatch> dispatches) {
    boolean runsAt(int step) {
      return spell.on() && spell.first() <= step && step < spell.end();
    }
  }

  private final int steps;
  private final List<String> names;
  private final UnitData data;
  private final Commitment.Rules rules;

  /** By scenario: the mean unit's non-spinning reserve, and what else it gives while off. */
  private final List<ReserveColumns> standby = new ArrayList<>();

  private final List<OffDuty> offDuties = new ArrayList<>();
  private final List<Arc> arcs = new ArrayList<>();
  private final int[] on;

  /** The mean output, by scenario and step. */
  private final int[][] output;

  /** Adds the units at these positions in the cases' lists, which differ only in their names. */
  public RunFormulation(LinearProgram lp, Scenarios scenarios, List<Integer> units) {
    if (!scenarios.horizon().isChain()) {
      throw new IllegalArgumentException(
          "The formulation by runs needs a horizon with one branch; use strong on a tree.");
    }
    steps = scenarios.horizon().steps();
    names = units.stream().map(g -> scenarios.cases().get(0).thermalUnits().get(g).name()).toList();
    data = new UnitData(scenarios, units.get(0));
    rules = ThermalDevice.rules(data);
    for (Spell spell : Spell.admissible(rules, steps)) {
      arcs.add(addArc(lp, scenarios, spell, spell.switchingCost(rules, steps)));
    }
    lp.owner(name());
    addFlowRows(lp);
    on = new int[steps];
    output = new int[data.scenarios()][steps];
    for (int n = 0; n < steps; n++) {
      addTotals(lp, n);
    }
    var statuses =
        new OffDuty.Statuses(
            n -> Expr.of(on[n], 1.0 / names.size()),
            n -> switches(n, /* toOn= */ true),
            n -> switches(n, /* toOn= */ false));
    for (int s = 0; s < output.length; s++) {
      double weight = names.size() * scenarios.probability(s);
      Fuelling fuelling = data.fuelling(s);
      for (int n = 0; n < steps && data.isFuelled(s); n++) {
        lp.addCost(fuel(s, n), weight * fuelling.pricePerMmbtu().at(n));
        lp.addCost(Expr.of(output[s][n]), weight * fuelling.variableCostPerMw().at(n));
      }
      standby.add(new ReserveColumns(data.system(s), data.timedOffers(s)));
      offDuties.add(new OffDuty(lp, data.limits(s), statuses, standby.get(s), weight));
    }
  }

  /** Returns the share of the units that start at a step, or that stop. */
  private Expr switches(int step, boolean toOn) {
    Expr sum = Expr.zero();
    arcs.forEach(
        arc -> sum.add(arc.flow, arc.spell.end() == step && arc.spell.on() != toOn ? 1 : 0));
    return sum;
  }

  /** Returns the MMBtu that the mean unit burns. */
  private Expr fuel(int scenario, int step) {
    Expr sum = Expr.zero();
    for (Arc arc : arcs) {
      if (arc.runsAt(step)) {
        sum.add(arc.dispatches.get(scenario).fuel(step), 1);
      } else if (!arc.spell.on() && arc.spell.end() == step) {
        sum.add(arc.flow, arc.spell.startFuel(rules));
      }
    }
    return sum;
  }

  /** Returns an upper estimate of the coefficients that one unit adds, without building them. */
  public static long nonzeros(Scenarios scenarios, int unit) {
    int steps = scenarios.horizon().steps();
    double sum = 4.0 * steps * (steps + 3);
    for (Case system : scenarios.cases()) {
      ThermalUnit version = system.thermalUnits().get(unit);
      double runSteps = 0;
      for (int length = 1; length <= steps; length++) {
        // A run shorter than the minimum up time touches an end of the horizon.
        runSteps += (double) length * (length < version.minUpSteps() ? 2 : steps - length + 1);
      }
      int costRows = version.curves().stream().mapToInt(RunFormulation::costRows).max().orElse(0);
      sum += runSteps * (12 + 6 * version.reserveOffers().size() + 3 * costRows);
    }
    return (long) sum;
  }

  private static int costRows(CostCurve curve) {
    int tangents = curve.quadraticCoefficient() > 0 ? RunCost.FIRST_TANGENTS : 0;
    return Math.max(0, curve.points() - 2) + tangents;
  }

  private Arc addArc(LinearProgram lp, Scenarios scenarios, Spell spell, double switchingCost) {
    int copies = names.size();
    String kind = (spell.on() ? "on_from_" : "off_from_") + spell.first() + "_until";
    lp.owner(name());
    int flow = lp.addColumn(kind, spell.end(), 0, 1, copies * switchingCost);
    int count = Expr.ZERO;
    if (copies > 1) {
      count = lp.addInteger("count_" + kind, spell.end(), 0, copies, 0);
      lp.addRow("mean_" + kind, spell.end(), 0, Expr.of(flow, copies).add(count, -1), 0);
    }
    var dispatches = new ArrayList<RunDispatch>();
    for (int s = 0; spell.on() && spell.end() > spell.first() && s < data.scenarios(); s++) {
      String owner = name() + "_run_" + spell.first() + "_" + spell.end() + suffix(s);
      double weight = copies * scenarios.probability(s);
      dispatches.add(new RunDispatch(lp, owner, data, s, spell, flow, weight));
    }
    return new Arc(spell, flow, count, dispatches);
  }

  private String suffix(int scenario) {
    return data.scenarios() == 1 ? "" : "_scenario_" + scenario;
  }

  /** One unit of flow leaves the initial state, and what enters a switch leaves it. */
  private void addFlowRows(LinearProgram lp) {
    Expr[] leaving = new Expr[Spell.junction(true, steps)];
    Arrays.setAll(leaving, junction -> Expr.zero());
    for (Arc arc : arcs) {
      leaving[arc.spell.tail()].add(arc.flow, 1);
      if (arc.spell.end() < steps) {
        leaving[arc.spell.head()].add(arc.flow, -1);
      }
    }
    lp.addRow("initial_flow", 0, 1, leaving[0], 1);
    for (int n = 0; n < steps; n++) {
      lp.require("start_flow", n, 0, leaving[Spell.junction(true, n)], 0);
      lp.require("stop_flow", n, 0, leaving[Spell.junction(false, n)], 0);
    }
  }

  private void addTotals(LinearProgram lp, int n) {
    List<Arc> runs = arcs.stream().filter(arc -> arc.runsAt(n)).toList();
    on[n] = lp.addInteger("on", n, 0, names.size(), 0);
    Expr status = Expr.of(on[n], -1);
    runs.forEach(run -> status.add(run.flow, names.size()));
    lp.addRow("on_runs", n, 0, status, 0);
    for (int s = 0; s < output.length; s++) {
      output[s][n] = lp.addColumn("output" + suffix(s), n, 0, data.limits(s).maxMw(n), 0);
      Expr sum = Expr.of(output[s][n], -1);
      for (Arc run : runs) {
        sum.add(run.dispatches.get(s).outputMw(n), 1);
      }
      lp.addRow("output_runs" + suffix(s), n, 0, sum, 0);
    }
  }

  private String name() {
    return names.get(0);
  }

  @Override
  public Expr injection(int scenario, int node) {
    return Expr.of(output[scenario][node], names.size())
        .add(offDuties.get(scenario).outputMw(node), names.size());
  }

  @Override
  public Expr reserve(int scenario, String product, int node) {
    Expr sum = Expr.of(standby.get(scenario).column(product, node), names.size());
    for (Arc arc : arcs) {
      if (arc.runsAt(node)) {
        sum.add(arc.dispatches.get(scenario).reserve(product, node), names.size());
      }
    }
    return sum;
  }

  @Override
  public Expr capacity(int scenario, int node) {
    return Expr.of(on[node], data.limits(scenario).maxMw(node));
  }

  @Override
  public Expr measure(Measure measure, int scenario, int node) {
    return switch (measure) {
      case ON -> Expr.of(on[node]);
      case START -> Expr.zero().add(switches(node, /* toOn= */ true), names.size());
      case FUEL -> Expr.zero().add(fuel(scenario, node), names.size());
      default -> Device.super.measure(measure, scenario, node);
    };
  }

  @Override
  public int[] integerColumns() {
    return IntStream.concat(arcs.stream().mapToInt(Arc::count), Arrays.stream(on))
        .filter(column -> column != Expr.ZERO)
        .toArray();
  }

  @Override
  public void readIntegers(List<Schedule> schedules, double[] values) {
    Arrays.stream(integerColumns()).forEach(column -> values[column] = 0);
    Schedule schedule = schedules.get(0);
    for (String name : names) {
      for (int n = 0; n < steps; n++) {
        values[on[n]] += schedule.isOn(name, n) ? 1 : 0;
      }
      for (Arc arc : arcs) {
        if (arc.count != Expr.ZERO && arc.spell.occursIn(n -> schedule.isOn(name, n), steps)) {
          values[arc.count]++;
        }
      }
    }
  }

  @Override
  public int refine(double[] values, double tolerance) {
    return arcs.stream()
        .flatMap(arc -> arc.dispatches.stream())
        .mapToInt(dispatch -> dispatch.refine(values, tolerance))
        .sum();
  }

  @Override
  public void write(double[] values, List<Schedule.Builder> schedules) {
    double[] unclaimed = arcs.stream().mapToDouble(a -> names.size() * values[a.flow]).toArray();
    for (String name : names) {
      Arc[] byStep = takePath(unclaimed);
      for (int s = 0; s < data.scenarios(); s++) {
        write(name, byStep, s, values, schedules.get(s));
      }
    }
  }

  /** Follows the largest flows from the initial state, and returns the arc of each step. */
  private Arc[] takePath(double[] unclaimed) {
    Arc[] byStep = new Arc[steps];
    for (int junction = 0; junction < Spell.junction(true, steps); ) {
      int tail = junction;
      int best =
          IntStream.range(0, arcs.size())
              .filter(a -> arcs.get(a).spell.tail() == tail)
              .boxed()
              .max(Comparator.comparingDouble(a -> unclaimed[a]))
              .orElseThrow();
      unclaimed[best]--;
      Arc arc = arcs.get(best);
      Arrays.fill(byStep, arc.spell.first(), arc.spell.end(), arc);
      junction = arc.spell.head();
    }
    return byStep;
  }

  private void write(String name, Arc[] byStep, int s, double[] values, Schedule.Builder schedule) {
    UnitLimits limits = data.limits(s);
    IntPredicate isOn = n -> byStep[n].spell.on();
    IntToDoubleFunction runningMw =
        n -> byStep[n].dispatches.get(s).outputMw(n).valueAt(values) / values[byStep[n].flow];
    schedule.set(Quantity.IS_ON, name, series(n -> isOn.test(n) ? 1 : 0));
    schedule.set(
        Quantity.OUTPUT_MW,
        name,
        series(n -> limits.outputMw(n, isOn, isOn.test(n) ? runningMw.applyAsDouble(n) : 0)));
    for (ReserveOffer offer : limits.unit().reserveOffers()) {
      IntToDoubleFunction heldMw =
          n -> {
            if (isOn.test(n)) {
              return Expr.valueOf(byStep[n].dispatches.get(s).reserve(offer.product(), n), values)
                  / values[byStep[n].flow];
            }
            int column = standby.get(s).column(offer.product(), n);
            return column == Expr.ZERO || limits.trajectoryMw(n, isOn) >= 0
                ? 0
                : values[column] / offDuties.get(s).idle(n).valueAt(values);
          };
      schedule.reserveMw(offer.product(), name, series(n -> Math.max(0, heldMw.applyAsDouble(n))));
    }
  }

  private Series series(IntToDoubleFunction byStep) {
    return Series.of(IntStream.range(0, steps).mapToDouble(byStep).toArray());
  }
}
