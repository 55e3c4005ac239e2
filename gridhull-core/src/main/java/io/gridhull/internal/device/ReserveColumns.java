package io.gridhull.internal.device;

import static io.gridhull.internal.lp.Expr.ZERO;

import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.system.Products;
import io.gridhull.model.Case;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** What one plant holds of each reserve product that it offers, in one scenario. */
public final class ReserveColumns {
  private final Case system;
  private final List<Holding> holdings = new ArrayList<>();

  private static final class Holding {
    final Reserve product;
    final ReserveOffer offer;
    final int[] columns;

    /** By node: whether a system row counts it. */
    final IntPredicate isCounted;

    Holding(Reserve product, ReserveOffer offer, int nodes, IntPredicate isCounted) {
      this.isCounted = isCounted;
      this.product = product;
      this.offer = offer;
      columns = new int[nodes];
      Arrays.fill(columns, ZERO);
    }

    boolean isStandby() {
      return product.type() == ReserveType.NON_SPINNING;
    }
  }

  /** Starts with nothing held at any node. */
  public ReserveColumns(Case system, List<ReserveOffer> offers) {
    this.system = system;
    for (ReserveOffer offer : offers) {
      for (Reserve product : system.reserves()) {
        if (product.name().equals(offer.product())) {
          holdings.add(
              new Holding(
                  product, offer, system.horizon().nodes(), Products.counted(system, product)));
        }
      }
    }
  }

  /**
   * Adds a column at a node for each product that a running plant can hold and that is required or
   * pays, within the offer's limit.
   *
   * @param on the plant's status
   * @param rangeMw the most that it can hold
   * @param weight the objective's weight on one dollar at this node
   */
  public void add(LinearProgram lp, int node, int on, double rangeMw, double weight) {
    for (Holding holding : holdings) {
      if (on != ZERO && !holding.isStandby()) {
        add(lp, holding, node, Expr.of(on), rangeMw, weight);
      }
    }
  }

  /** Adds the non-spinning products, which share a capacity where {@code idle} is 1. */
  public void addStandby(LinearProgram lp, int node, Expr idle, double capacityMw, double weight) {
    for (Holding holding : holdings) {
      if (holding.isStandby()) {
        add(lp, holding, node, idle, capacityMw, weight);
      }
    }
    Expr held = total(ReserveType.NON_SPINNING, node);
    if (held.size() > 0) {
      lp.requireAtMost("standby_room", node, held.add(idle, -capacityMw), 0);
    }
  }

  private void add(
      LinearProgram lp, Holding holding, int node, Expr able, double rangeMw, double weight) {
    double cost = holding.offer.costPerMw();
    double mostMw = Math.min(rangeMw, holding.offer.limitMw());
    boolean wanted =
        cost < (system.marketPrice().isPresent() ? holding.product.pricePerMw().at(node) : 0);
    if ((wanted || holding.isCounted.test(node)) && mostMw > 0) {
      String kind = "reserve_" + holding.product.name();
      holding.columns[node] = lp.addColumn(kind, node, 0, mostMw, weight * cost);
      if (mostMw < rangeMw) {
        lp.requireAtMost(
            kind + "_limit", node, Expr.of(holding.columns[node]).add(able, -mostMw), 0);
      }
    }
  }

  /** Returns the products that it offers. */
  public List<Reserve> products() {
    return holdings.stream().map(holding -> holding.product).toList();
  }

  /** Returns the column of a product, or {@link Expr#ZERO}. */
  public int column(String product, int node) {
    for (Holding holding : holdings) {
      if (holding.product.name().equals(product)) {
        return holding.columns[node];
      }
    }
    return ZERO;
  }

  /** Returns the sum over the products of a type. */
  public Expr total(ReserveType type, int node) {
    Expr sum = Expr.zero();
    for (Holding holding : holdings) {
      sum.add(holding.columns[node], holding.product.type() == type ? 1 : 0);
    }
    return sum;
  }

  /** Returns spinning plus regulation-up reserve. */
  public Expr upward(int node) {
    return total(ReserveType.SPINNING, node).add(total(ReserveType.REGULATION_UP, node), 1);
  }

  /**
   * Writes what the named plant holds: non-spinning reserve where it is off, and the rest where it
   * runs.
   */
  public void write(String plant, IntPredicate runs, double[] values, Schedule.Builder schedule) {
    for (Holding holding : holdings) {
      double[] held = new double[holding.columns.length];
      Arrays.setAll(
          held,
          n ->
              runs.test(n) != holding.isStandby()
                  ? Math.max(0, Expr.valueOf(holding.columns[n], values))
                  : 0);
      schedule.reserveMw(holding.product.name(), plant, Series.of(held));
    }
  }
}
