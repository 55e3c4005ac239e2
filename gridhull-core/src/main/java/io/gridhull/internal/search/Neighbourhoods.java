package io.gridhull.internal.search;

import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.ColumnGeneration.Scope;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.Schedule;
import java.util.List;
import java.util.Random;

/**
 * Improves the incumbent by diving again in a window of steps, outside which it keeps its switches.
 * The window lies round a switch on which the incumbent leaves the root; half the time that switch
 * is reversed, or the dive would just repeat itself. The draws are seeded and the effort is counted
 * in rounds, so the outcome is the same on every machine.
 */
final class Neighbourhoods {
  private static final int BACKTRACKS = 4;

  /** In steps. The shortest is a seventh of it, and each doubling between is as likely. */
  private static final int LONGEST_WINDOW = 32;

  /** The share of dives that free half the devices throughout, in place of a window. */
  private static final double BY_DEVICE = 0.3;

  private final Effort effort;
  private final ColumnGeneration columns;
  private final List<Block> blocks;
  private final Horizon horizon;
  private final Root root;
  private final Incumbent incumbent;
  private final Random random = new Random(1);

  Neighbourhoods(Effort effort, Root root) {
    this.effort = effort;
    this.root = root;
    incumbent = effort.incumbent;
    columns = effort.columns;
    blocks = columns.lagrangian.blocks;
    horizon = columns.lagrangian.coupling.problem.horizon();
  }

  /** Dives until that many more rounds of pricing have passed. */
  void search(long rounds) {
    long last = columns.rounds() + rounds;
    for (long dives = 0; columns.rounds() + dives < last && !effort.isOver(); dives++) {
      incumbent.schedules().ifPresent(this::diveAround);
    }
  }

  /** A switch on which the incumbent and the root disagree. */
  private record Dispute(int block, int index) {}

  /** Draws a switch with odds in proportion to the MW by which the incumbent leaves the root. */
  private Dispute drawDispute(double[][] held) {
    var drawn = new Dispute(0, 0);
    double total = 0;
    for (int b = 0; b < held.length; b++) {
      for (int j = 0; j < held[b].length; j++) {
        double odds = Math.abs(root.value(b, j) - held[b][j]) * blocks.get(b).sizeMw();
        total += odds;
        if (odds > 0 && random.nextDouble() * total < odds) {
          drawn = new Dispute(b, j);
        }
      }
    }
    return drawn;
  }

  private void diveAround(List<Schedule> best) {
    double[][] held = blocks.stream().map(block -> block.switches(best)).toArray(double[][]::new);
    Dispute dispute = drawDispute(held);
    int reach =
        (int)
                (Math.min(horizon.steps(), LONGEST_WINDOW)
                    * Math.pow(1 / 7.0, random.nextDouble())
                    / 2)
            + 1;
    int middle = horizon.step(dispute.index % horizon.nodes());
    boolean reverses = random.nextBoolean();
    boolean byDevice = random.nextDouble() < BY_DEVICE;
    boolean[] loose = new boolean[blocks.size()];
    for (int b = 0; b < loose.length; b++) {
      loose[b] = b == dispute.block || (byDevice && random.nextDouble() < 0.5);
    }
    root.restore();
    columns.priceAtCenters();
    boolean possible =
        columns.forceAll(
            (b, forced) -> {
              for (int j = 0; j < forced.length; j++) {
                boolean near = Math.abs(horizon.step(j % horizon.nodes()) - middle) <= reach;
                if ((byDevice || !near) && !loose[b]) {
                  forced[j] = held[b][j] > 0.5 ? FixedStatus.ON : FixedStatus.OFF;
                }
              }
            });
    if (possible && reverses && held[dispute.block].length > 0) {
      boolean wasOn = held[dispute.block][dispute.index] > 0.5;
      columns.force(dispute.block, dispute.index, wasOn ? FixedStatus.OFF : FixedStatus.ON);
    }
    double tolerance = 0.1 * effort.allowance;
    if (possible
        && effort.relaxation.solve(
            Scope.MARGINAL, tolerance, incumbent.cost() - tolerance, unused -> {})) {
      new Dive(effort).run(BACKTRACKS);
    }
  }
}
