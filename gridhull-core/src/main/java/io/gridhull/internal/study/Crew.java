package io.gridhull.internal.study;

import io.gridhull.InputException;
import io.gridhull.internal.solve.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ServiceLoader;

/** Whoever solves a study's cases: this machine's cores, or a cluster. Safe from any thread. */
public interface Crew extends AutoCloseable {
  /** Returns how many cases to hand over at once, which may change as machines come and go. */
  int slots();

  /** Solves one case. It writes nothing, so it may be tried any number of times. */
  Answer solve(Path file, Settings settings) throws IOException, InterruptedException;

  @Override
  default void close() {}

  /** Reaches a cluster; found by {@link java.util.ServiceLoader}. */
  interface Cluster {
    Crew connect(String masterUrl);
  }

  static Crew onCluster(String masterUrl) {
    return ServiceLoader.load(Cluster.class)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "--master needs Spark, which this installation lacks; use ./gridhull in a clone, or give gridhull-spark.jar to spark-submit."))
        .connect(masterUrl);
  }

  static Crew local(int cores) {
    return new Crew() {
      @Override
      public int slots() {
        return cores;
      }

      @Override
      public Answer solve(Path file, Settings settings) {
        return Answer.solve(file, file.toString(), settings, () -> false);
      }
    };
  }
}
