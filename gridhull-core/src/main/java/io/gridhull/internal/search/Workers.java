package io.gridhull.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Shares a loop out over a fixed number of threads, of which the caller is one. */
final class Workers implements AutoCloseable {
  private final int threads;
  private final ExecutorService pool =
      Executors.newCachedThreadPool(
          task -> {
            var thread = new Thread(task, "gridhull-pricing");
            thread.setDaemon(true);
            return thread;
          });

  /** One turn of the loop. No two turns with the same worker, from 0 up, run at once. */
  interface Task {
    void run(int worker, int index);
  }

  Workers(int threads) {
    this.threads = threads;
  }

  int threads() {
    return threads;
  }

  void forEach(int count, Task task) {
    var next = new AtomicInteger();
    List<AtomicBoolean> claims = new ArrayList<>();
    List<CompletableFuture<Void>> helpers = new ArrayList<>();
    for (int w = 1; w < Math.min(threads, count); w++) {
      int worker = w;
      var claimed = new AtomicBoolean();
      claims.add(claimed);
      Runnable help =
          () -> {
            if (!claimed.getAndSet(true)) {
              drain(worker, next, count, task);
            }
          };
      helpers.add(CompletableFuture.runAsync(help, pool));
    }
    drain(0, next, count, task);
    for (int i = 0; i < helpers.size(); i++) {
      // A helper that has not begun, because every core is busy, is not waited for.
      if (claims.get(i).getAndSet(true)) {
        join(helpers.get(i));
      }
    }
  }

  private static void drain(int worker, AtomicInteger next, int count, Task task) {
    for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
      task.run(worker, i);
    }
  }

  private static void join(CompletableFuture<Void> helper) {
    try {
      helper.join();
    } catch (CompletionException wrapped) {
      if (wrapped.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
    }
  }

  @Override
  public void close() {
    pool.shutdown();
  }
}
