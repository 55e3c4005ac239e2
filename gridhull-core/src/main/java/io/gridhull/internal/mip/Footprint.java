package io.gridhull.internal.mip;

import com.sun.management.OperatingSystemMXBean;
import io.gridhull.InputException;
import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.model.Case;
import io.gridhull.model.Scenarios;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.stream.IntStream;

/** Refuses a formulation that cannot fit in memory, before any of it is built. */
public final class Footprint {
  /** For the program's arrays as they grow, and the copy that is handed to a solver. */
  private static final double HEAP_BYTES_PER_NONZERO = 60;

  /** For that and the solver's own copies, factors and presolve. */
  private static final double BYTES_PER_NONZERO = 350;

  /** A program this small needs no asking. */
  private static final double SMALL_NONZEROS = 200_000;

  private Footprint() {}

  /** Returns about how many coefficients a unit has when it is written with on, start and stop. */
  static double compactNonzeros(Scenarios scenarios, int g) {
    int steps = scenarios.horizon().steps();
    ThermalUnit unit = scenarios.cases().get(0).thermalUnits().get(g);
    double perNode =
        4.0 + Math.min(steps, unit.minUpSteps()) + Math.min(steps, unit.minDownSteps());
    perNode +=
        pairs(unit.startupCost(), unit.minDownSteps(), steps)
            + pairs(unit.shutdownCost(), unit.minUpSteps(), steps);
    for (Case system : scenarios.cases()) {
      ThermalUnit version = system.thermalUnits().get(g);
      perNode += 2 + 4 * version.reserveOffers().size() + 4 * version.curve(0).points();
    }
    return perNode * scenarios.horizon().nodes();
  }

  private static int pairs(SwitchingCost cost, int minSteps, int steps) {
    return 2 * Math.max(0, Math.min(steps / 2, cost.delaySteps(cost.entries() - 1)) - minSteps);
  }

  /** Returns whether this machine has the memory for the tight formulation of a problem. */
  public static boolean fitsTight(Scenarios scenarios) {
    return fits(
        IntStream.range(0, scenarios.cases().get(0).thermalUnits().size())
            .mapToDouble(g -> compactNonzeros(scenarios, g))
            .sum());
  }

  private static boolean fits(double nonzeros) {
    return nonzeros <= SMALL_NONZEROS || nonzeros <= mostNonzeros();
  }

  private static double mostNonzeros() {
    double heapBytes = (double) Runtime.getRuntime().maxMemory();
    double machineBytes =
        ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
            ? (double) system.getTotalMemorySize()
            : Double.POSITIVE_INFINITY;
    double room = Math.min(heapBytes / HEAP_BYTES_PER_NONZERO, machineBytes / BYTES_PER_NONZERO);
    return Math.min(room, Integer.MAX_VALUE / 2.0);
  }

  /**
   * Checks a size against this machine.
   *
   * @throws InputException if it is too large
   */
  static void check(UnitFormulation formulation, double nonzeros) {
    if (!fits(nonzeros)) {
      String alternative =
          formulation == UnitFormulation.EXTENDED
              ? "use the formulation strong, or the decomposition, whose bound (hull) is the same"
              : "use the decomposition, or a shorter horizon";
      throw new InputException(
          String.format(
              Locale.ROOT,
              "The %s formulation of this case has about %,.0f coefficients and needs about %,.1f GB, but there is memory for %,.0f coefficients; %s.",
              formulation,
              nonzeros,
              nonzeros * BYTES_PER_NONZERO / 1e9,
              mostNonzeros(),
              alternative));
    }
  }
}
