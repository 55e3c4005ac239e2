package io.gridhull.internal.verify;

import io.gridhull.internal.network.Overload;
import io.gridhull.model.Bus;
import io.gridhull.model.FlowInterface;
import io.gridhull.model.Line;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Series;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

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
    at.system.interfaces().forEach(limit -> check(at, limit));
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

  /** Returns the positions of a product and of its descendants. */
  private static int[] family(List<Reserve> products, Reserve head) {
    Set<String> names = new HashSet<>(Set.of(head.name()));
    for (int before = 0; before < names.size(); ) {
      before = names.size();
      products.stream()
          .filter(p -> p.parent().filter(names::contains).isPresent())
          .forEach(p -> names.add(p.name()));
    }
    return IntStream.range(0, products.size())
        .filter(r -> names.contains(products.get(r).name()))
        .toArray();
  }

  private static void requirement(Inspection at, int index, double[] fixedLoadMw) {
    Reserve product = at.system.reserves().get(index);
    var subject = new Subject("Reserve", product.name());
    int[] family = family(at.system.reserves(), product);
    boolean isCapacity = product.type() == ReserveType.CAPACITY;
    double[] providedMw = isCapacity ? at.capacityMw : new double[at.nodes];
    double[] shortfallMw = at.ledger.open(Derived.SHORTFALL_MW, product.name());
    for (int n = 0; n < at.nodes; n++) {
      for (int r : family) {
        providedMw[n] += isCapacity ? 0 : at.heldMw[r][n];
      }
      double requiredMw = product.amountMw().at(n) + (isCapacity ? fixedLoadMw[n] : 0);
      shortfallMw[n] =
          shortfall(at, product, Rule.RESERVE_REQUIREMENT, subject, n, providedMw[n], requiredMw);
    }
    if (product.coversLargestLoss()) {
      at.holdings.forEach(
          (name, held) -> {
            double[] outputMw = at.checked(at.schedule.get(Quantity.OUTPUT_MW, name));
            Subject lost = subject.with("loss of", name);
            for (int n = 0; n < at.nodes; n++) {
              double othersMw = providedMw[n];
              for (int r : family) {
                double[] own = held.byProduct.get(r);
                othersMw -= own == null ? 0 : own[n];
              }
              shortfallMw[n] =
                  Math.max(
                      shortfallMw[n],
                      shortfall(at, product, Rule.LARGEST_LOSS, lost, n, othersMw, outputMw[n]));
            }
          });
    }
    for (int n = 0; n < at.nodes; n++) {
      double penalty = product.shortfallPenalty().at(n);
      at.ledger.pay(CostKind.SHORTFALL, n, Double.isFinite(penalty) ? penalty * shortfallMw[n] : 0);
    }
  }

  /** Returns what is lacking, and reports it if the product is hard. */
  private static double shortfall(
      Inspection at,
      Reserve product,
      Rule rule,
      Subject subject,
      int node,
      double providedMw,
      double requiredMw) {
    double lackMw = requiredMw - providedMw;
    if (Double.isFinite(product.shortfallPenalty().at(node))) {
      return lackMw > NEGLIGIBLE_MW ? lackMw : 0;
    }
    if (!at.exceeds(requiredMw, providedMw)) {
      return 0;
    }
    at.report(rule, subject, node, providedMw, requiredMw);
    return lackMw;
  }

  private static void check(Inspection at, FlowInterface limit) {
    double[] flowMw = at.ledger.open(Derived.INTERFACE_FLOW_MW, limit.name());
    limit
        .branches()
        .forEach(
            (branch, weight) -> {
              double[] mw = at.branchMw(branch);
              Arrays.setAll(flowMw, n -> flowMw[n] + weight * mw[n]);
            });
    var subject = new Subject("Interface", limit.name());
    for (int n = 0; n < at.nodes; n++) {
      double excessMw =
          Math.max(flowMw[n] - limit.upperLimitMw().at(n), limit.lowerLimitMw().at(n) - flowMw[n]);
      if (charge(
          at, subject, n, excessMw, limit.overloadPenalty().at(n), CostKind.INTERFACE_OVERLOAD)) {
        at.ledger.open(Derived.INTERFACE_OVERLOAD_MW, limit.name())[n] = excessMw;
      }
    }
  }

  /** Pays for a flow beyond its limit, or reports it if that is hard. Returns whether it counts. */
  private static boolean charge(
      Inspection at, Subject subject, int node, double excessMw, double penalty, CostKind kind) {
    if (Double.isInfinite(penalty)) {
      at.atMost(Rule.FLOW_LIMIT, subject, node, excessMw, 0);
      return at.exceeds(excessMw, 0);
    }
    at.ledger.pay(kind, node, excessMw > NEGLIGIBLE_MW ? penalty * excessMw : 0);
    return excessMw > NEGLIGIBLE_MW;
  }

  /** Charges each line's worst excess. */
  static void priceLines(Inspection at) {
    double[][] excessMw = LineExcess.of(at.system, at.grid, at.flows, at.flowMw());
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
    Line line = at.system.lines().get(index);
    if (excessMw > 0
        && charge(
            at,
            new Subject("Line", line.name()),
            n,
            excessMw,
            line.overloadPenalty().at(n),
            CostKind.OVERLOAD)) {
      at.ledger.open(Derived.OVERLOAD_MW, line.name())[n] = excessMw;
    }
  }
}
