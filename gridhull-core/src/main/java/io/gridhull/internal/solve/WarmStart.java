package io.gridhull.internal.solve;

import io.gridhull.InputException;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.unit.ChainProgram;
import io.gridhull.internal.unit.DevicePrices;
import io.gridhull.internal.unit.Response;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.model.Case;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Turns earlier schedules into a first incumbent. If they do not fit the case as it is now, the
 * repair keeps the earlier commitment and dispatches again; failing that, it keeps only the steps
 * on and may start more units. Its bounds hold for those restrictions only, and are dropped.
 */
final class WarmStart {
  /** The share of the time left that one attempt at a repair may take. */
  private static final double TIME_SHARE = 0.25;

  private static final double REPAIR_GAP = 0.005;

  private final Scenarios problem;
  private final Settings settings;
  private final Incumbent incumbent;
  private final Deadline deadline;

  WarmStart(Scenarios problem, Settings settings, Incumbent incumbent, Deadline deadline) {
    this.problem = problem;
    this.settings = settings;
    this.incumbent = incumbent;
    this.deadline = deadline;
  }

  static void checkCount(Scenarios problem, List<Schedule> start) {
    if (!start.isEmpty() && start.size() != problem.cases().size()) {
      throw new InputException(
          "The warm start has %d schedules for %d scenarios; give one for each."
              .formatted(start.size(), problem.cases().size()));
    }
  }

  /** Offers the schedules or their repair, and returns a warning unless they fit as they are. */
  Optional<String> offer(List<Schedule> start) {
    if (Double.isFinite(incumbent.offer(start))) {
      return Optional.empty();
    }
    boolean repaired =
        repair(start.get(0), FixedStatus.OFF) || repair(start.get(0), FixedStatus.FREE);
    return Optional.of(
        repaired
            ? "The warm start does not fit the case, and was repaired."
            : "The warm start does not fit the case and could not be repaired; it was not used.");
  }

  private boolean repair(Schedule earlier, FixedStatus whereOff) {
    List<List<FixedStatus>> statuses = new ArrayList<>();
    for (int g = 0; g < problem.cases().get(0).thermalUnits().size(); g++) {
      statuses.add(kept(new UnitData(problem, g), earlier, whereOff));
    }
    var restricted = Scenarios.of(problem.cases().stream().map(c -> fix(c, statuses)).toList());
    var found =
        new Incumbent(incumbent::offer, Math.max(settings.gap(), REPAIR_GAP), (bound, cost) -> {});
    var share = new Deadline(TIME_SHARE * deadline.remainingSeconds(), deadline::hasPassed);
    Methods.run(restricted, settings, found, share, steps -> {});
    return found.schedules().isPresent();
  }

  /** Returns the statuses to hold a unit to: only its own, if it cannot follow the earlier ones. */
  private List<FixedStatus> kept(UnitData data, Schedule earlier, FixedStatus whereOff) {
    ThermalUnit unit = data.unit(0);
    Series wasOn = earlier.get(Quantity.IS_ON, unit.name());
    FixedStatus[] statuses = data.fixedStatuses().clone();
    int known = wasOn.size() == 1 ? statuses.length : Math.min(statuses.length, wasOn.size());
    for (int n = 0; n < known; n++) {
      if (statuses[n] == FixedStatus.FREE) {
        statuses[n] = wasOn.at(n) > 0.5 ? FixedStatus.ON : whereOff;
      }
    }
    return canFollow(data, statuses) ? Arrays.asList(statuses) : unit.fixedStatuses();
  }

  /** Where no recursion on a chain covers the unit, the repair's own search finds out. */
  private boolean canFollow(UnitData data, FixedStatus[] statuses) {
    if (!ChainProgram.covers(data)) {
      return true;
    }
    int products = UnitData.products(problem).size();
    var prices = new DevicePrices(data.scenarios(), statuses.length, products);
    var response = new Response(data.scenarios(), statuses.length, products);
    return Double.isFinite(new ChainProgram(data).respond(prices, statuses, response));
  }

  private static Case fix(Case system, List<List<FixedStatus>> statuses) {
    List<ThermalUnit> units = new ArrayList<>();
    for (ThermalUnit unit : system.thermalUnits()) {
      units.add(unit.toBuilder().fixedStatuses(statuses.get(units.size())).build());
    }
    return system.toBuilder().thermalUnits(units).build();
  }
}
