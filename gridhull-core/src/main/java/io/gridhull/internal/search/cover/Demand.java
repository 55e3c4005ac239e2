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
 */
final class Demand {
  /**
   * Which rows are added up.
   *
   * @param energy the factor on the balances: 1 with upward reserve, -1 with downward, or 0
   * @param requirements no two of which count the same product
   */
  record Sum(int slot, int energy, List<PricedRow> requirements) {}

  final int slot;
  final int energy;
  final boolean isOfCapacity;

  /** The positions in the roster of the products that count. */
  final BitSet products = new BitSet();

  /** Those of the requirements. */
  final List<Slack> shortfalls = new ArrayList<>();

  double needMw;

  /**
   * Adds up the rows.
   *
   * @param others the blocks that are no thermal units
   */
  Demand(Coupling coupling, Sum sum, int[] others) {
    slot = sum.slot;
    energy = sum.energy;
    boolean capacity = false;
    for (PricedRow row : sum.requirements) {
      needMw += row.rightSide;
      shortfalls.addAll(row.rule.slacks);
      for (SystemRow.Total term : row.rule.totals) {
        if (Measure.of(term.channel()) == Measure.RESERVE) {
          products.set(Measure.product(term.channel()));
        } else {
          capacity = true;
        }
      }
    }
    isOfCapacity = capacity;
    needMw -= energy * Arrays.stream(coupling.fixedInjectionMw[slot]).sum();
    for (Resource lever : coupling.resourcesAt(slot)) {
      if (lever.kind == Resource.Kind.LEVER) {
        double gives = capacity ? lever.capacity : energy * (lever.injection + lever.farInjection);
        needMw -= Math.max(0, gives) * lever.upperMw;
      }
    }
    for (int block : others) {
      needMw -= mostMw(coupling.roster, block);
    }
  }

  /** Returns the sums of a slot that are worth trying at the present prices. */
  static Set<Sum> sums(Coupling coupling, int slot) {
    Case system = coupling.system(slot);
    Map<String, PricedRow> rows = new LinkedHashMap<>();
    for (PricedRow row : coupling.rowsAt(slot)) {
      if (row.kind() == RowKind.RESERVE) {
        rows.put(row.rule.owner, row);
      }
    }
    Predicate<Reserve> priced =
        product -> rows.containsKey(product.name()) && rows.get(product.name()).center > 0;
    Set<Sum> sums = new LinkedHashSet<>(List.of(new Sum(slot, 1, List.of())));
    for (int energy : new int[] {1, -1}) {
      Predicate<Reserve> fits =
          p -> energy > 0 ? p.type().isUpward() : p.type() == ReserveType.REGULATION_DOWN;
      for (Predicate<Reserve> test : List.of(fits, fits.and(priced))) {
        List<PricedRow> added =
            Products.disjoint(system, slot % coupling.nodes, test).stream()
                .map(Reserve::name)
                .map(rows::get)
                .toList();
        sums.add(new Sum(slot, energy, added));
        sums.add(new Sum(slot, 0, added));
      }
    }
    for (PricedRow row : rows.values()) {
      if (row.center > 0 || row.rule.totals[0].channel() == Measure.CAPACITY.channel()) {
        sums.add(new Sum(slot, 0, List.of(row)));
      }
    }
    sums.remove(new Sum(slot, 0, List.of()));
    return sums;
  }

  private double mostMw(Roster roster, int block) {
    int scenario = slot / roster.nodes;
    Member member = roster.members.get(block);
    if (!member.isIn(scenario)) {
      return 0;
    }
    DeviceKind.Extent extent =
        Devices.kind(member).extent(roster.system(scenario), member, slot % roster.nodes);
    if (energy != 0 || isOfCapacity) {
      return isOfCapacity ? extent.capacityMw() : energy > 0 ? extent.mostMw() : -extent.leastMw();
    }
    double offeredMw = 0;
    for (ReserveOffer offer : roster.offers(block, scenario)) {
      offeredMw += products.get(roster.products.indexOf(offer.product())) ? offer.limitMw() : 0;
    }
    return Math.min(extent.mostMw() - extent.leastMw(), offeredMw);
  }

  /** Returns whether a unit can give anything. */
  boolean concerns(UnitData unit, int scenario) {
    return energy != 0
        || isOfCapacity
        || unit.offers(scenario).stream().anyMatch(offer -> products.get(offer.product()));
  }

  /** Returns what a point pays for instead of providing. */
  double reliefMw(Coupling coupling, Tally point) {
    double reliefMw = shortfalls.stream().mapToDouble(point::paid).sum();
    for (Resource shed : coupling.resourcesAt(slot)) {
      reliefMw += shed.kind == Resource.Kind.SHED_LOAD && energy > 0 ? point.amountMw(shed) : 0;
    }
    return reliefMw;
  }
}
