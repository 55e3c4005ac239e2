package io.gridhull.internal.system;

import io.gridhull.model.Case;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is held of a product and its descendants meets its amount. Capacity reserve is on top of the
 * fixed load.
 */
final class ReserveRows implements RowSource {
  private final Roster roster;
  private final int scenario;
  private final Case system;

  /** By product. */
  private final int[][] channels;

  ReserveRows(Roster roster, int scenario) {
    this.roster = roster;
    this.scenario = scenario;
    system = roster.system(scenario);
    channels =
        system.reserves().stream().map(p -> channels(roster, system, p)).toArray(int[][]::new);
  }

  /** Returns the channels that count towards a product. */
  static int[] channels(Roster roster, Case system, Reserve product) {
    return product.type() == ReserveType.CAPACITY
        ? new int[] {Measure.CAPACITY.channel()}
        : Products.family(system, product).stream().mapToInt(roster::channel).toArray();
  }

  /** A row that asks for nothing would have an arbitrary price, which stalls the master. */
  @Override
  public Stream<RowKey> standing() {
    return RowSource.atEachNode(
        roster,
        n ->
            IntStream.range(0, channels.length)
                .filter(k -> isCapacity(k) || system.reserves().get(k).amountMw().at(n) > 0)
                .mapToObj(k -> RowKey.of(RowKind.RESERVE, scenario, n, k)));
  }

  private boolean isCapacity(int product) {
    return system.reserves().get(product).type() == ReserveType.CAPACITY;
  }

  @Override
  public SystemRow row(RowKey key) {
    int node = key.node();
    Reserve product = system.reserves().get(key.object());
    var row = new SystemRow.Builder(key, product.name(), "requirement");
    for (int channel : channels[key.object()]) {
      row.total(scenario * roster.nodes + node, channel);
    }
    double loadMw =
        isCapacity(key.object())
            ? system.buses().stream().mapToDouble(bus -> bus.loadMw().at(node)).sum()
            : 0;
    return row.slacks(Slack.of(roster, RowKind.RESERVE, key, product.shortfallPenalty().at(node)))
        .atLeast(loadMw + product.amountMw().at(node));
  }
}
