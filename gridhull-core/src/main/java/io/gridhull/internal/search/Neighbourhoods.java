package io.gridhull.internal.search;

import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.ColumnGeneration.Scope;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.Schedule;
import java.util.List;
import java.util.Random;

/**
 * Improves the incumbent by diving again in a part of it: a window of steps, or a choice of
 * devices, is free, and the rest keeps its switches. The draws are seeded, and the effort is
 * counted in rounds, so the outcome is the same on every machine.
 */
final class Neighbourhoods {
  private static final int BACKTRACKS = 4;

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

  private void diveAround(List<Schedule> best) {
    int kind = random.nextInt(3);
    int length = Math.max(2, (int) (horizon.steps() * (0.15 + 0.35 * random.nextDouble())));
    int first = random.nextInt(horizon.steps() + length / 2) - length * 3 / 4;
    double share = 0.2 + 0.6 * random.nextDouble();
    boolean[] chosen = new boolean[blocks.size()];
    for (int b = 0; b < chosen.length; b++) {
      chosen[b] = kind == 0 || random.nextDouble() < share;
    }
    root.restore();
    columns.priceAtCenters();
    boolean possible =
        columns.forceAll(
            (b, forced) -> {
              Block block = blocks.get(b);
              double[] held = block.switches(best);
              for (int j = 0; j < held.length; j++) {
                int step = block instanceof RowsBlock ? first : horizon.step(j % horizon.nodes());
                boolean inWindow = step >= first && step < first + length;
                boolean disputed = Math.abs(root.value(b, j) - held[j]) > 0.01;
                boolean free =
                    switch (kind) {
                      case 0 -> inWindow;
                      case 1 -> chosen[b];
                      default -> disputed || (chosen[b] && inWindow);
                    };
                if (!free) {
                  forced[j] = held[j] > 0.5 ? FixedStatus.ON : FixedStatus.OFF;
                }
              }
            });
    double tolerance = 0.1 * effort.allowance;
    if (possible
        && effort.relaxation.solve(
            Scope.ALL, tolerance, incumbent.cost() - tolerance, unused -> {})) {
      new Dive(effort).run(BACKTRACKS);
    }
  }
}
