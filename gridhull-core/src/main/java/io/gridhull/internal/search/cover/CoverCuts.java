package io.gridhull.internal.search.cover;

import io.gridhull.internal.device.Plan;
import io.gridhull.internal.device.thermal.UnitBlock;
import io.gridhull.internal.feature.Trait;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.dual.PricedRow;
import io.gridhull.internal.search.dual.Tally;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.unit.UnitData;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Cuts across units, which no single unit's hull implies: whole units must cover each slot's load
 * and reserve, and fit under it with their minimum outputs.
 */
public final class CoverCuts {
  /** The traits that {@link UnitStates} allows for. A unit with another stops all cuts. */
  private static final Set<Trait> KNOWN =
      Set.of(
          Trait.FUEL,
          Trait.VARIABLE_COST,
          Trait.AVAILABILITY,
          Trait.FREE_INITIAL_POWER,
          Trait.TRAJECTORY,
          Trait.NON_SPINNING,
          Trait.RESPONSE_TIME);

  private final Lagrangian lagrangian;
  private final Coupling coupling;
  private final List<UnitData> units = new ArrayList<>();
  private final int[] others;
  private final boolean applies;
  private final Map<Demand.Sum, UnitStates> known = new HashMap<>();

  public CoverCuts(Lagrangian lagrangian) {
    this.lagrangian = lagrangian;
    coupling = lagrangian.coupling;
    for (int g = 0; g < coupling.system(0).thermalUnits().size(); g++) {
      units.add(
          lagrangian.blocks.get(g) instanceof UnitBlock unit
              ? unit.data()
              : new UnitData(coupling.problem, g));
    }
    others = IntStream.range(units.size(), lagrangian.blocks.size()).toArray();
    applies = units.stream().allMatch(unit -> KNOWN.containsAll(unit.traits()));
  }

  /**
   * Returns cuts that a point violates.
   *
   * @param plans the mean plan of each block, of which only the units' statuses and starts are read
   * @param seeksPockets whether to try {@link Pockets} too, which takes a small LP for each split
   *     status
   */
  public List<PricedRow> violated(
      List<Plan> plans, IntToDoubleFunction byResource, boolean seeksPockets) {
    Tally point = Tally.of(coupling, plans, byResource);
    List<PricedRow> found = new ArrayList<>();
    for (int slot = 0; slot < coupling.slots && applies; slot++) {
      if (isSplitAt(plans, slot % coupling.nodes)) {
        for (Demand.Sum sum : Demand.sums(coupling, slot)) {
          separate(known.computeIfAbsent(sum, this::states), plans, point).ifPresent(found::add);
        }
        for (Demand.Sum sum :
            seeksPockets ? Pockets.sums(lagrangian, slot, plans) : List.<Demand.Sum>of()) {
          separate(states(sum), plans, point).ifPresent(found::add);
        }
      }
    }
    return found;
  }

  private boolean isSplitAt(List<Plan> plans, int node) {
    for (Plan plan : plans.subList(0, units.size())) {
      if (isFraction(plan.at(Measure.ON.channel(), node))
          || isFraction(plan.at(Measure.START.channel(), node))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isFraction(double value) {
    return value > 1e-6 && value < 1 - 1e-6;
  }

  private UnitStates states(Demand.Sum sum) {
    return new UnitStates(new Demand(coupling, sum, others), coupling.problem.horizon(), units);
  }

  private Optional<PricedRow> separate(UnitStates states, List<Plan> plans, Tally point) {
    states.weigh(plans);
    Demand demand = states.demand;
    return new Knapsack(
            states.givesMw, states.weights, demand.needMw, demand.reliefMw(coupling, point))
        .deepestCut()
        .map(
            cut -> {
              PricedRow row = coupling.price(states.row(cut));
              row.priceScale = cut.leverage();
              return row;
            });
  }
}
