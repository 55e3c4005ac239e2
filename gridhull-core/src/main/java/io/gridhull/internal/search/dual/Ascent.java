package io.gridhull.internal.search.dual;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.system.RowKey;
import io.gridhull.internal.system.SystemRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;

/**
 * Maximises the Lagrangian bound without a master, in time linear in the rows. Each price moves by
 * the running mean of its row's shortage over the running root mean square (Kingma and Ba, "Adam: a
 * method for stochastic optimization", 2015), and the mean of the responses stands in for the
 * fractional solution.
 */
public final class Ascent {
  private static final double MEAN_MEMORY = 0.7;
  private static final double SQUARE_MEMORY = 0.95;

  /** A shortage below this is rounding, and moves no price. */
  private static final double NOISE_MW = 1e-6;

  /** After so many rounds of a steady shortage the step grows, as the price has far to go. */
  private static final int PATIENCE = 4;

  private static final double STEADY = 0.8;
  private static final double FIRST_STEP = 0.03;
  private static final double GROWTH = 1.3;
  private static final double LONGEST_STEP = 0.3;

  /** In typical prices. An infeasible problem would raise its prices until they overflow. */
  private static final double HIGHEST_PRICE = 1e6;

  public final List<Block> blocks;

  /** The size of an energy price, in $/MW. */
  public final double typicalPrice;

  private final Lagrangian lagrangian;
  private final Coupling coupling;

  private final Deadline deadline;

  /** By row. */
  private double[] prices;

  private double[] meanShortage = {};
  private double[] meanSquare = {};
  private int[] steadyRounds = {};

  /** By block. */
  private List<Plan> latest = List.of();

  private List<Plan> means = List.of();

  /** By resource. */
  private double[] meanAmountMw = {};

  private Predicate<RowKey> held = unused -> false;
  private double bestBound = Double.NEGATIVE_INFINITY;
  private double[] bestPrices = {};

  /** Starts from the centers of the rows. */
  public Ascent(Lagrangian lagrangian, double typicalPrice, Deadline deadline) {
    this.lagrangian = lagrangian;
    this.typicalPrice = typicalPrice;
    this.deadline = deadline;
    coupling = lagrangian.coupling;
    blocks = lagrangian.blocks;

    prices = coupling.centers();
  }

  /**
   * Makes runs with a shrinking step, and only one if it is late. Returns false if they end the
   * solve, or time is up.
   */
  public boolean approach(int runs, int rounds, Incumbent incumbent, double lateShare) {
    for (int i = 0; i < runs && (i == 0 || !incumbent.isLate(deadline, lateShare)); i++) {
      if (!run(rounds, FIRST_STEP * Math.pow(0.1, i / (runs - 1.0)), incumbent::raiseBound)
          || incumbent.isSettled()) {
        return false;
      }
    }
    return true;
  }

  /** Leaves the prices of some rows as they are. */
  public Ascent holding(Predicate<RowKey> rows) {
    held = rows;
    return this;
  }

  /** Makes the prices of the best round so far the centers, and returns that round's bound. */
  public double centerOnBest() {
    if (bestPrices.length > 0) {
      coupling.rows.forEach(
          row -> row.center = row.index < bestPrices.length ? bestPrices[row.index] : 0);
    }
    return bestBound;
  }

  /**
   * Makes some rounds, takes the mean of their responses, and adds the lazy rows that it breaks.
   *
   * @param step the most that a round moves a price, as a share of it or of the typical price
   * @param bounds hears of the bound of each round, under the statuses that are forced
   * @return false if time is up or some block has no schedule
   */
  public boolean run(int rounds, double step, DoubleConsumer bounds) {
    prices = Arrays.copyOf(prices, coupling.rows.size());
    meanShortage = Arrays.copyOf(meanShortage, prices.length);
    meanSquare = Arrays.copyOf(meanSquare, prices.length);
    steadyRounds = Arrays.copyOf(steadyRounds, prices.length);
    double[] meanPrices = new double[prices.length];
    meanAmountMw = new double[0];
    for (int round = 1; round <= rounds; round++) {
      if (!respond(prices, bounds)) {
        return false;
      }
      if (round == 1) {
        means = latest.stream().map(Plan::blank).toList();
      }
      // Later rounds count for more: the weights rise evenly and sum to 1.
      double weight = 2.0 * round / (rounds * (rounds + 1.0));
      addToMeans(weight);
      Arrays.setAll(meanPrices, i -> meanPrices[i] + weight * prices[i]);
      move(lagrangian.shortages(latest), step);
    }
    // The bound is concave, so the mean of prices that circle its peak does better than they do.
    List<Plan> last = latest;
    boolean responded = respond(meanPrices, bounds);
    latest = last;
    if (responded && coupling.lazy.exist()) {
      coupling.lazy.addViolated(
          Tally.of(coupling, means, r -> r < meanAmountMw.length ? meanAmountMw[r] : 0));
      // Whoever evaluates next needs a price for the new rows too.
      lagrangian.setDuals(Arrays.copyOf(meanPrices, coupling.rows.size()));
    }
    return responded;
  }

  private boolean respond(double[] duals, DoubleConsumer bounds) {
    if (deadline.hasPassed()) {
      return false;
    }
    lagrangian.setDuals(duals);
    latest = new ArrayList<>();
    double bound = lagrangian.evaluate(latest);
    if (bound > bestBound) {
      bestBound = bound;
      bestPrices = duals.clone();
    }
    bounds.accept(bound);
    return bound < Double.POSITIVE_INFINITY;
  }

  private void addToMeans(double weight) {
    for (int b = 0; b < latest.size(); b++) {
      means.get(b).add(weight, latest.get(b));
    }
    meanAmountMw = Arrays.copyOf(meanAmountMw, coupling.resources.size());
    for (int r = 0; r < meanAmountMw.length; r++) {
      meanAmountMw[r] += weight * lagrangian.bestAmountMw(coupling.resources.get(r));
    }
  }

  private void move(double[] shortages, double step) {
    for (PricedRow row : coupling.rows) {
      int i = row.index;
      double shortage = shortages[i];
      if ((prices[i] == 0 && shortage < 0 && !row.isEquality()) || held.test(row.rule.key)) {
        meanShortage[i] = 0;
        steadyRounds[i] = 0;
        continue;
      }
      double square = shortage * shortage;
      meanShortage[i] += (1 - MEAN_MEMORY) * (shortage - meanShortage[i]);
      meanSquare[i] += (meanSquare[i] == 0 ? 1 : 1 - SQUARE_MEMORY) * (square - meanSquare[i]);
      double direction = clamp(meanShortage[i] / (Math.sqrt(meanSquare[i]) + NOISE_MW), 1);
      boolean steady = direction * Math.signum(shortage) > STEADY;
      steadyRounds[i] = steady ? steadyRounds[i] + 1 : 0;
      double growth = Math.pow(GROWTH, Math.max(0, steadyRounds[i] - PATIENCE));
      double typical = typicalPrice * row.weight;
      double length =
          Math.min(LONGEST_STEP, step * growth) * Math.max(Math.abs(prices[i]), typical);
      prices[i] = row.admissible(clamp(prices[i] + length * direction, HIGHEST_PRICE * typical));
    }
  }

  private static double clamp(double value, double size) {
    return Math.max(-size, Math.min(size, value));
  }

  /** Returns a block's mean response in the last run. */
  public Plan mean(int block) {
    return means.get(block);
  }

  /** Returns a block's last response, which is one of those in the mean. */
  public Plan latest(int block) {
    return latest.get(block);
  }

  /** Returns the prices by row, to {@link #restore} later. */
  public double[] save() {
    return prices.clone();
  }

  /** Returns to earlier prices, and sets the Lagrangian to them. Newer rows have no price. */
  public void restore(double[] saved) {
    prices = Arrays.copyOf(saved, coupling.rows.size());
    lagrangian.setDuals(prices);
  }

  /** Returns the lazy rows that have a price. */
  public List<SystemRow> pricedLazyRows() {
    return coupling.lazy.known().stream()
        .filter(row -> row.index < prices.length && prices[row.index] > 0)
        .map(row -> row.rule)
        .toList();
  }
}
