package io.gridhull.internal.results;

import io.gridhull.internal.network.Grid;
import io.gridhull.internal.network.Overload;
import io.gridhull.internal.verify.Derived;
import io.gridhull.model.Line;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the lines that come nearest to a limit, in the intact network or after an outage. */
public final class LoadedLines {
  private static final int MOST_LINES = 15;

  /** A limit of 0 counts as a small one, so that the share stays finite. */
  private static final double LEAST_LIMIT_MW = 0.01;

  /** The most lines that are kept for being at a limit. */
  private static final int MOST_AT_LIMIT = 200;

  /**
   * A line's flow as a share of its limit, by node.
   *
   * @param intact of the normal limit, in the intact network
   * @param worst the highest of that and the shares of the emergency limit after each outage
   * @param outage the position of the contingency behind each worst share, or {@link Grid#INTACT}
   */
  @SuppressWarnings("ArrayRecordComponent") // Filled in place, and never compared.
  public record Loading(Line line, double[] intact, double[] worst, int[] outage) {
    public double peak() {
      return Arrays.stream(worst).max().orElseThrow();
    }
  }

  private final SolvedCase solved;
  private final List<Loading> all = new ArrayList<>();

  private LoadedLines(SolvedCase solved) {
    this.solved = solved;
    for (Line line : solved.system.lines()) {
      Series flow = solved.ledger.get(Derived.FLOW_MW, line.name());
      double[] intact =
          solved.nodes().mapToDouble(n -> share(flow.at(n), line.normalLimitMw().at(n))).toArray();
      all.add(
          new Loading(
              line, intact, intact.clone(), solved.nodes().map(n -> Grid.INTACT).toArray()));
    }
  }

  /** Returns the most loaded lines first, and no line that has no limit or no flow. */
  public static List<Loading> of(SolvedCase solved) {
    if (solved.system.lines().isEmpty() || solved.system.marketPrice().isPresent()) {
      return List.of();
    }
    var lines = new LoadedLines(solved);
    // No line can enter the list unless an outage loads it more than the last that is on it.
    List<Loading> first = lines.ranked();
    double least =
        first.size() < MOST_LINES ? 0 : Math.min(0.99, first.get(first.size() - 1).peak());
    lines.addOutages(line -> least);
    Set<String> kept =
        lines.ranked().stream().map(loading -> loading.line.name()).collect(Collectors.toSet());
    lines.addOutages(line -> kept.contains(line.name()) ? 0 : Double.POSITIVE_INFINITY);
    return lines.ranked();
  }

  /** Lines at their limit tie, and go by how long they are loaded. */
  private List<Loading> ranked() {
    record Rank(Loading loading, long permille, double sum) {}
    List<Rank> ranks =
        all.stream()
            .map(l -> new Rank(l, Math.round(1000 * l.peak()), Arrays.stream(l.worst).sum()))
            .filter(rank -> rank.permille > 0)
            .sorted(
                Comparator.comparingLong(Rank::permille).thenComparingDouble(Rank::sum).reversed())
            .toList();
    long atLimit = ranks.stream().filter(rank -> rank.permille >= 1000).count();
    return ranks.stream()
        .limit(Math.max(MOST_LINES, Math.min(MOST_AT_LIMIT, atLimit)))
        .map(Rank::loading)
        .toList();
  }

  /** Takes in each line's worst outage, wherever that loads it above a share of its limit. */
  private void addOutages(ToDoubleFunction<Line> above) {
    if (solved.system.contingencies().isEmpty()) {
      return;
    }
    List<Line> narrowed =
        solved.system.lines().stream()
            .map(line -> narrowed(line, above.applyAsDouble(line)))
            .toList();
    for (Overload state :
        Grid.of(solved.system.toBuilder().lines(narrowed).build()).screen(injectionMw(), 0)) {
      Loading loading = all.get(state.line());
      int n = state.node();
      double share = share(state.flowMw(), loading.line.emergencyLimitMw().at(n));
      if (share > loading.worst[n] + 1e-9) {
        loading.worst[n] = share;
        loading.outage[n] = state.outage();
      }
    }
  }

  private static Line narrowed(Line line, double share) {
    Series limitMw = line.emergencyLimitMw();
    double none = Double.POSITIVE_INFINITY;
    return line.toBuilder()
        .normalLimitMw(Series.of(none))
        .emergencyLimitMw(
            Series.of(
                IntStream.range(0, limitMw.size())
                    .mapToDouble(
                        n -> limitMw.at(n) >= 1e8 || share == none ? none : share * limitMw.at(n))
                    .toArray()))
        .build();
  }

  private static double share(double flowMw, double limitMw) {
    return Math.abs(flowMw) / Math.max(limitMw, LEAST_LIMIT_MW);
  }

  private double[][] injectionMw() {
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
