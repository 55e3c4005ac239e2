package io.gridhull.internal.search.cover;

import java.util.Arrays;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * A demand on units of which each is in exactly one state, and its mixed-integer rounding (Marchand
 * and Wolsey, "Aggregation and Mixed Integer Rounding to Solve MIPs").
 *
 * <p>If {@code Σ gives(state) + relief ≥ need}, then for any divisor d and any shift c of each unit
 *
 * <pre>
 * Σ F(gives(state) - c) + relief ≥ F(need - Σ c)
 * F(a) = ρ × floor(a / d) + min(ρ, a mod d),     ρ = (need - Σ c) mod d
 * </pre>
 */
final class Knapsack {
  /** A smaller remainder, in MW, could be rounding in the data. */
  private static final double LEAST_REMAINDER_MW = 1e-2;

  /** The share of the remainder by which a cut must be violated. */
  private static final double LEAST_VIOLATION = 0.02;

  private static final double CERTAIN = 1 - 1e-6;

  /** By unit and state: what it gives, and the state's weight in the relaxation. */
  private final double[][] givesMw;

  private final double[][] weights;

  /** The units that are not wholly in one state. Every other has a coefficient of 0 there. */
  private final int[] split;

  /** By unit: what it gives in its likeliest state. */
  private final double[] likeliestMw;

  /** What the units that are not split give together. */
  private double settledMw;

  private final double needMw;
  private final double reliefMw;

  /** One rounding: the function F, after the shifts. */
  final class Rounding {
    private final double divisor;

    /** By position in {@link #split}. Every other unit is shifted to its likeliest state. */
    private final double[] shifts;

    private final double shiftedNeed;
    private final double remainder;

    private Rounding(double divisor, double[] shifts) {
      this.divisor = divisor;
      this.shifts = shifts;
      double left = needMw - settledMw;
      for (double shift : shifts) {
        left -= shift;
      }
      shiftedNeed = left;
      remainder = shiftedNeed - divisor * Math.floor(shiftedNeed / divisor);
    }

    private double round(double amount) {
      double whole = Math.floor(amount / divisor);
      return remainder * whole + Math.min(remainder, amount - whole * divisor);
    }

    double coefficient(int unit, int state) {
      int i = Arrays.binarySearch(split, unit);
      return round(givesMw[unit][state] - (i < 0 ? likeliestMw[unit] : shifts[i]));
    }

    /** Returns how many MW of a unit stand behind one of the cut. */
    double leverage() {
      return divisor / remainder;
    }

    double rightSide() {
      return round(shiftedNeed);
    }

    double violationMw() {
      double violation = rightSide() - reliefMw;
      for (int i = 0; i < split.length; i++) {
        int g = split[i];
        for (int state = 0; state < weights[g].length; state++) {
          double weight = weights[g][state];
          violation -= weight > 0 ? weight * round(givesMw[g][state] - shifts[i]) : 0;
        }
      }
      return violation;
    }

    /** Returns the violation, discounted for the size of the coefficients. */
    private double depth() {
      double violation = remainder < LEAST_REMAINDER_MW ? 0 : violationMw();
      return violation < LEAST_VIOLATION * remainder ? 0 : violation / Math.sqrt(remainder);
    }
  }

  Knapsack(double[][] givesMw, double[][] weights, double needMw, double reliefMw) {
    this.givesMw = givesMw;
    this.weights = weights;
    this.needMw = needMw;
    this.reliefMw = reliefMw;
    likeliestMw = new double[givesMw.length];
    IntStream.Builder uncertain = IntStream.builder();
    for (int g = 0; g < likeliestMw.length; g++) {
      int likeliest = 0;
      for (int state = 1; state < weights[g].length; state++) {
        likeliest = weights[g][state] > weights[g][likeliest] ? state : likeliest;
      }
      likeliestMw[g] = givesMw[g][likeliest];
      if (weights[g][likeliest] < CERTAIN) {
        uncertain.add(g);
      } else {
        settledMw += likeliestMw[g];
      }
    }
    split = uncertain.build().toArray();
  }

  /** Shifts each unit to its likeliest state, and tries the divisors and shifts of split units. */
  Optional<Rounding> deepestCut() {
    double[] shifts = Arrays.stream(split).mapToDouble(g -> likeliestMw[g]).toArray();
    var divisors = new TreeSet<Double>();
    for (int g : split) {
      for (int state = 0; state < weights[g].length; state++) {
        if (weights[g][state] > 1 - CERTAIN) {
          divisors.add(Math.abs(givesMw[g][state] - likeliestMw[g]));
          divisors.add(Math.abs(givesMw[g][state]));
        }
      }
      divisors.add(Math.abs(givesMw[g][1]));
    }
    Rounding best = null;
    double deepest = 0;
    for (double divisor : divisors.tailSet(1.0)) {
      Rounding cut = reshifted(new Rounding(divisor, shifts));
      if (cut.depth() > deepest) {
        deepest = cut.depth();
        best = cut;
      }
    }
    return Optional.ofNullable(best);
  }

  private Rounding reshifted(Rounding start) {
    Rounding best = start;
    double deepest = best.depth();
    for (int i = 0; i < split.length; i++) {
      int g = split[i];
      for (int state = 0; state < weights[g].length; state++) {
        if (weights[g][state] > 1 - CERTAIN && givesMw[g][state] != best.shifts[i]) {
          double[] shifts = best.shifts.clone();
          shifts[i] = givesMw[g][state];
          var other = new Rounding(best.divisor, shifts);
          if (other.depth() > deepest) {
            deepest = other.depth();
            best = other;
          }
        }
      }
    }
    return best;
  }
}
