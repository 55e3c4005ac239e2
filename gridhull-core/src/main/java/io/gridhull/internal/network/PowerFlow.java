package io.gridhull.internal.network;

import io.gridhull.InputException;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The factored equations B θ = injection of one {@link Topology}, with θ = 0 at each island's
 * reference bus. A line carries its susceptance times the angle across it. Safe from any thread.
 */
final class PowerFlow {
  /** Holds the factors of a topology for as long as any grid uses them. */
  private static final Map<Topology, WeakReference<PowerFlow>> IN_USE = new WeakHashMap<>();

  /** The entries per bus above which solving in blocks pays. Real grids stay below it. */
  private static final int HEAVY_FILL = 12;

  /** The lines that are solved for together. */
  private static final int BLOCK = 128;

  /** The doubles that memory delivers together, and so the columns that are transposed together. */
  private static final int CACHE_LINE = 8;

  final Topology topology;
  final Connectivity connectivity;
  private final SparseLu factors;
  private final int[] references;
  private @Nullable OutageFactors outageFactors;

  private PowerFlow(Topology topology) {
    this.topology = topology;
    connectivity = new Connectivity(topology);
    references = new int[connectivity.islands()];
    var matrix = new SparseLu.Matrix(topology.buses());
    for (int bus = 0; bus < topology.buses(); bus++) {
      if (connectivity.isReference(bus)) {
        references[connectivity.island(bus)] = bus;
        matrix.add(bus, bus, 1);
      }
    }
    for (int line = 0; line < topology.lines(); line++) {
      addEnd(matrix, topology.source[line], topology.target[line], topology.susceptance[line]);
      addEnd(matrix, topology.target[line], topology.source[line], topology.susceptance[line]);
    }
    factors =
        matrix.factor(
            bus ->
                new InputException(
                    "Bus \"%s\": the susceptances of the lines around it cancel or are too far apart in size, so the flows are not determined; correct them."
                        .formatted(topology.busNames.get(bus))));
  }

  static PowerFlow of(Topology topology) {
    synchronized (IN_USE) {
      WeakReference<PowerFlow> known = IN_USE.get(topology);
      PowerFlow flow = known == null ? null : known.get();
      if (flow == null) {
        flow = new PowerFlow(topology);
        IN_USE.remove(topology); // Otherwise the entry would die with the old key.
        IN_USE.put(topology, new WeakReference<>(flow));
      }
      return flow;
    }
  }

  private void addEnd(SparseLu.Matrix matrix, int bus, int other, double susceptance) {
    if (!connectivity.isReference(bus)) {
      matrix.add(bus, bus, susceptance);
      if (!connectivity.isReference(other)) {
        matrix.add(bus, other, -susceptance);
      }
    }
  }

  /** Returns the angles for an injection by bus, which it overwrites. */
  double[] angles(double[] injection) {
    for (int bus : references) {
      injection[bus] = 0;
    }
    return factors.solve(injection);
  }

  double across(int line, double[] byBus) {
    return byBus[topology.source[line]] - byBus[topology.target[line]];
  }

  double[] flows(double[] injection) {
    double[] angles = angles(injection.clone());
    double[] flows = new double[topology.lines()];
    for (int line = 0; line < flows.length; line++) {
      flows[line] = topology.susceptance[line] * across(line, angles);
    }
    return flows;
  }

  /** Returns a line's flow per MW injected at each bus: one solve, as B is symmetric. */
  double[] shiftFactors(int line) {
    double[] ends = new double[topology.buses()];
    ends[topology.source[line]] = topology.susceptance[line];
    ends[topology.target[line]] = -topology.susceptance[line];
    return angles(ends);
  }

  /**
   * Hands on the shift factors of many lines, in order, with each one's position. Keep no array.
   */
  void forEachShiftFactors(int[] lines, ObjIntConsumer<double[]> consumer) {
    if (factors.entries() > (long) HEAVY_FILL * topology.buses()) {
      forEachInBlocks(lines, consumer);
    } else {
      for (int i = 0; i < lines.length; i++) {
        consumer.accept(shiftFactors(lines[i]), i);
      }
    }
  }

  private void forEachInBlocks(int[] lines, ObjIntConsumer<double[]> consumer) {
    int buses = topology.buses();
    int width = Math.min(BLOCK, lines.length);
    double[][] ends = new double[buses][width];
    double[][] shift = new double[Math.min(CACHE_LINE, width)][buses];
    for (int first = 0; first < lines.length; first += width) {
      int count = Math.min(width, lines.length - first);
      double[][] byBus = shiftFactors(Arrays.copyOfRange(lines, first, first + count), ends);
      for (int column = 0; column < count; column += shift.length) {
        int columns = Math.min(shift.length, count - column);
        for (int bus = 0; bus < buses; bus++) {
          for (int j = 0; j < columns; j++) {
            shift[j][bus] = byBus[bus][column + j];
          }
        }
        for (int j = 0; j < columns; j++) {
          consumer.accept(shift[j], first + column + j);
        }
      }
    }
  }

  /** Returns shift factors by bus, then line, in the rows of the work space. */
  private double[][] shiftFactors(int[] lines, double[][] workSpace) {
    Arrays.stream(workSpace).forEach(row -> Arrays.fill(row, 0));
    boolean[] isUsed = new boolean[workSpace.length];
    for (int j = 0; j < lines.length; j++) {
      int source = topology.source[lines[j]];
      int target = topology.target[lines[j]];
      workSpace[source][j] = connectivity.isReference(source) ? 0 : topology.susceptance[lines[j]];
      workSpace[target][j] = connectivity.isReference(target) ? 0 : -topology.susceptance[lines[j]];
      isUsed[source] = true;
      isUsed[target] = true;
    }
    return factors.solve(workSpace, isUsed);
  }

  synchronized OutageFactors outageFactors() {
    if (outageFactors == null) {
      outageFactors = new OutageFactors(this);
    }
    return outageFactors;
  }
}
