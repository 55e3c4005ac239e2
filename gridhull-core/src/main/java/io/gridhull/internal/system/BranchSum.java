package io.gridhull.internal.system;

import io.gridhull.internal.network.Grid;
import io.gridhull.internal.network.LineSum;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A weighted sum of the flows of lines, in the intact network, and of links. */
final class BranchSum {
  private final Map<Integer, Double> byLine = new LinkedHashMap<>();

  /** By position in the roster. */
  private final Map<Integer, Double> byLink = new LinkedHashMap<>();

  private final Grid grid;
  private @Nullable LineSum lines;

  /** Looks up the names of one scenario's lines and links. */
  static Function<Map<String, Double>, BranchSum> in(Roster roster, int scenario) {
    Map<String, Integer> links = roster.byName(scenario, Member.Kind.LINK::equals);
    Map<String, Integer> lines = new HashMap<>();
    roster.system(scenario).lines().forEach(line -> lines.put(line.name(), lines.size()));
    return weights -> {
      var sum = new BranchSum(roster.grids.get(scenario));
      weights.forEach(
          (name, weight) -> {
            Integer link = links.get(name);
            if (link != null) {
              sum.byLink.put(link, weight);
            } else {
              sum.byLine.put(Objects.requireNonNull(lines.get(name)), weight);
            }
          });
      return sum;
    };
  }

  private BranchSum(Grid grid) {
    this.grid = grid;
  }

  boolean hasLines() {
    return !byLine.isEmpty();
  }

  /** Returns its value, given the flow of every line. */
  double valueAt(double[] lineFlowMw, Activity point, int slot) {
    double sum = 0;
    for (var line : byLine.entrySet()) {
      sum += line.getValue() * lineFlowMw[line.getKey()];
    }
    for (var link : byLink.entrySet()) {
      sum += link.getValue() * point.amount(link.getKey(), Measure.FLOW.channel(), slot);
    }
    return sum;
  }

  void addTo(SystemRow.Builder row, int slot, double weight) {
    if (hasLines() && weight != 0) {
      lines = lines == null ? grid.flowOf(byLine) : lines;
      row.flow(slot, weight, lines);
    }
    byLink.forEach((link, own) -> row.use(link, Measure.FLOW.channel(), slot, weight * own));
  }
}
