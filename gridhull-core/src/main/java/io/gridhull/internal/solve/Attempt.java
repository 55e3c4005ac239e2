package io.gridhull.internal.solve;

import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** Work on a daemon thread, which the caller can leave behind if it overruns. */
public final class Attempt {
  private static final long POLL_MILLIS = 10;
  private static final long STACK_BYTES = 64L << 20;

  private Attempt() {}

  /**
   * Returns the work's result, or nothing once {@code giveUp} holds, and throws what the work
   * throws. An interrupt of the calling thread stays set, for {@code giveUp} to see.
   */
  public static <T> Optional<T> await(Callable<T> work, BooleanSupplier giveUp) {
    var task = new FutureTask<>(work);
    var thread = new Thread(null, task, "gridhull-work", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    do {
      boolean interrupted = Thread.interrupted();
      try {
        return Optional.of(task.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
      } catch (TimeoutException stillRunning) {
        // Ask again.
      } catch (InterruptedException e) {
        interrupted = true;
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    } while (!giveUp.getAsBoolean());
    return Optional.empty();
  }
}
