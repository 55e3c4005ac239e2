package io.gridhull.internal.solve;

import static java.util.Objects.requireNonNull;

import io.gridhull.internal.rolling.KeptSteps;
import io.gridhull.internal.rolling.Window;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.Downstream;
import io.gridhull.model.Schedule;
import io.gridhull.model.SwitchingCost;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves steps between kept ones again: to join two pieces, or to lower the cost. Several stretches
 * are solved at once from the same kept steps, and are then taken in order, each only if the
 * verifier accepts it with the steps that follow. So the threads change nothing.
 */
final class Mender {
  private final Rolled rolled;
  private final KeptSteps kept;
  private final Deadline deadline;
  private final int threads;
  private final int steps;

  /** How far past its end a stretch can matter. */
  private final int marginSteps;

  /**
   * The steps from {@code from} up to {@code to}; those from {@code limit} on are not yet joined.
   */
  private record Gap(int from, int to, int limit) {}

  Mender(Rolled rolled, int threads, Deadline deadline) {
    this.rolled = rolled;
    this.threads = threads;
    this.deadline = deadline;
    kept = rolled.kept;
    steps = kept.whole.horizon().steps();
    marginSteps =
        1
            + kept.whole.cases().stream()
                .flatMapToInt(Mender::memories)
                .map(span -> Math.min(span, steps))
                .max()
                .orElse(0);
  }

  private static IntStream memories(Case system) {
    return Stream.of(
            system.thermalUnits().stream()
                .mapToInt(
                    unit -> memory(unit.minUpSteps(), unit.minDownSteps(), unit.startupCost())),
            system.combinedCyclePlants().stream()
                .flatMap(plant -> plant.turbines().stream())
                .mapToInt(
                    unit -> memory(unit.minUpSteps(), unit.minDownSteps(), unit.startupCost())),
            system.combinedCyclePlants().stream()
                .flatMap(plant -> plant.configurations().stream())
                .mapToInt(own -> Math.max(own.minUpSteps(), own.minDownSteps())),
            system.storageUnits().stream()
                .flatMap(unit -> unit.downstream().stream())
                .mapToInt(Downstream::delaySteps))
        .flatMapToInt(spans -> spans);
  }

  private static int memory(int minUpSteps, int minDownSteps, SwitchingCost start) {
    return Math.max(Math.max(minUpSteps, minDownSteps), start.delaySteps(start.entries() - 1));
  }

  /** Mends the seam at each cut, widening one that fails, and returns whether all are mended. */
  boolean join(int[] cuts, int length, WindowSolver solver, double seconds) {
    List<Gap> seams =
        IntStream.range(1, cuts.length - 1)
            .mapToObj(
                p ->
                    new Gap(
                        cuts[p],
                        kept.nextClearStep(Math.min(cuts[p] + length, cuts[p + 1] - 1)),
                        cuts[p + 1]))
            .toList();
    List<Optional<WindowSolver.Part>> parts = solve(seams, solver, false, seconds);
    for (int i = 0; i < seams.size(); i++) {
      Gap seam = seams.get(i);
      Optional<WindowSolver.Part> part = parts.get(i);
      while (part.isEmpty() || !take(seam, part.get(), Double.POSITIVE_INFINITY)) {
        int last = seam.limit() == steps ? steps : seam.limit() - 1;
        if (seam.to() >= last || deadline.hasPassed()) {
          return false;
        }
        seam =
            new Gap(
                seam.from(),
                kept.nextClearStep(Math.min(last, seam.to() + (seam.to() - seam.from() + 1) / 2)),
                seam.limit());
        part = solve(List.of(seam), solver, false, seconds / seams.size()).get(0);
      }
    }
    return true;
  }

  /**
   * Solves stretches that begin at some steps again, and returns by how much the cost has fallen.
   */
  double improve(List<Integer> beginnings, int length, WindowSolver solver, double seconds) {
    List<Gap> gaps =
        beginnings.stream()
            .map(
                from -> new Gap(kept.nextClearStep(from), kept.nextClearStep(from + length), steps))
            .filter(gap -> gap.to() > gap.from())
            .toList();
    List<Optional<WindowSolver.Part>> parts = solve(gaps, solver, true, seconds);
    double saved = 0;
    for (int i = 0; i < gaps.size(); i++) {
      double before = parts.get(i).isEmpty() ? Double.NaN : cost(gaps.get(i));
      if (Double.isFinite(before) && take(gaps.get(i), parts.get(i).orElseThrow(), before)) {
        saved += before - cost(gaps.get(i));
      }
    }
    return saved;
  }

  private List<Optional<WindowSolver.Part>> solve(
      List<Gap> gaps, WindowSolver solver, boolean fromKept, double seconds) {
    double share = seconds / Math.max(1, (gaps.size() + threads - 1) / threads);
    double remaining = deadline.remainingSeconds();
    List<Callable<WindowSolver.Part>> tasks =
        gaps.stream()
            .<Callable<WindowSolver.Part>>map(
                gap ->
                    () -> {
                      Window window =
                          Window.between(kept, gap.from(), gap.to(), 1.0 / gaps.size()).joined();
                      return solver
                          .withThreads(1)
                          .solve(
                              window.problem(),
                              fromKept ? window.schedules(new byte[0]) : List.of(),
                              share,
                              new Deadline(remaining, Thread.currentThread()::isInterrupted));
                    })
            .toList();
    return Parallel.run(threads, tasks, deadline::hasPassed).stream()
        .map(part -> part.filter(solved -> solved.outcome().audit() != null))
        .toList();
  }

  private int checkedEnd(Gap gap) {
    return Math.max(gap.to(), Math.min(gap.limit(), kept.nextClearStep(gap.to() + marginSteps)));
  }

  private double cost(Gap gap) {
    Window checked = Window.between(kept, gap.from(), checkedEnd(gap), 1);
    return new Verifier(checked.problem()).appraise(checked.schedules(new byte[0]));
  }

  private boolean take(Gap gap, WindowSolver.Part part, double toBeat) {
    Outcome outcome = part.outcome();
    int count = checkedEnd(gap) - gap.from();
    Window checked = Window.between(kept, gap.from(), gap.from() + count, 1);
    List<Schedule> schedules =
        checked.schedules(
            kept.pack(
                outcome.schedules(), requireNonNull(outcome.audit()), 0, gap.to() - gap.from()));
    // A tighter tolerance than the final one leaves room for rounding to add up.
    Audit audit = new Verifier(checked.problem(), Verifier.TOLERANCE_MW / 5).check(schedules);
    Arrays.fill(rolled.regret, gap.from(), gap.to(), part.regretPerStep());
    boolean isBetter = audit.violations().isEmpty() && audit.cost() < toBeat;
    if (isBetter) {
      kept.keep(kept.pack(schedules, audit, 0, count), gap.from(), count);
    }
    return isBetter;
  }
}
