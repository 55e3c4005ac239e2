package io.gridhull.internal.run;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Shares a loop out over a fixed number of threads, of which the caller is one. */
public final class Workers implements AutoCloseable {
  private final int threads;
  private final ExecutorService pool =
      Executors.newCachedThreadPool(
          task -> {
            var thread = new Thread(task, "gridhull-pricing");
            thread.setDaemon(true);
            return thread;
          });

  /** One turn of the loop. No two turns with the same worker, from 0 up, run at once. */
  public interface Task {
    void run(int worker, int index);
  }

  public Workers(int threads) {
    this.threads = threads;
  }

  public int threads() {
    return threads;
  }

  /**
   * Runs every turn, or stops handing them out once one throws. Either way no turn is still running
   * when this ends, so the caller may free what they use.
   */
  public void forEach(int count, Task task) {
    var loop = new Loop(count, task);
    try {
      for (int w = 1; w < Math.min(threads, count); w++) {
        int worker = w;
        pool.execute(() -> loop.help(worker));
      }
      loop.drain(0);
    } finally {
      loop.end();
    }
    if (loop.failure instanceof Error error) {
      throw error;
    }
    if (loop.failure instanceof RuntimeException fault) {
      throw fault;
    }
  }

  private static final class Loop {
    private final int count;
    private final Task task;
    private final AtomicInteger next = new AtomicInteger();
    private volatile @Nullable Throwable failure;
    private int helping;
    private boolean ended;

    Loop(int count, Task task) {
      this.count = count;
      this.task = task;
    }

    void drain(int worker) {
      for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
        task.run(worker, i);
      }
    }

    /** A helper that has not begun by the end, because every core is busy, does nothing. */
    void help(int worker) {
      synchronized (this) {
        if (ended) {
          return;
        }
        helping++;
      }
      try {
        drain(worker);
      } catch (RuntimeException | Error thrown) {
        failure = thrown;
        next.set(count);
      } finally {
        synchronized (this) {
          helping--;
          notifyAll();
        }
      }
    }

    /** Waits for the helpers. It allocates nothing, so it also works with a full heap. */
    synchronized void end() {
      ended = true;
      next.set(count);
      boolean interrupted = false;
      while (helping > 0) {
        try {
          wait();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public void close() {
    pool.shutdown();
  }
}
