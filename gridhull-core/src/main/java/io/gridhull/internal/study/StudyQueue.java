package io.gridhull.internal.study;

import io.gridhull.InputException;
import io.gridhull.PricingRule;
import io.gridhull.internal.io.CaseReader;
import io.gridhull.internal.io.TextFiles;
import io.gridhull.internal.io.cases.CaseQuery;
import io.gridhull.internal.io.cases.Patch;
import io.gridhull.internal.io.draft.Trees;
import io.gridhull.internal.io.ucjl.CaseWriter;
import io.gridhull.internal.run.Crew;
import io.gridhull.internal.solve.Digest;
import io.gridhull.internal.solve.Parcel;
import io.gridhull.internal.solve.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Solves many cases, each on one core. Only the calling thread writes, as each case ends. */
public final class StudyQueue {
  private static final long POLL_MILLIS = 100;

  private static final Pattern NAMES_FILE = Pattern.compile("(?i)\"\\s*file\\s*\"\\s*:");

  private final StudyFolder folder;
  private final Settings settings;
  private final Queue<Task> waiting = new ArrayDeque<>();

  /**
   * Cases that failed beside others. One that fills the memory or kills its process fails them all.
   */
  private final Queue<Task> suspects = new ArrayDeque<>();

  private final NavigableMap<Integer, Entry> entries = new TreeMap<>();
  private final int size;
  private final @Nullable PricingRule pricing;
  private final boolean comparesVariants;

  /** A case that has ended. */
  public record Entry(String name, Path file, Verdict verdict) {}

  /** A case to solve; {@code input} identifies its content and the options. */
  private record Task(int position, String name, Path file, CaseQuery query, String input) {}

  private record Done(Task task, Answer answer) {}

  /** Finds the cases among files and folders, and which of them an earlier run has finished. */
  public StudyQueue(
      List<Path> inputs, Path output, Settings settings, @Nullable PricingRule pricing)
      throws IOException {
    this(
        output,
        settings,
        pricing,
        false,
        folder -> {
          Map<Path, CaseQuery> queries = new LinkedHashMap<>();
          CaseFinder.find(inputs, folder).forEach(file -> queries.put(file, CaseQuery.of(file)));
          return queries;
        });
  }

  /** Takes a case as it is, and then with each patch by itself. */
  public static StudyQueue ofVariants(
      CaseQuery base,
      List<Path> patches,
      Path output,
      Settings settings,
      @Nullable PricingRule pricing)
      throws IOException {
    Map<Path, CaseQuery> queries = new LinkedHashMap<>();
    queries.put(base.files().get(0), base);
    for (Path patch : patches) {
      if (queries.put(patch, base.withPatch(Patch.read(patch))) != null) {
        throw new InputException(patch + " is given twice; give each variant once.");
      }
    }
    return new StudyQueue(output, settings, pricing, true, folder -> queries);
  }

  private StudyQueue(
      Path output,
      Settings settings,
      @Nullable PricingRule pricing,
      boolean comparesVariants,
      Function<StudyFolder, Map<Path, CaseQuery>> cases)
      throws IOException {
    this.settings = settings.withThreads(1).withPieces(settings.pieces(), null);
    this.pricing = pricing;
    this.comparesVariants = comparesVariants;
    folder = new StudyFolder(output);
    List<Map.Entry<Path, CaseQuery>> files = List.copyOf(cases.apply(folder).entrySet());
    size = files.size();
    for (int position = 0; position < size; position++) {
      Path file = files.get(position).getKey();
      CaseQuery query = files.get(position).getValue();
      var task = new Task(position, folder.nameOf(file), file, query, identify(query));
      Optional<Verdict> verdict =
          task.input().isEmpty() ? Optional.empty() : folder.finished(task.name(), task.input());
      if (verdict.isPresent()) {
        entries.put(position, new Entry(task.name(), file, verdict.get()));
      } else {
        waiting.add(task);
      }
    }
    writeTable();
  }

  private void writeTable() throws IOException {
    folder.writeTable(
        entries(), comparesVariants ? VariantColumns.of(entries(), entries.get(0)) : Map.of());
  }

  /**
   * A case that is read from several files, or changed on the way, is known by what it comes to.
   */
  private String identify(CaseQuery query) {
    Path file = query.files().get(0);
    try {
      boolean standsAlone =
          query.isPlain()
              && Files.isRegularFile(file)
              && CaseFinder.EXTENSION.matcher(file.toString()).find()
              && !NAMES_FILE.matcher(TextFiles.read(file)).find();
      String content =
          standsAlone
              ? Digest.of(file)
              : CaseReader.read(query).cases().stream()
                  .map(system -> Long.toHexString(Trees.fingerprint(CaseWriter.document(system))))
                  .collect(Collectors.joining());
      return content
          + " "
          + settings.identity()
          + " "
          + settings.limitSeconds()
          + (pricing == null ? "" : " " + pricing)
          + (comparesVariants ? " variant" : "");
    } catch (IOException | InputException unreadable) {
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
          threads.execute(() -> ended.add(new Done(task, attempt(crew, task))));
        }
        if (running == 0) {
          Task task = suspects.remove();
          alone = true;
          running++;
          threads.execute(() -> ended.add(new Done(task, attempt(crew, task))));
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
    writeTable();
  }

  private Answer attempt(Crew crew, Task task) {
    try {
      return Answer.fromBytes(
          crew.run(
              task.name(),
              new Answer.Question(new Parcel(CaseReader.read(task.query())), settings, pricing)));
    } catch (InputException e) {
      return Answer.invalid(String.valueOf(e.getMessage()));
    } catch (Crew.Lost e) {
      return Answer.failed(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      return Answer.failed("Out of memory; solve fewer cases at once, or give Java more.");
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      return Answer.failed(e.toString());
    }
  }
}
