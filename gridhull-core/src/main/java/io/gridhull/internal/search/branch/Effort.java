package io.gridhull.internal.search.branch;

import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.master.PriceLoop;
import io.gridhull.internal.search.master.PriceLoop.Scope;
import io.gridhull.internal.search.master.Relaxation;
import io.gridhull.internal.search.master.Root;
import java.util.Optional;
import java.util.Random;

/** The relaxation at work for one solve: how precise it must be, and when to stop. */
public final class Effort {
  /** Prices aim no closer than this share of the objective; the closing MIP does the rest. */
  private static final double FINEST_GAP = 1e-5;

  /** Nor are they any rougher than for this gap, or a dive would lose its way. */
  private static final double ROUGHEST_GAP = 2e-3;

  /** A tighter target is first taken for this, and then for a share of the gap that is left. */
  private static final double FIRST_AIM = 1e-3;

  private static final double AIM_SHARE = 0.5;

  /** The share of the allowance that a bound may leave to its relaxation's optimum. */
  private static final double BOUND_PRECISION = 0.03;

  /** The share of the allowance, or of what the bound lacks if that is less, that a dive leaves. */
  private static final double DIVE_PRECISION = 0.1;

  /** A lack below this share of the allowance makes dives no more precise. */
  private static final double LEAST_LACK = 0.2;

  /** A round of cuts is weak if it closes less than this share of what the bound lacks. */
  private static final double WEAK_CUTS = 0.02;

  final Relaxation relaxation;
  final PriceLoop loop;
  final Incumbent incumbent;
  final Deadline deadline;
  final Counts counts;

  /** Seeded, so that a solve can be repeated. */
  final Random random = new Random(1);

  public Effort(Relaxation relaxation, Incumbent incumbent, Deadline deadline) {
    this.relaxation = relaxation;
    this.incumbent = incumbent;
    this.deadline = deadline;
    loop = relaxation.loop;

    counts = new Counts(loop);
  }

  /**
   * Returns the gap that the search aims for at present. It closes in on a tight target by stages,
   * so that such a solve is never behind one with a looser target.
   */
  double aim() {
    double open = (incumbent.cost() - incumbent.bound()) / loop.scale();
    return Math.max(incumbent.targetGap(), Math.min(FIRST_AIM, AIM_SHARE * open));
  }

  /** Returns the gap, in dollars, to which all tolerances are relative. */
  double allowance() {
    return Math.max(FINEST_GAP, Math.min(ROUGHEST_GAP, aim())) * loop.scale();
  }

  boolean isOver() {
    return incumbent.isSettled() || deadline.hasPassed() || loop.isExhausted();
  }

  /** Returns how far the bound is from ending the solve: infinite while there is no schedule. */
  double lacking() {
    return incumbent.sufficientBound() - incumbent.bound();
  }

  /** Returns how closely a dive converges, which is also the least gain that it looks for. */
  double diveTolerance() {
    return DIVE_PRECISION * Math.max(LEAST_LACK * allowance(), Math.min(allowance(), lacking()));
  }

  double boundTolerance() {
    return BOUND_PRECISION * allowance();
  }

  /**
   * Solves the relaxation with nothing forced. Returns it, unless that failed or ended the solve.
   */
  public Optional<Root> solveRoot(boolean withCuts) {
    boolean solved =
        !isOver()
            && relaxation.solve(
                Scope.ALL, boundTolerance(), incumbent.sufficientBound(), incumbent::raiseBound);
    for (int weakRounds = 0; solved && withCuts && weakRounds < 2 && !loop.isHurried(); ) {
      double before = loop.value();
      if (!relaxation.addCuts(true)) {
        break;
      }
      solved =
          relaxation.solveNearby(
              boundTolerance(), incumbent.sufficientBound(), incumbent::raiseBound);
      double lacking = Math.min(incumbent.sufficientBound() - before, allowance());
      weakRounds = loop.value() - before < WEAK_CUTS * lacking ? weakRounds + 1 : 0;
    }
    relaxation.keepCuts();
    return solved ? Optional.of(new Root(loop)) : Optional.empty();
  }
}
