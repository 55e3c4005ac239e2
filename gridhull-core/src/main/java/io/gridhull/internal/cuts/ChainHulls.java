package io.gridhull.internal.cuts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The convex hulls of two and three consecutive periods: with reserves from Huang, Pan and Guan,
 * "Cutting Planes for Security-Constrained Unit Commitment with Regulation Reserve", and without
 * from Pan and Guan, "A Polyhedral Study of the Integrated Minimum-Up/-Down Time and Ramping
 * Polytope".
 *
 * <p>The hull of each regime of K, W, V and L consists of rows that are valid in it, so every row
 * is tried wherever the condition beside it holds. A star marks a corrected row.
 */
final class ChainHulls extends Family {
  private static final String TWO_PERIODS =
      """
      4 | p1 <= W y1 + (K-W)(y2-u2)        | always
      5 | p2+rp2 <= K y2 - (K-W)u2         | always
      6 | p2+rp2-p1 <= V y2 - (V-W)u2      | always
      7 | p1-p2+rm2 <= W y1 + (V-W)(y2-u2) | always
      8 | rp2+rm2 <= 2V y2 - (2V-W)u2      | always
      """;

  /** For L = 2, less the rows that repeat those of two periods. */
  private static final String LONG_RUNS =
      """
      15    | p2+rp2-p3+rm3 <= W y2 + 2V(y2-u2) + (V-W)(y3-u3-u2)     | L>=2 or W>=V
      16    | rp2+rp3+rm3 <= 2V y2 + 2V y3 - (3V-W)u2 - (2V-W)u3      | L>=2
      EC.21 | p1 <= W y1 + V(y2-u2) + (K-W-V)(y3-u3-u2)               | L>=2 or K<=W+V
      EC.22 | p2 <= W y2 + (K-W)(y3-u3-u2)                            | L>=2 or K<=W
      EC.23 | rm2 <= W y2 + (2V-W)(y3-u3-u2)                          | L>=2 or W>=2V
      EC.25 | rp3+rm3 <= 2V y3 - (V-W)u2 - (2V-W)u3                   | L>=2 or W>=V
      EC.27 | p2+rp2 <= (W+2V)y2 - 2V u2 + (K-W-2V)(y3-u3-u2)         | L>=2 or K<=W+2V
      EC.28 | p3+rp3 <= K y3 - (K-W)u3 - (K-W-V)u2                    | L>=2 or K<=W+V
      EC.29 | p2-p1 <= W y2 + (V-W)(y3-u3-u2)                         | L>=2 or W>=V
      EC.31 | p2-p3+rm3 <= W y2 + (V-W)(y3-u3-u2)                     | L>=2 or W>=V
      EC.32 | p1-p3+rm3 <= W y1 + V(y2-u2) + (V-W)(y3-u3-u2)          | L>=2 or W>=V
      EC.33 | p3+rp3-p1 <= 2V y3 - (V-W)u2 - (2V-W)u3                 | L>=2 or W>=V
      EC.36 | p3+rp3+rp2 <= 2V y2 + (K-V)y3 - (K-W)u2 - (K-W-V)u3     | L>=2 or K<=2V
      EC.37 | p3+rp3-p2+rm2 <= 3V y3 - (2V-W)u2 - (3V-W)u3            | L>=2 or W>=2V
      EC.38 | p1-p2+p3+rp3 <= W y1 + (V-W)y2 + K y3 - (K-W)(u2+u3)    | L>=2 or K<=V
      EC.39 | p1-p2+rp3+rm3 <= W y1 + (V-W)y2 + 2V y3 - (2V-W)(u2+u3) | L>=2
      """;

  /** For L = 1, likewise. */
  private static final String SHORT_RUNS =
      """
      EC.49a  | p1 <= W y1 + V(y2-u2) + (K-W-V)(y3-u3)               | K>=W+V
      EC.49d  | rm2 <= W y2 + (2V-W)(y3-u3)                          | W<=2V
      EC.49g  | rp3+rm3 <= (V-W)(y2-u2) + (W+V)y3 - V u3             | W<=V
      EC.49i  | p2+rp2 <= W y2 + 2V(y2-u2) + (K-W-2V)(y3-u3)         | K>=W+2V
      EC.49k  | p3+rp3 <= (K-W-V)(y2-u2) + (W+V)y3 - V u3            | K>=W+V
      EC.49l  | p2-p1 <= W y2 + (V-W)(y3-u3)                         | W<=V
      EC.49o* | p2-p3+rm3 <= V y2 - (V-W)u2                          | W<=V
      EC.49p  | p1-p3+rm3 <= W y1 + V(y2-u2) + (V-W)(y3-u3)          | W<=V
      EC.49q  | p1-p3+rm3 <= W y1 + (2V-W)(y2-u2)                    | W<=V or K<=2V
      EC.49r  | p3+rp3-p1 <= 2V y3 - (2V-W)u3                        | W<=V or K<=2V
      EC.49s  | p3+rp3-p1 <= (V-W)(y2-u2) + (W+V)y3 - V u3           | W<=V
      EC.49v* | p3+rp3+rp2 <= 2V y2 + (K-V)y3 - (2V-W)u2 - (K-W-V)u3 | K>=2V
      EC.49w  | p2+rp2-p3+rm3 <= 3V y2 - (3V-W)u2                    | W<=V or K<=3V
      EC.49x  | p2+rp2-p3+rm3 <= (W+2V)y2 - 2V u2 + (V-W)(y3-u3)     | W<=V
      EC.49y  | p3+rp3-p2+rm2 <= 3V y3 - (3V-W)u3                    | W<=2V or K<=3V
      EC.49z  | p3+rp3-p2+rm2 <= (W+V)y3 - V u3 + (2V-W)(y2-u2)      | W<=2V
      """;

  /** The further facets without reserves, where a switch allows more than a ramp. */
  private static final String WIDE_SWITCHES =
      """
      N1 | p2-p1-p3 <= V y2                                | L>=2 or W<=V
      N2 | p3-p1 <= 2V y3 - (2V-W)u3 + (K-2V)u2            | L>=2 or K>=2V
      N3 | p1-p3 <= 2V y1 - (2V-W)(y1-y2+u2) + (K-2V)(y2-y3+u3)    | L>=2 or K>=2V
      N4 | (K-2V)p3 - (K-W-V)p1 <= (K-2V)((W+V)y3 - V u3)  | W>=V and K>=W+V
      N5 | (K-2V)p1 - (K-W-V)p3 <= (K-2V)(W y1 + V(y2-u2)) | W>=V and K>=W+V
      """;

  private final List<HullRow> twoPeriods;
  private final List<HullRow> threePeriods = new ArrayList<>();

  ChainHulls(Trace x, CutRow row) {
    super(x, row);
    var formula = new Formula("123", Map.of("K", K, "V", V, "W", W, "L", (double) L), Map.of());
    twoPeriods = HullRow.valid("two-period", TWO_PERIODS, formula);
    for (String table : List.of(LONG_RUNS, SHORT_RUNS, WIDE_SWITCHES)) {
      threePeriods.addAll(HullRow.valid("three-period", table, formula));
    }
  }

  @Override
  void separate(int t) {
    if (t >= 2) {
      HullRow.offer(twoPeriods, row, t - 1, t);
    }
    if (t >= 3) {
      HullRow.offer(threePeriods, row, t - 2, t - 1, t);
    }
  }
}
