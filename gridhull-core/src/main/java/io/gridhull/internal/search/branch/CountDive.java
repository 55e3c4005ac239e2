package io.gridhull.internal.search.branch;

import io.gridhull.internal.search.branch.Counts.Candidate;
import io.gridhull.internal.search.dual.PricedRow;
import io.gridhull.internal.search.master.PriceLoop;
import io.gridhull.internal.search.master.PriceLoop.Mark;
import io.gridhull.internal.search.master.PriceLoop.Scope;
import io.gridhull.internal.search.master.Relaxation;
import java.util.List;
import java.util.stream.Stream;

/**
 * A careful way to a schedule. It first settles how many units of each size run, taking the cheaper
 * side of each count and cutting as it goes, and only then dives for which units those are. A dive
 * alone cannot say "no further large unit", and so tends to commit too many.
 */
final class CountDive {
  private static final int MOST_STEPS = 30;

  /** After this many counts in a row that round for free, the rest is left to the dive. */
  private static final int MOST_FREE_STEPS = 3;

  private static final int STEPS_BETWEEN_CUTS = 2;

  /** Each step draws one of so many best candidates, so that no two dives go the same way. */
  private static final int SHORTLIST = 2;

  /** The spread, in natural logarithm, of the noise on the comparison of a count's two sides. */
  private static final double NOISE = 0.5;

  private final Effort effort;
  private final Relaxation relaxation;
  private final PriceLoop loop;
  private final double tolerance;
  private final double cutoff;

  private enum Step {
    FREE,
    DEAR,
    DEAD_END
  }

  CountDive(Effort effort) {
    this.effort = effort;
    relaxation = effort.relaxation;
    loop = relaxation.loop;
    tolerance = effort.diveTolerance();
    cutoff = effort.incumbent.cost() - tolerance;
  }

  /** Like {@link Dive#run}. It takes back its rows, but not the switches that it forced. */
  void run(int backtracks) {
    List<PricedRow> before = relaxation.local();
    if (settleCounts()) {
      Dive.careful(effort).run(backtracks);
    }
    relaxation.activate(before);
  }

  /** Returns whether a schedule that beats the incumbent may be left. */
  private boolean settleCounts() {
    int free = 0;
    for (int step = 0; step < MOST_STEPS && free < MOST_FREE_STEPS && !loop.isHurried(); step++) {
      if (step % STEPS_BETWEEN_CUTS == 0 && relaxation.addCuts() && !converge(cutoff)) {
        return false;
      }
      List<Candidate> candidates = effort.counts.candidates();
      if (candidates.isEmpty()) {
        break;
      }
      Step outcome =
          settle(candidates.get(effort.random.nextInt(Math.min(candidates.size(), SHORTLIST))));
      if (outcome == Step.DEAD_END) {
        return false;
      }
      free = outcome == Step.FREE ? free + 1 : 0;
    }
    return true;
  }

  /** Rounds a count to the nearer whole number, or to the other if that is cheaper. */
  private Step settle(Candidate candidate) {
    int sign = candidate.fraction() > 0.5 ? 1 : -1;
    PricedRow nearer = candidate.rounding(loop.lagrangian.coupling, sign);
    PricedRow further = candidate.rounding(loop.lagrangian.coupling, -sign);
    Stream<PricedRow> kept = relaxation.local().stream().filter(row -> !row.dormant);
    relaxation.activate(Stream.concat(kept, Stream.of(nearer, further)).toList());
    Mark before = loop.mark();
    double base = loop.value();
    nearer.dormant = false;
    boolean alive = converge(cutoff);
    double rise = alive ? loop.value() - base : Double.POSITIVE_INFINITY;
    if (rise <= tolerance) {
      return Step.FREE;
    }
    Mark afterNearer = loop.mark();
    swap(nearer, further, before);
    if (converge(Math.min(cutoff, base + rise * Math.exp(NOISE * effort.random.nextGaussian())))) {
      return Step.DEAR;
    }
    swap(further, nearer, afterNearer);
    return alive && converge(cutoff) ? Step.DEAR : Step.DEAD_END;
  }

  private void swap(PricedRow out, PricedRow in, Mark prices) {
    out.dormant = true;
    in.dormant = false;
    loop.restore(prices);
  }

  private boolean converge(double limit) {
    return loop.converge(Scope.MARGINAL, tolerance, limit, unused -> {});
  }
}
