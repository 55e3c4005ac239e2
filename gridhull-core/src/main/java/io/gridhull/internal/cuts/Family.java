package io.gridhull.internal.cuts;

/** Inequalities for one unit at one point, with the papers' symbols in scope. */
@SuppressWarnings("InconsistentCapitalization") // The papers have both t and T.
abstract class Family {
  final Trace x;
  final CutRow row;
  final CutLimits limits;
  final Periods periods;

  /** The last period of a chain. */
  final int T;

  final int L;
  final double K;

  /** The one ramp limit. */
  final double V;

  /** The one limit on p at a start and before a stop; the paper on trees calls it a. */
  final double W;

  /** The longest ramp worth spanning, in periods. */
  final int reach;

  Family(Trace x, CutRow row) {
    this.x = x;
    this.row = row;
    limits = x.view().limits();
    periods = x.view().periods();
    T = periods.count();
    L = limits.L();
    K = limits.K();
    V = limits.ramp();
    W = limits.switchCap();
    reach = limits.reach();
  }

  /** Offers, of the members that belong to period t, at least the most violated of each name. */
  abstract void separate(int t);

  /** Adds c Zmin(s,b) on a chain: the least Z that is 1 if the unit is on throughout s..b. */
  final void leastOnThrough(double c, int s, int b) {
    if (b - s <= L) {
      row.onThrough(c, s, b);
      return;
    }
    int least = s + L;
    for (int i = least + 1; i <= b; i++) {
      least = x.lesserZ(least, i);
    }
    row.z(c, least);
  }
}
