package io.gridhull.internal.cuts;

import io.gridhull.model.Case;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** Every family that is valid for one thermal unit, on a chain or on a tree. */
public final class UnitCuts implements CutSource {
  /** Members of different families at one period mostly cut off the same thing. */
  private static final int CUTS_PER_PERIOD = 3;

  private static final double INTEGRALITY = 1e-7;

  /** Families, and the view of the unit in which they are written. */
  record Group(UnitView view, List<BiFunction<Trace, CutRow, Family>> families) {
    /** Returns the best member of each name, for the periods chosen, most violated first. */
    List<Cut> separate(
        Point point, double toleranceMw, IntPredicate chosen, int perPeriod, Predicate<Cut> isNew) {
      var trace = new Trace(view, point);
      var row = new CutRow(trace, toleranceMw);
      List<Family> active = families.stream().map(family -> family.apply(trace, row)).toList();
      var cuts = new ArrayList<Cut>();
      for (int t = 1; t <= view.periods().count(); t++) {
        if (chosen.test(t)) {
          for (Family family : active) {
            family.separate(t);
          }
          row.take()
              .filter(cut -> !cut.terms().isEmpty())
              .filter(isNew)
              .limit(perPeriod)
              .forEach(cuts::add);
        }
      }
      return cuts;
    }
  }

  private final Case system;
  private final UnitView view;
  private final List<Group> groups = new ArrayList<>();

  private UnitCuts(Case system, int position) {
    this.system = system;
    ThermalUnit unit = system.thermalUnits().get(position);
    CutLimits limits = CutLimits.of(system, unit);
    view = UnitView.of(system, position, limits);
    if (limits.K() == 0 || !CutLimits.describe(system, unit)) {
      return;
    }
    if (!system.horizon().isChain()) {
      add(limits, List.of(TreeHulls::new, PathFamilies::new, ClosedForms::new));
      if (limits.switchCap() <= limits.ramp()) {
        add(limits, List.of(BranchFamilies::new));
      } else {
        add(
            limits.withRampRaisedToSwitchCap(),
            List.of(TreeHulls::new, PathFamilies::new, BranchFamilies::new));
      }
    } else if (limits.isSymmetric()) {
      add(
          limits,
          List.of(
              ChainHulls::new,
              RegulationFamilies::new,
              RampingFamilies::new,
              ClosedForms::new,
              RunBounds::new));
    } else {
      add(limits, List.of(ChainHulls::new, ClosedForms::new, RunBounds::new));
    }
    if (limits.upward().size() > 1) {
      // Only spinning reserve counts before a stop, so on its own it has a lower E.
      CutLimits spinning = CutLimits.of(system, unit, List.of(Variable.SPINNING));
      if (spinning.E() < limits.E()) {
        add(
            spinning,
            system.horizon().isChain()
                ? List.of(ClosedForms::new, RunBounds::new)
                : List.of(ClosedForms::new));
      }
    }
  }

  /** Returns the cuts for the unit at this position among the case's thermal units. */
  public static CutSource of(Case system, int unit) {
    return new UnitCuts(system, unit);
  }

  private void add(CutLimits limits, List<BiFunction<Trace, CutRow, Family>> families) {
    groups.add(new Group(UnitView.of(system, view.unit(), limits), families));
  }

  List<Group> groups() {
    return groups;
  }

  /** Returns G20, the bound on the two reserves together, which no ramp row implies. */
  @Override
  public List<Cut> staticRows() {
    CutLimits limits = view.limits();
    if (groups.isEmpty()
        || !limits.hasUpward()
        || !limits.downward()
        || limits.RU() + limits.RD() >= limits.K()) {
      return List.of();
    }
    var trace = new Trace(view, (unit, variable, node) -> 0);
    var row = new CutRow(trace, Double.NEGATIVE_INFINITY);
    var forms = new ClosedForms(trace, row);
    var rows = new ArrayList<Cut>();
    for (int t = 2; t <= view.periods().count(); t++) {
      forms.reserveBand(t);
      row.take().forEach(rows::add);
    }
    return rows;
  }

  @Override
  public List<Cut> separate(Point point, double toleranceMw) {
    int[] fractional = fractionalUpTo(point);
    int last = fractional.length - 1;
    if (fractional[last] == 0) {
      return List.of();
    }
    // A cut whose periods all have a whole status is met, since the point is feasible there.
    int span = view.limits().reach() + view.limits().L() + 2;
    IntPredicate nearFraction =
        system.horizon().isChain()
            ? t -> fractional[Math.min(last, t + span)] > fractional[Math.max(0, t - span - 1)]
            : t -> true;
    var seen = new HashSet<Cut>();
    Predicate<Cut> isNew = cut -> seen.add(new Cut("", cut.terms(), cut.upper()));
    var cuts = new ArrayList<Cut>();
    for (Group group : groups) {
      for (Cut cut : group.separate(point, toleranceMw, nearFraction, CUTS_PER_PERIOD, isNew)) {
        cuts.add(new Cut(cut.family().split(":", -1)[0], cut.terms(), cut.upper()));
      }
    }
    return cuts;
  }

  /** Counts the periods with a fractional status or start, up to each period. */
  private int[] fractionalUpTo(Point point) {
    int[] count = new int[view.periods().count() + 1];
    for (int t = 1; t < count.length; t++) {
      boolean whole =
          isWhole(view.value(point, UnitView.Symbol.Z, t))
              && isWhole(view.value(point, UnitView.Symbol.U, t));
      count[t] = count[t - 1] + (whole ? 0 : 1);
    }
    return count;
  }

  private static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) <= INTEGRALITY;
  }
}
