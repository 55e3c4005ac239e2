package io.gridhull.internal.cuts;

import java.util.function.IntToDoubleFunction;

/**
 * One template for all the multi-period families on a chain, valid for all parameters. On a run
 * from t-j to t+e, each function f of output and reserve below is at most min(M, U(j), D(e)) + X,
 * and on other runs at most X. The trajectory form and the layer form turn that into inequalities.
 */
final class RunBounds extends Family {
  /** The names of a function's two forms. */
  private record Names(String trajectory, String layer) {
    Names(String function) {
      this("trajectory:" + function, "layer:" + function);
    }
  }

  private static final Names OUTPUT = new Names("output");
  private static final Names HEADROOM = new Names("output-reserve");
  private static final Names RISE = new Names("rise");
  private static final Names RISE_WITH_RESERVE = new Names("rise-reserve");
  private static final Names FALL = new Names("fall");
  private static final Names DOWN_RESERVE = new Names("down-reserve");
  private static final Names BAND = new Names("band");
  private static final Names RISING_BAND = new Names("rise-band");
  private static final Names FALLING_BAND = new Names("fall-band");
  private static final Names VALLEY = new Names("valley");
  private static final Names VALLEY_WITH_RESERVE = new Names("valley-reserve");

  private final double RU;
  private final double RD;
  private final IntToDoubleFunction up;
  private final IntToDoubleFunction dn;

  RunBounds(Trace x, CutRow row) {
    super(x, row);
    RU = limits.RU();
    RD = limits.RD();
    up = limits::up;
    dn = limits::dn;
  }

  @Override
  void separate(int t) {
    IntToDoubleFunction dr = limits.hasUpward() ? e -> limits.dr(t, e) : dn;
    outputs(t);
    if (limits.hasUpward()) {
      withUpwardReserve(t, dr);
    }
    if (t >= 2 && (limits.hasUpward() || limits.downward())) {
      bands(t, dr);
    }
    if (t >= 2 && t < T) {
      valleys(t);
    }
  }

  /** A lag whose M reaches K adds nothing to the function without the lagged term. */
  private void outputs(int t) {
    row.left().p(1, t).atMost();
    bound(OUTPUT, t, K, up, dn);
    for (int k = 1; k <= Math.min(reach, t - 1) && k * RU < K; k++) {
      row.left().p(1, t).p(-1, t - k).atMost();
      startsAbove(k * RU, t, k - 1);
      bound(RISE, t, k * RU, up, dn);
    }
    for (int k = 1; k <= Math.min(reach, T - t) && k * RD < K; k++) {
      row.left().p(1, t).lo(-1, t + k).atMost();
      stopsAbove(k * RD, t, k - 1, dn);
      bound(FALL, t, k * RD, up, dn);
    }
  }

  private void withUpwardReserve(int t, IntToDoubleFunction dr) {
    row.left().hi(1, t).atMost();
    bound(HEADROOM, t, K, up, dr);
    for (int k = 1; k <= Math.min(reach, t - 1) && k * RU < K; k++) {
      row.left().hi(1, t).p(-1, t - k).atMost();
      startsAbove(k * RU, t, k - 1);
      bound(RISE_WITH_RESERVE, t, k * RU, up, dr);
    }
  }

  private void bands(int t, IntToDoubleFunction dr) {
    if (RU + RD >= K) {
      return;
    }
    row.left().rm(1, t).atMost();
    startsAbove(RU + RD, t, 0);
    bound(DOWN_RESERVE, t, RU + RD, up, dn);
    row.left().band(1, t).atMost();
    startsAbove(RU + RD, t, 0);
    bound(BAND, t, RU + RD, up, dr);
    for (int k = 1; k <= Math.min(reach, t - 2) && (k + 1) * RU + RD < K; k++) {
      double M = (k + 1) * RU + RD;
      row.left().hi(1, t).lo(-1, t - k).atMost();
      startsAbove(M, t, k);
      bound(RISING_BAND, t, M, up, dr);
    }
    for (int k = 1; k <= Math.min(reach, T - t) && RU + (k + 1) * RD < K; k++) {
      double M = RU + (k + 1) * RD;
      row.left().hi(1, t).lo(-1, t + k).atMost();
      startsAbove(M, t, 0);
      stopsAbove(M, t, k - 1, dr);
      bound(FALLING_BAND, t, M, up, dr);
    }
  }

  /** p[t-1] - p[t] + p[t+1], with X = B w[t] + A u[t+1]. */
  private void valleys(int t) {
    double M = K + Math.min(RU, RD);
    IntToDoubleFunction U = j -> RU + (j == 0 ? 0 : limits.up(j - 1));
    row.left().p(1, t - 1).p(-1, t).p(1, t + 1).atMost().w(limits.B(), t).u(limits.A(), t + 1);
    bound(VALLEY, t, M, U, e -> RD + (e == 0 ? 0 : limits.dn(e - 1)));
    if (limits.hasUpward()) {
      row.left().p(1, t - 1).p(-1, t).hi(1, t + 1).atMost().w(limits.B(), t).u(limits.A(), t + 1);
      bound(VALLEY_WITH_RESERVE, t, M, U, e -> RD + (e == 0 ? 0 : limits.dr(t + 1, e - 1)));
    }
  }

  /** Adds XU(n) = Σ(j=0..n) (up(j)-M)+ u[t-j]. */
  private void startsAbove(double M, int t, int n) {
    for (int j = n; j >= 0 && limits.up(j) > M; j--) {
      row.u(limits.up(j) - M, t - j);
    }
  }

  /** Adds XW(n) = Σ(e=0..n) (D(e)-M)+ w[t+e+1]. */
  private void stopsAbove(double M, int t, int n, IntToDoubleFunction D) {
    for (int e = n; e >= 0 && D.applyAsDouble(e) > M; e--) {
      row.w(D.applyAsDouble(e) - M, t + e + 1);
    }
  }

  /** Completes "f ≤ X" in both forms. Neither adds anything negative. */
  private void bound(Names names, int t, double M, IntToDoubleFunction U, IntToDoubleFunction D) {
    if (row.isViolated()) {
      row.mark();
      layers(t, M, U, D);
      row.offer(names.layer);
      int last = Math.min(Math.min(L, T - t) - 1, reach);
      for (int n = -1; n <= last && (n < 0 || D.applyAsDouble(n) < M); n++) {
        trajectory(t, n, M, U, D);
        row.offer(names.trajectory);
      }
    }
  }

  /**
   * The trajectory form. With Dn(e) = min(M, D(e)) up to e = n, and M beyond:
   *
   * <pre>
   * f ≤ X + M y[t] - Σ(j=0..L-1) (Dn(L-1-j) - U(j))+ u[t-j] - Σ(e=0..n) (M - Dn(e)) w[t+e+1]</pre>
   */
  private void trajectory(int t, int n, double M, IntToDoubleFunction U, IntToDoubleFunction D) {
    row.fromMark().y(M, t);
    for (int j = 0; j < Math.min(L, t - 1) && U.applyAsDouble(j) < M; j++) {
      double level = L - 1 - j <= n ? D.applyAsDouble(L - 1 - j) : M;
      row.u(-Math.max(0, level - U.applyAsDouble(j)), t - j);
    }
    for (int e = 0; e <= n; e++) {
      row.w(D.applyAsDouble(e) - M, t + e + 1);
    }
  }

  /**
   * The layer form: f ≤ X + Σ (hi-lo) Zmin(s,b), over neighbouring values lo &lt; hi of U and D up
   * to M. To exceed lo, f - X needs the unit on throughout s..b. Each layer takes its own least z,
   * which is the exact separation of this exponential family.
   */
  private void layers(int t, double M, IntToDoubleFunction U, IntToDoubleFunction D) {
    int farthestStart = Math.min(t - 1, reach + 1);
    int farthestStop = Math.min(T - t, reach + 1);
    int j = 0;
    int e = 0;
    for (double lo = 0; lo < M; ) {
      while (j < farthestStart && U.applyAsDouble(j) <= lo) {
        j++;
      }
      while (e < farthestStop && D.applyAsDouble(e) <= lo) {
        e++;
      }
      double hi = j < farthestStart ? Math.min(M, U.applyAsDouble(j)) : M;
      hi = e < farthestStop ? Math.min(hi, D.applyAsDouble(e)) : hi;
      leastOnThrough(hi - lo, t - j, t + e);
      lo = hi;
      if (!row.isViolated()) {
        return;
      }
    }
  }
}
