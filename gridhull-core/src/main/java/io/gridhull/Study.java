package io.gridhull;

import io.gridhull.internal.run.Crew;
import io.gridhull.internal.study.StudyQueue;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Many cases, solved side by side into one folder. What an earlier run finished there with the same
 * file and options is not solved again. For one thread at a time.
 */
public final class Study {
  private final StudyQueue queue;
  private final SolveOptions options;

  private Study(StudyQueue queue, SolveOptions options) {
    this.queue = queue;
    this.options = options;
  }

  /**
   * Finds the cases among files and folders. The options' time limit is for each case, and their
   * threads are the cases that are solved at once.
   *
   * @throws InputException if there is no case, or the folder cannot be written
   */
  public static Study of(List<Path> inputs, Path folder, SolveOptions options) {
    refuseWarmStart(options);
    try {
      return new Study(new StudyQueue(inputs, folder, options.settings, options.pricing), options);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /**
   * Takes a case as it is, and then with each patch by itself. The table then sets every variant
   * against the first.
   *
   * @throws InputException if a patch cannot be read, or the folder cannot be written
   */
  public static Study ofVariants(
      CaseFile base, List<Path> patches, Path folder, SolveOptions options) {
    refuseWarmStart(options);
    try {
      return new Study(
          StudyQueue.ofVariants(base.query(), patches, folder, options.settings, options.pricing),
          options);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private static void refuseWarmStart(SolveOptions options) {
    if (!options.warmStart.isEmpty()) {
      throw new InputException("A study takes no warm start; leave it out of its options.");
    }
  }

  /** Returns the number of cases, ended or not. */
  public int size() {
    return queue.size();
  }

  /** Returns the cases that have ended, in the order given. */
  public List<StudyCase> ended() {
    return queue.entries().stream().map(StudyCase::new).toList();
  }

  /** Returns the CSV file that has a row for each case that has ended. */
  public Path table() {
    return queue.table();
  }

  /**
   * Solves what is left, on this machine. The listener hears of each case as it ends, on the
   * calling thread. A cancellation or an interrupt drops the cases under way.
   */
  public void run(Consumer<StudyCase> listener) {
    run(Crew.of(null, options.settings.threads()), listener);
  }

  /**
   * Like {@link #run}, on Apache Spark.
   *
   * @param master a URL, as in {@code local[2]} or {@code spark://host:7077}
   * @throws InputException if gridhull-spark is not on the class path, or Spark does not start
   */
  public void runOnSpark(String master, Consumer<StudyCase> listener) {
    try (Crew crew = Crew.of(master, 1)) {
      run(crew, listener);
    }
  }

  private void run(Crew crew, Consumer<StudyCase> listener) {
    try {
      queue.run(crew, options.monitor::isCancelled, entry -> listener.accept(new StudyCase(entry)));
    } catch (IOException e) {
      throw unwritable(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static InputException unwritable(IOException cause) {
    return new InputException(
        "The study's results cannot be written (" + cause + "); choose another folder.", cause);
  }
}
