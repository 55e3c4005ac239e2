package io.gridhull.internal.cuts;

import java.util.function.IntToDoubleFunction;

/**
 * The papers' inequalities for unequal ramps and unequal caps at a start and a stop, valid for all
 * parameters. G17 generalises (17), and so on. Each member belongs to its last period and looks
 * only back from there, so it also holds along every path of a tree.
 */
@SuppressWarnings("InconsistentCapitalization") // The papers have both e and E.
final class ClosedForms extends Family {
  private final double RU;
  private final double RD;
  private final double A;
  private final double B;
  private final double E;

  ClosedForms(Trace x, CutRow row) {
    super(x, row);
    RU = limits.RU();
    RD = limits.RD();
    A = limits.A();
    B = limits.B();
    E = limits.E();
  }

  @Override
  void separate(int t) {
    if (t < 2) {
      return;
    }
    twoPeriods(t);
    reserveBand(t);
    capacity(t);
    fromInitialState(t);
    for (int k = 1; k <= Math.min(reach, periods.depth(t) - 1); k++) {
      int s = periods.ancestor(t, k);
      rampUp(s, t, k);
      rampDown(s, t, k);
      row.left().p(1, s);
      beforeStop("G17", s, t, k, limits::dn);
      if (limits.hasUpward()) {
        row.left().hi(1, s);
        beforeStop("G17:reserve", s, t, k, e -> limits.dr(s, e));
      }
    }
  }

  /** G4 to G8, the hull of two periods. */
  private void twoPeriods(int t) {
    int s = periods.parent(t);
    double M = Math.min(K, RU + RD);
    row.left().p(1, s).atMost().y(K, s).w(B - K, t).offer("two-period:G4");
    row.left().hi(1, s).atMost().y(K, s).w(E - K, t).offer("two-period:G4-reserve");
    row.left().hi(1, t).atMost().y(K, t).u(A - K, t).offer("two-period:G5");
    row.left().hi(1, t).p(-1, s).atMost().y(RU, t).u(A - RU, t).offer("two-period:G6");
    row.left().p(1, s).lo(-1, t).atMost().y(RD, s).w(B - RD, t).offer("two-period:G7");
    row.left().band(1, t).atMost().y(M, t).u(A - M, t).offer("two-period:G8");
  }

  /** G20: rp[t] + rm[t] ≤ M y[t] + (A-M) u[t] - Σ(j=1..L-1) (M-up(j))+ u[t-j]. */
  void reserveBand(int t) {
    double M = Math.min(K, RU + RD);
    row.left().band(1, t).atMost().y(M, t).u(Math.max(0, A - M), t);
    lessRecentStarts(M, t, L - 1).offer("G20");
  }

  /** G28: p + rp is under the cap of a recent start, or of a stop that comes next. */
  private void capacity(int t) {
    int s = periods.parent(t);
    row.left().hi(1, t).atMost().y(K, t);
    lessRecentStarts(K, t, L - 1).offer("G28");
    row.left().hi(1, s).atMost().y(K, s).w(E - K, t);
    row.u(-Math.max(0, E - limits.up(L - 1)), periods.ancestor(s, L - 1));
    lessRecentStarts(K, s, L - 2).offer("G28:stop");
    if (L == 1) {
      row.left().hi(1, s).atMost().y(K, s).u(A - K, s).w(-Math.max(0, A - E), t);
      row.offer("G28:one-period");
    }
  }

  /** Adds -Σ(j=0..last) (M-up(j))+ u[t-j]. */
  private CutRow lessRecentStarts(double M, int t, int last) {
    for (int j = 0, i = t; j <= last && i >= 2 && limits.up(j) < M; j++, i = periods.parent(i)) {
      row.u(limits.up(j) - M, i);
    }
    return row;
  }

  /**
   * G31 and G21, for s = t-k.
   *
   * <pre>
   * p[t] + rp[t] - p[s]         ≤ M y[t] + Σ(j=0..k-1) c[j] u[t-j]     M = k RU
   * p[t] + rp[t] - p[s] + rm[s] ≤ M y[t] + Σ(j=0..k) c[j] u[t-j]       M = (k+1) RU + RD</pre>
   */
  private void rampUp(int s, int t, int k) {
    if (k * RU < K) {
      row.left().hi(1, t).p(-1, s);
      riseTo(k * RU, t, k - 1).offer("G31");
    }
    if (limits.downward() && s >= 2 && (k + 1) * RU + RD < K) {
      row.left().hi(1, t).lo(-1, s);
      riseTo((k + 1) * RU + RD, t, k).offer("G21");
    }
  }

  /** Writes the right side M y[t] + Σ(j=0..last) c[j] u[t-j]. */
  private CutRow riseTo(double M, int t, int last) {
    row.atMost().y(M, t);
    for (int j = 0, i = t; j <= last; j++, i = periods.parent(i)) {
      row.u(excess(limits.up(j) - M, j), i);
    }
    return row;
  }

  /** A switch less than L periods away belongs to this run; a farther one may not take credit. */
  private double excess(double overLevel, int distance) {
    return distance < L ? overLevel : Math.max(0, overLevel);
  }

  /** G33: p[s] - p[t] + rm[t] ≤ M y[s] + Σ(e=0..k-1) c[e] w[s+e+1], for M = k RD and t = s+k. */
  private void rampDown(int s, int t, int k) {
    double M = k * RD;
    if (M < K) {
      row.left().p(1, s).lo(-1, t).atMost().y(M, s);
      for (int e = k - 1, i = t; e >= 0; e--, i = periods.parent(i)) {
        row.w(excess(limits.dn(e) - M, e), i);
      }
      row.offer("G33");
    }
  }

  /**
   * G17, for t = s+k and X[e] = Y(s+e, min(e, L-1)).
   *
   * <pre>
   * ... ≤ D(0) y[s] + (A-D(0)) u[s] + Σ(e=1..k-1) (D(e)-D(e-1)) X[e] + (K-D(k-1)) X[k]</pre>
   */
  private void beforeStop(String name, int s, int t, int k, IntToDoubleFunction D) {
    if (D.applyAsDouble(k - 1) >= K) {
      return;
    }
    row.atMost().y(D.applyAsDouble(0), s).u(A - D.applyAsDouble(0), s);
    for (int e = k, i = t; e >= 1; e--, i = periods.parent(i)) {
      double level = e == k ? K : D.applyAsDouble(e);
      row.steady(level - D.applyAsDouble(e - 1), i, Math.min(e, L - 1));
    }
    row.offer(name);
  }

  /** G31 and G33 from a given initial output, which as a constant can be scaled by the status. */
  private void fromInitialState(int t) {
    int k = periods.depth(t) - 1;
    if (x.view().initialOn() == 0 || k > reach) {
      return;
    }
    double initial = x.view().initialAboveMinMw();
    if (initial + k * RU < K) {
      row.left().hi(1, t);
      riseTo(initial + k * RU, t, k - 1).offer("initial:up");
    }
    if (initial > k * RD) {
      row.left().onThrough(initial - k * RD, 1, t).atMost().lo(1, t).offer("initial:down");
    }
  }
}
