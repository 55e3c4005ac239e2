package io.gridhull.spark;

import io.gridhull.internal.run.Crew;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Runs each job as a Spark job of one task. A task takes bytes and returns bytes, so executors need
 * no shared disk, any serializer will do, and a task that Spark repeats changes nothing. A job of
 * its own lets each answer be stored as it comes, and a failed one be tried again by itself.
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
  public byte[] run(String name, Job job) throws InterruptedException {
    Broadcast<byte[]> content = spark.broadcast(pack(job));
    try {
      spark.setJobDescription(name);
      return spark
          .parallelize(List.of(name), 1)
          .map(unused -> runCopy(content.value()))
          .collectAsync()
          .get()
          .get(0);
    } catch (ExecutionException e) {
      throw new Lost("Spark gave up: " + firstLine(e.getCause() == null ? e : e.getCause()));
    } finally {
      if (!spark.sc().isStopped()) {
        content.destroy();
      }
    }
  }

  private static byte[] pack(Job job) {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(job);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static byte[] runCopy(byte[] content) throws IOException, ClassNotFoundException {
    try (var in = new ObjectInputStream(new ByteArrayInputStream(content))) {
      in.setObjectInputFilter(
          ObjectInputFilter.Config.createFilter("io.gridhull.**;java.lang.*;java.util.*;!*"));
      TaskContext task = TaskContext.get();
      byte[] answer = ((Job) in.readObject()).run(task::isInterrupted);
      if (task.isInterrupted()) {
        throw new IOException("The task was killed, so its schedule may be unfinished.");
      }
      return answer;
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
