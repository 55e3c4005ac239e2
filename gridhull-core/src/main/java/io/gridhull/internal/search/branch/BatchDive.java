package io.gridhull.internal.search.branch;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Tariff;
import io.gridhull.internal.search.dual.PricedRow;
import io.gridhull.internal.search.master.PriceLoop;
import io.gridhull.internal.search.master.Relaxation;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The quickest way from the relaxation to a decent schedule. Each step takes the weightiest
 * fraction in every stretch of some hours, and rounds it together with the rest of its run. It
 * never backs out of a step, but where rounding down turns out dear it tries rounding up instead.
 */
final class BatchDive {
  private static final double WHOLE = 1e-9;
  private static final double NONE = Double.POSITIVE_INFINITY;

  /**
   * The least distance between two fractions of one step. It halves every so many steps, and after
   * each step that costs next to nothing.
   */
  private static final double APART_HOURS = 4;

  private static final int STEPS_PER_HALVING = 10;
  private static final int STEPS_BETWEEN_CUTS = 3;
  private static final int MOST_SCREENS = 3;
  private static final int MOST_STEPS = 300;

  /** Too few units cost more than too many, so only a fraction below this is rounded down. */
  private static final double SLIGHT = 0.3;

  /** The share of the allowance above which a step's rise in cost is dear. */
  private static final double DEAR = 0.5;

  /** The share of the allowance below which it is next to nothing. */
  private static final double FREE = 0.1;

  private final Effort effort;
  private final Relaxation relaxation;
  private final PriceLoop loop;
  private final List<Block> blocks;
  private final Horizon horizon;
  private final double tolerance;
  private final double noise;
  private final boolean cuts;

  /** In steps. */
  private int apart;

  /** Whether the present step has rounded something down. */
  private boolean lowers;

  private record Fraction(int block, int index, double value, double weight) {}

  /**
   * Prepares a dive.
   *
   * @param noise the spread, in natural logarithm, of the noise on weights and on the threshold
   * @param cuts whether to add cover cuts on the way
   */
  BatchDive(Effort effort, double noise, boolean cuts) {
    this.cuts = cuts;
    this.effort = effort;
    this.noise = noise;
    relaxation = effort.relaxation;
    loop = effort.loop;
    blocks = loop.lagrangian.blocks;
    horizon = loop.lagrangian.coupling.problem.horizon();
    tolerance = 2 * effort.diveTolerance();
    apart = (int) (APART_HOURS * 60 / horizon.stepMinutes());
  }

  /**
   * Offers a schedule, unless it meets a dead end or cannot beat the incumbent. It takes back its
   * cuts, but not the switches that it forced.
   */
  void run() {
    List<PricedRow> before = relaxation.local();
    boolean alive = true;
    for (int step = 0; alive && step < MOST_STEPS && (step == 0 || !effort.isOver()); step++) {
      boolean screened = relaxation.addViolatedLimits();
      List<Fraction> fractions = fractions();
      if (fractions.isEmpty() && !screened) {
        if (loop.meetsRows()) {
          effort.incumbent.offer(loop.schedules());
          break;
        }
        alive = loop.meetRows(tolerance, NONE);
      } else if (cuts
          && !loop.isHurried()
          && step % STEPS_BETWEEN_CUTS == STEPS_BETWEEN_CUTS - 1
          && relaxation.addCuts()) {
        alive = converge(effort.incumbent.cost());
      } else {
        double base = loop.cost();
        apart = roundsAllUp() ? 0 : apart;
        alive = step(fractions);
        boolean isFree = loop.cost() - base < FREE * effort.allowance() && !cuts;
        apart /= isFree || step % STEPS_PER_HALVING == STEPS_PER_HALVING - 1 ? 2 : 1;
      }
      alive &= loop.cost() < effort.incumbent.cost();
    }
    relaxation.activate(before);
  }

  private boolean converge(double cutoff) {
    boolean alive = loop.converge(PriceLoop.Scope.MARGINAL, tolerance, cutoff, unused -> {});
    // What a unit that is held off costs shows only once the lines that it relieved have entered.
    for (int i = 0; alive && lowers && i < MOST_SCREENS && relaxation.addViolatedLimits(); i++) {
      alive = loop.converge(PriceLoop.Scope.MARGINAL, tolerance, cutoff, unused -> {});
    }
    return alive;
  }

  /**
   * Returns whether to round every fraction up at once. Among many scenarios one usually needs the
   * unit, and learning that after rounding down takes several solves of a very large LP.
   */
  private boolean roundsAllUp() {
    boolean isStochastic = loop.lagrangian.coupling.roster.scenarios() > 1;
    return loop.isHurried() || (isStochastic && !cuts && loop.hasSlowRounds());
  }

  private double jitter() {
    return noise == 0 ? 1 : Math.exp(noise * effort.random.nextGaussian());
  }

  private List<Fraction> fractions() {
    List<Fraction> found = new ArrayList<>();
    for (int b = 0; b < blocks.size(); b++) {
      if (loop.isSplit(b)) {
        double[] on = loop.meanPlan(b).switches;
        double size = (1 + blocks.get(b).sizeMw()) * jitter();
        for (int j = 0; j < on.length; j++) {
          if (on[j] > WHOLE && on[j] < 1 - WHOLE && isFree(b, j)) {
            found.add(new Fraction(b, j, on[j], on[j] * size));
          }
        }
      }
    }
    found.sort(Comparator.comparingDouble(fraction -> -fraction.weight));
    return found;
  }

  private boolean isFree(int block, int index) {
    return blocks.get(block).forced()[index] == FixedStatus.FREE;
  }

  private boolean step(List<Fraction> fractions) {
    PriceLoop.Mark before = loop.mark();
    double base = loop.cost();
    List<Fraction> lowered = round(fractions);
    lowers = !lowered.isEmpty();
    boolean alive = converge(lowers ? NONE : effort.incumbent.cost());
    for (int attempt = 0;
        attempt < 3
            && !lowered.isEmpty()
            && (!alive || loop.cost() - base > DEAR * effort.allowance());
        attempt++) {
      double cost = alive ? loop.cost() : NONE;
      List<Fraction> raised = alive ? mostRegretted(lowered) : List.copyOf(lowered);
      if (raised.isEmpty()) {
        break;
      }
      PriceLoop.Mark after = loop.mark();
      lowered.removeAll(raised);
      loop.restore(before);
      reverse(raised, FixedStatus.ON);
      alive = converge(cost);
      if (cost < NONE && (!alive || loop.cost() > cost)) {
        loop.restore(after);
        reverse(raised, FixedStatus.OFF);
        return converge(NONE);
      }
    }
    return alive;
  }

  private void reverse(List<Fraction> fractions, FixedStatus status) {
    loop.priceAtCenters();
    fractions.forEach(fraction -> loop.force(fraction.block, fraction.index, status));
  }

  /** Returns the fractions whose blocks, at the present prices, lose most by being held off. */
  private List<Fraction> mostRegretted(List<Fraction> lowered) {
    loop.priceAtCenters();
    double[] regret = new double[lowered.size()];
    for (int i = 0; i < regret.length; i++) {
      Fraction fraction = lowered.get(i);
      Block block = blocks.get(fraction.block);
      Tariff tariff = loop.lagrangian.pricesOf(fraction.block);
      double held = block.respond(tariff);
      block.forced()[fraction.index] = FixedStatus.ON;
      regret[i] = held - block.respond(tariff);
      block.forced()[fraction.index] = FixedStatus.OFF;
    }
    double least = Math.max(tolerance, Arrays.stream(regret).max().orElse(0) / 4);
    return IntStream.range(0, regret.length)
        .filter(i -> regret[i] >= least)
        .mapToObj(lowered::get)
        .toList();
  }

  /** Rounds fractions that are more than some steps from each other. Returns those rounded down. */
  private List<Fraction> round(List<Fraction> fractions) {
    loop.priceAtCenters();
    List<Fraction> lowered = new ArrayList<>();
    var taken = new BitSet();
    for (Fraction fraction : fractions) {
      int b = fraction.block;
      if (taken.get(horizon.step(fraction.index % horizon.nodes())) || !isFree(b, fraction.index)) {
        continue;
      }
      boolean up = fraction.value >= (roundsAllUp() ? 0 : SLIGHT * jitter());
      int[] run = up ? raiseRun(fraction) : new int[0];
      if (run.length == 0) {
        run = new int[] {fraction.index};
        if (!(up && loop.force(b, fraction.index, FixedStatus.ON))) {
          if (loop.force(b, fraction.index, FixedStatus.OFF)) {
            lowered.add(fraction);
          } else {
            loop.force(b, fraction.index, FixedStatus.ON);
          }
        }
      }
      for (int j : run) {
        int at = horizon.step(j % horizon.nodes());
        taken.set(Math.max(0, at - apart), apart == 0 ? at : at + apart + 1);
      }
    }
    return lowered;
  }

  /**
   * Forces on a fraction and its neighbours that are no lower. Returns them, or none if it cannot.
   */
  private int[] raiseRun(Fraction fraction) {
    int b = fraction.block;
    FixedStatus[] forced = blocks.get(b).forced();
    double[] on = loop.meanPlan(b).switches;
    IntPredicate joins =
        j ->
            j >= 0
                && j < on.length
                && horizon.isChain()
                && isFree(b, j)
                && on[j] >= fraction.value - WHOLE
                && on[j] < 1 - WHOLE;
    int[] run =
        IntStream.concat(
                IntStream.iterate(fraction.index - 1, joins, j -> j - 1),
                IntStream.iterate(fraction.index + 1, joins, j -> j + 1))
            .toArray();
    IntStream.of(run).forEach(j -> forced[j] = FixedStatus.ON);
    if (loop.force(b, fraction.index, FixedStatus.ON)) {
      return IntStream.concat(IntStream.of(run), IntStream.of(fraction.index)).toArray();
    }
    IntStream.of(run).forEach(j -> forced[j] = FixedStatus.FREE);
    return new int[0];
  }
}
