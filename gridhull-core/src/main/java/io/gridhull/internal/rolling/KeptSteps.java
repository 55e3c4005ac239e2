package io.gridhull.internal.rolling;

import static java.util.Objects.requireNonNull;

import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Derived;
import io.gridhull.internal.verify.Ledger;
import io.gridhull.model.Case;
import io.gridhull.model.ConstraintPeriod;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Quantity;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The decisions kept so far, and the state that they leave, as one array for each series. */
public final class KeptSteps {
  /** What is kept besides decisions, so that no window needs to go through all steps before it. */
  enum State {
    /** By storage unit, in MWh after the step. */
    LEVEL,
    /** By constraint: what the step adds to its sum. */
    USE,
    /** By unit with a start-up trajectory: in how many steps a start is due, or 0. */
    START_DUE
  }

  /** Names a series; {@code what} is a {@link Quantity}, a {@link State} or a reserve product. */
  private record Key(int scenario, Object what, String name) {}

  /** Ends the name of a window's stand-in for a unit whose trajectory is under way. */
  static final String STAND_IN = " on its trajectory";

  public final Scenarios whole;
  private final Map<Key, double[]> series = new LinkedHashMap<>();
  private final Map<ConstraintPeriod, int[]> edges = new ConcurrentHashMap<>();
  private final Map<String, Integer> trajectorySteps = new HashMap<>();

  /** Starts with nothing kept of a problem whose horizon has one branch, and no cyclic level. */
  public KeptSteps(Scenarios whole) {
    this.whole = whole;
    for (int s = 0; s < whole.cases().size(); s++) {
      open(s, whole.cases().get(s));
    }
  }

  private void open(int s, Case system) {
    system.buses().forEach(bus -> open(s, bus.name(), List.of(), Quantity.LOAD_SHED_MW));
    system
        .profiledUnits()
        .forEach(unit -> open(s, unit.name(), unit.reserveOffers(), Quantity.OUTPUT_MW));
    system
        .priceSensitiveLoads()
        .forEach(load -> open(s, load.name(), List.of(), Quantity.LOAD_SERVED_MW));
    for (ThermalUnit unit : system.thermalUnits()) {
      open(s, unit.name(), unit.reserveOffers(), Quantity.IS_ON, Quantity.OUTPUT_MW);
      if (!unit.startupTrajectoryMw().isEmpty()) {
        trajectorySteps.put(unit.name(), unit.startupTrajectoryMw().size());
        open(s, unit.name(), List.of(), State.START_DUE);
      }
    }
    system
        .combinedCyclePlants()
        .forEach(
            plant ->
                open(
                    s,
                    plant.name(),
                    plant.reserveOffers(),
                    Quantity.CONFIGURATION,
                    Quantity.OUTPUT_MW));
    system
        .storageUnits()
        .forEach(
            unit ->
                open(
                    s,
                    unit.name(),
                    unit.reserveOffers(),
                    Quantity.CHARGE_MW,
                    Quantity.DISCHARGE_MW,
                    Quantity.SPILL_MW,
                    State.LEVEL));
    system
        .links()
        .forEach(
            link ->
                open(
                    s,
                    link.name(),
                    List.of(),
                    Quantity.LINK_FLOW_MW,
                    Quantity.LINK_REVERSE_FLOW_MW));
    system.constraints().forEach(rule -> open(s, rule.name(), List.of(), State.USE));
  }

  private void open(int scenario, String name, List<ReserveOffer> offers, Object... kinds) {
    Stream.concat(Stream.of(kinds), offers.stream().map(ReserveOffer::product))
        .forEach(
            what -> series.put(new Key(scenario, what, name), new double[whole.horizon().steps()]));
  }

  double[] get(int scenario, Object what, String name) {
    return requireNonNull(series.get(new Key(scenario, what, name)));
  }

  int[] edges(ConstraintPeriod period) {
    return edges.computeIfAbsent(period, unused -> period.edges(whole.horizon()));
  }

  /** Returns the size of one packed step. */
  public int bytesPerStep() {
    return Double.BYTES * series.size();
  }

  /** Returns some steps of a window's valid schedules, in the form that {@link #keep} takes. */
  public byte[] pack(List<Schedule> schedules, Audit audit, int from, int count) {
    ByteBuffer packed = ByteBuffer.allocate(Math.multiplyExact(bytesPerStep(), count));
    int position = 0;
    for (Key key : series.keySet()) {
      IntToDoubleFunction values =
          in(key, schedules.get(key.scenario()), audit.ledger(key.scenario()));
      for (int t = 0; t < count; t++) {
        packed.putDouble(t * bytesPerStep() + position, values.applyAsDouble(from + t));
      }
      position += Double.BYTES;
    }
    return packed.array();
  }

  private IntToDoubleFunction in(Key key, Schedule schedule, Ledger ledger) {
    if (key.what() instanceof State state) {
      return switch (state) {
        case LEVEL -> ledger.get(Derived.LEVEL_MWH, key.name())::at;
        case USE -> ledger.get(Derived.CONSTRAINT_USE, key.name())::at;
        case START_DUE ->
            startDue(
                ledger.get(Derived.SWITCH_ON, key.name()),
                trajectorySteps.getOrDefault(key.name(), 0));
      };
    }
    Series own = decision(key, schedule);
    if (key.what() != Quantity.OUTPUT_MW) {
      return own::at;
    }
    Series standIn = schedule.get(Quantity.OUTPUT_MW, key.name() + STAND_IN);
    return t -> own.at(t) + standIn.at(t);
  }

  private static IntToDoubleFunction startDue(Series starts, int trajectorySteps) {
    return t ->
        IntStream.rangeClosed(1, trajectorySteps)
            .filter(k -> t + k < starts.size() && starts.at(t + k) > 0)
            .findFirst()
            .orElse(0);
  }

  private static Series decision(Key key, Schedule schedule) {
    return key.what() instanceof Quantity quantity
        ? schedule.get(quantity, key.name())
        : schedule.reserveMw((String) key.what(), key.name());
  }

  /** Returns kept steps, packed. */
  public byte[] pack(int from, int count) {
    ByteBuffer packed = ByteBuffer.allocate(Math.multiplyExact(bytesPerStep(), count));
    for (int t = from; t < from + count; t++) {
      for (double[] values : series.values()) {
        packed.putDouble(values[t]);
      }
    }
    return packed.array();
  }

  /** Keeps the first steps of packed ones, from a step on. */
  public void keep(byte[] packed, int from, int count) {
    var buffer = ByteBuffer.wrap(packed);
    for (int t = from; t < from + count; t++) {
      for (double[] values : series.values()) {
        values[t] = buffer.getDouble();
      }
    }
  }

  /** Returns the schedules of the whole problem, once every step is kept. */
  public List<Schedule> schedules() {
    return schedules(0, whole.horizon().steps(), new byte[0]).stream()
        .map(Schedule.Builder::build)
        .toList();
  }

  /** Returns the schedules of some steps, the first of which come from packed ones instead. */
  List<Schedule.Builder> schedules(int from, int to, byte[] instead) {
    var buffer = ByteBuffer.wrap(instead);
    List<Schedule.Builder> builders = builders();
    int position = 0;
    for (Map.Entry<Key, double[]> entry : series.entrySet()) {
      double[] values = Arrays.copyOfRange(entry.getValue(), from, to);
      for (int t = 0; t < instead.length / bytesPerStep(); t++) {
        values[t] = buffer.getDouble(t * bytesPerStep() + position);
      }
      position += Double.BYTES;
      set(builders, entry.getKey(), values);
    }
    return builders;
  }

  /** Returns some steps of schedules for the whole problem, whose last step goes on for ever. */
  public List<Schedule> slice(List<Schedule> schedules, int from, int to) {
    if (schedules.isEmpty()) {
      return schedules;
    }
    List<Schedule.Builder> builders = builders();
    for (Key key : series.keySet()) {
      if (!(key.what() instanceof State)) {
        Series values = decision(key, schedules.get(key.scenario()));
        set(
            builders,
            key,
            IntStream.range(from, to)
                .mapToDouble(t -> values.at(Math.min(t, values.size() - 1)))
                .toArray());
      }
    }
    return builders.stream().map(Schedule.Builder::build).toList();
  }

  private List<Schedule.Builder> builders() {
    return whole.cases().stream().map(c -> Schedule.builder()).toList();
  }

  private static void set(List<Schedule.Builder> builders, Key key, double[] values) {
    boolean isIdle =
        key.what() != Quantity.IS_ON && Arrays.stream(values).allMatch(value -> value == 0);
    Series series = isIdle ? Series.of(0) : Series.of(values);
    if (key.what() instanceof Quantity quantity) {
      builders.get(key.scenario()).set(quantity, key.name(), series);
    } else if (key.what() instanceof String product) {
      builders.get(key.scenario()).reserveMw(product, key.name(), series);
    }
  }

  /** Returns the first step, from one on, before which no start-up trajectory is under way. */
  public int nextClearStep(int from) {
    int step = Math.min(from, whole.horizon().steps());
    while (step > 0 && step < whole.horizon().steps() && isStartDue(step - 1)) {
      step++;
    }
    return step;
  }

  private boolean isStartDue(int step) {
    return trajectorySteps.keySet().stream()
        .anyMatch(unit -> get(0, State.START_DUE, unit)[step] > 0);
  }

  /** Returns the first fixed status that some unit cannot meet from its state before a step. */
  public OptionalInt missedStatus(int step) {
    return IntStream.range(0, whole.cases().size())
        .flatMap(
            s -> {
              var edge = new Edge(this, s, step);
              return whole.cases().get(s).thermalUnits().stream().mapToInt(edge::missedStatus);
            })
        .filter(missed -> missed >= 0)
        .min();
  }

  /** Returns a unit's status before a step. */
  public InitialStatus statusBefore(ThermalUnit unit, int step) {
    return new Edge(this, 0, step).status(unit);
  }
}
