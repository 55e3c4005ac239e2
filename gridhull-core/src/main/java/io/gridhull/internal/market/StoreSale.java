package io.gridhull.internal.market;

import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.storage.StoreData;
import io.gridhull.internal.storage.StorePlan;
import io.gridhull.internal.storage.StorePrices;
import io.gridhull.internal.storage.StoreProgram;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Quantity;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import java.util.Arrays;
import java.util.List;

/**
 * A storage unit alone, by its recursion, with ever more pieces in the value functions.
 *
 * <p>A cyclic unit buys its initial level and sells its last at one price, which gives a bound. It
 * gets a schedule with both ends held at one level.
 */
final class StoreSale implements Sale {
  private static final int FEWEST_PIECES = 48;

  /** The value functions of all nodes are kept, at about 100 bytes a piece. */
  private static final long MOST_PIECES_IN_ALL = 8_000_000;

  /** The price of the cyclic level is found by halving a range so often. */
  private static final int HALVINGS = 24;

  private final StoreData data;
  private final FixedStatus[] free;
  private final Incumbent best;
  private final StorePrices prices;
  private long pieces = FEWEST_PIECES;

  StoreSale(StoreData data, Incumbent best) {
    this.data = data;
    this.best = best;
    free = new FixedStatus[data.switches()];
    Arrays.fill(free, FixedStatus.FREE);
    prices = new StorePrices(data.horizon().nodes());
    Series price = data.system().marketPrice().orElseThrow();
    Arrays.setAll(prices.discharge, n -> data.weight(n) * price.at(n));
    Arrays.setAll(prices.charge, n -> -prices.discharge[n]);
  }

  @Override
  public void improve(double gap, Deadline deadline) {
    var program = new StoreProgram(data);
    double closingMwh = data.unit().cyclic() ? priceTheCycle(program) : 0;
    long most = Math.max(FEWEST_PIECES, MOST_PIECES_IN_ALL / data.horizon().nodes());
    for (; pieces <= most && !Sale.isWithin(gap, best) && !deadline.hasPassed(); pieces *= 4) {
      double bound = program.respond(prices, free, (int) pieces, deadline);
      if (Double.isFinite(bound) && data.unit().cyclic()) {
        closeTheCycle(closingMwh, deadline);
      } else if (Double.isFinite(bound)) {
        best.offer(List.of(written(program.plan()).build()));
      }
      best.raiseBound(bound);
    }
  }

  private static Schedule.Builder written(StorePlan plan) {
    Schedule.Builder schedule = Schedule.builder();
    plan.write(schedule);
    return schedule;
  }

  /**
   * Sets the price at which the relaxed unit ends about where it begins, and returns that level.
   */
  private double priceTheCycle(StoreProgram program) {
    int last = prices.level.length - 1;
    double high =
        4
            * (1
                + Arrays.stream(prices.discharge).map(Math::abs).max().orElseThrow()
                    / data.stepHours()
                + Math.abs(data.finalValue(last)));
    double low = -high;
    double[] ends = {0, Double.POSITIVE_INFINITY};
    for (int i = 0; i < HALVINGS; i++) {
      prices.level[last] = (low + high) / 2;
      prices.initialLevel = -prices.level[last];
      program.relax(prices, free);
      double first = program.plan().initialLevelMwh;
      double end = program.plan().levelMwh[last];
      // At a kink, the best level lies between the two ends of the responses on either side.
      if (end > first) {
        high = prices.level[last];
      } else {
        low = prices.level[last];
      }
      ends[0] = Math.max(ends[0], Math.min(first, end));
      ends[1] = Math.min(ends[1], Math.max(first, end));
    }
    return (ends[0] + ends[1]) / 2;
  }

  private void closeTheCycle(double levelMwh, Deadline deadline) {
    int last = prices.level.length - 1;
    double mwh = Math.max(data.minLevelMwh(last), Math.min(data.maxLevelMwh(last), levelMwh));
    StorageUnit held =
        data.unit().toBuilder()
            .cyclic(false)
            .initialLevelMwh(mwh)
            .finalMinLevelMwh(mwh)
            .finalMaxLevelMwh(mwh)
            .build();
    var program = new StoreProgram(new StoreData(data.problem(), data.scenario(), held));
    if (Double.isFinite(program.respond(prices, free, (int) pieces, deadline))) {
      best.offer(
          List.of(
              written(program.plan())
                  .set(Quantity.INITIAL_LEVEL_MWH, held.name(), Series.of(mwh))
                  .build()));
    }
  }
}
