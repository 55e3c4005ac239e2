package io.gridhull.internal.study;

import io.gridhull.internal.solve.Digest;
import io.gridhull.internal.solve.Settings;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Solves many cases, each on one core. Only the calling thread writes, as each case ends. */
public final class StudyQueue {
  private static final long POLL_MILLIS = 100;

  private final StudyFolder folder;
  private final Settings settings;
  private final Queue<Task> waiting = new ArrayDeque<>();

  /**
   * Cases that failed beside others. One that fills the memory or kills its process fails them all.
   */
  private final Queue<Task> suspects = new ArrayDeque<>();

  private final NavigableMap<Integer, Entry> entries = new TreeMap<>();
  private final int size;

  /** A case that has ended. */
  public record Entry(String name, Path file, Verdict verdict) {}

  /** A case to solve; {@code input} identifies its content and the options. */
  private record Task(int position, String name, Path file, String input) {}

  private record Done(Task task, Answer answer) {}

  /** Finds the cases among files and folders, and which of them an earlier run has finished. */
  public StudyQueue(List<Path> inputs, Path output, Settings settings) throws IOException {
    this.settings = settings.withThreads(1);
    folder = new StudyFolder(output);
    List<Path> files = CaseFinder.find(inputs, folder);
    size = files.size();
    for (int position = 0; position < size; position++) {
      Path file = files.get(position);
      var task = new Task(position, folder.nameOf(file), file, identify(file));
      Optional<Verdict> verdict = folder.finished(task.name(), task.input());
      if (verdict.isPresent()) {
        entries.put(position, new Entry(task.name(), file, verdict.get()));
      } else {
        waiting.add(task);
      }
    }
    folder.writeTable(entries());
  }

  private String identify(Path file) {
    try {
      return Digest.of(file) + " " + settings.identity() + " " + settings.limitSeconds();
    } catch (IOException unreadable) {
      return ""; // Solving it records why.
    }
  }

  public int size() {
    return size;
  }

  /** Returns the cases that have ended, in the order given. */
  public List<Entry> entries() {
    return List.copyOf(entries.values());
  }

  public Path table() {
    return folder.table();
  }

  /** Solves what is left. A cancellation drops the cases under way and keeps all that ended. */
  public void run(Crew crew, BooleanSupplier cancelled, Consumer<Entry> listener)
      throws IOException, InterruptedException {
    BlockingQueue<Done> ended = new LinkedBlockingQueue<>();
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      int running = 0;
      boolean alone = false;
      while (entries.size() < size && !(cancelled.getAsBoolean() && ended.isEmpty())) {
        for (; running < crew.slots() && !waiting.isEmpty(); running++) {
          Task task = waiting.remove();
          threads.execute(() -> ended.add(new Done(task, attempt(crew, task.file()))));
        }
        if (running == 0) {
          Task task = suspects.remove();
          alone = true;
          running++;
          threads.execute(() -> ended.add(new Done(task, attempt(crew, task.file()))));
        }
        Done done = ended.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (done != null && (done.answer().verdict.isFinal() || !cancelled.getAsBoolean())) {
          running--;
          Task task = done.task();
          if (done.answer().verdict.kind() == Verdict.Kind.FAILED && !alone && size > 1) {
            suspects.add(task);
            continue;
          }
          folder.store(task.name(), task.file(), task.input(), done.answer());
          var entry = new Entry(task.name(), task.file(), done.answer().verdict);
          entries.put(task.position(), entry);
          listener.accept(entry);
        }
      }
    } finally {
      threads.shutdownNow();
    }
    folder.writeTable(entries());
  }

  private Answer attempt(Crew crew, Path file) {
    try {
      return crew.solve(file, settings);
    } catch (NoSuchFileException e) {
      return Answer.invalid(file + ": there is no such file; check the path.");
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      return Answer.failed(e.toString());
    }
  }
}
