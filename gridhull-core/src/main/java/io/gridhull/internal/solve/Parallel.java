package io.gridhull.internal.solve;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Runs tasks on threads of their own, while the calling thread keeps watch. */
public final class Parallel {
  private static final long POLL_MILLIS = 20;

  private Parallel() {}

  /**
   * Returns the results in the order of the tasks, or throws what the first failed one threw.
   *
   * @param watch is asked many times a second; once it is true, the tasks are interrupted, and each
   *     that has not ended gives nothing
   */
  public static <T> List<Optional<T>> run(
      int threads, List<? extends Callable<T>> tasks, BooleanSupplier watch) {
    ExecutorService pool =
        Executors.newFixedThreadPool(
            threads,
            task -> {
              var thread = new Thread(task, "gridhull-piece");
              thread.setDaemon(true);
              return thread;
            });
    boolean interrupted = false;
    try {
      List<Future<T>> futures = tasks.stream().map(task -> pool.<T>submit(task)).toList();
      pool.shutdown();
      for (boolean ended = false; !ended && !watch.getAsBoolean(); ) {
        ended = pool.awaitTermination(POLL_MILLIS, TimeUnit.MILLISECONDS);
        futures.forEach(Parallel::result);
      }
      return futures.stream().map(Parallel::result).toList();
    } catch (InterruptedException e) {
      interrupted = true;
      return Collections.nCopies(tasks.size(), Optional.empty());
    } finally {
      pool.shutdownNow();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static <T> Optional<T> result(Future<T> future) {
    try {
      return future.isDone() ? Optional.of(future.get()) : Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
    }
  }
}
