package io.gridhull.internal.mip;

import io.gridhull.internal.device.thermal.ThermalDevice;
import io.gridhull.internal.device.thermal.ThermalDispatch;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Horizon;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Scenarios;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Lets units with nearly the same costs be counted as identical, without overstating any cost.
 *
 * <p>Each class is written as copies of a base unit. What member j costs beyond it is at least a
 * line {@code a[j] + b[j] p} in its output p above the minimum. At each node, the class's running
 * units and output are shared out among the members, who pay those lines:
 *
 * <pre>Σ u[j] = count      Σ p[j] = output      0 ≤ p[j] ≤ K u[j] ≤ K</pre>
 */
final class Surcharges {
  /** A cost per step that is linear in the output above the minimum. */
  private record Line(double atMinimum, double slope) {}

  /** One member's columns at a node. */
  private record Share(int on, int aboveMin) {}

  /** With more units times nodes, the members' own ramps slow the LP by more than they gain. */
  private static final int MOST_WITH_RAMPS = 2000;

  private Surcharges() {}

  /** Returns the problem with each unit replaced by its class's base unit. */
  static Scenarios levelled(Scenarios scenarios, List<List<Integer>> classes) {
    List<Case> cases = new ArrayList<>();
    for (Case system : scenarios.cases()) {
      List<ThermalUnit> units = new ArrayList<>(system.thermalUnits());
      for (List<Integer> members : classes) {
        List<ThermalUnit> own = members.stream().map(units::get).toList();
        List<CostCurve> curves =
            IntStream.range(0, own.get(0).curves().size()).mapToObj(n -> flattest(own, n)).toList();
        List<ReserveOffer> offers =
            IntStream.range(0, own.get(0).reserveOffers().size())
                .mapToObj(i -> cheapestOffer(own, i))
                .toList();
        SwitchingCost startup = least(own, ThermalUnit::startupCost);
        SwitchingCost shutdown = least(own, ThermalUnit::shutdownCost);
        members.forEach(
            g ->
                units.set(
                    g,
                    units.get(g).toBuilder()
                        .curves(curves)
                        .reserveOffers(offers)
                        .startupCost(startup)
                        .shutdownCost(shutdown)
                        .build()));
      }
      cases.add(system.toBuilder().thermalUnits(units).build());
    }
    return Scenarios.of(cases);
  }

  private static CostCurve flattest(List<ThermalUnit> units, int node) {
    return units.stream()
        .map(unit -> unit.curve(node))
        .min(
            Comparator.comparingDouble(CostCurve::quadraticCoefficient)
                .thenComparingDouble(curve -> curve.costAt(curve.maxMw())))
        .orElseThrow();
  }

  private static ReserveOffer cheapestOffer(List<ThermalUnit> units, int offer) {
    return units.stream()
        .map(unit -> unit.reserveOffers().get(offer))
        .min(Comparator.comparingDouble(ReserveOffer::costPerMw))
        .orElseThrow();
  }

  private static SwitchingCost least(
      List<ThermalUnit> units, Function<ThermalUnit, SwitchingCost> of) {
    SwitchingCost first = of.apply(units.get(0));
    return SwitchingCost.of(
            IntStream.range(0, first.entries()).map(first::delaySteps).toArray(),
            IntStream.range(0, first.entries())
                .mapToDouble(
                    i ->
                        units.stream()
                            .mapToDouble(unit -> of.apply(unit).cost(i))
                            .min()
                            .orElseThrow())
                .toArray())
        .withFuelMmbtu(IntStream.range(0, first.entries()).mapToDouble(first::fuelMmbtu).toArray());
  }

  /** Adds the surcharges of one class, whose device was written from the levelled problem. */
  static void add(
      LinearProgram lp, Scenarios scenarios, List<Integer> members, ThermalDevice device) {
    boolean withRamps =
        (long) scenarios.cases().get(0).thermalUnits().size()
                * scenarios.horizon().nodes()
                * scenarios.cases().size()
            <= MOST_WITH_RAMPS;
    for (int s = 0; s < scenarios.cases().size(); s++) {
      List<ThermalUnit> units =
          members.stream().map(scenarios.cases().get(s).thermalUnits()::get).toList();
      if (units.stream().map(ThermalUnit::curves).distinct().count() == 1) {
        continue;
      }
      Horizon horizon = scenarios.horizon();
      List<List<Share>> shares = new ArrayList<>();
      for (int n = 0; n < horizon.nodes(); n++) {
        double weight = scenarios.probability(s) * horizon.probability(n);
        shares.add(
            addNode(
                lp, units, n, weight, device.commitment().on(n), device.dispatch(s).aboveMin(n)));
        for (int j = 0; withRamps && n > 0 && j < units.size(); j++) {
          addRamps(
              lp,
              device.dispatch(s),
              horizon.parent(n),
              n,
              shares.get(horizon.parent(n)).get(j),
              shares.get(n).get(j));
        }
      }
    }
  }

  /**
   * With RU raised to A if need be, {@code p[n] - p[parent] ≤ A u[n] + (RU - A) u[parent]}; and
   * down likewise.
   */
  private static void addRamps(
      LinearProgram lp, ThermalDispatch limits, int parent, int n, Share before, Share now) {
    Expr rise = Expr.of(now.aboveMin()).add(before.aboveMin(), -1);
    if (limits.riseMw(n) < limits.rangeMw(n)) {
      Expr row = rise.copy().add(now.on(), -limits.startMw(n));
      lp.requireAtMost(
          "member_ramp_up",
          n,
          row.add(before.on(), -Math.max(0, limits.riseMw(n) - limits.startMw(n))),
          0);
    }
    if (limits.fallMw(n) < limits.rangeMw(parent)) {
      Expr row = Expr.of(before.on(), -limits.stopMw(n)).add(rise, -1);
      lp.requireAtMost(
          "member_ramp_down",
          n,
          row.add(now.on(), -Math.max(0, limits.fallMw(n) - limits.stopMw(n))),
          0);
    }
  }

  private static List<Share> addNode(
      LinearProgram lp,
      List<ThermalUnit> units,
      int n,
      double weight,
      int meanOn,
      int meanAboveMin) {
    List<Share> shares = new ArrayList<>();
    CostCurve base = flattest(units, n);
    double rangeMw = base.maxMw() - base.minMw();
    Expr running = Expr.of(meanOn, -units.size());
    Expr output = Expr.of(meanAboveMin, -units.size());
    for (ThermalUnit unit : units) {
      Line line = below(unit.curve(n), base);
      int on = meanOn < 0 ? meanOn : lp.addColumn("member_on", n, 0, 1, 0);
      int aboveMin =
          meanAboveMin == Expr.ZERO
              ? Expr.ZERO
              : lp.addColumn("member_above_min", n, 0, rangeMw, weight * line.slope());
      lp.addCost(Expr.of(on), weight * line.atMinimum());
      lp.requireAtMost("member_limit", n, Expr.of(aboveMin).add(on, -rangeMw), 0);
      running.add(on, 1);
      output.add(aboveMin, 1);
      shares.add(new Share(on, aboveMin));
    }
    lp.require("members_on", n, 0, running, 0);
    lp.require("members_above_min", n, 0, output, 0);
    return shares;
  }

  /**
   * Returns a line under {@code curve - base}, which have the same points: the chord, lowered until
   * it is under each point, and then by the most that the difference can sag between two of them.
   */
  private static Line below(CostCurve curve, CostCurve base) {
    double minMw = base.minMw();
    double rangeMw = base.maxMw() - minMw;
    double atMinimum = curve.costAt(minMw) - base.costAt(minMw);
    double slope =
        rangeMw == 0
            ? 0
            : (curve.costAt(base.maxMw()) - base.costAt(base.maxMw()) - atMinimum) / rangeMw;
    double widestMw = 0;
    for (int i = 1; i < base.points(); i++) {
      double mw = base.pointMw(i);
      atMinimum = Math.min(atMinimum, curve.costAt(mw) - base.costAt(mw) - slope * (mw - minMw));
      widestMw = Math.max(widestMw, mw - base.pointMw(i - 1));
    }
    double sag =
        (curve.quadraticCoefficient() - base.quadraticCoefficient()) * widestMw * widestMw / 4;
    return new Line(atMinimum - sag, slope);
  }
}
