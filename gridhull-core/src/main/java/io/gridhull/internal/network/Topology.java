package io.gridhull.internal.network;

import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.Line;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What decides a case's flows, by index: its buses, lines and outages, without loads or limits. */
final class Topology {
  final List<String> busNames;
  final int[] source;
  final int[] target;

  /** Relative to the largest in size, so that no unit of measure can overflow. */
  final double[] susceptance;

  /** The distinct lines of each contingency. */
  final int[][] outageLines;

  private final Map<String, Integer> busIndex;

  Topology(Case system) {
    busNames = system.buses().stream().map(Bus::name).toList();
    busIndex = positions(system.buses(), Bus::name);
    List<Line> lines = system.lines();
    source = lines.stream().mapToInt(line -> busIndex(line.source())).toArray();
    target = lines.stream().mapToInt(line -> busIndex(line.target())).toArray();
    double largest = lines.stream().mapToDouble(l -> Math.abs(l.susceptance())).max().orElse(1);
    susceptance = lines.stream().mapToDouble(line -> line.susceptance() / largest).toArray();
    Map<String, Integer> lineIndex = positions(lines, Line::name);
    outageLines = new int[system.contingencies().size()][];
    for (int k = 0; k < outageLines.length; k++) {
      List<String> names = system.contingencies().get(k).lines();
      outageLines[k] =
          names.size() == 1
              ? new int[] {position(lineIndex, names.get(0))}
              : names.stream().distinct().mapToInt(name -> position(lineIndex, name)).toArray();
    }
  }

  private static <T> Map<String, Integer> positions(List<T> items, Function<T, String> name) {
    Map<String, Integer> positions = new HashMap<>(2 * items.size());
    items.forEach(item -> positions.put(name.apply(item), positions.size()));
    return positions;
  }

  private static int position(Map<String, Integer> positions, String name) {
    Integer position = positions.get(name);
    if (position == null) {
      throw new IllegalArgumentException("The network has no \"" + name + "\".");
    }
    return position;
  }

  int busIndex(String name) {
    return position(busIndex, name);
  }

  int buses() {
    return busNames.size();
  }

  int lines() {
    return source.length;
  }

  int otherEnd(int line, int bus) {
    return source[line] == bus ? target[line] : source[line];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Topology that
        && Arrays.equals(source, that.source)
        && Arrays.equals(target, that.target)
        && Arrays.equals(susceptance, that.susceptance)
        && Arrays.deepEquals(outageLines, that.outageLines)
        && busNames.equals(that.busNames);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(source) + Arrays.hashCode(susceptance);
  }
}
