package io.gridhull.internal.cuts;

/**
 * The multi-period families (28) to (36) of Pan and Guan, "A Polyhedral Study of the Integrated
 * Minimum-Up/-Down Time and Ramping Polytope". All but (28) are reconstructed from the paper's
 * prose, so their index ranges may differ from the published ones.
 *
 * <p>(29) to (33) bound an output or a difference of outputs by one of three right sides that rise
 * to a level M. With n' = max(0, n-1), these share
 *
 * <pre>
 * phi     = V Σ(j=1..L-1) c[j] u[t-j],   c[j] = j if t-j+L-1 ≥ T, else min(j, L-1-j)
 * head(n) = W y[t] + V Σ(e=1..n-1) z[t+e] + phi</pre>
 */
final class RampingFamilies extends Family {
  RampingFamilies(Trace x, CutRow row) {
    super(x, row);
  }

  @Override
  void separate(int t) {
    outputAfterStart(t);
    row.left().p(1, t);
    backward("PG29", t, K);
    row.left().p(1, t);
    forward("PG30", t, K);
    if (W > V) {
      return;
    }
    for (int k = 1; k <= reach && k * V < K; k++) {
      if (t - k >= 1) {
        row.left().p(1, t).p(-1, t - k);
        brief("PG31", t, k * V);
        row.left().p(1, t).p(-1, t - k);
        backward("PG32", t, k * V);
      }
      if (t + k <= T) {
        row.left().p(1, t).lo(-1, t + k);
        forward("PG33", t, k * V);
      }
    }
    if (L >= 2 && t >= 2 && t < T) {
      valleyAfterStart(t);
      valleyWindows(t);
    }
  }

  /** (28): p[t] ≤ W y[t] + (K-W)(y[t+1] - u[t+1]) - Σ(j=0..k-2) (K-W-jV) u[t-j], at the best k. */
  private void outputAfterStart(int t) {
    if (t < T) {
      int k = 1;
      while (k < Math.min(L, t) && (k - 1) * V <= K - W) {
        k++;
      }
      row.left().p(1, t).atMost().y(W, t).steady(K - W, t + 1, 0).starts(W - K, V, t, k - 2);
      row.offer("PG28");
    }
  }

  /**
   * Completes a row with the least of these right sides, over n, m and the chains t-m = s[0] &lt;
   * ... &lt; s[q] = t. The shortest path back from t pays for each step the least z so far.
   *
   * <pre>
   * head(n) + (L-1-n')V z[t+n] + V Σ(h=1..q) (s[h]-s[h-1]) z[s[h]] + (M-W-(m+L-1)V) z[t-m]</pre>
   */
  private void backward(String name, int t, double M) {
    if (!row.isViolated() || t <= L || M < W + (L - 1) * V) {
      return;
    }
    var ahead = new Least();
    double sum = 0;
    for (int n = 0; n <= Math.min(L - 1, T - t); n++) {
      sum += n >= 2 ? x.z(t + n - 1) : 0;
      if (2 * n >= L - 1 || t + n == T) {
        ahead.offer(n, sum + (L - Math.max(1, n)) * x.z(t + n));
      }
    }
    var behind = new Least();
    double path = 0;
    int least = t;
    for (int m = 0; m <= Math.min(reach, t - L - 1) && M >= W + (m + L - 1) * V; m++) {
      behind.offer(m, path + (M - W - (m + L - 1) * V) * x.z(t - m));
      least = x.lesserZ(least, t - m);
      path += V * x.z(least);
    }
    int n = ahead.index();
    int m = behind.index();
    head(t, n).z((L - Math.max(1, n)) * V, t + n);
    least = t;
    for (int i = t; i > t - m; i--) {
      least = x.lesserZ(least, i);
      row.z(V, least);
    }
    row.z(M - W - (m + L - 1) * V, t - m).offer(name);
  }

  /** Completes a row with the least over n of head(n) + (M-W-n'V) z[t+n]. */
  private void brief(String name, int t, double M) {
    if (!row.isViolated()) {
      return;
    }
    var best = new Least();
    double sum = 0;
    for (int n = 1; n <= Math.min(L - 1, T - t) && M >= W + (n - 1) * V; n++) {
      if (2 * n >= L - 1 || t + n == T || W + n * V >= M) {
        best.offer(n, sum + (M - W - (n - 1) * V) * x.z(t + n));
      }
      sum += V * x.z(t + n);
    }
    if (best.exists()) {
      int n = best.index();
      head(t, n).z(M - W - (n - 1) * V, t + n).offer(name);
    }
  }

  /**
   * Completes a row with the least of these right sides, over m and the chains 1 = s[1] &lt; ...
   * &lt; s[q] = m+1 that hold all of 1..g, for g = max(1, L/2).
   *
   * <pre>W y[t] + phi + V Σ(h&lt;q) (s[h+1]-s[h]) z[t+s[h]] + (M-W-mV) z[t+m+1]</pre>
   */
  private void forward(String name, int t, double M) {
    if (!row.isViolated()) {
      return;
    }
    int g = Math.max(1, L / 2);
    var best = new Least();
    double path = 0;
    int least = t;
    for (int m = 0; m <= Math.min(reach, T - t - 1) && M >= W + m * V; m++) {
      if (m + 1 >= g) {
        best.offer(m, path + (M - W - m * V) * x.z(t + m + 1));
      }
      least = m + 1 <= g ? t + m + 1 : x.lesserZ(least, t + m + 1);
      path += V * x.z(least);
    }
    if (best.exists()) {
      int m = best.index();
      head(t, 0);
      for (int i = 1; i <= m; i++) {
        least = i <= g ? t + i : x.lesserZ(least, t + i);
        row.z(V, least);
      }
      row.z(M - W - m * V, t + m + 1).offer(name);
    }
  }

  private CutRow head(int t, int n) {
    row.atMost().y(W, t);
    for (int e = 1; e < n; e++) {
      row.z(V, t + e);
    }
    for (int j = 1; j < Math.min(L, t); j++) {
      row.u(V * (t - j + L - 1 >= T ? j : Math.min(j, L - 1 - j)), t - j);
    }
    return row;
  }

  /** Begins p[t-1] - p[t] + p[t+1] ≤ V y[t] + W (w[t] + u[t+1]) - (V-W) w[t+2]. */
  private CutRow valley(int t) {
    row.left().p(1, t - 1).p(-1, t).p(1, t + 1);
    return row.atMost().y(V, t).w(W, t).u(W, t + 1).w(W - V, t + 2);
  }

  /** (34): the valley row, + K Z(t-1,t+1) - Σ(j=0..L-3) (K-W-jV) u[t-1-j]. */
  private void valleyAfterStart(int t) {
    if (t >= L && t <= T - 2) {
      valley(t).onThrough(K, t - 1, t + 1).starts(W - K, V, t - 1, L - 3).offer("PG34");
    }
  }

  /**
   * (35) and (36): the valley row, + V Z(t-1,t+1) - (V-W) u[t-1] + Σ(h≥1) g[h] Zmin(t-1-h, t+1+h).
   *
   * <pre>g[1] = min(V, K-W) - (V-W),   g[h] = min(V, max(0, K-W-(h-1)V))</pre>
   *
   * <p>The last window within reach takes the weight of all the wider ones.
   */
  private void valleyWindows(int t) {
    valley(t).onThrough(V, t - 1, t + 1).u(W - V, t - 1);
    for (int h = 1; h <= reach; h++) {
      double rest = Math.max(0, K - W - (h - 1) * V);
      double g = (h == reach ? rest : Math.min(V, rest)) - (h == 1 ? V - W : 0);
      leastOnThrough(g, Math.max(1, t - 1 - h), Math.min(T, t + 1 + h));
    }
    row.offer("PG35-36");
  }
}
