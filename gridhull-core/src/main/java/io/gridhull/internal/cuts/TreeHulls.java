package io.gridhull.internal.cuts;

import java.util.List;
import java.util.Map;

/**
 * The convex hulls of two and three periods of a scenario tree, from Huang, Pan and Guan,
 * "Multistage Stochastic Power Generation Scheduling Co-Optimizing Energy and Ancillary Services".
 *
 * <p>Node g is the parent of p, and i, j and k are children of p. The rows hold for any such
 * children, so j is the one that least stays on, and k the one with the least lo. Where the paper
 * lets p or i stand in for j, that is a row of its own. A star marks a corrected row.
 */
final class TreeHulls extends Family {
  private static final Map<String, String> DEFINITIONS =
      Map.of(
          "r", "p(#)",
          "wp", "rp(#)",
          "wm", "rm(#)",
          "hi", "r(#) + wp(#)",
          "lo", "r(#) - wm(#)",
          "W", "y(#) - u(#)",
          "Z", "y(#) - u(#) - u(p)",
          "H", "(a+V)y(#) - V u(#)",
          "G", "a y(g) + (V-a)y(#) - V u(#)");

  private static final String TWO_PERIODS =
      """
      4a   | r(p) <= a y(p) + E W(i)                     | always
      4b   | hi(i) <= H(i) + (E-V)W(j)                   | E>=V
      4b/i | hi(i) <= H(i) + (E-V)W(i)                   | always
      4c   | wp(i) + wm(i) <= H(i) + (V-a)W(j)           | a<=V
      4c/i | wp(i) + wm(i) <= H(i) + (V-a)W(i)           | always
      4d   | hi(i) - r(p) <= V y(i) - (V-a)u(i)          | always
      4e   | r(p) - lo(i) <= a y(p) + (V-a)W(j)          | a<=V
      4e/i | r(p) - lo(i) <= a y(p) + (V-a)W(i)          | always
      4f   | hi(i) - lo(k) <= H(i) + (V-a)W(j)           | a<=V
      """;

  /** For L ≥ 2, less the rows that repeat those of two periods. */
  private static final String LONG_RUNS =
      """
      EC.5a | r(g) <= a y(g) + V W(p) + (E-V)Z(i)                           | always
      EC.5b | r(p) <= a y(p) + E Z(i)                                       | always
      EC.5c | wm(p) <= a y(p) + (2V-a)Z(i)                                  | always
      EC.5e | wp(i) + wm(i) <= H(i) + (V-a)Z(j)                             | a<=V
      EC.5f | hi(p) <= (a+2V)y(p) - 2V u(p) + (E-2V)Z(i)                    | always
      EC.5g | hi(i) <= H(i) + (E-V)Z(j)                                     | E>=V
      EC.5h | r(p) - r(g) <= a y(p) + (V-a)Z(i)                             | always
      EC.5j | r(p) - lo(i) <= a y(p) + (V-a)Z(j)                            | a<=V
      EC.5k | r(g) - lo(i) <= a y(g) + V W(p) + (V-a)Z(j)                   | a<=V
      EC.5l | hi(i) - r(g) <= H(i) + (V-a)Z(j)                              | a<=V
      EC.5n | wp(p) + hi(i) <= 2V W(p) + H(i) + (E-2V)Z(j)                  | E>=2V
      EC.5o | wp(p) + wp(i) + wm(i) <= 2V W(p) + H(i) + (V-a)Z(j)           | a<=V
      EC.5p | hi(p) - lo(i) <= a y(p) + 2V W(p) + (V-a)Z(j)                 | a<=V
      EC.5q | hi(i) - lo(p) <= H(i) + (2V-a)Z(j)                            | a<=2V
      EC.5r | hi(i) - lo(k) <= H(i) + (V-a)Z(j)                             | a<=V
      EC.5s | r(g) - r(p) + hi(i) <= G(p) + H(i) + (E-V)Z(j)                | E>=V
      EC.5t | r(g) - r(p) + wp(i) + wm(i) <= G(p) + H(i) + (V-a)Z(j)        | a<=V
      EC.5u | wp(p) + hi(i) - lo(k) <= 2V W(p) + H(i) + (V-a)Z(j)           | a<=V
      EC.5v | r(g) - r(p) + hi(i) - lo(k) <= G(p) + H(i) + (V-a)Z(j)        | a<=V
      """;

  /** For every L, likewise. */
  private static final String SHORT_RUNS =
      """
      EC.8a    | r(g) <= a y(g) + V W(p) + (E-V)W(i)                        | E>=V
      EC.8d*   | wm(p) <= a y(p) + (2V-a)W(i)                               | a<=2V
      EC.8e/p  | wp(i) + wm(i) <= H(i) + (V-a)W(p)                          | a<=V
      EC.8f    | hi(p) <= a y(p) + 2V W(p) + (E-2V)W(i)                     | E>=2V
      EC.8g/p  | hi(i) <= H(i) + (E-V)W(p)                                  | E>=V
      EC.8h*   | r(p) - r(g) <= a y(p) + (V-a)W(i)                          | a<=V
      EC.8i/p  | r(p) - lo(i) <= a y(p) + (V-a)W(p)                         | a<=V
      EC.8j    | r(g) - lo(i) <= a y(g) + V W(p) + (V-a)W(j)                | a<=V
      EC.8j/p  | r(g) - lo(i) <= a y(g) + V W(p) + (V-a)W(p)                | a<=V
      EC.8k    | hi(i) - r(g) <= H(i) + (V-a)W(j)                           | a<=V
      EC.8k/p  | hi(i) - r(g) <= H(i) + (V-a)W(p)                           | a<=V
      EC.8l*   | wp(p) + hi(i) <= 2V y(p) - (2V-a)u(p) + H(i) + (E-2V)W(j)  | E>=2V
      EC.8m*   | hi(p) - lo(i) <= (a+2V)y(p) - 2V u(p) + (V-a)W(j)          | a<=V
      EC.8m*/p | hi(p) - lo(i) <= (a+2V)y(p) - 2V u(p) + (V-a)W(p)          | a<=V
      EC.8n*   | hi(i) - lo(p) <= H(i) + (2V-a)W(j)                         | a<=2V
      EC.8n*/p | hi(i) - lo(p) <= H(i) + (2V-a)W(p)                         | a<=2V
      EC.8o/p  | hi(i) - lo(k) <= H(i) + (V-a)W(p)                          | a<=V
      """;

  private final List<HullRow> twoPeriods;
  private final List<HullRow> threePeriods;

  TreeHulls(Trace x, CutRow row) {
    super(x, row);
    var formula = new Formula("gpijk", Map.of("a", W, "V", V, "E", K - W), DEFINITIONS);
    twoPeriods = HullRow.valid("two-period", TWO_PERIODS, formula);
    threePeriods = HullRow.valid("three-period", (L >= 2 ? LONG_RUNS : "") + SHORT_RUNS, formula);
  }

  @Override
  void separate(int i) {
    int p = periods.parent(i);
    int g = periods.parent(p);
    int[] slots = {g, p, i, x.weakestChild(p), x.lowestChild(p)};
    if (p >= 1) {
      HullRow.offer(twoPeriods, row, slots);
    }
    if (g >= 1) {
      HullRow.offer(threePeriods, row, slots);
    }
  }
}
