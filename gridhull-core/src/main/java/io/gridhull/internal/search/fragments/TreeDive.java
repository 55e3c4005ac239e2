package io.gridhull.internal.search.fragments;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.search.dual.Ascent;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Fixes the thermal statuses from the root down. Below a fixed node the subtrees hardly affect each
 * other, so each stage fixes the most fractional unit in every one of them, and then prices again.
 */
final class TreeDive {
  /** Too little capacity costs more than too much, so a status is rounded up from here. */
  private static final double ROUND_UP = 0.3;

  /** Large enough for a price to reach the next unit's within a stage. */
  private static final double STEP = 0.02;

  /** A longer horizon is dived in this many levels of several steps each. */
  private static final int MOST_LEVELS = 12;

  private final Ascent prices;
  private final Lagrangian lagrangian;
  private final Horizon horizon;
  private final int[] units;

  /** By unit and node. */
  private final boolean[][] doubtful;

  /** By block: the nodes fixed in this stage. */
  private final List<List<Integer>> fresh = new ArrayList<>();

  /** By node: how often a status has been rounded down. */
  private final int[] refusals;

  private List<Integer> frontier = List.of(0);

  /**
   * How carefully to dive.
   *
   * @param stages the most for each level; a dive that lags fixes whole nodes at once
   * @param rounds of pricing in each stage
   * @param whole how close to whole a mean status counts as whole
   */
  record Pace(int stages, int rounds, double whole) {}

  /**
   * Prepares a dive from the present means.
   *
   * @param units the blocks to fix, whose switches are statuses by node
   * @param doubtful by unit and node; set wherever the dive meets a fractional status
   */
  TreeDive(Ascent prices, Lagrangian lagrangian, int[] units, boolean[][] doubtful) {
    this.prices = prices;
    this.lagrangian = lagrangian;
    this.units = units;
    this.doubtful = doubtful;
    horizon = lagrangian.coupling.problem.horizon();
    refusals = new int[horizon.nodes()];
    prices.blocks.forEach(unused -> fresh.add(new ArrayList<>()));
  }

  /**
   * Forces every status of the units, and returns false if time runs out first.
   *
   * @param hurry says when to round all that is left
   */
  boolean run(Pace pace, BooleanSupplier hurry) {
    for (int g : units) {
      for (int node = 0; node < horizon.nodes(); node++) {
        doubtful[g][node] |= fraction(g, node) > 1e-9;
      }
    }
    int steps = horizon.steps();
    int stages = pace.stages() * Math.min(steps, MOST_LEVELS);
    for (long stage = 1; !frontier.isEmpty(); stage++) {
      advance(hurry.getAsBoolean() ? steps : (int) (steps * stage / stages), pace.whole());
      keepFeasible();
      if (!frontier.isEmpty() && !prices.run(pace.rounds(), STEP, unused -> {})) {
        return false;
      }
    }
    return true;
  }

  /** Fixes all nodes before a step, and one fractional unit in the first open level below them. */
  private void advance(int dueStep, double whole) {
    int levelSteps = (horizon.steps() + MOST_LEVELS - 1) / MOST_LEVELS;
    Deque<Integer> open = new ArrayDeque<>(frontier);
    frontier = new ArrayList<>();
    while (!open.isEmpty()) {
      int node = open.poll();
      if (mostFractional(node, whole) >= 0 && horizon.step(node) >= dueStep) {
        for (int near : TreeFragment.of(horizon, node, levelSteps).nodes()) {
          int unit = mostFractional(near, whole);
          if (unit >= 0) {
            round(unit, near);
          }
        }
        frontier.add(node);
        continue;
      }
      finish(node, whole);
      for (int k = 0; k < horizon.childCount(node); k++) {
        open.add(horizon.child(node, k));
      }
    }
  }

  private double fraction(int unit, int node) {
    double on = prices.mean(unit).switches[node];
    return Math.min(on, 1 - on);
  }

  /**
   * Returns how much of a unit the mean asks for. Units of like cost share a need between them, so
   * for one that is mostly off, the slivers of those that are no larger count too.
   */
  private double need(int unit, int node) {
    double own = prices.mean(unit).switches[node];
    double sizeMw = prices.blocks.get(unit).sizeMw();
    if (own == 0 || own >= 0.5 || sizeMw == 0) {
      return own;
    }
    double needMw = 0;
    for (int g : units) {
      double on = prices.mean(g).switches[node];
      double otherMw = prices.blocks.get(g).sizeMw();
      needMw += on < 0.5 && otherMw <= sizeMw ? Math.min(on, own) * otherMw : 0;
    }
    return needMw / sizeMw;
  }

  private boolean isFractional(int unit, int node, double whole) {
    return prices.mean(unit).switches[node] < 1 - whole && need(unit, node) > whole;
  }

  private int mostFractional(int node, double whole) {
    int chosen = -1;
    double mostMw = -1;
    for (int g : units) {
      if (isFractional(g, node, whole)) {
        doubtful[g][node] = true;
        double mw = fraction(g, node) * prices.blocks.get(g).sizeMw();
        if (mw > mostMw) {
          mostMw = mw;
          chosen = g;
        }
      }
    }
    return chosen;
  }

  /** A need that outlives one refusal after another is real, so each lowers the bar. */
  private void round(int unit, int node) {
    boolean on = need(unit, node) >= ROUND_UP / (1 + refusals[node]);
    refusals[node] += on ? 0 : 1;
    fix(unit, node, on);
  }

  /** Rounds a node's statuses, the likeliest first, up until they hold the mean's capacity. */
  private void finish(int node, double whole) {
    List<Integer> fractional = new ArrayList<>();
    double owedMw = 0;
    for (int g : units) {
      double on = prices.mean(g).switches[node];
      if (isFractional(g, node, whole)) {
        fractional.add(g);
        owedMw += on * prices.blocks.get(g).sizeMw();
      } else {
        fix(g, node, on > 0.5);
      }
    }
    fractional.sort(Comparator.comparingDouble(g -> -prices.mean(g).switches[node]));
    for (int g : fractional) {
      fix(g, node, owedMw > 0 || prices.mean(g).switches[node] > 0.5);
      owedMw -= prices.blocks.get(g).sizeMw();
    }
  }

  private void fix(int unit, int node, boolean on) {
    FixedStatus[] forced = prices.blocks.get(unit).forced();
    if (forced[node] == FixedStatus.FREE) {
      forced[node] = status(on);
      fresh.get(unit).add(node);
    }
  }

  private static FixedStatus status(boolean on) {
    return on ? FixedStatus.ON : FixedStatus.OFF;
  }

  /** A unit whose rounded statuses clash takes those of its last response instead. */
  private void keepFeasible() {
    lagrangian.forEachBlock(
        (b, own) -> {
          if (!fresh.get(b).isEmpty()) {
            Block block = prices.blocks.get(b);
            if (block.respond(own) == Double.POSITIVE_INFINITY) {
              for (int node : fresh.get(b)) {
                block.forced()[node] = status(prices.latest(b).switches[node] > 0.5);
              }
            }
            fresh.get(b).clear();
          }
        });
  }
}
