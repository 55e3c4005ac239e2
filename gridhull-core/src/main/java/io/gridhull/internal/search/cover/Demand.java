package io.gridhull.internal.search.cover;

import io.gridhull.internal.device.DeviceKind;
import io.gridhull.internal.formulation.Devices;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.PricedRow;
import io.gridhull.internal.search.dual.Resource;
import io.gridhull.internal.search.dual.Tally;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.Products;
import io.gridhull.internal.system.Roster;
import io.gridhull.internal.system.RowKind;
import io.gridhull.internal.system.Slack;
import io.gridhull.internal.system.SystemRow;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.model.Case;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A sum of system rows of one slot, as a demand on the thermal units: what they must provide
 * together, once every other device has given its most.
 *
 * <p>The sum's slacks and the slot's shedding ease it by at most one for one.
 */
final class Demand {
  /**
   * Which rows are added up, with their factors: either rows on injections alone, or requirements
   * that share no product, each once, and the balances once, negated for downward reserve.
   */
  record Sum(int slot, Map<PricedRow, Double> factors) {}

  final int slot;
  final boolean isOfCapacity;

  /** The positions in the roster of the products that count. */
  final BitSet products = new BitSet();

  final List<Slack> slacks;
  final boolean easedByShedding;
  double needMw;

  private final Roster roster;
  private final int scenario;

  /** What a MW injected at each bus gives. */
  private final double[] byBus;

  /**
   * Adds up the rows.
   *
   * @param others the blocks that are no thermal units
   */
  Demand(Coupling coupling, Sum sum, int[] others) {
    slot = sum.slot;
    roster = coupling.roster;
    scenario = slot / roster.nodes;
    byBus = new double[coupling.fixedInjectionMw[slot].length];
    Map<Slack, Double> eased = new LinkedHashMap<>();
    sum.factors.forEach(
        (row, factor) -> row.rule.slacks.forEach(slack -> eased.merge(slack, factor, Double::sum)));
    slacks = List.copyOf(eased.keySet());
    double scale = 1 / eased.values().stream().reduce(1.0, Math::max);
    sum.factors.forEach((row, factor) -> add(row, scale * factor));
    isOfCapacity = sum.factors.keySet().stream().anyMatch(Demand::countsCapacity);
    easedByShedding = Arrays.stream(byBus).anyMatch(weight -> weight > 0);
    Case system = coupling.system(slot);
    for (int bus = 0;
        bus < byBus.length && Double.isFinite(system.sheddingPenalty().at(slot % roster.nodes));
        bus++) {
      needMw -=
          byBus[bus] > 1
              ? (byBus[bus] - 1)
                  * Math.max(0, system.buses().get(bus).loadMw().at(slot % roster.nodes))
              : 0;
    }
    for (Resource lever : coupling.resourcesAt(slot)) {
      if (lever.kind == Resource.Kind.LEVER) {
        needMw -= Math.max(0, isOfCapacity ? lever.capacity : lever.worth(byBus)) * lever.upperMw;
      }
    }
    for (int block : others) {
      needMw -= mostMw(block);
    }
  }

  private void add(PricedRow row, double factor) {
    needMw += factor * row.rightSide;
    for (SystemRow.Injection term : row.rule.injections) {
      for (int bus = 0; bus < byBus.length; bus++) {
        byBus[bus] += factor * term.weight() * term.byBus()[bus];
      }
    }
    for (SystemRow.Total term : row.rule.totals) {
      if (Measure.of(term.channel()) == Measure.RESERVE) {
        products.set(Measure.product(term.channel()));
      }
    }
  }

  private static boolean countsCapacity(PricedRow row) {
    return row.rule.totals.length > 0 && row.rule.totals[0].channel() == Measure.CAPACITY.channel();
  }

  /** Returns the sums of a slot's balances and requirements that are worth trying at present. */
  static Set<Sum> sums(Coupling coupling, int slot) {
    Map<String, PricedRow> rows = new LinkedHashMap<>();
    List<PricedRow> balances = new ArrayList<>();
    for (PricedRow row : coupling.rowsAt(slot)) {
      if (row.kind() == RowKind.RESERVE) {
        rows.put(row.rule.owner, row);
      } else if (row.kind() == RowKind.BALANCE) {
        balances.add(row);
      }
    }
    Predicate<Reserve> priced =
        product -> rows.containsKey(product.name()) && rows.get(product.name()).center > 0;
    Set<Sum> sums = new LinkedHashSet<>(List.of(sum(slot, balances, 1, List.of())));
    for (int energy : new int[] {1, -1}) {
      Predicate<Reserve> fits =
          p -> energy > 0 ? p.type().isUpward() : p.type() == ReserveType.REGULATION_DOWN;
      for (Predicate<Reserve> test : List.of(fits, fits.and(priced))) {
        List<PricedRow> added =
            Products.disjoint(coupling.system(slot), slot % coupling.nodes, test).stream()
                .map(Reserve::name)
                .map(rows::get)
                .toList();
        sums.add(sum(slot, balances, energy, added));
        sums.add(sum(slot, List.of(), 0, added));
      }
    }
    for (PricedRow row : rows.values()) {
      if (row.center > 0 || countsCapacity(row)) {
        sums.add(sum(slot, List.of(), 0, List.of(row)));
      }
    }
    sums.remove(new Sum(slot, Map.of()));
    return sums;
  }

  private static Sum sum(
      int slot, List<PricedRow> balances, double energy, List<PricedRow> requirements) {
    Map<PricedRow, Double> factors = new LinkedHashMap<>();
    requirements.forEach(row -> factors.put(row, 1.0));
    balances.forEach(row -> factors.put(row, energy));
    return new Sum(slot, factors);
  }

  /** Returns what a MW of a block's output gives. */
  double perMw(int block) {
    return byBus[roster.bus(block, scenario)];
  }

  private double mostMw(int block) {
    Member member = roster.members.get(block);
    if (!member.isIn(scenario)) {
      return 0;
    }
    DeviceKind.Extent extent =
        Devices.kind(member).extent(roster.system(scenario), member, slot % roster.nodes);
    double perMw = perMw(block);
    if (perMw != 0 || isOfCapacity) {
      return isOfCapacity
          ? extent.capacityMw()
          : perMw * (perMw > 0 ? extent.mostMw() : extent.leastMw());
    }
    double offeredMw = 0;
    for (ReserveOffer offer : roster.offers(block, scenario)) {
      offeredMw += products.get(roster.products.indexOf(offer.product())) ? offer.limitMw() : 0;
    }
    return Math.min(extent.mostMw() - extent.leastMw(), offeredMw);
  }

  /** Returns whether a thermal unit can give anything. */
  boolean concerns(int block, UnitData unit) {
    return perMw(block) != 0
        || isOfCapacity
        || unit.offers(scenario).stream().anyMatch(offer -> products.get(offer.product()));
  }

  /** Returns what a point pays for instead of providing. */
  double reliefMw(Coupling coupling, Tally point) {
    double reliefMw = slacks.stream().mapToDouble(point::paid).sum();
    for (Resource shed : coupling.resourcesAt(slot)) {
      reliefMw +=
          shed.kind == Resource.Kind.SHED_LOAD && easedByShedding ? point.amountMw(shed) : 0;
    }
    return reliefMw;
  }
}
