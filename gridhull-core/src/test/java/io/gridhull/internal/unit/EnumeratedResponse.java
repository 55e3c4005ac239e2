package io.gridhull.internal.unit;

import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.util.List;

/** The oracle for a unit on a chain: every on/off pattern, each dispatched by a plain LP. */
final class EnumeratedResponse {
  /** The most by which the tangents understate one step's quadratic cost, per unit of curvature. */
  static final double TANGENT_ERROR = 0.25 * 0.25;

  private static final double INF = Double.POSITIVE_INFINITY;

  private EnumeratedResponse() {}

  static double best(Scenarios problem, DevicePrices prices, FixedStatus[] forced) {
    double best = INF;
    for (int pattern = 0; pattern < 1 << forced.length; pattern++) {
      boolean[] on = new boolean[forced.length];
      boolean allowed = true;
      ThermalUnit unit = problem.cases().get(0).thermalUnits().get(0);
      for (int t = 0; t < on.length; t++) {
        on[t] = (pattern >> t & 1) == 1;
        allowed &= forced[t] != (on[t] ? FixedStatus.OFF : FixedStatus.ON);
        allowed &= !(on[t] && unit.isOut(t));
      }
      best = allowed ? Math.min(best, value(problem, prices, on)) : best;
    }
    return best;
  }

  static double value(Scenarios problem, DevicePrices prices, boolean[] on) {
    double value = switching(problem, prices, on);
    for (int s = 0; s < problem.cases().size() && value < INF; s++) {
      value += whileOff(problem.cases().get(s), problem.probability(s), s * on.length, prices, on);
      value += dispatch(problem.cases().get(s), problem.probability(s), s * on.length, prices, on);
    }
    return value;
  }

  private static boolean wasOn(ThermalUnit unit, boolean[] on, int t) {
    return t > 0 ? on[t - 1] : unit.initialStatus().isFree() ? on[0] : unit.initialStatus().isOn();
  }

  private static double switching(Scenarios problem, DevicePrices prices, boolean[] on) {
    ThermalUnit unit = problem.cases().get(0).thermalUnits().get(0);
    double value = 0;
    int held = unit.initialStatus().steps();
    for (int t = 0; t < on.length; t++, held++) {
      value -= on[t] ? prices.on[t] : 0;
      if (on[t] != wasOn(unit, on, t)) {
        if (held < (on[t] ? unit.minDownSteps() : unit.minUpSteps()) && !unit.isOut(t)) {
          return INF;
        }
        SwitchingCost cost = on[t] ? unit.startupCost() : unit.shutdownCost();
        value += unit.isOut(t) ? 0 : cost.after(held);
        for (int s = 0; s < problem.cases().size(); s++) {
          double paid = problem.probability(s) * fuelPrice(problem.cases().get(s), t);
          value += (paid - prices.fuel[s * on.length + t]) * cost.fuelMmbtu(cost.entryAfter(held));
        }
        value -= on[t] ? prices.start[t] : prices.stop[t];
        held = 0;
      }
    }
    return value;
  }

  private static double fuelPrice(Case system, int t) {
    return system.fuels().isEmpty() ? 0 : system.fuels().get(0).pricePerMmbtu().at(t);
  }

  /** Trajectories, and non-spinning reserve in the other steps off. */
  private static double whileOff(
      Case system, double weight, int slot, DevicePrices prices, boolean[] on) {
    ThermalUnit unit = system.thermalUnits().get(0);
    boolean[] busy = on.clone();
    double value = 0;
    for (int t = 0; t < on.length; t++) {
      List<Double> path = on[t] ? unit.startupTrajectoryMw() : unit.shutdownTrajectoryMw();
      for (int j = 0; j < path.size() && on[t] != wasOn(unit, on, t); j++) {
        int at = on[t] ? t - path.size() + j : t + j;
        if (at < 0 || at >= on.length || unit.isOut(at)) {
          value += on[t] ? INF : 0;
          break;
        }
        busy[at] = true;
        value -= prices.energy[slot + at] * path.get(j);
      }
    }
    for (int t = 0; t < on.length; t++) {
      double room = busy[t] ? 0 : unit.nonSpinningMw(t);
      double best = 0;
      // The unit has at most two such offers, so try each of them first.
      for (int first = 0; first < 2; first++) {
        List<ReserveOffer> offers =
            unit.reserveOffers().stream().filter(o -> o.product().startsWith("idle")).toList();
        double left = room;
        double earned = 0;
        for (int i = 0; i < offers.size(); i++) {
          ReserveOffer offer = offers.get((first + i) % offers.size());
          double net = prices.reserve[index(system, offer)][slot + t] - weight * offer.costPerMw();
          double mw = net > 0 ? Math.min(left, offer.limitMw()) : 0;
          earned += net * mw;
          left -= mw;
        }
        best = Math.max(best, earned);
      }
      value -= best;
    }
    return value;
  }

  private static int index(Case system, ReserveOffer offer) {
    return system.reserves().stream().map(Reserve::name).toList().indexOf(offer.product());
  }

  private static double dispatch(
      Case system, double weight, int slot, DevicePrices prices, boolean[] on) {
    ThermalUnit unit = system.thermalUnits().get(0);
    var lp = new LinearProgram();
    Expr before = Expr.of(lp.addColumn("initial", 0, unit.initialMw(), unit.initialMw(), 0));
    Expr spinningBefore = Expr.zero();
    double constant = 0;
    for (int t = 0; t < on.length; t++) {
      if (!on[t]) {
        if (wasOn(unit, on, t) && !unit.isOut(t) && !(t == 0 && unit.initialPowerFree())) {
          atMost(lp, before, unit.stopCapMw().at(t));
          atMost(lp, before.copy().add(spinningBefore, 1), unit.stopCapWithSpinningMw().at(t));
        }
        continue;
      }
      int output = lp.addColumn("p", t, unit.minMw(t), unit.maxMw(t), -prices.energy[slot + t]);
      double perMmbtu = fuelPrice(system, t) - prices.fuel[slot + t] / weight;
      fuel(lp, unit.curve(t).priced(perMmbtu, unit.variableCostPerMw().at(t)), output, weight);
      constant -= prices.capacity[slot + t] * unit.availableMw(t);
      Expr high = Expr.of(output);
      Expr negatedLow = Expr.of(output, -1);
      spinningBefore = Expr.zero();
      for (ReserveOffer offer : unit.reserveOffers()) {
        int k = index(system, offer);
        double net = weight * offer.costPerMw() - prices.reserve[k][slot + t];
        int held = lp.addColumn("r", t, 0, offer.limitMw(), net);
        ReserveType type = system.reserves().get(k).type();
        double ramp = type == ReserveType.REGULATION_DOWN ? unit.rampDownMw() : unit.rampUpMw();
        if (type == ReserveType.NON_SPINNING) {
          atMost(lp, Expr.of(held), 0);
        } else if (system.reserves().get(k).responseMinutes() < INF) {
          atMost(lp, Expr.of(held), ramp * system.reserves().get(k).responseMinutes() / 60);
        }
        (type == ReserveType.REGULATION_DOWN ? negatedLow : high).add(held, 1);
        spinningBefore.add(held, type == ReserveType.SPINNING ? 1 : 0);
      }
      atMost(lp, high, unit.availableMw(t));
      atMost(lp, negatedLow, -unit.minMw(t));
      if (!wasOn(unit, on, t)) {
        atMost(lp, high, unit.startCapMw().at(t));
      } else if (t > 0 || (unit.initialStatus().isOn() && !unit.initialPowerFree())) {
        atMost(lp, high.add(before, -1), unit.rampUpMw());
        atMost(lp, negatedLow.add(before, 1), unit.rampDownMw(system.horizon(), t));
      }
      before = Expr.of(output);
    }
    try (LpSolver solver = LpSolver.highs(lp)) {
      return constant + solver.solveLp(Deadline.none()).objective();
    }
  }

  private static void fuel(LinearProgram lp, CostCurve curve, int output, double weight) {
    int linear =
        lp.addColumn("fuel", 0, curve.points() == 1 ? curve.pointCost(0) : -INF, INF, weight);
    for (int i = 0; i + 1 < curve.points(); i++) {
      double slope = curve.slope(i);
      atMost(
          lp,
          Expr.of(output, slope).add(linear, -1),
          slope * curve.pointMw(i) - curve.pointCost(i));
    }
    int square = lp.addColumn("square", 0, 0, INF, weight * curve.quadraticCoefficient());
    for (double p = curve.minMw();
        p < curve.maxMw() + 0.5 && curve.quadraticCoefficient() > 0;
        p += 0.5) {
      atMost(lp, Expr.of(output, 2 * p).add(square, -1), p * p);
    }
  }

  private static void atMost(LinearProgram lp, Expr sum, double limit) {
    lp.addRow("rule", 0, -INF, sum, limit);
  }
}
