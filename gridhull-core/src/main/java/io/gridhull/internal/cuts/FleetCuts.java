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
 * <p>Node p is the parent of i, S is a set of an island's units and S' the others. In place of the
 * load D, each row takes the end of the {@link Fleet}'s range that keeps it valid.
 */
public final class FleetCuts implements CutSource {
  /** A load must exceed a capacity by this share before it counts as needing another unit. */
  private static final double MARGIN = 1e-6;

  private final List<Fleet> fleets;

  private FleetCuts(List<Fleet> fleets) {
    this.fleets = fleets;
  }

  /** Returns the cuts for a case on a tree with a power balance, and none for any other. */
  public static CutSource of(Case system) {
    boolean applies = !system.horizon().isChain() && system.marketPrice().isEmpty();
    return new FleetCuts(applies ? Fleet.of(system) : List.of());
  }

  /** (20*): enough units are on at i to serve its parent and each of its children. */
  @Override
  public List<Cut> staticRows() {
    var rows = new ArrayList<Cut>();
    for (Fleet fleet : fleets) {
      Periods periods = fleet.periods();
      for (int i = 1; i <= periods.count(); i++) {
        int needed = i == 1 ? 0 : unitsNeeded(fleet, periods.parent(i), Limits::B);
        for (int index = 0; index < periods.childCount(i); index++) {
          needed = Math.max(needed, unitsNeeded(fleet, periods.child(i, index), Limits::A));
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

  /** Counts the units that must exceed their switching cap at j, and so be on next to j. */
  private static int unitsNeeded(Fleet fleet, int j, ToDoubleFunction<Limits> cap) {
    List<Limits> all = fleet.units().stream().map(UnitView::limits).toList();
    double missing = fleet.leastMw(j) - MARGIN * (1 + Math.abs(fleet.leastMw(j)));
    missing -= all.stream().mapToDouble(unit -> unit.minMw() + cap.applyAsDouble(unit)).sum();
    double[] extra = all.stream().mapToDouble(u -> u.K() - cap.applyAsDouble(u)).sorted().toArray();
    int needed = 0;
    while (missing > 0 && needed < extra.length) {
      missing -= extra[extra.length - ++needed];
    }
    return needed;
  }

  @Override
  public List<Cut> separate(Point point, double toleranceMw) {
    var cuts = new ArrayList<Cut>();
    for (Fleet fleet : fleets) {
      List<Part> parts = fleet.units().stream().map(v -> new Part(new Trace(v, point))).toList();
      for (int i = 2; i <= fleet.periods().count(); i++) {
        ramps(fleet, parts, i, toleranceMw).ifPresent(cuts::add);
        cover(fleet, parts, i, toleranceMw).ifPresent(cuts::add);
      }
    }
    return cuts;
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
   * <pre>Σ(S) p[i] ≥ C (1 - Σ(S') Y(i,0)),    C = D(i) - Σ(S) min - Σ(S') (min + A) ≥ 0</pre>
   *
   * <p>The choice of S does not split by unit. The units enter S' in increasing order of Y(i,0).
   */
  private static Optional<Cut> cover(Fleet fleet, List<Part> parts, int i, double toleranceMw) {
    List<Part> order =
        parts.stream().sorted(Comparator.comparingDouble(part -> part.x.steady(i, 0))).toList();
    double uncovered = fleet.leastMw(i) - parts.stream().mapToDouble(u -> u.limits.minMw()).sum();
    double output = parts.stream().mapToDouble(part -> part.x.p(i)).sum();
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
    var cut = new CutBuilder();
    double constant = constants[best.index()];
    cut.add(constant);
    for (int k = 0; k < order.size(); k++) {
      Row row = order.get(k).row.left().atMost();
      (k <= best.index() ? row.steady(constant, i, 0) : row.p(1, i)).addTo(cut);
    }
    return Optional.of(cut.build("fleet19"));
  }

  /** One unit's terms in a row over the fleet. */
  private static final class Part {
    final Trace x;
    final Limits limits;
    final Row row;

    Part(Trace x) {
      this.x = x;
      limits = x.view().limits();
      row = new Row(x, 0);
    }

    /** In S: hi[i] - p[p] + rm[i] ≤ min y[p] + (2V - min) y[i] - (2V-W) u[i]. */
    Row rampInside(int p, int i) {
      double band = 2 * limits.ramp();
      row.left().hi(1, i).p(-1, p).rm(1, i).atMost().y(limits.minMw(), p);
      return row.y(band - limits.minMw(), i).u(limits.switchCap() - band, i);
    }

    /** In S': rm[i] ≤ (min + W) y[p] - min y[i] + (V-W) Y(i,0). */
    Row rampOutside(int p, int i) {
      row.left().rm(1, i).atMost().y(limits.minMw() + limits.switchCap(), p);
      return row.y(-limits.minMw(), i).steady(limits.ramp() - limits.switchCap(), i, 0);
    }
  }
}
