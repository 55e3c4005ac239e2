package io.gridhull.internal.diagnosis;

import static io.gridhull.internal.diagnosis.Reasons.exceeds;
import static io.gridhull.internal.diagnosis.Reasons.mw;

import io.gridhull.internal.diagnosis.Reasons.Kind;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.plant.PlantGraph;
import io.gridhull.internal.system.Products;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Compares the hard requirements of one case with the sums of its devices' {@link Envelope}s. */
final class QuickChecks {
  private final Case system;
  private final int scenario;
  private final Reasons reasons;
  private final List<Envelope> devices;
  private final Islands islands;

  private QuickChecks(Case system, int scenario, List<Envelope> devices, Reasons reasons) {
    this.system = system;
    this.scenario = scenario;
    this.devices = devices;
    this.reasons = reasons;
    islands = new Islands(system);
  }

  /** Adds only what makes the case certainly infeasible. */
  static void run(Case system, int scenario, Reasons reasons) {
    Horizon horizon = system.horizon();
    List<Envelope> devices = new ArrayList<>();
    system.thermalUnits().forEach(unit -> devices.add(ThermalReach.of(unit, horizon)));
    for (int p = 0; p < system.combinedCyclePlants().size(); p++) {
      devices.add(PlantReach.of(new PlantGraph(Scenarios.of(system), p)));
    }
    system.storageUnits().forEach(unit -> devices.add(StorageReach.of(unit, system)));
    system.profiledUnits().forEach(unit -> devices.add(Envelope.of(unit, horizon.nodes())));
    system.priceSensitiveLoads().forEach(load -> devices.add(Envelope.of(load, horizon.nodes())));
    system.links().forEach(link -> devices.addAll(Envelope.ofEnds(link, horizon.nodes())));
    List<Envelope> stuck = devices.stream().filter(device -> device.deadEnd >= 0).toList();
    stuck.forEach(d -> reasons.add(Kind.DEVICE, scenario, d.deadEnd, () -> d.whyDeadEnd));
    if (stuck.isEmpty() && system.marketPrice().isEmpty()) {
      new QuickChecks(system, scenario, devices, reasons).checkSystem();
    }
  }

  private void checkSystem() {
    List<List<Envelope>> byIsland = new ArrayList<>();
    for (int i = 0; i < islands.count(); i++) {
      byIsland.add(new ArrayList<>());
    }
    devices.forEach(device -> byIsland.get(islands.of(device.bus)).add(device));
    boolean[] balances = new boolean[system.horizon().nodes()];
    for (int n = 0; n < balances.length; n++) {
      balances[n] = true;
      for (int i = 0; i < islands.count(); i++) {
        balances[n] &= balances(byIsland.get(i), i, n);
      }
      // A step that cannot be balanced would fail the other checks too, with less to say.
      if (balances[n] && n > 0 && balances[system.horizon().parent(n)]) {
        for (int i = 0; i < islands.count(); i++) {
          checkRamp(byIsland.get(i), i, n);
        }
      }
      if (balances[n] && hasEachReserve(n)) {
        checkRoomForReserves(n);
      }
    }
  }

  private boolean balances(List<Envelope> local, int island, int n) {
    double firmMw = islands.firmLoadMw[island][n];
    double mostMw = sum(local, device -> device.highestMw[n]);
    if (exceeds(firmMw, mostMw)) {
      reasons.add(
          Kind.SHORTAGE,
          scenario,
          n,
          () ->
              "%sload is %s, at most %s can run: %s short%s"
                  .formatted(
                      islands.in(island),
                      mw(firmMw),
                      mw(mostMw),
                      mw(firmMw - mostMw),
                      heldBack(local, n)));
      return false;
    }
    double loadMw = islands.loadMw[island][n];
    double leastMw = sum(local, device -> device.lowestMw[n]);
    if (exceeds(leastMw, loadMw)) {
      reasons.add(
          Kind.SURPLUS,
          scenario,
          n,
          () ->
              "%sload is %s, the minimum output is %s: %s too much%s"
                  .formatted(
                      islands.in(island),
                      mw(loadMw),
                      mw(leastMw),
                      mw(leastMw - loadMw),
                      heldUp(local, n)));
      return false;
    }
    return true;
  }

  private void checkRamp(List<Envelope> local, int island, int n) {
    int p = system.horizon().parent(n);
    double[] loadMw = islands.loadMw[island];
    double[] firmMw = islands.firmLoadMw[island];
    checkRamp(
        local,
        island,
        n,
        "rise",
        firmMw[n] - loadMw[p],
        d -> d.riseMw[n],
        d -> d.highestMw[n] - d.lowestMw[p]);
    checkRamp(
        local,
        island,
        n,
        "fall",
        firmMw[p] - loadMw[n],
        d -> d.fallMw[n],
        d -> d.highestMw[p] - d.lowestMw[n]);
  }

  private void checkRamp(
      List<Envelope> local,
      int island,
      int n,
      String verb,
      double neededMw,
      ToDoubleFunction<Envelope> rampMw,
      ToDoubleFunction<Envelope> spanMw) {
    double mostMw = sum(local, d -> Math.min(rampMw.applyAsDouble(d), spanMw.applyAsDouble(d)));
    if (exceeds(neededMw, mostMw)) {
      Function<Envelope, String> cause =
          d ->
              rampMw.applyAsDouble(d) < spanMw.applyAsDouble(d)
                  ? "ramp, start and stop limits"
                  : "";
      reasons.add(
          Kind.RAMP,
          scenario,
          n,
          () ->
              "%sload %ss by %s, output can %s by at most %s: %s short%s"
                  .formatted(
                      islands.in(island),
                      verb,
                      mw(neededMw),
                      verb,
                      mw(mostMw),
                      mw(neededMw - mostMw),
                      causes("held back", local, cause)));
    }
  }

  private List<Reserve> hardReserves(int n) {
    return system.reserves().stream()
        .filter(product -> Double.isInfinite(product.shortfallPenalty().at(n)))
        .toList();
  }

  private boolean hasEachReserve(int n) {
    boolean hasEach = true;
    for (Reserve product : hardReserves(n)) {
      boolean capacity = product.type() == ReserveType.CAPACITY;
      double neededMw = product.amountMw().at(n) + (capacity ? total(islands.loadMw, n) : 0);
      List<Reserve> members = Products.family(system, product);
      List<String> family = members.stream().map(Reserve::name).toList();
      double mostMw =
          sum(
              devices,
              d ->
                  capacity
                      ? d.capacityMw[n]
                      : members.stream().mapToDouble(member -> d.reserveMw(member, n)).sum());
      if (exceeds(neededMw, mostMw)) {
        hasEach = false;
        List<Envelope> able =
            devices.stream()
                .filter(
                    d -> capacity || d.offers.stream().anyMatch(o -> family.contains(o.product())))
                .toList();
        reasons.add(
            Kind.RESERVE,
            scenario,
            n,
            () ->
                "reserve %s needs %s%s, %s: %s short%s"
                    .formatted(
                        Text.quote(product.name()),
                        mw(neededMw),
                        capacity ? " of capacity, load included" : "",
                        able.isEmpty()
                            ? "no unit is eligible"
                            : Text.quote(able.stream().map(d -> d.name).toList())
                                + " can give at most "
                                + mw(mostMw),
                        mw(neededMw - mostMw),
                        heldBack(able, n)));
      }
    }
    return hasEach;
  }

  private void checkRoomForReserves(int n) {
    List<Reserve> up = required(n, ReserveType.SPINNING, ReserveType.REGULATION_UP);
    double firmMw = total(islands.firmLoadMw, n);
    double upMw = up.stream().mapToDouble(product -> product.amountMw().at(n)).sum();
    double mostMw = sum(devices, device -> device.highestMw[n]);
    if (!up.isEmpty() && exceeds(firmMw + upMw, mostMw)) {
      reasons.add(
          Kind.RESERVE,
          scenario,
          n,
          () ->
              "load is %s and reserve %s needs %s more, at most %s can run: %s short%s"
                  .formatted(
                      mw(firmMw),
                      names(up),
                      mw(upMw),
                      mw(mostMw),
                      mw(firmMw + upMw - mostMw),
                      heldBack(devices, n)));
    }
    List<Reserve> down = required(n, ReserveType.REGULATION_DOWN);
    double loadMw = total(islands.loadMw, n);
    double downMw = down.stream().mapToDouble(product -> product.amountMw().at(n)).sum();
    double leastMw = sum(devices, device -> device.lowestMw[n]);
    if (!down.isEmpty() && exceeds(leastMw + downMw, loadMw)) {
      reasons.add(
          Kind.RESERVE,
          scenario,
          n,
          () ->
              "load is %s and reserve %s needs %s below that, the minimum output is %s: %s short%s"
                  .formatted(
                      mw(loadMw),
                      names(down),
                      mw(downMw),
                      mw(leastMw),
                      mw(leastMw + downMw - loadMw),
                      heldUp(devices, n)));
    }
  }

  private List<Reserve> required(int n, ReserveType... types) {
    List<Reserve> hard = hardReserves(n);
    return Products.disjoint(
        system,
        n,
        product ->
            hard.contains(product)
                && Products.family(system, product).stream()
                    .map(Reserve::type)
                    .allMatch(List.of(types)::contains));
  }

  private static String names(List<Reserve> products) {
    return Text.quote(products.stream().map(Reserve::name).toList());
  }

  private static double total(double[][] byIsland, int n) {
    return Arrays.stream(byIsland).mapToDouble(byNode -> byNode[n]).sum();
  }

  private static double sum(List<Envelope> devices, ToDoubleFunction<Envelope> mw) {
    double sum = 0;
    for (Envelope device : devices) {
      sum += mw.applyAsDouble(device);
    }
    return sum;
  }

  private static String heldBack(List<Envelope> devices, int n) {
    return causes("held back", devices, device -> device.heldDownBy[n]);
  }

  private static String heldUp(List<Envelope> devices, int n) {
    return causes("held up", devices, device -> device.heldUpBy[n]);
  }

  private static String causes(
      String verb, List<Envelope> devices, Function<Envelope, String> cause) {
    Map<String, List<String>> names = new LinkedHashMap<>();
    devices.forEach(
        d -> names.computeIfAbsent(cause.apply(d), unused -> new ArrayList<>()).add(d.name));
    names.remove("");
    var text = new StringBuilder();
    names.forEach(
        (rule, held) -> text.append("; %s by %s: %s".formatted(verb, rule, Text.quote(held))));
    return text.toString();
  }
}
