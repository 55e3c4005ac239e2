package io.gridhull.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One exact search of all lines, outages and nodes for overloads.
 *
 * <p>An outage moves a line's flow by at most the sizes of its factors times the peak flows of the
 * lines lost. It is passed over when that is less than the line's room at every node. The outages
 * whose factors are not kept share one such bound, and cost a sparse solve only if it fails.
 */
final class Screen {
  /** The margin by which a state must be worse than an earlier one, so that noise breaks no tie. */
  private static final double TIE_MW = 1e-9;

  private final Grid grid;
  private final PowerFlow flow;
  private final int nodes;

  /** By line, then node. */
  private final double[][] flowMw;

  private final double[] peakMw;
  private double highestPeakMw;

  // The state of the line being screened, by node.
  private final int[] worstOutage;
  private final double[] worstFlowMw;
  private final double[] flowToBeatMw;
  private final double[] movedFlowMw;

  /** The least change of flow that could make an outage the worst state at some node. */
  private double roomMw;

  Screen(Grid grid, PowerFlow flow, double[][] injectionMw) {
    this.grid = grid;
    this.flow = flow;
    nodes = injectionMw.length;
    int lines = flow.topology.lines();
    flowMw = new double[lines][nodes];
    peakMw = new double[lines];
    for (int n = 0; n < nodes; n++) {
      double[] flows = grid.shiftedFlows(injectionMw[n]);
      for (int line = 0; line < lines; line++) {
        flowMw[line][n] = flows[line];
        if (Math.abs(flows[line]) > peakMw[line]) {
          peakMw[line] = Math.abs(flows[line]);
        }
      }
    }
    for (int[] out : flow.topology.outageLines) {
      for (int line : out) {
        highestPeakMw = Math.max(highestPeakMw, peakMw[line]);
      }
    }
    worstOutage = new int[nodes];
    worstFlowMw = new double[nodes];
    flowToBeatMw = new double[nodes];
    movedFlowMw = new double[nodes];
  }

  List<Overload> overloads(int[] lines, double toleranceMw) {
    List<Overload> overloads = new ArrayList<>();
    int[] secured = Arrays.stream(lines).filter(grid::hasEmergencyLimit).toArray();
    OutageFactors.Row[] largest =
        secured.length == 0 ? new OutageFactors.Row[0] : flow.outageFactors().largest(secured);
    for (int line : lines) {
      startIntact(line, toleranceMw);
      if (roomMw < Double.POSITIVE_INFINITY) {
        tryOutages(line, largest[line]);
        if (largest[line].rest > 0 && largest[line].rest * highestPeakMw > roomMw) {
          tryOutages(line, flow.outageFactors().all(line));
        }
      }
      for (int n = 0; n < nodes; n++) {
        double excessMw = Math.abs(worstFlowMw[n]) - grid.limitMw(line, worstOutage[n], n);
        if (excessMw > toleranceMw) {
          overloads.add(new Overload(line, worstOutage[n], n, worstFlowMw[n], excessMw));
        }
      }
    }
    return overloads;
  }

  private void startIntact(int line, double toleranceMw) {
    roomMw = Double.POSITIVE_INFINITY;
    for (int n = 0; n < nodes; n++) {
      double size = Math.abs(flowMw[line][n]);
      double excessMw = size - grid.limitMw(line, Grid.INTACT, n);
      worstOutage[n] = Grid.INTACT;
      worstFlowMw[n] = flowMw[line][n];
      flowToBeatMw[n] =
          grid.emergencyLimitMw(line, n)
              + (excessMw > toleranceMw ? excessMw + TIE_MW : toleranceMw);
      if (flowToBeatMw[n] - size < roomMw) {
        roomMw = flowToBeatMw[n] - size;
      }
    }
  }

  private void tryOutages(int line, OutageFactors.Row row) {
    int[][] outageLines = flow.topology.outageLines;
    int at = 0;
    for (int outage : row.outages) {
      int[] out = outageLines[outage];
      double reachMw = 0;
      for (int j = 0; j < out.length; j++) {
        reachMw += Math.abs(row.factors[at + j]) * peakMw[out[j]];
      }
      if (reachMw > roomMw) {
        double[] before = flowMw[line];
        for (int j = 0; j < out.length; j++) {
          move(before, row.factors[at + j], flowMw[out[j]]);
          before = movedFlowMw;
        }
        keepIfWorse(line, outage);
      }
      at += out.length;
    }
  }

  private void move(double[] before, double factor, double[] lost) {
    for (int n = 0; n < nodes; n++) {
      movedFlowMw[n] = before[n] + factor * lost[n];
    }
  }

  private void keepIfWorse(int line, int outage) {
    boolean changed = false;
    for (int n = 0; n < nodes; n++) {
      if (Math.abs(movedFlowMw[n]) > flowToBeatMw[n]) {
        worstOutage[n] = outage;
        worstFlowMw[n] = movedFlowMw[n];
        flowToBeatMw[n] = Math.abs(movedFlowMw[n]) + TIE_MW;
        changed = true;
      }
    }
    if (changed) {
      roomMw = Double.POSITIVE_INFINITY;
      for (int n = 0; n < nodes; n++) {
        roomMw = Math.min(roomMw, flowToBeatMw[n] - Math.abs(flowMw[line][n]));
      }
    }
  }
}
