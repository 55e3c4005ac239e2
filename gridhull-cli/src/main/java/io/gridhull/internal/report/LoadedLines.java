package io.gridhull.internal.report;

import io.gridhull.internal.network.Grid;
import io.gridhull.internal.network.Overload;
import io.gridhull.internal.verify.Derived;
import io.gridhull.model.Line;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the lines that come nearest to a limit, in the intact network or after an outage. */
final class LoadedLines {
  private static final int MOST_LINES = 15;
  private static final double AT_LIMIT_MW = 0.01;

  /**
   * A line's flow as a share of its limit, by node.
   *
   * @param intact of the normal limit, in the intact network
   * @param worst the same, except where an outage takes the line to its emergency limit
   * @param outages the contingency behind each such value, by node
   */
  @SuppressWarnings("ArrayRecordComponent") // Filled in place, and never compared.
  record Loading(
      Line line, Series flowMw, double[] intact, double[] worst, Map<Integer, String> outages) {
    /** Lines at their limit tie, and go by how long they are loaded. */
    private long peakPermille() {
      return Math.round(1000 * Arrays.stream(worst).max().orElseThrow());
    }

    private double sum() {
      return Arrays.stream(worst).sum();
    }
  }

  private LoadedLines() {}

  /** Returns the most loaded lines first, and no line that has no limit or no flow. */
  static List<Loading> of(SolvedCase solved) {
    if (solved.system.lines().isEmpty() || solved.system.marketPrice().isPresent()) {
      return List.of();
    }
    List<Loading> all = new ArrayList<>();
    for (Line line : solved.system.lines()) {
      Series flow = solved.ledger.get(Derived.FLOW_MW, line.name());
      double[] intact =
          solved.nodes().mapToDouble(n -> share(flow.at(n), line.normalLimitMw().at(n))).toArray();
      all.add(new Loading(line, flow, intact, intact.clone(), new HashMap<>()));
    }
    for (Overload tight : Grid.of(solved.system).screen(injectionMw(solved), -AT_LIMIT_MW)) {
      if (tight.outage() != Grid.INTACT) {
        Loading loading = all.get(tight.line());
        int n = tight.node();
        loading.worst[n] = share(tight.flowMw(), loading.line.emergencyLimitMw().at(n));
        loading.outages.put(n, solved.system.contingencies().get(tight.outage()).name());
      }
    }
    return all.stream()
        .filter(loading -> loading.peakPermille() > 0)
        .sorted(
            Comparator.comparingLong(Loading::peakPermille)
                .thenComparingDouble(Loading::sum)
                .reversed())
        .limit(MOST_LINES)
        .toList();
  }

  /** A limit of 0 counts as a small one, so that the share stays finite. */
  private static double share(double flowMw, double limitMw) {
    return Math.abs(flowMw) / Math.max(limitMw, AT_LIMIT_MW);
  }

  private static double[][] injectionMw(SolvedCase solved) {
    List<Series> byBus =
        solved.system.buses().stream()
            .map(bus -> solved.ledger.get(Derived.NET_INJECTION_MW, bus.name()))
            .toList();
    return solved
        .nodes()
        .mapToObj(n -> byBus.stream().mapToDouble(bus -> bus.at(n)).toArray())
        .toArray(double[][]::new);
  }
}
