package io.gridhull.internal.verify;

import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Series;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The reserve that one unit or plant holds, by node: checked against its offers, and paid for. */
final class Holdings {
  final double[] spinningMw;

  /** Spinning reserve and upward regulation. */
  final double[] upMw;

  final double[] downMw;

  final double[] nonSpinningMw;

  /** By the product's position in the case; only those that it holds. */
  final Map<Integer, double[]> byProduct = new LinkedHashMap<>();

  private final Inspection at;
  private final Subject unit;

  Holdings(Inspection at, Subject unit, List<ReserveOffer> offers) {
    this.at = at;
    this.unit = unit;
    nonSpinningMw = new double[at.nodes];
    spinningMw = new double[at.nodes];
    upMw = new double[at.nodes];
    downMw = new double[at.nodes];
    for (int r = 0; r < at.system.reserves().size(); r++) {
      Reserve product = at.system.reserves().get(r);
      Series held = at.schedule.reserveMw(product.name(), unit.name());
      if (!Inspection.isZero(held)) {
        Subject subject = unit.with("reserve", product.name());
        add(at, subject, r, offerOf(product, offers), at.read(held, subject));
      }
    }
  }

  /**
   * Checks that a running unit can ramp by what it holds of each product, in that product's time.
   */
  void respond(int node, double rampUpMw, double rampDownMw) {
    byProduct.forEach(
        (index, mw) -> {
          Reserve product = at.system.reserves().get(index);
          if (Double.isFinite(product.responseMinutes())
              && product.type() != ReserveType.NON_SPINNING) {
            double rampMw = product.type() == ReserveType.REGULATION_DOWN ? rampDownMw : rampUpMw;
            double reachMw = rampMw * product.responseMinutes() / at.horizon.stepMinutes();
            if (at.exceeds(mw[node], reachMw)) {
              at.report(
                  Rule.RESPONSE_TIME,
                  unit.with("reserve", product.name()),
                  node,
                  mw[node],
                  reachMw);
            }
          }
        });
  }

  private static @Nullable ReserveOffer offerOf(Reserve product, List<ReserveOffer> offers) {
    for (ReserveOffer offer : offers) {
      if (offer.product().equals(product.name())) {
        return offer;
      }
    }
    return null;
  }

  private void add(
      Inspection at, Subject subject, int index, @Nullable ReserveOffer offer, double[] mw) {
    Reserve product = at.system.reserves().get(index);
    double[] cost = at.ledger.open(Derived.RESERVE_COST, subject.name());
    double[] directed =
        switch (product.type()) {
          case SPINNING, REGULATION_UP, CAPACITY -> upMw;
          case REGULATION_DOWN -> downMw;
          case NON_SPINNING -> nonSpinningMw;
        };
    if (offer != null) {
      byProduct.put(index, mw);
    }
    boolean sells = at.system.marketPrice().isPresent();
    for (int n = 0; n < at.nodes; n++) {
      if (mw[n] == 0) {
        continue;
      }
      at.atLeast(Rule.RESERVE_SIGN, subject, n, mw[n], 0);
      if (offer == null) {
        at.atMost(Rule.RESERVE_ELIGIBILITY, subject, n, mw[n], 0);
        continue;
      }
      at.atMost(Rule.RESERVE_LIMIT, subject, n, mw[n], offer.limitMw());
      at.heldMw[index][n] += mw[n];
      directed[n] += mw[n];
      spinningMw[n] += product.type() == ReserveType.SPINNING ? mw[n] : 0;
      cost[n] += at.ledger.pay(CostKind.RESERVE, n, offer.costPerMw() * mw[n]);
      if (sells) {
        at.earn(subject.name(), n, product.pricePerMw().at(n) * mw[n]);
      }
    }
  }
}
