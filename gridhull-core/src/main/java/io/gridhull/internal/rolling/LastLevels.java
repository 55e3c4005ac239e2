package io.gridhull.internal.rolling;

import io.gridhull.model.Case;
import io.gridhull.model.Constraint;
import io.gridhull.model.Downstream;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.TermQuantity;
import java.util.List;
import java.util.stream.IntStream;

/** Where a window may leave a storage unit, and what that is worth. */
final class LastLevels {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** The last level's value, as a multiple of the plan's, far below the planned level. */
  private static final double HIGHEST_VALUE = 1.4;

  /**
   * From so many widths above the planned level, its value is lower by so many times the plan's.
   */
  private static final double[][] FALLS = {{-0.15, 0.37}, {0, 0.06}, {0.15, 0.37}};

  private final Span span;
  private final int to;

  /** The window ends before step {@code to} of the whole horizon. */
  LastLevels(Span span, int to) {
    this.span = span;
    this.to = to;
  }

  /**
   * Returns the least and the greatest last level from which the unit's rates can meet every later
   * limit. Any schedule of the whole problem ends the window between them.
   */
  double[] reachableMwh(StorageUnit unit, Case whole) {
    double hours = whole.horizon().stepMinutes() / 60;
    double arrivalMw = mostArrivalMw(unit, whole);
    double least = unit.finalMinLevelMwh();
    double most = unit.finalMaxLevelMwh();
    for (int t = whole.horizon().steps() - 1; t >= to; t--) {
      double share = 1 - unit.lossFactor().at(t);
      double rise =
          hours
              * (unit.maxChargeMw().at(t) * unit.chargeEfficiency().at(t)
                  + unit.inflowMw().at(t)
                  + arrivalMw);
      double fall = hours * unit.maxDischargeMw().at(t) / unit.dischargeEfficiency().at(t);
      least = share == 0 ? 0 : (Math.max(least, unit.minLevelMwh().at(t)) - rise) / share;
      most = share == 0 ? NONE : (Math.min(most, unit.maxLevelMwh().at(t)) + fall) / share;
    }
    return new double[] {least, most};
  }

  private static double mostArrivalMw(StorageUnit unit, Case whole) {
    double mw = 0;
    for (StorageUnit above : whole.storageUnits()) {
      Downstream route =
          above.downstream().filter(down -> down.storageUnit().equals(unit.name())).orElse(null);
      if (route != null) {
        mw +=
            route.energyRatio()
                * (mostArrivalMw(above, whole)
                    + IntStream.range(0, whole.horizon().steps())
                        .mapToDouble(
                            t ->
                                above.inflowMw().at(t)
                                    + above.maxDischargeMw().at(t)
                                        / above.dischargeEfficiency().at(t))
                        .max()
                        .orElse(0));
      }
    }
    return mw;
  }

  /** Gives the last level a value that falls as the level rises past the plan's. */
  StorageUnit steered(StorageUnit unit, Course.Route route, List<Constraint> rules) {
    int last = span.horizon().steps() - 1;
    double value = route.price().applyAsDouble(to - 1);
    double width =
        Math.min(
            unit.maxLevelMwh().at(last),
            Math.max(unit.maxDischargeMw().at(last), unit.maxChargeMw().at(last))
                * (last + 1)
                * span.horizon().stepMinutes()
                / 60);
    for (int k = 0; k < FALLS.length && value != 0; k++) {
      rules.add(
          Window.atEnd(span, unit.name() + " level on course " + k, TermQuantity.LEVEL, unit.name())
              .maximum(Series.of(route.amount().applyAsDouble(to - 1) + FALLS[k][0] * width))
              .penalty(FALLS[k][1] * Math.abs(value))
              .build());
    }
    return unit.toBuilder().finalValuePerMwh(value + (HIGHEST_VALUE - 1) * Math.abs(value)).build();
  }
}
