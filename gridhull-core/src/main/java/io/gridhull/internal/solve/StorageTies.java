package io.gridhull.internal.solve;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.mip.MipSearch;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.Search;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Chooses, among dispatches of equal cost, one in which storage moves the least energy; in a
 * window, first of all one that leaves it fullest. It dispatches the same commitment again, with a
 * trifle added to the costs of storage, and only if the schedule shows signs of such a tie.
 */
final class StorageTies {
  private static final double IDLE_MW = 1e-4;

  /** The charge on each MW moved: far below any real price, and above a solver's tolerance. */
  private static final double WEAR = 1e-4;

  /** What a window earns for each MW stored: more than the wear of charging a poor store. */
  private static final double KEEP = 4e-4;

  /** The dispatch may take as long as the search did, and at least this long. */
  private static final double LEAST_SECONDS = 10;

  private static final int MOST_NODES = 20;

  private final Scenarios problem;
  private final boolean isWindow;
  private final int nodes;

  StorageTies(Scenarios problem, boolean isWindow) {
    this.problem = problem;
    this.isWindow = isWindow;
    nodes = problem.horizon().nodes();
  }

  /** Returns another dispatch, which the caller takes if it truly costs no more. */
  Optional<List<Schedule>> settle(List<Schedule> schedules, Deadline deadline) {
    List<Case> cases = problem.cases();
    if (IntStream.range(0, cases.size()).noneMatch(s -> mayTie(cases.get(s), schedules.get(s)))) {
      return Optional.empty();
    }
    var nudged = Scenarios.of(cases.stream().map(this::nudged).toList());

    var found = new Incumbent(new Verifier(nudged)::appraise, 0, (bound, cost) -> {});
    var limit =
        new Deadline(Math.max(LEAST_SECONDS, deadline.elapsedSeconds()), deadline::hasPassed);
    if (cases.get(0).marketPrice().isEmpty()) {
      Search.redispatch(nudged, schedules, found, limit);
    } else {
      MipSearch.solve(
          nudged,
          new MipPlan()
              .fixed(statuses(schedules), MipPlan.Fixings.HEURISTIC)
              .nodeLimit(MOST_NODES)
              .gap(1e-8),
          found,
          limit);
    }
    return found.schedules();
  }

  private FixedStatus[][] statuses(List<Schedule> schedules) {
    return problem.cases().get(0).thermalUnits().stream()
        .map(
            unit ->
                IntStream.range(0, nodes)
                    .mapToObj(
                        n ->
                            schedules.get(0).isOn(unit.name(), n)
                                ? FixedStatus.ON
                                : FixedStatus.OFF)
                    .toArray(FixedStatus[]::new))
        .toArray(FixedStatus[][]::new);
  }

  /** Moving energy can be free in a store without losses, or while energy itself is free. */
  private boolean mayTie(Case system, Schedule schedule) {
    if (system.storageUnits().isEmpty()) {
      return false;
    }
    boolean[] isFree = new boolean[nodes];
    for (ProfiledUnit unit : system.profiledUnits()) {
      Series outputMw = schedule.get(Quantity.OUTPUT_MW, unit.name());
      for (int n = 0; n < nodes; n++) {
        isFree[n] |= unit.costPerMw().at(n) == 0 && outputMw.at(n) < unit.maxMw().at(n) - IDLE_MW;
      }
    }
    boolean sells = system.marketPrice().isPresent();
    for (StorageUnit unit : system.storageUnits()) {
      Series chargeMw = schedule.get(Quantity.CHARGE_MW, unit.name());
      Series dischargeMw = schedule.get(Quantity.DISCHARGE_MW, unit.name());
      for (int n = 0; n < nodes; n++) {
        boolean charges = chargeMw.at(n) > IDLE_MW;
        boolean discharges = dischargeMw.at(n) > IDLE_MW;
        boolean lossless =
            unit.chargeEfficiency().at(n) * unit.dischargeEfficiency().at(n) == 1
                && unit.chargeCostPerMw().at(n) + unit.dischargeCostPerMw().at(n) == 0;
        boolean tied =
            sells
                ? charges && discharges && (lossless || system.marketPrice().get().at(n) == 0)
                : (charges && (discharges || lossless)) || (isFree[n] && (discharges || isWindow));
        if (tied) {
          return true;
        }
      }
    }
    return false;
  }

  private Case nudged(Case system) {
    return system.toBuilder()
        .storageUnits(system.storageUnits().stream().map(this::nudged).toList())
        .build();
  }

  /** Stored energy is worth a little more early on, so a window charges early and draws late. */
  private StorageUnit nudged(StorageUnit unit) {
    IntToDoubleFunction keep = n -> isWindow ? KEEP + WEAR * (nodes - n) / nodes : 0;
    return unit.toBuilder()
        .chargeCostPerMw(
            byNode(
                n ->
                    unit.chargeCostPerMw().at(n)
                        + WEAR
                        - keep.applyAsDouble(n) * unit.chargeEfficiency().at(n)))
        .dischargeCostPerMw(
            byNode(
                n ->
                    unit.dischargeCostPerMw().at(n)
                        + WEAR
                        + keep.applyAsDouble(n) / unit.dischargeEfficiency().at(n)))
        .build();
  }

  private Series byNode(IntToDoubleFunction value) {
    return Series.of(IntStream.range(0, nodes).mapToDouble(value).toArray());
  }

  /** Returns a warning if some storage charges and discharges in one step. */
  static List<String> warnings(Scenarios problem, List<Schedule> schedules) {
    Set<String> names = new LinkedHashSet<>();
    Set<Integer> steps = new LinkedHashSet<>();
    for (int s = 0; s < schedules.size(); s++) {
      for (StorageUnit unit : problem.cases().get(s).storageUnits()) {
        Series chargeMw = schedules.get(s).get(Quantity.CHARGE_MW, unit.name());
        Series dischargeMw = schedules.get(s).get(Quantity.DISCHARGE_MW, unit.name());
        for (int n = 0; n < problem.horizon().nodes(); n++) {
          if (Math.min(chargeMw.at(n), dischargeMw.at(n)) > 10 * IDLE_MW) {
            names.add(unit.name());
            steps.add(problem.horizon().step(n) + 1);
          }
        }
      }
    }
    if (names.isEmpty()) {
      return List.of();
    }
    return List.of(
        Text.printable(
            ("Storage %s charges and discharges at once in %d of %d steps, first in step %d, which"
                    + " burns surplus energy in its losses. If it cannot do that, set \"Allow"
                    + " simultaneous charging and discharging\" to false.")
                .formatted(
                    Text.quote(names),
                    steps.size(),
                    problem.horizon().steps(),
                    steps.stream().min(Integer::compare).orElseThrow())));
  }
}
