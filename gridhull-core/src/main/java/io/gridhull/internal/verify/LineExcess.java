package io.gridhull.internal.verify;

import io.gridhull.internal.network.Grid;
import io.gridhull.model.Case;
import io.gridhull.model.Line;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The worst excess of each line over its limits, found by taking every outage in turn. It shares
 * only the power flow of the intact network with the search's screening.
 *
 * <p>To the other lines, losing a line looks like keeping it and feeding it, from end to end, with
 * exactly the power z that it then carries. With H[l,j] the flow on line l per MW fed to line j,
 *
 * <pre>z = flow[lost] + H[lost,lost] z,    flow'[l] = flow[l] + H[l,lost] z</pre>
 */
final class LineExcess {
  /** The format's way to write that there is no limit. */
  private static final double NO_LIMIT_MW = 1e8;

  private final Case system;
  private final Grid grid;
  private final Flows flows;
  private final List<Line> lines;

  /** By node, then line. */
  private final double[][] flowMw;

  /** By line, then node; empty for a line that is within its limits. */
  private final double[][] excessMw;

  /** By line: the least distance from its intact flow to its emergency limit. */
  private final double[] roomMw;

  private LineExcess(Case system, Grid grid, Flows flows, double[][] flowMw) {
    this.flows = flows;
    this.system = system;
    this.grid = grid;
    this.flowMw = flowMw;
    lines = system.lines();
    excessMw = new double[lines.size()][0];
    roomMw = new double[lines.size()];
  }

  /**
   * Returns the excess by line and then node, with an empty array for a line that has none.
   *
   * @param flowMw in the intact network, by node and then line
   */
  static double[][] of(Case system, Grid grid, Flows flows, double[][] flowMw) {
    var check = new LineExcess(system, grid, flows, flowMw);
    check.intact();
    if (Arrays.stream(check.roomMw).anyMatch(Double::isFinite)) {
      check.outages();
    }
    return check.excessMw;
  }

  private void intact() {
    Arrays.fill(roomMw, Double.POSITIVE_INFINITY);
    for (int n = 0; n < flowMw.length; n++) {
      for (int l = 0; l < roomMw.length; l++) {
        compare(l, n, flowMw[n][l], lines.get(l).normalLimitMw().at(n));
        double emergencyMw = lines.get(l).emergencyLimitMw().at(n);
        if (emergencyMw < NO_LIMIT_MW) {
          roomMw[l] = Math.min(roomMw[l], emergencyMw - Math.abs(flowMw[n][l]));
        }
      }
    }
  }

  private void outages() {
    Map<String, Integer> position = new HashMap<>();
    lines.forEach(line -> position.put(line.name(), position.size()));
    for (int k = 0; k < system.contingencies().size(); k++) {
      if (grid.isStudied(k)) {
        List<String> names = system.contingencies().get(k).lines();
        lose(names.stream().distinct().mapToInt(position::get).toArray());
      }
    }
  }

  private void lose(int[] lost) {
    double[][] perMw = new double[lost.length][];
    for (int j = 0; j < lost.length; j++) {
      double[] ends = new double[system.buses().size()];
      ends[grid.busIndex(lines.get(lost[j]).source())] += 1;
      ends[grid.busIndex(lines.get(lost[j]).target())] -= 1;
      perMw[j] = flows.caused(ends);
    }
    double[][] fedMw = feeds(lost, perMw);
    double[] peakMw = new double[lost.length];
    for (int j = 0; j < lost.length; j++) {
      for (double mw : fedMw[j]) {
        peakMw[j] = Math.max(peakMw[j], Math.abs(mw));
      }
    }
    for (int l = 0; l < roomMw.length; l++) {
      double mostMw = 0;
      for (int j = 0; j < lost.length; j++) {
        mostMw += Math.abs(perMw[j][l]) * peakMw[j];
      }
      if (mostMw > roomMw[l] && !contains(lost, l)) {
        for (int n = 0; n < flowMw.length; n++) {
          double mw = flowMw[n][l];
          for (int j = 0; j < lost.length; j++) {
            mw += perMw[j][l] * fedMw[j][n];
          }
          compare(l, n, mw, lines.get(l).emergencyLimitMw().at(n));
        }
      }
    }
  }

  private static boolean contains(int[] lost, int line) {
    for (int out : lost) {
      if (out == line) {
        return true;
      }
    }
    return false;
  }

  /** Returns z by lost line and then node, by Gauss-Jordan elimination on [I - H | flow]. */
  private double[][] feeds(int[] lost, double[][] perMw) {
    int size = lost.length;
    double[][] rows = new double[size][size + flowMw.length];
    for (int i = 0; i < size; i++) {
      for (int c = 0; c < rows[i].length; c++) {
        rows[i][c] = c < size ? (c == i ? 1 : 0) - perMw[c][lost[i]] : flowMw[c - size][lost[i]];
      }
    }
    for (int k = 0; k < size; k++) {
      for (int i = k + 1; i < size; i++) {
        if (Math.abs(rows[i][k]) > Math.abs(rows[k][k])) {
          double[] swapped = rows[i];
          rows[i] = rows[k];
          rows[k] = swapped;
        }
      }
      for (int c = rows[k].length - 1; c >= k; c--) {
        rows[k][c] /= rows[k][k];
      }
      for (int i = 0; i < size; i++) {
        for (int c = rows[i].length - 1; i != k && c >= k; c--) {
          rows[i][c] -= rows[i][k] * rows[k][c];
        }
      }
    }
    Arrays.setAll(rows, i -> Arrays.copyOfRange(rows[i], size, rows[i].length));
    return rows;
  }

  private void compare(int line, int node, double mw, double limitMw) {
    if (Math.abs(mw) > limitMw && limitMw < NO_LIMIT_MW) {
      if (excessMw[line].length == 0) {
        excessMw[line] = new double[flowMw.length];
      }
      excessMw[line][node] = Math.max(excessMw[line][node], Math.abs(mw) - limitMw);
    }
  }
}
