package io.gridhull.internal.lp;

import io.gridhull.internal.lp.LpOutcome.Status;
import io.gridhull.internal.run.Deadline;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One call into a solver that may overrun its time limit. It runs on a daemon thread, which the
 * caller abandons at the deadline; a {@link NativeHandle} frees the solver once the call ends.
 *
 * <p>It also stands between the solver's callbacks and the caller's: it remembers the best solution
 * and bound, keeps exceptions out of native frames, and falls silent once the call has ended or is
 * abandoned.
 */
final class NativeRun {
  private static final long POLL_MILLIS = 20;
  private static final long STACK_BYTES = 64L << 20;

  private final MipOptions options;
  private final Deadline deadline;
  private double[] best = new double[0];
  private double bestObjective = Double.POSITIVE_INFINITY;
  private double bound = Double.NEGATIVE_INFINITY;
  private @Nullable LpOutcome outcome;
  private @Nullable Throwable failure;
  private boolean finished;
  private boolean abandoned;

  NativeRun(MipOptions options, Deadline deadline) {
    this.options = options;
    this.deadline = deadline;
  }

  /** Returns the call's outcome, or nothing if it was abandoned. */
  Optional<LpOutcome> await(Supplier<LpOutcome> call) {
    Thread thread = daemon(() -> work(call));
    thread.start();
    try {
      while (thread.isAlive() && !deadline.hasPassed()) {
        thread.join(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    synchronized (this) {
      abandoned = !finished;
      if (abandoned) {
        return Optional.empty();
      } else if (failure != null) {
        throw unchecked(failure);
      }
      return Optional.ofNullable(outcome);
    }
  }

  private void work(Supplier<LpOutcome> call) {
    LpOutcome result = null;
    try {
      result = call.get();
    } catch (RuntimeException | Error e) {
      fail(e);
    }
    synchronized (this) {
      outcome = result;
      finished = true;
    }
  }

  private synchronized void fail(Throwable cause) {
    failure = failure == null ? cause : failure;
  }

  /** Runs the caller's code from inside a native callback. */
  synchronized void callBack(Runnable action) {
    if (!isOver()) {
      try {
        action.run();
      } catch (RuntimeException | Error e) {
        fail(e);
      }
    }
  }

  synchronized void found(double[] values, double objective) {
    if (!finished && objective < bestObjective) {
      best = values;
      bestObjective = objective;
      Runnable report = () -> options.onSolution.found(values.clone(), objective);
      callBack(() -> onAnotherThread(report));
    }
  }

  /** HiGHS keeps its scheduler by thread, and a solve by a listener would destroy this one's. */
  private static void onAnotherThread(Runnable action) {
    try {
      CompletableFuture.runAsync(action, task -> daemon(task).start()).join();
    } catch (CompletionException e) {
      throw unchecked(e.getCause() == null ? e : e.getCause());
    }
  }

  private static Thread daemon(Runnable task) {
    var thread = new Thread(null, task, "gridhull-solver", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  private static RuntimeException unchecked(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return (RuntimeException) failure;
  }

  /** Records the solver's bound, and returns whether the solver should stop. */
  synchronized boolean proved(double solverBound) {
    // An infinite bound is a claim of infeasibility, which counts only once it is confirmed.
    double capped = Math.min(solverBound, Math.min(options.cutoff, bestObjective));
    boolean[] enough = {false};
    callBack(
        () -> {
          if (Math.abs(solverBound) < 1e19 && capped > bound) {
            bound = capped;
            onAnotherThread(() -> options.onBound.accept(capped));
          }
          enough[0] = options.stopWhen.test(bound);
        });
    return enough[0] || isOver();
  }

  synchronized boolean isOver() {
    return finished || abandoned || failure != null;
  }

  /** Returns the outcome when the solver says that nothing lies below the cutoff. */
  synchronized LpOutcome exhausted(long nodes) {
    boolean contradicted = bestObjective + 1e-6 * Math.abs(bestObjective) < options.cutoff;
    return contradicted
        ? soFar(Status.FAILED, nodes)
        : LpOutcome.without(Status.INFEASIBLE, options.cutoff, nodes);
  }

  /** Returns the best that the callbacks have seen. */
  synchronized LpOutcome soFar(Status status, long nodes) {
    return LpOutcome.of(status, bestObjective, Math.min(bound, bestObjective), best, nodes);
  }
}
