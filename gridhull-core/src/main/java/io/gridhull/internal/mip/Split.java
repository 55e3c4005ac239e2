package io.gridhull.internal.mip;

import io.gridhull.internal.device.thermal.Commitment;
import io.gridhull.internal.lp.Expr;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import io.gridhull.model.ThermalUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * Turns each class's counts of starts and stops into a status for each unit, from the root down.
 *
 * <p>The summed minimum-time rows ensure that enough units are free to switch at every node. Ramps
 * are not looked at, so the statuses may need a repair.
 */
final class Split {
  /** Which units of a class to stop. */
  enum Stop {
    /** The dearest, and of equally dear ones the last to have started. */
    DEAREST,
    /** The first to have started. */
    OLDEST
  }

  private final Horizon horizon;
  private final List<ThermalUnit> units;
  private final Program program;
  private final double[] values;
  private final Stop order;
  private final FixedStatus[][] status;

  /** The steps that each unit has had its status for, by node. */
  private final int[][] age;

  /** Splits a solution of a program that was written by these classes. */
  Split(
      Scenarios scenarios,
      List<List<Integer>> classes,
      Program program,
      double[] values,
      Stop order) {
    horizon = scenarios.horizon();
    units = scenarios.cases().get(0).thermalUnits();
    this.program = program;
    this.values = values;
    this.order = order;
    status = new FixedStatus[units.size()][horizon.nodes()];
    age = new int[units.size()][horizon.nodes()];
    for (List<Integer> members : classes) {
      for (int n = 0; n < horizon.nodes(); n++) {
        splitNode(members, n);
      }
    }
  }

  private void splitNode(List<Integer> members, int n) {
    ThermalUnit unit = units.get(members.get(0));
    int parent = horizon.parent(n);
    for (int g : members) {
      status[g][n] =
          n > 0
              ? status[g][parent]
              : unit.initialStatus().isOn() ? FixedStatus.ON : FixedStatus.OFF;
      age[g][n] = n > 0 ? age[g][parent] : unit.initialStatus().steps();
    }
    boolean hasPast = n > 0 || !unit.initialStatus().isFree();
    Commitment mean = Objects.requireNonNull(program.compactUnits.get(members.get(0))).commitment();
    long stops = Math.round(members.size() * Expr.valueOf(mean.stop(n), values));
    long starts =
        Math.round(members.size() * Expr.valueOf(hasPast ? mean.start(n) : mean.on(n), values));
    Comparator<Integer> newest = Comparator.comparingInt(g -> age[g][n]);
    Comparator<Integer> cheapest =
        Comparator.comparingDouble(g -> units.get(g).curve(n).costAt(unit.maxMw(n)));
    List<Integer> stopping =
        members.stream()
            .filter(g -> status[g][n] == FixedStatus.ON && age[g][n] >= unit.minUpSteps())
            .sorted(
                order == Stop.DEAREST
                    ? cheapest.reversed().thenComparing(newest)
                    : newest.reversed().thenComparing(cheapest.reversed()))
            .limit(stops)
            .toList();
    List<Integer> starting =
        members.stream()
            .filter(g -> status[g][n] == FixedStatus.OFF && age[g][n] >= unit.minDownSteps())
            .sorted(
                Comparator.<Integer>comparingDouble(g -> unit.startupCost().after(age[g][n]))
                    .thenComparing(cheapest)
                    .thenComparing(newest.reversed()))
            .limit(starts)
            .toList();
    for (int g : members) {
      boolean switches = stopping.contains(g) || starting.contains(g);
      if (switches) {
        status[g][n] = status[g][n] == FixedStatus.ON ? FixedStatus.OFF : FixedStatus.ON;
      }
      age[g][n] = switches && hasPast ? 1 : age[g][n] + 1;
    }
  }

  /**
   * Returns the statuses by unit and node, left free within so many steps of the unit's switches.
   */
  FixedStatus[][] statuses(int freeSteps) {
    FixedStatus[][] fixed =
        Arrays.stream(status).map(FixedStatus[]::clone).toArray(FixedStatus[][]::new);
    for (int g = 0; g < fixed.length; g++) {
      for (int n = 0; n < horizon.nodes(); n++) {
        if (age[g][n] <= Math.min(freeSteps, horizon.step(n) + 1)) {
          fixed[g][n] = FixedStatus.FREE;
        }
        for (int k = horizon.parent(n), j = 0;
            age[g][n] == 1 && k >= 0 && j < freeSteps;
            k = horizon.parent(k), j++) {
          fixed[g][k] = FixedStatus.FREE;
        }
      }
    }
    return fixed;
  }
}
