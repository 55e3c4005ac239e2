package io.gridhull.internal.cuts;

import io.gridhull.internal.cuts.BestRelatives.Relative;
import java.util.stream.Stream;

/**
 * The families (12) to (17) across the branches of a scenario tree, from Huang, Pan and Guan,
 * "Multistage Stochastic Power Generation Scheduling Co-Optimizing Energy and Ancillary Services".
 * All need W ≤ V. A star marks a corrected form.
 *
 * <p>Nodes b and c are k edges apart; i is a child of b; j and n are children of c; b^h is h
 * periods before b; m = min(k,L) - 1, e = min(L-1, 1) and s = min(L-1, k-1+t(c)-t(b)). What a row
 * takes from c does not depend on b, so the best c is looked up.
 */
final class BranchFamilies extends Family {
  private final int e;

  /** The largest k for which kV is within the range. */
  private final int farthest;

  private final BestRelatives lowest;
  private final BestRelatives lowestAndWeakest;
  private final BestRelatives steepest;
  private final BestRelatives widest;

  /** By c: the child j with the largest hi - H, and the one with the largest rp + rm in (16*). */
  private final int[] highestChild;

  private final int[] widestChild;

  BranchFamilies(Trace x, CutRow row) {
    super(x, row);
    e = Math.min(L - 1, 1);
    int k = 1;
    while (k < reach && (k + 1) * V < K) {
      k++;
    }
    farthest = k;
    highestChild = new int[T + 1];
    widestChild = new int[T + 1];
    double[] rise = new double[T + 1];
    double[] band = new double[T + 1];
    for (int c = 1; c <= T; c++) {
      var highest = new Least();
      var broadest = new Least();
      for (int index = 0; index < periods.childCount(c); index++) {
        int j = periods.child(c, index);
        highest.offer(j, -riseTerms(row.left().atMost(), c, j).violation());
        broadest.offer(j, -bandTerms(row.left().atMost(), c, j).violation());
      }
      highestChild[c] = highest.index();
      widestChild[c] = broadest.index();
      rise[c] = highest.value();
      band[c] = broadest.value();
    }
    lowest = new BestRelatives(periods, k, (c, d) -> x.lo(c));
    lowestAndWeakest =
        new BestRelatives(periods, k, (c, d) -> x.lo(c) + (V - W) * x.steady(c, window(d)));
    steepest = new BestRelatives(periods, k, (c, d) -> rise[c]);
    widest = new BestRelatives(periods, k, (c, d) -> band[c]);
  }

  /** Returns s for a node c that lies d periods below its fork with b. */
  private int window(int d) {
    return Math.min(L - 1, 2 * d - 1);
  }

  @Override
  void separate(int b) {
    for (int k = 2; k <= farthest; k++) {
      differences(b, k);
      if (periods.childCount(b) > 0) {
        withNextPeriod(b, k);
      }
    }
    chains(b);
  }

  /**
   * (12), (13) and (14*).
   *
   * <pre>
   * hi[b] - lo[c] ≤ kV y[b] - Σ(h=0..m) ((k-h)V - W) u[b^h]
   * p[b] - lo[c]  ≤ W y[b] + (kV-W) Y(i,m) + Σ(h=1..m) (h-1)V u[i^h]
   * hi[b] - lo[c] ≤ (W+(k-1)V) y[b] + (V-W) Y(c,s) - Σ(h=0..m) (k-1-h)V u[b^h]</pre>
   */
  private void differences(int b, int k) {
    Relative c = lowest.onOtherBranch(b, k);
    if (!c.exists()) {
      return;
    }
    int m = Math.min(k, L) - 1;
    row.left().hi(1, b).lo(-1, c.node()).atMost().y(k * V, b).starts(W - k * V, V, b, m);
    row.offer("tree12");
    if (periods.childCount(b) > 0) {
      row.left().p(1, b).lo(-1, c.node()).atMost().y(W, b);
      row.steady(k * V - W, x.weakestChild(b), m).starts(0, V, b, m - 1).offer("tree13");
    }
    c = lowestAndWeakest.onOtherBranch(b, k);
    row.left().hi(1, b).lo(-1, c.node()).atMost().y(W + (k - 1) * V, b);
    row.steady(V - W, c.node(), window(c.belowFork())).starts((1 - k) * V, V, b, m);
    row.offer("tree14");
  }

  /** (15*) and (16*): p[b] ≤ W y[b] + (kV-W) Y(i,e) + the terms at c and its children. */
  private void withNextPeriod(int b, int k) {
    row.left().p(1, b).atMost().y(W, b).steady(k * V - W, x.weakestChild(b), e).mark();
    Relative c = steepest.onOtherBranch(b, k);
    if (c.exists() && K - W >= 2 * V) {
      riseTerms(row.fromMark(), c.node(), highestChild[c.node()]).offer("tree15");
    }
    c = widest.onOtherBranch(b, k);
    if (c.exists()) {
      bandTerms(row.fromMark(), c.node(), widestChild[c.node()]).offer("tree16");
    }
  }

  /** Of (15*): p[c] - hi[j] + (W+V) y[j] - V u[j] - eW u[c] + (K-W-2V) Y(n,e). */
  private CutRow riseTerms(CutRow right, int c, int j) {
    right.p(1, c).hi(-1, j).y(W + V, j).u(-V, j).u(-e * W, c);
    return right.steady(K - W - 2 * V, x.weakestChild(c), e);
  }

  /** Of (16*): p[c] - rp[j] - rm[j] + 2V y[j] - (2V-W) u[j] - eV u[c]. */
  private CutRow bandTerms(CutRow right, int c, int j) {
    return right.p(1, c).band(-1, j).y(2 * V, j).u(W - 2 * V, j).u(-e * V, c);
  }

  /**
   * (17*), for a path b = v[0], ..., v[k] down the tree, a chain n[0] &lt; ... &lt; n[z] = k, and a
   * node c that is not an ancestor of b.
   *
   * <pre>
   * p[b] - lo[c] ≤ W y[b] + V Σ(n=1..n[0]-1) z[v[n]] + V Σ(h&lt;z) (n[h+1]-n[h]) z[v[n[h]]]
   *                + V Σ(h=1..L-1) min(h, L-1-h) u[b^h] + psi
   * psi = (V-W) z[v[k]]   or   (V-W) Y(c,s)</pre>
   */
  private void chains(int b) {
    var paths = new ShortestPaths(b);
    for (int k = 2; k <= farthest && paths.withEnd[k].exists(); k++) {
      int end = paths.withEnd[k].index();
      Relative c = lowest.onOtherBranchOrBelow(b, k);
      paths.write(c.node(), end, k).z(V - W, end).offer("tree17");
      c = lowestAndWeakest.onOtherBranchOrBelow(b, k);
      paths.write(c.node(), paths.withoutEnd[k].index(), k);
      row.steady(V - W, c.node(), window(c.belowFork())).offer("tree17");
    }
  }

  /**
   * By k, the end v[k] of the best path from b, with and without the first form of psi. On a given
   * path the best chain is a shortest path from n[0], which pays for each step the least z so far.
   */
  private final class ShortestPaths {
    final Least[] withEnd = Stream.generate(Least::new).limit(farthest + 1).toArray(Least[]::new);
    final Least[] withoutEnd =
        Stream.generate(Least::new).limit(farthest + 1).toArray(Least[]::new);
    private final int b;
    private final int chainStart;

    ShortestPaths(int b) {
      this.b = b;
      int depth = periods.depth(b);
      chainStart = Math.min(depth, L) >= 4 ? Math.min(depth, L) - 2 : Math.max(1, L + 1 - depth);
      descend(b, 1, b, 0);
    }

    /** Visits the children of v as v[n], given the node that paid for the step before. */
    private void descend(int v, int n, int payer, double length) {
      for (int index = 0; n <= farthest && index < periods.childCount(v); index++) {
        int child = periods.child(v, index);
        withoutEnd[n].offer(child, length);
        withEnd[n].offer(child, length + (V - W) * x.z(child));
        int next = payer(payer, child, n);
        descend(child, n + 1, next, length + V * x.z(next));
      }
    }

    private int payer(int previous, int v, int n) {
      return n <= chainStart ? v : x.lesserZ(previous, v);
    }

    /** Writes (17*) without psi. */
    CutRow write(int c, int end, int k) {
      row.left().p(1, b).lo(-1, c).atMost().y(W, b);
      for (int n = 1, payer = b; n < k; n++) {
        payer = payer(payer, periods.ancestor(end, k - n), n);
        row.z(V, payer);
      }
      for (int h = 1, i = periods.parent(b); h < L && i >= 2; h++, i = periods.parent(i)) {
        row.u(V * Math.min(h, L - 1 - h), i);
      }
      return row;
    }
  }
}
