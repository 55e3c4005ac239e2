package io.gridhull.internal.cuts;

/**
 * The multi-period families (17) to (21) of Huang, Pan and Guan, "Cutting Planes for
 * Security-Constrained Unit Commitment with Regulation Reserve". Each is used under its exact
 * condition of validity, and for the lags k at which the paper finds it useful.
 */
final class RegulationFamilies extends Family {
  RegulationFamilies(Trace x, CutRow row) {
    super(x, row);
  }

  @Override
  void separate(int t) {
    outputBeforeStop(t);
    if (limits.downward() && t >= 2) {
      downReserve(t);
      downReserveChains(t);
    }
    if (limits.downward() || limits.hasUpward()) {
      reserveBand(t);
      rampWithReserves(t);
    }
  }

  /**
   * (17).
   *
   * <pre>
   * p[t-k] ≤ W y[t-k] + V Σ(s=1..k-1) (y[t-s] - Σ(i=s..min(k,s+L-1)) u[t-i])
   *          + (K-W-(k-1)V) (y[t] - Σ(i=0..min(k,L-1)) u[t-i])</pre>
   */
  private void outputBeforeStop(int t) {
    for (int k = 2; k <= Math.min(reach, t - Math.min(2, L)) && K > W + (k - 1) * V; k++) {
      row.left().p(1, t - k).atMost().y(W, t - k);
      for (int s = 1; s < k; s++) {
        row.steady(V, t - s, Math.min(k - s, L - 1));
      }
      row.steady(K - W - (k - 1) * V, t, Math.min(k, L - 1)).offer("HPG17");
    }
  }

  /** (18): rm[t] ≤ W y[t] + (2V-W) z[t+1] + V Σ(j=1..L-2) j u[t-j]. */
  private void downReserve(int t) {
    if (t < T && (L >= 2 || W <= 2 * V)) {
      row.left().rm(1, t).atMost().y(W, t).z(2 * V - W, t + 1).starts(0, V, t, L - 2);
      row.offer("HPG18");
    }
  }

  /**
   * (19), for any chain 1 = s[1] &lt; ... &lt; s[q] = k.
   *
   * <pre>
   * rm[t] ≤ W y[t] + V Σ(h&lt;q) (s[h+1]-s[h]) z[t+s[h]] + (V-W) z[t+k] + V Σ(j=1..L-1) j u[t-j]
   * </pre>
   *
   * <p>The best chain is a shortest path from 1 to k, which pays for each step the least z so far.
   */
  private void downReserveChains(int t) {
    for (int k = 2; k <= Math.min(reach, T - t) && K > W + (k + 1) * V; k++) {
      if (W <= V || k <= L - 1) {
        row.left().rm(1, t).atMost().y(W, t);
        for (int i = 1, least = t + 1; i < k; i++) {
          least = x.lesserZ(least, t + i);
          row.z(V, least);
        }
        row.z(V - W, t + k).starts(0, V, t, L - 1).offer("HPG19");
      }
    }
  }

  /** (20): rp[t] + rm[t] ≤ 2V y[t] - (2V-W) u[t] - (V-W) u[t-1]. */
  private void reserveBand(int t) {
    if (t >= 3 && (L >= 2 || W >= V)) {
      row.left().band(1, t).atMost().y(2 * V, t).starts(W - 2 * V, V, t, 1).offer("HPG20");
    }
  }

  /**
   * (21).
   *
   * <pre>
   * p[t] + rp[t] - p[t-k] + rm[t-k] ≤ (k+2)V y[t] - Σ(s=0..min(k,L-1)) ((k+2-s)V - W) u[t-s]</pre>
   */
  private void rampWithReserves(int t) {
    for (int k = 1; k <= Math.min(reach, t - 2) && K > W + (k + 1) * V; k++) {
      if (W <= 2 * V || k <= L - 1 || K <= (k + 2) * V) {
        row.left().hi(1, t).lo(-1, t - k).atMost().y((k + 2) * V, t);
        row.starts(W - (k + 2) * V, V, t, Math.min(k, L - 1)).offer("HPG21");
      }
    }
  }
}
