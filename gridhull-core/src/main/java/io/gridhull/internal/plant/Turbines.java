package io.gridhull.internal.plant;

import io.gridhull.internal.plant.PlantGraph.Arc;
import io.gridhull.internal.unit.DevicePrices;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Turbine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The ages of a plant's turbines along a chain, what their switches cost, and the moves that forced
 * statuses leave open.
 *
 * <p>An array of ages has the youngest that turbine i may be at {@code 2 i}, and the eldest at
 * {@code 2 i + 1}. A set of turbines is a bit mask.
 */
final class Turbines {
  /** The most that a mask holds. */
  static final int MOST = Long.SIZE;

  final Twins twins;

  private final PlantGraph graph;
  private final int steps;
  private final int count;

  /** By configuration and turbine: the clock of the status that it has there. */
  private final Clock[][] clocks;

  private final List<Clock> offClocks = new ArrayList<>();

  /** By configuration. */
  private final long[] running;

  /** By step. */
  private final long[] out;

  private final long[] mustRun;
  private final long[] mustRest;
  private final long[] mayNotStart;
  private final long[] mayNotStop;
  private final double[] fuelCharge;
  private final double[] onPrice;
  private final double[] startPrice;

  /** Whether the plant has neither outages nor a dictated status. */
  private final boolean unhindered;

  private FixedStatus[] forced;

  Turbines(PlantGraph graph) {
    this.graph = graph;
    steps = graph.horizon().steps();
    count = graph.turbines().size();
    clocks = new Clock[graph.configurations()][count];
    running = new long[clocks.length];
    out = new long[steps];
    for (int i = 0; i < count; i++) {
      Turbine turbine = graph.turbines().get(i);
      var on = new Clock(turbine.minUpSteps(), turbine.shutdownCost());
      offClocks.add(new Clock(turbine.minDownSteps(), turbine.startupCost()));
      for (int k = 0; k < clocks.length; k++) {
        clocks[k][i] = graph.runs(k, i) ? on : offClocks.get(i);
        running[k] |= graph.runs(k, i) ? 1L << i : 0;
      }
      for (int t = 0; t < steps; t++) {
        out[t] |= turbine.isOut(t) ? 1L << i : 0;
      }
    }
    unhindered =
        Arrays.stream(out).allMatch(mask -> mask == 0)
            && graph.plant(0).fixedStatuses().stream().allMatch(s -> s == FixedStatus.FREE);
    mustRun = new long[steps];
    mustRest = new long[steps];
    mayNotStart = new long[steps];
    mayNotStop = new long[steps];
    fuelCharge = new double[steps];
    onPrice = new double[steps];
    startPrice = new double[steps];
    twins = new Twins(graph);
    forced = graph.freeStatuses();
    twins.force(forced);
    closeArcs();
  }

  void price(DevicePrices prices) {
    System.arraycopy(prices.on, 0, onPrice, 0, steps);
    System.arraycopy(prices.start, 0, startPrice, 0, steps);
    if (graph.turbines().stream().anyMatch(turbine -> turbine.startupCost().burnsFuel())) {
      Arrays.setAll(
          fuelCharge,
          t ->
              IntStream.range(0, graph.scenarios())
                  .mapToDouble(s -> graph.fuelCharge(s, t, prices))
                  .sum());
      var range = Arrays.stream(fuelCharge).summaryStatistics();
      offClocks.forEach(clock -> clock.priceFuel(range.getMin(), range.getMax()));
    }
  }

  int[] initialAges() {
    Clock[] initial = clocks[graph.initialConfiguration()];
    int[] ages = new int[2 * count];
    Arrays.setAll(
        ages, j -> initial[j / 2].capped(graph.turbines().get(j / 2).initialStatus().steps()));
    return ages;
  }

  /** Takes the statuses to keep, at {@code turbine × steps + step}. */
  void force(FixedStatus[] statuses) {
    if (!Arrays.equals(statuses, forced)) {
      forced = statuses.clone();
      twins.force(forced);
      closeArcs();
    }
  }

  /**
   * Notes the forced statuses, and the switches that are not yet due or whose minimum time would
   * break one.
   */
  private void closeArcs() {
    Stream.of(mustRun, mustRest, mayNotStart, mayNotStop).forEach(masks -> Arrays.fill(masks, 0));
    for (int i = 0; i < count; i++) {
      Turbine turbine = graph.turbines().get(i);
      long bit = 1L << i;
      long nextOn = Long.MAX_VALUE;
      long nextOff = Long.MAX_VALUE;
      for (int t = steps - 1; t >= 0; t--) {
        FixedStatus status = forced[i * steps + t];
        nextOn = status == FixedStatus.ON ? t : nextOn;
        nextOff = turbine.isOut(t) ? Long.MAX_VALUE : status == FixedStatus.OFF ? t : nextOff;
        mustRun[t] |= status == FixedStatus.ON ? bit : 0;
        mustRest[t] |= status == FixedStatus.OFF ? bit : 0;
        mayNotStart[t] |= nextOff - t < turbine.minUpSteps() ? bit : 0;
        mayNotStop[t] |= nextOn - t < turbine.minDownSteps() ? bit : 0;
      }
      InitialStatus initial = turbine.initialStatus();
      int owed = (initial.isOn() ? turbine.minUpSteps() : turbine.minDownSteps()) - initial.steps();
      for (int t = 0; t < Math.min(owed, steps) && !(initial.isOn() && turbine.isOut(t)); t++) {
        mayNotStart[t] |= bit;
        mayNotStop[t] |= bit;
      }
    }
  }

  boolean isOpen(Arc arc, int t) {
    long before = running[arc.from()];
    long after = running[arc.to()];
    long broken =
        (mustRun[t] & ~after)
            | (mustRest[t] & after)
            | (mayNotStart[t] & after & ~before)
            | (mayNotStop[t] & before & ~after);
    return broken == 0 && (unhindered || graph.allows(arc, t));
  }

  /** Returns what the prices pay for the plant's being on after an arc, and for its start. */
  double revenue(Arc arc, int t) {
    return arc.to() == 0 ? 0 : onPrice[t] + (arc.from() == 0 ? startPrice[t] : 0);
  }

  /** Returns the turbines that an arc switches by choice. */
  private long switched(Arc arc, int t) {
    return (running[arc.from()] ^ running[arc.to()]) & ~out[t];
  }

  double cheapestSwitches(Arc arc, int t) {
    double cost = 0;
    for (long left = switched(arc, t); left != 0; left &= left - 1) {
      cost +=
          clocks[arc.from()][Long.numberOfTrailingZeros(left)].switchCost(
              0, Long.MAX_VALUE, fuelCharge[t]);
    }
    return cost;
  }

  /**
   * Returns what an arc's starts and stops cost at these ages, with their fuel; infinite if one is
   * too early.
   */
  double switchCost(Arc arc, int t, int[] ages) {
    return switchCost(arc, t, ages, fuelCharge[t]);
  }

  double switchCost(Arc arc, int t, int[] ages, double perMmbtu) {
    double cost = 0;
    for (long left = switched(arc, t); left != 0; left &= left - 1) {
      int i = Long.numberOfTrailingZeros(left);
      cost += clocks[arc.from()][i].switchCost(ages[2 * i], ages[2 * i + 1], perMmbtu);
    }
    return cost;
  }

  /** Returns the MMBtu that an arc's starts burn, at ages that are known. */
  double startFuel(Arc arc, int t, int[] ages) {
    double fuel = 0;
    for (long left = switched(arc, t); left != 0; left &= left - 1) {
      int i = Long.numberOfTrailingZeros(left);
      fuel += clocks[arc.from()][i].fuelMmbtu(ages[2 * i + 1]);
    }
    return fuel;
  }

  /** Sets the ages after an arc from those before it, which may be the same array. */
  void advance(Arc arc, int[] before, int[] after) {
    long switched = running[arc.from()] ^ running[arc.to()];
    Clock[] own = clocks[arc.to()];
    for (int i = 0; i < count; i++) {
      boolean fresh = (switched >> i & 1) != 0;
      after[2 * i + 1] = fresh ? 1 : own[i].capped(before[2 * i + 1] + 1);
      after[2 * i] =
          fresh || !own[i].hasStages() ? after[2 * i + 1] : own[i].capped(before[2 * i] + 1);
    }
  }

  /**
   * Returns the sum of the turbines' {@link Clock#handicap handicaps} in a configuration, or any
   * part of it that exceeds the limit.
   */
  double handicap(int configuration, int[] ages, int[] rivalAges, double limit) {
    Clock[] own = clocks[configuration];
    for (int i = 0; i < count; i++) {
      if (ages[2 * i + 1] < rivalAges[2 * i + 1] && ages[2 * i + 1] < own[i].minSteps()) {
        return Double.POSITIVE_INFINITY;
      }
    }
    double sum = 0;
    for (int i = 0; i < count && sum <= limit; i++) {
      if (own[i].hasStages()) {
        sum +=
            own[i].handicap(ages[2 * i], ages[2 * i + 1], rivalAges[2 * i], rivalAges[2 * i + 1]);
      }
    }
    return sum;
  }

  /**
   * Returns a hash that is equal for states whose turbines last switched in the same stretches of
   * {@code 2^coarseness} steps.
   */
  int bucket(int configuration, int[] ages, int t, int coarseness) {
    int hash = configuration;
    for (int i = 0; i < count; i++) {
      int oldest = clocks[configuration][i].oldest();
      boolean alike = ages[2 * i] == oldest || oldest >> coarseness == 0;
      hash = hash * 0x9E3779B1 + (alike ? 0 : (2 * ((t - ages[2 * i]) >> coarseness) + 1));
    }
    return hash ^ (hash >>> 15);
  }

  /** Returns the coarseness from which each configuration is one bucket. */
  int coarsest() {
    int oldest =
        Arrays.stream(clocks).flatMap(Arrays::stream).mapToInt(Clock::oldest).max().orElse(1);
    return Integer.SIZE - Integer.numberOfLeadingZeros(oldest);
  }
}
