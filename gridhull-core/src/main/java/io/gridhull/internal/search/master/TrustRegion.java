package io.gridhull.internal.search.master;

import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.PricedRow;
import java.util.List;

/**
 * The box round each row's best price, which keeps a master with few plans from swinging its prices
 * wildly (Marsten, Hogan and Blankenship, "The Boxstep Method for Large-Scale Optimization").
 */
final class TrustRegion {
  /** The usual half-width of a box, as a share of the row's typical price. */
  private static final double USUAL = 0.01;

  private static final double GROWTH = 2;
  private static final double DECAY = 0.7;

  /** The narrowest box, as a share of the usual one. */
  private static final double NARROWEST = 0.25;

  /** A price that its box holds back is taken to be this many usual widths from its optimum. */
  private static final double HELD_DISTANCE = 12;

  /** Prices have drifted once one is this many usual widths from where all blocks last saw it. */
  private static final double DRIFT = 10;

  /** Boxes beyond this multiple of the typical price, and beyond any penalty, have diverged. */
  private static final double WIDEST = 1e8;

  private final List<PricedRow> rows;
  private final double typicalPrice;
  private final double widest;

  TrustRegion(Coupling coupling, double typicalPrice) {

    this.typicalPrice = typicalPrice;
    rows = coupling.rows;
    widest = Math.max(WIDEST * typicalPrice, 100 * coupling.highestPenalty());
  }

  private double usualWidth(PricedRow row, double price) {
    double typical = row.priceScale * typicalPrice * row.weight;
    return USUAL * Math.max(typical, Math.abs(price));
  }

  /** Gives every box at least its usual width. */
  void reopen() {
    for (PricedRow row : rows) {
      row.width = Math.max(row.width, usualWidth(row, row.center));
    }
  }

  /** Widens the boxes of the rows that the master's solution breaks. */
  void widenMissed() {
    for (PricedRow row : rows) {
      row.width *= Math.abs(row.miss()) > PricedRow.MET_MW ? GROWTH * GROWTH : 1;
    }
  }

  /** Narrows every box, after prices that were no better than the centers. */
  void narrow() {
    rows.forEach(this::narrow);
  }

  private void narrow(PricedRow row) {
    row.width = Math.max(NARROWEST * usualWidth(row, row.center), DECAY * row.width);
  }

  /**
   * Recenters on better prices. A box that held its price back widens if the master's promise came
   * true, or if it held it back the same way last time.
   */
  void advance(double[] duals, boolean promiseKept) {
    for (PricedRow row : rows) {
      boolean held = row.isHeld();
      double move = duals[row.index] - row.center;
      if (!held) {
        narrow(row);
      } else if (promiseKept || move * row.lastMove > 0) {
        row.width *= GROWTH;
      }
      row.center = duals[row.index];
      row.lastMove = held ? move : 0;
    }
  }

  /** Estimates, in dollars, what the boxes hide of the master's true cost. */
  double worthHeldBack() {
    double worth = 0;
    for (PricedRow row : rows) {
      if (row.isHeld()) {
        double distance = Math.max(HELD_DISTANCE * usualWidth(row, row.center), GROWTH * row.width);
        worth += distance * Math.abs(row.box.shortage());
      }
    }
    return worth;
  }

  /** Returns whether the prices have run off, as they do when nothing can meet the rows. */
  boolean hasDiverged() {
    for (PricedRow row : rows) {
      if (row.width * row.rule.unitsPerMw > row.priceScale * widest) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether blocks far from the margin may answer these prices differently. */
  boolean hasDrifted(double[] duals) {
    for (PricedRow row : rows) {
      double moved = Math.abs(duals[row.index] - row.lastFullPrice);
      if (moved > DRIFT * usualWidth(row, row.lastFullPrice)) {
        return true;
      }
    }
    return false;
  }
}
