package io.gridhull.internal.cuts;

import io.gridhull.internal.feature.Trait;
import io.gridhull.model.Case;
import io.gridhull.model.ReserveType;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A unit as the inequalities see it: constant limits on the output p above {@code minMw}.
 *
 * <pre>
 * on in t:            p[t] + rp[t] ≤ K              rm[t] ≤ p[t]
 * on in t-1 and t:    p[t] + rp[t] - p[t-1] ≤ RU    p[t-1] - p[t] + rm[t] ≤ RD
 * start in t:         p[t] + rp[t] ≤ A              then on for L periods
 * stop in t+1:        p[t] ≤ B                      p[t] + rp[t] ≤ E
 * </pre>
 *
 * <p>Each limit is the loosest that the unit has at any node, so the set holds every feasible
 * schedule. A start or stop that a cap below the minimum rules out is allowed here at p = 0.
 *
 * @param upward the reserves whose sum is rp
 * @param downward whether rm can be positive
 */
@SuppressWarnings("InconsistentCapitalization") // The papers have both e and E.
record CutLimits(
    double minMw,
    double K,
    double RU,
    double RD,
    double A,
    double B,
    double E,
    int L,
    List<Variable> upward,
    boolean downward) {

  /** The most periods of ramping that a cut spans. It keeps the work per period bounded. */
  static final int MAX_REACH = 32;

  private static final Set<Trait> HANDLED =
      EnumSet.of(
          Trait.FUEL,
          Trait.VARIABLE_COST,
          Trait.AVAILABILITY,
          Trait.FREE_INITIAL_POWER,
          Trait.TRAJECTORY,
          Trait.NON_SPINNING,
          Trait.RESPONSE_TIME);

  /**
   * Returns whether these limits hold for a unit. An outage ends a run early, and at any output.
   */
  static boolean describe(Case system, ThermalUnit unit) {
    return HANDLED.containsAll(Trait.of(system, unit))
        && IntStream.range(0, system.horizon().nodes()).noneMatch(unit::isOut);
  }

  /** Returns the limits in which rp is all the upward reserve. */
  static CutLimits of(Case system, ThermalUnit unit) {
    var upward = new ArrayList<Variable>();
    if (offers(system, unit, ReserveType.SPINNING)) {
      upward.add(Variable.SPINNING);
    }
    if (offers(system, unit, ReserveType.REGULATION_UP)) {
      upward.add(Variable.REGULATION_UP);
    }
    return of(system, unit, List.copyOf(upward));
  }

  /** Returns the limits in which rp is the sum of some upward reserves. */
  static CutLimits of(Case system, ThermalUnit unit, List<Variable> upward) {
    double min = Double.POSITIVE_INFINITY;
    double max = 0;
    double start = 0;
    double stop = 0;
    double stopWithSpinning = 0;
    double rampDown = unit.rampDownMw();
    for (int n = 0; n < system.horizon().nodes(); n++) {
      rampDown = Math.max(rampDown, unit.rampDownMw(system.horizon(), n));
      double spinningCap = unit.stopCapWithSpinningMw().at(n);
      min = Math.min(min, unit.minMw(n));
      max = Math.max(max, unit.maxMw(n));
      start = Math.max(start, Math.min(unit.startCapMw().at(n), unit.maxMw(n)));
      stop = Math.max(stop, Math.min(unit.stopCapMw().at(n), spinningCap));
      stopWithSpinning = Math.max(stopWithSpinning, spinningCap);
    }
    double range = max - min;
    return new CutLimits(
        min,
        range,
        clip(unit.rampUpMw(), range),
        clip(rampDown, range),
        clip(start - min, range),
        clip(stop - min, range),
        upward.contains(Variable.REGULATION_UP) ? range : clip(stopWithSpinning - min, range),
        Math.min(unit.minUpSteps(), system.horizon().steps()),
        upward,
        offers(system, unit, ReserveType.REGULATION_DOWN));
  }

  private static boolean offers(Case system, ThermalUnit unit, ReserveType type) {
    return system.reserves().stream()
        .filter(reserve -> reserve.type() == type)
        .anyMatch(r -> unit.reserveOffers().stream().anyMatch(o -> o.product().equals(r.name())));
  }

  static double clip(double value, double range) {
    return Math.max(0, Math.min(value, range));
  }

  /** Returns the papers' one ramp limit. Taking the larger of a pair only enlarges the set. */
  double ramp() {
    return Math.max(RU, RD);
  }

  /** Returns the papers' one limit on p at a start and before a stop. */
  double switchCap() {
    return Math.max(A, B);
  }

  boolean isSymmetric() {
    return RU == RD && A == B;
  }

  boolean hasUpward() {
    return !upward.isEmpty();
  }

  /** Returns the larger set with V := W, for the results that need W ≤ V. */
  CutLimits withRampRaisedToSwitchCap() {
    return new CutLimits(minMw, K, switchCap(), switchCap(), A, B, E, L, upward, downward);
  }

  /** Returns the periods that the slower ramp needs to cross the range, up to the most spanned. */
  int reach() {
    double slower = Math.min(RU, RD);
    return slower * MAX_REACH <= K ? MAX_REACH : (int) Math.ceil(K / slower);
  }

  /** Bounds p[t] + rp[t] when the run began in t-j. */
  double up(int j) {
    return Math.min(K, A + j * RU);
  }

  /** Bounds p[t] when the run ends in t+e. */
  double dn(int e) {
    return Math.min(K, B + e * RD);
  }

  /** Bounds p[t] + rp[t] when the run ends in t+e. Period 1 has no ramp to limit its reserve. */
  double dr(int t, int e) {
    double bound = t == 1 ? K : Math.min(K, Math.max(A, B + (e + 1) * RD + RU));
    return e == 0 ? Math.min(bound, E) : bound;
  }
}
