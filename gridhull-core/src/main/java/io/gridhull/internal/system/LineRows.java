package io.gridhull.internal.system;

import io.gridhull.internal.network.Grid;
import io.gridhull.internal.network.LineSum;
import io.gridhull.internal.network.Overload;
import io.gridhull.model.Case;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A line's flow keeps its limit, in the intact network and after each outage. All those states
 * share the line's overload.
 */
final class LineRows implements RowSource {
  private final Roster roster;
  private final int scenario;
  private final Case system;
  private final Grid grid;
  private final Map<List<Integer>, LineSum> flows = new HashMap<>();

  LineRows(Roster roster, int scenario) {
    this.roster = roster;
    this.scenario = scenario;
    system = roster.system(scenario);
    grid = roster.grids.get(scenario);
  }

  @Override
  public boolean isLazy() {
    return grid.hasLimits();
  }

  @Override
  public Stream<RowKey> lazy() {
    return IntStream.range(Grid.INTACT, isLazy() ? system.contingencies().size() : Grid.INTACT)
        .filter(outage -> outage == Grid.INTACT || grid.isStudied(outage))
        .boxed()
        .flatMap(this::limitsAfter);
  }

  private Stream<RowKey> limitsAfter(int outage) {
    List<String> lost =
        outage == Grid.INTACT ? List.of() : system.contingencies().get(outage).lines();
    return IntStream.range(0, system.lines().size())
        .filter(line -> !lost.contains(system.lines().get(line).name()))
        .boxed()
        .flatMap(
            line ->
                RowSource.atEachNode(
                    roster,
                    n -> Stream.of(key(n, line, outage, true), key(n, line, outage, false))))
        .filter(key -> Double.isFinite(grid.limitMw(key.object(), outage, key.node())));
  }

  private RowKey key(int node, int line, int outage, boolean forward) {
    return new RowKey(RowKind.LINE, scenario, node, line, outage, forward);
  }

  private List<Slack> slacks(RowKey key) {
    double penalty = system.lines().get(key.object()).overloadPenalty().at(key.node());
    return Slack.of(roster, RowKind.LINE, key, penalty);
  }

  @Override
  public List<Breach> breaches(Activity point) {
    List<Breach> found = new ArrayList<>();
    if (isLazy()) {
      double[][] injectionMw = new double[roster.nodes][];
      Arrays.setAll(injectionMw, n -> point.injectionMw(scenario * roster.nodes + n));
      for (Overload worst : grid.screen(injectionMw, TOLERANCE_MW)) {
        RowKey key = key(worst.node(), worst.line(), worst.outage(), worst.flowMw() > 0);
        RowSource.note(found, key, worst.excessMw(), slacks(key), point);
      }
    }
    return found;
  }

  @Override
  public SystemRow row(RowKey key) {
    int line = key.object();
    int outage = key.detail();
    LineSum flow =
        flows.computeIfAbsent(List.of(line, outage), unused -> grid.flowOf(line, outage));
    String label =
        (key.upper() ? "flow" : "backflow")
            + (outage == Grid.INTACT ? "" : "_after_" + system.contingencies().get(outage).name());
    return new SystemRow.Builder(key, system.lines().get(line).name(), label)
        .flow(scenario * roster.nodes + key.node(), key.sign(), flow)
        .slacks(slacks(key))
        .atLeast(-grid.limitMw(line, outage, key.node()));
  }
}
