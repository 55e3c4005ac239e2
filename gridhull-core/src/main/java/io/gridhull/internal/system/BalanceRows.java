package io.gridhull.internal.system;

import io.gridhull.internal.network.Grid;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the buses of an island put into the network sums to 0. */
final class BalanceRows implements RowSource {
  private final Roster roster;
  private final int scenario;

  /** By island and bus: 1 for a member. */
  private final double[][] members;

  BalanceRows(Roster roster, int scenario) {
    this.roster = roster;
    this.scenario = scenario;
    Grid grid = roster.grids.get(scenario);
    int buses = roster.system(scenario).buses().size();
    members = new double[grid.islands()][buses];
    for (int bus = 0; bus < buses; bus++) {
      members[grid.island(bus)][bus] = 1;
    }
  }

  @Override
  public Stream<RowKey> standing() {
    return RowSource.atEachNode(
        roster,
        n ->
            IntStream.range(0, members.length)
                .mapToObj(i -> RowKey.of(RowKind.BALANCE, scenario, n, i)));
  }

  @Override
  public SystemRow row(RowKey key) {
    String name = members.length == 1 ? "system" : "island" + (key.object() + 1);
    return new SystemRow.Builder(key, name, "balance")
        .injection(scenario * roster.nodes + key.node(), members[key.object()])
        .equalTo(0);
  }
}
