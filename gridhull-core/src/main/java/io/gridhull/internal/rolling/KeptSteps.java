package io.gridhull.internal.rolling;

import io.gridhull.model.Case;
import io.gridhull.model.Quantity;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The decisions kept so far, as one array over the whole horizon for each series. */
public final class KeptSteps {
  private final Scenarios whole;
  private final Map<Key, double[]> series = new LinkedHashMap<>();
  private int steps;

  /** Names a series; {@code what} is a {@link Quantity} or the name of a reserve product. */
  private record Key(int scenario, Object what, String name) {
    Series in(List<Schedule> schedules) {
      return what instanceof Quantity quantity
          ? schedules.get(scenario).get(quantity, name)
          : schedules.get(scenario).reserveMw((String) what, name);
    }
  }

  /** Starts with no step of a case whose horizon has one branch. */
  public KeptSteps(Scenarios whole) {
    this.whole = whole;
    for (int s = 0; s < whole.cases().size(); s++) {
      open(s, whole.cases().get(s));
    }
  }

  private void open(int s, Case system) {
    system.buses().forEach(bus -> open(s, Quantity.LOAD_SHED_MW, bus.name()));
    system.profiledUnits().forEach(unit -> open(s, Quantity.OUTPUT_MW, unit.name()));
    system.priceSensitiveLoads().forEach(load -> open(s, Quantity.LOAD_SERVED_MW, load.name()));
    for (var unit : system.thermalUnits()) {
      open(s, Quantity.IS_ON, unit.name());
      openGenerator(s, unit.name(), unit.reserveOffers());
    }
    for (var plant : system.combinedCyclePlants()) {
      open(s, Quantity.CONFIGURATION, plant.name());
      openGenerator(s, plant.name(), plant.reserveOffers());
    }
    for (var unit : system.storageUnits()) {
      open(s, Quantity.CHARGE_MW, unit.name());
      open(s, Quantity.DISCHARGE_MW, unit.name());
    }
  }

  private void open(int scenario, Object what, String name) {
    series.put(new Key(scenario, what, name), new double[whole.horizon().steps()]);
  }

  private void openGenerator(int scenario, String name, List<ReserveOffer> offers) {
    open(scenario, Quantity.OUTPUT_MW, name);
    offers.forEach(offer -> open(scenario, offer.product(), name));
  }

  /** Returns the number of steps kept. */
  public int steps() {
    return steps;
  }

  double[] get(int scenario, Object what, String name) {
    return Objects.requireNonNull(series.get(new Key(scenario, what, name)));
  }

  /**
   * Returns the next steps of the case, starting from the state that the kept steps leave; empty if
   * that state already breaks a rule of the first of them.
   */
  public Optional<Scenarios> next(int count) {
    var edge = new Edge(whole, this);
    return edge.isDeadEnd() ? Optional.empty() : Optional.of(cut(count, edge));
  }

  /**
   * Returns a relaxation of the next steps that holds whatever was kept; empty if the case has
   * storage or combined-cycle plants, whose history cannot be left open.
   */
  public Optional<Scenarios> nextFromAnyState(int count) {
    if (whole.cases().stream()
        .anyMatch(c -> !c.storageUnits().isEmpty() || !c.combinedCyclePlants().isEmpty())) {
      return Optional.empty();
    }
    Scenarios plain = cut(count, Edge.initial(whole, this));
    return Optional.of(Scenarios.of(plain.cases().stream().map(Span::withoutHistory).toList()));
  }

  private Scenarios cut(int count, Edge edge) {
    var span = new Span(steps, steps + count);
    Case[] cases = new Case[whole.cases().size()];
    for (int s = 0; s < cases.length; s++) {
      cases[s] = span.cut(whole.cases().get(s), edge, s);
    }
    return Scenarios.of(cases);
  }

  /** Forgets all but the first steps. */
  public void rewind(int count) {
    steps = Math.min(steps, count);
  }

  /**
   * Returns the first step with a fixed status that some unit cannot meet from the state that the
   * kept steps leave, or nothing.
   */
  public OptionalInt missedStatus() {
    var edge = new Edge(whole, this);
    return IntStream.range(0, whole.cases().size())
        .flatMap(
            s ->
                whole.cases().get(s).thermalUnits().stream().mapToInt(u -> edge.missedStatus(u, s)))
        .filter(step -> step >= 0)
        .min();
  }

  /** Returns the first steps of a window's schedules, in the form that {@link #keep} takes. */
  public byte[] pack(List<Schedule> schedules, int count) {
    return pack(schedules, 0, count);
  }

  /** Returns some steps of a window's schedules, in the form that {@link #keep} takes. */
  public byte[] pack(List<Schedule> schedules, int from, int count) {
    ByteBuffer packed =
        ByteBuffer.allocate(Math.multiplyExact(Double.BYTES * series.size(), count));
    for (Key key : series.keySet()) {
      Series values = key.in(schedules);
      for (int t = 0; t < count; t++) {
        packed.putDouble(values.at(from + t));
      }
    }
    return packed.array();
  }

  /** Appends packed steps. */
  public void keep(byte[] packed, int count) {
    var values = ByteBuffer.wrap(packed).asDoubleBuffer();
    series.values().forEach(kept -> values.get(kept, steps, count));
    steps += count;
  }

  /** Returns the schedules of the whole case, once every step is kept. */
  public List<Schedule> schedules() {
    return build(key -> Series.of(get(key.scenario(), key.what(), key.name())));
  }

  /** Returns the next steps of schedules for the whole case, whose last step goes on for ever. */
  public List<Schedule> next(List<Schedule> schedules, int count) {
    if (schedules.isEmpty()) {
      return schedules;
    }
    return build(
        key -> {
          Series values = key.in(schedules);
          int last = values.size() - 1;
          return Series.of(
              IntStream.range(steps, steps + count)
                  .mapToDouble(t -> values.at(Math.min(t, last)))
                  .toArray());
        });
  }

  private List<Schedule> build(Function<Key, Series> values) {
    List<Schedule.Builder> builders = whole.cases().stream().map(c -> Schedule.builder()).toList();
    for (Key key : series.keySet()) {
      Schedule.Builder builder = builders.get(key.scenario());
      if (key.what() instanceof Quantity quantity) {
        builder.set(quantity, key.name(), values.apply(key));
      } else {
        builder.reserveMw((String) key.what(), key.name(), values.apply(key));
      }
    }
    return builders.stream().map(Schedule.Builder::build).toList();
  }
}
