package io.gridhull.internal.extended.graph;

import io.gridhull.model.CostCurve;
import io.gridhull.model.Horizon;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * A finite set of outputs that holds every vertex of a unit's dispatch polytopes.
 *
 * <p>At a vertex each output is tied, by a chain of tight ramps, to a limit, a cap, a breakpoint of
 * the cost or the initial output. The chain may go up or down, and on a tree through a fork, so it
 * has up to 2T links. The sets (15) and (17) that Guan, Pan and Zhou print miss some of these.
 */
final class OutputLevels {
  /** Outputs closer than this, in MW, are one. */
  static final double SAME_MW = 1e-7;

  /** The search ends once it has found more. */
  static final int MOST = 2000;

  private final NavigableSet<Double> levels = new TreeSet<>();
  private final double lowestMw;
  private final double highestMw;
  private List<Double> newest = new ArrayList<>();

  OutputLevels(ThermalUnit unit, Horizon horizon) {
    lowestMw = unit.curves().stream().mapToDouble(CostCurve::minMw).min().orElseThrow();
    highestMw = unit.curves().stream().mapToDouble(CostCurve::maxMw).max().orElseThrow();
    for (CostCurve curve : unit.curves()) {
      for (int i = 0; i < curve.points(); i++) {
        add(curve.pointMw(i));
      }
    }
    for (int n = 0; n < horizon.nodes(); n++) {
      add(unit.startCapMw().at(n));
      add(unit.stopCapMw().at(n));
      add(unit.stopCapWithSpinningMw().at(n));
    }
    if (unit.initialStatus().isOn()) {
      add(unit.initialMw() + unit.rampUpMw());
      add(unit.initialMw() - unit.rampDownMw());
    }
    int links = (horizon.isChain() ? 1 : 2) * horizon.steps();
    for (int link = 0; link < links && !newest.isEmpty() && levels.size() <= MOST; link++) {
      List<Double> ends = newest;
      newest = new ArrayList<>();
      for (double end : ends) {
        for (double ramp : new double[] {unit.rampUpMw(), unit.rampDownMw()}) {
          add(end + ramp);
          add(end - ramp);
        }
      }
    }
  }

  private void add(double mw) {
    if (mw >= lowestMw && mw <= highestMw && between(mw, mw).isEmpty()) {
      levels.add(mw);
      newest.add(mw);
    }
  }

  int size() {
    return levels.size();
  }

  /** Returns the levels in a closed range, which may be empty. */
  NavigableSet<Double> between(double fromMw, double toMw) {
    double from = fromMw - SAME_MW;
    double to = toMw + SAME_MW;
    return from > to ? new TreeSet<>() : levels.subSet(from, true, to, true);
  }

  /** Returns the number of pairs of levels that the ramps allow in consecutive steps. */
  long rampPairs(ThermalUnit unit) {
    return levels.stream()
        .mapToLong(mw -> between(mw - unit.rampDownMw(), mw + unit.rampUpMw()).size())
        .sum();
  }
}
