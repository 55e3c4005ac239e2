package io.gridhull.internal.solve;

import io.gridhull.InputException;
import io.gridhull.internal.rolling.Course;
import io.gridhull.internal.rolling.Window;
import io.gridhull.internal.run.Crew;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.verify.Wording;
import io.gridhull.model.Scenarios;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Rolls through stretches of the horizon at once, each from free statuses, and mends the seams. */
final class Pieces {
  /** Keeps the saved windows of different pieces apart. */
  private static final int NUMBERS_PER_PIECE = 2_000_000;

  /** The share of the time that is left for the seams. */
  private static final double SEAM_SHARE = 0.15;

  private final Rolled rolled;
  private final WindowLayout layout;
  private final WindowSolver solver;
  private final Checkpoints checkpoints;
  private final Monitor monitor;
  private final Deadline deadline;
  private final int[] cuts;
  private final int steps;
  private final AtomicInteger stepsDone = new AtomicInteger();
  private final Queue<Integer> reached = new ConcurrentLinkedQueue<>();

  /** One piece, as it travels. It gives the saved steps, or none if it has no schedule. */
  private record Piece(
      Parcel parcel, int ownSteps, WindowLayout layout, WindowSolver solver, double seconds)
      implements Crew.Job {
    @Override
    public byte[] run(BooleanSupplier cancelled) {
      return roll(Checkpoints.NONE, (window, end, gap) -> {}, cancelled);
    }

    byte[] roll(Checkpoints saved, Roller.Listener listener, BooleanSupplier cancelled) {
      Roller roller =
          new Roller(
                  parcel.open(), layout, solver, new Deadline(Double.POSITIVE_INFINITY, cancelled))
              .with(saved, listener, seconds);
      return roller.roll(List.of()).isPresent() ? new byte[0] : roller.rolled.save(0, ownSteps);
    }
  }

  Pieces(
      Scenarios whole,
      WindowLayout layout,
      WindowSolver solver,
      Checkpoints checkpoints,
      Monitor monitor,
      Deadline deadline) {
    this.layout = layout;
    this.solver = solver;
    this.checkpoints = checkpoints;
    this.monitor = monitor;
    this.deadline = deadline;
    rolled = new Rolled(whole);
    steps = whole.horizon().steps();
    cuts = layout.cuts(steps);
  }

  /** Returns all steps, unless time is up, or a piece or a seam has no schedule. */
  Optional<Rolled> roll(Course course, double seconds) {
    Settings settings = solver.settings();
    var aim = new Deadline((1 - SEAM_SHARE) * seconds, () -> false);
    List<Optional<byte[]>> saved;
    try (Crew crew = Crew.of(settings.master(), settings.threads())) {
      int slots = settings.master() == null ? crew.slots() : layout.pieces();
      List<Callable<byte[]>> tasks =
          IntStream.range(0, layout.pieces())
              .<Callable<byte[]>>mapToObj(
                  p ->
                      () -> {
                        int turns =
                            settings.master() == null
                                ? (layout.pieces() - p + slots - 1) / slots
                                : (layout.pieces() + crew.slots() - 1) / crew.slots();
                        return roll(p, course, crew, aim.remainingSeconds() / turns);
                      })
              .toList();
      saved = Parallel.run(slots, tasks, this::watch);
    }
    for (int p = 0; p < layout.pieces(); p++) {
      if (saved.get(p).filter(bytes -> bytes.length > 0).isEmpty()) {
        return Optional.empty();
      }
      rolled.load(saved.get(p).orElseThrow(), cuts[p], cuts[p + 1] - cuts[p]);
    }
    monitor.reached("joining the pieces", Double.NaN);
    int length = layout.isAutomatic() ? layout.windowSteps() : layout.seenSteps();
    return Optional.of(rolled)
        .filter(
            all ->
                new Mender(all, settings.threads(), deadline)
                    .join(cuts, length, solver, SEAM_SHARE * seconds + aim.remainingSeconds()));
  }

  private boolean watch() {
    for (Integer end = reached.poll(); end != null; end = reached.poll()) {
      monitor.reached(
          Wording.reach(rolled.kept.whole.horizon(), end), (double) stepsDone.get() / steps);
    }
    return deadline.hasPassed();
  }

  private byte[] roll(int p, Course course, Crew crew, double seconds) throws InterruptedException {
    int own = cuts[p + 1] - cuts[p];
    int first = (p + 1) * NUMBERS_PER_PIECE;
    Scenarios problem =
        Window.piece(
                rolled.kept,
                cuts[p],
                cuts[p + 1],
                Math.min(steps, cuts[p + 1] + layout.lookaheadSteps()),
                course)
            .problem();
    var piece = new Piece(new Parcel(problem), own, layout, solver.withThreads(1), seconds);
    var done = new AtomicInteger();
    Roller.Listener listener =
        (window, end, gap) -> {
          int kept = Math.min(own, end);
          stepsDone.addAndGet(kept - done.getAndSet(kept));
          reached.add(cuts[p] + kept);
        };
    if (solver.settings().master() == null) {
      return piece.roll(
          new Checkpoints() {
            @Override
            public Optional<byte[]> load(int window) {
              return checkpoints.load(first + window);
            }

            @Override
            public void save(int window, byte[] decisions) {
              checkpoints.save(first + window, decisions);
            }
          },
          listener,
          Thread.currentThread()::isInterrupted);
    }
    byte[] bytes = checkpoints.load(first - 2).orElse(null);
    if (bytes == null) {
      try {
        bytes = crew.run("Piece " + (p + 1), piece);
      } catch (Crew.Lost lost) {
        throw new InputException(
            "Piece %d: %s; run the same command again to go on."
                .formatted(p + 1, lost.getMessage()),
            lost);
      }
      if (bytes.length > 0) {
        checkpoints.save(first - 2, bytes);
      }
    }
    listener.finished(0, own, Double.NaN);
    return bytes;
  }
}
