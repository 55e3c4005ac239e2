package io.gridhull.internal.plant;

import io.gridhull.internal.unit.LowerHull;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the labels that go on from one step, the most promising first.
 *
 * <p>A label is dropped if another in its configuration is as cheap at every output once its ages
 * are charged for, which loses nothing. Beyond the width, labels are sorted into buckets of similar
 * ages, the coarser the less they promise, and each bucket keeps one.
 */
final class Shortlist {
  /** What becomes of the labels beyond the width. */
  enum Overflow {
    /** All are dropped. */
    CUT,
    /** The best of each bucket goes on, so every label is a walk. */
    THIN,
    /** Each bucket is merged into one label, so the best value is a lower bound. */
    MERGE
  }

  /** Walks whose values differ by fewer dollars are equally good. */
  static final double TIE = 1e-9;

  /**
   * A label is compared with so many of the best in its configuration, and with the last that had
   * its ages.
   */
  private static final int RIVALS = 12;

  private static final Comparator<WalkLabel> BEST_FIRST =
      (a, b) -> Double.compare(a.promise, b.promise);

  private final Turbines turbines;
  private final Deque<WalkLabel> spare;
  private final int coarsest;
  private final LowerHull hull = new LowerHull();

  /** By standard configuration. */
  private final WalkLabel[][] rivals;

  private final int[] rivalCount;
  private final @Nullable WalkLabel[] lastResort;

  /** By hash. Two buckets that collide are merely merged, or left apart. */
  private @Nullable WalkLabel[] buckets = new WalkLabel[0];

  Shortlist(Turbines turbines, int configurations, Deque<WalkLabel> spare) {
    this.turbines = turbines;
    this.spare = spare;
    coarsest = turbines.coarsest();
    rivals = new WalkLabel[configurations][RIVALS];
    rivalCount = new int[configurations];
    lastResort = new WalkLabel[configurations];
  }

  /**
   * Moves candidates of step t to the kept ones or the spare ones, and returns the promise of the
   * first that was lost or merged.
   */
  double select(
      List<WalkLabel> candidates, int t, int width, Overflow overflow, List<WalkLabel> kept) {
    int slots = Integer.highestOneBit(32 * Math.min(width, candidates.size() + 1));
    if (buckets.length < slots) {
      buckets = new WalkLabel[slots];
    }
    Arrays.fill(rivalCount, 0);
    Arrays.fill(lastResort, null);
    candidates.sort(BEST_FIRST);
    double lost = Double.POSITIVE_INFINITY;
    int coarseness = -1;
    for (WalkLabel label : candidates) {
      int due = kept.size() < width ? 0 : Math.min(coarsest, 1 + 2 * (kept.size() - width) / width);
      if (due != coarseness) {
        coarseness = due;
        Arrays.fill(buckets, 0, slots, null);
      }
      if (overflow == Overflow.CUT && lost < Double.POSITIVE_INFINITY) {
        spare.push(label);
        continue;
      }
      label.standard =
          turbines.twins.standardise(label.configuration, label.ages, label.standardAges);
      @Nullable WalkLabel[] table = coarseness == coarsest ? lastResort : buckets;
      int slot =
          coarseness == coarsest
              ? label.standard
              : turbines.bucket(label.standard, label.standardAges, t, coarseness) & (slots - 1);
      WalkLabel peer = table[slot];
      peer = peer != null && peer.standard == label.standard ? peer : null;
      if ((peer != null && dominates(peer, label)) || hasBetterRival(label)) {
        spare.push(label);
      } else if (coarseness == 0 || (peer == null && overflow != Overflow.CUT)) {
        kept.add(label);
        table[slot] = peer == null ? label : peer;
        if (rivalCount[label.standard] < RIVALS) {
          rivals[label.standard][rivalCount[label.standard]++] = label;
        }
      } else {
        lost = Math.min(lost, label.promise);
        if (peer != null && overflow == Overflow.MERGE) {
          peer.absorb(label, hull);
        }
        spare.push(label);
      }
    }
    candidates.clear();
    return lost;
  }

  private boolean hasBetterRival(WalkLabel label) {
    WalkLabel[] best = rivals[label.standard];
    for (int i = 0; i < rivalCount[label.standard]; i++) {
      if (dominates(best[i], label)) {
        return true;
      }
    }
    return false;
  }

  private boolean dominates(WalkLabel a, WalkLabel b) {
    double lead = b.least - a.least + TIE;
    double excess = turbines.handicap(a.standard, a.standardAges, b.standardAges, lead);
    if (excess > lead) {
      return false;
    }
    excess += a.constant - b.constant;
    for (int s = 0; s < a.values.length && excess < Double.POSITIVE_INFINITY; s++) {
      excess += a.values[s].largestExcessOver(b.values[s]);
    }
    return excess <= TIE;
  }
}
