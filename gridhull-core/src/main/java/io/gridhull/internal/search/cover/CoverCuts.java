package io.gridhull.internal.search.cover;

import io.gridhull.internal.device.Plan;
import io.gridhull.internal.device.thermal.UnitBlock;
import io.gridhull.internal.search.cover.Knapsack.Rounding;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.dual.PricedRow;
import io.gridhull.internal.search.dual.PricedRow.Kind;
import io.gridhull.internal.search.dual.Resource;
import io.gridhull.internal.search.dual.StatusSum;
import io.gridhull.internal.search.master.Master;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Horizon;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Cuts across units, which no single unit's hull implies: whole units must cover each slot's load
 * and reserve, and fit under it with their minimum outputs.
 *
 * <p>At a node a unit is in one of these states: off; on; started j steps ago; or e steps from its
 * last step on. The windows for j and e together fit in the minimum up time, so the states exclude
 * each other, and each is linear in statuses and starts.
 */
public final class CoverCuts {
  private static final int OFF = 0;
  private static final int ON = 1;

  /** The most steps that a cut looks back for a start, and ahead for a stop. */
  private static final int REACH = 4;

  private static final Set<ReserveType> UPWARD =
      Set.of(ReserveType.SPINNING, ReserveType.REGULATION_UP);
  private static final Set<ReserveType> DOWNWARD = Set.of(ReserveType.REGULATION_DOWN);

  /** What the units must provide together. */
  private enum Need {
    ENERGY(Set.of()),
    ENERGY_AND_RESERVE(UPWARD),
    RESERVE_UP(UPWARD),
    RESERVE_DOWN(DOWNWARD),
    /** Minimum outputs fit under the load; both sides are negated. */
    ROOM(DOWNWARD),
    CAPACITY(Set.of(ReserveType.CAPACITY));

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    final Set<ReserveType> products;

    Need(Set<ReserveType> products) {
      this.products = products;
    }

    boolean countsEnergy() {
      return this == ENERGY || this == ENERGY_AND_RESERVE;
    }
  }

  private final Coupling coupling;
  private final Master master;
  private final Horizon horizon;
  private final List<UnitData> units = new ArrayList<>();
  private final List<Integer> blockOfUnit = new ArrayList<>();
  private final Map<List<Object>, States> known = new HashMap<>();
  private final Plan[] mix;

  public CoverCuts(Lagrangian lagrangian, Master master) {
    this.master = master;
    coupling = lagrangian.coupling;
    horizon = coupling.problem.horizon();
    for (int b = 0; b < lagrangian.blocks.size(); b++) {
      if (lagrangian.blocks.get(b) instanceof UnitBlock unit) {
        units.add(unit.data());
        blockOfUnit.add(b);
      }
    }
    mix = new Plan[units.size()];
  }

  /** Returns cuts that the master's mix violates. */
  public List<PricedRow> violated() {
    Arrays.setAll(mix, g -> master.mix(blockOfUnit.get(g)));
    Map<Integer, List<Resource>> resources =
        coupling.resources.stream().collect(Collectors.groupingBy(resource -> resource.slot));
    List<PricedRow> found = new ArrayList<>();
    for (int slot = 0; slot < coupling.slots; slot++) {
      if (isSplitAt(slot % coupling.nodes)) {
        for (Need need : Need.values()) {
          separate(slot, need, resources.getOrDefault(slot, List.of())).ifPresent(found::add);
        }
      }
    }
    return found;
  }

  private boolean isSplitAt(int node) {
    for (Plan plan : mix) {
      if (isFraction(plan.switches[node]) || isFraction(plan.detail[node])) {
        return true;
      }
    }
    return false;
  }

  private static boolean isFraction(double value) {
    return value > 1e-6 && value < 1 - 1e-6;
  }

  private Optional<PricedRow> separate(int slot, Need need, List<Resource> resources) {
    List<PricedRow> products =
        coupling.rowsAt(slot).stream()
            .filter(row -> row.product >= 0 && need.products.contains(typeOf(row)))
            .limit(need == Need.CAPACITY ? 1 : Long.MAX_VALUE)
            .toList();
    if (products.isEmpty() && need != Need.ENERGY && need != Need.ROOM) {
      return Optional.empty();
    }
    double needMw = products.stream().mapToDouble(row -> row.rightSide).sum();
    double netLoadMw = -Arrays.stream(coupling.fixedInjectionMw[slot]).sum();
    needMw += need.countsEnergy() ? netLoadMw : need == Need.ROOM ? -netLoadMw : 0;
    needMw -= mostFromOtherDevicesMw(slot, need);
    double reliefMw = 0;
    List<Resource> shortfalls = products.stream().flatMap(row -> row.reliefs.stream()).toList();
    for (Resource resource : resources) {
      if (shortfalls.contains(resource)
          || (resource.kind == Resource.Kind.SHED_LOAD && need.countsEnergy())) {
        reliefMw += master.amountMw(resource.index);
      } else if (resource.kind == Resource.Kind.PROFILED) {
        needMw -= need.countsEnergy() || need == Need.CAPACITY ? resource.upperMw : 0;
      } else if (resource.kind == Resource.Kind.SERVED_LOAD) {
        needMw -= need == Need.ROOM ? resource.upperMw : 0;
      }
    }
    States states = known.computeIfAbsent(List.of(slot, need), unused -> new States(slot, need));
    states.weigh();
    Optional<PricedRow> cut =
        new Knapsack(states.givesMw, states.weights, needMw, reliefMw)
            .deepestCut()
            .map(states::row);
    cut.ifPresent(row -> row.reliefs.addAll(shortfalls));
    return cut;
  }

  /** Returns the most that the devices without states here can give: no cut counts on less. */
  private double mostFromOtherDevicesMw(int slot, Need need) {
    Case system = coupling.system(slot);
    int node = slot % coupling.nodes;
    if (need == Need.ROOM) {
      return system.storageUnits().stream().mapToDouble(unit -> unit.maxChargeMw().at(node)).sum();
    }
    double mostMw = 0;
    for (int b = 0;
        b < system.thermalUnits().size() && units.size() < system.thermalUnits().size();
        b++) {
      mostMw +=
          Collections.binarySearch(blockOfUnit, b) < 0
              ? system.thermalUnits().get(b).maxMw(node)
              : 0;
    }
    for (CombinedCyclePlant plant : system.combinedCyclePlants()) {
      mostMw +=
          plant.configurations().stream().mapToDouble(c -> c.curve(node).maxMw()).max().orElse(0);
    }
    for (StorageUnit unit : system.storageUnits()) {
      mostMw += need.countsEnergy() ? unit.maxDischargeMw().at(node) : 0;
    }
    return mostMw;
  }

  private ReserveType typeOf(PricedRow row) {
    String name = coupling.products.get(row.product);
    return coupling.system(row.slot).reserves().stream()
        .filter(reserve -> reserve.name().equals(name))
        .map(Reserve::type)
        .findAny()
        .orElseThrow();
  }

  /** Every unit's states in one slot: off, on, then the starts, then the stops. */
  private final class States {
    final double[][] givesMw = new double[units.size()][];
    final double[][] weights = new double[units.size()][];

    private final int slot;
    private final Need need;
    private final int[] starts = new int[units.size()];

    /**
     * The nodes from the earliest start to the latest stop, with the slot's own at {@link #here}.
     */
    private final int[] path;

    private final int here;

    States(int slot, Need need) {
      this.slot = slot;
      this.need = need;
      int node = slot % coupling.nodes;
      here = Math.min(REACH - 1, horizon.step(node));
      path = new int[here + 1 + Math.min(REACH, horizon.steps() - 1 - horizon.step(node))];
      for (int i = 0; i < path.length; i++) {
        path[i] = i <= here ? horizon.ancestor(node, here - i) : horizon.child(path[i - 1], 0);
      }
      for (int g = 0; g < units.size(); g++) {
        describe(g);
      }
    }

    private void describe(int g) {
      int scenario = slot / coupling.nodes;
      ThermalUnit unit = units.get(g).unit(scenario);
      List<ReserveType> offered =
          units.get(g).offers(scenario).stream()
              .map(UnitData.Offer::type)
              .filter(need.products::contains)
              .toList();
      int node = path[here];
      double full = gives(unit, offered, unit.maxMw(node));
      List<Double> afterStart = new ArrayList<>();
      List<Double> beforeStop = new ArrayList<>();
      for (int k = 0; k < REACH; k++) {
        if (k <= here && afterStart.size() == k && k + beforeStop.size() < unit.minUpSteps()) {
          keepIfLess(afterStart, gives(unit, offered, afterStartMw(unit, k)), full);
        }
        if (here + k + 1 < path.length
            && beforeStop.size() == k
            && k + afterStart.size() < unit.minUpSteps()) {
          keepIfLess(beforeStop, gives(unit, offered, beforeStopMw(unit, offered, k)), full);
        }
      }
      starts[g] = afterStart.size();
      givesMw[g] = new double[2 + afterStart.size() + beforeStop.size()];
      weights[g] = new double[givesMw[g].length];
      givesMw[g][ON] = full;
      for (int state = 2; state < weights[g].length; state++) {
        int at = position(g, state);
        givesMw[g][state] = at <= here ? afterStart.get(here - at) : beforeStop.get(at - here - 1);
      }
    }

    void weigh() {
      for (int g = 0; g < weights.length; g++) {
        double[] on = mix[g].switches;
        double[] start = mix[g].detail;
        weights[g][OFF] = 1 - on[path[here]];
        weights[g][ON] = on[path[here]];
        for (int state = 2; state < weights[g].length; state++) {
          int at = position(g, state);
          weights[g][state] = start[path[at]] + (at <= here ? 0 : on[path[at - 1]] - on[path[at]]);
          weights[g][ON] -= weights[g][state];
        }
      }
    }

    private void keepIfLess(List<Double> states, double amountMw, double fullMw) {
      if (amountMw < fullMw) {
        states.add(amountMw);
      }
    }

    /** Returns where on the path the start or stop of a state lies. */
    private int position(int g, int state) {
      return state - 2 < starts[g] ? here - (state - 2) : here + 1 + (state - 2 - starts[g]);
    }

    private double afterStartMw(ThermalUnit unit, int steps) {
      return unit.startCapMw().at(path[here - steps]) + (steps == 0 ? 0 : steps * unit.rampUpMw());
    }

    /** Upward reserve is limited by the ramp before it, and not by the descent that follows. */
    private double beforeStopMw(ThermalUnit unit, List<ReserveType> offered, int steps) {
      int stop = path[here + 1 + steps];
      double withSpinning = unit.stopCapWithSpinningMw().at(stop);
      if (offered.stream().anyMatch(UPWARD::contains)) {
        boolean capped = steps == 0 && !offered.contains(ReserveType.REGULATION_UP);
        return capped ? withSpinning : Double.POSITIVE_INFINITY;
      }
      return Math.min(withSpinning, unit.stopCapMw().at(stop))
          + (steps == 0 ? 0 : steps * unit.rampDownMw());
    }

    /** Returns the most that a running unit gives with output and upward reserve under a cap. */
    private double gives(ThermalUnit unit, List<ReserveType> offered, double capMw) {
      int node = path[here];
      double top = Math.max(unit.minMw(node), Math.min(capMw, unit.maxMw(node)));
      return switch (need) {
        case ENERGY, ENERGY_AND_RESERVE -> top;
        case RESERVE_UP, RESERVE_DOWN -> offered.isEmpty() ? 0 : top - unit.minMw(node);
        case ROOM -> -unit.minMw(node);
        case CAPACITY -> unit.maxMw(node);
      };
    }

    PricedRow row(Rounding cut) {
      var sum = new StatusSum();
      double rightSide = cut.rightSide();
      for (int g = 0; g < units.size(); g++) {
        int block = blockOfUnit.get(g);
        rightSide -= cut.coefficient(g, OFF);
        sum.addOn(block, path[here], cut.coefficient(g, ON) - cut.coefficient(g, OFF));
        for (int state = 2; state < weights[g].length; state++) {
          double change = cut.coefficient(g, state) - cut.coefficient(g, ON);
          int at = position(g, state);
          if (at <= here) {
            sum.addStart(block, path[at], change);
          } else {
            sum.addStop(block, path[at - 1], path[at], change);
          }
        }
      }
      // The margin keeps rounding from cutting off a schedule that meets the row exactly.
      var row =
          PricedRow.onStatuses(
              need.countsEnergy() ? Kind.SUPPLY : Kind.STATUS, slot, sum, rightSide - 1e-9);
      row.isCut = true;
      row.priceScale = cut.leverage();
      return row;
    }
  }
}
