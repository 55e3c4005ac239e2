package io.gridhull.internal.rolling;

import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.Downstream;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import io.gridhull.model.Turbine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The state that one scenario's kept steps leave before a step, as a window's initial state. */
final class Edge {
  /** How far a solver's output may pass a cap that it was meant to meet. */
  private static final double TOLERANCE_MW = 1e-6;

  /** Longer than any horizon. */
  private static final int FOR_GOOD = 2_000_000;

  private final KeptSteps kept;
  private final int scenario;
  private final Case system;
  private final int step;

  Edge(KeptSteps kept, int scenario, int step) {
    this.kept = kept;
    this.scenario = scenario;
    this.step = step;
    system = kept.whole.cases().get(scenario);
  }

  InitialStatus status(ThermalUnit unit) {
    double[] on = kept.get(scenario, Quantity.IS_ON, unit.name());
    return after(unit.initialStatus(), t -> on[t] > 0.5);
  }

  /** Returns whether a unit's spinning reserve, in any scenario, rules out a stop at this edge. */
  private boolean isHeldOn(int position) {
    for (int s = 0; step > 0 && s < kept.whole.cases().size(); s++) {
      ThermalUnit unit = kept.whole.cases().get(s).thermalUnits().get(position);
      double capMw = unit.stopCapWithSpinningMw().at(step) + TOLERANCE_MW;
      if (capMw < unit.maxMw(step - 1) && !unit.isOut(step)) {
        double spinningMw =
            heldMw(kept, s, unit.name(), unit.reserveOffers(), step - 1, ReserveType.SPINNING);
        if (spinningMw > TOLERANCE_MW
            && kept.get(s, Quantity.OUTPUT_MW, unit.name())[step - 1] + spinningMw > capMw) {
          return true;
        }
      }
    }
    return false;
  }

  static double heldMw(
      KeptSteps kept,
      int scenario,
      String name,
      List<ReserveOffer> offers,
      int step,
      ReserveType type) {
    return kept.whole.cases().get(scenario).reserves().stream()
        .filter(product -> product.type() == type)
        .map(Reserve::name)
        .filter(product -> offers.stream().anyMatch(offer -> offer.product().equals(product)))
        .mapToDouble(product -> kept.get(scenario, product, name)[step])
        .sum();
  }

  /** Returns whether a unit that may not stop in the next step is fixed off in it. */
  boolean isDeadEnd() {
    return IntStream.range(0, system.thermalUnits().size())
        .anyMatch(
            g -> system.thermalUnits().get(g).fixedStatus(step) == FixedStatus.OFF && isHeldOn(g));
  }

  /**
   * Returns the next step in which a unit's fixed status differs from its status at this edge, if
   * its minimum time or its ramp keeps it from switching by then; otherwise -1.
   */
  int missedStatus(ThermalUnit unit) {
    InitialStatus status = status(unit);
    FixedStatus other = status.isOn() ? FixedStatus.OFF : FixedStatus.ON;
    int end = unit.fixedStatuses().size() == 1 ? step : system.horizon().steps();
    for (int t = step; t < end && !unit.isOut(t); t++) {
      if (unit.fixedStatus(t) == other) {
        long run = (long) status.steps() + t - step;
        if (!status.isOn()) {
          return run < unit.minDownSteps() ? t : -1;
        }
        double fallMw = t == step ? 0 : (t - step) * unit.rampDownMw();
        double leastMw = Math.max(unit.minMw(t - 1), lastMw(unit.name()) - fallMw);
        double capMw = Math.min(unit.stopCapMw().at(t), unit.stopCapWithSpinningMw().at(t));
        return run < unit.minUpSteps() || leastMw > capMw + TOLERANCE_MW ? t : -1;
      }
    }
    return -1;
  }

  private double lastMw(String generator) {
    return Math.max(0, kept.get(scenario, Quantity.OUTPUT_MW, generator)[step - 1]);
  }

  private int startDue(ThermalUnit unit) {
    return step == 0 || unit.startupTrajectoryMw().isEmpty()
        ? 0
        : (int) kept.get(scenario, KeptSteps.State.START_DUE, unit.name())[step - 1];
  }

  /** Returns what is left of a trajectory that is under way, from this edge on. */
  List<Double> trajectoryMw(ThermalUnit unit) {
    List<Double> rising = unit.startupTrajectoryMw();
    if (startDue(unit) > 0) {
      return rising.subList(rising.size() - startDue(unit) + 1, rising.size());
    }
    List<Double> falling = unit.shutdownTrajectoryMw();
    if (step == 0 || falling.isEmpty()) {
      return List.of();
    }
    InitialStatus status = status(unit);
    int done = status.steps();
    if (status.isOn() || done > step || done >= falling.size()) {
      return List.of();
    }
    int end = 0;
    while (end < falling.size()
        && step - done + end < system.horizon().steps()
        && !unit.isOut(step - done + end)) {
      end++;
    }
    return falling.subList(Math.min(done, end), end);
  }

  /** Gives the state to a unit that is already cut to a window. */
  ThermalUnit resume(int position, ThermalUnit unit, Span span) {
    if (step == 0) {
      return unit;
    }
    ThermalUnit whole = system.thermalUnits().get(position);
    InitialStatus status = status(unit);
    double outputMw = status.isOn() ? lastMw(unit.name()) : 0;
    double capMw = Math.min(unit.stopCapMw().at(0), unit.stopCapWithSpinningMw().at(0));
    if (outputMw <= capMw + TOLERANCE_MW) {
      outputMw = Math.min(outputMw, capMw);
    }
    ThermalUnit.Builder resumed =
        unit.toBuilder().initialStatus(status).initialMw(outputMw).initialPowerFree(false);
    if (isHeldOn(position)) {
      resumed.fixedStatuses(span.statuses(t -> t == 0 ? FixedStatus.ON : unit.fixedStatus(t)));
    }
    int busy = trajectoryMw(whole).size();
    if (busy > 0 && unit.nonSpinningCapacityMw() > 0) {
      // A unit on a trajectory holds no reserve, like one that is out.
      if (unit.availableCapacityMw().isEmpty() && unit.curves().size() > 1) {
        resumed.nonSpinningCapacityMw(0);
      } else {
        resumed.availableCapacityMw(span.series(t -> t < busy ? 0 : unit.availableMw(t)));
      }
    }
    if (startDue(whole) > 0) {
      // A stand-in gives the rest of this start's trajectory. The window then has no other start.
      int entry = unit.startupCost().entryAfter(status.steps() + busy);
      resumed
          .startupTrajectoryMw(List.of())
          .initialStatus(InitialStatus.offFor(FOR_GOOD))
          .minDownSteps(span.horizon().steps() + 1)
          .startupCost(
              SwitchingCost.of(unit.startupCost().cost(entry))
                  .withFuelMmbtu(unit.startupCost().fuelMmbtu(entry)))
          .fixedStatuses(
              span.statuses(
                  t ->
                      t < busy
                          ? FixedStatus.OFF
                          : t == busy ? FixedStatus.ON : unit.fixedStatus(t)));
    }
    return resumed.build();
  }

  CombinedCyclePlant resume(CombinedCyclePlant plant) {
    if (step == 0) {
      return plant;
    }
    double[] position = kept.get(scenario, Quantity.CONFIGURATION, plant.name());
    List<Turbine> turbines = new ArrayList<>();
    for (Turbine turbine : plant.turbines()) {
      IntPredicate runs =
          t ->
              plant
                  .configurations()
                  .get((int) Math.round(position[t]))
                  .turbines()
                  .contains(turbine.name());
      turbines.add(turbine.toBuilder().initialStatus(after(turbine.initialStatus(), runs)).build());
    }
    List<Configuration> configurations = new ArrayList<>();
    for (int k = 1; k < plant.configurations().size(); k++) {
      Configuration own = plant.configurations().get(k);
      int unused = 0;
      while (unused < Math.min(step, own.minDownSteps())
          && Math.round(position[step - 1 - unused]) != k) {
        unused++;
      }
      unused += unused == step && k != plant.initialConfiguration() ? own.initialStepsUnused() : 0;
      configurations.add(
          own.toBuilder().initialStepsUnused(unused == 0 ? own.minDownSteps() : unused).build());
    }
    return plant.toBuilder()
        .turbines(turbines)
        .configurations(configurations)
        .initialMw(position[step - 1] < 0.5 ? 0 : lastMw(plant.name()))
        .build();
  }

  double levelMwh(StorageUnit unit) {
    return step == 0
        ? unit.initialLevelMwh()
        : kept.get(scenario, KeptSteps.State.LEVEL, unit.name())[step - 1];
  }

  /** Returns a window's inflow, with the water that was released before it and arrives in it. */
  Series inflowMw(StorageUnit unit, Span span) {
    Series inflowMw = span.cut(unit.inflowMw());
    for (StorageUnit above : system.storageUnits()) {
      Downstream route =
          above.downstream().filter(down -> down.storageUnit().equals(unit.name())).orElse(null);
      if (route != null && route.delaySteps() > 0 && step > 0) {
        double[] dischargeMw = kept.get(scenario, Quantity.DISCHARGE_MW, above.name());
        double[] spillMw = kept.get(scenario, Quantity.SPILL_MW, above.name());
        Series before = inflowMw;
        inflowMw =
            span.series(
                t -> {
                  int sent = step + t - route.delaySteps();
                  return before.at(t)
                      + (sent < 0 || sent >= step
                          ? 0
                          : route.energyRatio()
                              * Math.max(
                                  0,
                                  dischargeMw[sent] / above.dischargeEfficiency().at(sent)
                                      + spillMw[sent]));
                });
      }
    }
    return inflowMw;
  }

  /** Returns the time on or off, which reaches into the case's history if nothing has switched. */
  private InitialStatus after(InitialStatus before, IntPredicate isOn) {
    if (step == 0) {
      return before;
    }
    boolean on = isOn.test(step - 1);
    int run = 1;
    while (run < step && isOn.test(step - 1 - run) == on) {
      run++;
    }
    if (run == step && (before.isFree() || before.isOn() == on)) {
      run += before.steps();
    }
    return on ? InitialStatus.onFor(run) : InitialStatus.offFor(run);
  }
}
