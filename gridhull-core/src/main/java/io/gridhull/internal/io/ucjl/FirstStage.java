package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Layout;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Horizon;
import io.gridhull.model.ThermalUnit;
import io.gridhull.model.Turbine;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Gives a later scenario the first one's data for the decisions that all scenarios share, as
 * UnitCommitment.jl does, and warns wherever that changes something.
 */
public final class FirstStage {
  private static final double SAME_COST = 1e-9;

  private final Case first;
  private final String firstFile;
  private final Findings findings;

  /** The findings are those of the later scenario. */
  public FirstStage(Case first, String firstFile, Findings findings) {
    this.first = first;
    this.firstFile = firstFile;
    this.findings = findings;
  }

  public Case.Builder imposeOn(Case later) {
    if (!later.horizon().equals(first.horizon())) {
      throw findings.fatal(
          0,
          "the horizon (%s) is not that of %s (%s); give all scenarios the same steps and tree"
              .formatted(describe(later.horizon()), firstFile, describe(first.horizon())));
    }
    List<ThermalUnit> units =
        inOrderOf(first.thermalUnits(), later.thermalUnits(), ThermalUnit::name, "thermal units");
    List<CombinedCyclePlant> plants =
        inOrderOf(
            first.combinedCyclePlants(),
            later.combinedCyclePlants(),
            CombinedCyclePlant::name,
            "combined-cycle plants");
    findings.throwIfFaulty();
    for (int i = 0; i < units.size(); i++) {
      units.set(i, unit(first.thermalUnits().get(i), units.get(i)));
    }
    for (int i = 0; i < plants.size(); i++) {
      plants.set(i, plant(first.combinedCyclePlants().get(i), plants.get(i)));
    }
    return later.toBuilder().thermalUnits(units).combinedCyclePlants(plants);
  }

  private static String describe(Horizon horizon) {
    return horizon.steps()
        + " steps of "
        + Text.number(horizon.stepMinutes())
        + " minutes"
        + (horizon.isChain() ? "" : ", " + horizon.nodes() + " nodes");
  }

  private <T> List<T> inOrderOf(
      List<T> models, List<T> items, Function<T, String> name, String kind) {
    Map<String, T> surplus = new LinkedHashMap<>();
    items.forEach(item -> surplus.put(name.apply(item), item));
    List<T> ordered = new ArrayList<>();
    List<String> missing = new ArrayList<>();
    for (T model : models) {
      T item = surplus.remove(name.apply(model));
      if (item == null) {
        missing.add(name.apply(model));
      } else {
        ordered.add(item);
      }
    }
    String remedy = "; give all scenarios the same " + kind;
    if (!missing.isEmpty()) {
      findings.fault(
          0, "this file lacks " + Text.quote(missing) + ", which " + firstFile + " has" + remedy);
    }
    if (!surplus.isEmpty()) {
      findings.fault(
          0,
          "this file has "
              + Text.quote(surplus.keySet())
              + ", which "
              + firstFile
              + " lacks"
              + remedy);
    }
    return ordered;
  }

  private ThermalUnit unit(ThermalUnit model, ThermalUnit unit) {
    var shared = new Shared<>(Layout.THERMAL.kind(), unit.name(), model, unit);
    boolean sameState = model.initialStatus().isOn() == unit.initialStatus().isOn();
    sameOutages(Layout.THERMAL.kind(), unit.name(), model::isOut, unit::isOut);
    shared.take(this::statusByNode, "\"Must run?\" or \"Commitment status\"");
    return unit.toBuilder()
        .minUpSteps(shared.take(ThermalUnit::minUpSteps, "\"Minimum uptime (h)\""))
        .minDownSteps(shared.take(ThermalUnit::minDownSteps, "\"Minimum downtime (h)\""))
        .startupCost(
            shared.take(
                ThermalUnit::startupCost, "\"Startup costs ($)\" or \"Startup delays (h)\""))
        .shutdownCost(shared.take(ThermalUnit::shutdownCost, "the shut-down cost"))
        .initialStatus(shared.take(ThermalUnit::initialStatus, "\"Initial status (h)\""))
        .initialMw(sameState ? unit.initialMw() : model.initialMw())
        .initialPowerFree(sameState ? unit.initialPowerFree() : model.initialPowerFree())
        .startupTrajectoryMw(
            shared.take(ThermalUnit::startupTrajectoryMw, "\"Startup trajectory (MW)\""))
        .shutdownTrajectoryMw(
            shared.take(ThermalUnit::shutdownTrajectoryMw, "\"Shutdown trajectory (MW)\""))
        .fixedStatuses(model.fixedStatuses())
        .curves(withFirstPointCost(model, unit))
        .build();
  }

  private void sameOutages(String kind, String name, IntPredicate inFirst, IntPredicate here) {
    for (int n = 0; n < first.horizon().nodes(); n++) {
      if (inFirst.test(n) != here.test(n)) {
        throw findings.fatal(
            0,
            "%s %s is %s%s, but not in %s; give all scenarios the same outages"
                .formatted(
                    kind,
                    Text.quote(name),
                    here.test(n) ? "out" : "available",
                    Timing.describe(first.horizon(), n),
                    firstFile));
      }
    }
  }

  private Object statusByNode(ThermalUnit unit) {
    return IntStream.range(0, first.horizon().nodes()).mapToObj(unit::fixedStatus).toList();
  }

  /**
   * Moves each curve up or down, keeping its slopes, to cost what the model's does at its minimum.
   */
  private List<CostCurve> withFirstPointCost(ThermalUnit model, ThermalUnit unit) {
    List<CostCurve> curves = new ArrayList<>();
    boolean moved = false;
    for (int n = 0; n < Math.max(model.curves().size(), unit.curves().size()); n++) {
      CostCurve curve = unit.curve(n);
      double shift = model.curve(n).costAt(model.minMw(n)) - curve.costAt(curve.minMw());
      moved |= Math.abs(shift) > SAME_COST;
      double[] mw = new double[curve.points()];
      double[] cost = new double[mw.length];
      for (int i = 0; i < mw.length; i++) {
        mw[i] = curve.pointMw(i);
        cost[i] = curve.pointCost(i) + shift;
      }
      curves.add(
          CostCurve.piecewise(mw, cost)
              .withQuadraticCoefficient(curve.quadraticCoefficient())
              .withFuelMmbtu(CurveReader.fuelMmbtu(curve)));
    }
    if (!moved) {
      return unit.curves();
    }
    warn(Layout.THERMAL.kind(), unit.name(), "the cost at minimum output");
    return curves;
  }

  private CombinedCyclePlant plant(CombinedCyclePlant model, CombinedCyclePlant plant) {
    var shared = new Shared<>(Layout.PLANT.kind(), plant.name(), model, plant);
    shared.take(FirstStage::turbineData, "the data of the turbines");
    for (Turbine own : plant.turbines()) {
      model.turbines().stream()
          .filter(turbine -> turbine.name().equals(own.name()))
          .forEach(
              turbine ->
                  sameOutages(
                      Layout.TURBINE.kind(),
                      plant.name() + "/" + own.name(),
                      turbine::isOut,
                      own::isOut));
    }
    boolean sameState = model.initialConfiguration() == plant.initialConfiguration();
    return plant.toBuilder()
        .turbines(model.turbines())
        .fixedStatuses(
            shared.take(
                CombinedCyclePlant::fixedStatuses, "\"Must run?\" or \"Commitment status\""))
        .initialMw(sameState ? plant.initialMw() : model.initialMw())
        .build();
  }

  private static Object turbineData(CombinedCyclePlant plant) {
    List<SwitchingKeys> data = new ArrayList<>();
    for (Turbine t : plant.turbines()) {
      data.add(
          new SwitchingKeys(
              t.minUpSteps(),
              t.minDownSteps(),
              t.startupCost(),
              t.shutdownCost(),
              t.initialStatus()));
    }
    return data;
  }

  private void warn(String kind, String name, String what) {
    findings.warn(
        kind,
        name,
        "the files disagree on first-stage data: "
            + what
            + " differs, and is taken from "
            + firstFile);
  }

  /** The same object in the first scenario and in the later one. */
  private final class Shared<T> {
    private final String kind;
    private final String name;
    private final T model;
    private final T own;

    Shared(String kind, String name, T model, T own) {
      this.kind = kind;
      this.name = name;
      this.model = model;
      this.own = own;
    }

    /** Returns the first scenario's value, with a warning if the later one's differs. */
    <V> V take(Function<T, V> property, String what) {
      V value = property.apply(model);
      if (!value.equals(property.apply(own))) {
        warn(kind, name, what);
      }
      return value;
    }
  }
}
