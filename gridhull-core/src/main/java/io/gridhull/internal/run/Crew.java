package io.gridhull.internal.run;

import io.gridhull.InputException;
import java.io.Serializable;
import java.util.ServiceLoader;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Whoever runs independent jobs: this machine's cores, or a cluster. Safe from any thread. */
public interface Crew extends AutoCloseable {
  /** Work that can travel to another machine. It writes nothing, so it may be tried again. */
  interface Job extends Serializable {
    byte[] run(BooleanSupplier cancelled);
  }

  /** Says that a cluster could not finish a job. */
  final class Lost extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Lost(String message) {
      super(message);
    }
  }

  /** Reaches a cluster; found by {@link ServiceLoader}. */
  interface Cluster {
    Crew connect(String masterUrl);
  }

  /** Returns how many jobs to hand over at once, which may change as machines come and go. */
  int slots();

  /**
   * Runs a job, which ends early if the calling thread is interrupted.
   *
   * @throws Lost if a cluster gives it up
   */
  byte[] run(String name, Job job) throws InterruptedException;

  @Override
  default void close() {}

  /** Returns the cluster at a URL, or so many cores if that is null. */
  static Crew of(@Nullable String masterUrl, int cores) {
    if (masterUrl != null) {
      return ServiceLoader.load(Cluster.class)
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      "--master needs Spark, which this installation lacks; use ./gridhull in a clone, or give gridhull-spark.jar to spark-submit."))
          .connect(masterUrl);
    }
    return new Crew() {
      @Override
      public int slots() {
        return cores;
      }

      @Override
      public byte[] run(String name, Job job) {
        return job.run(Thread.currentThread()::isInterrupted);
      }
    };
  }
}
