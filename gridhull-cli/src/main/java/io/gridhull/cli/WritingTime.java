package io.gridhull.cli;

import io.gridhull.model.Case;
import io.gridhull.model.Scenarios;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Estimates how long the outputs of a solve take to write, from the number of their values. The
 * rates are about half of those of a cold process on one core of a server.
 */
final class WritingTime {
  private static final double SOLUTION_VALUES_PER_SECOND = 3e6;
  private static final double GZIPPED_VALUES_PER_SECOND = 1e6;
  private static final double REPORT_VALUES_PER_SECOND = 3e6;
  private static final double TABLE_ROWS_PER_SECOND = 4e5;

  /** Summed over the scenarios and nodes, as are the rest. */
  private double devices;

  private double offers;
  private double buses;
  private double lines;
  private double prices;

  WritingTime(Scenarios problem, boolean priced) {
    double nodes = problem.horizon().nodes();
    for (Case system : problem.cases()) {
      devices +=
          nodes
              * (system.thermalUnits().size()
                  + system.profiledUnits().size()
                  + system.storageUnits().size()
                  + system.priceSensitiveLoads().size());
      for (var unit : system.thermalUnits()) {
        offers += nodes * unit.reserveOffers().size();
      }
      for (var plant : system.combinedCyclePlants()) {
        devices += nodes * (1 + plant.turbines().size());
        offers += nodes * plant.reserveOffers().size();
      }
      buses += nodes * system.buses().size();
      lines += nodes * system.lines().size();
    }
    prices = priced ? 3 * buses + lines : 0;
  }

  /** A device has up to seven series, and a bus or a line two. A null file is standard output. */
  double solutionSeconds(@Nullable Path file) {
    boolean gzipped = file != null && file.toString().endsWith(".gz");
    return (7 * devices + offers + 2 * buses + 2 * lines + prices)
        / (gzipped ? GZIPPED_VALUES_PER_SECOND : SOLUTION_VALUES_PER_SECOND);
  }

  double reportSeconds() {
    return (12 * devices + offers + 12 * lines + prices) / REPORT_VALUES_PER_SECOND;
  }

  double tablesSeconds() {
    return (devices + offers + buses + lines + prices) / TABLE_ROWS_PER_SECOND;
  }
}
