package io.gridhull.internal.search.dual;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Workers;
import io.gridhull.internal.system.RowKey;
import io.gridhull.model.Scenarios;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The Lagrangian bound of a whole problem, at multipliers from any source. Whatever they are, the
 * bound is valid: one of the wrong sign counts as 0, and one above its row's penalty as that.
 *
 * <p>A multiplier is in dollars per unit of its row, times the probability of its slot.
 */
public final class DualBound implements AutoCloseable {
  private final Coupling coupling;
  private final Workers workers;
  private final Lagrangian lagrangian;
  private final Deadline deadline;

  public DualBound(Scenarios problem, int threads, Deadline deadline) {
    this.deadline = deadline;
    coupling = new Coupling(problem);
    workers = new Workers(threads);
    lagrangian = new Lagrangian(coupling, Blocks.of(coupling, deadline), workers);
  }

  /** Sets the multipliers of the problem's own rows, lazy ones too. Every other is 0. */
  public void set(Map<RowKey, Double> multipliers) {
    coupling.setCenters(multipliers);
  }

  /** Sets multipliers from the merit order and a few rounds of pricing, and returns their bound. */
  public double start() {
    return new StartingPrices(lagrangian, unused -> {}, deadline).bound();
  }

  /** Returns the multipliers that are not 0. */
  public Map<RowKey, Double> multipliers() {
    return coupling.byKey(coupling.centers());
  }

  /** Prices every device once, and keeps no plan. */
  public double bound() {
    lagrangian.setDuals(coupling.centers());
    return lagrangian.bound();
  }

  /**
   * Makes rounds of {@link Ascent}, adds the lazy rows that they break, and keeps the best
   * multipliers met. Returns their bound.
   *
   * @param step the most that a round moves a multiplier, as a share of it or of the energy price
   * @param held the rows whose multipliers stay
   */
  public double ascend(int rounds, double step, Predicate<RowKey> held) {
    var ascent = new Ascent(lagrangian, coupling.typicalPrice(), deadline).holding(held);
    ascent.run(rounds, step, unused -> {});
    return ascent.centerOnBest();
  }

  @Override
  public void close() {
    workers.close();
    lagrangian.blocks.forEach(Block::close);
  }
}
