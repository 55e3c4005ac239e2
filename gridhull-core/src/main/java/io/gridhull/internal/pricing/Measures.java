package io.gridhull.internal.pricing;

import io.gridhull.internal.device.Lever;
import io.gridhull.internal.formulation.Devices;
import io.gridhull.internal.results.SolvedCase;
import io.gridhull.internal.results.Unit;
import io.gridhull.internal.system.Activity;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.Roster;
import io.gridhull.internal.system.Slack;
import io.gridhull.internal.verify.Derived;
import io.gridhull.model.Downstream;
import io.gridhull.model.Quantity;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each device does in one scenario's schedule, in the terms of the system rows. */
final class Measures implements Activity {
  private final Roster roster;
  private final SolvedCase solved;
  private final int scenario;
  private final Map<List<Object>, Unit> units = new HashMap<>();
  private final Map<List<Integer>, IntToDoubleFunction> amounts = new HashMap<>();
  private final List<Series> injectionMw;

  Measures(Roster roster, SolvedCase solved, int scenario) {
    this.roster = roster;
    this.solved = solved;
    this.scenario = scenario;
    solved.units.forEach(unit -> units.put(List.of(unit.kind.name(), unit.index), unit));
    injectionMw =
        solved.system.buses().stream()
            .map(bus -> solved.ledger.get(Derived.NET_INJECTION_MW, bus.name()))
            .toList();
  }

  /** Returns the generator or storage unit that a device is, or null for a load or a link. */
  @Nullable Unit unit(int device) {
    Member member = roster.members.get(device);
    return units.get(List.of(member.kind().name(), member.position()));
  }

  @Override
  public double[] injectionMw(int slot) {
    return injectionMw.stream().mapToDouble(mw -> mw.at(slot % roster.nodes)).toArray();
  }

  @Override
  public double amount(int device, int channel, int index) {
    return of(device, channel).applyAsDouble(index % roster.nodes);
  }

  @Override
  public double total(int channel, int slot) {
    return IntStream.of(roster.devicesIn(scenario))
        .mapToDouble(d -> amount(d, channel, slot))
        .sum();
  }

  /** Penalties are taken from the verifier's costs. */
  @Override
  public double paid(Slack slack) {
    return 0;
  }

  /** Returns one measure of a device, by node. */
  IntToDoubleFunction of(int device, int channel) {
    return amounts.computeIfAbsent(List.of(device, channel), unused -> find(device, channel));
  }

  private IntToDoubleFunction find(int device, int channel) {
    Member member = roster.members.get(device);
    Measure measure = Measure.of(channel);
    Unit unit = unit(device);
    if (unit == null) {
      List<Lever> levers = Devices.kind(member).levers(solved.system, member);
      return n ->
          levers.stream()
              .mapToDouble(
                  l ->
                      l.effect(measure, n) * solved.schedule.get(l.quantity(), member.name()).at(n))
              .sum();
    }
    return switch (measure) {
      case OUTPUT -> unit.outputMw;
      case CAPACITY -> n -> solved.countedMw(unit, n);
      case ON -> unit.on;
      case START -> unit.starts;
      case FUEL -> unit.fuelMmbtu;
      case CHARGE -> unit.chargeMw;
      case DISCHARGE -> unit::generationMw;
      case LEVEL -> solved.ledger.get(Derived.LEVEL_MWH, unit.name)::at;
      case RELEASE -> n -> releaseMw(solved.system.storageUnits().get(unit.index), n);
      case ARRIVAL -> n -> arrivalMw(unit.name, n);
      case FLOW -> n -> 0;
      case RESERVE -> {
        String product = roster.products.get(Measure.product(channel));
        boolean offers =
            unit.reserveOffers.stream().anyMatch(offer -> offer.product().equals(product));
        yield offers ? solved.schedule.reserveMw(product, unit.name)::at : n -> 0;
      }
    };
  }

  private double releaseMw(StorageUnit store, int node) {
    return solved.schedule.get(Quantity.DISCHARGE_MW, store.name()).at(node)
            / store.dischargeEfficiency().at(node)
        + solved.schedule.get(Quantity.SPILL_MW, store.name()).at(node);
  }

  private double arrivalMw(String name, int node) {
    double mw = 0;
    for (StorageUnit above : solved.system.storageUnits()) {
      Downstream release = above.downstream().orElse(null);
      if (release != null
          && release.storageUnit().equals(name)
          && release.delaySteps() <= solved.horizon.step(node)) {
        mw +=
            release.energyRatio()
                * releaseMw(above, solved.horizon.ancestor(node, release.delaySteps()));
      }
    }
    return mw;
  }
}
