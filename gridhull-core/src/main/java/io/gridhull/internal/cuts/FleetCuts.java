package io.gridhull.internal.cuts;

import io.gridhull.model.Case;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The inequalities (18) to (20) over several units, from Huang, Pan and Guan, "Multistage
 * Stochastic Power Generation Scheduling Co-Optimizing Energy and Ancillary Services". A star marks
 * a corrected form; (21) is invalid.
 *
 * <p>Node p is the parent of i, S is a set of an island's units and S' the others. The paper's
 * units give exactly the load D. Here their total may lie anywhere in the {@link Fleet}'s range, so
 * a row takes for D the end that keeps it valid. (19*) and (20*) may also take the upper end, if
 * they credit the deficit by which the total falls short of it. That form cuts where load could be
 * shed but is not.
 */
public final class FleetCuts implements CutSource {
  /** A load must exceed a capacity by this share before it counts as needing another unit. */
  private static final double MARGIN = 1e-6;

  private final List<Fleet> fleets;

  private FleetCuts(List<Fleet> fleets) {
    this.fleets = fleets;
  }

  /**
   * Returns the cuts for a case on a tree whose islands balance alone, with no unit that is out or
   * gives output while off; none for any other.
   */
  public static CutSource of(Case system) {
    boolean applies =
        !system.horizon().isChain()
            && system.marketPrice().isEmpty()
            && system.links().isEmpty()
            && system.thermalUnits().stream()
                .allMatch(
                    unit ->
                        CutLimits.describe(system, unit) && unit.shutdownTrajectoryMw().isEmpty());
    return new FleetCuts(applies ? Fleet.of(system) : List.of());
  }

  /** (20*): enough units are on at i to serve its parent and each of its children. */
  @Override
  public List<Cut> staticRows() {
    var rows = new ArrayList<Cut>();
    for (Fleet fleet : fleets) {
      Periods periods = fleet.periods();
      for (int i = 1; i <= periods.count(); i++) {
        int needed = i == 1 ? 0 : surelyNeeded(fleet, periods.parent(i), CutLimits::B);
        for (int index = 0; index < periods.childCount(i); index++) {
          needed = Math.max(needed, surelyNeeded(fleet, periods.child(i, index), CutLimits::A));
        }
        if (needed > 0) {
          var cut = new CutBuilder();
          cut.add(needed);
          for (UnitView unit : fleet.units()) {
            cut.add(-1, unit.unit(), Variable.ON, periods.node(i));
          }
          rows.add(cut.build("fleet20"));
        }
      }
    }
    return rows;
  }

  private static int surelyNeeded(Fleet fleet, int j, ToDoubleFunction<CutLimits> cap) {
    double loadMw = fleet.leastMw(j);
    return Need.of(fleet, loadMw - MARGIN * (1 + Math.abs(loadMw)), cap).units;
  }

  /**
   * How many units must exceed their switching cap to serve a load, and so be on in the period next
   * to it. Each one fewer leaves at least {@code deficitMw} more unserved.
   */
  private record Need(int units, double deficitMw) {
    static Need of(Fleet fleet, double loadMw, ToDoubleFunction<CutLimits> cap) {
      List<CutLimits> all = fleet.units().stream().map(UnitView::limits).toList();
      double missing =
          loadMw - all.stream().mapToDouble(u -> u.minMw() + cap.applyAsDouble(u)).sum();
      double[] extra =
          all.stream().mapToDouble(u -> u.K() - cap.applyAsDouble(u)).sorted().toArray();
      var need = new Need(0, 0);
      for (int k = extra.length - 1; k >= 0 && missing > 0; k--) {
        need = new Need(need.units + 1, Math.min(missing, extra[k]));
        missing -= extra[k];
      }
      return need;
    }
  }

  @Override
  public List<Cut> separate(Point point, double toleranceMw) {
    var cuts = new ArrayList<Cut>();
    for (Fleet fleet : fleets) {
      List<Part> parts = fleet.units().stream().map(v -> new Part(new Trace(v, point))).toList();
      for (int i = 2; i <= fleet.periods().count(); i++) {
        ramps(fleet, parts, i, toleranceMw).ifPresent(cuts::add);
        int p = fleet.periods().parent(i);
        cover(parts, i, fleet.leastMw(i), Deficit.NONE, toleranceMw).ifPresent(cuts::add);
        if (fleet.leastMw(i) < fleet.mostMw(i)) {
          Deficit deficit = Deficit.at(fleet, parts, i);
          cover(parts, i, fleet.mostMw(i), deficit, toleranceMw).ifPresent(cuts::add);
          Need starting = Need.of(fleet, fleet.mostMw(i), CutLimits::A);
          count(parts, p, starting, deficit, toleranceMw).ifPresent(cuts::add);
        }
        if (fleet.leastMw(p) < fleet.mostMw(p)) {
          Need stopping = Need.of(fleet, fleet.mostMw(p), CutLimits::B);
          count(parts, i, stopping, Deficit.at(fleet, parts, p), toleranceMw).ifPresent(cuts::add);
        }
      }
    }
    return cuts.stream().distinct().toList();
  }

  /** (20*) with a deficit: deficitMw × (units - Σ y[i]) ≤ the deficit next to i. */
  private static Optional<Cut> count(
      List<Part> parts, int i, Need need, Deficit deficit, double toleranceMw) {
    double on = parts.stream().mapToDouble(part -> part.x.y(i)).sum();
    if (need.deficitMw == 0 || need.deficitMw * (need.units - on) - deficit.mw() <= toleranceMw) {
      return Optional.empty();
    }
    CutBuilder cut = deficit.credited();
    cut.add(need.deficitMw * need.units);
    parts.forEach(part -> part.row.left().atMost().y(need.deficitMw, i).addTo(cut));
    return Optional.of(cut.build("fleet20"));
  }

  /** (18), with each unit on the side where it adds more to the violation. */
  private static Optional<Cut> ramps(Fleet fleet, List<Part> parts, int i, double toleranceMw) {
    int p = fleet.periods().parent(i);
    double rise = fleet.mostMw(i) - fleet.leastMw(p);
    double violation = -rise;
    for (Part part : parts) {
      double outside = part.rampOutside(p, i).violation();
      if (part.rampInside(p, i).violation() < outside) {
        part.rampOutside(p, i);
      }
      violation += part.row.violation();
    }
    if (violation <= toleranceMw) {
      return Optional.empty();
    }
    var cut = new CutBuilder();
    cut.add(-rise);
    parts.forEach(part -> part.row.addTo(cut));
    return Optional.of(cut.build("fleet18"));
  }

  /**
   * (19*): if no unit of S' stays on into i, S' gives at most its start-up caps.
   *
   * <pre>
   * Σ(S) p[i] + deficit ≥ C (1 - Σ(S') Y(i,0)),    C = D(i) - Σ(S) min - Σ(S') (min + A) ≥ 0</pre>
   *
   * <p>The choice of S does not split by unit. The units enter S' in increasing order of Y(i,0).
   */
  private static Optional<Cut> cover(
      List<Part> parts, int i, double loadMw, Deficit deficit, double toleranceMw) {
    List<Part> order =
        parts.stream().sorted(Comparator.comparingDouble(part -> part.x.steady(i, 0))).toList();
    double uncovered = loadMw - parts.stream().mapToDouble(u -> u.limits.minMw()).sum();
    double output = deficit.mw() + parts.stream().mapToDouble(part -> part.x.p(i)).sum();
    double staying = 0;
    var best = new Least();
    double[] constants = new double[order.size()];
    for (int last = 0; last < order.size(); last++) {
      Part part = order.get(last);
      uncovered -= part.limits.A();
      output -= part.x.p(i);
      staying += part.x.steady(i, 0);
      constants[last] = uncovered;
      if (uncovered > 0) {
        best.offer(last, output - uncovered * (1 - staying));
      }
    }
    if (!best.exists() || -best.value() <= toleranceMw) {
      return Optional.empty();
    }
    CutBuilder cut = deficit.credited();
    double constant = constants[best.index()];
    cut.add(constant);
    for (int k = 0; k < order.size(); k++) {
      CutRow row = order.get(k).row.left().atMost();
      (k <= best.index() ? row.steady(constant, i, 0) : row.p(1, i)).addTo(cut);
    }
    return Optional.of(cut.build("fleet19"));
  }

  /** The most that some units can be asked for in a period, less what they give; not negative. */
  private record Deficit(double mostMw, List<Part> parts, int period) {
    static final Deficit NONE = new Deficit(0, List.of(), 0);

    static Deficit at(Fleet fleet, List<Part> parts, int period) {
      return new Deficit(fleet.mostMw(period), parts, period);
    }

    double mw() {
      return mostMw - parts.stream().mapToDouble(part -> part.output(period).violation()).sum();
    }

    /** Begins a cut that has the deficit on its right side. */
    CutBuilder credited() {
      var cut = new CutBuilder();
      cut.add(-mostMw);
      parts.forEach(part -> part.output(period).addTo(cut));
      return cut;
    }
  }

  /** One unit's terms in a row over the fleet. */
  private static final class Part {
    final Trace x;
    final CutLimits limits;
    final CutRow row;

    Part(Trace x) {
      this.x = x;
      limits = x.view().limits();
      row = new CutRow(x, 0);
    }

    CutRow output(int i) {
      return row.left().p(1, i).y(limits.minMw(), i);
    }

    /** In S: hi[i] - p[p] + rm[i] ≤ min y[p] + (2V - min) y[i] - (2V-W) u[i]. */
    CutRow rampInside(int p, int i) {
      double band = 2 * limits.ramp();
      row.left().hi(1, i).p(-1, p).rm(1, i).atMost().y(limits.minMw(), p);
      return row.y(band - limits.minMw(), i).u(limits.switchCap() - band, i);
    }

    /** In S': rm[i] ≤ (min + W) y[p] - min y[i] + (V-W) Y(i,0). */
    CutRow rampOutside(int p, int i) {
      row.left().rm(1, i).atMost().y(limits.minMw() + limits.switchCap(), p);
      return row.y(-limits.minMw(), i).steady(limits.ramp() - limits.switchCap(), i, 0);
    }
  }
}
