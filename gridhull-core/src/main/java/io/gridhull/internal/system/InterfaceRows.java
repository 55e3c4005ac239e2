package io.gridhull.internal.system;

import io.gridhull.model.FlowInterface;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An interface's flow keeps its two limits, which share its overload. */
final class InterfaceRows implements RowSource {
  private final Roster roster;
  private final int scenario;
  private final List<FlowInterface> interfaces;
  private final List<BranchSum> flows;

  InterfaceRows(Roster roster, int scenario) {
    this.roster = roster;
    this.scenario = scenario;
    interfaces = roster.system(scenario).interfaces();
    flows =
        interfaces.isEmpty()
            ? List.of()
            : interfaces.stream()
                .map(FlowInterface::branches)
                .map(BranchSum.in(roster, scenario))
                .toList();
  }

  @Override
  public boolean isLazy() {
    return !interfaces.isEmpty();
  }

  @Override
  public Stream<RowKey> lazy() {
    return RowSource.atEachNode(
            roster,
            n ->
                IntStream.range(0, flows.size())
                    .boxed()
                    .flatMap(i -> Stream.of(key(n, i, true), key(n, i, false))))
        .filter(key -> Double.isFinite(limitMw(key)));
  }

  private RowKey key(int node, int position, boolean upper) {
    return new RowKey(RowKind.INTERFACE, scenario, node, position, 0, upper);
  }

  private double limitMw(RowKey key) {
    FlowInterface own = interfaces.get(key.object());
    return (key.upper() ? own.upperLimitMw() : own.lowerLimitMw()).at(key.node());
  }

  private List<Slack> slacks(RowKey key) {
    double penalty = interfaces.get(key.object()).overloadPenalty().at(key.node());
    return Slack.of(roster, RowKind.INTERFACE, key, penalty);
  }

  @Override
  public List<Breach> breaches(Activity point) {
    List<Breach> found = new ArrayList<>();
    for (int n = 0; n < roster.nodes && isLazy(); n++) {
      int slot = scenario * roster.nodes + n;
      double[] lineFlowMw = roster.grids.get(scenario).shiftedFlows(point.injectionMw(slot));
      for (int i = 0; i < flows.size(); i++) {
        double flowMw = flows.get(i).valueAt(lineFlowMw, point, slot);
        RowKey key = key(n, i, flowMw > interfaces.get(i).upperLimitMw().at(n));
        double excessMw = key.sign() * (limitMw(key) - flowMw);
        if (excessMw > 0) {
          RowSource.note(found, key, excessMw, slacks(key), point);
        }
      }
    }
    return found;
  }

  @Override
  public SystemRow row(RowKey key) {
    String label = key.upper() ? "interface_upper" : "interface_lower";
    var row = new SystemRow.Builder(key, interfaces.get(key.object()).name(), label);
    flows.get(key.object()).addTo(row, scenario * roster.nodes + key.node(), key.sign());
    return row.slacks(slacks(key)).atLeast(key.sign() * limitMw(key));
  }
}
