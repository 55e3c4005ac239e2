package io.gridhull.internal.search.cover;

import io.gridhull.internal.device.DeviceKind;
import io.gridhull.internal.formulation.Devices;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.PricedRow;
import io.gridhull.internal.search.dual.Resource;
import io.gridhull.internal.search.dual.Tally;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.Products;
import io.gridhull.internal.system.Roster;
import io.gridhull.internal.system.RowKind;
import io.gridhull.internal.system.Slack;
import io.gridhull.model.Case;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A sum of the system rows of one slot, as a demand on the thermal units: what they must provide
 * together, once every other device has given its most.
 */
final class Demand {
  /** Which rows are added up. */
  enum Need {
    ENERGY(1),
    ENERGY_AND_RESERVE(1),
    RESERVE_UP(0),
    RESERVE_DOWN(0),
    /** Minimum outputs and downward reserve fit under the load; the balance is negated. */
    ROOM(-1),
    CAPACITY(0);

    /** The factor on the balances. */
    final int energy;

    Need(int energy) {
      this.energy = energy;
    }

    boolean counts(ReserveType type) {
      return switch (this) {
        case ENERGY -> false;
        case ENERGY_AND_RESERVE, RESERVE_UP -> type.isUpward();
        case RESERVE_DOWN, ROOM -> type == ReserveType.REGULATION_DOWN;
        case CAPACITY -> type == ReserveType.CAPACITY;
      };
    }
  }

  final int slot;
  final Need need;

  /** The products that count. */
  final Set<String> products = new HashSet<>();

  /** Those of the requirements. */
  final List<Slack> shortfalls = new ArrayList<>();

  double needMw;
  private final boolean hasRequirement;

  /**
   * Adds up the rows.
   *
   * @param others the blocks that are no thermal units
   */
  Demand(Coupling coupling, int slot, Need need, int[] others) {
    this.slot = slot;
    this.need = need;
    Case system = coupling.system(slot);
    List<PricedRow> rows = requirements(coupling, system);
    hasRequirement = !rows.isEmpty();
    for (PricedRow row : rows) {
      needMw += row.rightSide;
      shortfalls.addAll(row.rule.slacks);
      Products.family(system, product(system, row)).forEach(each -> products.add(each.name()));
    }
    needMw -= need.energy * Arrays.stream(coupling.fixedInjectionMw[slot]).sum();
    for (Resource lever : coupling.resourcesAt(slot)) {
      if (lever.kind == Resource.Kind.LEVER) {
        double gives =
            need == Need.CAPACITY
                ? lever.capacity
                : need.energy * (lever.injection + lever.farInjection);
        needMw -= Math.max(0, gives) * lever.upperMw;
      }
    }
    for (int block : others) {
      needMw -= mostMw(coupling.roster, block);
    }
  }

  /** Returns requirements that share no product. All those on capacity count the same MW. */
  private List<PricedRow> requirements(Coupling coupling, Case system) {
    List<Reserve> disjoint =
        Products.disjoint(system, slot % coupling.nodes, product -> need.counts(product.type()));
    return coupling.rowsAt(slot).stream()
        .filter(row -> row.kind() == RowKind.RESERVE)
        .filter(
            row ->
                need == Need.CAPACITY
                    ? need.counts(product(system, row).type())
                    : disjoint.contains(product(system, row)))
        .limit(need == Need.CAPACITY ? 1 : Long.MAX_VALUE)
        .toList();
  }

  private static Reserve product(Case system, PricedRow row) {
    return system.reserves().get(row.rule.key.object());
  }

  /** Returns whether it says anything that another need does not. */
  boolean isDistinct() {
    return hasRequirement || need == Need.ENERGY || need == Need.ROOM;
  }

  private double mostMw(Roster roster, int block) {
    int scenario = slot / roster.nodes;
    Member member = roster.members.get(block);
    if (!member.isIn(scenario)) {
      return 0;
    }
    DeviceKind.Extent extent =
        Devices.kind(member).extent(roster.system(scenario), member, slot % roster.nodes);
    return switch (need) {
      case ENERGY, ENERGY_AND_RESERVE -> extent.mostMw();
      case ROOM -> -extent.leastMw();
      case CAPACITY -> extent.capacityMw();
      case RESERVE_UP, RESERVE_DOWN ->
          Math.min(extent.mostMw() - extent.leastMw(), offeredMw(roster.offers(block, scenario)));
    };
  }

  /** Returns the sum of the limits of the offers that count. */
  double offeredMw(List<ReserveOffer> offers) {
    double sum = 0;
    for (ReserveOffer offer : offers) {
      sum += products.contains(offer.product()) ? offer.limitMw() : 0;
    }
    return sum;
  }

  /** Returns what a point pays for instead of providing. */
  double reliefMw(Coupling coupling, Tally point) {
    double reliefMw = shortfalls.stream().mapToDouble(point::paid).sum();
    for (Resource shed : coupling.resourcesAt(slot)) {
      reliefMw +=
          shed.kind == Resource.Kind.SHED_LOAD && need.energy > 0 ? point.amountMw(shed) : 0;
    }
    return reliefMw;
  }
}
