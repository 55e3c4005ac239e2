package io.gridhull.internal.unit;

import io.gridhull.internal.unit.UnitData.Offer;
import io.gridhull.model.CostCurve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.ThermalUnit;
import java.util.Arrays;

/**
 * The recursion on output within one run of on-steps, in one scenario of a chain. A <em>value
 * function</em> gives the least cost less revenue of the run so far, by its latest output p.
 *
 * <p>With previous output q, the best reserves are {@code min(max, q + rampUp) - p} upwards and
 * {@code p - max(min, q - rampDown)} downwards. Each is a term in q plus a term in p, so reserves
 * add no state. Before a stop, spinning reserve has a lower ceiling and regulation takes the rest.
 */
final class Dispatch {
  private static final double NO_CAP = Double.POSITIVE_INFINITY;

  private final ThermalUnit unit;
  private final Offer[] offers;
  private final int steps;
  private final int firstSlot;
  private final double weight;
  private final double rampUp;
  private final double rampDown;
  private final CostCurve[] curves;

  /** By step: the weighted cost less the revenue that depends on p alone. */
  private final ConvexFunction[] stage;

  private final BestOffer upward;
  private final BestOffer regulation;
  private final BestOffer downward;
  private final double[] bestPrevious;
  private final ConvexFunction initial = new ConvexFunction();
  private final ConvexFunction work = new ConvexFunction();
  private final ConvexFunction spare = new ConvexFunction();

  /** By step, the offer that earns most among some types, and its margin, which is at least 0. */
  private final class BestOffer {
    final Offer[] among;
    final double[] margin = new double[steps];
    final int[] choice = new int[steps];

    BestOffer(ReserveType type, ReserveType alternative) {
      among =
          Arrays.stream(offers)
              .filter(offer -> offer.type() == type || offer.type() == alternative)
              .toArray(Offer[]::new);
      Arrays.fill(choice, -1);
    }

    /** Reserve that earns exactly its cost is held: such a schedule is of more use to a system. */
    void price(Prices prices) {
      for (int t = 0; t < steps && among.length > 0; t++) {
        margin[t] = 0;
        choice[t] = -1;
        for (int k = 0; k < among.length; k++) {
          double net =
              prices.reserve[among[k].product()][firstSlot + t] - weight * among[k].costPerMw();
          if (net > margin[t] || (net == 0 && choice[t] < 0)) {
            margin[t] = net;
            choice[t] = k;
          }
        }
      }
    }

    void hold(int t, double amountMw, Response response) {
      if (choice[t] >= 0 && amountMw > 0) {
        Offer offer = among[choice[t]];
        response.reserveMw[offer.product()][firstSlot + t] += amountMw;
        response.cost += weight * offer.costPerMw() * amountMw;
      }
    }

    boolean isSpinning(int t) {
      return choice[t] >= 0 && among[choice[t]].type() == ReserveType.SPINNING;
    }
  }

  Dispatch(UnitData data, int scenario) {
    unit = data.unit(scenario);
    offers = data.offers(scenario).toArray(new Offer[0]);
    steps = data.horizon().nodes();
    firstSlot = scenario * steps;
    weight = data.probability(scenario);
    curves = new CostCurve[steps];
    stage = new ConvexFunction[steps];
    double highest = unit.initialMw();
    for (int t = 0; t < steps; t++) {
      curves[t] = unit.curve(t);
      stage[t] = new ConvexFunction();
      highest = Math.max(highest, curves[t].maxMw());
    }
    rampUp = Math.min(unit.rampUpMw(), highest);
    rampDown = Math.min(unit.rampDownMw(), highest);
    upward = new BestOffer(ReserveType.REGULATION_UP, ReserveType.SPINNING);
    regulation = new BestOffer(ReserveType.REGULATION_UP, ReserveType.REGULATION_UP);
    downward = new BestOffer(ReserveType.REGULATION_DOWN, ReserveType.REGULATION_DOWN);
    bestPrevious = new double[steps];
    initial.setConstant(unit.initialMw(), unit.initialMw(), 0);
  }

  void price(Prices prices) {
    upward.price(prices);
    regulation.price(prices);
    downward.price(prices);
    for (int t = 0; t < steps; t++) {
      double linear = upward.margin[t] - downward.margin[t] - prices.energy[firstSlot + t];
      stage[t].setCost(curves[t], weight, linear);
    }
  }

  /** Returns the revenue of being on at t that depends on no output. */
  double capacityRevenue(int t, Prices prices) {
    return prices.capacity[firstSlot + t] * curves[t].maxMw();
  }

  /** Returns a value that step t cannot undercut in any run: its best with no ramp or cap. */
  double optimisticValue(int t) {
    return stage[t].minimum(NO_CAP)
        - upward.margin[t] * curves[t].maxMw()
        + downward.margin[t] * curves[t].minMw();
  }

  /** Returns whether an initially-on unit may be off in the first step. */
  boolean mayStopAtOnce() {
    return unit.initialMw() <= stopCap(0) + ConvexFunction.TOUCH;
  }

  /**
   * Sets the value function of the first step of a run.
   *
   * @param from the step of the start, or a negative number for the run that precedes the horizon
   * @param stopping whether the run ends with this step, before the horizon does
   */
  void begin(int from, boolean stopping, ConvexFunction result) {
    if (from < 0 && unit.initialStatus().isOn()) {
      advance(initial, 0, stopping, result);
      return;
    }
    int t = Math.max(from, 0);
    double top = Math.min(curves[t].maxMw(), from < 0 ? NO_CAP : unit.startCapMw().at(t));
    double constant = downward.margin[t] * curves[t].minMw() - upward.margin[t] * top;
    if (stopping) {
      constant += spinningPremium(t) * Math.max(0, top - spinningCap(t));
    }
    work.setConstant(curves[t].minMw(), top, constant);
    result.setSum(work, stage[t], NO_CAP);
  }

  /** Sets the value function of step t from that of the step before, which may be the result. */
  void advance(ConvexFunction before, int t, boolean stopping, ConvexFunction result) {
    double up = upward.margin[t];
    double down = downward.margin[t];
    double max = curves[t].maxMw();
    double min = curves[t].minMw();
    double premium = stopping ? spinningPremium(t) : 0;
    work.setTilted(before, down * min - up * rampUp, -up);
    work.addHinge(max - rampUp, up - premium);
    if (premium > 0) {
      work.addHinge(spinningCap(t) - rampUp, premium);
    }
    work.addHinge(min + rampDown, down);
    work.spread(rampUp, rampDown);
    bestPrevious[t] = work.argmin();
    result.setSum(work, stage[t], NO_CAP);
  }

  /** Returns whether a stop after step t changes the value function of that step. */
  boolean stopLimitsReserve(int t) {
    return spinningPremium(t) > 0;
  }

  /** Returns the cap on the last output before a stop at t. */
  double stopCap(int t) {
    return Math.min(unit.stopCapMw().at(t), unit.stopCapWithSpinningMw().at(t));
  }

  private double spinningCap(int t) {
    return Math.min(curves[t].maxMw(), unit.stopCapWithSpinningMw().at(t + 1));
  }

  private double spinningPremium(int t) {
    double premium = upward.margin[t] - regulation.margin[t];
    return premium > 0 && spinningCap(t) < curves[t].maxMw() ? premium : 0;
  }

  /**
   * Adds the best outputs and reserves of one run, and their cost, to a response.
   *
   * @param from as in {@link #begin}
   * @return the run's value, which is infinite if it cannot be dispatched
   */
  double dispatch(int from, int last, Response response) {
    int first = Math.max(from, 0);
    boolean stops = last + 1 < steps;
    begin(from, stops && first == last, spare);
    for (int t = first + 1; t <= last && !spare.isEmpty(); t++) {
      advance(spare, t, stops && t == last, spare);
    }
    double value = spare.minimum(stops ? stopCap(last + 1) : NO_CAP);
    if (value == Double.POSITIVE_INFINITY) {
      return value;
    }
    double output = spare.argmin();
    for (int t = last; t >= first; t--) {
      double top = curves[t].maxMw();
      double floor = curves[t].minMw();
      double previous = Math.max(output - rampUp, Math.min(output + rampDown, bestPrevious[t]));
      if (t > first || (from < 0 && unit.initialStatus().isOn())) {
        top = Math.min(top, previous + rampUp);
        floor = Math.max(floor, previous - rampDown);
      } else if (from >= 0) {
        top = Math.min(top, unit.startCapMw().at(t));
      }
      double ceiling = stops && t == last && upward.isSpinning(t) ? spinningCap(t) : top;
      upward.hold(t, Math.min(top, ceiling) - output, response);
      regulation.hold(t, top - ceiling, response);
      downward.hold(t, output - floor, response);
      response.outputMw[firstSlot + t] = output;
      response.cost += weight * curves[t].costAt(output);
      output = previous;
    }
    return value;
  }
}
