package io.gridhull.internal.rolling;

import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Quantity;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import io.gridhull.model.Turbine;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/** The state that the kept steps leave behind, written as the next window's initial state. */
final class Edge {
  /** How far a solver's output may pass a cap that it was meant to meet. */
  private static final double TOLERANCE_MW = 1e-6;

  private final Scenarios whole;
  private final KeptSteps kept;
  private final int steps;

  /** Units whose spinning reserve in the last kept step rules out a stop in the next. */
  private final Set<String> heldOn = new HashSet<>();

  private boolean deadEnd;

  Edge(Scenarios whole, KeptSteps kept) {
    this(whole, kept, kept.steps());
  }

  private Edge(Scenarios whole, KeptSteps kept, int steps) {
    this.whole = whole;
    this.kept = kept;
    this.steps = steps;
    for (int s = 0; steps > 0 && s < whole.cases().size(); s++) {
      for (ThermalUnit unit : whole.cases().get(s).thermalUnits()) {
        double spinningMw = spinningMw(unit, s);
        double capMw = unit.stopCapWithSpinningMw().at(steps) + TOLERANCE_MW;
        if (spinningMw > TOLERANCE_MW && lastMw(unit.name(), s) + spinningMw > capMw) {
          heldOn.add(unit.name());
          deadEnd |= unit.fixedStatus(steps) == FixedStatus.OFF;
        }
      }
    }
  }

  /** Returns the edge that leaves the case's own initial state as it is. */
  static Edge initial(Scenarios whole, KeptSteps kept) {
    return new Edge(whole, kept, 0);
  }

  /** Returns whether a unit that may not stop in the next step is fixed off in it. */
  boolean isDeadEnd() {
    return deadEnd;
  }

  /**
   * Returns the next step in which a unit's fixed status differs from its status at this edge, if
   * its minimum time or its ramp keeps it from switching by then; otherwise -1.
   */
  int missedStatus(ThermalUnit unit, int scenario) {
    double[] on = kept.get(scenario, Quantity.IS_ON, unit.name());
    InitialStatus status = after(unit.initialStatus(), t -> on[t] > 0.5);
    FixedStatus other = status.isOn() ? FixedStatus.OFF : FixedStatus.ON;
    int end = unit.fixedStatuses().size() == 1 ? steps : whole.horizon().steps();
    for (int t = steps; t < end; t++) {
      if (unit.fixedStatus(t) == other) {
        long run = (long) status.steps() + t - steps;
        if (!status.isOn()) {
          return run < unit.minDownSteps() ? t : -1;
        }
        double fallMw = t == steps ? 0 : (t - steps) * unit.rampDownMw();
        double leastMw = Math.max(unit.minMw(t - 1), lastMw(unit.name(), scenario) - fallMw);
        double capMw = Math.min(unit.stopCapMw().at(t), unit.stopCapWithSpinningMw().at(t));
        return run < unit.minUpSteps() || leastMw > capMw + TOLERANCE_MW ? t : -1;
      }
    }
    return -1;
  }

  private double lastMw(String generator, int scenario) {
    return Math.max(0, kept.get(scenario, Quantity.OUTPUT_MW, generator)[steps - 1]);
  }

  private double spinningMw(ThermalUnit unit, int scenario) {
    Case system = whole.cases().get(scenario);
    double sum = 0;
    for (ReserveOffer offer : unit.reserveOffers()) {
      if (system.reserves().stream()
          .anyMatch(r -> r.type() == ReserveType.SPINNING && r.name().equals(offer.product()))) {
        sum += kept.get(scenario, offer.product(), unit.name())[steps - 1];
      }
    }
    return sum;
  }

  /** Gives the state to a unit that is already cut to a window of {@code windowSteps}. */
  ThermalUnit resume(ThermalUnit unit, int scenario, int windowSteps) {
    if (steps == 0) {
      return unit;
    }
    double[] on = kept.get(scenario, Quantity.IS_ON, unit.name());
    InitialStatus status = after(unit.initialStatus(), t -> on[t] > 0.5);
    double outputMw = status.isOn() ? lastMw(unit.name(), scenario) : 0;
    double capMw = Math.min(unit.stopCapMw().at(0), unit.stopCapWithSpinningMw().at(0));
    if (outputMw <= capMw + TOLERANCE_MW) {
      outputMw = Math.min(outputMw, capMw);
    }
    ThermalUnit.Builder resumed = unit.toBuilder().initialStatus(status).initialMw(outputMw);
    if (heldOn.contains(unit.name())) {
      List<FixedStatus> statuses = new ArrayList<>();
      for (int t = 0; t < windowSteps; t++) {
        statuses.add(t == 0 ? FixedStatus.ON : unit.fixedStatus(t));
      }
      resumed.fixedStatuses(statuses);
    }
    return resumed.build();
  }

  CombinedCyclePlant resume(CombinedCyclePlant plant, int scenario) {
    if (steps == 0) {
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
    return plant.toBuilder()
        .turbines(turbines)
        .initialMw(position[steps - 1] < 0.5 ? 0 : lastMw(plant.name(), scenario))
        .build();
  }

  double levelMwh(StorageUnit unit, int scenario) {
    double[] charge = kept.get(scenario, Quantity.CHARGE_MW, unit.name());
    double[] discharge = kept.get(scenario, Quantity.DISCHARGE_MW, unit.name());
    double hours = whole.horizon().stepMinutes() / 60;
    double level = unit.initialLevelMwh();
    for (int t = 0; t < steps; t++) {
      double netMw =
          charge[t] * unit.chargeEfficiency().at(t)
              - discharge[t] / unit.dischargeEfficiency().at(t);
      level = (1 - unit.lossFactor().at(t)) * level + hours * netMw;
    }
    return Math.max(0, level);
  }

  /** Returns the time on or off, which reaches into the case's history if nothing has switched. */
  private InitialStatus after(InitialStatus before, IntPredicate isOn) {
    boolean on = isOn.test(steps - 1);
    int run = 1;
    while (run < steps && isOn.test(steps - 1 - run) == on) {
      run++;
    }
    if (run == steps && (before.isFree() || before.isOn() == on)) {
      run += before.steps();
    }
    return on ? InitialStatus.onFor(run) : InitialStatus.offFor(run);
  }
}
