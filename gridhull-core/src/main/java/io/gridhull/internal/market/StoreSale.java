package io.gridhull.internal.market;

import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.storage.StoreData;
import io.gridhull.internal.storage.StorePrices;
import io.gridhull.internal.storage.StoreProgram;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.Arrays;
import java.util.List;

/** A storage unit alone, by its recursion, with ever more pieces in the value functions. */
final class StoreSale implements Sale {
  private static final int FEWEST_PIECES = 48;

  /** The value functions of all nodes are kept, at about 100 bytes a piece. */
  private static final long MOST_PIECES_IN_ALL = 8_000_000;

  private final StoreData data;
  private final Incumbent best;
  private final StorePrices prices;
  private long pieces = FEWEST_PIECES;

  StoreSale(StoreData data, Incumbent best) {
    this.data = data;
    this.best = best;
    prices = new StorePrices(data.horizon().nodes());
    Series price = data.system().marketPrice().orElseThrow();
    Arrays.setAll(prices.discharge, n -> data.weight(n) * price.at(n));
    Arrays.setAll(prices.charge, n -> -prices.discharge[n]);
  }

  @Override
  public void improve(double gap, Deadline deadline) {
    var program = new StoreProgram(data);
    var free = new FixedStatus[data.switches()];
    Arrays.fill(free, FixedStatus.FREE);
    long most = Math.max(FEWEST_PIECES, MOST_PIECES_IN_ALL / data.horizon().nodes());
    for (; pieces <= most && !Sale.isWithin(gap, best) && !deadline.hasPassed(); pieces *= 4) {
      double bound = program.respond(prices, free, (int) pieces, deadline);
      if (Double.isFinite(bound)) {
        Schedule.Builder schedule = Schedule.builder();
        program.plan().write(schedule);
        best.offer(List.of(schedule.build()));
      }
      best.raiseBound(bound);
    }
  }
}
