package io.gridhull.internal.cuts;

/**
 * The families (6) to (11) along a path of a scenario tree, from Huang, Pan and Guan, "Multistage
 * Stochastic Power Generation Scheduling Co-Optimizing Energy and Ancillary Services". A star marks
 * a corrected or strengthened form.
 *
 * <p>Nodes i and j are children of p, i^h is h periods before i, and
 *
 * <pre>H(i) = (W+V) y[i] - V u[i]        credit(p,m) = Σ(h=0..m-1) h V u[p^h]</pre>
 */
final class PathFamilies extends Family {
  PathFamilies(Trace x, CutRow row) {
    super(x, row);
  }

  @Override
  void separate(int i) {
    int p = periods.parent(i);
    if (p == 0) {
      return;
    }
    beforeStop(p, i);
    withSibling(p, i);
    for (int k = 1; k <= Math.min(reach, periods.depth(i) - 1) && k * V < K; k++) {
      fromAncestor(p, i, k);
    }
  }

  /**
   * (6) and (7*).
   *
   * <pre>
   * p[p]  ≤ W y[p] + (K-W) Y(i,L-1) + credit(p,L-1)
   * hi[p] ≤ W y[p] + 2V Y(p,L-2) + (K-W-2V) Y(i,L-1) + credit(p,L-1)</pre>
   */
  private void beforeStop(int p, int i) {
    row.left().p(1, p).atMost().y(W, p).z(K - W, i);
    credit(p, L - 1).offer("tree6");
    if (p >= 2 && L >= 2) {
      row.left().hi(1, p).atMost().y(W, p).steady(2 * V, p, L - 2).z(K - W - 2 * V, i);
      credit(p, L - 1).offer("tree7");
    }
  }

  /**
   * (8*) at its strongest q, and (9*). A sibling may stand in for i where its factor is positive.
   *
   * <pre>
   * hi[i]         ≤ H(i) + (K-W-V) Y(j,q) + credit(p,q)
   * rp[i] + rm[i] ≤ H(i) + (V-W) Y(j, min(L-1,1))</pre>
   */
  private void withSibling(int p, int i) {
    int j = x.weakestChild(p);
    int q = 0;
    while (q < L - 1 && (q + 1) * V <= K - W) {
      q++;
    }
    row.left().hi(1, i);
    atMostH(i).steady(K - W - V, K - W >= V ? j : i, q);
    credit(p, q).offer("tree8");
    row.left().band(1, i);
    atMostH(i).steady(V - W, W <= V ? j : i, Math.min(L - 1, 1)).offer("tree9");
  }

  /**
   * (10) and (11*), for m = min(k,L) - 1.
   *
   * <pre>
   * hi[i] - p[i^k]  ≤ kV y[i] - Σ(h=0..m) ((k-h)V - W) u[i^h]
   * hi[i] - lo[i^k] ≤ H(i) + ((k+1)V - W) Y(j,m) + credit(p,m)</pre>
   */
  private void fromAncestor(int p, int i, int k) {
    int ancestor = periods.ancestor(i, k);
    int m = Math.min(k, L) - 1;
    if (W <= V || k <= L) {
      row.left().hi(1, i).p(-1, ancestor).atMost().y(k * V, i).starts(W - k * V, V, i, m);
      row.offer("tree10");
    }
    if (W <= 2 * V && (ancestor >= 2 || K <= (k + 2) * V)) {
      row.left().hi(1, i).lo(-1, ancestor);
      atMostH(i).steady((k + 1) * V - W, x.weakestChild(p), m);
      credit(p, m).offer("tree11");
    }
  }

  private CutRow atMostH(int i) {
    return row.atMost().y(W + V, i).u(-V, i);
  }

  private CutRow credit(int p, int m) {
    return row.starts(0, V, p, m - 1);
  }
}
