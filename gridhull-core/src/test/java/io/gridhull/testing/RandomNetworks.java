package io.gridhull.testing;

import io.gridhull.model.Contingency;
import io.gridhull.model.Line;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.List;

/** Seeded lines and outages. */
public final class RandomNetworks {
  private RandomNetworks() {}

  /**
   * Connects the buses by a tree and further lines, some parallel and some with a weak negative
   * susceptance. The last bus hangs on the others by a single line.
   */
  public static List<Line> lines(long seed, List<String> buses, int nodes, double typicalLimitMw) {
    var dice = new Dice(seed);
    List<Line.Builder> lines = new ArrayList<>();
    for (int b = 1; b < buses.size(); b++) {
      String parent = buses.get(dice.whole(Math.max(0, b - 8), b - 1));
      lines.add(line(dice, buses, lines.size(), buses.get(b), parent));
    }
    int meshed = buses.size() - 1;
    for (int extra = 0; meshed > 1 && extra < 1 + meshed / 2; extra++) {
      int from = dice.whole(0, meshed - 1);
      int to = (from + dice.whole(1, Math.min(12, meshed - 1))) % meshed;
      Line.Builder line = line(dice, buses, lines.size(), buses.get(from), buses.get(to));
      lines.add(dice.chance(0.15) ? line.susceptance(-dice.between(0.5, 1.5) / Math.PI) : line);
    }
    for (Line.Builder line : lines) {
      int size = dice.chance(0.2) ? nodes : 1;
      if (dice.chance(0.8)) {
        line.normalLimitMw(dice.series(size, 0.5 * typicalLimitMw, 1.5 * typicalLimitMw));
      }
      if (dice.chance(0.8)) {
        line.emergencyLimitMw(dice.series(size, 0.8 * typicalLimitMw, 2 * typicalLimitMw));
      }
      line.overloadPenalty(Series.of(dice.chance(0.3) ? 5000 : dice.between(5, 200)));
    }
    return lines.stream().map(Line.Builder::build).toList();
  }

  private static Line.Builder line(Dice dice, List<String> buses, int index, String a, String b) {
    boolean forward = dice.chance(0.5);
    return Line.builder(buses.get(0) + "-l" + index, forward ? a : b, forward ? b : a)
        .susceptance(dice.between(5, 30));
  }

  /** Returns outages of one line and of several, of which some split the network. */
  public static List<Contingency> outages(long seed, List<Line> lines, int count) {
    var dice = new Dice(seed);
    List<Contingency> outages = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      List<String> out = new ArrayList<>();
      do {
        out.add(dice.pick(lines).name());
      } while (dice.chance(0.25));
      outages.add(Contingency.builder("c" + k).lines(out).build());
    }
    return outages;
  }
}
