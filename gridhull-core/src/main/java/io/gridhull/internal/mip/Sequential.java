package io.gridhull.internal.mip;

import io.gridhull.internal.run.Incumbent;
import io.gridhull.model.Case;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.ThermalUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Clears energy first and reserve after it, the practice with which Huang, Pan and Guan compare
 * co-optimisation. The second stage keeps on every thermal unit that the first committed. It may
 * start others, and moves output to make room for them and for reserve.
 *
 * @param energy the first stage, with no reserve
 * @param sequence the second, whose schedules are valid for the problem; empty if the first gave
 *     none
 * @param joint the problem with energy and reserve cleared together
 */
public record Sequential(Incumbent energy, Optional<Incumbent> sequence, Incumbent joint) {
  /** The three solves, in the order in which they run. */
  public enum Stage {
    ENERGY,
    RESERVE,
    JOINT
  }

  /**
   * Runs the stages.
   *
   * @param solve solves the problem that it is given, into an incumbent of that problem
   */
  public static Sequential clear(Scenarios problem, BiFunction<Stage, Scenarios, Incumbent> solve) {
    Incumbent energy = solve.apply(Stage.ENERGY, withoutReserve(problem));
    Optional<Incumbent> sequence =
        energy
            .schedules()
            .flatMap(first -> Restriction.of(problem, committed(problem, first.get(0))))
            .map(restricted -> solve.apply(Stage.RESERVE, restricted));
    Incumbent joint = solve.apply(Stage.JOINT, problem);
    sequence.flatMap(Incumbent::schedules).ifPresent(joint::offer);
    return new Sequential(energy, sequence, joint);
  }

  private static Scenarios withoutReserve(Scenarios problem) {
    return Scenarios.of(problem.cases().stream().map(Sequential::withoutReserve).toList());
  }

  private static Case withoutReserve(Case system) {
    List<ReserveOffer> none = List.of();
    return system.toBuilder()
        .reserves(List.of())
        .thermalUnits(
            system.thermalUnits().stream()
                .map(d -> d.toBuilder().reserveOffers(none).build())
                .toList())
        .combinedCyclePlants(
            system.combinedCyclePlants().stream()
                .map(d -> d.toBuilder().reserveOffers(none).build())
                .toList())
        .storageUnits(
            system.storageUnits().stream()
                .map(d -> d.toBuilder().reserveOffers(none).build())
                .toList())
        .profiledUnits(
            system.profiledUnits().stream()
                .map(d -> d.toBuilder().reserveOffers(none).build())
                .toList())
        .constraints(
            system.constraints().stream()
                .filter(rule -> rule.terms().stream().allMatch(term -> term.product().isEmpty()))
                .toList())
        .build();
  }

  private static FixedStatus[][] committed(Scenarios problem, Schedule schedule) {
    List<ThermalUnit> units = problem.cases().get(0).thermalUnits();
    FixedStatus[][] fixed = new FixedStatus[units.size()][problem.horizon().nodes()];
    for (int g = 0; g < fixed.length; g++) {
      String name = units.get(g).name();
      Arrays.setAll(fixed[g], n -> schedule.isOn(name, n) ? FixedStatus.ON : FixedStatus.FREE);
    }
    return fixed;
  }

  /** Returns whether the sequence is proven to have no schedule. */
  public boolean isInfeasible() {
    return sequence.orElse(energy).bound() == Double.POSITIVE_INFINITY;
  }

  /** Returns a sentence on what co-optimisation saves, or on why that is not known. */
  public String verdict() {
    double cost = sequence.map(Incumbent::cost).orElse(Double.POSITIVE_INFINITY);
    if (Double.isFinite(cost)) {
      double saving = Math.max(0, cost - joint.cost());
      return String.format(
          Locale.ROOT,
          "Clearing energy and then reserve costs $%,.2f, and clearing them together $%,.2f: co-optimisation saves $%,.2f (%.3f%%).",
          cost,
          cost - saving,
          saving,
          saving == 0 ? 0 : 100 * saving / Math.max(Math.abs(cost), saving));
    }
    String failure =
        !isInfeasible()
            ? "No sequential schedule was found in the time."
            : sequence.isPresent()
                ? "The sequence is infeasible: with the units committed for energy, reserve cannot be met."
                : "The sequence is infeasible: energy cannot be cleared.";
    return joint.schedules().isEmpty()
        ? failure
        : String.format(
            Locale.ROOT, "%s Clearing them together costs $%,.2f.", failure, joint.cost());
  }
}
