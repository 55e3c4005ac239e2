package io.gridhull.internal.solve;

import io.gridhull.InputException;
import io.gridhull.internal.run.Deadline;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Work on a daemon thread, which the caller can leave behind if it overruns. */
public final class Attempt<T> {
  private static final long POLL_MILLIS = 10;

  /** How long work that heeds its deadline may take to wind down. */
  private static final double GRACE_SECONDS = 1;

  private static final long STACK_BYTES = 64L << 20;

  private final Thread thread;
  private volatile @Nullable T result;
  private volatile @Nullable Throwable thrown;

  private Attempt(Callable<T> work) {
    thread = new Thread(null, () -> run(work), "gridhull-work", STACK_BYTES);
    thread.setDaemon(true);
  }

  private void run(Callable<T> work) {
    try {
      result = work.call();
    } catch (Exception | Error e) {
      thrown = e;
    }
  }

  static <T> Attempt<T> start(Callable<T> work) {
    var attempt = new Attempt<>(work);
    attempt.thread.start();
    return attempt;
  }

  /** Returns the work's result, or nothing once {@code giveUp} holds; throws what it throws. */
  public static <T> Optional<T> await(Callable<T> work, BooleanSupplier giveUp) {
    Attempt<T> attempt = start(work);
    return attempt.await(giveUp) ? Optional.of(attempt.result()) : Optional.empty();
  }

  /** Returns the result of work that heeds its deadline, or nothing if it overruns that. */
  public static <T> Optional<T> within(
      double seconds, Monitor monitor, Function<Deadline, T> work) {
    var cancelled = new AtomicBoolean();
    var deadline = new Deadline(seconds, cancelled::get);
    double[] endSeconds = {seconds};
    try {
      return await(
          () -> work.apply(deadline),
          () -> {
            if (monitor.wantsEnd() && !cancelled.getAndSet(true)) {
              endSeconds[0] = Math.min(seconds, deadline.elapsedSeconds());
            }
            return deadline.elapsedSeconds() > endSeconds[0] + GRACE_SECONDS;
          });
    } finally {
      cancelled.set(true);
    }
  }

  /**
   * Returns true once the work has ended, or false once {@code giveUp} holds. An interrupt of the
   * calling thread stays set, for {@code giveUp} to see.
   */
  boolean await(BooleanSupplier giveUp) {
    do {
      boolean interrupted = Thread.interrupted();
      try {
        thread.join(POLL_MILLIS);
      } catch (InterruptedException e) {
        interrupted = true;
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    } while (thread.isAlive() && !hasGivenUp(giveUp));
    return !thread.isAlive();
  }

  /** Work that fills the heap can fail the waiting thread first; it fails itself soon after. */
  private static boolean hasGivenUp(BooleanSupplier giveUp) {
    try {
      return giveUp.getAsBoolean();
    } catch (OutOfMemoryError e) {
      return false;
    }
  }

  /** Returns how work that has ended went wrong, as the end of a sentence about it. */
  Optional<String> failure() {
    Throwable cause = thrown;
    if (cause == null || cause instanceof AssertionError) {
      return Optional.empty();
    }
    if (cause instanceof OutOfMemoryError) {
      return Optional.of("ran out of memory.");
    }
    boolean plain = cause instanceof InputException || cause instanceof UnsatisfiedLinkError;
    return Optional.of("failed: " + (plain ? cause.getMessage() : cause));
  }

  /** Returns the result of work that has ended, or throws what it threw. */
  T result() {
    Throwable cause = thrown;
    if (cause instanceof Error error) {
      throw error;
    }
    if (cause != null) {
      throw cause instanceof RuntimeException fault ? fault : new IllegalStateException(cause);
    }
    return Objects.requireNonNull(result);
  }

  /**
   * Returns the result of work that has a deadline of its own, or nothing once the given one
   * passes. Only the calling thread looks at the given one.
   */
  public static <T> Optional<T> within(Deadline deadline, Function<Deadline, T> work) {
    var ended = new AtomicBoolean();
    var own = new Deadline(deadline.remainingSeconds(), ended::get);
    try {
      return await(() -> work.apply(own), deadline::hasPassed);
    } finally {
      ended.set(true);
    }
  }
}
