package io.gridhull.internal.diagnosis;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.network.Grid;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import java.util.ArrayList;
import java.util.List;

/** The buses and the fixed load of each island of one case. */
final class Islands {
  private final Grid grid;
  private final List<List<String>> buses = new ArrayList<>();

  /** By island, then node. */
  final double[][] loadMw;

  /** By island, then node: the load after all the shedding that is allowed. */
  final double[][] firmLoadMw;

  Islands(Case system) {
    grid = Grid.of(system);
    int nodes = system.horizon().nodes();
    loadMw = new double[count()][nodes];
    firmLoadMw = new double[count()][nodes];
    for (int i = 0; i < count(); i++) {
      buses.add(new ArrayList<>());
    }
    for (Bus bus : system.buses()) {
      int i = of(bus.name());
      buses.get(i).add(bus.name());
      for (int n = 0; n < nodes; n++) {
        double mw = bus.loadMw().at(n);
        loadMw[i][n] += mw;
        firmLoadMw[i][n] += mw > 0 && Double.isFinite(system.sheddingPenalty().at(n)) ? 0 : mw;
      }
    }
  }

  int count() {
    return grid.islands();
  }

  int of(String bus) {
    return grid.island(grid.busIndex(bus));
  }

  /** Returns the words that start a sentence about an island; none if it is the whole system. */
  String in(int island) {
    List<String> names = buses.get(island);
    return count() == 1
        ? ""
        : "in the island of %s %s, "
            .formatted(names.size() == 1 ? "bus" : "buses", Text.quote(names));
  }
}
