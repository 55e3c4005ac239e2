package io.gridhull.internal.verify;

import io.gridhull.internal.network.Overload;
import io.gridhull.model.Bus;
import io.gridhull.model.Line;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Series;
import java.util.Arrays;
import java.util.List;

/** The rules that bind the devices together: balance, requirements and line limits. */
final class SystemRules {
  /** An overload or shortfall up to this is a solver's rounding, and is neither shown nor paid. */
  private static final double NEGLIGIBLE_MW = 1e-6;

  private SystemRules() {}

  /** Checks the hard rules, once every device has been added. */
  static void check(Inspection at) {
    double[] fixedLoadMw = new double[at.nodes];
    for (int b = 0; b < at.system.buses().size(); b++) {
      Bus bus = at.system.buses().get(b);
      double[] demandMw = at.demandMw[at.grid.island(b)];
      for (int n = 0; n < at.nodes; n++) {
        double loadMw = bus.loadMw().at(n);
        fixedLoadMw[n] += loadMw;
        demandMw[n] += loadMw;
        at.injectionMw[n][b] -= loadMw;
      }
      shed(at, bus, b);
    }
    balance(at);
    for (int r = 0; r < at.system.reserves().size(); r++) {
      requirement(at, r, fixedLoadMw);
    }
  }

  private static void shed(Inspection at, Bus bus, int index) {
    Series shed = at.schedule.get(Quantity.LOAD_SHED_MW, bus.name());
    if (Inspection.isZero(shed)) {
      return;
    }
    var subject = new Subject("Bus", bus.name());
    Subject part = subject.with("shed load");
    double[] mw = at.read(shed, part);
    for (int n = 0; n < at.nodes; n++) {
      double penalty = at.system.sheddingPenalty().at(n);
      boolean allowed = Double.isFinite(penalty);
      at.atLeast(Rule.NEGATIVE_AMOUNT, part, n, mw[n], 0);
      at.atMost(Rule.SHEDDING, subject, n, mw[n], allowed ? Math.max(0, bus.loadMw().at(n)) : 0);
      at.ledger.pay(CostKind.SHEDDING, n, allowed ? penalty * Math.max(0, mw[n]) : 0);
      at.injectionMw[n][index] += mw[n];
      at.demandMw[at.grid.island(index)][n] -= mw[n];
    }
  }

  private static void balance(Inspection at) {
    List<Bus> buses = at.system.buses();
    int islands = at.grid.islands();
    int[] firstBus = new int[islands];
    for (int b = buses.size() - 1; b >= 0; b--) {
      firstBus[at.grid.island(b)] = b;
    }
    for (int n = 0; n < at.nodes; n++) {
      double[] surplusMw = new double[islands];
      for (int b = 0; b < buses.size(); b++) {
        surplusMw[at.grid.island(b)] += at.injectionMw[n][b];
      }
      for (int i = 0; i < islands; i++) {
        double demandMw = at.demandMw[i][n];
        if (at.exceeds(demandMw + Math.abs(surplusMw[i]), demandMw)) {
          Subject subject =
              islands == 1
                  ? new Subject("The system", "")
                  : new Subject("The island of bus", buses.get(firstBus[i]).name());
          at.report(Rule.BALANCE, subject, n, demandMw + surplusMw[i], demandMw);
        }
      }
    }
  }

  private static void requirement(Inspection at, int index, double[] fixedLoadMw) {
    Reserve product = at.system.reserves().get(index);
    var subject = new Subject("Reserve", product.name());
    double[] shortfallMw = at.ledger.open(Derived.SHORTFALL_MW, product.name());
    boolean isCapacity = product.type() == ReserveType.CAPACITY;
    for (int n = 0; n < at.nodes; n++) {
      double providedMw = isCapacity ? at.capacityMw[n] : at.heldMw[index][n];
      double requiredMw = product.amountMw().at(n) + (isCapacity ? fixedLoadMw[n] : 0);
      double penalty = product.shortfallPenalty().at(n);
      if (Double.isFinite(penalty)) {
        shortfallMw[n] = requiredMw - providedMw > NEGLIGIBLE_MW ? requiredMw - providedMw : 0;
        at.ledger.pay(CostKind.SHORTFALL, n, penalty * shortfallMw[n]);
      } else if (at.exceeds(requiredMw, providedMw)) {
        shortfallMw[n] = requiredMw - providedMw;
        at.report(Rule.RESERVE_REQUIREMENT, subject, n, providedMw, requiredMw);
      }
    }
  }

  /** Charges each line's worst excess. Line limits are soft, so no rule can be broken here. */
  static void priceLines(Inspection at) {
    double[][] flowMw = Arrays.stream(at.injectionMw).map(at.grid::flows).toArray(double[][]::new);
    double[][] excessMw = LineExcess.of(at.system, at.grid, flowMw);
    for (int line = 0; line < excessMw.length; line++) {
      for (int n = 0; n < excessMw[line].length; n++) {
        overload(at, line, n, excessMw[line][n]);
      }
    }
    at.ledger.putInjections(at.injectionMw);
  }

  /** Like {@link #priceLines}, but trusts the search's screening, which is far quicker. */
  static void screenLines(Inspection at) {
    for (Overload found : at.grid.screen(at.injectionMw, NEGLIGIBLE_MW)) {
      overload(at, found.line(), found.node(), found.excessMw());
    }
  }

  private static void overload(Inspection at, int index, int n, double excessMw) {
    if (excessMw > NEGLIGIBLE_MW) {
      Line line = at.system.lines().get(index);
      at.ledger.open(Derived.OVERLOAD_MW, line.name())[n] = excessMw;
      at.ledger.pay(CostKind.OVERLOAD, n, line.overloadPenalty().at(n) * excessMw);
    }
  }
}
