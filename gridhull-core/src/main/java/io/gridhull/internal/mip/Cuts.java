package io.gridhull.internal.mip;

import io.gridhull.internal.cuts.Cut;
import io.gridhull.internal.cuts.CutSource;
import io.gridhull.internal.cuts.FleetCuts;
import io.gridhull.internal.cuts.Point;
import io.gridhull.internal.cuts.UnitCuts;
import io.gridhull.internal.cuts.Variable;
import io.gridhull.internal.device.thermal.ThermalDevice;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * The papers' inequalities, written on a program's columns.
 *
 * <p>Identical units share the columns of their mean. A cut holds for that too, since it holds for
 * every way of swapping the units' schedules.
 */
final class Cuts {
  private static final double ROOT_TOLERANCE_MW = 1e-5;
  private static final double TREE_TOLERANCE_MW = 1e-2;
  private static final int MOST_IN_TREE = 50;

  private record Source(int scenario, CutSource cuts) {}

  /** The inequality {@code excess <= 0}, and how far the point that gave it lies outside. */
  private record Found(Cut cut, Expr excess, double distance) {}

  private final LinearProgram lp;
  private final Map<Integer, ThermalDevice> units;
  private final List<Source> sources = new ArrayList<>();

  /** The family of each cut that is a row, by row. */
  private final Map<Integer, String> rows = new LinkedHashMap<>();

  private final Map<String, Integer> others = new TreeMap<>();

  /** Adds the standing rows for the devices given, by position among the thermal units. */
  Cuts(LinearProgram lp, Scenarios scenarios, Map<Integer, ThermalDevice> units) {
    this.lp = lp;
    this.units = new HashMap<>(units);
    for (int s = 0; s < scenarios.cases().size() && !units.isEmpty(); s++) {
      var system = scenarios.cases().get(s);
      Set<ThermalDevice> seen = new HashSet<>();
      for (var unit : new TreeMap<>(units).entrySet()) {
        if (seen.add(unit.getValue()) && unit.getValue().integerColumns().length > 0) {
          sources.add(new Source(s, UnitCuts.of(system, unit.getKey())));
        }
      }
      if (units.size() == system.thermalUnits().size() && !system.horizon().isChain()) {
        sources.add(new Source(s, FleetCuts.of(system)));
      }
    }
    for (Source source : sources) {
      for (Cut cut : source.cuts().staticRows()) {
        int before = lp.rows();
        lp.requireAtMost(cut.family(), name(cut), excess(source.scenario(), cut), 0);
        if (lp.rows() > before) {
          others.merge(cut.family(), 1, Integer::sum);
        }
      }
    }
  }

  boolean isEmpty() {
    return sources.isEmpty();
  }

  /** Adds the cuts that a point violates, and returns their number. */
  int addViolated(double[] values) {
    List<Found> found = separate(values, ROOT_TOLERANCE_MW);
    for (Found each : found) {
      String family = each.cut().family();
      rows.put(
          lp.addRow(family, name(each.cut()), Double.NEGATIVE_INFINITY, each.excess(), 0), family);
    }
    return found.size();
  }

  /** Drops the cuts that the bound does not rest on, given the duals of the program as it is. */
  void keepBinding(double[] duals) {
    List<Integer> idle = rows.keySet().stream().filter(row -> Math.abs(duals[row]) < 1e-9).toList();
    idle.forEach(lp::dropRow);
    idle.forEach(rows::remove);
  }

  /** Returns the deepest cuts that a point violates, for the solver to add itself. */
  List<Expr> separateInTree(double[] values) {
    List<Found> deepest =
        separate(values, TREE_TOLERANCE_MW).stream()
            .sorted(Comparator.comparingDouble(found -> -found.distance()))
            .limit(MOST_IN_TREE)
            .toList();
    deepest.forEach(found -> others.merge(found.cut().family(), 1, Integer::sum));
    return deepest.stream().map(Found::excess).toList();
  }

  /** Returns the number of cuts in use, by family. */
  Map<String, Integer> counts() {
    Map<String, Integer> counts = new TreeMap<>(others);
    rows.values().forEach(family -> counts.merge(family, 1, Integer::sum));
    return counts;
  }

  private List<Found> separate(double[] values, double toleranceMw) {
    List<Found> found = new ArrayList<>();
    for (Source source : sources) {
      int s = source.scenario();
      Point point = (unit, variable, node) -> variable(s, unit, variable, node).valueAt(values);
      for (Cut cut : source.cuts().separate(point, toleranceMw)) {
        double norm =
            Math.sqrt(
                cut.terms().stream().mapToDouble(t -> t.coefficient() * t.coefficient()).sum());
        found.add(new Found(cut, excess(s, cut), cut.violation(point) / norm));
      }
    }
    return found;
  }

  /** Names the cut's row after the unit of its first term, and returns that term's node. */
  private int name(Cut cut) {
    lp.owner(cut.terms().isEmpty() ? "" : device(cut.terms().get(0).unit()).name());
    return cut.terms().isEmpty() ? 0 : cut.terms().get(0).node();
  }

  private Expr excess(int scenario, Cut cut) {
    Expr sum = Expr.of(Expr.ONE, -cut.upper());
    for (Cut.Term term : cut.terms()) {
      sum.add(variable(scenario, term.unit(), term.variable(), term.node()), term.coefficient());
    }
    return sum;
  }

  private ThermalDevice device(int unit) {
    return Objects.requireNonNull(units.get(unit));
  }

  private Expr variable(int scenario, int unit, Variable variable, int node) {
    ThermalDevice device = device(unit);
    return switch (variable) {
      case ON -> Expr.of(device.commitment().on(node));
      case START -> Expr.of(device.commitment().start(node));
      case OUTPUT -> device.dispatch(scenario).output(node);
      case SPINNING -> device.dispatch(scenario).reserve(ReserveType.SPINNING, node);
      case REGULATION_UP -> device.dispatch(scenario).reserve(ReserveType.REGULATION_UP, node);
      case REGULATION_DOWN -> device.dispatch(scenario).reserve(ReserveType.REGULATION_DOWN, node);
    };
  }
}
