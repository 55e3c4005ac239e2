package io.gridhull.internal.search.master;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.search.master.PriceLoop.Mark;
import io.gridhull.model.FixedStatus;
import java.util.List;

/** The converged relaxation before any dive: its prices, its mix and its forced switches. */
public final class Root {
  private final PriceLoop loop;
  private final List<Block> blocks;
  private final Mark prices;
  private final FixedStatus[][] forced;
  private final double[][] switches;

  public Root(PriceLoop loop) {
    this.loop = loop;
    blocks = loop.lagrangian.blocks;
    prices = loop.mark();
    forced = new FixedStatus[blocks.size()][];
    switches = new double[blocks.size()][];
    for (int b = 0; b < blocks.size(); b++) {
      forced[b] = blocks.get(b).forced().clone();
      switches[b] = loop.meanPlan(b).switches;
    }
  }

  /** Returns the mean value of a switch in the relaxation. */
  public double value(int block, int index) {
    return switches[block][index];
  }

  /** Takes back every switch forced since, and returns to the prices. */
  public void restore() {
    for (int b = 0; b < blocks.size(); b++) {
      System.arraycopy(forced[b], 0, blocks.get(b).forced(), 0, forced[b].length);
    }
    loop.restore(prices);
  }
}
