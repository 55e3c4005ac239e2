package io.gridhull.internal.network;

import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Line;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Turns the overload penalty of a line that carries one thermal unit's output alone into a kink in
 * that unit's cost. As a row, the limit lets a relaxation run a fraction of the unit at full
 * output; as a cost, it scales with the unit's status.
 *
 * <p>The folded problem has the same schedules, and prices none above its true cost, so its bounds
 * are valid. The costs are equal unless load that is shed behind a folded line overloads it. Its
 * dual prices leave out the congestion of the folded lines.
 */
public final class LineFolding {
  /** A kink closer than this to another point is that point. */
  private static final double SAME_MW = 1e-9;

  private static final Series NO_LIMIT = Series.of(Double.POSITIVE_INFINITY);

  private final Scenarios original;
  private final List<List<SpurLine>> byScenario;
  private final Scenarios folded;

  private LineFolding(Scenarios original, List<List<SpurLine>> byScenario) {
    this.original = original;
    this.byScenario = byScenario;
    folded =
        byScenario.stream().allMatch(List::isEmpty)
            ? original
            : Scenarios.of(
                IntStream.range(0, byScenario.size())
                    .mapToObj(s -> fold(original.cases().get(s), byScenario.get(s)))
                    .toList());
  }

  /** Folds every line that can be folded. */
  public static LineFolding of(Scenarios scenarios) {
    return new LineFolding(scenarios, scenarios.cases().stream().map(Spurs::worthFolding).toList());
  }

  /** Returns the problem to solve, which is the given one if no line folds. */
  public Scenarios folded() {
    return folded;
  }

  /** Returns the names of the lines that are folded in some scenario. */
  public Set<String> lines() {
    return byScenario.stream()
        .flatMap(List::stream)
        .map(spur -> spur.line().name())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Returns the folded lines whose overload is truly higher than the folded problem makes it. */
  public Set<String> mispriced(List<Schedule> schedules) {
    Set<String> names = new TreeSet<>();
    for (int s = 0; s < byScenario.size(); s++) {
      for (SpurLine spur : byScenario.get(s)) {
        if (spur.isMispriced(schedules.get(s))) {
          names.add(spur.line().name());
        }
      }
    }
    return names;
  }

  /** Returns this folding with the named lines left as lines. */
  public LineFolding without(Set<String> names) {
    return new LineFolding(
        original,
        byScenario.stream()
            .map(all -> all.stream().filter(spur -> !names.contains(spur.line().name())).toList())
            .toList());
  }

  private static Case fold(Case system, List<SpurLine> spurs) {
    Set<Line> lines = spurs.stream().map(SpurLine::line).collect(Collectors.toSet());
    Map<ThermalUnit, List<SpurLine>> byUnit =
        spurs.stream().collect(Collectors.groupingBy(SpurLine::unit));
    int nodes = system.horizon().nodes();
    return system.toBuilder()
        .lines(system.lines().stream().map(l -> lines.contains(l) ? unlimited(l) : l).toList())
        .thermalUnits(
            system.thermalUnits().stream()
                .map(unit -> withPenalties(unit, byUnit.getOrDefault(unit, List.of()), nodes))
                .toList())
        .build();
  }

  private static Line unlimited(Line line) {
    return line.toBuilder().normalLimitMw(NO_LIMIT).emergencyLimitMw(NO_LIMIT).build();
  }

  private static ThermalUnit withPenalties(ThermalUnit unit, List<SpurLine> spurs, int nodes) {
    if (spurs.isEmpty()) {
      return unit;
    }
    List<CostCurve> curves =
        IntStream.range(0, nodes).mapToObj(n -> withPenalties(unit.curve(n), spurs, n)).toList();
    boolean constant = curves.stream().allMatch(curves.get(0)::equals);
    return unit.toBuilder().curves(constant ? curves.subList(0, 1) : curves).build();
  }

  private static CostCurve withPenalties(CostCurve curve, List<SpurLine> spurs, int node) {
    NavigableSet<Double> points = new TreeSet<>();
    IntStream.range(0, curve.points()).forEach(i -> points.add(curve.pointMw(i)));
    for (SpurLine spur : spurs) {
      for (double mw : spur.kinksMw(node)) {
        if (mw > curve.minMw()
            && mw < curve.maxMw()
            && points.subSet(mw - SAME_MW, true, mw + SAME_MW, true).isEmpty()) {
          points.add(mw);
        }
      }
    }
    CostCurve linear = curve.withQuadraticCoefficient(0);
    double[] mw = points.stream().mapToDouble(Double::doubleValue).toArray();
    double[] cost = new double[mw.length];
    for (int i = 0; i < mw.length; i++) {
      cost[i] = linear.costAt(mw[i]);
      for (SpurLine spur : spurs) {
        double excessMw = spur.excessMw(node, mw[i]);
        cost[i] += excessMw > SAME_MW ? spur.line().overloadPenalty().at(node) * excessMw : 0;
      }
    }
    CostCurve kinked =
        CostCurve.piecewise(mw, cost).withQuadraticCoefficient(curve.quadraticCoefficient());
    return curve.burnsFuel()
        ? kinked.withFuelMmbtu(
            Arrays.stream(mw).map(p -> Math.max(0, curve.fuelMmbtuAt(p))).toArray())
        : kinked;
  }
}
