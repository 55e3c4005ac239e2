package io.gridhull.internal.solve;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.search.dual.DualBound;
import io.gridhull.internal.system.RowKey;
import io.gridhull.internal.system.RowKind;
import io.gridhull.model.Scenarios;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * The Lagrangian bound of a whole horizon. Windows only suggest its multipliers: every device is
 * priced from the problem's own initial state, with no window's target, so the bound is valid.
 */
final class WholeBound implements AutoCloseable {
  private static final int ROUNDS = 20;

  /** How far a round moves a price, from the merit order and from the windows' multipliers. */
  private static final double COLD_STEP = 0.03;

  private static final double WARM_STEP = 0.004;
  private static final double LEAST_STEP = 1e-4;

  /** The step shrinks after a batch that gains less than this share of what the step risks. */
  private static final double SLOW = 0.01;

  private final Scenarios problem;
  private final int threads;
  private final Deadline deadline;
  private final AtomicBoolean ended = new AtomicBoolean();
  private Map<RowKey, Double> suggested;
  private @Nullable DualBound dual;
  private double step;
  private volatile double bound = Double.NEGATIVE_INFINITY;

  WholeBound(Scenarios problem, Map<RowKey, Double> suggested, int threads, Deadline deadline) {
    this.problem = problem;
    this.suggested = suggested;
    this.threads = threads;
    this.deadline = deadline;
  }

  double value() {
    return bound;
  }

  /** Returns whether the steps have become too short to gain anything. */
  boolean isSpent() {
    return dual != null && step < LEAST_STEP;
  }

  /** Makes a batch of rounds, or at first just one, and returns the gain. */
  double raise() {
    double before = bound;
    if (!ended.get() && Attempt.await(this::batch, deadline::hasPassed).isEmpty()) {
      ended.set(true);
    }
    return bound > before ? bound - before : 0;
  }

  private synchronized boolean batch() {
    try {
      if (dual == null) {
        dual = new DualBound(problem, threads, new Deadline(Double.POSITIVE_INFINITY, ended::get));
        boolean isWarm = suggested.keySet().stream().anyMatch(key -> key.kind() == RowKind.BALANCE);
        if (!isWarm) {
          bound = dual.start();
          Map<RowKey, Double> started = new HashMap<>(dual.multipliers());
          started.putAll(suggested);
          suggested = started;
        }
        dual.set(suggested);
        suggested = Map.of();
        step = isWarm ? WARM_STEP : COLD_STEP;
        bound = Math.max(bound, dual.bound());
      } else {
        double found = dual.ascend(ROUNDS, step, key -> false);
        step *=
            found - bound < SLOW * step * Math.abs(bound)
                ? 0.5
                : found - bound < 10 * SLOW * step * Math.abs(bound) ? 0.8 : 1;
        bound = Math.max(bound, found);
      }
    } catch (Block.Unpriced unpriced) {
      step = 0; // Time is up, or one device's own program failed. The bound so far stands.
    }
    return true;
  }

  /** Work that was left behind keeps its blocks until it ends. */
  @Override
  public void close() {
    if (!ended.getAndSet(true) && dual != null) {
      dual.close();
    }
  }
}
