package io.gridhull.internal.search.branch;

import io.gridhull.internal.search.dual.PricedRow;
import io.gridhull.internal.search.master.PriceLoop;
import java.util.List;

/**
 * An open node of the branching tree.
 *
 * @param rows its branches and the cuts under them, as its owner prices them
 */
public record BranchNode(
    PriceLoop owner, List<PricedRow> rows, int depth, double bound, PriceLoop.Mark prices) {
  /** Returns the node as another loop over the same problem prices it. */
  BranchNode movedTo(PriceLoop loop) {
    if (loop == owner) {
      return this;
    }
    List<PricedRow> adopted = rows.stream().map(loop.lagrangian.coupling::copyOf).toList();
    return new BranchNode(loop, adopted, depth, bound, loop.adopt(prices, adopted));
  }
}
