package io.gridhull.internal.market.offer;

import io.gridhull.internal.market.MarketSearch;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * An offer curve for each step, with what it earns beside two other ways to sell.
 *
 * @param schedules by path: what the portfolio does if that path comes true
 * @param foresight with each path known beforehand; empty if time ran out first
 * @param bound a value that the blend of no offer exceeds; may be infinite
 */
public record OfferCurves(
    PricePaths paths,
    List<Schedule> schedules,
    Risk.Profits offer,
    Risk.Profits fixed,
    Optional<Risk.Profits> foresight,
    double bound) {
  /** The shares of the time left that the two comparisons may take. */
  private static final double COMPARISON_SHARE = 0.2;

  /** From this price up, until the next point, so many MW are sold; below 0 they are bought. */
  public record Point(int step, double pricePerMwh, double quantityMw) {}

  /** Why there are no curves. */
  public static final class Missing extends Exception {
    private static final long serialVersionUID = 1;

    /** Whether the portfolio has no schedule at all, as opposed to none in time. */
    public final boolean infeasible;

    Missing(boolean infeasible) {
      this.infeasible = infeasible;
    }
  }

  /**
   * Finds the best curves within a gap. A fixed schedule is a curve too, so they are never worse
   * than that.
   *
   * @param proofSeconds the most time to spend on branch and bound, once there are good curves
   */
  public static OfferCurves find(
      PricePaths paths, Risk risk, double gap, double proofSeconds, Deadline deadline)
      throws Missing {
    var single = new OfferModel(paths, risk, 1);
    List<Schedule> flat =
        single.solve(
            gap / 10,
            proofSeconds,
            new Deadline(deadline.remainingSeconds() / 2, deadline::hasPassed));
    Risk.Profits fixed =
        assess(paths, flat, risk)
            .orElseThrow(() -> new Missing(single.bound() == Double.NEGATIVE_INFINITY));
    Optional<Risk.Profits> foresight =
        assess(
            paths,
            foresee(
                paths,
                gap,
                new Deadline(COMPARISON_SHARE * deadline.remainingSeconds(), deadline::hasPassed)),
            risk);
    var model = new OfferModel(paths, risk, paths.count());
    List<Schedule> adapted = model.solve(gap, proofSeconds, deadline);
    return assess(paths, adapted, risk)
        .filter(offer -> offer.blend() >= fixed.blend())
        .map(offer -> new OfferCurves(paths, adapted, offer, fixed, foresight, model.bound()))
        .orElseGet(() -> new OfferCurves(paths, flat, fixed, fixed, foresight, model.bound()));
  }

  private static List<Schedule> foresee(PricePaths paths, double gap, Deadline deadline) {
    List<Schedule> schedules = new ArrayList<>();
    for (int s = 0; s < paths.count(); s++) {
      Scenarios market = paths.market(s);
      var best = new Incumbent(new Verifier(market)::appraise, gap / 100, (bound, cost) -> {});
      MarketSearch.solve(market, new MipPlan(), best, deadline);
      if (deadline.hasPassed() || best.schedules().isEmpty()) {
        return List.of();
      }
      schedules.addAll(best.schedules().get());
    }
    return schedules;
  }

  /** Has the verifier check and price each path's schedule. */
  private static Optional<Risk.Profits> assess(
      PricePaths paths, List<Schedule> schedules, Risk risk) {
    double[] profits =
        IntStream.range(0, schedules.size())
            .mapToDouble(s -> -new Verifier(paths.market(s)).appraise(List.of(schedules.get(s))))
            .toArray();
    return profits.length > 0 && Arrays.stream(profits).allMatch(Double::isFinite)
        ? Optional.of(risk.assess(profits, paths.probabilities()))
        : Optional.empty();
  }

  /** Returns the net sales of a path's schedule, by step. */
  public double[] salesMw(int path) {
    Case own = paths.portfolio();
    Schedule schedule = schedules.get(path);
    double[] mw = new double[own.horizon().steps()];
    ObjIntConsumer<Series> add =
        (series, sign) -> Arrays.setAll(mw, t -> mw[t] + sign * series.at(t));
    own.thermalUnits()
        .forEach(unit -> add.accept(schedule.get(Quantity.OUTPUT_MW, unit.name()), 1));
    own.combinedCyclePlants()
        .forEach(unit -> add.accept(schedule.get(Quantity.OUTPUT_MW, unit.name()), 1));
    own.profiledUnits()
        .forEach(unit -> add.accept(schedule.get(Quantity.OUTPUT_MW, unit.name()), 1));
    own.storageUnits()
        .forEach(unit -> add.accept(schedule.get(Quantity.DISCHARGE_MW, unit.name()), 1));
    own.storageUnits()
        .forEach(unit -> add.accept(schedule.get(Quantity.CHARGE_MW, unit.name()), -1));
    own.priceSensitiveLoads()
        .forEach(load -> add.accept(schedule.get(Quantity.LOAD_SERVED_MW, load.name()), -1));
    return mw;
  }

  /**
   * Returns a point for each step and each price that a path has there, in order. Only the solver's
   * rounding is evened out.
   */
  public List<Point> points() {
    double[][] salesMw =
        IntStream.range(0, paths.count()).mapToObj(this::salesMw).toArray(double[][]::new);
    List<Point> points = new ArrayList<>();
    for (int t = 0; t < salesMw[0].length; t++) {
      var last = new Point(t, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
      for (int s : paths.byPrice(t)) {
        if (paths.perMwh()[s][t] > last.pricePerMwh) {
          last = new Point(t, paths.perMwh()[s][t], Math.max(last.quantityMw, salesMw[s][t]));
          points.add(last);
        }
      }
    }
    return points;
  }
}
