package io.gridhull.internal.market;

import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.model.Case;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A thermal unit on a tree whose reserve limits can bind. The recursion without them gives a bound,
 * and a schedule once the reserves are cut to the limits.
 */
final class TrimmedSale implements Sale {
  private final Scenarios alone;
  private final Incumbent best;

  TrimmedSale(Scenarios alone, Incumbent best) {
    this.alone = alone;
    this.best = best;
  }

  @Override
  public void improve(double gap, Deadline deadline) {
    Scenarios relaxed = Scenarios.of(alone.cases().stream().map(TrimmedSale::unlimited).toList());
    var data = new UnitData(relaxed, 0);
    if (!Seller.covers(data)) {
      return;
    }
    List<Schedule.Builder> schedules = Seller.blankSchedules(alone);
    double value = new Seller(relaxed).sell(data, schedules);
    var limited = new UnitData(alone, 0);
    best.offer(
        IntStream.range(0, schedules.size())
            .mapToObj(s -> cut(limited, s, schedules.get(s)))
            .toList());
    best.raiseBound(value);
  }

  private static Case unlimited(Case market) {
    ThermalUnit unit = market.thermalUnits().get(0);
    List<ReserveOffer> offers =
        unit.reserveOffers().stream()
            .filter(offer -> offer.limitMw() > 0)
            .map(offer -> offer.withLimitMw(Double.POSITIVE_INFINITY))
            .toList();
    return market.toBuilder()
        .thermalUnits(List.of(unit.toBuilder().reserveOffers(offers).build()))
        .reserves(
            market.reserves().stream()
                .map(
                    product ->
                        product.toBuilder().responseMinutes(Double.POSITIVE_INFINITY).build())
                .toList())
        .build();
  }

  private static Schedule cut(UnitData unit, int scenario, Schedule.Builder schedule) {
    String name = unit.unit(scenario).name();
    Schedule uncut = schedule.build();
    for (ReserveOffer offer : unit.timedOffers(scenario)) {
      Series held = uncut.reserveMw(offer.product(), name);
      double[] mw =
          IntStream.range(0, held.size())
              .mapToDouble(n -> Math.min(held.at(n), offer.limitMw()))
              .toArray();
      schedule.reserveMw(offer.product(), name, Series.of(mw));
    }
    return schedule.build();
  }
}
