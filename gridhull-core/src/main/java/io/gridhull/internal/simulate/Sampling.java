package io.gridhull.internal.simulate;

import static java.util.Objects.requireNonNull;

import io.gridhull.InputException;
import io.gridhull.internal.results.Figures;
import io.gridhull.internal.results.SolvedCase;
import io.gridhull.internal.rolling.Span;
import io.gridhull.internal.run.Crew;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.solve.Monitor;
import io.gridhull.internal.solve.Parallel;
import io.gridhull.internal.solve.Parcel;
import io.gridhull.internal.solve.Settings;
import io.gridhull.internal.solve.Solve;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Derived;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Runs real time under many draws of forced outages, and estimates what it comes to. */
public final class Sampling {
  /** The samples of one job; it bears on nothing but speed. */
  private static final int MOST_JOBS = 64;

  /** Load that is shed by less than this is rounding. */
  private static final double SHED_MW = 1e-4;

  /** What is estimated, by its key in a solution. */
  public static final List<String> FIGURES =
      List.of("Cost ($)", "Unserved energy (MWh)", "Loss of load (h)", "Reserve shortfall (MWh)");

  /** The mean of some samples, with the ends of its 95% confidence interval. */
  public record Mean(double value, double least, double most) {
    static Mean of(double[] samples) {
      int n = samples.length;
      double mean = Arrays.stream(samples).average().orElse(Double.NaN);
      double variance = Arrays.stream(samples).map(x -> (x - mean) * (x - mean)).sum() / (n - 1);
      double half = student(n - 1) * Math.sqrt(variance / n);
      return new Mean(
          mean,
          Arrays.stream(samples).allMatch(x -> x >= 0) ? Math.max(0, mean - half) : mean - half,
          mean + half);
    }

    /**
     * Returns the 97.5% quantile of Student's t, by Fisher's expansion from 4 degrees of freedom
     * on.
     */
    private static double student(int freedom) {
      double z = 1.959964;
      double v = freedom;
      return freedom < 1
          ? Double.NaN
          : freedom < 4
              ? List.of(12.706, 4.303, 3.182).get(freedom - 1)
              : z
                  + (Math.pow(z, 3) + z) / (4 * v)
                  + (5 * Math.pow(z, 5) + 16 * Math.pow(z, 3) + 3 * z) / (96 * v * v)
                  + (3 * Math.pow(z, 7) + 19 * Math.pow(z, 5) + 17 * Math.pow(z, 3) - 15 * z)
                      / (384 * v * v * v);
    }
  }

  /** The estimates by figure, from so many samples that ended with a schedule. */
  public record Estimates(int samples, long seed, Map<String, Mean> means, List<String> warnings) {}

  /** Some samples, as they travel. Each gives its figures, or NaN if it has no schedule. */
  private record Batch(
      Parcel parcel, Orders orders, DispatchRules rules, long seed, int first, int end)
      implements Crew.Job {
    @Override
    public byte[] run(BooleanSupplier cancelled) {
      Case actual = parcel.open().cases().get(0);
      var deadline = new Deadline(Double.POSITIVE_INFINITY, cancelled);
      ByteBuffer figures = ByteBuffer.allocate((end - first) * FIGURES.size() * Double.BYTES);
      for (int sample = first; sample < end; sample++) {
        Breakdowns drawn = Breakdowns.draw(actual, seed, sample);
        Optional<Schedule> schedule =
            new RealTime(actual, orders, rules, drawn).run(deadline, step -> {});
        schedule
            .map(found -> figures(drawn.imposeOn(actual), found))
            .orElse(Collections.nCopies(FIGURES.size(), Double.NaN))
            .forEach(figures::putDouble);
      }
      return figures.array();
    }
  }

  private Sampling() {}

  private static List<Double> figures(Case system, Schedule schedule) {
    Audit audit = Solve.mustPass(new Verifier(Scenarios.of(system)), List.of(schedule));
    double hours = system.horizon().stepMinutes() / 60;
    int steps = system.horizon().steps();
    double[] shedMw =
        IntStream.range(0, steps)
            .mapToDouble(
                SolvedCase.total(
                    system.buses().stream()
                        .map(bus -> schedule.get(Quantity.LOAD_SHED_MW, bus.name()))))
            .toArray();
    double shortMw =
        IntStream.range(0, steps)
            .mapToDouble(
                SolvedCase.total(
                    system.reserves().stream()
                        .map(product -> audit.ledger(0).get(Derived.SHORTFALL_MW, product.name()))))
            .sum();
    return List.of(
        audit.cost(),
        hours * Arrays.stream(shedMw).sum(),
        hours * Arrays.stream(shedMw).filter(mw -> mw > SHED_MW).count(),
        hours * shortMw);
  }

  static Estimates run(
      Case actual,
      Orders orders,
      DispatchRules rules,
      int samples,
      long seed,
      Settings settings,
      Monitor monitor,
      Deadline deadline) {
    List<String> warnings = new ArrayList<>();
    var parcel = new Parcel(Scenarios.of(failable(actual, warnings)));
    int jobs = Math.min(samples, MOST_JOBS);
    var done = new AtomicInteger();
    int[] shown = {-1};
    List<Optional<byte[]>> results;
    try (Crew crew = Crew.of(settings.master(), settings.threads())) {
      List<Callable<byte[]>> tasks =
          IntStream.range(0, jobs)
              .<Callable<byte[]>>mapToObj(
                  job ->
                      () -> {
                        byte[] figures =
                            crew.run(
                                "Samples " + (job + 1),
                                new Batch(
                                    parcel,
                                    orders,
                                    rules,
                                    seed,
                                    (int) ((long) job * samples / jobs),
                                    (int) ((job + 1L) * samples / jobs)));
                        done.incrementAndGet();
                        return figures;
                      })
              .toList();
      results =
          Parallel.run(
              settings.master() == null ? crew.slots() : jobs,
              tasks,
              () -> {
                if (done.get() != shown[0]) {
                  shown[0] = done.get();
                  monitor.reached("samples", (double) shown[0] / jobs);
                }
                return deadline.hasPassed();
              });
    } catch (Crew.Lost lost) {
      throw new InputException("The samples did not end. " + lost.getMessage(), lost);
    }
    double[] all =
        results.stream()
            .flatMap(Optional::stream)
            .map(ByteBuffer::wrap)
            .flatMapToDouble(
                bytes ->
                    DoubleStream.generate(bytes::getDouble).limit(bytes.remaining() / Double.BYTES))
            .toArray();
    int width = FIGURES.size();
    int[] ended =
        IntStream.range(0, all.length / width)
            .filter(sample -> !Double.isNaN(all[sample * width]))
            .toArray();
    if (all.length / width < samples) {
      warnings.add("The run ended after %d of %d samples.".formatted(all.length / width, samples));
    }
    if (ended.length < all.length / width) {
      warnings.add(
          "%d samples have no schedule and are left out, so the estimates are too low; give the case's hard limits penalties."
              .formatted(all.length / width - ended.length));
    }
    Map<String, Mean> means = new LinkedHashMap<>();
    FIGURES.forEach(
        figure ->
            means.put(
                figure,
                Mean.of(
                    IntStream.of(ended)
                        .mapToDouble(sample -> all[sample * width + FIGURES.indexOf(figure)])
                        .toArray())));
    if (ended.length > 0 && requireNonNull(means.get(FIGURES.get(2))).value() == 0) {
      warnings.add(
          "No sample shed load. With 95%% confidence, that happens in under %s%% of such runs."
              .formatted(Figures.number(100 * (1 - Math.pow(0.05, 1.0 / ended.length)))));
    }
    return new Estimates(ended.length, seed, means, warnings);
  }

  /** Takes away what a failure without warning would break. */
  private static Case failable(Case system, List<String> warnings) {
    if (Breakdowns.rates(system).isEmpty()) {
      warnings.add("No unit has a \"Forced outage rate\", so all samples are the same.");
    }
    Case eased =
        system.toBuilder()
            .thermalUnits(
                Span.each(
                    system.thermalUnits(),
                    unit ->
                        unit.forcedOutages().rate() == 0
                            ? unit
                            : unit.toBuilder()
                                .startupTrajectoryMw(List.of())
                                .shutdownTrajectoryMw(List.of())
                                .build()))
            .storageUnits(
                Span.each(
                    system.storageUnits(),
                    unit ->
                        unit.forcedOutages().rate() == 0
                            ? unit
                            : unit.toBuilder()
                                .finalMinLevelMwh(0)
                                .finalMaxLevelMwh(Double.POSITIVE_INFINITY)
                                .build()))
            .build();
    if (!eased.equals(system)) {
      warnings.add(
          "In the samples, a unit that can fail has no trajectories and no last period levels.");
    }
    return eased;
  }
}
