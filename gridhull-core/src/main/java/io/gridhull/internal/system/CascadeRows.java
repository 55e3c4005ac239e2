package io.gridhull.internal.system;

import io.gridhull.model.Downstream;
import io.gridhull.model.Horizon;
import io.gridhull.model.StorageUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What arrives at a reservoir is what those upstream released, after their delays. */
final class CascadeRows implements RowSource {
  private final Roster roster;
  private final int scenario;
  private final List<StorageUnit> stores;
  private final Map<String, Integer> devices;

  /** By position of a store that receives water. */
  private final Map<Integer, List<StorageUnit>> upstream = new TreeMap<>();

  CascadeRows(Roster roster, int scenario) {
    this.roster = roster;
    this.scenario = scenario;
    stores = roster.system(scenario).storageUnits();
    devices = roster.byName(scenario, Member.Kind.STORAGE::equals);
    for (StorageUnit store : stores) {
      store
          .downstream()
          .map(release -> roster.members.get(device(release.storageUnit())).position())
          .ifPresent(
              below -> upstream.computeIfAbsent(below, unused -> new ArrayList<>()).add(store));
    }
  }

  private int device(String name) {
    return Objects.requireNonNull(devices.get(name));
  }

  @Override
  public Stream<RowKey> standing() {
    return RowSource.atEachNode(
        roster,
        n -> upstream.keySet().stream().map(i -> RowKey.of(RowKind.CASCADE, scenario, n, i)));
  }

  @Override
  public SystemRow row(RowKey key) {
    Horizon horizon = roster.problem.horizon();
    String name = stores.get(key.object()).name();
    int first = scenario * roster.nodes;
    var row = new SystemRow.Builder(key, name, "cascade");
    for (StorageUnit above : Objects.requireNonNull(upstream.get(key.object()))) {
      Downstream release = above.downstream().orElseThrow();
      if (release.delaySteps() <= horizon.step(key.node())) {
        int slot = first + horizon.ancestor(key.node(), release.delaySteps());
        row.use(device(above.name()), Measure.RELEASE.channel(), slot, release.energyRatio());
      }
    }
    return row.use(device(name), Measure.ARRIVAL.channel(), first + key.node(), -1).equalTo(0);
  }
}
