package io.gridhull.internal.simulate;

import io.gridhull.internal.rolling.Span;
import io.gridhull.model.Case;
import io.gridhull.model.ForcedOutages;
import io.gridhull.model.Horizon;
import io.gridhull.model.Series;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;

/**
 * One draw of forced outages. Each device is a Markov chain that is out for its rate's share of the
 * time, from the first step on, and is repaired after its mean time on average.
 */
final class Breakdowns {
  static final Breakdowns NONE = new Breakdowns();

  /** Ends the key of a storage unit, which may have a generator's name. */
  private static final String STORE = "\n";

  /** The steps that are out, by device that ever is. */
  private final Map<String, BitSet> out = new HashMap<>();

  private final BitSet failures = new BitSet();

  private Breakdowns() {}

  /** A device's draws depend on its name, so variants of a case meet the same failures. */
  static Breakdowns draw(Case system, long seed, int sample) {
    var drawn = new Breakdowns();
    long base = new SplittableRandom(new SplittableRandom(seed).nextLong() + sample).nextLong();
    rates(system)
        .forEach(
            (name, rates) ->
                drawn.draw(
                    name,
                    rates,
                    system.horizon(),
                    new SplittableRandom(
                        name.chars()
                            .asLongStream()
                            .reduce(
                                base, (hash, c) -> new SplittableRandom(hash + c).nextLong()))));
    return drawn;
  }

  /** Returns the devices that can fail. */
  static Map<String, ForcedOutages> rates(Case system) {
    Map<String, ForcedOutages> rates = new HashMap<>();
    system.thermalUnits().forEach(unit -> rates.put(unit.name(), unit.forcedOutages()));
    system.combinedCyclePlants().forEach(plant -> rates.put(plant.name(), plant.forcedOutages()));
    system.profiledUnits().forEach(unit -> rates.put(unit.name(), unit.forcedOutages()));
    system.storageUnits().forEach(unit -> rates.put(unit.name() + STORE, unit.forcedOutages()));
    rates.values().removeIf(own -> own.rate() == 0);
    return rates;
  }

  private void draw(String name, ForcedOutages rates, Horizon horizon, SplittableRandom random) {
    // The chain forgets its state at the sum of its two rates, and then takes a new one by the
    // odds.
    double forgets =
        1 - Math.exp(-horizon.stepMinutes() / 60 / (rates.meanRepairHours() * (1 - rates.rate())));
    boolean isOut = false;
    for (int t = 0; t < horizon.steps(); t++) {
      boolean wasOut = isOut;
      if (t == 0 || random.nextDouble() < forgets) {
        isOut = random.nextDouble() < rates.rate();
      }
      if (isOut) {
        out.computeIfAbsent(name, unused -> new BitSet()).set(t);
        failures.set(t, failures.get(t) || !wasOut);
      }
    }
  }

  /** Returns the first step after one in which something fails, or else {@code end}. */
  int next(int step, int end) {
    int next = failures.nextSetBit(step + 1);
    return next < 0 ? end : Math.min(end, next);
  }

  /** Returns a case that begins at a step, with the outages that have begun by another. */
  Case known(int from, int now, Case window) {
    return impose(
        window,
        steps -> {
          int repaired = steps.nextClearBit(now);
          return t -> from + t < repaired && steps.get(from + t);
        });
  }

  Case imposeOn(Case whole) {
    return impose(whole, steps -> steps::get);
  }

  private Case impose(Case system, Function<BitSet, IntPredicate> isOut) {
    if (out.isEmpty()) {
      return system;
    }
    Span span = Span.of(system.horizon(), 0, system.horizon().steps());
    BiFunction<String, Series, Series> mask =
        (name, series) -> {
          BitSet steps = out.get(name);
          if (steps == null) {
            return series;
          }
          IntPredicate failed = isOut.apply(steps);
          return span.series(t -> failed.test(t) ? 0 : series.at(t));
        };
    return system.toBuilder()
        .thermalUnits(
            Span.each(
                system.thermalUnits(),
                unit ->
                    !out.containsKey(unit.name())
                        ? unit
                        : unit.toBuilder()
                            .availableCapacityMw(
                                mask.apply(
                                    unit.name(),
                                    unit.availableCapacityMw()
                                        .orElse(Series.of(Double.POSITIVE_INFINITY))))
                            .build()))
        .combinedCyclePlants(
            Span.each(
                system.combinedCyclePlants(),
                plant ->
                    plant.toBuilder()
                        .turbines(
                            Span.each(
                                plant.turbines(),
                                turbine ->
                                    turbine.toBuilder()
                                        .available(mask.apply(plant.name(), turbine.available()))
                                        .build()))
                        .build()))
        .profiledUnits(
            Span.each(
                system.profiledUnits(),
                unit ->
                    unit.toBuilder()
                        .minMw(mask.apply(unit.name(), unit.minMw()))
                        .maxMw(mask.apply(unit.name(), unit.maxMw()))
                        .build()))
        .storageUnits(
            Span.each(
                system.storageUnits(),
                unit -> {
                  String name = unit.name() + STORE;
                  return unit.toBuilder()
                      .minChargeMw(mask.apply(name, unit.minChargeMw()))
                      .maxChargeMw(mask.apply(name, unit.maxChargeMw()))
                      .minDischargeMw(mask.apply(name, unit.minDischargeMw()))
                      .maxDischargeMw(mask.apply(name, unit.maxDischargeMw()))
                      .build();
                }))
        .build();
  }
}
