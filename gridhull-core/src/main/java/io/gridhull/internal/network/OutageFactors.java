package io.gridhull.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How outages move flow (Güler, Gross and Liu, "Generalized line outage distribution factors").
 * With H[l,j] the flow on line l per MW sent from the source to the target of line j, losing the
 * lines S gives
 *
 * <pre>flow'[l] = flow[l] + D[l,S] flow[S],    D[l,S] = H[l,S] (I - H[S,S])⁻¹</pre>
 *
 * <p>A line's whole row of D costs one sparse solve, and only its largest entries are kept. Safe
 * from any thread.
 */
final class OutageFactors {
  /** The most outages kept for a line. */
  private static final int KEPT = 256;

  /** The pivot of I - H[S,S] below which the remaining network counts as singular. */
  private static final double SINGULAR = 1e-11;

  /**
   * Some outages' factors for one line.
   *
   * <p>The factors of each outage follow each other, one for each of its lines. No outage that is
   * left out has factors whose sizes sum to more than {@code rest}.
   */
  static final class Row {
    final int[] outages;
    final double[] factors;
    final double rest;

    Row(int[] outages, double[] factors, double rest) {
      this.outages = outages;
      this.factors = factors;
      this.rest = rest;
    }
  }

  private static final Row UNKNOWN = new Row(new int[0], new double[0], Double.POSITIVE_INFINITY);

  private final PowerFlow flow;
  private final int[][] outageLines;

  /** (I - H[S,S])⁻¹ by rows; empty if the flows after the outage are not determined. */
  private final double[][] inverse;

  private final int[] studied;
  private final int factorsPerRow;

  /** By line; {@link #UNKNOWN} until the line is first screened. */
  private final Row[] largest;

  OutageFactors(PowerFlow flow) {
    this.flow = flow;
    outageLines = flow.topology.outageLines;
    inverse = new double[outageLines.length][0];
    invertAll();
    studied = IntStream.range(0, inverse.length).filter(this::isStudied).toArray();
    factorsPerRow = Arrays.stream(studied).map(k -> outageLines[k].length).sum();
    largest = new Row[flow.topology.lines()];
    Arrays.fill(largest, UNKNOWN);
  }

  /** Returns whether the network still has one flow for each injection after an outage. */
  boolean isStudied(int outage) {
    return inverse[outage].length > 0;
  }

  private void invertAll() {
    int[] whole =
        IntStream.range(0, outageLines.length)
            .filter(k -> !flow.connectivity.splits(outageLines[k]))
            .toArray();
    int[] lines = Arrays.stream(whole).flatMap(k -> Arrays.stream(outageLines[k])).toArray();
    int[] outageOf =
        Arrays.stream(whole).flatMap(k -> Arrays.stream(outageLines[k]).map(line -> k)).toArray();
    List<double[]> rows = new ArrayList<>();
    flow.forEachShiftFactors(
        lines,
        (shift, position) -> {
          int[] out = outageLines[outageOf[position]];
          double[] row = new double[2 * out.length];
          for (int j = 0; j < out.length; j++) {
            row[j] = -flow.across(out[j], shift);
          }
          row[rows.size()] += 1;
          row[out.length + rows.size()] = 1;
          rows.add(row);
          if (rows.size() == out.length) {
            inverse[outageOf[position]] = invert(rows.toArray(double[][]::new));
            rows.clear();
          }
        });
  }

  /** Gauss-Jordan elimination with partial pivoting on [I - H[S,S] | I]. */
  private static double[] invert(double[][] rows) {
    int size = rows.length;
    for (int k = 0; k < size; k++) {
      int best = k;
      for (int i = k + 1; i < size; i++) {
        best = Math.abs(rows[i][k]) > Math.abs(rows[best][k]) ? i : best;
      }
      double[] pivots = rows[best];
      rows[best] = rows[k];
      rows[k] = pivots;
      double pivot = pivots[k];
      if (!(Math.abs(pivot) > SINGULAR)) {
        return new double[0];
      }
      Arrays.setAll(pivots, j -> pivots[j] / pivot);
      for (int i = 0; i < size; i++) {
        double multiple = i == k ? 0 : rows[i][k];
        for (int j = 0; j < 2 * size; j++) {
          rows[i][j] -= multiple * pivots[j];
        }
      }
    }
    double[] result = new double[size * size];
    Arrays.setAll(result, e -> rows[e / size][size + e % size]);
    return result;
  }

  /** Writes D[line, S] from the line's intact shift factors, and returns the next free place. */
  int write(int line, double[] shift, int outage, double[] factors, int at) {
    int[] out = outageLines[outage];
    int size = out.length;
    if (size == 1) {
      factors[at] = out[0] == line ? -1 : flow.across(out[0], shift) * inverse[outage][0];
      return at + 1;
    }
    for (int i = 0; i < size; i++) {
      if (out[i] == line) {
        Arrays.fill(factors, at, at + size, 0);
        factors[at + i] = -1;
        break;
      }
      double transfer = flow.across(out[i], shift);
      for (int j = 0; j < size; j++) {
        factors[at + j] += transfer * inverse[outage][i * size + j];
      }
    }
    return at + size;
  }

  /** Returns a line's factors for every outage. */
  Row all(int line) {
    return all(line, flow.shiftFactors(line));
  }

  private Row all(int line, double[] shift) {
    double[] factors = new double[factorsPerRow];
    int at = 0;
    for (int outage : studied) {
      at = write(line, shift, outage, factors, at);
    }
    return new Row(studied, factors, 0);
  }

  /**
   * Returns, by line, the factors of the outages that move it most, and of at least one if any
   * exists. Only the entries of the given lines may be read.
   */
  synchronized Row[] largest(int[] lines) {
    for (int line : lines) {
      if (largest[line].equals(UNKNOWN) && studied.length > 0 && flow.connectivity.isBridge(line)) {
        // No outage moves it, so one stands for all.
        largest[line] =
            new Row(new int[] {studied[0]}, new double[outageLines[studied[0]].length], 0);
      }
    }
    int[] missing = Arrays.stream(lines).filter(line -> largest[line].equals(UNKNOWN)).toArray();
    flow.forEachShiftFactors(
        missing, (shift, i) -> largest[missing[i]] = select(all(missing[i], shift)));
    return largest;
  }

  private Row select(Row all) {
    if (studied.length <= KEPT) {
      return all;
    }
    double[] size = new double[studied.length];
    for (int i = 0, at = 0; i < size.length; i++) {
      for (int j = outageLines[studied[i]].length; j > 0; j--) {
        size[i] += Math.abs(all.factors[at++]);
      }
    }
    double cutOff = cutOff(size);
    int[] outages = new int[KEPT + 1];
    double[] factors = all.factors;
    int kept = 0;
    int written = 0;
    double rest = 0;
    for (int i = 0, at = 0; i < size.length; i++) {
      int lines = outageLines[studied[i]].length;
      if (size[i] >= cutOff || i == 0) {
        outages[kept++] = studied[i];
        System.arraycopy(factors, at, factors, written, lines);
        written += lines;
      } else if (size[i] > rest) {
        rest = size[i];
      }
      at += lines;
    }
    return new Row(Arrays.copyOf(outages, kept), Arrays.copyOf(factors, written), rest);
  }

  /** Returns the least power of two that at most {@link #KEPT} of the sizes reach. */
  private static double cutOff(double[] sizes) {
    int least = -20;
    int[] count = new int[-2 * least + 1];
    for (double size : sizes) {
      count[Math.max(0, Math.min(Math.getExponent(size) - least, count.length - 1))]++;
    }
    int reaching = 0;
    double cutOff = Double.POSITIVE_INFINITY;
    for (int bin = count.length - 1; bin > 0 && reaching + count[bin] <= KEPT; bin--) {
      reaching += count[bin];
      cutOff = Math.scalb(1.0, bin + least);
    }
    return cutOff;
  }
}
