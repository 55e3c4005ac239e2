package io.gridhull.internal.search.dual;

import io.gridhull.internal.device.Lever;
import io.gridhull.internal.formulation.Devices;
import io.gridhull.internal.system.DeviceSum;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.Roster;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The devices that are no blocks: their minimum amounts, and a resource for the rest. */
final class Levers {
  private final Roster roster;

  /** By device after the blocks. */
  private final List<List<Range>> ranges = new ArrayList<>();

  /** The cost of the minimum amounts. */
  double fixedCost;

  /** A lever with its resources, by node: null where it has no room. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Range(Lever lever, @Nullable Resource[] resources) {
    double amountMw(int node, IntToDoubleFunction byResource) {
      Resource own = resources[node];
      return lever.minMw().at(node) + (own == null ? 0 : byResource.applyAsDouble(own.index));
    }
  }

  Levers(Roster roster) {
    this.roster = roster;
    for (Member member : roster.members.subList(roster.blocks, roster.members.size())) {
      ranges.add(
          Devices.kind(member).levers(roster.system(member.scenario()), member).stream()
              .map(lever -> new Range(lever, new Resource[roster.nodes]))
              .toList());
    }
  }

  /** Adds a slot's minimum amounts to the injections by bus, and hands over its resources. */
  void addSlot(int slot, double[] injectionMw, Consumer<Resource> made) {
    int scenario = slot / roster.nodes;
    int node = slot % roster.nodes;
    for (int d : roster.devicesIn(scenario)) {
      for (Range range : d < roster.blocks ? List.<Range>of() : ranges.get(d - roster.blocks)) {
        Lever lever = range.lever;
        double minMw = lever.minMw().at(node);
        double cost = roster.weight(slot) * lever.costPerMw().applyAsDouble(node);
        var resource =
            new Resource(Resource.Kind.LEVER, slot, cost, lever.maxMw().at(node) - minMw);
        resource.bus = roster.bus(d, scenario);
        resource.injection = lever.effect(Measure.OUTPUT, node);
        resource.farBus = roster.farBus(d, scenario);
        resource.farInjection = lever.effect(Measure.ARRIVAL, node);
        resource.capacity = lever.effect(Measure.CAPACITY, node);
        inject(resource, minMw, injectionMw);
        fixedCost += cost * minMw;
        if (resource.upperMw > 0) {
          range.resources[node] = resource;
          made.accept(resource);
        }
      }
    }
  }

  static void inject(Resource resource, double amountMw, double[] byBus) {
    if (resource.bus != Roster.NOWHERE) {
      byBus[resource.bus] += resource.injection * amountMw;
    }
    if (resource.farBus != Roster.NOWHERE) {
      byBus[resource.farBus] += resource.farInjection * amountMw;
    }
  }

  /** Returns a device's measure, given the amount of each resource. */
  double amount(int device, Measure measure, int node, IntToDoubleFunction byResource) {
    double sum = 0;
    for (Range range : ranges.get(device - roster.blocks)) {
      sum += range.lever.effect(measure, node) * range.amountMw(node, byResource);
    }
    return sum;
  }

  /** Returns what a MW of each resource gives to a sum over single devices. */
  Map<Resource, Double> weightsIn(DeviceSum uses) {
    Map<Resource, Double> weights = new LinkedHashMap<>();
    for (int i = uses.begin(roster.blocks); i < uses.size(); i++) {
      int node = uses.index(i) % roster.nodes;
      for (Range range : ranges.get(uses.device(i) - roster.blocks)) {
        Resource own = range.resources[node];
        double effect = range.lever.effect(Measure.of(uses.channel(i)), node);
        if (own != null && effect != 0) {
          weights.merge(own, uses.weight(i) * effect, Double::sum);
        }
      }
    }
    return weights;
  }

  void write(IntToDoubleFunction byResource, List<Schedule.Builder> schedules) {
    for (int i = 0; i < ranges.size(); i++) {
      Member member = roster.members.get(roster.blocks + i);
      for (Range range : ranges.get(i)) {
        double[] mw = new double[roster.nodes];
        Arrays.setAll(mw, n -> range.lever.clamp(range.amountMw(n, byResource), n));
        schedules.get(member.scenario()).set(range.lever.quantity(), member.name(), Series.of(mw));
      }
    }
  }
}
