package io.gridhull.internal.search.master;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.search.master.PriceLoop.Mark;
import io.gridhull.model.FixedStatus;
import java.util.List;

/** The converged relaxation before any dive: its prices, its solution and its forced switches. */
public final class Root {
  private final PriceLoop loop;
  private final List<Block> blocks;
  private final Mark prices;
  private final FixedStatus[][] forced;

  /** By block. */
  public final List<Plan> means;

  public Root(PriceLoop loop) {
    this.loop = loop;
    blocks = loop.lagrangian.blocks;
    prices = loop.mark();
    forced = new FixedStatus[blocks.size()][];
    means = loop.meanPlans();
    for (int b = 0; b < blocks.size(); b++) {
      forced[b] = blocks.get(b).forced().clone();
    }
  }

  /** Returns the mean value of a switch in the relaxation. */
  public double value(int block, int index) {
    return means.get(block).switches[index];
  }

  /** Takes back every switch forced since, and returns to the prices. */
  public void restore() {
    release();
    loop.restore(prices);
  }

  /** Does the same, but leaves the master where it is. */
  public void release() {
    for (int b = 0; b < blocks.size(); b++) {
      System.arraycopy(forced[b], 0, blocks.get(b).forced(), 0, forced[b].length);
    }
    loop.restorePrices(prices);
  }
}
