package io.gridhull.internal.verify;

import io.gridhull.internal.network.Grid;
import io.gridhull.model.Case;
import io.gridhull.model.Line;
import java.util.Arrays;

/**
 * The flows on a case's lines. A phase shift acts as a withdrawal at one end and an injection at
 * the other.
 */
final class Flows {
  private final Grid grid;

  /** What the grid itself gives for no injection. */
  private final double[] offsetMw;

  /** What the phase shifts alone cause. */
  private final double[] loopMw;

  Flows(Case system, Grid grid) {
    this.grid = grid;
    double[] injectionMw = new double[system.buses().size()];
    offsetMw = grid.flows(injectionMw);
    for (Line line : system.lines()) {
      injectionMw[grid.busIndex(line.source())] -= line.phaseShiftMw();
      injectionMw[grid.busIndex(line.target())] += line.phaseShiftMw();
    }
    loopMw = caused(injectionMw);
    Arrays.setAll(loopMw, l -> loopMw[l] + system.lines().get(l).phaseShiftMw());
  }

  /** Returns the change of each line's flow that some injections cause. */
  double[] caused(double[] injectionMw) {
    double[] mw = grid.flows(injectionMw);
    Arrays.setAll(mw, l -> mw[l] - offsetMw[l]);
    return mw;
  }

  double[] intact(double[] injectionMw) {
    double[] mw = caused(injectionMw);
    Arrays.setAll(mw, l -> mw[l] + loopMw[l]);
    return mw;
  }
}
