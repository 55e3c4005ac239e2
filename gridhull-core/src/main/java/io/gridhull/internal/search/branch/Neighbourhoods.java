package io.gridhull.internal.search.branch;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.master.PriceLoop;
import io.gridhull.internal.search.master.PriceLoop.Scope;
import io.gridhull.internal.search.master.Root;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.Schedule;
import java.util.List;
import java.util.Random;

/**
 * Improves the incumbent by diving again in a window of steps, outside which it keeps its switches.
 * The window lies round a switch on which the incumbent leaves the root, and now and then that
 * switch is reversed. Effort is counted in rounds, so the outcome is the same on every machine.
 */
public final class Neighbourhoods {
  private static final int BACKTRACKS = 4;

  /** In steps. The shortest is a quarter of it, and each doubling between is as likely. */
  private static final int LONGEST_WINDOW = 48;

  /** The share of dives that begin by reversing the switch. */
  private static final double REVERSING = 0.25;

  /** Keeps a dive in the core LP from going the same way twice. */
  private static final double NOISE = 0.4;

  private final Effort effort;
  private final PriceLoop loop;
  private final List<Block> blocks;
  private final Horizon horizon;
  private final Root root;
  private final Incumbent incumbent;
  private final Random random;

  public Neighbourhoods(Effort effort, Root root) {
    this.effort = effort;
    this.root = root;
    random = effort.random;
    incumbent = effort.incumbent;
    loop = effort.loop;
    blocks = loop.lagrangian.blocks;
    horizon = loop.lagrangian.coupling.problem.horizon();
  }

  /** Dives until that many more rounds of pricing have passed. */
  public void search(long rounds) {
    long last = loop.rounds() + rounds;
    for (long dives = 0; loop.rounds() + dives < last && !effort.isOver(); dives++) {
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
    double length = Math.min(horizon.steps(), LONGEST_WINDOW) / Math.pow(4, random.nextDouble());
    int reach = (int) (length / 2) + 1;
    int middle = horizon.step(dispute.index % horizon.nodes());
    boolean reverses = random.nextDouble() < REVERSING;
    root.release();
    loop.priceAtCenters();
    boolean possible =
        loop.forceAll(
            (b, forced) -> {
              for (int j = 0; j < forced.length; j++) {
                boolean near = Math.abs(horizon.step(j % horizon.nodes()) - middle) <= reach;
                if (!near && b != dispute.block) {
                  forced[j] = held[b][j] > 0.5 ? FixedStatus.ON : FixedStatus.OFF;
                }
              }
            });
    if (possible && reverses && held[dispute.block].length > 0) {
      boolean wasOn = held[dispute.block][dispute.index] > 0.5;
      loop.force(dispute.block, dispute.index, wasOn ? FixedStatus.OFF : FixedStatus.ON);
    }
    double tolerance = effort.diveTolerance();
    if (possible
        && effort.relaxation.solve(
            Scope.MARGINAL, tolerance, incumbent.cost() - tolerance, unused -> {})) {
      dive(effort);
    }
  }

  /** Dives from a solved relaxation, by a way that is drawn at random. */
  static void dive(Effort effort) {
    if (effort.loop.hasQuickRounds()) {
      new CountDive(effort).run(BACKTRACKS);
    } else {
      new BatchDive(effort, NOISE, true).run();
    }
  }
}
