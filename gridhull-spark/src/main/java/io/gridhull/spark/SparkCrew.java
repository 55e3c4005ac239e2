package io.gridhull.spark;

import io.gridhull.internal.solve.Settings;
import io.gridhull.internal.study.Answer;
import io.gridhull.internal.study.Crew;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Runs each case as a job of one task. A task takes the case's bytes and returns the solution's, so
 * executors need no shared disk, and a task that Spark repeats changes nothing. A job of its own
 * lets each answer be stored as it comes, and a failed case be tried again by itself.
 */
final class SparkCrew implements Crew {
  private final JavaSparkContext spark;

  SparkCrew(JavaSparkContext spark) {
    this.spark = spark;
  }

  /** More than there are cores, so that none idles and dynamic allocation sees a backlog. */
  @Override
  public int slots() {
    return spark.sc().isStopped() ? 1 : 2 * spark.defaultParallelism();
  }

  @Override
  public Answer solve(Path file, Settings settings) throws IOException, InterruptedException {
    Broadcast<byte[]> content = spark.broadcast(Files.readAllBytes(file));
    try {
      spark.setJobDescription(file.toString());
      return Answer.fromBytes(
          spark
              .parallelize(List.of(file.toString()), 1)
              .map(name -> solveCopy(content.value(), name, settings).toBytes())
              .collectAsync()
              .get()
              .get(0));
    } catch (ExecutionException e) {
      return Answer.failed("Spark gave up: " + firstLine(e.getCause() == null ? e : e.getCause()));
    } finally {
      if (!spark.sc().isStopped()) {
        content.destroy();
      }
    }
  }

  private static Answer solveCopy(byte[] content, String name, Settings settings)
      throws IOException {
    Path copy = Files.createTempFile("gridhull-case", null);
    try {
      TaskContext task = TaskContext.get();
      Answer answer = Answer.solve(Files.write(copy, content), name, settings, task::isInterrupted);
      if (task.isInterrupted()) {
        throw new IOException("The task was killed, so its schedule may be unfinished.");
      }
      return answer;
    } finally {
      Files.delete(copy);
    }
  }

  static String firstLine(Throwable fault) {
    return String.valueOf(fault.getMessage()).lines().findFirst().orElse(fault.toString());
  }

  @Override
  public void close() {
    spark.close();
  }
}
